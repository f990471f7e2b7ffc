/** The worst ordinary meaning of a figure that was not understood. Every weight is here, so that they are tuned in one place. */
import {
  DIPOLE_GAIN_DBI,
  eirpSumDbm,
  type Evaluated,
  FIELD_MEASURES,
  fieldLimit,
  type Fields,
  fieldsIn,
  fieldToEirpDbm,
  findLimit,
  fromDb,
  highestFields,
  toDb,
} from '../../engine';
import { isFieldLimit } from '../radio-table/field-tables';
import type { RadioEntry } from '../radio-table/read-entries';
import { isOfEmissions, LOAD, USUAL_RANGE_CM } from '../radio-table/read-fields';
import { powerBesideEirpDbm } from '../radio-table/read-power';
import { convert, type Unit, UNITS } from '../unit';
import { isLabelOf, isNumbering, speaksOf } from '../vocabulary/labels';
import { meaningsNamedBy } from '../vocabulary/meanings';
import { EXACT_REDUCTIONS, says, wordsBeyond } from '../vocabulary/words';
import type { Doubt, Scales, State, Worst } from './account';
import type { Mention } from './mentions';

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

export const harmless = (readAs: string): Weight => ({ state: 'harmless', readAs });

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

/** Two figures this close are one figure, rounded. */
export const SAME_DB = 0.1;
const excess = (db: number): number => (db > SAME_DB ? db : 0);

const conductedDbm = (entry: RadioEntry): number =>
  (entry.powerDbm ?? powerBesideEirpDbm(entry) ?? entry.totalEirpDbm ?? NaN) + (entry.toleranceDb ?? 0);

/** Whether a power is one of a row's own. One that is not called radiated is no EIRP, though the two figures be equal. */
export function isPowerOf(entry: RadioEntry, dbm: number, about: string): boolean {
  const forms =
    says(about, 'eirp', 'erp') || /radiated/.test(about)
      ? [peakEirpDbm(entry), peakEirpDbm(entry) - DIPOLE_GAIN_DBI]
      : [conductedDbm(entry), entry.powerDbm ?? NaN];
  return forms.some((own) => Math.abs(own - dbm) <= SAME_DB);
}

const isUnderstood = (about: string, topic: 'power' | 'gain'): boolean =>
  says(about, topic, 'eirp', 'erp', 'antenna') && !says(about, 'more');

function powerWeight(dbm: number, about: string): Weight {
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
      raised(
        entry,
        excess(radiatedDbm === undefined ? dbm - conductedDbm(entry) : radiatedDbm - peakEirpDbm(entry)),
      ),
  };
}

/** A higher gain raises the EIRP. Where only that is known, a lower one raises the conducted power. */
export function withGain(entry: RadioEntry, dbi: number): RadioEntry {
  const { gainDbi, totalEirpDbm, statedPowerDbm } = entry;
  if (totalEirpDbm !== undefined && statedPowerDbm === undefined && dbi < (gainDbi ?? 0))
    return { ...entry, gainDbi: dbi };
  return raised(entry, excess(dbi - (gainDbi ?? peakEirpDbm(entry) - (statedPowerDbm ?? -Infinity))));
}

const gainWeight = (dbi: number, about: string): Weight =>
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

const notTaken = (what: 'loss' | 'duty'): Open => ({
  asks: 'it was not taken off the power. Does it lower what the device sends in use?',
  answers: [what, 'unused'],
});

/** A loss that is not plainly the product's may be the test set-up's, and still to be added to what was read. */
const lossWeight = ({ value, unit, about }: Mention): Open =>
  EXACT_REDUCTIONS.loss.test(about) || (unit && unit !== UNITS.dB)
    ? notTaken('loss')
    : {
        asks: 'is it lost in the product, or in the test set-up and still to be added to the power?',
        answers: ['loss', 'unused', 'extra gain'],
        worst: byDb(Math.abs(value)),
      };

const countWeight = (count: number): Open => ({
  asks: 'is it a count of chains or radios, each sending the power given?',
  answers: ['chains', 'radios', 'unused'],
  worst: times(count),
});

const levelWeight = (db: number): Open => ({
  asks: 'is it added to the power?',
  answers: ['extra gain', 'tolerance', 'loss', 'unused'],
  worst: byDb(db),
});

