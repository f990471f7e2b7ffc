/** Changes cells in a worksheet part. Their styles, and everything else in the part, stay as they are. */
import {
  byPosition,
  type Area,
  areaAt,
  areaName,
  cellName,
  enclosing,
  parseArea,
  type Position,
} from '../../sheet/address';
import { type Cell, forEachCell } from '../../sheet/sheet';
import { damaged } from '../damaged';
import type { Package } from './package';
import { columnIndexOf, rowIndexOf, type XlsxSheet } from './read-sheet';
import { attributeIn, type Found, findElements } from './scan-xml';
import { cellXml, formulaXml } from './write-cell';
import {
  amending,
  child,
  type Element,
  encoded,
  inserting,
  parseXml,
  prefixed,
  splice,
  type Splice,
  tag,
} from './xml';

export interface CellEdit {
  readonly position: Position;
  readonly cell: Cell;
  /** Change only the cached result, and leave the stored formula alone. */
  readonly valueOnly?: true;
  /** For an array formula: the index of the metadata that makes it spill, or "keep" to leave it as it was. */
  readonly dynamic?: number | 'keep';
}

interface Options {
  /** Changes what lies outside the cells, such as conditional formats. */
  readonly editRest?: (root: Element, xml: string) => Splice[];
  /** Gives an edit its last form just as it is written, so that a large sheet's are never all in memory. */
  readonly finish?: (edit: CellEdit) => CellEdit;
}

function editedCell({ position, cell, valueOnly, dynamic }: CellEdit, xml = '', old?: Found): string {
  const [stored] = valueOnly && old ? findElements(xml, 'f', old.innerStart, old.innerEnd) : [];
  const formula = stored ? xml.slice(stored.start, stored.end) : formulaXml(cell);
  const cm = valueOnly || (cell.array && dynamic === 'keep') ? attributeIn(old, 'cm') : cell.array && dynamic;
  return cellXml(position, { s: attributeIn(old, 's'), cm }, formula, cell.value, cell.anchor !== undefined);
}

/** Edits in the order of the sheet, taken as their places come. */
class Waiting {
  private next = 0;

  constructor(
    private readonly edits: readonly CellEdit[],
    private readonly finish = (edit: CellEdit): CellEdit => edit,
  ) {}

  get row(): number {
    return this.edits[this.next]?.position.row ?? Infinity;
  }

  /** The next edit, if it is in that row and no further right. */
  take(row: number, column = Infinity): CellEdit | undefined {
    const edit = this.edits[this.next];
    if (edit?.position.row !== row || edit.position.column > column) return undefined;
    this.next++;
    return this.finish(edit);
  }

  /** New cells for the edits of a row, up to a column. */
  newCells(row: number, column?: number): string {
    let text = '';
    for (let edit = this.take(row, column); edit; edit = this.take(row, column)) text += editedCell(edit);
    return text;
  }

  *newRowsBefore(row: number, prefix: string): Generator<string> {
    while (this.row < row) yield prefixed(prefix, tag('row', { r: this.row + 1 }, this.newCells(this.row)));
  }
}

function editedRow(xml: string, found: Found, row: number, waiting: Waiting): string {
  const { prefix } = found;
  // `spans` only hints at which columns are filled, and may no longer be true.
  let text = `<${prefix}row${found.attributes.replace(/\sspans=(?:"[^"]*"|'[^']*')/, '')}>`;
  let column = -1;
  let at = found.innerStart;
  for (const cell of findElements(xml, 'c', found.innerStart, found.innerEnd)) {
    column = columnIndexOf(attributeIn(cell, 'r'), column);
    text += prefixed(prefix, waiting.newCells(row, column - 1));
    const edit = waiting.take(row, column);
    text += edit ? prefixed(prefix, editedCell(edit, xml, cell)) : xml.slice(cell.start, cell.end);
    at = cell.end;
  }
  return `${text}${prefixed(prefix, waiting.newCells(row))}${xml.slice(at, found.innerEnd)}</${prefix}row>`;
}

/** Piece by piece, since a large sheet's new rows can run to hundreds of MB. */
function* editedRows(xml: string, data: Found, waiting: Waiting): Generator<string> {
  let row = -1;
  let at = data.innerStart;
  for (const found of findElements(xml, 'row', data.innerStart, data.innerEnd)) {
    row = rowIndexOf(attributeIn(found, 'r'), row);
    if (waiting.row > row) continue;
    yield xml.slice(at, found.start);
    yield* waiting.newRowsBefore(row, data.prefix);
    at = waiting.row === row ? found.end : found.start;
    if (waiting.row === row) yield editedRow(xml, found, row, waiting);
  }
  yield xml.slice(at, data.innerEnd);
  yield* waiting.newRowsBefore(Infinity, data.prefix);
}

function widenedDimension(root: Element, xml: string, edits: readonly CellEdit[]): Splice[] {
  const dimension = child(root, 'dimension');
  const stated = dimension && parseArea(dimension.attributes.ref ?? '');
  if (!stated) return [];
  const ref = areaName(edits.reduce<Area>((area, { position }) => enclosing(area, areaAt(position)), stated));
  return ref === areaName(stated) ? [] : [amending(xml, dimension, { ref })];
}

/** A cell that shares the stored formula of a cell being replaced needs that formula written out for itself. */
function withOrphans(sheet: XlsxSheet, edits: readonly CellEdit[]): readonly CellEdit[] {
  const sharers: (CellEdit & { sharesWith: Position })[] = [];
  forEachCell(sheet, (cell, position) => {
    if (cell.sharesWith) sharers.push({ position, cell, sharesWith: cell.sharesWith });
  });
  if (sharers.length === 0) return edits;
  const byName = new Map(edits.map((edit) => [cellName(edit.position), edit]));
  const isReplaced = (position: Position): boolean =>
    byName.has(cellName(position)) && !byName.get(cellName(position))?.valueOnly;
  const orphans = sharers.filter(
    ({ position, sharesWith }) => isReplaced(sharesWith) && !isReplaced(position),
  );
  for (const { position, cell } of orphans) {
    byName.set(cellName(position), { position, cell: byName.get(cellName(position))?.cell ?? cell });
  }
  return [...byName.values()];
}

/** Stands for the rows while the rest of the part is edited. XML cannot hold it. */
const ROWS = '\0';

/** With no change the part keeps its bytes. */
export function editCells(
  pack: Package,
  sheet: XlsxSheet,
  wanted: readonly CellEdit[],
  { editRest, finish }: Options = {},
): void {
  const { path } = sheet;
  // Of two edits of one cell, the later stands.
  const edits = [...withOrphans(sheet, wanted)].sort(byPosition).filter((edit, index, all) => {
    const next = all[index + 1];
    return !next || byPosition(edit, next) < 0;
  });
  const xml = pack.text(path);
  const [data] = findElements(xml, 'sheetData', 0, xml.length);
  if (!data) throw damaged(`${path} has no cells`);

  const head = `${xml.slice(0, data.start)}<${data.prefix}sheetData${data.attributes}>`;
  const rest = `${head}</${data.prefix}sheetData>${xml.slice(data.end)}`;
  const root = parseXml(rest, path);
  const splices = [...widenedDimension(root, rest, edits), ...(editRest?.(root, rest) ?? [])];
  if (edits.length + splices.length === 0) return;
  const [before = '', after = ''] = splice(rest, [...splices, inserting(head.length, ROWS)]).split(ROWS);
  pack.write(path, () => encoded([before], editedRows(xml, data, new Waiting(edits, finish)), [after]));
}
