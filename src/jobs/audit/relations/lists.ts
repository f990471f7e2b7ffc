/** Relations that take any number of figures: sums, and the worst of several. */
import {
  dbmToMw,
  directionalGainDbi,
  fromDb,
  highest,
  lowest,
  mwToDbm,
  type NonEmpty,
  sum,
  toDb,
} from '../../../engine';
import type { Kind } from '../../../input/vocabulary/kinds';
import { isLevel, type Measure, MEASURES } from '../../../input/vocabulary/measures';
import { asArgument, call, inUnit, operand, type Operand } from './operand';
import { callOver, runsOf } from './ranges';
import type { Relation } from './relation';

export function overList(
  conditions: Pick<Relation, 'name' | 'result' | 'over'>,
  compute: (values: number[]) => number,
  formula?: (operands: NonEmpty<Operand>) => Operand,
): Relation {
  return {
    ...conditions,
    inputs: [],
    compute: (...data) => compute(data as number[]),
    formula: formula && ((...operands) => formula(operands as [Operand, ...Operand[]])),
  };
}

/** A call of SUM, MAX or the like over all of them, in one unit. */
function listed(name: string, operands: NonEmpty<Operand>, unit: Measure = operands[0].unit): Operand {
  const terms = operands.map((one) => inUnit(one, unit));
  return operand(unit, callOver(name, terms));
}

const rootOf = ({ unit, text }: Operand): Operand => operand(unit, `SQRT(${text})`);

const SUM_OF_POWERS = overList(
  { name: 'the sum of the powers', result: 'eirp', over: 'sum' },
  (levelsDbm) => mwToDbm(sum(levelsDbm.map(dbmToMw))),
  (operands) => {
    if (!isLevel(operands[0].unit)) return listed('SUM', operands);
    const levels = operands.map((one) => asArgument(one, MEASURES.dBm));
    const runs = runsOf(levels);
    const texts = runs.some(({ isArray }) => isArray) ? levels : runs.map(({ text }) => text);
    return operand(MEASURES.dBm, call('EIRP_SUM', ...texts));
  },
);
const SUM = overList({ name: 'the sum', result: 'ratio', over: 'sum' }, sum, (operands) =>
  listed('SUM', operands),
);
const ROOT_OF_SQUARES = overList(
  { name: 'the root of the sum of squares', result: 'safeDistance', over: 'sum' },
  (values) => Math.hypot(...values),
  (operands) => rootOf(listed('SUMSQ', operands)),
);
const RESULTANT = overList(
  { name: 'the root of the sum of squares', result: 'field', over: 'sum' },
  (levels) => toDb(sum(levels.map(fromDb))),
  (operands) =>
    rootOf(listed('SUMSQ', operands, operands[0].unit.dimension === 'E field' ? MEASURES.Vm : MEASURES.Am)),
);
export const HIGHEST = overList(
  { name: 'the highest', result: 'ratio', over: 'worst' },
  highest,
  (operands) => listed('MAX', operands),
);
export const LOWEST = overList({ name: 'the lowest', result: 'maxGain', over: 'worst' }, lowest, (operands) =>
  listed('MIN', operands),
);
export const DIRECTIONAL = (['correlated', 'uncorrelated'] as const).map((mode) =>
  overList({ name: `the directional gain of ${mode} antennas`, result: 'gain' }, (gainsDbi) =>
    directionalGainDbi(gainsDbi, mode),
  ),
);

/** How figures of each kind add up. */
export const ADDITIONS: Partial<Record<Kind, Relation>> = {
  power: SUM_OF_POWERS,
  eirp: SUM_OF_POWERS,
  erp: SUM_OF_POWERS,
  field: RESULTANT,
  magneticField: RESULTANT,
  safeDistance: ROOT_OF_SQUARES,
  density: SUM,
  ratio: SUM,
  sar: SUM,
  exclusion: SUM,
};
