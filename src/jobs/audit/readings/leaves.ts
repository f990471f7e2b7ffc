/** The printed figures that a reading may rest on, each as the value that it stands for. */
import { band, toDb } from '../../../engine';
import { isLimit, isPower, type Kind, KINDS } from '../../../input/vocabulary/kinds';
import { DOUBT, type Meaning } from '../../../input/vocabulary/meanings';
import { type Measure, MEASURES, toBase } from '../../../input/vocabulary/measures';
import type { SheetFigures } from '../../../reading/figures';
import { type Figure, type Group, isBlock, kindOf } from '../../../reading/figures/figure';
import { cellName } from '../../../sheet/address';
import { COST } from '../weights';
import { isOfOtherTechnology } from './alike';
import { isFactor } from './factors';
import { type Fit, follows, shownOf } from './fit';
import { reflectionOf } from './reflection';
import type { SheetRules } from './rules';
import type { Candidate, Scope } from './scope';
import { byCost, type Leaf, lineageOf, type Term } from './term';

/** What was made of a figure. */
export interface Reading {
  readonly meaning: Meaning;
  readonly term: Term;
  readonly fit: Fit;
  /** It may as well be an input, so what follows from it as printed is right. */
  readonly isWeak: boolean;
}

/** The figure is taken as worked out, rightly or not, and so not as an input. */
export const isStep = ({ fit, isWeak }: Reading): boolean => !isWeak || follows(fit);

/** A step that does not follow. */
export const isInQuestion = (reading: Reading | undefined): boolean =>
  reading !== undefined && !reading.isWeak && !follows(reading.fit);

/** One that no rounding could explain either. */
export const isOffStep = ({ fit, isWeak }: Reading): boolean =>
  !isWeak && (fit === 'off' || fit === 'inherits');

/** What every search on one sheet shares. */
export interface Ground {
  readonly found: SheetFigures;
  readonly scope: Scope;
  readonly rules: SheetRules;
  /** The user's, for results whose distance the sheet does not print. */
  readonly distanceCm?: number;
  /** Settles the figure first if need be. "busy" while it waits on the figure that is being read. */
  readingOf(figure: Figure): Reading | 'busy' | undefined;
  mentions(topic: RegExp): boolean;
}

/** The figure that is being read, and where its inputs are looked for. */
export interface Site {
  readonly ground: Ground;
  readonly target: Figure;
  readonly kind: Kind;
  readonly group: Group;
  /** All that might excuse the figure is wanted, however far away. */
  readonly isWide: boolean;
}

const spreadOf = (value: number, unit: Measure, tolerance: NonNullable<Figure['tolerance']>): number =>
  tolerance.unit === MEASURES.percent
    ? Math.abs(toBase(value, unit) * tolerance.value) / 100
    : toBase(tolerance.value, tolerance.unit ?? unit);

/** Of "13±1", or of a range, the end that gives more exposure. */
function valueOf(figure: Figure, meaning: Meaning): number {
  const { value, unit } = shownOf(figure, meaning);
  const { tolerance, high, side } = figure;
  if (meaning.kind === 'reflection') return reflectionOf(figure) ?? NaN;
  if (tolerance && (meaning.kind === 'distance' || meaning.kind === 'loss'))
    return Math.max(Math.abs(toBase(value, unit)) - spreadOf(value, unit, tolerance), 0);
  // "> 20 cm" is beyond the tables that end there.
  if (meaning.kind === 'distance') return toBase(value, unit) * (side === 'above' ? 1 + 1e-6 : 1);
  if (!tolerance) return toBase(high === undefined || isLimit(meaning.kind) ? value : high, unit);
  if (tolerance.unit === MEASURES.percent) return toBase(value, unit) + toDb(1 + tolerance.value / 100);
  return tolerance.unit === MEASURES.dB
    ? toBase(value, unit) + tolerance.value
    : toBase(value + tolerance.value, unit);
}

/** A tolerance or a count is there to raise a power, so one that lowers it is the wrong end, or a slip. */
function loweringBy({ position }: Figure, { kind, doubt }: Meaning, value: number): string | undefined {
  if (kind === 'loss' && value !== 0 && doubt >= DOUBT.unlikely)
    return `${cellName(position)} is lost on the way to the antenna, which its label does not say`;
  const lowers = kind === 'tolerance' ? value < 0 : (kind === 'chains' || kind === 'radios') && value < 1;
  return lowers ? `it takes ${cellName(position)} to lower the power` : undefined;
}

