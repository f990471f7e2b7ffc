/** The usual mistakes, each as the number of dB by which it moves the exposure. They explain a figure, and never excuse it. */
import {
  DIPOLE_GAIN_DBI,
  fromDb,
  limitCurve,
  lowestIn,
  type Rules,
  STANDARDS,
  sum,
  toDb,
} from '../../engine';
import { isLimit, isPower, type Kind, KINDS } from '../../input/vocabulary/kinds';
import type { Meaning } from '../../input/vocabulary/meanings';
import { isLevel } from '../../input/vocabulary/measures';
import type { Figure } from '../../reading/figures/figure';
import { agrees, shownOf } from './readings/fit';
import {
  isApplied,
  isBand,
  isLeaf,
  isPowerLeaf,
  isRules,
  type Leaf,
  lineageOf,
  partsOf,
  type Term,
} from './readings/term';

export interface Slip {
  readonly cause: string;
  readonly shiftDb: number;
  /** For the limit of other rules: what differs in them. */
  readonly other?: keyof Rules;
  /** It is one of so many that it may fit by chance, so it makes no reading surer. */
  readonly isGuess?: true;
}

const MAX_CAUSES = 3;
/** Those that a formula may keep from the sheet that it was copied from. */
const OTHER_DISTANCES_CM = [20, 25, 30, 40, 50, 100];
/** The kinds that a slip in the unit of a density or a distance reaches. */
const OF_DENSITY: readonly Kind[] = ['density', 'limit', 'ratio', 'safeDistance', 'margin', 'maxGain'];

const bothWays = (cause: string, shiftDb: number): Slip[] => [
  { cause, shiftDb },
  { cause, shiftDb: -shiftDb },
];
const leftOut = (what: string, levelDb: number): Slip => ({ cause: `${what} left out`, shiftDb: -levelDb });

/** The ways to get a level in dB wrong as it is made linear. */
const conversionSlips = (what: string, levelDb: number): Slip[] => [
  { cause: `${what} in dB used as linear`, shiftDb: toDb(levelDb) - levelDb },
  { cause: `${what} converted as 10^(dB/20), not 10^(dB/10)`, shiftDb: -levelDb / 2 },
];

function slipsOfLeaf({ meaning: { kind, unit }, value, figure, step }: Leaf): Slip[] {
  if (isPower(kind))
    return [
      ...(isLevel(unit) ? conversionSlips('power', value) : []),
      ...(figure.tolerance ? [leftOut('the tolerance', figure.tolerance.value)] : []),
      ...bothWays('W and mW mixed up', 30),
    ];
  switch (kind) {
    case 'gain':
      return step
        ? []
        : [
            ...conversionSlips('gain', value),
            { cause: 'numeric gain used as dB', shiftDb: fromDb(value) - value },
            leftOut('antenna gain', value),
          ];
    case 'radios':
    case 'chains':
      return [
        leftOut(`the number of ${kind}`, toDb(value)),
        { cause: `20·log10 of the number of ${kind}, not 10·log10`, shiftDb: toDb(value) },
      ];
    case 'tolerance':
      return [
        leftOut('the tolerance', value),
        { cause: 'the tolerance taken off, not added', shiftDb: -2 * value },
      ];
    case 'arrayGain':
      return [leftOut('the added gain', value)];
    case 'reflection':
      return [leftOut('the reflection', toDb(value))];
    case 'loss':
      return [
        leftOut('the cable loss', -value),
        { cause: 'the loss taken off twice', shiftDb: -Math.abs(value) },
      ];
    case 'limit':
      return [{ cause: 'the limit left out, as if it were 1', shiftDb: toDb(value), isGuess: true }];
    case 'distance':
      return OTHER_DISTANCES_CM.map((otherCm) => ({
        cause: `worked out at ${otherCm} cm`,
        shiftDb: 2 * toDb(value / otherCm),
        isGuess: true,
      }));
    case 'duty':
      return [leftOut('the duty cycle', toDb(value))];
    case 'area':
      return [{ cause: '2P/A at the surface, not 4P/A', shiftDb: toDb(0.5) }];
    default:
      return [];
  }
}

