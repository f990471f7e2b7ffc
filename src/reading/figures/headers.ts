/** The headers over a table's columns. They may run over several rows, with groups, units and figures in them. */
import { groupBy, isNonEmpty, mapNonEmpty, type NonEmpty } from '../../engine';
import { MAX_TABLE_COLUMNS } from '../../input/grid/grid';
import type { Kind } from '../../input/vocabulary/kinds';
import { isKind } from './figure';
import {
  isAfterGap,
  isDash,
  isFigure,
  isValue,
  isWords,
  type Item,
  type Items,
  type Line,
  printedIn,
} from './items';
import { propose } from './proposal';

const MAX_HEADER_ROWS = 6;

export const TOO_WIDE = `it heads more than ${MAX_TABLE_COLUMNS} columns, the most that a table may have`;

export interface Header {
  readonly column: number;
  /** Its own, from the top. */
  readonly cells: NonEmpty<Item>;
  /** The names of the groups of columns that it stands under. */
  readonly groups: readonly Item[];
}

export interface HeaderRows {
  /** How many of the sheet's filled rows it takes. */
  readonly count: number;
  /** Undefined where there are too many to read. */
  readonly headers?: readonly Header[];
}

/** "MHz | 5 | 10 | 15" heads a grid: its figures are an axis, and the rows below start with a figure of their own. */
function isAxis(line: Line, below: readonly Line[], hasHeading: boolean): boolean {
  const cells = line.filter(isFigure);
  if (!isNonEmpty(cells)) return false;
  const figures = mapNonEmpty(cells, (item) => printedIn(item)[0]!);
  const rises =
    figures.length >= 3 &&
    figures.every(({ value }, index) => value > (figures[index - 1]?.value ?? -Infinity));
  const hasOneUnit = figures.every(({ unit }) => unit && unit.dimension === figures[0].unit?.dimension);
  const isScale = rises || hasOneUnit;
  const standsOverFigure = (item: Item): boolean =>
    !isValue(item) &&
    !isDash(item) &&
    (below[0]?.some((under) => under.column === item.column && isFigure(under)) ?? false);
  if (isScale && line.some(standsOverFigure)) return true;
  const isAllFigures = cells.length === line.length && cells.length > 1;
  if (!isAllFigures || !(isScale || hasHeading)) return false;
  const body = below.find((next) => next[0].column < cells[0].column);
  return body !== undefined && body.length > 2 && body.every(isValue);
}

function headerLines(lines: readonly Line[], top: number): Line[] {
  const taken: Line[] = [];
  for (let index = top; taken.length < MAX_HEADER_ROWS; index++) {
    const line = lines[index];
    const above = taken.at(-1);
    if (!line || (above && isAfterGap(line, above))) break;
    const nextColumn = lines[index + 1]?.[0].column ?? 0;
    const isLone =
      line.length === 1 &&
      line[0].kind !== 'unit' &&
      line[0].column <= Math.min(nextColumn, taken[0]?.[0].column ?? Infinity);
    const isDetail = line.some(
      ({ text }, at) => text.endsWith(':') && at < line.length - 1 && (line.length <= 4 || at > 0),
    );
    const isWorking = line.length < 3 && line.some(({ text }) => text.includes('='));
    if (isLone || isDetail || isWorking) break;
    const value = line.find(isValue);
    if (value && !isAxis(line, lines.slice(index + 1, index + 5), above !== undefined)) break;
    // A row with no results yet is still a row of the table.
    if (above && line.some(isDash) && !line.some(({ kind }) => kind === 'unit')) break;
    taken.push(line);
    if (value && nextColumn < value.column) break;
  }
  return taken;
}

function groupsOver(cells: NonEmpty<Item>, rows: readonly (readonly Item[])[], items: Items): Item[] {
  const { column } = cells[0];
  // Without merges, a group's name stands over its first column only.
  return rows.flatMap((line, depth) => {
    const beside = line.findLast((item) => item.column <= column);
    if (!beside || beside.column === column || !isWords(beside)) return [];
    const merge = items.mergeAt(beside);
    if (merge) return merge.right >= column ? beside : [];
    const namesAxis =
      line.length === 1 &&
      cells.some(isFigure) &&
      rows.some((other) => other.some((item) => item.column === beside.column && isFigure(item)));
    if (namesAxis) return beside;
    const isAbove = cells.every(({ row }) => row > beside.row);
    const hasParts = rows
      .slice(depth + 1)
      .some((below) => below.some((item) => item.column === beside.column));
    return isAbove && hasParts ? beside : [];
  });
}

export function headerRowsAt(items: Items, lines: readonly Line[], top: number): HeaderRows | undefined {
  const rows = headerLines(lines, top).map((line) => line.filter((item) => !isDash(item)));
  const columns = groupBy(rows.flat(), ({ column }) => column);
  if (columns.length === 0) return undefined;
  if (columns.length > MAX_TABLE_COLUMNS) return { count: rows.length };
  const headers = columns
    .map((cells): Header => ({ column: cells[0].column, cells, groups: groupsOver(cells, rows, items) }))
    .sort((a, b) => a.column - b.column);
  return { count: rows.length, headers };
}

const bracketed = ({ kind, text }: Item): string =>
  kind === 'unit' && !/^[([]/.test(text) ? `(${text})` : text;
const joined = (cells: readonly Item[]): string =>
  cells.map((item) => (item.number ? String(item.number.value) : bracketed(item))).join(' ');

const stacked = ({ cells, groups }: Header): Item[] => [...groups, ...cells].sort((a, b) => a.row - b.row);

export const headerText = (header: Header): string => joined(stacked(header));

/** The figures of a grid's axes, each with the words above it that name it, and the words that are left for the grid's body. */
export function axesOf(header: Header): { axes: { item: Item; words: Item[] }[]; rest: Item[] } {
  const axes: { item: Item; words: Item[] }[] = [];
  const rest: Item[] = [];
  for (const item of stacked(header)) {
    const unit = printedIn(item)[0]?.unit;
    const above = rest.at(-1);
    const isItsName =
      above &&
      isKind(propose(above.text), 'frequency', 'gain', 'power', 'eirp', 'erp', 'distance', 'duty') &&
      (!unit || propose(above.text, unit).isNamed);
    if (isFigure(item)) axes.push({ item, words: isItsName ? rest.splice(-1) : [] });
    else rest.push(item);
  }
  return { axes, rest };
}

const STAND_ALONE: readonly Kind[] = [
  'frequency',
  'distance',
  'gain',
  'duty',
  'loss',
  'ratio',
  'tolerance',
  'eirp',
  'erp',
  'threshold',
  'limit',
];

/** The whole header says the most. But "Distance" keeps its meaning under a group such as "Power density". */
export function headerParts(header: Header): string[] {
  const whole = joined(axesOf(header).rest);
  const last = header.cells.findLast(isWords);
  const own =
    last && !header.cells.some(isFigure) ? joined(header.cells.filter(({ row }) => row >= last.row)) : whole;
  const proposal = propose(own);
  const standsAlone =
    isKind(proposal, ...STAND_ALONE) && !/safe|complian|allow|limit/i.test(whole.replace(own, ''));
  return own !== whole && standsAlone && proposal.isNamed ? [own, whole] : [whole];
}