export function leafOf(
  figure: Figure,
  meaning: Meaning,
  reading: Reading | undefined,
  cost = 0,
  from?: Candidate,
): Leaf {
  const printed = valueOf(figure, meaning);
  if (meaning.kind === 'frequency') {
    const datum = band(toBase(figure.value, meaning.unit), printed);
    return {
      value: printed,
      datum,
      cost,
      caveat: from?.caveat,
      figure,
      meaning,
      printed,
      isBorrowed: from?.isBorrowed,
    };
  }
  const step = reading && isStep(reading) ? reading.term : undefined;
  const isOff = reading !== undefined && isOffStep(reading);
  const takesWorkedValue = (isOff || reading?.fit === 'exact') && !figure.side;
  return {
    value: step && takesWorkedValue ? step.value : printed,
    cost,
    caveat: from?.caveat ?? loweringBy(figure, meaning, printed),
    figure,
    meaning,
    printed,
    step,
    isOff,
    isBorrowed: from?.isBorrowed,
  };
}

/** Figures are not worked out from later ones of their own kind, nor from the limit of other rules. */
function mayUse({ target, ground, kind: wanted }: Site, figure: Figure, kind: Kind): boolean {
  const isRemark = kind === 'gain' && figure.form === 'prose' && figure.group.table !== target.group.table;
  const isLevel = isPower(kind) || kind === 'field' || kind === 'density';
  const mustPrecede = (kind === wanted && !isRemark) || (!KINDS[wanted].isResult && isLevel);
  if (mustPrecede && figure.order > target.order) return false;
  if (!isLimit(kind)) return true;
  const [own, its] = [ground.rules.boundTo(target), ground.rules.boundTo(figure)];
  return (['standard', 'population'] as const).every(
    (part) => !own[part] || !its[part] || own[part] === its[part],
  );
}

/** A reflection that the sheet states anywhere holds for all of it. */
const costOf = ({ cost, isBorrowed }: Candidate, kind: Kind): number =>
  isBorrowed && kind === 'reflection' ? 0 : cost;

function leavesFrom(site: Site, candidate: Candidate, kind: Kind): Leaf[] {
  const { figure } = candidate;
  const reading = mayUse(site, figure, kind) ? site.ground.readingOf(figure) : 'busy';
  if (reading === 'busy') return [];
  if (reading && lineageOf(reading.term).some((leaf) => leaf.figure === site.target)) return [];
  const isSettled = reading && isStep(reading);
  const meanings = isSettled
    ? [{ ...reading.meaning, doubt: follows(reading.fit) ? DOUBT.named : reading.meaning.doubt }]
    : figure.series.meanings;
  const step = reading?.meaning.kind === kind ? reading : undefined;
  return meanings
    .filter((meaning) => meaning.kind === kind && !(isFactor(kind) && meaning.doubt >= DOUBT.possible))
    .map((meaning) =>
      leafOf(figure, meaning, step, costOf(candidate, kind) + costOfDoubt(meaning), candidate),
    )
    .filter(({ value }) => Number.isFinite(value));
}

export const costOfDoubt = ({ doubt }: Meaning): number =>
  doubt > DOUBT.likely ? doubt : COST.unnamed * doubt;

/** Where a label names the kind, or among loose lines, a figure with no label is no rival. */
function withoutStrays({ target, group }: Site, leaves: Leaf[]): Leaf[] {
  if (
    !isBlock(group) &&
    (!kindOf(target.series) || leaves.every(({ meaning }) => meaning.doubt > DOUBT.named))
  )
    return leaves;
  const areAllGuesses = leaves.every(({ meaning }) => meaning.doubt >= DOUBT.possible);
  return leaves.filter(
    ({ figure: { series }, meaning }) =>
      meaning.doubt < DOUBT.possible || series.isNamed || (series.label !== '' && areAllGuesses),
  );
}

/** "Ant 1 density" takes "Ant 1 power" where there is also an "Ant 2 power". */
function withWordsWeighed({ series }: Figure, leaves: readonly Leaf[]): Leaf[] {
  const own = series.name.split(' ');
  const shared = leaves.map(
    ({ figure }) => figure.series.name.split(' ').filter((word) => own.includes(word)).length,
  );
  const most = Math.max(...shared);
  return leaves.map((leaf, index) =>
    shared[index] === most && shared.some((count) => count < most)
      ? { ...leaf, cost: leaf.cost + COST.sameWord }
      : leaf,
  );
}

/** The likeliest first. A line that names its radio takes nothing from another radio's row. */
export function printedLeaves(site: Site, kind: Kind): Leaf[] {
  const { ground, target } = site;
  const candidates = ground.scope
    .candidates(target, site.group, kind, site.kind, site.isWide)
    .filter(
      ({ figure: { group } }) =>
        site.isWide ||
        isBlock(group) ||
        group.table === site.group.table ||
        !isOfOtherTechnology(target, group),
    );
  const leaves = withoutStrays(
    site,
    candidates.flatMap((candidate) => leavesFrom(site, candidate, kind)),
  );
  return leaves.length < 2 ? leaves : withWordsWeighed(target, leaves).sort(byCost);
}
