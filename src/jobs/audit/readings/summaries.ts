/** Lines and rows that sum up others. */
import { type Kind, KINDS } from '../../../input/vocabulary/kinds';
import {
  type Figure,
  type Group,
  isBlock,
  isKind,
  kindOf,
  type Table,
} from '../../../reading/figures/figure';
import type { Leaf } from './term';

const MAX_CLOSING_ROWS = 5;

/** A result that each radio's block has, standing before `target`. */
export function isLineOfEachBlock({ series, group, order }: Figure, target: Figure): boolean {
  if (!isBlock(group) || order >= target.order) return false;
  const isManyToOne = series.figures.length > 1 && target.series.figures.length === 1;
  return isManyToOne && kindOf(series) === kindOf(target.series);
}

const isInput = ({ series, form }: Figure): boolean =>
  form !== 'blank' && isKind(series, 'frequency', 'power', 'gain', 'distance');

/** Whatever it is called, a row of results alone, under all those that have inputs, is no mode. */
function closesItsTable(group: Group): boolean {
  if (group.isTotal === true || group.words.length === 0 || group.figures.some(isInput)) return false;
  const { groups } = group.table;
  if (!groups.slice(-MAX_CLOSING_ROWS).includes(group)) return false;
  const last = groups.findLastIndex(({ figures }) => figures.some(isInput));
  return (
    last > 0 &&
    groups[0]?.figures.some(({ series }) => kindOf(series) === 'power') === true &&
    groups.lastIndexOf(group) > last &&
    groups.slice(0, last).every(({ figures }) => figures.some(isInput))
  );
}

/** "Max" alone may also name a channel, which has a frequency. */
function saysWorstCase(group: Group): boolean {
  const [name = ''] = group.words;
  return (
    /^(the |overall )?worst\b/i.test(name) ||
    (/^(max(imum|\.)?|highest)( (value|result)s?)?:?$/i.test(name) &&
      !group.figures.some(({ series }) => isKind(series, 'frequency')))
  );
}

const worstCaseRows = new WeakMap<Table, ReadonlySet<Group>>();

/** It is asked of every figure, several times, so each table is searched once. */
export function isWorstCaseRow(group: Group): boolean {
  const { table } = group;
  let rows = worstCaseRows.get(table);
  if (!rows) {
    rows = new Set(table.groups.slice(1).filter((row) => saysWorstCase(row) || closesItsTable(row)));
    worstCaseRows.set(table, rows);
  }
  return rows.has(group);
}

/** A total, or a row of worst cases. */
export const sumsUpRows = (group: Group): boolean => group.isTotal === true || isWorstCaseRow(group);

/** It stands for other rows, and is not itself one of several. */
export const isSummary = ({ group }: Figure): boolean =>
  group.table.groups.length === 1 || isWorstCaseRow(group);

/** 1 where the highest is the worst, and −1 where the lowest is. */
export const worseWay = (kind: Kind): number => (kind === 'distance' ? -1 : Math.sign(KINDS[kind].rises));

export const worstOf = (leaves: readonly Leaf[]): Leaf =>
  leaves.reduce((a, b) => (worseWay(a.meaning.kind) * (b.value - a.value) > 0 ? b : a));
