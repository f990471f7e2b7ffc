/** A sheet to be made, described once for every host: a file, Excel or the sandbox. */
import type { Matrix } from '../input/cell';
import { type Area, offset, type Position } from './address';
import { type Cell, emptySheet, setCell, type Sheet } from './sheet';

export const FONT = { name: 'Calibri', sizePt: 11 } as const;
export const ROW_HEIGHT_PT = 15;
export const BORDER_COLOR = '#BFC5CC';
export const PAGE_MARGINS_IN = { left: 0.5, right: 0.5, top: 0.6, bottom: 0.7 } as const;

/** The width of a column that fits so many digits of the default font. */
export const widthPx = (characters: number): number => Math.round(characters * 7 + 5);

/** Colours are "#RRGGBB". */
export interface Style {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly struck?: boolean;
  readonly sizePt?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly align?: 'left' | 'center' | 'right';
  /** Text is otherwise halfway down its cell. */
  readonly top?: boolean;
  readonly wrap?: boolean;
  /** Text too long for its cell is set smaller. */
  readonly shrink?: boolean;
  readonly boxed?: boolean;
  readonly numberFormat?: string;
}

export interface StyledCell extends Cell {
  readonly style?: Style;
}

export interface Highlight {
  readonly area: Area;
  /** For the top left cell of the area; relative references move with each cell. */
  readonly formula: string;
  readonly fill: string;
  readonly color: string;
}

export interface Series {
  readonly name: string;
  readonly x: Area;
  readonly y: Area;
  readonly color: string;
  readonly dashed?: boolean;
}

/** Lines through points, on axes that start at 0. */
export interface Chart {
  readonly title: string;
  readonly area: Area;
  readonly xTitle: string;
  readonly yTitle: string;
  readonly yMax: number;
  readonly series: readonly Series[];
}

export interface Layout extends Sheet {
  readonly rows: (StyledCell | undefined)[][];
  /** In characters. */
  readonly columnWidths: readonly number[];
  /** Sparse. */
  readonly rowHeightsPt?: readonly (number | undefined)[];
  readonly highlights?: readonly Highlight[];
  readonly chart?: Chart;
  /** Leaves the sheet out when the whole workbook is printed. */
  readonly isUnprinted?: boolean;
  /** Set for a sheet that is no document: so many columns print, with their gridlines. */
  readonly gridColumns?: number;
  /** Set for a document: no gridlines, and these columns and rows print, one page wide. */
  readonly print?: {
    readonly columns: number;
    readonly rows?: number;
    /** How many rows at the top are repeated on every page. */
    readonly titleRows?: number;
    readonly breaksBeforeRows: readonly number[];
    readonly footer: string;
  };
}

export function styleOf({ style, numberFormat, struck, formula }: StyledCell): Style | undefined {
  const own = numberFormat || struck ? { ...style, ...(numberFormat && { numberFormat }), struck } : style;
  // In a cell that is formatted as Text, a formula stays text.
  return formula !== undefined && own?.numberFormat === '@' ? { ...own, numberFormat: undefined } : own;
}

export const bold = (value: string): StyledCell => ({ value, style: { bold: true } });

export function place(sheet: Sheet, corner: Position, cells: Matrix<StyledCell | undefined>): void {
  cells.forEach((line, down) =>
    line.forEach((cell, across) => cell && setCell(sheet, offset(corner, down, across), cell)),
  );
}

/** A layout that is only cells, from A1. */
export function simpleLayout(
  name: string,
  columnWidths: readonly number[],
  cells: Matrix<StyledCell | undefined>,
): Layout {
  const sheet = emptySheet(name);
  place(sheet, { row: 0, column: 0 }, cells);
  return { ...sheet, columnWidths };
}

/** A bare grid, with columns wide enough for most of what they hold. */
export function layoutOf(sheet: Sheet): Layout {
  const widths: number[] = [];
  sheet.rows.forEach((cells) => {
    // A title is alone in its row, and runs on into the empty cells beside it.
    if (cells.filter(Boolean).length < 2) return;
    cells.forEach((cell, column) => {
      widths[column] = Math.max(
        widths[column] ?? 0,
        typeof cell?.value === 'string' ? cell.value.length + 2 : 0,
      );
    });
  });
  return { ...sheet, columnWidths: Array.from(widths, (width = 0) => Math.min(Math.max(width, 12), 36)) };
}
