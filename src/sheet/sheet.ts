/** The plain grid that every job works on, whichever host it came from. */
import { InputError } from '../engine';
import type { CellValue } from '../input/cell';
import { type Area, contains, mapArea, overlapOf, type Position } from './address';

/** The most filled cells in one workbook. */
export const MAX_CELLS = 5_000_000;
/** The most cells from column A to the last filled one, summed over the rows of a workbook. */
const MAX_SPANNED_CELLS = 30_000_000;

export interface Cell {
  /** For a formula, its last result; null if it has none. */
  readonly value: CellValue;
  /**
   * The text that the cell holds, where a person reads `value` instead: "201" for a 20 with a footnote mark.
   * It is what a formula that refers to the cell is given.
   */
  readonly stored?: string;
  readonly struck?: true;
  /** Without its "=". */
  readonly formula?: string;
  /** Absent for General. */
  readonly numberFormat?: string;
  /** For an array or spilling formula, the cells that it fills. */
  readonly array?: Area;
  /** Set on a classic array formula, which never grows or shrinks. */
  readonly isFixedSize?: true;
  /** In a file: the cell whose stored formula this one shares. */
  readonly sharesWith?: Position;
  /** For the other cells of that array, where its formula is. */
  readonly anchor?: Position;
}

/** A note, or a threaded comment with each reply on a new line. Its cell may be empty. */
export interface Comment {
  readonly position: Position;
  readonly text: string;
}

export interface Sheet {
  readonly name: string;
  /** Sparse both ways. */
  readonly rows: (Cell | undefined)[][];
  readonly merges: readonly Area[];
  readonly hidden?: boolean;
  readonly hiddenRows?: ReadonlySet<number>;
  readonly hiddenColumns?: ReadonlySet<number>;
  /** Absent when there are none. */
  readonly comments?: readonly Comment[];
}

export interface DefinedName {
  readonly name: string;
  readonly formula: string;
  /** Set when the name belongs to one sheet. */
  readonly sheet?: string;
}

export interface DataTable {
  readonly name: string;
  readonly sheet: string;
  readonly area: Area;
  readonly columns: readonly string[];
  readonly headerRows: number;
  readonly totalRows: number;
}

export interface Book {
  readonly sheets: readonly Sheet[];
  readonly names?: readonly DefinedName[];
  readonly tables?: readonly DataTable[];
}

export const emptySheet = (name: string): Sheet => ({ name, rows: [], merges: [] });

export const copyOf = <S extends Sheet>(sheet: S): S => ({
  ...sheet,
  rows: sheet.rows.map((cells) => cells.slice()),
});

export const cellAt = (sheet: Sheet, { row, column }: Position): Cell | undefined =>
  sheet.rows[row]?.[column];

export function setCell(sheet: Sheet, { row, column }: Position, cell: Cell | undefined): void {
  (sheet.rows[row] ??= [])[column] = cell;
}

/** Row by row, from the left. */
export function forEachCell(sheet: Sheet, visit: (cell: Cell, position: Position) => void): void {
  sheet.rows.forEach((cells, row) => cells.forEach((cell, column) => cell && visit(cell, { row, column })));
}

export const withComments = <S extends Sheet>(sheet: S, comments: readonly Comment[]): S =>
  comments.length > 0 ? { ...sheet, comments } : sheet;

/** The sheet with only the cells and comments of one area. */
export function partOf({ comments = [], ...sheet }: Sheet, area: Area): Sheet {
  const part = { ...sheet, rows: [], merges: sheet.merges.filter((merge) => overlapOf(merge, area)) };
  forEachCell(sheet, (cell, position) => contains(area, position) && setCell(part, position, cell));
  return withComments(
    part,
    comments.filter(({ position }) => contains(area, position)),
  );
}

export const valuesIn = (sheet: Sheet, area: Area): CellValue[][] =>
  mapArea(area, (position) => cellAt(sheet, position)?.value ?? null);

/** From A1 to the last filled row and column. */
export function extentOf({ rows }: Sheet): Area {
  const columns = rows.reduce((most, cells) => Math.max(most, cells.length), 1);
  return { top: 0, left: 0, bottom: Math.max(rows.length - 1, 0), right: columns - 1 };
}

export const isComputed = (cell: Cell | undefined): boolean =>
  cell?.formula !== undefined || cell?.anchor !== undefined;

/** Counts cells as they are read, so that an oversized workbook is refused before it fills the memory. */
export function cellBudget(): (filled: number, spanned: number) => void {
  let [allFilled, allSpanned] = [0, 0];
  return (filled, spanned) => {
    allFilled += filled;
    allSpanned += spanned;
    if (allFilled > MAX_CELLS || allSpanned > MAX_SPANNED_CELLS) {
      throw new InputError(
        `it is too large: the most is ${MAX_CELLS} filled cells, in rows that span ${MAX_SPANNED_CELLS}. Copy the tables that you need to a new workbook.`,
      );
    }
  };
}

/** `wanted`, or the first of "wanted 2", "wanted 3"… that is free. Sheet names and defined names ignore case. */
export function freeName(wanted: string, taken: readonly string[], separator = ' '): string {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  let name = wanted;
  for (let count = 2; used.has(name.toLowerCase()); count++) name = `${wanted}${separator}${count}`;
  return name;
}
