/** A cell as a person reads it: through its merges and its number format. */
import { format, isDateFormat } from 'numfmt';
import { type CellValue, isError } from '../input/cell';
import { type Area, overlapOf, positionsIn, sizeOf } from '../sheet/address';
import { type Cell, extentOf, type Sheet } from '../sheet/sheet';

/** No lab merges more cells than this into one, nor this many in all. */
const MAX_MERGED = { inOne: 10_000, inAll: 2_000_000 };

/** The filled part of each merge that is small enough to walk through. */
function mergesOn(sheet: Sheet): Area[] {
  const extent = extentOf(sheet);
  let cells = 0;
  return sheet.merges.flatMap((merge) => {
    const area = overlapOf(merge, extent);
    if (!area || sizeOf(area) > MAX_MERGED.inOne) return [];
    cells += sizeOf(area);
    return cells > MAX_MERGED.inAll ? [] : area;
  });
}

/** By row and then column, for each merged cell, what `valueOf` gives for its merge. */
export function byMergedCell<T>(sheet: Sheet, valueOf: (merge: Area) => T): Map<number, Map<number, T>> {
  const rows = new Map<number, Map<number, T>>();
  for (const area of mergesOn(sheet)) {
    const value = valueOf(area);
    for (const { row, column } of positionsIn(area))
      rows.set(row, (rows.get(row) ?? new Map<number, T>()).set(column, value));
  }
  return rows;
}

export const FORMAT_LITERALS = /"[^"]*"|\\./g;

/** The " W" of the number format 0.0" W". */
export const wordsInFormat = (numberFormat = ''): string =>
  (numberFormat.split(';')[0]?.match(FORMAT_LITERALS) ?? []).join('').replace(/["\\]/g, '');

export const HOLDS_A_DATE = 'it holds a date. Format the cell as a number and type the figure again.';

const dateFormats = new Map<string, boolean>();

/** Excel turns "1/4" and, in some countries, "2.4" into dates, whose serial numbers must not pass for figures. */
export function labValue(cell: Cell | undefined): CellValue {
  if (!cell) return null;
  const { value, numberFormat, formula } = cell;
  if (value === null && formula !== undefined)
    return {
      error: '#N/A',
      message: 'its formula has no saved result. Open the workbook in Excel and save it.',
    };
  if (typeof value !== 'number' || !numberFormat) return value;
  if (!dateFormats.has(numberFormat)) dateFormats.set(numberFormat, isDateFormat(numberFormat));
  if (!dateFormats.get(numberFormat)) return value;
  // What Excel makes of a figure lacks a day or a year. A whole date is meant as one, and casts no doubt on its sheet.
  const error = /d/i.test(numberFormat) && /y/i.test(numberFormat) ? '#NUM!' : '#VALUE!';
  return { error, message: HOLDS_A_DATE };
}

/** As it would print. Empty for a blank, or for an error. */
export function textOf(cell: Cell | undefined): string {
  if (!cell || cell.value === null || isError(cell.value)) return '';
  return typeof cell.value === 'number'
    ? format(cell.numberFormat?.replace(/^@$/, '') || 'General', cell.value)
    : String(cell.value).trim();
}
