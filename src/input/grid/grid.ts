/** The cells that a device is read from: a range that a function was given, or a sheet. */
import type { NonEmpty } from '../../engine';
import { type CellValue, isBlank, isError, isUnused, type Matrix } from '../cell';
import type { Header } from '../header';
import { isFigure, isUnitLabel } from '../header-row';

/** A cell, or the comment on one. Rows and columns count from 0, and in a range from its corner. */
export interface Spot {
  readonly sheet?: string;
  readonly row: number;
  readonly column: number;
  readonly isComment?: true;
}

export interface Grid {
  /** Absent for a range. */
  readonly sheet?: string;
  readonly rows: Matrix;
  /** For a merged cell, the one that holds its value. */
  readonly homeOf?: (row: number, column: number) => Spot | undefined;
}

/** A filled cell. */
export interface Item extends Spot {
  readonly value: CellValue;
  /** In a table that is no radio table: the header that it stands under, and why the table is harmless, if it is. */
  readonly caption?: Item;
  readonly company?: string;
  /** A form has read it. */
  readonly isTaken?: boolean;
}

/** A column of a table; or a row, where the quantities run down the sheet. */
export interface Column extends Header {
  readonly index: number;
  readonly spot: Spot;
  /** Such as "column C" or "row 5". */
  readonly where: string;
  /** It is no column on the sheet: it holds what a line beside the table, or a row's name, states. */
  readonly isLent?: true;
  /** Its powers are each for this much of the row's bandwidth. */
  readonly perMhz?: number;
  /** Its duties are counts of a GSM frame's slots. */
  readonly isSlots?: true;
}

/** One mode, channel or band, as it was typed. */
export interface Line {
  /** Such as "row 5" or "column C". */
  readonly name: string;
  readonly row: number;
  readonly values: readonly CellValue[];
  /** Of each value that does not stand in this row under its header. */
  readonly spots?: readonly (Spot | undefined)[];
  /** A heading inside the table, above this line. */
  readonly heading?: string;
}

/** A table in one form, whichever way it was laid out. */
export interface Table {
  readonly sheet?: string;
  readonly area: { readonly top: number; readonly left: number; bottom: number; readonly right: number };
  readonly shape: 'a row per mode' | 'a column per mode' | 'labels and values';
  /** Nearest first. */
  readonly titles: readonly string[];
  readonly columns: NonEmpty<Column>;
  readonly lines: readonly Line[];
}

export const MAX_TABLE_COLUMNS = 500;

export const columnName = (column: number): string =>
  (column < 26 ? '' : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

export const cellOf = ({ row, column }: Spot): string => `${columnName(column)}${row + 1}`;

/** As --read takes it: "D1", or "D1 comment". */
export const nameOf = (spot: Spot): string => cellOf(spot) + (spot.isComment ? ' comment' : '');
export const keyOf = (spot: Spot): string => `${spot.sheet}!${nameOf(spot)}`;

export function areaName({
  sheet,
  area: { top, left, bottom, right },
}: Pick<Table, 'sheet' | 'area'>): string {
  const corners = new Set([cellOf({ row: top, column: left }), cellOf({ row: bottom, column: right })]);
  return `${sheet === undefined ? '' : `${sheet}!`}${[...corners].join(':')}`;
}

export const spotIn = ({ row, spots }: Line, { index, spot }: Column): Spot =>
  spots?.[index] ?? { sheet: spot.sheet, row, column: spot.column };

export const hasRole = ({ columns }: Pick<Table, 'columns'>, ...roles: Header['role'][]): boolean =>
  columns.some(({ role }) => roles.includes(role));

export const isFigureItem = ({ value }: Item): boolean => isError(value) || isFigure(value);
export const isWordsItem = (item: Item): boolean =>
  !isFigureItem(item) && !isUnused(item.value) && !isUnitLabel(item.value);
export const textOf = (item: Item | undefined): string =>
  item && !isError(item.value) ? String(item.value).trim() : '';

/** Excel may send a range's blanks as 0, so there a 0 says nothing of the layout. */
export const isFilled = ({ sheet }: Grid, value: CellValue | undefined): boolean =>
  typeof value === 'number' ? value !== 0 || sheet !== undefined : !isBlank(value);

/** The filled cells of a row, from the left. */
export function itemsIn(grid: Grid, row: number): Item[] {
  const items: Item[] = [];
  grid.rows[row]?.forEach(
    (value, column) => isFilled(grid, value) && items.push({ sheet: grid.sheet, row, column, value }),
  );
  return items;
}

/** Whether a row only numbers the columns: "(1) | (2) | (3)", which Excel may make negative, or 1 | 2 | 3 | 4. */
export function numbersColumns(cells: readonly string[]): boolean {
  const isMarked = cells.every((cell) => /^[(-]/.test(cell));
  return (
    cells.length >= (isMarked ? 3 : 4) &&
    cells.every((cell, index) => cell.replace(/[()-]/g, '') === String(index + 1))
  );
}
