/** Which results to write into someone else's workbook: ours, and those that follow from them. The rest are theirs. */
import type { CellValue } from '../../input/cell';
import { type Position, positionsIn, sizeOf } from '../address';
import { type Book, type Cell, cellAt, forEachCell, isComputed, type Sheet } from '../sheet';
import { type Calculator, sameValue } from './calculator';
import { callsUs, tryToParse } from './parse';
import type { Site } from './references';

/** Past these, a result stays as it was saved, for Excel to work out on opening. */
const MAX = { passes: 50, cellsSearched: 20_000_000 };

interface Differing extends Site {
  readonly cell: Cell;
  readonly saved: CellValue;
}

export class ResultsToSave {
  /** Whether Excel must recalculate on opening, since a result is unknown or not what we would make it. */
  readonly areUncertain: boolean;
  private readonly moved: Set<Cell | undefined>;
  private readonly kept = new Map<Cell | undefined, CellValue>();
  private searched = 0;

  /** `book` is `saved` with our edits, sheet for sheet, and `calculator` is for it. */
  constructor(
    saved: Book,
    book: Book,
    private readonly calculator: Calculator,
  ) {
    let isUncertain = calculator.mayBeStale;
    const ours: Cell[] = [];
    let others: Differing[] = [];
    book.sheets.forEach((sheet, index) =>
      forEachCell(sheet, (cell, position) => {
        const before = cellAt(saved.sheets[index] ?? sheet, position);
        if (cell === before && !isComputed(cell)) return;
        const value = calculator.valueAt(sheet, position);
        if (value !== undefined && sameValue(value, before?.value ?? null)) return;
        // The calculator cannot know that a typed value has changed, under a formula whose saved result it kept.
        isUncertain ||= value === undefined || (!isComputed(cell) && calculator.hasKeptResults);
        const formula = (cell.anchor ? cellAt(sheet, cell.anchor) : cell)?.formula;
        if (cell !== before || callsUs(formula ?? '')) ours.push(cell);
        else others.push({ sheet, position, cell, saved: cell.value });
      }),
    );
    this.moved = new Set(others.length > 0 ? ours : []);
    for (let pass = 0, count = Infinity; pass < MAX.passes && others.length < count; pass++) {
      count = others.length;
      others = others.filter((other) => !(this.readsMoved(other) && this.moved.add(other.cell)));
    }
    for (const { cell, saved: value } of others) this.kept.set(cell, value);
    this.areUncertain = isUncertain || others.length > 0;
  }

  private readsMoved({ sheet, position, cell }: Differing): boolean {
    if (this.moved.size === 0 || this.searched > MAX.cellsSearched) return false;
    const home = cell.anchor ?? position;
    const parsed = tryToParse(cellAt(sheet, home)?.formula ?? '');
    const { references } = this.calculator;
    const inputs = parsed ? references.inputsOf(parsed, { sheet, position: home }) : undefined;
    return (
      inputs !== undefined &&
      (inputs.callsUs ||
        inputs.ranges.some((range) => {
          const area = references.filledPart(range);
          this.searched += sizeOf(area);
          return (
            this.searched <= MAX.cellsSearched &&
            positionsIn(area).some((at) => this.moved.has(cellAt(range.sheet, at)))
          );
        }))
    );
  }

  /** Null for a result that has changed and cannot be known. */
  valueAt(sheet: Sheet, position: Position): CellValue {
    const cell = cellAt(sheet, position);
    if (!isComputed(cell)) return cell?.value ?? null;
    return (this.kept.has(cell) ? this.kept.get(cell) : this.calculator.valueAt(sheet, position)) ?? null;
  }
}
