/** Fills the sheets of a workbook as it is read, within the limits that hold for every format. */
import { InputError } from '../../engine';
import {
  type Area,
  areaAt,
  heightOf,
  contains,
  cornerOf,
  type Position,
  positionsIn,
  sizeOf,
  WHOLE_SHEET,
} from '../../sheet/address';
import {
  type Cell,
  cellAt,
  cellBudget,
  type Comment,
  emptySheet,
  freeName,
  setCell,
  type Sheet,
  withComments,
} from '../../sheet/sheet';
import { gatherComments, type Note } from '../comments';
import { damaged } from '../damaged';

const MAX_SHEETS = 1000;
const MAX_NAME_LENGTH = 31;

export class SheetBuilder {
  readonly sheets: Sheet[] = [];
  hiddenRows = new Set<number>();
  hiddenColumns = new Set<number>();
  private grid = emptySheet('');
  private merges: Area[] = [];
  private arrays: Area[] = [];
  private notes: Note[] = [];
  private readonly spend = cellBudget();

  private check(position: Position): void {
    if (!contains(WHOLE_SHEET, position) || !Number.isInteger(position.row + position.column))
      throw damaged('a cell lies outside the sheet');
  }

  put(position: Position, cell: Cell): void {
    this.fill(areaAt(position), cell);
  }

  /** Counts the cells before it makes any. */
  fill(area: Area, cell: Cell): void {
    this.check({ row: area.bottom, column: area.right });
    const widened = Math.max(area.right + 1 - (this.grid.rows[area.top]?.length ?? 0), 0);
    this.spend(sizeOf(area), heightOf(area) * widened);
    const array = cell.array && sizeOf(cell.array) > 1 ? cell.array : undefined;
    if (array) this.arrays.push(array);
    for (let row = area.top; row <= area.bottom; row++) {
      for (let column = area.left; column <= area.right; column++)
        setCell(this.grid, { row, column }, array ? { ...cell, isFixedSize: true } : { ...cell });
    }
  }

  merge(area: Area): void {
    if (sizeOf(area) <= 1) return;
    this.check({ row: area.bottom, column: area.right });
    this.spend(1, 0);
    this.merges.push(area);
  }

  note(note: Note): void {
    this.check(note.position);
    this.spend(1, 0);
    this.notes.push(note);
  }

  /** Ends a sheet, under a name that Excel allows. */
  finish(wanted: string, hidden: boolean, threads?: readonly Comment[]): void {
    if (this.sheets.length >= MAX_SHEETS)
      throw new InputError(
        `it has more than ${MAX_SHEETS} sheets. Copy the ones that you need to a new workbook.`,
      );
    for (const array of this.arrays) {
      this.spend(sizeOf(array), 0);
      for (const position of positionsIn(array).slice(1)) {
        const { value = null, numberFormat } = cellAt(this.grid, position) ?? {};
        this.put(position, { value, numberFormat, anchor: cornerOf(array) });
      }
    }
    const allowed = wanted.replace(/[[\]:*?/\\\p{Cc}]|^'|'$/gu, '_').slice(0, MAX_NAME_LENGTH) || 'Sheet';
    const taken = this.sheets.map(({ name }) => name);
    const name =
      freeName(allowed, taken) === allowed ? allowed : freeName(allowed.slice(0, -5) || allowed, taken);
    const { grid, merges, hiddenRows, hiddenColumns } = this;
    const sheet = { rows: grid.rows, name, merges, hidden, hiddenRows, hiddenColumns };
    this.sheets.push(withComments(sheet, gatherComments(this.notes, threads)));
    this.grid = emptySheet('');
    this.merges = [];
    this.arrays = [];
    this.notes = [];
    this.hiddenRows = new Set();
    this.hiddenColumns = new Set();
  }
}

/** Excel's serial number for an ISO date. */
export const serialOf = (date: string): number =>
  Date.parse(date.includes('T') ? `${date.replace(/Z$/, '')}Z` : date) / 86_400_000 + 25_569;
