/** A table found on a lab's sheet, in one form whichever way it was laid out. */
import { isDateFormat } from 'numfmt';
import type { CellValue } from '../input/cell';
import type { Header } from '../input/header';
import type { Role } from '../input/vocabulary/kinds';
import { type Area, areaName, cellName, overlapOf, type Position, sizeOf } from '../sheet/address';
import { type Cell, cellAt, extentOf, type Sheet } from '../sheet/sheet';

/** A column of a table; or a row, where the quantities run down the sheet. */
export interface LabField extends Header {
  /** Where its header stands, which identifies it. */
  readonly at: Position;
  /** Such as "column C" or "row 5". */
  readonly where: string;
  /** Set when it comes from a block of settings elsewhere on the sheet. */
  readonly borrowed?: true;
}

/** One mode, channel or band. */
export interface LabRecord {
  /** Such as "row 5" or "column C". */
  readonly name: string;
  /** The cell for each field. A merged cell serves every record that it covers. */
  readonly positions: readonly (Position | undefined)[];
  /** A heading inside the table, above this record. */
  readonly heading?: string;
}

export interface LabTable {
  readonly sheet: Sheet;
  readonly area: Area;
  readonly shape: 'a row per mode' | 'a column per mode' | 'labels and values';
  /** Nearest first. */
  readonly titles: readonly string[];
  readonly fields: readonly LabField[];
  readonly records: readonly LabRecord[];
  /** Texts inside the table or just under it: lone ones between rows, or words where a label wants a figure. */
  readonly passedOver: readonly Position[];
}

export const MAX_TABLE_COLUMNS = 500;
/** No lab merges more cells than this into one, nor this many in all. */
const MOST_MERGED = { inOne: 10_000, inAll: 2_000_000 };

const LABEL_ROLES: readonly Role[] = [
  'band',
  'transmitter',
  'mode',
  'exclusiveGroup',
  'reflection',
  'body',
  'verdict',
  'ignored',
];

export const holdsFigures = ({ role }: Header): boolean => !LABEL_ROLES.includes(role);
export const hasRole = (table: Pick<LabTable, 'fields'>, ...roles: Role[]): boolean =>
  table.fields.some(({ role }) => roles.includes(role));
export const fieldKey = (sheet: Sheet, field: LabField): string => `${sheet.name}!${cellName(field.at)}`;
export const tableName = ({ sheet, area }: Pick<LabTable, 'sheet' | 'area'>): string =>
  `${sheet.name}!${areaName(area)}`;

/** The filled part of each merge that is small enough to walk through. */
export function mergesOn(sheet: Sheet): Area[] {
  const extent = extentOf(sheet);
  let cells = 0;
  return sheet.merges.flatMap((merge) => {
    const area = overlapOf(merge, extent);
    if (!area || sizeOf(area) > MOST_MERGED.inOne) return [];
    cells += sizeOf(area);
    return cells > MOST_MERGED.inAll ? [] : area;
  });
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

export const valueAt = (sheet: Sheet, position: Position | undefined): CellValue =>
  labValue(position && cellAt(sheet, position));

/** Whether a row only numbers the columns: "(1) | (2) | (3)", which Excel may make negative, or 1 | 2 | 3 | 4. */
export function numbersColumns(cells: readonly string[]): boolean {
  const isMarked = cells.every((cell) => /^[(-]/.test(cell));
  return (
    cells.length >= (isMarked ? 3 : 4) &&
    cells.every((cell, index) => cell.replace(/[()-]/g, '') === String(index + 1))
  );
}