function otherLimits({ value, inputs }: Term, wantsStandards: boolean): Slip[] {
  const [frequencies, rules] = (inputs ?? []).map((input) => input?.datum);
  if (!isBand(frequencies) || !isRules(rules)) return [];
  const under = <Part extends keyof Rules>(cause: string, other: Part, choice: Rules[Part]): Slip[] => {
    const limit = lowestIn(limitCurve({ ...rules, [other]: choice }, 'S'), frequencies)?.value;
    return limit ? [{ cause, shiftDb: toDb(value / limit), other }] : [];
  };
  return [
    ...under(
      'the other population’s limit',
      'population',
      rules.population === 'general' ? 'occupational' : 'general',
    ),
    ...(wantsStandards ? STANDARDS : []).flatMap((standard) =>
      under(`the limit of another standard (${standard.id})`, 'standard', standard),
    ),
  ];
}

/** Divided where it should have been multiplied, from one linear unit to another. */
function wrongWay({ meaning }: Term, { kind, unit }: Meaning): Slip[] {
  if (!meaning || isLevel(unit) || isLevel(meaning.unit)) return [];
  const shiftDb = (2 * toDb(unit.scale / meaning.unit.scale)) / KINDS[kind].rises;
  return [{ cause: `${meaning.unit.symbol} converted to ${unit.symbol} the wrong way`, shiftDb }];
}

function slipsIn(term: Term, meaning: Meaning): Slip[] {
  const { kind } = meaning;
  const lineage = lineageOf(term);
  const parts = [term, ...lineage.flatMap(({ step }) => step ?? [])].flatMap((part) => partsOf(part));
  const [power, gain] = (['power', 'gain'] as const).map(
    (wanted) => lineage.findLast(({ meaning }) => meaning.kind === wanted)?.value,
  );
  const isOfDensity = OF_DENSITY.includes(kind);
  return [
    ...wrongWay(term, meaning),
    ...lineage.flatMap(slipsOfLeaf),
    ...(power !== undefined && gain !== undefined
      ? [{ cause: 'power and gain in dB used as linear', shiftDb: toDb(power * gain) - power - gain }]
      : []),
    ...parts
      .filter(isApplied)
      .filter(({ relation }) => relation.over === 'sum' && isPower(relation.result))
      .map(({ inputs, value }) => ({
        cause: 'dBm added directly, not as mW',
        shiftDb: sum(inputs.flatMap((input) => input?.value ?? [])) - value,
      })),
    ...parts
      .filter(({ relation }) => relation?.result === 'limit')
      .flatMap((part) => otherLimits(part, isLimit(kind))),
    ...(lineage.some(isPowerLeaf)
      ? [
          { cause: 'ERP for EIRP', shiftDb: -DIPOLE_GAIN_DBI },
          { cause: 'EIRP for ERP', shiftDb: DIPOLE_GAIN_DBI },
        ]
      : []),
    ...(kind === 'limit'
      ? [{ cause: 'a limit of 1 at every frequency', shiftDb: toDb(term.value), isGuess: true as const }]
      : []),
    ...(kind === 'ratio'
      ? [{ cause: 'the ratio of densities squared, as only one of fields is', shiftDb: toDb(term.value) }]
      : []),
    ...(isOfDensity ? bothWays('W/m² for mW/cm², or the reverse', 10) : []),
    ...(isOfDensity && !isLimit(kind) && !isLeaf(term)
      ? [
          { cause: '4π squared along with the distance', shiftDb: -toDb(4 * Math.PI) },
          ...bothWays('metres for centimetres, or the reverse', 40),
          ...bothWays('millimetres for centimetres, or the reverse', 20),
        ]
      : []),
  ];
}

/** What a figure comes to when the exposure behind it is so many dB higher. */
export function shifted({ kind }: Meaning, value: number, db: number): number {
  const { unit, rises } = KINDS[kind];
  return isLevel(unit) ? value + rises * db : value * fromDb(rises * db);
}

/** Different slips can give one number, as 3 dB often does, so each that fits is named. */
export function slipsBehind(figure: Figure, meaning: Meaning, term: Term): Slip[] {
  const printed = shownOf(figure, meaning);
  // Rounding so coarse that it covers the right value would cover many a slip too.
  const shown = agrees(printed, term.value) ? { ...printed, step: 0 } : printed;
  const fitting = slipsIn(term, meaning).filter(
    ({ shiftDb }) => Number.isFinite(shiftDb) && agrees(shown, shifted(meaning, term.value, shiftDb)),
  );
  const telling = fitting.sort((a, b) => Number(a.isGuess ?? 0) - Number(b.isGuess ?? 0));
  return [...new Map(telling.map((slip) => [slip.cause, slip])).values()].slice(0, MAX_CAUSES);
}
