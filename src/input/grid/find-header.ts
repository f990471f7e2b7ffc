/** The header of a table that has a row per mode. It may run over several rows, with merged groups and units. */
import { highest, isNonEmpty, lowest, type NonEmpty } from '../../engine';
import { isUnused } from '../cell';
import { type Header, readHeader } from '../header';
import { isUnitLabel, namesSeveralThings } from '../header-row';
import { type HeaderCell, secondTableStart, stackHeaders } from '../header-stack';
import { isKindOfFigure } from '../vocabulary/kinds';
import {
  type Column,
  columnName,
  type Grid,
  isFigureItem,
  isFilled,
  type Item,
  itemsIn,
  MAX_TABLE_COLUMNS,
  textOf,
} from './grid';

const MAX_HEADER_ROWS = 5;
/** A longer text that stands alone over the columns is a title, and not the name of a group of them. */
const LONGEST_GROUP = 30;

export interface FoundHeader {
  readonly bottom: number;
  /** The columns of each table under it: several may stand side by side. */
  readonly tables: readonly NonEmpty<Column>[];
}

export const holdsFigures = ({ role }: Header): boolean =>
  isKindOfFigure(role) ? role !== 'reflection' && role !== 'verdict' : role === 'evaluated';

const isKnown = (item: Item): boolean =>
  isUnitLabel(item.value) || readHeader(textOf(item)).role !== 'ignored';

/** The words of a row, short of any block of labels and figures that stands apart to their right. */
function headerItemsIn(grid: Grid, row: number): Item[] {
  const items = itemsIn(grid, row);
  const figure = items.findIndex((item) => isFigureItem(item) || /^[\d.]+ ?(dBm|m?W)\b/.test(textOf(item)));
  if (figure < 0 || !isNonEmpty(items)) return items;
  const gap = items.findIndex(({ column }, index) => column > items[0].column + index);
  return gap > 2 && gap < figure ? items.slice(0, gap) : [];
}

/** A row of names with no figures yet is no part of the header above it. */
function goesOn(items: readonly Item[], left: number): boolean {
  const later = items.filter(({ column }) => column > left);
  if (items.some(({ value }) => isUnused(value)) && !later.some(({ value }) => isUnitLabel(value)))
    return false;
  return later.length > 0 && (later.length === items.length || later.some(isKnown));
}

/** A title, or a line of product details, may stand right over a header. */
function isAboveHeader(first: NonEmpty<Item>, rest: readonly (readonly Item[])[]): boolean {
  const left = lowest(rest.flat().map(({ column }) => column));
  if (first.some((item) => textOf(item).endsWith(':'))) return true;
  if (first.length === 1) return first[0].column <= left || textOf(first[0]).length > LONGEST_GROUP;
  return first[0].column <= left && !first.some(isKnown) && first.length <= 2;
}

function headerLines(grid: Grid, top: number): Item[][] {
  const first = headerItemsIn(grid, top);
  if (!isNonEmpty(first)) return [];
  const lines: Item[][] = [first];
  while (lines.length < MAX_HEADER_ROWS) {
    const next = headerItemsIn(grid, top + lines.length);
    const placed = [...lines.flat(), ...(next.length > 1 ? next : [])];
    if (!goesOn(next, lowest(placed.map(({ column }) => column)))) break;
    lines.push(next);
  }
  return lines.length > 1 && isAboveHeader(first, lines.slice(1)) ? [] : lines;
}

/** "2402 | ~ | 2480" is one range over three cells, under one header. */
function withRanges(headers: readonly Header[], under: readonly unknown[]): Header[] {
  const startsRange = (index: number): boolean =>
    headers[index]?.role === 'frequency' &&
    /^(~|-|–|to)$/.test(String(under[index + 1])) &&
    typeof under[index + 2] === 'number' &&
    [1, 2].every((step) => ['frequency', 'ignored'].includes(headers[index + step]?.role ?? ''));
  return headers.map((header, index) =>
    startsRange(index - 1) ? readHeader('') : (startsRange(index - 2) && headers[index - 2]) || header,
  );
}

function splitTables(headers: readonly Header[]): (readonly Header[])[] {
  const second = secondTableStart(headers);
  return second === undefined ? [headers] : [headers.slice(0, second), ...splitTables(headers.slice(second))];
}

export function findHeader(grid: Grid, top: number): FoundHeader | undefined {
  const lines = headerLines(grid, top);
  const headed = lines.flat().map(({ column }) => column);
  if (headed.length < 2) return undefined;
  const bottom = top + lines.length - 1;
  const under = grid.rows[bottom + 1] ?? [];
  const left = Math.min(lowest(headed), itemsIn(grid, bottom + 1)[0]?.column ?? Infinity);
  let right = highest(headed);
  while (isFilled(grid, under[right + 1]) || grid.homeOf?.(bottom, right + 1)) right++;
  if (right - left >= MAX_TABLE_COLUMNS) return undefined;

  const cellAt = (row: number, column: number): HeaderCell | undefined => {
    const home = grid.homeOf?.(row, column);
    const value = grid.rows[row]?.[home?.column ?? column];
    if (typeof value !== 'string' || isUnused(value) || (home && home.row !== row)) return undefined;
    const isGroup = home && [-1, 1].some((side) => grid.homeOf?.(row, column + side) === home);
    return { text: value.trim(), isGroup };
  };
  const cells = lines.map((_, depth) =>
    Array.from({ length: right - left + 1 }, (_, index) => cellAt(top + depth, left + index)),
  );
  const headers = withRanges(stackHeaders(cells), under.slice(left));
  if (!namesSeveralThings(headers) || !headers.some(holdsFigures)) return undefined;

  let at = 0;
  const tables = splitTables(headers).map((own): readonly Column[] =>
    own.map((header, index): Column => {
      // An answer goes at the end of the header, which is its lowest cell.
      const depth = cells.map((line) => line[at] !== undefined).lastIndexOf(true);
      const row = depth < 0 ? bottom : top + depth;
      const column = left + at++;
      return {
        ...header,
        index,
        spot: { sheet: grid.sheet, row, column },
        where: `column ${columnName(column)}`,
      };
    }),
  );
  return { bottom, tables: tables.filter(isNonEmpty) };
}
