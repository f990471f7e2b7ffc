/** Figures that a file's reader refused. The grid shows them as typed, where what cast the doubt on them is gone. */
import { type CellError, isError } from '../../input/cell';
import { forEachCell, setCell, type Sheet } from '../../sheet/sheet';

/** By their text, so that they are found wherever their cells move, until they are typed again. */
export type Doubts = ReadonlyMap<string, CellError>;

export function doubtsIn(sheet: Sheet): Doubts {
  const doubts = new Map<string, CellError>();
  forEachCell(
    sheet,
    ({ value, stored }) => isError(value) && stored !== undefined && doubts.set(stored, value),
  );
  return doubts;
}

export function markDoubts(sheet: Sheet, doubts: Doubts | undefined): void {
  if (!doubts?.size) return;
  forEachCell(sheet, (cell, position) => {
    const stored = cell.value;
    if (typeof stored !== 'string') return;
    const doubt = doubts.get(stored);
    if (doubt) setCell(sheet, position, { ...cell, value: doubt, stored });
  });
}
