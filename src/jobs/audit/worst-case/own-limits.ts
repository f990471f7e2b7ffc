/** The highest density is not always the nearest to its limit, so each row's figure goes with that row's own. */
import { LIMIT_OF } from '../../../input/vocabulary/kinds';
import { type Figure, type Group, kindOf } from '../../../reading/figures/figure';
import { ownFigures } from '../readings/alike';
import { agrees, shownOf } from '../readings/fit';
import type { Prover } from '../readings/prover';
import { applied, isApplied, isLeaf, type Leaf, type Term } from '../readings/term';
import { leafFor } from './columns';
import { isRow, rowOf } from './takings';

/** The figure of a table's row that a figure repeats, if any. */
type SourceOf = (figure: Figure) => Leaf | undefined;

/** The row's figure of the leaf's kind, if the leaf could be a printing of it. */
function sameIn(prover: Prover, row: Group, { figure, meaning }: Leaf): Leaf | undefined {
  const its = ownFigures(row).find(({ series }) => kindOf(series) === meaning.kind);
  const leaf = its && leafFor(prover, row === figure.group ? figure : its);
  return leaf && agrees(shownOf(figure, meaning), leaf.value) ? leaf : undefined;
}

/** For an exposure and its limit among some inputs: the two of one row that they stand for. */
function pairIn(prover: Prover, leaves: readonly Leaf[], sourceOf: SourceOf): Map<Term, Leaf> | undefined {
  const exposure = leaves.find(({ meaning }) => meaning.kind in LIMIT_OF);
  const limit = exposure && leaves.find(({ meaning }) => meaning.kind === LIMIT_OF[exposure.meaning.kind]);
  const source = limit && (sourceOf(exposure.figure) ?? (exposure.isBorrowed ? exposure : undefined));
  if (!source) return undefined;
  for (const row of [source, ...(limit.isBorrowed ? [limit] : [])].map(rowOf).filter(isRow)) {
    const [own, ownLimit] = [sameIn(prover, row, source), sameIn(prover, row, limit)];
    if (own && ownLimit)
      return new Map([
        [exposure, own],
        [limit, ownLimit],
      ]);
  }
  return undefined;
}

export function withOwnLimits(prover: Prover, term: Term, sourceOf: SourceOf): Term {
  if (!isApplied(term)) return term;
  const { relation, inputs } = term;
  const pair = pairIn(
    prover,
    inputs.filter((input) => input !== undefined && isLeaf(input)),
    sourceOf,
  );
  const paired = inputs.map((input) => input && (pair?.get(input) ?? withOwnLimits(prover, input, sourceOf)));
  return paired.every((input, index) => input === inputs[index])
    ? term
    : (applied(relation, paired, 0) ?? term);
}
