/** Where a reference points: A1 ranges, defined names, table columns and spills. */
import { fromCol, parseA1Ref, parseStructRef } from '@borgar/fx/xlsx';
import {
  type Area,
  areaAt,
  areaName,
  areaOfRange,
  contains,
  cornerOf,
  enclosing,
  type Position,
} from '../address';
import { type Book, cellAt, type DataTable, type DefinedName, type Sheet } from '../sheet';
import {
  builtInOf,
  isCall,
  isOurCall,
  type Node,
  nodesIn,
  operandOf,
  type Parsed,
  tryToParse,
} from './parse';

/** Where a formula stands. */
export interface Site {
  readonly sheet: Sheet;
  readonly position: Position;
  /** Set when the formula is read from the same one this many rows above, from which it was filled down. */
  readonly down?: number;
}

export interface Range {
  readonly sheet: Sheet;
  readonly area: Area;
}

/** What a formula depends on, through any names. */
export interface Inputs {
  readonly ranges: Range[];
  callsUs: boolean;
  /** Set if it may also read cells that cannot be told from its text. */
  hasOthers: boolean;
}

/** Names may refer to names, but not for ever. */
const MAX_NAME_DEPTH = 16;
/** A range longer or wider than this is cut to the filled part of its sheet. */
const CLIP_ABOVE = { rows: 10_000, columns: 500 };

/** Most references are this simple, and are spared the general parser. */
const ONE_CELL = /^\$?([A-Z]{1,2})(\$)?([1-9]\d{0,5})$/;

const same = (a: string | undefined, b: string | undefined): boolean => a?.toLowerCase() === b?.toLowerCase();

function tableArea(
  { area, columns, headerRows, totalRows }: DataTable,
  names: readonly string[],
  sections: readonly string[],
  row: number,
): Area | undefined {
  const indexes = names.map((name) => columns.findIndex((column) => same(column, name)));
  if (indexes.includes(-1)) return undefined;
  const [left, right] =
    indexes.length > 0
      ? [area.left + Math.min(...indexes), area.left + Math.max(...indexes)]
      : [area.left, area.right];
  const [first, last] = [area.top + headerRows, area.bottom - totalRows];
  const rows: Record<string, [number, number]> = {
    all: [area.top, area.bottom],
    headers: [area.top, first - 1],
    data: [first, last],
    totals: [last + 1, area.bottom],
    'this row': row >= first && row <= last ? [row, row] : [1, 0],
  };
  const parts = (sections.length > 0 ? sections : ['data']).map(
    (section): [number, number] => rows[section] ?? [1, 0],
  );
  const [top, bottom] = [Math.min(...parts.map(([from]) => from)), Math.max(...parts.map(([, to]) => to))];
  return top <= bottom ? { top, left, bottom, right } : undefined;
}

export class References {
  private readonly filledParts = new Map<string, Position>();
  private readonly definitions = new Map<DefinedName, Parsed | undefined>();

  constructor(private readonly book: Book) {}

  private sheetNamed(name: string | undefined, site: Site): Sheet | undefined {
    return name ? this.book.sheets.find((sheet) => same(sheet.name, name)) : site.sheet;
  }

  /** The formula behind a defined name. A sheet's own name hides the workbook's. */
  definitionOf(node: Node, site: Site): Parsed | undefined {
    const reference =
      node.type === 'ReferenceIdentifier' && node.kind === 'name' ? parseA1Ref(node.value) : undefined;
    if (!reference || !('name' in reference) || (reference.workbookName && reference.workbookName !== '0'))
      return undefined;
    const matches = (this.book.names ?? []).filter(({ name }) => same(name, reference.name));
    const defined =
      matches.find(({ sheet }) => same(sheet, reference.sheetName || site.sheet.name)) ??
      matches.find(({ sheet }) => !sheet);
    if (defined && !this.definitions.has(defined)) this.definitions.set(defined, tryToParse(defined.formula));
    return defined && this.definitions.get(defined);
  }

  isOwnName(name: string, sheet: Sheet): boolean {
    return (
      this.book.names?.some((defined) => same(defined.name, name) && same(defined.sheet, sheet.name)) ?? false
    );
  }

  private tableRange(
    name: string | undefined,
    columns: readonly string[],
    sections: readonly string[],
    site: Site,
  ): Range | undefined {
    const holdsSite = ({ sheet, area }: DataTable): boolean =>
      sheet === site.sheet.name && contains(area, site.position);
    const table = this.book.tables?.find((candidate) =>
      name ? same(candidate.name, name) : holdsSite(candidate),
    );
    if (!table) return undefined;
    const sheet = this.sheetNamed(table.sheet, site);
    const area = tableArea(table, columns, sections, site.position.row);
    return sheet && area && { sheet, area };
  }

