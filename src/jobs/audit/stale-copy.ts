/** A reviewer copy may have been edited, and saved, in a spreadsheet that did not work all of it out again. */
import { type CellValue, isError, listOf, plural } from '../../input/cell';
import { ABOUT_TITLE, ownWorkingOn } from '../../reading/own-working';
import { cellName } from '../../sheet/address';
import { Calculator } from '../../sheet/formula/calculator';
import { type Book, cellAt, copyOf, forEachCell, isComputed, setCell, type Sheet } from '../../sheet/sheet';

/** How the working of version 1.1.0 compares a table with what it was. Our calculator declines the subtraction, as it meets text. */
const WITHIN_ROUNDING = /IF\(ISNUMBER\(.+?\*ISNUMBER\(.+?\),1\*\(ABS\(.+?\)\),(1-EXACT\(.+?\d\))\)/;

function workable(saved: Sheet): Sheet {
  const sheet = copyOf(saved);
  forEachCell(saved, (cell, position) => {
    if (cell.array && cell.formula)
      setCell(sheet, position, { ...cell, formula: cell.formula.replace(WITHIN_ROUNDING, '$1') });
  });
  return sheet;
}

function isOutOfDate(saved: CellValue, fresh: CellValue | undefined): boolean {
  if (saved === null || fresh === undefined || isError(saved)) return false;
  // LibreOffice saves a test's result as a number.
  if (typeof saved === 'string' || typeof fresh === 'string' || isError(fresh))
    return saved !== (fresh ?? '');
  return Math.abs(Number(saved) - Number(fresh)) > 1e-6 * Math.abs(Number(fresh)) + 1e-7;
}

/** The cells that a reviewer sees whose formulas no longer give what is saved in them. None for any other workbook. */
export function staleCellsIn(book: Book): string[] {
  if (!book.sheets.some((sheet) => cellAt(sheet, { row: 0, column: 0 })?.value === ABOUT_TITLE)) return [];
  const pairs = book.sheets.map((saved) => ({ saved, sheet: workable(saved) }));
  const calculator = new Calculator({ ...book, sheets: pairs.map(({ sheet }) => sheet) });
  const places: string[] = [];
  for (const { saved, sheet } of pairs) {
    const working = ownWorkingOn(saved)?.left ?? Infinity;
    forEachCell(saved, (cell, position) => {
      const isSeen = position.column < working && isComputed(cell);
      if (isSeen && isOutOfDate(cell.value, calculator.valueAt(sheet, position)))
        places.push(`${saved.name}!${cellName(position)}`);
    });
  }
  return places;
}

export const staleInWords = (places: readonly string[]): string =>
  `This reviewer copy is out of date: ${plural(places.length, 'cell')} still ${places.length === 1 ? 'shows' : 'show'} what ${places.length === 1 ? 'it' : 'they'} held before an edit (${listOf(places, 'and', 5)}). Recalculate all of it, or ask for a new copy.`;
