/** What raises or lowers a power on its way, and which figures owe it. */
import { isNominal } from '../../../input/header-meaning';
import { isPower, type Kind } from '../../../input/vocabulary/kinds';
import { type Figure, kindOf } from '../../../reading/figures/figure';
import { reflectionOf } from './reflection';
import type { Leaf } from './term';

export interface Factor {
  readonly kinds: readonly Kind[];
  /** The words of a power that already holds it. */
  readonly held: RegExp;
  readonly isCount?: true;
  readonly raises: (figure: Figure) => boolean;
}

export const AVERAGED = /(time|frame|source)[ a-z]* av|source based|duty|\bav(g|e|erage|eraged)?\b|mean/;
export const AFTER_LOSS =
  /(to|at|into) (the )?(antenna|feed)|antenna (input|flange)|\bp ant|\bnet\b|effective gain|(incl\w*|after|less|with|minus) (the )?(cable|line|loss)|delivered/;
const COUNTED = /total|combined|\bsum\b|composite|mimo/;
const never = (): boolean => false;

export const FACTORS: readonly Factor[] = [
  { kinds: ['tolerance'], held: /tune|toleran|incl|\bmax/, raises: ({ value }) => value > 0 },
  { kinds: ['arrayGain'], held: /directional|total|beam/, raises: ({ value }) => value > 0 },
  { kinds: ['chains'], held: COUNTED, isCount: true, raises: ({ value }) => value > 1 },
  {
    kinds: ['radios', 'correction'],
    held: COUNTED,
    isCount: true,
    raises: ({ value, series }) => value > Number(kindOf(series) === 'radios'),
  },
  { kinds: ['loss'], held: AFTER_LOSS, raises: never },
  { kinds: ['duty', 'dutyLevel'], held: AVERAGED, raises: never },
  { kinds: ['cap'], held: /cap/, raises: never },
  { kinds: ['reflection'], held: /reflect/, raises: (figure) => (reflectionOf(figure) ?? 1) > 1 },
];

const REFLECTED: readonly Kind[] = [
  'density',
  'field',
  'ratio',
  'safeDistance',
  'margin',
  'marginFactor',
  'verdict',
];

const FACTOR_KINDS = new Set<Kind | undefined>(FACTORS.flatMap(({ kinds }) => kinds));

export const isFactor = (kind: Kind | undefined): boolean => FACTOR_KINDS.has(kind);

/** "Power at the coupler" stands after "Loss to the coupler", whatever that place is called. */
function isPastALoss({ series, group }: Figure): boolean {
  const place = /\bat ((?:the )?\w+)/.exec(series.name)?.[1];
  return group.figures.some(
    (other) => kindOf(other.series) === 'loss' && other.series.name.includes(`to ${place}`),
  );
}

export function holds({ held, kinds }: Factor, { figure }: Pick<Leaf, 'figure'>): boolean {
  const { series, tolerance } = figure;
  if (kinds[0] === 'tolerance')
    return tolerance !== undefined || (held.test(series.name) && !isNominal(series));
  return held.test(series.name) || (kinds[0] === 'loss' && isPastALoss(figure));
}

/** A result owes every factor of its group. A power on the way owes those that stand before it, or that it names. */
export function owes(
  target: Figure,
  kind: Kind,
  factor: Factor,
  stated: Figure,
  isRestated: boolean,
): boolean {
  if (factor.kinds[0] === 'reflection') return REFLECTED.includes(kind);
  if (!isPower(kind)) return true;
  const { name } = target.series;
  if (holds(factor, { figure: target })) return true;
  const isExcused =
    factor.kinds[0] === 'duty' ? /peak|burst/.test(name) : /\bper\b|single|each/.test(name) && factor.isCount;
  return !isRestated && stated.order < target.order && !isExcused;
}
