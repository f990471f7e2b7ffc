import { type Area, contains, cornerOf, type Position, positionsIn, WHOLE_SHEET } from '../address';
import { type Cell, cellAt, isComputed, setCell, type Sheet } from '../sheet';

const isEmpty = (cell: Cell | undefined): boolean => (cell?.value ?? null) === null && !isComputed(cell);

/** Gives a formula's spill a new size. Returns false, and changes nothing, if a cell is in the way. */
export function respill(sheet: Sheet, cell: Cell, array: Area): boolean {
  const anchor = cornerOf(array);
  const others = positionsIn(array).slice(1);
  const isOwn = (position: Position): boolean => cell.array !== undefined && contains(cell.array, position);
  const isFree = (position: Position): boolean =>
    contains(WHOLE_SHEET, position) && (isOwn(position) || isEmpty(cellAt(sheet, position)));
  if (!others.every(isFree)) return false;
  for (const position of cell.array ? positionsIn(cell.array).slice(1) : [])
    setCell(sheet, position, { ...cellAt(sheet, position), value: null, anchor: undefined });
  for (const position of others)
    setCell(sheet, position, { ...cellAt(sheet, position), value: null, anchor });
  setCell(sheet, anchor, { ...cell, array });
  return true;
}
