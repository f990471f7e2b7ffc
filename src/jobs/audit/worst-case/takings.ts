/** Which figures a reading takes from other rows than its own. */
import { type Figure, type Group, kindOf } from '../../../reading/figures/figure';
import { names } from '../readings/alike';
import { rowsCoveredBy } from '../readings/options';
import { isLineOfEachBlock, isSummary } from '../readings/summaries';
import { isLeaf, type Leaf, leavesOf, partsOf, type Term } from '../readings/term';

export interface Taking {
  readonly target: Figure;
  readonly taken: readonly Leaf[];
  /** The rows that its one cell stands for, if it takes only from them. */
  readonly covered?: readonly Group[];
}

export const rowOf = ({ figure }: Leaf): Group => figure.group;
export const isRow = (group: Group): boolean => group.table.groups.length > 1 && !group.isTotal;

export const addsRows = (term: Term): boolean =>
  partsOf(term).some((part) => part.relation?.over === 'sum' && new Set(leavesOf(part).map(rowOf)).size > 1);

export function takingOf(target: Figure, term: Term): Taking {
  const { group, series } = target;
  const leaves = leavesOf(term);
  if (addsRows(term)) return { target, taken: leaves.filter((leaf) => isRow(rowOf(leaf))) };
  const covered: readonly Group[] = kindOf(series) === 'verdict' ? [] : rowsCoveredBy(target);
  const varying = leaves.filter(
    ({ figure }) =>
      covered.includes(figure.group) &&
      covered.filter(({ figures }) => figures.some((other) => other.series === figure.series)).length > 1,
  );
  if (varying.length > 0) return { target, taken: varying, covered };
  const isTaken = ({ figure }: Leaf): boolean =>
    isLeaf(term)
      ? isRow(figure.group) || (isSummary(target) && !figure.group.isTotal)
      : isRow(figure.group) && group.carried.every((carried) => carried.figure !== figure);
  return {
    target,
    taken: leaves.filter(
      (leaf) => (rowOf(leaf) !== group || isLineOfEachBlock(leaf.figure, target)) && isTaken(leaf),
    ),
  };
}

/** The figures that stand for other rows than `source` does: the other terms of its sum, and the other lines of its summary. */
export function rivalsOf({ target, taken }: Taking, source: Figure, all: readonly Taking[]): Set<Figure> {
  const others = all.filter((other) => other.target !== target);
  const peers = others.filter((other) => other.target.series === target.series);
  // A line that names no row, and comes back to one that an earlier line took, sums them all up.
  const sumsUp =
    taken.length === 1 &&
    peers.some(
      (peer) => peer.target.order < target.order && peer.taken.some(({ figure }) => figure === source),
    );
  const lines = names(target, source.group) ? others : sumsUp ? [] : peers;
  const isElsewhere = (leaf: Leaf): boolean => rowOf(leaf) !== source.group;
  const theirs = lines.flatMap((line) => line.taken).filter(isElsewhere);
  const rowsOfPeers = lines.flatMap((line) => (peers.includes(line) ? line.taken.filter(isElsewhere) : []));
  const figures = [...taken, ...theirs].map(({ figure }) => figure);
  return new Set(
    [...figures, ...rowsOfPeers.flatMap((leaf) => rowOf(leaf).figures)].filter((figure) => figure !== source),
  );
}
