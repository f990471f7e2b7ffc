/** The header of a table that has a row per mode. It may run over several rows, with merged groups and units. */
import { highest, lowest } from '../engine';
import type { Header } from '../input/header';
import { namesSeveralThings } from '../input/header-row';
import { type HeaderCell, secondTableStart, stackHeaders } from '../input/header-stack';
import { columnName } from '../sheet/address';
import { holdsFigures, type LabField, MAX_TABLE_COLUMNS } from './lab-table';
import { isFigureItem, type Item, type Scan, textOf } from './scan';
import { rulesNamedIn } from './titles';

const MOST_HEADER_ROWS = 5;

export interface RowHeader {
  readonly bottom: number;
  readonly fields: readonly LabField[];
}

/** The rows from `top` that could be a header, if figures follow them. */
function headerRows(scan: Scan, top: number): number[] | undefined {
  const rows: number[] = [];
  let leftmost = Infinity;
  for (let row = top; rows.length < MOST_HEADER_ROWS; row++) {
    const items = scan.line(row);
    leftmost = Math.min(leftmost, items[0]?.column ?? Infinity);
    const isHeading =
      row > top && items.length === 1 && items[0]?.column === leftmost && items[0].kind === 'words';
    const isData =
      items.some(isFigureItem) ||
      (row > top && items.some(({ kind }) => kind === 'dash') && !items.some(({ kind }) => kind === 'unit'));
    if (items.length === 0 || isData || isHeading) break;
    rows.push(row);
  }
  const [first, widest] = [scan.line(top), Math.max(...rows.map((row) => scan.line(row).length))];
  if (rows.length < 2) return rows.length > 0 ? rows : undefined;
  // The first row may be a title or a line of product details, not the top of the header.
  const isDetail =
    first.some((item) => textOf(item).endsWith(':')) || (first.length === 1 && first[0]?.column === leftmost);
  const isTitle = first.length === 1 && (textOf(first[0]).length > 30 || !scan.isLabel(first[0]));
  const isSparse = !first.some((item) => scan.isLabel(item)) && first.length <= Math.max(widest / 2, 2);
  // Names such as "FCC" and "ISED", over later columns, head groups of them.
  const namesGroups =
    first[0]?.column !== leftmost &&
    first.every(
      (item) => Object.values(rulesNamedIn(textOf(item))).some(Boolean) && textOf(item).length <= 40,
    );
  return namesGroups || !(isDetail || isTitle || isSparse) ? rows : undefined;
}

/** "2402 | ~ | 2480" is one range over three cells, under one header. */
function withRanges(
  headers: readonly Header[],
  under: readonly (Item | undefined)[],
  blank: Header,
): Header[] {
  const startsRange = (index: number): boolean =>
    headers[index]?.role === 'frequency' &&
    ['frequency', 'ignored'].includes(headers[index + 1]?.role ?? '') &&
    /^(~|-|–|to)$/.test(textOf(under[index + 1])) &&
    under[index + 2]?.kind === 'figure' &&
    ['frequency', 'ignored'].includes(headers[index + 2]?.role ?? '');
  return headers.map((header, index) =>
    startsRange(index - 1) ? blank : startsRange(index - 2) ? headers[index - 2]! : header,
  );
}

export function findRowHeader(scan: Scan, top: number): RowHeader | undefined {
  const rows = headerRows(scan, top);
  const bottom = rows?.at(-1);
  if (!rows || bottom === undefined) return undefined;
  const headed = rows.flatMap((row) => scan.line(row)).map(({ column }) => column);
  const left = Math.min(lowest(headed), scan.line(bottom + 1)[0]?.column ?? Infinity);
  let right = highest(headed);
  while (scan.at(bottom, right + 1) ?? scan.at(bottom + 1, right + 1)) right++;
  if (right - left >= MAX_TABLE_COLUMNS) return undefined;

  const itemsIn = (row: number): (Item | undefined)[] =>
    Array.from({ length: right - left + 1 }, (_, index) => scan.at(row, left + index));
  const asHeaderCell = (item: Item | undefined): HeaderCell | undefined =>
    item && item.home.row === item.row && item.kind !== 'dash'
      ? {
          text: textOf(item),
          isGroup: [-1, 1].some((side) => scan.at(item.row, item.column + side)?.home === item.home),
        }
      : undefined;
  const stacked = stackHeaders(
    rows.map((row) => itemsIn(row).map(asHeaderCell)),
    (text) => scan.header(text),
  );
  const headers = withRanges(stacked, itemsIn(bottom + 1), scan.header(''));
  const own = headers.slice(0, secondTableStart(headers));
  if (!namesSeveralThings(own) || !own.some(holdsFigures)) return undefined;
  return {
    bottom,
    fields: own.map((header, index) => ({
      ...header,
      at: { row: bottom, column: left + index },
      where: `column ${columnName(left + index)}`,
    })),
  };
}
