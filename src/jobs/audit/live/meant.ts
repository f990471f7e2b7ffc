/** The cells to be made live, each with the reading that the lab meant, not the one that happens to match today. */
import { type Figure, kindOf } from '../../../reading/figures/figure';
import { cellName } from '../../../sheet/address';
import type { Check } from '../check';
import { shownOf } from '../readings/fit';
import type { Term } from '../readings/term';
import type { WorstCases } from '../worst-case';

/** A verdict's tests of other rows stand as they are. Where the meaning cannot be told, it gives the reason. */
export function asMeant(check: Check, worstCases: WorstCases): Check | string {
  const { figure, terms, ownTerms = kindOf(figure.series) === 'verdict' ? [] : terms } = check;
  const meant: Term[] = [];
  for (const term of ownTerms) {
    const one = worstCases.meantBy(figure, term);
    if ('doubt' in one) return one.doubt;
    meant.push(one.term);
  }
  return meant.every((term, index) => term === ownTerms[index])
    ? check
    : { ...check, ownTerms: meant, terms: [...meant, ...terms.slice(meant.length)] };
}

/** Each typed copy as a result that repeats its source, or else why it stays typed. */
export function copiesOn(
  worstCases: WorstCases,
  queried: ReadonlySet<Figure>,
): { check: Check; reason?: string }[] {
  const { sheet } = worstCases.prover.found;
  return worstCases.summingFigures().flatMap((figure) => {
    const [meaning] = figure.series.meanings;
    const copy = meaning && worstCases.copyIn(figure);
    if (!copy || worstCases.prover.isAccepted(figure)) return [];
    const { unit, value: printed } = shownOf(figure, meaning);
    const check: Check = {
      sheet: sheet.name,
      position: figure.position,
      figure,
      status: 'right',
      printed,
      unit,
      unsafe: false,
      terms: [],
    };
    if ('doubt' in copy) return { check, reason: copy.doubt };
    const { source } = copy;
    return {
      check: { ...check, terms: [source] },
      reason: queried.has(source.figure)
        ? `it repeats ${cellName(source.figure.position)}, which is a query.`
        : undefined,
    };
  });
}
