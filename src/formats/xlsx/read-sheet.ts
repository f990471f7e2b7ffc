/** A worksheet part, to a grid. */
import {
  MAX_COLS,
  MAX_ROWS,
  type Token,
  tokenize,
  translateTokensToA1,
  translateTokensToR1C1,
  stringifyTokens,
} from '@borgar/fx/xlsx';
import type { CellValue } from '../../input/cell';
import { type Area, cellName, parseArea, type Position, positionsIn, sizeOf } from '../../sheet/address';
import { type Cell, cellAt, emptySheet, setCell, type Sheet } from '../../sheet/sheet';
import { damaged } from '../damaged';
import { cellFromRuns } from '../rich-text';
import type { Package } from './package';
import { type CellStyle, runsOf, type StoredText, storedTextOf } from './read-styles';
import { child, children, type Element, unescapeText } from './xml';

export interface XlsxSheet extends Sheet {
  readonly path: string;
}

export interface SheetContext {
  readonly strings: readonly StoredText[];
  readonly styles: readonly CellStyle[];
  readonly spend: (filled: number, spanned: number) => void;
}

/** Rows and cells may leave out their address, and then follow the one before. */
export function rowIndexOf(address: string | undefined, previous: number): number {
  const index = address === undefined ? previous + 1 : Number(address) - 1;
  if (!Number.isInteger(index) || index < 0 || index > MAX_ROWS)
    throw damaged('a row lies outside the sheet');
  return index;
}

export function columnIndexOf(address = '', previous: number): number {
  let number = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) number = number * 26 + (address.charCodeAt(at) & 31);
  const index = number === 0 ? previous + 1 : number - 1;
  if (index > MAX_COLS) throw damaged('a cell lies outside the sheet');
  return index;
}

function valueOf(cell: Element, position: Position, strings: readonly StoredText[]): CellValue | StoredText {
  const type = cell.attributes.t;
  const inline = type === 'inlineStr' && child(cell, 'is');
  if (inline) return storedTextOf(inline);
  const text = child(cell, 'v')?.text;
  if (text === undefined || (text === '' && type !== 'str')) return null;
  if (type === 'str' || type === 'd' || type === 'inlineStr') return unescapeText(text);
  if (type === 'b') return text === '1' || text === 'true';
  if (type === 'e') return { error: text };
  const value = type === 's' ? strings[Number(text)] : Number(text);
  if (value === undefined || (typeof value === 'number' && !Number.isFinite(value)))
    throw damaged(`cell ${cellName(position)} has no valid value`);
  return value;
}

const isFormatted = (content: CellValue | StoredText): content is Exclude<StoredText, string> =>
  Array.isArray(content);

function styledCell(content: CellValue | StoredText, { numberFormat, font }: CellStyle = {}): Cell {
  if (isFormatted(content)) return { ...cellFromRuns(runsOf(content, font)), numberFormat };
  if (font?.struck) return { value: content, numberFormat, struck: true };
  return numberFormat ? { value: content, numberFormat } : { value: content };
}

/** A row or column is out of sight when it is hidden, filtered out or shrunk to nothing. */
const isHidden = ({ attributes: { hidden, ht, width } }: Element): boolean =>
  hidden === '1' || hidden === 'true' || Number(ht ?? width) === 0;

function hiddenColumnsOf(root: Element): Set<number> {
  const hidden = new Set<number>();
  let column = 0;
  for (const { attributes } of children(child(root, 'cols'), 'col').filter(isHidden)) {
    const end = Math.min(Number(attributes.max), MAX_COLS + 1);
    for (column = Math.max(column, Number(attributes.min) - 1); column < end; column++) hidden.add(column);
  }
  return hidden;
}

interface Shared {
  readonly tokens: readonly Token[];
  readonly position: Position;
}

/** A shared formula is stored once, at its first cell, and moves from there as if filled. */
function formulaOf(
  element: Element,
  position: Position,
  shared: Map<string, Shared>,
): Pick<Cell, 'formula' | 'sharesWith'> {
  const { t: type, si: index = '' } = element.attributes;
  const text = unescapeText(element.text);
  if (type !== 'shared') return { formula: text };
  if (text) {
    shared.set(index, { tokens: translateTokensToR1C1(tokenize(text), cellName(position)), position });
    return { formula: text };
  }
  const { tokens, position: sharesWith } = shared.get(index) ?? {};
  if (!tokens) throw damaged(`cell ${cellName(position)} shares a formula that is missing`);
  return {
    formula: stringifyTokens(
      translateTokensToA1(
        tokens.map((token) => ({ ...token })),
        cellName(position),
      ),
    ),
    sharesWith,
  };
}

export function readSheet(
  pack: Package,
  path: string,
  name: string,
  hidden: boolean,
  context: SheetContext,
): XlsxSheet {
  const sheet = emptySheet(name);
  const shared = new Map<string, Shared>();
  const spills: { anchor: Position; array: Area }[] = [];
  const hiddenRows = new Set<number>();
  let row = -1;

  const root = pack.xml(path, (element) => {
    if (element.name !== 'row') return false;
    row = rowIndexOf(element.attributes.r, row);
    let column = -1;
    let filled = 0;
    for (const item of children(element, 'c')) {
      column = columnIndexOf(item.attributes.r, column);
      const position = { row, column };
      const content = valueOf(item, position, context.strings);
      const stored = child(item, 'f');
      if (content === null && !stored) continue;
      let cell = styledCell(content, context.styles[Number(item.attributes.s ?? 0)]);
      if (stored) {
        const array =
          stored.attributes.t === 'array'
            ? parseArea(stored.attributes.ref ?? cellName(position))
            : undefined;
        const { formula, sharesWith } = formulaOf(stored, position, shared);
        cell = { ...cell, formula, array, sharesWith };
        if (array && sizeOf(array) > 1 && item.attributes.cm === undefined)
          cell = { ...cell, isFixedSize: true };
        if (array && sizeOf(array) > 1) spills.push({ anchor: position, array });
      }
      setCell(sheet, position, cell);
      filled++;
    }
    if (filled > 0 && isHidden(element)) hiddenRows.add(row);
    context.spend(filled, sheet.rows[row]?.length ?? 0);
    return true;
  });

  for (const { anchor, array } of spills) {
    context.spend(sizeOf(array), (array.bottom - array.top + 1) * (array.right + 1));
    for (const position of positionsIn(array).slice(1)) {
      const { value = null, numberFormat } = cellAt(sheet, position) ?? {};
      setCell(sheet, position, { value, numberFormat, anchor });
    }
  }
  const merges = children(child(root, 'mergeCells'), 'mergeCell').flatMap(
    ({ attributes }) => parseArea(attributes.ref ?? '') ?? [],
  );
  return { ...sheet, merges, hidden, hiddenRows, hiddenColumns: hiddenColumnsOf(root), path };
}
