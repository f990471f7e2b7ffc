/** Whether a printed figure is a fair printing of a reading, and how unlikely that is by chance. */
import { type Band, band } from '../../../engine';
import { type Kind, KINDS } from '../../../input/vocabulary/kinds';
import type { Meaning } from '../../../input/vocabulary/meanings';
import { fromBase, isLevel, MEASURES, toBase } from '../../../input/vocabulary/measures';
import type { Figure } from '../../../reading/figures/figure';
import { EVIDENCE } from '../weights';
import { isBand, type Leaf, leavesOf, type Term, valueWith } from './term';

/** Beyond its rounding, a figure may be off by this much: π as 3.14, say. */
const SLACK = { ratio: 0.003, db: 0.013 };
/** So much may be lost in a step that the sheet does not print, such as a gain of 2 dBi taken as 1.6. */
const LOOSE = { ratio: 0.01, db: 0.043 };
/** A limit that is rounded up by more than this is in question, or is not the limit. */
const LOOSER = { near: 1.05, off: 1.25 };
const LIMITS_BY_FREQUENCY: readonly Kind[] = ['limit', 'fieldLimit', 'magneticLimit'];
/** How far the frequency that a lab used may lie from the one printed: a band's edge for its channel, or for its name. */
const FREQUENCY_SPREAD = { channel: 1.03, name: 1.2 };

/**
 * - exact: within its rounding
 * - loose: within 1 %, or rounded up as a distance is
 * - inherits: it follows only from a step that does not itself follow
 * - near: the rounding of its inputs, or cutting its digits short, could explain it
 */
export type Fit = 'exact' | 'loose' | 'inherits' | 'near' | 'off';

export const follows = (fit: Fit): boolean => fit === 'exact' || fit === 'loose';

type Span = readonly [low: number, high: number];

export interface Shown extends Pick<Figure, 'value' | 'step' | 'side'>, Pick<Meaning, 'unit'> {}

export const shownOf = ({ value, step, side, unit: own }: Figure, { unit }: Meaning): Shown =>
  // A cell formatted as a percentage holds a fraction, whatever its header says.
  ({ value, step, side, unit: own?.dimension === unit.dimension ? own : unit });

/** How far the figure lies from a span of values, in its own unit. */
function gapTo({ value, unit, side }: Shown, [lowBase, highBase]: Span): number {
  const low = fromBase(lowBase, unit);
  const high = fromBase(highBase, unit);
  return Math.max(side === 'below' ? 0 : value - high, side === 'above' ? 0 : low - value, 0);
}

const slackOf = ({ unit }: Shown, [, high]: Span, { ratio, db }: typeof SLACK): number =>
  isLevel(unit) ? db : ratio * Math.abs(fromBase(high, unit));

const within = (shown: Shown, span: Span, step = shown.step / 2): boolean =>
  gapTo(shown, span) <= (step + slackOf(shown, span, SLACK)) * (1 + 1e-9);

export const agrees = (shown: Shown, value: number): boolean => within(shown, [value, value]);

/** All that a reading may come to when each leaf takes any of its other values. */
function spanOf(
  term: Term,
  centre: (leaf: Leaf) => number | undefined,
  others: (leaf: Leaf) => (number | Band)[],
): Span {
  const middle = valueWith(term, centre);
  let [low, high] = [middle, middle];
  for (const leaf of leavesOf(term)) {
    const changes = others(leaf)
      .map((other) => valueWith(term, (one) => (one === leaf ? other : centre(one))) - middle)
      .filter(Number.isFinite);
    low += Math.min(0, ...changes);
    high += Math.max(0, ...changes);
  }
  return [low, high];
}

const exact = (): undefined => undefined;
const asPrinted = (leaf: Leaf): number | undefined => (leaf.isOff ? leaf.printed : undefined);
const roundedStep = ({ step, isOff, printed, value }: Leaf): number[] =>
  step && !isOff && printed !== value ? [printed] : [];

