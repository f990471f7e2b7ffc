/** The worst ordinary meaning of a figure that was not understood, by its unit and the words about it. */
import { toDb } from '../../engine';
import type { RadioEntry } from '../radio-table/read-entries';
import { convertOrLeast, UNITS } from '../unit';
import type { Kind } from '../vocabulary/kinds';
import { isLabelOf, isNumbering, speaksOf } from '../vocabulary/labels';
import { meaningsNamedBy } from '../vocabulary/meanings';
import { EXACT_REDUCTIONS, says, wordsBeyond } from '../vocabulary/words';
import { besideFields, fieldWeight } from './field-weights';
import type { Mention } from './mentions';
import {
  asResult,
  byDb,
  gainWeight,
  harmless,
  HOW_NEAR,
  limitOf,
  MORE_EXPOSURE,
  nearer,
  type Open,
  powerWeight,
  raised,
  times,
  toSum,
  type Weight,
  WEIGHTS,
  withPower,
} from './weights';
import { ROUNDING_DB } from '../radio-table/strongest';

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
    worst: (entry) => (isFrequency(entry) ? entry : withPower(entry, dbm)),
  };
}

/** The limits that a text quotes are round, as a result is not. */
const isRound = (value: number): boolean => /^[125]0*$|^0\.0*[125]$/.test(String(value));

/** Where a dish's near field ends is no distance from people. */
export const isBoundary = (words: string): boolean => /(near|far) (field|zone)|fresnel/.test(words);

const isOtherLength = (kind: Kind | undefined): boolean =>
  kind !== undefined && kind !== 'distance' && kind !== 'statedDistance';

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
    return Math.abs(shortDb) <= ROUNDING_DB ? entry : raised(entry, Math.max(db, shortDb));
  },
});

/** `hasFields` says that some row is judged by its measured fields. */
export const weightOf = (mention: Mention, hasFields = false): Weight =>
  hasFields ? besideFields(mention, ownWeight(mention)) : ownWeight(mention);

function ownWeight(mention: Mention): Weight {
  const { value, unit, about, counts } = mention;
  const kind = meaningsNamedBy(about, unit)[0]?.kind;
  const isOther = speaksOf(about, 'other', 'otherLevel');
  if (counts) return countsOthers(about) ? harmless('a count of something else') : countWeight(value);
  if (kind !== 'ratio' && isLimit(mention)) return asResult('a limit');
  if (kind === 'loss' && !says(about, 'otherLevel', 'more')) return lossWeight(mention);
  if (kind === 'duty') return notTaken('duty');
  if (kind === 'ratio' && !says(about, 'gain', 'otherLevel')) {
    const ratio = unit === UNITS.percent ? value / 100 : value;
    return ratio === 1 ? asResult('a limit') : { ...MORE_EXPOSURE, worst: toSum(() => ratio) };
  }
  if (kind === 'threshold' && says(about, 'threshold')) return asResult('a threshold');
  if (unit === UNITS.dB && isLabelOf(about, 'margin', 'safe')) return marginWeight(value);
  if (unit === UNITS.percent && isLabelOf(about, 'margin')) return asResult('a margin');

  if (!unit) return bareWeight(mention);
  switch (unit.dimension) {
    case 'level':
      if (speaksOf(about, 'otherLevel') || (/uncertain|accura/.test(about) && !says(about, 'more')))
        return harmless('a level of something else');
      return levelWeight(value);
    case 'gain':
      return speaksOf(wordsBeyond(about, 'gain').join(' '), 'otherLevel')
        ? harmless('the gain of something else')
        : gainWeight(convertOrLeast(value, unit, UNITS.dBi), about);
    case 'power':
      return isOther
        ? harmless('the power of something else')
        : powerWeight(convertOrLeast(value, unit, UNITS.dBm), about);
    case 'fraction':
      if (isOther || /uncertain|accura|^freq/.test(about)) return harmless('a share of something else');
      return {
        asks: 'is it added to the power?',
        answers: ['tolerance', 'duty', 'unused'],
        worst: times(1 + value / (unit === UNITS.percent ? 100 : 1)),
      };
    case 'distance':
      if (isOther || isBoundary(about) || isOtherLength(kind)) return harmless('a length');
      return {
        asks: HOW_NEAR,
        answers: ['distance', 'unused'],
        worst: nearer(convertOrLeast(value, unit, UNITS.cm)),
      };
    case 'density':
      if (isRound(value)) return asResult('a limit');
      return {
        ...MORE_EXPOSURE,
        worst: toSum((entry, scales) => convertOrLeast(value, unit, UNITS.mWcm2) / limitOf(entry, scales)),
      };
    case 'E field':
    case 'H field':
      return fieldWeight(mention, unit);
    default:
      return harmless(`a ${unit.dimension}`);
  }
}
