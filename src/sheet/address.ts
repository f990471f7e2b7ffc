/** Places on a sheet. Rows and columns count from 0. */
import { MAX_COLS, MAX_ROWS, parseA1Range, type RangeA1, toCol } from '@borgar/fx/xlsx';

export interface Position {
  readonly row: number;
  readonly column: number;
}

/** Ends included. */
export interface Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export const WHOLE_SHEET: Area = { top: 0, left: 0, bottom: MAX_ROWS, right: MAX_COLS };

export const areaAt = ({ row, column }: Position, rows = 1, columns = 1): Area => ({
  top: row,
  left: column,
  bottom: row + rows - 1,
  right: column + columns - 1,
});

export const cornerOf = ({ top, left }: Area): Position => ({ row: top, column: left });
export const heightOf = (area: Area): number => area.bottom - area.top + 1;
export const widthOf = (area: Area): number => area.right - area.left + 1;
export const sizeOf = (area: Area): number => heightOf(area) * widthOf(area);
export const offset = ({ row, column }: Position, down: number, across: number): Position => ({
  row: row + down,
  column: column + across,
});

export const sameCell = (a: Position, b: Position): boolean => a.row === b.row && a.column === b.column;

/** Row by row, from the left. */
export const byPosition = (a: { position: Position }, b: { position: Position }): number =>
  a.position.row - b.position.row || a.position.column - b.position.column;

export const contains = (area: Area, { row, column }: Position): boolean =>
  row >= area.top && row <= area.bottom && column >= area.left && column <= area.right;

export const enclosing = (a: Area, b: Area): Area => ({
  top: Math.min(a.top, b.top),
  left: Math.min(a.left, b.left),
  bottom: Math.max(a.bottom, b.bottom),
  right: Math.max(a.right, b.right),
});

export function overlapOf(a: Area, b: Area): Area | undefined {
  const [top, left] = [Math.max(a.top, b.top), Math.max(a.left, b.left)];
  const [bottom, right] = [Math.min(a.bottom, b.bottom), Math.min(a.right, b.right)];
  return top <= bottom && left <= right ? { top, left, bottom, right } : undefined;
}

/** Rows of whatever `make` gives for each place in the area. */
export function mapArea<T>(area: Area, make: (position: Position) => T): T[][] {
  const rows: T[][] = [];
  for (let row = area.top; row <= area.bottom; row++) {
    const line: T[] = [];
    for (let column = area.left; column <= area.right; column++) line.push(make({ row, column }));
    rows.push(line);
  }
  return rows;
}

export const positionsIn = (area: Area): Position[] => mapArea(area, (position) => position).flat();

export const columnName = (column: number): string => toCol(column);
export const cellName = ({ row, column }: Position): string => `${toCol(column)}${row + 1}`;

export function areaName(area: Area): string {
  const corner = cellName(cornerOf(area));
  return sizeOf(area) === 1 ? corner : `${corner}:${cellName({ row: area.bottom, column: area.right })}`;
}

export const absoluteName = (area: Area): string => areaName(area).replace(/[A-Z]+|\d+/g, '$$$&');

/** Always quoted, which is never wrong. */
export const onSheet = (sheet: string, reference: string): string =>
  `'${sheet.replaceAll("'", "''")}'!${reference}`;

/** Whole rows and columns reach to the edge of the sheet. */
export const areaOfRange = ({ top, left, bottom, right }: RangeA1): Area => ({
  top: top ?? 0,
  left: left ?? 0,
  bottom: bottom ?? MAX_ROWS,
  right: right ?? MAX_COLS,
});

/** Reads "B2" or "$A$1:C9", after any sheet name. */
export function parseArea(reference: string): Area | undefined {
  const range = parseA1Range(reference.slice(reference.lastIndexOf('!') + 1));
  return range && areaOfRange(range);
}
