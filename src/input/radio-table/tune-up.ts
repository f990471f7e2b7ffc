/** A row's several powers, such as measured, target and tune-up, and the tolerance that goes with them. */
import { highest, lowest, toDb } from '../../engine';
import {
  chainOf,
  includesTolerance,
  isMeasured,
  isNominal,
  isSmallBeside,
  isTopOfTuneUp,
  isTotal,
  isTuneUp,
  mayBeIncrement,
} from '../header-meaning';
import { POWER, TOLERANCE } from '../quantities';
import { tidy } from '../text';
import { UNITS } from '../unit';
import { readLevel } from './spectral';
import { type Level, ROUNDING_DB } from './strongest';
import { type Field, fieldsOf, readField, Remarks, type TableRow } from './table-row';

const isIncrement = ({ value }: Pick<Field, 'value'>): boolean =>
  typeof value === 'string' && tidy(value).startsWith('±');
const isWholePower = ({ value }: Pick<Field, 'value'>): boolean =>
  typeof value === 'string' && /\d ?±|dbm|w$/i.test(tidy(value));

export const levelOf = (field: Field, dbm: number): Level => ({
  header: field.column,
  dbm,
  mayBeBlank: field.value === 0,
});

/** A power that the maker declares, as against one that was measured. */
const isDeclared = ({ header, mayBeBlank }: Level): boolean =>
  !mayBeBlank && (isNominal(header) || isTuneUp(header));

export function readIncrement(field: Field): number {
  // A cell that shows 20% holds 0.2.
  if (field.column.unit === UNITS.percent && typeof field.value === 'number' && field.value > 0)
    return toDb(1 + (field.value < 1 ? field.value : field.value / 100));
  const value = isIncrement(field) ? tidy(String(field.value)).slice(1) : field.value;
  return readField(
    { ...field, value },
    TOLERANCE,
    field.column.unit === UNITS.dBm ? UNITS.dB : field.column.unit,
  );
}

/** Labs put both increments and whole powers under "tolerance" and "tune-up", so the cell decides where it can. */
export function powersAndTolerance(
  row: TableRow,
  remarks: Remarks,
  hasNoPower: boolean,
): { powers: Level[]; toleranceDb?: number } {
  const powerFields = hasNoPower ? [] : fieldsOf(row, 'power');
  const toleranceFields = fieldsOf(row, 'tolerance');
  // The usual row, which a large table has thousands of.
  const [only] = powerFields;
  if (only && powerFields.length === 1 && toleranceFields.length === 0 && !isIncrement(only))
    return { powers: [levelOf(only, readLevel(only, POWER))] };

  const wholes = [
    ...powerFields.filter((field) => !isIncrement(field)),
    ...toleranceFields
      .filter(isWholePower)
      .map((field) => ({ ...field, column: { ...field.column, unit: undefined } })),
  ].map((field) => ({ field, level: levelOf(field, readLevel(field, POWER)) }));
  const topDbm = highest(wholes.map(({ level }) => level.dbm));
  const small = wholes
    .filter(({ field }) => isSmallBeside(field.column, field.value, topDbm))
    .map(({ field }) => field);
  if (small.length > 0) remarks.add('A tune-up below the power was taken as dB to add', row.name);
  else if (wholes.some(({ field }) => mayBeIncrement(field.column, field.value)) && wholes.length > 1)
    remarks.add(
      'A small tune-up was taken as a whole power (to add it, head the column "Tolerance (dB)")',
      row.name,
    );
  const increments = [
    ...powerFields.filter(isIncrement),
    ...toleranceFields.filter((field) => !isWholePower(field)),
    ...small,
  ];
  const toleranceDb = increments.length > 0 ? highest(increments.map(readIncrement)) : undefined;

  // A tune-up column that is just the target plus the tolerance would count the tolerance twice.
  const levels = wholes.filter(({ field }) => !small.includes(field)).map(({ level }) => level);
  const restatesTarget = ({ header, dbm }: Level): boolean =>
    isTuneUp(header) &&
    levels.some(
      (other) =>
        isNominal(other.header) && Math.abs(other.dbm + (toleranceDb ?? NaN) - dbm) < ROUNDING_DB / 2,
    );
  // So would the top of the tune-up range. With no other power to tell by, only plain words are trusted.
  const holdsTolerance = ({ header }: Level): boolean =>
    includesTolerance(header) ||
    (isTopOfTuneUp(header) && levels.some((other) => !isTopOfTuneUp(other.header)));
  const powers = levels.filter((level) => !restatesTarget(level));
  if (!toleranceDb) return { powers, toleranceDb };
  // The tolerance is on the target. Over several chains, a target may be for each or for all, so there it is added to both.
  const hasTarget =
    powers.some((level) => isDeclared(level) && !holdsTolerance(level)) &&
    !powers.some(({ header }) => chainOf(header) ?? isTotal(header));
  const isSpared = (level: Level): boolean =>
    holdsTolerance(level) || (hasTarget && isMeasured(level.header));
  if (powers.some(isSpared))
    remarks.add(
      powers.some(holdsTolerance)
        ? 'The maximum tune-up power already holds the tolerance, so it was not added again'
        : 'The tolerance was added to the target, and not to the measured power',
      row.name,
    );
  return {
    powers: powers.map((level) => (isSpared(level) ? { ...level, dbm: level.dbm - toleranceDb } : level)),
    toleranceDb,
  };
}

/** How far the row's highest power is above the one that it was tested at, where it gives both. That is the lowest that is not a declared one. */
export function tuneUpAboveMeasuredDb(row: TableRow): number | undefined {
  const fields = fieldsOf(row, 'power').filter((field) => !isIncrement(field));
  if (fields.some(({ column }) => chainOf(column) ?? /frame|time|source/.test(column.name))) return undefined;
  const tested = fields.filter(({ column }) => !isNominal(column) && !isTuneUp(column));
  const { powers, toleranceDb = 0 } = powersAndTolerance(row, new Remarks(), false);
  if (tested.length === 0 || powers.length < 2) return undefined;
  const testedDbm = lowest(tested.map((field) => readLevel(field, POWER)));
  return Math.max(highest(powers.map(({ dbm }) => dbm)) + toleranceDb - testedDbm, 0);
}
