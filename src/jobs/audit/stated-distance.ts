/** A recommended distance is the lab's choice. It is a fault only if it is too near. */
import { isWithin } from '../../engine';
import { DOUBT } from '../../input/vocabulary/meanings';
import { fromBase, toBase } from '../../input/vocabulary/measures';
import { type Figure, isBlock } from '../../reading/figures/figure';
import type { Check } from './check';
import { isExposure } from './comparisons';
import { withUnit } from './describe';
import { readingInWords } from './explain';
import { shownOf } from './readings/fit';
import type { Prover } from './readings/prover';
import { Search } from './readings/search';
import { byCost, leavesOf, lineageOf } from './readings/term';
import { COST } from './weights';

export function checkOfDistance(prover: Prover, figure: Figure): Check | undefined {
  const [meaning] = figure.series.meanings;
  const search = new Search(prover, { ...figure, order: Infinity }, 'safeDistance');
  const [needed] = [
    ...search.printed('safeDistance').filter((leaf) => leaf.meaning.doubt <= DOUBT.likely),
    ...search.readings(),
  ]
    .filter(
      (term) =>
        !term.caveat &&
        term.cost < COST.needsProof &&
        leavesOf(term).some((leaf) => !leaf.isBorrowed && isExposure(leaf)) &&
        !lineageOf(term).some((leaf) => leaf.figure.series === figure.series),
    )
    .sort(byCost);
  // Nearer than 10 cm it is the separation for SAR, which the far-field equation does not speak for.
  if (!meaning || !needed || toBase(figure.value, meaning.unit) < 10) return undefined;
  const { unit, value: printed, step } = shownOf(figure, meaning);
  const expected = fromBase(needed.value, unit);
  const base = {
    sheet: prover.found.sheet.name,
    position: figure.position,
    figure,
    printed,
    expected,
    unit,
    terms: [],
  };
  // Far beyond what is needed, it is a choice that no slip would show in.
  if (isWithin(expected, printed))
    return printed < 1.5 * expected ? { ...base, status: 'right', unsafe: false } : undefined;
  const isBeyondRounding = expected - printed > Math.max(step / 2, 0.01 * expected);
  const isInAdviceColumn =
    figure.form !== 'prose' && !isBlock(figure.group) && /recommend/.test(figure.series.name);
  const isSure =
    isBeyondRounding &&
    isInAdviceColumn &&
    lineageOf(needed).every((leaf) => leaf.meaning.doubt === DOUBT.named && !leaf.isOff && !leaf.isBorrowed);
  return {
    ...base,
    status: isSure ? 'wrong' : 'query',
    unsafe: true,
    reason: `It is nearer than the ${withUnit(expected, unit)} that ${readingInWords(needed)} gives.`,
  };
}
