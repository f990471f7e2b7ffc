/** The weight of a figure that is a field, or that stands beside measured ones. */
import {
  FIELD_MEASURES,
  fieldLimit,
  type Fields,
  fieldsIn,
  fieldToEirpDbm,
  highestFields,
} from '../../engine';
import { isFieldLimit } from '../radio-table/field-tables';
import type { RadioEntry } from '../radio-table/read-entries';
import { isOfEmissions, LOAD, USUAL_RANGE_CM } from '../radio-table/read-fields';
import { convertOrLeast, type Unit, UNITS } from '../unit';
import { speaksOf } from '../vocabulary/labels';
import { says } from '../vocabulary/words';
import type { Worst } from './account';
import type { Mention } from './mentions';
import { asResult, harmless, type Open, powerWeight, toSum, type Weight } from './weights';

function withFields(entry: RadioEntry, own: Fields, more: Fields): RadioEntry {
  const isMore = FIELD_MEASURES.some(({ key }) => (more[key] ?? 0) > (own[key] ?? 0));
  return isMore ? { ...entry, evaluated: { fields: highestFields([own, more]) } } : entry;
}

/** Beside measured fields it may be one more reading. Beside any other row, it is exposure that the sum must reach. */
export function fieldWeight({ value, about }: Mention, unit: Unit): Weight {
  const isElectric = unit.dimension === 'E field';
  // A whole number of A/m is as likely a reading.
  if (isFieldLimit(value, unit) && (isElectric || !Number.isInteger(2 * value))) return asResult('a limit');
  if (speaksOf(about, 'otherLevel')) return harmless('the field of something else');
  if (isOfEmissions(unit) && isElectric)
    return powerWeight(
      fieldToEirpDbm(convertOrLeast(value, unit, UNITS.dBuVm), USUAL_RANGE_CM / 100),
      'eirp',
    );
  const { measure, key } = FIELD_MEASURES[isElectric ? 0 : 1];
  const field = convertOrLeast(value, unit, isElectric ? UNITS.Vm : UNITS.Am);
  const asSum = toSum(({ frequency }, { rules }) => {
    const ratio = field / (fieldLimit(rules, measure, frequency)?.value ?? NaN);
    return Math.abs(ratio - 1) < 0.02 ? 0 : ratio ** 2;
  });
  return {
    asks: 'is it a field that was measured near the device?',
    answers: ['unused'],
    how: 'If so, give it a row with its frequency. If not, put [unused] after its words.',
    worst: (entry, order, scales) => {
      const own = fieldsIn(entry);
      return own ? withFields(entry, own, { [key]: field }) : asSum(entry, order, scales);
    },
  };
}

const ANOTHER_READING: Open = {
  asks: 'is it another reading of the field, or a factor on the readings?',
  answers: ['unused'],
  how: 'If so, give it its unit, or type the corrected readings. If not, put [unused] after it.',
};

/** A bare number in a cell of its own may be one more reading of a field, or a factor on it. A load in per cent is none, and adds nothing. */
export function besideFields(mention: Mention, weight: Weight): Weight {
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
    return withFields(entry, fields, {
      eVM: isMore(UNITS.Vm, fields.eVM) ? value : undefined,
      hAM: isMore(UNITS.Am, fields.hAM) ? value : undefined,
    });
  };
  return { ...open, worst };
}