/** A whole number, or a reflection factor, is taken as exact. Any other may hide digits. */
function hiddenDigits(leaf: Leaf): (number | Band)[] {
  const { figure, meaning, datum } = leaf;
  if (isBand(datum)) {
    const spread =
      figure.isNominal ||
      figure.form === 'prose' ||
      /band/.test(figure.series.name) ||
      figure.step * meaning.unit.scale >= 100
        ? FREQUENCY_SPREAD.name
        : FREQUENCY_SPREAD.channel;
    return [band(datum.lowMhz / spread), band(datum.highMhz * spread)];
  }
  const { value, step, unit } = shownOf(figure, meaning);
  if (leaf.isOff || step >= 1 || figure.tolerance || meaning.kind === 'reflection') return roundedStep(leaf);
  return [-1, 1].map((way) => toBase(value + (way * step) / 2, unit));
}

/** Levels that are only added and converted hold no rounded constant. */
const isLevelArithmetic = (leaves: readonly Leaf[]): boolean =>
  leaves.every(({ meaning }) => isLevel(KINDS[meaning.kind].unit) && meaning.kind !== 'field');

/** A whole number, in the unit that it is used in, hides no digits. */
const isWholeInput = ({ figure, meaning, step }: Leaf): boolean =>
  figure.step >= 1 && meaning.unit === KINDS[meaning.kind].unit && !step;

/** "1" is no printing of a limit of 0.61, though it be the nearest whole number. */
function fitOfRounding({ value, unit, side }: Shown, { kind }: Meaning, limit: number): Fit {
  if (!LIMITS_BY_FREQUENCY.includes(kind) || side || isLevel(unit)) return 'exact';
  const times = value / fromBase(limit, unit);
  return times > LOOSER.off ? 'off' : times > LOOSER.near ? 'near' : 'exact';
}

/** `isPinned` is asked only of a figure within 1 %: whether another figure on the sheet shows that it could be exact. */
export function fitOf(
  figure: Figure,
  meaning: Meaning,
  term: Term,
  isPinned: () => boolean = () => false,
): Fit {
  const shown = shownOf(figure, meaning);
  if (agrees(shown, term.value)) return fitOfRounding(shown, meaning, term.value);
  const span = spanOf(term, exact, roundedStep);
  if (within(shown, span)) return 'exact';
  const leaves = leavesOf(term);
  const isLoose = gapTo(shown, span) <= slackOf(shown, span, LOOSE);
  const hasDipoleGain = shown.unit === MEASURES.dBd || meaning.kind === 'erp';
  const couldBeExact = leaves.length > 0 && !hasDipoleGain && isLevelArithmetic(leaves);
  const isStrict = isLoose && couldBeExact && (leaves.every(isWholeInput) || isPinned());
  if (isStrict) return 'off';
  if (leaves.some(({ isOff }) => isOff) && within(shown, spanOf(term, asPrinted, roundedStep)))
    return isLoose ? 'loose' : 'inherits';
  if (isLoose) return 'loose';
  const isRoundedUp = shown.value > fromBase(span[1], shown.unit) && gapTo(shown, span) < shown.step;
  if (isRoundedUp && meaning.kind === 'safeDistance') return 'loose';
  const hidden = spanOf(term, exact, hiddenDigits);
  // Of a pair in two units, the earlier may be the rounding of the later.
  if (!term.relation && !term.step && within(shown, hidden)) return 'loose';
  return within(shown, hidden) || gapTo(shown, span) < 0.999 * shown.step ? 'near' : 'off';
}

/** How much it says that a figure agrees with a reading: chance would do so once in 2 to this power. */
export function bitsOf(figure: Figure, meaning: Meaning): number {
  const { value, step, side, unit } = shownOf(figure, meaning);
  // Against a spread of one decade.
  const share = isLevel(unit)
    ? (step + 2 * SLACK.db) / 10
    : (step / Math.abs(value) + 2 * SLACK.ratio) / Math.LN10;
  return side || !(share < 1) ? 0 : -Math.log2(share);
}

/** It has digits enough to say something by agreeing. */
export const isTelling = (figure: Figure, meaning: Meaning): boolean =>
  bitsOf(figure, meaning) >= EVIDENCE.tellingBits;

/** Whether `value` stands for less exposure than `proper` does. */
export function isLessExposure({ kind }: Pick<Meaning, 'kind'>, value: number, proper: number): boolean {
  const margin = isLevel(KINDS[kind].unit) ? SLACK.db : SLACK.ratio * Math.abs(proper);
  return Math.sign(KINDS[kind].rises) * (proper - value) > margin;
}