function bareWeight({ value, about, isAlone }: Mention): Weight {
  if (isLabelOf(about, 'other', 'otherLevel') || isNumbering(about)) return harmless('a name or a number');
  if (Number.isInteger(value) && value <= WEIGHTS.mostCount) {
    const mayBeDb = value <= WEIGHTS.mostDb && !says(about, 'count', 'chain', 'antenna');
    return {
      ...countWeight(value),
      answers: ['chains', 'radios', 'extra gain', 'unused'],
      worst: byDb(Math.max(toDb(value), mayBeDb ? value : 0)),
    };
  }
  if (value <= WEIGHTS.mostDb) return levelWeight(Math.max(value, toDb(Math.max(value, 1))));
  const mayBePower =
    (isAlone || says(about, 'power', 'eirp', 'erp')) && !speaksOf(about, 'other', 'otherLevel');
  if (value > WEIGHTS.mostMw || !mayBePower) return harmless('a number');
  const dbm = value <= WEIGHTS.mostDbm ? value : toDb(value);
  const isFrequency = ({ frequency }: RadioEntry): boolean =>
    value > frequency.lowMhz / 1.25 && value < frequency.highMhz * 1.25;
  return {
    asks: 'is it a power that the device can send?',
    answers: ['power', 'EIRP', 'unused'],
    worst: (entry) => (isFrequency(entry) ? entry : raised(entry, excess(dbm - conductedDbm(entry)))),
  };
}

const inUnit = ({ value, unit }: Mention, to: Unit): number =>
  unit!.decibels && value <= 0 ? -Infinity : convert(value, unit!, to);

/** The limits that a text quotes are round, as a result is not. */
const isRound = (value: number): boolean => /^[125]0*$|^0\.0*[125]$/.test(String(value));

/** Where a dish's near field ends is no distance from people. */
export const isBoundary = (words: string): boolean => /(near|far) (field|zone)|fresnel/.test(words);

/** "Three channels" are measured in turn, unless it says that they are not. */
function countsOthers(about: string): boolean {
  const [first = '', second = ''] = about.split(' ');
  const things = says(first, 'vague') ? `${first} ${second}` : first;
  if (says(about, 'together', 'more')) return false;
  return isLabelOf(about, 'other') || isLabelOf(things, 'other', 'otherLevel', 'numbering', 'channel');
}

/** A rule's limit, as against the most that the device can do: "antennas of 12 dBi are permitted". */
function isLimit({ unit, about, isAlone }: Mention): boolean {
  if (!says(about, 'limit') || /tune|limited/.test(about)) return false;
  switch (unit?.dimension) {
    case 'level':
    case 'distance':
      return false;
    case 'gain':
      return isAlone === true && isLabelOf(about, 'limit', 'gain');
    case 'power':
      return isAlone
        ? isLabelOf(about, 'limit', 'power', 'eirp', 'erp', 'threshold')
        : speaksOf(about, 'limit');
    case 'fraction':
    case undefined:
      return (
        isLabelOf(about, 'limit', 'density', 'threshold') && (says(about, 'density') || !says(about, 'power'))
      );
    default:
      return true;
  }
}

/** A margin that is not ours to the limit may be one that the design allows for, and is still to add. */
const marginWeight = (db: number): Weight => ({
  ...levelWeight(db),
  worst: (entry, _, { sum }) => {
    const shortDb = -toDb(sum) - db;
    return Math.abs(shortDb) <= SAME_DB ? entry : raised(entry, Math.max(db, shortDb));
  },
});

function withFields(entry: RadioEntry, more: Fields): RadioEntry {
  const own = fieldsIn(entry)!;
  const isMore = FIELD_MEASURES.some(({ key }) => (more[key] ?? 0) > (own[key] ?? 0));
  return isMore ? { ...entry, evaluated: { fields: highestFields([own, more]) } } : entry;
}

/** Beside measured fields it may be one more reading. Beside any other row, it is exposure that the sum must reach. */
function fieldWeight(mention: Mention): Weight {
  const { value, unit } = mention;
  // A whole number of A/m is as likely a reading.
  if (isFieldLimit(value, unit!) && (unit!.dimension === 'E field' || !Number.isInteger(2 * value)))
    return { state: 'result', readAs: 'a limit' };
  if (speaksOf(mention.about, 'otherLevel')) return harmless('the field of something else');
  if (isOfEmissions(unit) && unit!.dimension === 'E field')
    return powerWeight(fieldToEirpDbm(inUnit(mention, UNITS.dBuVm), USUAL_RANGE_CM / 100), 'eirp');
  const { measure, key } = FIELD_MEASURES[unit!.dimension === 'E field' ? 0 : 1];
  const field = inUnit(mention, measure === 'E' ? UNITS.Vm : UNITS.Am);
  const asSum = toSum(({ frequency }, { rules }) => {
    const ratio = field / (fieldLimit(rules, measure, frequency)?.value ?? NaN);
    return Math.abs(ratio - 1) < 0.02 ? 0 : ratio ** 2;
  });
  return {
    asks: 'is it a field that was measured near the device?',
    answers: ['unused'],
    how: 'If so, give it a row with its frequency. If not, put [unused] after its words.',
    worst: (entry, order, scales) =>
      fieldsIn(entry) ? withFields(entry, { [key]: field }) : asSum(entry, order, scales),
  };
}

