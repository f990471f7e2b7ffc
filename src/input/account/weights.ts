/** Weights: the ways in which a row is made worse for something that was not understood. Their sizes are all here, to be tuned in one place. */
import { DIPOLE_GAIN_DBI, eirpSumDbm, type Evaluated, findLimit, fromDb, toDb } from '../../engine';
import type { RadioEntry } from '../radio-table/read-entries';
import { powerBesideEirpDbm } from '../radio-table/read-power';
import { says, wordsBeyond } from '../vocabulary/words';
import type { Doubt, Scales, State, Worst } from './account';
import { ROUNDING_DB } from '../radio-table/strongest';

export const WEIGHTS = {
  /** A sentence or a mark with no figure multiplies the sum by this. */
  words: 2,
  /** A power for each of several things that are not counted is for this many. */
  uncounted: 4,
  /** A bare whole number up to this may be a count. */
  mostCount: 64,
  /** Any other bare number up to this may be in dB. */
  mostDb: 30,
  /** A larger one may be a power in dBm, up to this. */
  mostDbm: 70,
  /** Or else one in mW, up to this. Past it, it is a serial number. */
  mostMw: 9999,
  /** A power for each MHz is over this many, the width of the widest common channel. */
  widestMhz: 160,
  /** A field strength with no range was measured this far away, below and above 30 MHz. */
  farthestRangeCm: { low: 3000, high: 1000 },
  /** An implant that is known only by its EIRP has an antenna as poor as this. */
  implantGainDbi: -35,
  /** For what cannot be weighed at all, such as a radio that was not read. */
  unknownDb: 100,
} as const;

/** What a figure could do. `isRadio` marks what no result of the other rows can vouch for. */
export type Open = Pick<Doubt, 'asks' | 'answers' | 'how' | 'worst'> & {
  readonly state?: undefined;
  readonly isRadio?: true;
};
/** That, or why it can do nothing. */
export type Weight = Open | { readonly state: Exclude<State, 'question'>; readonly readAs: string };

export const isOpen = (weight: Weight): weight is Open => !weight.state;

export const harmless = (readAs: string): Weight => ({ state: 'harmless', readAs });
export const asResult = (readAs: string): Weight => ({ state: 'result', readAs });

/** Of all its radios, before any cap or duty. */
export const peakEirpDbm = (entry: RadioEntry): number =>
  (entry.toleranceDb ?? 0) +
  (entry.totalEirpDbm ??
    (entry.powerDbm ?? -Infinity) +
      (entry.gainDbi ?? 0) -
      (entry.lossDb ?? 0) +
      toDb((entry.chains ?? 1) * (entry.radios ?? 1)));

/** Fields may add in phase, so they rise as a power does. */
function scaled(evaluated: Evaluated, factor: number): Evaluated {
  if ('ratio' in evaluated) return { ratio: evaluated.ratio * factor };
  if ('sarWKg' in evaluated) return { ...evaluated, sarWKg: evaluated.sarWKg * factor };
  const { eVM, hAM } = evaluated.fields;
  return { fields: { eVM: eVM && eVM * factor, hAM: hAM && hAM * factor } };
}

/** A cap holds the radio, and not what may follow it, so it rises too. So does a measured figure. */
export function raised(entry: RadioEntry, byDb: number): RadioEntry {
  if (!(byDb > 0) || byDb === Infinity) return entry;
  const { toleranceDb = 0, capDbm, evaluated } = entry;
  return {
    ...entry,
    toleranceDb: toleranceDb + byDb,
    capDbm: capDbm === undefined ? undefined : capDbm + byDb,
    evaluated: evaluated && scaled(evaluated, fromDb(byDb)),
  };
}

export const byDb =
  (db: number): Worst =>
  (entry) =>
    raised(entry, db);
export const times = (count: number): Worst => byDb(toDb(count));

const excess = (db: number): number => (db > ROUNDING_DB ? db : 0);

const conductedDbm = (entry: RadioEntry): number =>
  (entry.powerDbm ?? powerBesideEirpDbm(entry) ?? entry.totalEirpDbm ?? NaN) + (entry.toleranceDb ?? 0);

/** The row, raised to a conducted power if that is more than its own. */
export const withPower = (entry: RadioEntry, dbm: number): RadioEntry =>
  raised(entry, excess(dbm - conductedDbm(entry)));

