/** The cells of a sheet that no table has claimed yet. */
import { type CellValue, isBlank, isError, isUnused } from '../input/cell';
import { type Header, readHeader } from '../input/header';
import { isFigure, isUnitLabel } from '../input/header-row';
import { type Area, type Position, positionsIn } from '../sheet/address';
import { forEachCell, type Sheet } from '../sheet/sheet';
import { labValue, mergesOn } from './lab-table';

export interface Item {
  readonly kind: 'figure' | 'words' | 'unit' | 'dash';
  readonly value: CellValue;
  readonly row: number;
  readonly column: number;
  /** Under a merge, the top left cell, which holds the value. */
  readonly home: Position;
}

function kindOf(value: CellValue): Item['kind'] {
  if (isError(value) || isFigure(value)) return 'figure';
  return isUnused(value) ? 'dash' : isUnitLabel(value) ? 'unit' : 'words';
}

export const isFigureItem = ({ kind }: Item): boolean => kind === 'figure';
export const startsInItsColumn = ({ home, column }: Item): boolean => home.column === column;
export const textOf = (item: Item | undefined): string =>
  item && !isError(item.value) ? String(item.value).trim() : '';

export class Scan {
  private readonly lines: (Item | undefined)[][] = [];
  private readonly headers = new Map<string, Header>();
  /** The rows that hold anything, in order. */
  readonly rows: number[] = [];

  constructor(readonly sheet: Sheet) {
    forEachCell(sheet, (cell, home) => {
      const value = labValue(cell);
      if (!isBlank(value)) this.put({ kind: kindOf(value), value, row: home.row, column: home.column, home });
    });
    for (const area of mergesOn(sheet)) {
      const item = this.at(area.top, area.left);
      if (item) for (const position of positionsIn(area)) this.put({ ...item, ...position });
    }
    this.lines.forEach((_, row) => this.rows.push(row));
  }

  private put(item: Item): void {
    (this.lines[item.row] ??= [])[item.column] = item;
  }

  at(row: number, column: number): Item | undefined {
    return this.lines[row]?.[column];
  }

  /** The items of a row between two columns, a merge counting once. */
  line(row: number, left = 0, right = Infinity): Item[] {
    return (this.lines[row] ?? []).filter(
      (item): item is Item =>
        item !== undefined && item.column >= left && item.column <= right && startsInItsColumn(item),
    );
  }

  /** The rows after `row` that hold anything. */
  *rowsAfter(row: number): Generator<number> {
    let [low, high] = [0, this.rows.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.rows[middle]! <= row) low = middle + 1;
      else high = middle;
    }
    for (let index = low; index < this.rows.length; index++) yield this.rows[index]!;
  }

  header(text: string): Header {
    const header = this.headers.get(text) ?? readHeader(text);
    this.headers.set(text, header);
    return header;
  }

  /** Whether an item is words that name something we know. */
  isLabel(item: Item | undefined): boolean {
    return item?.kind === 'words' && this.header(textOf(item)).role !== 'ignored';
  }

  /** Whether a row with no figures names two or more different things. */
  looksLikeHeader(items: readonly Item[]): boolean {
    if (items.some(isFigureItem)) return false;
    return (
      new Set(items.filter((item) => this.isLabel(item)).map((item) => this.header(textOf(item)).role))
        .size >= 2
    );
  }

  /** The texts in the few rows above an area, nearest first. Claimed rows, such as another table's, end the search. */
  titlesAbove({ top, left, right }: Area): string[] {
    const titles: string[] = [];
    for (let row = top - 1; row >= Math.max(top - 5, 0); row--) {
      const own = this.line(row, left, right);
      const items = own.length > 0 ? own : this.line(row, 0, right);
      if (this.lines[row] && this.line(row).length === 0) break;
      if (items.length > 0 && items.every(({ value }) => typeof value === 'string'))
        titles.push(items.map(textOf).join(' '));
    }
    return titles;
  }

  claim({ top, left, bottom, right }: Area): void {
    for (const row of this.rowsAfter(top - 1)) {
      if (row > bottom) break;
      this.lines[row]?.fill(undefined, left, right + 1);
    }
  }
}
