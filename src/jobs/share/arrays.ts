/**
 * LibreOffice works out an array formula only once it is looked at, and until then passes no change on to the cells that read it.
 * So we write few, and each one that a result passes through is made volatile, which has it worked out at every change.
 */
import type { Formula } from '../../functions/plain';
import { positionsIn, sizeOf } from '../../sheet/address';
import { tryToParse } from '../../sheet/formula/parse';
import type { References } from '../../sheet/formula/references';
import { type Cell, cellAt, forEachCell, type Sheet } from '../../sheet/sheet';

const MOST_CELLS_SEARCHED = 20_000_000;

export const awake = (formula: Formula): Formula => `IF(TODAY(),${formula})`;

type Links = Map<Cell, Cell[]>;

const link = (links: Links, from: Cell, to: Cell): void =>
  void (links.get(from) ?? links.set(from, []).get(from)!).push(to);

function reached(starts: readonly Cell[], links: Links): Set<Cell> {
  const cells = new Set(starts);
  for (const cell of cells) for (const next of links.get(cell) ?? []) cells.add(next);
  return cells;
}

/** Tells the formulas that others read, and that feed one of our calls or hang on one. In too large a workbook, that is any. */
export function onThePathOfOurCalls(
  sheets: readonly Sheet[],
  references: References,
): (cell: Cell) => boolean {
  const [inputs, readers]: [Links, Links] = [new Map(), new Map()];
  const calls: Cell[] = [];
  let searched = 0;
  for (const sheet of sheets)
    forEachCell(sheet, (cell, position) => {
      const parsed = cell.formula === undefined ? undefined : tryToParse(cell.formula);
      const found = parsed && references.inputsOf(parsed, { sheet, position });
      if (found?.callsUs) calls.push(cell);
      for (const range of found?.ranges ?? []) {
        const area = references.filledPart(range);
        if ((searched += sizeOf(area)) > MOST_CELLS_SEARCHED) return;
        for (const at of positionsIn(area)) {
          const input = cellAt(range.sheet, cellAt(range.sheet, at)?.anchor ?? at);
          if (input?.formula === undefined) continue;
          link(inputs, cell, input);
          link(readers, input, cell);
        }
      }
    });
  const [feeding, hanging] = [reached(calls, inputs), reached(calls, readers)];
  return (cell) =>
    searched > MOST_CELLS_SEARCHED || (readers.has(cell) && (feeding.has(cell) || hanging.has(cell)));
}