/** Whether a power is one of a row's own. One that is not called radiated is no EIRP, though the two figures be equal. */
export function isPowerOf(entry: RadioEntry, dbm: number, about: string): boolean {
  const forms =
    says(about, 'eirp', 'erp') || /radiated/.test(about)
      ? [peakEirpDbm(entry), peakEirpDbm(entry) - DIPOLE_GAIN_DBI]
      : [conductedDbm(entry), entry.powerDbm ?? NaN];
  return forms.some((own) => Math.abs(own - dbm) <= ROUNDING_DB);
}

const isUnderstood = (about: string, topic: 'power' | 'gain'): boolean =>
  says(about, topic, 'eirp', 'erp', 'antenna') && !says(about, 'more');

export function powerWeight(dbm: number, about: string): Weight {
  const radiatedDbm = says(about, 'eirp') ? dbm : says(about, 'erp') ? dbm + DIPOLE_GAIN_DBI : undefined;
  if (!isUnderstood(about, 'power') && wordsBeyond(about, 'plain', 'modulation', 'limit').length > 0)
    return {
      asks: 'does the device send this power as well?',
      answers: ['unused'],
      how: 'If so, give it a row. If not, put [unused] after its words.',
      worst: (entry) => raised(entry, eirpSumDbm([dbm, conductedDbm(entry)]) - conductedDbm(entry)),
    };
  return {
    asks: 'can the device send this power?',
    answers: [radiatedDbm === undefined ? 'power' : says(about, 'eirp') ? 'EIRP' : 'ERP', 'unused'],
    worst: (entry) =>
      radiatedDbm === undefined
        ? withPower(entry, dbm)
        : raised(entry, excess(radiatedDbm - peakEirpDbm(entry))),
  };
}

/** A higher gain raises the EIRP. Where only that is known, a lower one raises the conducted power. */
export function withGain(entry: RadioEntry, dbi: number): RadioEntry {
  const { gainDbi, totalEirpDbm, statedPowerDbm } = entry;
  if (totalEirpDbm !== undefined && statedPowerDbm === undefined && dbi < (gainDbi ?? 0))
    return { ...entry, gainDbi: dbi };
  return raised(entry, excess(dbi - (gainDbi ?? peakEirpDbm(entry) - (statedPowerDbm ?? -Infinity))));
}

export const gainWeight = (dbi: number, about: string): Weight =>
  isUnderstood(about, 'gain') || about === ''
    ? {
        asks: 'can the device be used with this gain?',
        answers: ['gain', 'extra gain', 'unused'],
        worst: (entry) => withGain(entry, dbi),
      }
    : { asks: 'is it added to the gain?', answers: ['extra gain', 'gain', 'unused'], worst: byDb(dbi) };

export const HOW_NEAR = 'do people come this near?';

export const nearer =
  (cm: number): Worst =>
  (entry, _, { distanceCm }) =>
    cm < 0.99 * (entry.distanceCm ?? distanceCm) ? { ...entry, distanceCm: cm } : entry;

/** The device, raised as a whole to a sum of ratios that the sheet prints. */
export const toSum =
  (ratioOf: (entry: RadioEntry, scales: Scales) => number): Worst =>
  (entry, _, scales) =>
    raised(entry, excess(toDb(ratioOf(entry, scales) / scales.sum)));

export const limitOf = ({ frequency }: RadioEntry, { rules }: Pick<Scales, 'rules'>): number =>
  findLimit(rules, 'S', frequency)?.value ?? NaN;

export const MORE_EXPOSURE = {
  asks: 'it is more exposure than the figures beside it give. What does it hold that they do not?',
  answers: ['unused'],
  how: 'Give that a column of its own. If the result is wrong, put it right, or put [unused] after its words.',
};

export const inTurn =
  (all: readonly Worst[]): Worst =>
  (entry, order, scales) =>
    all.reduce((held, worst) => worst(held, order, scales), entry);

/** Of several figures that are alternatives, each row takes the one that is worst for it. */
export const worstOf =
  (all: readonly Worst[]): Worst =>
  (entry, order, scales) =>
    all.reduce((held, worst) => {
      const next = worst(entry, order, scales);
      const isNearer = (next.distanceCm ?? Infinity) < (held.distanceCm ?? Infinity);
      return next !== entry &&
        (held === entry || isNearer || (next.toleranceDb ?? 0) > (held.toleranceDb ?? 0))
        ? next
        : held;
    }, entry);
