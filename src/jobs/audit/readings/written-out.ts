/** A figure as the sum that is written out before it, as in "0.11/0.47 + 0.03/0.6 = 0.29". */
import type { Meaning } from '../../../input/vocabulary/meanings';
import { type Measure, MEASURES, toBase } from '../../../input/vocabulary/measures';
import type { Figure } from '../../../reading/figures/figure';
import { overList } from '../relations/lists';
import { shownOf } from './fit';
import { leafOf } from './leaves';
import { applied, type Term } from './term';

export function writtenOut(target: Figure, meaning: Meaning): Term[] {
  if (!target.worked) return [];
  const { arithmetic, operands } = target.worked;
  const { unit } = shownOf(target, meaning);
  const leaves = operands.map((figure) =>
    leafOf({ ...figure, unit: undefined }, { kind: 'ratio', unit: MEASURES.fraction, doubt: 0 }, undefined),
  );
  const needsScaling = operands.map(
    (figure) => figure.unit === MEASURES.percent && unit !== MEASURES.percent,
  );
  const evaluate = (values: readonly number[]): number =>
    arithmetic.evaluate(values.map((value, index) => (needsScaling[index] ? value * 0.01 : value)));
  // The sum may be in a larger unit than its result.
  const larger = new Map<Measure, Measure>([
    [MEASURES.percent, MEASURES.fraction],
    [MEASURES.mW, MEASURES.W],
    [MEASURES.mWcm2, MEASURES.Wm2],
  ]).get(unit);
  const units = larger ? [unit, larger] : [unit];
  return units.flatMap((own) => {
    const relation = overList(
      { name: 'the sum as it is written', result: meaning.kind, over: 'as written' },
      (values) => toBase(evaluate(values), own),
    );
    const term = applied({ ...relation, isOneOfMany: arithmetic.isSimple ? undefined : true }, leaves, 0);
    return term ?? [];
  });
}

export const isWrittenOut = ({ relation }: Term): boolean => relation?.over === 'as written';