const ANOTHER_READING: Open = {
  asks: 'is it another reading of the field, or a factor on the readings?',
  answers: ['unused'],
  how: 'If so, give it its unit, or type the corrected readings. If not, put [unused] after it.',
};

/** A bare number in a cell of its own may be one more reading of a field, or a factor on it. A load in per cent is none, and adds nothing. */
function besideFields(mention: Mention, weight: Weight): Weight {
  const { value, unit, about, isAlone, counts } = mention;
  const isLoad = LOAD.test(about);
  const isReading = isAlone === true && !unit && !counts && !isLoad;
  if (weight.state ? !isReading || weight.readAs !== 'a number' : !isReading && !isLoad) return weight;
  const own = weight.state ? undefined : weight;
  const open: Open = isReading || !own ? { ...own, ...ANOTHER_READING } : own;
  const worst: Worst = (asRead, order, scales) => {
    const entry = isLoad && fieldsIn(asRead) ? asRead : (open.worst?.(asRead, order, scales) ?? asRead);
    const fields = fieldsIn(entry);
    if (!fields) return entry;
    const isMore = (of: Unit, field: number | undefined): boolean =>
      isReading && field !== undefined && !(says(about, 'limit') && isFieldLimit(value, of));
    return withFields(entry, {
      eVM: isMore(UNITS.Vm, fields.eVM) ? value : undefined,
      hAM: isMore(UNITS.Am, fields.hAM) ? value : undefined,
    });
  };
  return { ...open, worst };
}

/** `hasFields` says that some row is judged by its measured fields. */
export const weightOf = (mention: Mention, hasFields = false): Weight =>
  hasFields ? besideFields(mention, ownWeight(mention)) : ownWeight(mention);

function ownWeight(mention: Mention): Weight {
  const { value, unit, about, counts } = mention;
  const kind = meaningsNamedBy(about, unit)[0]?.kind;
  const isOther = speaksOf(about, 'other', 'otherLevel');
  if (counts) return countsOthers(about) ? harmless('a count of something else') : countWeight(value);
  if (kind !== 'ratio' && isLimit(mention)) return { state: 'result', readAs: 'a limit' };
  if (kind === 'loss' && !says(about, 'otherLevel', 'more')) return lossWeight(mention);
  if (kind === 'duty') return notTaken('duty');
  if (kind === 'ratio' && !says(about, 'gain', 'otherLevel')) {
    const ratio = unit === UNITS.percent ? value / 100 : value;
    return ratio === 1
      ? { state: 'result', readAs: 'a limit' }
      : { ...MORE_EXPOSURE, worst: toSum(() => ratio) };
  }
  if (kind === 'threshold' && says(about, 'threshold')) return { state: 'result', readAs: 'a threshold' };
  if (unit === UNITS.dB && isLabelOf(about, 'margin', 'safe')) return marginWeight(value);
  if (unit === UNITS.percent && isLabelOf(about, 'margin')) return { state: 'result', readAs: 'a margin' };

  switch (unit?.dimension) {
    case undefined:
      return bareWeight(mention);
    case 'level':
      if (speaksOf(about, 'otherLevel') || (/uncertain|accura/.test(about) && !says(about, 'more')))
        return harmless('a level of something else');
      return levelWeight(value);
    case 'gain':
      return speaksOf(wordsBeyond(about, 'gain').join(' '), 'otherLevel')
        ? harmless('the gain of something else')
        : gainWeight(inUnit(mention, UNITS.dBi), about);
    case 'power':
      return isOther
        ? harmless('the power of something else')
        : powerWeight(inUnit(mention, UNITS.dBm), about);
    case 'fraction':
      if (isOther || /uncertain|accura|^freq/.test(about)) return harmless('a share of something else');
      return {
        asks: 'is it added to the power?',
        answers: ['tolerance', 'duty', 'unused'],
        worst: times(1 + value / (unit === UNITS.percent ? 100 : 1)),
      };
    case 'distance':
      if (isOther || isBoundary(about) || (kind && kind !== 'distance' && kind !== 'statedDistance'))
        return harmless('a length');
      return {
        asks: HOW_NEAR,
        answers: ['distance', 'unused'],
        worst: nearer(inUnit(mention, UNITS.cm)),
      };
    case 'density':
      if (isRound(value)) return { state: 'result', readAs: 'a limit' };
      return {
        ...MORE_EXPOSURE,
        worst: toSum((entry, scales) => inUnit(mention, UNITS.mWcm2) / limitOf(entry, scales)),
      };
    case 'E field':
    case 'H field':
      return fieldWeight(mention);
    default:
      return harmless(`a ${unit!.dimension}`);
  }
}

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
