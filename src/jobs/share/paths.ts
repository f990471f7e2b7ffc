/** Which of the user's formulas our calls' results pass through. */
import { positionsIn, sizeOf } from '../../sheet/address';
import { tryToParse } from '../../sheet/formula/parse';
import type { References } from '../../sheet/formula/references';
import { type Cell, cellAt, forEachCell, type Sheet } from '../../sheet/sheet';

export const MAX_CELLS_SEARCHED = 20_000_000;

type Links = Map<Cell, Cell[]>;

function link(links: Links, from: Cell, to: Cell): void {
  const known = links.get(from);
  if (known) known.push(to);
  else links.set(from, [to]);
}

function reached(starts: readonly Cell[], links: Links): Set<Cell> {
  const cells = new Set(starts);
  for (const cell of cells) for (const next of links.get(cell) ?? []) cells.add(next);
  return cells;
}

/** In a workbook that is too large to trace, every formula is taken to be on a path. */
export class Paths {
  private readonly readers: Links = new Map();
  private readonly feeding: Set<Cell>;
  private readonly hanging: Set<Cell>;
  private searched = 0;

  constructor(sheets: readonly Sheet[], references: References) {
    const inputs: Links = new Map();
    const calls: Cell[] = [];
    for (const sheet of sheets)
      forEachCell(sheet, (cell, position) => {
        const parsed = cell.formula === undefined ? undefined : tryToParse(cell.formula);
        const found = parsed && references.inputsOf(parsed, { sheet, position });
        if (found?.callsUs) calls.push(cell);
        for (const range of found?.ranges ?? []) {
          const area = references.filledPart(range);
          if ((this.searched += sizeOf(area)) > MAX_CELLS_SEARCHED) return;
          for (const at of positionsIn(area)) {
            const input = cellAt(range.sheet, cellAt(range.sheet, at)?.anchor ?? at);
            if (input?.formula === undefined) continue;
            link(inputs, cell, input);
            link(this.readers, input, cell);
          }
        }
      });
    this.feeding = reached(calls, inputs);
    this.hanging = reached(calls, this.readers);
  }

  /** Whether a formula is one of our calls, or is worked out from one. */
  hangsOnACall(cell: Cell): boolean {
    return this.searched > MAX_CELLS_SEARCHED || this.hanging.has(cell);
  }

  /** Whether others read a formula, and it feeds one of our calls or hangs on one. */
  passesOn(cell: Cell): boolean {
    return (
      this.searched > MAX_CELLS_SEARCHED ||
      (this.readers.has(cell) && (this.feeding.has(cell) || this.hanging.has(cell)))
    );
  }
}
