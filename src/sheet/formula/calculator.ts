/**
 * Works out the values to cache in a workbook that we write: our own calls exactly as the add-in would, and the
 * simpler formulas around them. It is no spreadsheet engine: what it does not know keeps its cached result.
 */
import { shapeOf } from '../../functions/run';
import { type CellValue, isError, type Matrix } from '../../input/cell';
import { type Area, areaAt, areaName, mapArea, type Position, positionsIn, sizeOf } from '../address';
import {
  type Book,
  type Cell,
  cellAt,
  forEachCell,
  isComputed,
  MAX_CELLS,
  setCell,
  type Sheet,
} from '../sheet';
import { isSingle } from './built-ins/kinds';
import { Evaluation } from './evaluate';
import { FilledDown } from './filled-down';
import { ifKnown, unknown } from './operators';
import { callsUs, type Node, type Parsed, tryToParse } from './parse';
import { respill } from './spill';
import { type Range, References, type Site } from './references';

/** Past this many cells read, ranges count as unknown, so that running sums over a huge sheet cannot hang us. */
const MAX_CELLS_READ = 40_000_000;
/** Formulas within formulas. Deeper than this, the inner one is done first from an empty stack. */
const MAX_DEPTH = 300;
const MAX_ROUNDS = 8;

class Deferred {
  constructor(
    readonly cell: Cell,
    readonly site: Site,
  ) {}
}

export function sameValue(a: CellValue, b: CellValue): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= 1e-12 * Math.abs(a);
  return isError(a) && isError(b) ? a.error === b.error : a === b;
}

/** What a formula came to: one value, a table, or undefined when it cannot be known. */
type Outcome = CellValue | Matrix | undefined;
const isTable = (outcome: Outcome): outcome is Matrix => Array.isArray(outcome);

export class Calculator {
  readonly references: References;
  /** Formulas that depend on themselves. */
  readonly circular = new Set<Cell | undefined>();
  /** Whether some formula that could not be worked out was given its saved result. */
  hasKeptResults = false;
  private outcomes = new Map<Cell, Outcome>();
  /** The formulas that are under way, outermost first. */
  private readonly path: Cell[] = [];
  private readonly filled = new Map<Sheet, FilledDown<Parsed | undefined>>();
  private depth = 0;
  private cellsRead = 0;
  private hasUntracedInputs = false;
  private hasNewResults = false;

  /** The sheets are changed where a spill turns out to have another size than was stored. */
  constructor(private readonly book: Book) {
    this.references = new References(book);
    for (let round = 0; this.calculateAll() && round < MAX_ROUNDS; round++) this.outcomes = new Map();
  }

  /** Whether a cached result that was kept could depend, unseen, on one that has changed. */
  get mayBeStale(): boolean {
    return this.hasUntracedInputs && this.hasNewResults;
  }

  /** Undefined when it cannot be known. */
  valueAt(sheet: Sheet, position: Position): CellValue | undefined {
    const cell = cellAt(sheet, position);
    if (!cell) return null;
    const home = cell.anchor ?? position;
    const owner = cell.anchor ? cellAt(sheet, home) : cell;
    if (owner?.formula === undefined) return cell.stored ?? cell.value;
    const outcome = this.outcomeOf(owner, { sheet, position: home });
    if (isTable(outcome))
      return outcome[position.row - home.row]?.[position.column - home.column] ?? { error: '#N/A' };
    return outcome;
  }

  private mayRead(area: Area): boolean {
    const size = sizeOf(area);
    if (size > MAX_CELLS || (size > 1 && this.cellsRead + size > MAX_CELLS_READ)) return false;
    this.cellsRead += size;
    return true;
  }

  read(range: Range): Matrix {
    const area = this.references.filledPart(range);
    if (!this.mayRead(area)) unknown();
    return mapArea(area, (position) => {
      const value = this.valueAt(range.sheet, position);
      return value === undefined ? unknown() : value;
    });
  }

  nested(work: () => Matrix): Matrix {
    this.depth++;
    try {
      return this.depth > 3 * MAX_DEPTH ? unknown() : work();
    } finally {
      this.depth--;
    }
  }

  /** As in an array formula. Throws UNKNOWN where it cannot tell. */
  evaluate(node: Node, site: Site): Matrix {
    return new Evaluation(this, site, true).cells(node);
  }