  /** Undefined for anything that is not a reference to cells in this workbook. */
  resolve(node: Node, site: Site, nameDepth = 0): Range | undefined {
    const anchor = operandOf(node, '#');
    if (anchor) {
      const range = this.resolve(anchor, site, nameDepth);
      return (
        range && {
          sheet: range.sheet,
          area: cellAt(range.sheet, cornerOf(range.area))?.array ?? areaAt(cornerOf(range.area)),
        }
      );
    }
    if (node.type === 'BinaryExpression' && node.operator === ':') {
      const [a, b] = node.arguments.map((end) => this.resolve(end, site, nameDepth));
      return a && b && a.sheet === b.sheet ? { sheet: a.sheet, area: enclosing(a.area, b.area) } : undefined;
    }
    if (node.type !== 'ReferenceIdentifier') return undefined;
    if (node.kind === 'table') {
      const { table, columns = [], sections = [], workbookName } = parseStructRef(node.value) ?? {};
      return workbookName ? undefined : this.tableRange(table, columns, sections, site);
    }
    if (node.kind === 'name') {
      const definition = nameDepth < MAX_NAME_DEPTH ? this.definitionOf(node, site) : undefined;
      return definition
        ? this.resolve(definition.root, site, nameDepth + 1)
        : this.tableRange(node.value, [], [], site);
    }
    const { down = 0 } = site;
    const simple = nameDepth === 0 ? ONE_CELL.exec(node.value) : null;
    if (simple) {
      const { 1: letters = '', 2: isFixed, 3: digits } = simple;
      const row = Number(digits) - 1 + (isFixed ? 0 : down);
      return { sheet: site.sheet, area: areaAt({ row, column: fromCol(letters) }) };
    }
    const reference = parseA1Ref(node.value);
    if (!reference || !('range' in reference) || reference.workbookName) return undefined;
    // A relative reference in a name moves with the cell that uses it, which we do not follow.
    if (nameDepth > 0 && isRelative(node)) return undefined;
    const sheet = this.sheetNamed(reference.sheetName, site);
    const { range } = reference;
    const [top = null, bottom = null] = (['top', 'bottom'] as const).map((side) =>
      typeof range[side] === 'number' && !range[`$${side}`] ? range[side] + down : range[side],
    );
    // One end may have moved past the other.
    const isTurned = top !== null && bottom !== null && top > bottom;
    return (
      sheet && {
        sheet,
        area: areaOfRange({ ...range, top: isTurned ? bottom : top, bottom: isTurned ? top : bottom }),
      }
    );
  }

  inputsOf(formula: Parsed, site: Site): Inputs {
    const inputs: Inputs = { ranges: [], callsUs: false, hasOthers: false };
    const formulas = new Set([formula]);
    for (const { root } of formulas) {
      for (const node of nodesIn(root)) {
        const range = this.resolve(node, site);
        const definition = range ? undefined : this.definitionOf(node, site);
        if (range) inputs.ranges.push(range);
        else if (definition) formulas.add(definition);
        else if (node.type === 'ReferenceIdentifier') inputs.hasOthers = true;
        else if (isCall(node) && /^(INDIRECT|OFFSET)$/.test(builtInOf(node))) inputs.hasOthers = true;
        else inputs.callsUs ||= isOurCall(node);
      }
    }
    return inputs;
  }

  /** Without the blank tail of a range such as A:A. */
  filledPart({ sheet, area }: Range): Area {
    const isLong = area.bottom - area.top > CLIP_ABOVE.rows;
    const isWide = area.right - area.left > CLIP_ABOVE.columns;
    if (!isLong && !isWide) return area;
    const key = `${sheet.name}!${areaName(area)}`;
    const filled = this.filledParts.get(key) ?? filledEnd(sheet, area);
    this.filledParts.set(key, filled);
    return { ...area, bottom: isLong ? filled.row : area.bottom, right: isWide ? filled.column : area.right };
  }
}

/** The last row and the last column of an area that hold anything. */
function filledEnd({ rows }: Sheet, { top, left, bottom, right }: Area): Position {
  let [row, column] = [top, left];
  for (let index = top; index <= Math.min(bottom, rows.length - 1); index++) {
    const cells = rows[index] ?? [];
    let last = Math.min(right, cells.length - 1);
    while (last >= left && !cells[last]) last--;
    if (last >= left) [row, column] = [index, Math.max(column, last)];
  }
  return { row, column };
}

/** Whether a reference moves when its formula is filled across cells. */
export function isRelative(node: Node): boolean {
  if (node.type !== 'ReferenceIdentifier') return false;
  if (node.kind === 'table') return /#this row|@/i.test(node.value);
  const reference = parseA1Ref(node.value);
  if (!reference || !('range' in reference)) return false;
  const { range } = reference;
  return (['top', 'left', 'bottom', 'right'] as const).some(
    (side) => range[side] !== null && !range[`$${side}`],
  );
}

/** Whole columns of a table, by a name that means the same on any sheet and takes in new rows. */
export const isTableColumn = (node: Node): boolean =>
  node.type === 'ReferenceIdentifier' &&
  node.kind === 'table' &&
  !isRelative(node) &&
  !node.value.startsWith('[');