  /** Whether every cell that the formula names still has the value that it was saved with. */
  private inputsAreAsSaved(parsed: Parsed, site: Site): boolean {
    const { ranges, hasOthers } = this.references.inputsOf(parsed, site);
    this.hasUntracedInputs ||= hasOthers;
    return ranges.every((range) => {
      const area = this.references.filledPart(range);
      if (!this.mayRead(area)) return (this.hasUntracedInputs = true);
      return positionsIn(area).every((position) => {
        const cell = cellAt(range.sheet, position);
        const now = this.valueAt(range.sheet, position);
        return (
          !cell || (now === undefined ? this.path.includes(cell) : sameValue(cell.stored ?? cell.value, now))
        );
      });
    });
  }

  private compute(cell: Cell, { sheet, position }: Site): Outcome {
    const { formula = '' } = cell;
    let filled = this.filled.get(sheet);
    if (!filled) this.filled.set(sheet, (filled = new FilledDown()));
    const { made: parsed, down } =
      filled.find(formula, position) ?? filled.remember(formula, position, tryToParse(formula));
    const site = { sheet, position, down };
    // Our own calls always spill.
    const isArray = cell.array !== undefined || callsUs(formula);
    const cells = parsed && ifKnown(() => new Evaluation(this, site, isArray).values(parsed.root));
    if (cells) {
      const first = cells[0]?.[0] ?? 0;
      this.hasNewResults ||= !sameValue(first, cell.value);
      if (!isArray || (isSingle(cells) && (!cell.array || sizeOf(cell.array) === 1))) return first;
      return cells.map((row) => row.map((value) => value ?? 0));
    }
    const isUnbound = isError(cell.value) && cell.value.error === '#NAME?';
    if (cell.value === null || isUnbound || (parsed && !this.inputsAreAsSaved(parsed, site)))
      return undefined;
    this.hasKeptResults = true;
    return cell.array && sizeOf(cell.array) > 1
      ? mapArea(cell.array, (spilled) => cellAt(sheet, spilled)?.value ?? '')
      : cell.value;
  }

  private outcomeOf(cell: Cell, site: Site): Outcome {
    const known = this.outcomes.get(cell);
    if (known !== undefined || this.outcomes.has(cell)) return known;
    if (this.path.includes(cell)) {
      for (const member of this.path.slice(this.path.indexOf(cell))) this.circular.add(member);
      return undefined;
    }
    if (this.depth > MAX_DEPTH) throw new Deferred(cell, site);
    this.path.push(cell);
    this.depth++;
    try {
      const outcome = this.compute(cell, site);
      this.outcomes.set(cell, outcome);
      return outcome;
    } finally {
      this.depth--;
      this.path.pop();
    }
  }

  private settle(first: Site): void {
    const waiting = [first];
    const deferred = new Set<Cell>();
    for (let site = waiting.at(-1); site; site = waiting.at(-1)) {
      try {
        this.valueAt(site.sheet, site.position);
        waiting.pop();
      } catch (thrown) {
        if (!(thrown instanceof Deferred)) throw thrown;
        const { cell } = thrown;
        // Deferred twice, it is on a circular path.
        if (deferred.has(cell)) this.outcomes.set(cell, undefined);
        else waiting.push(thrown.site);
        deferred.add(cell);
      }
    }
  }

  /** Returns whether any spill changed its size, after which the formulas that read it must be done again. */
  private calculateAll(): boolean {
    let resized = false;
    for (const sheet of this.book.sheets) {
      forEachCell(sheet, (cell, position) => {
        if (cell.formula === undefined) return;
        this.settle({ sheet, position });
        const outcome = this.outcomes.get(cell);
        if (!isTable(outcome)) return;
        const { rows, columns } = shapeOf(outcome);
        const area = areaAt(position, rows, columns);
        if (
          cell.isFixedSize ||
          (cell.array && areaName(cell.array) === areaName(area)) ||
          !callsUs(cell.formula)
        )
          return;
        if (respill(sheet, cell, area)) resized = true;
        else
          this.outcomes.set(cell, {
            error: '#SPILL!',
            message: `Its result needs ${areaName(area)}, but a cell there is in the way.`,
          });
      });
    }
    return resized;
  }
}

/** Puts every formula's result into its cells. */
export function fillInResults(book: Book): void {
  const calculator = new Calculator(book);
  const results: (() => void)[] = [];
  for (const sheet of book.sheets) {
    forEachCell(sheet, (cell, position) => {
      const value = isComputed(cell) ? (calculator.valueAt(sheet, position) ?? null) : cell.value;
      if (value !== cell.value) results.push(() => setCell(sheet, position, { ...cell, value }));
    });
  }
  for (const store of results) store();
}
