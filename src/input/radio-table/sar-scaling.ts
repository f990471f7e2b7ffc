/** A SAR is measured at one power, and must be reported at the highest. */
import { fromDb, highest, sum } from '../../engine';
import { GAIN, RADIOS } from '../quantities';
import { hasAnswer } from '../vocabulary/answers';
import type { Role } from '../vocabulary/kinds';
import { type Column, type Field, fieldsOf, readField, type TableRow } from './table-row';
import { readIncrement, tuneUpAboveMeasuredDb } from './tune-up';

export const isScaledSar = ({ name }: Column): boolean =>
  /report|\bscaled|evaluated/.test(name) && !/\b(not|before)\b/.test(name);

export const isScalingFactor = ({ role, name, unit, by }: Column): boolean =>
  role === 'ignored' && !unit && !by && /\bscal\w+ factor|^scaling$/.test(name);

export const isDutyFactor = (column: Column): boolean =>
  isScalingFactor(column) && /duty|crest/.test(column.name);

/** By the row's powers or its own factor, whichever is more, and by any factor for its duty. Undefined if it gives neither. */
export function sarScaling(row: TableRow): number | undefined {
  const factorsOf = (isOfDuty: boolean): number[] =>
    row.table.columns
      .filter((column) => isScalingFactor(column) && isDutyFactor(column) === isOfDuty)
      .map(({ index }) => Number(String(row.values[index]).replace(',', '.')))
      .filter((factor) => factor >= 1);
  const aboveDb = tuneUpAboveMeasuredDb(row);
  const ofPower = [...factorsOf(false), ...(aboveDb === undefined ? [] : [fromDb(aboveDb)])];
  const ofDuty = factorsOf(true);
  return ofPower.length + ofDuty.length > 0 ? highest([1, ...ofPower]) * highest([1, ...ofDuty]) : undefined;
}

/** With no power to act on, what the user has said is added to it acts on a measured figure. */
export function answeredFactor(row: TableRow): number {
  const answered = (role: Role): Field[] =>
    fieldsOf(row, role).filter(({ column }) => column.by === 'answer');
  // One that was only stated beside the table is a question, and one beside two powers has scaled the SAR already.
  const tolerances =
    tuneUpAboveMeasuredDb(row) === undefined
      ? answered('tolerance').filter(({ column }) => hasAnswer(column.text))
      : [];
  const levelsDb = [
    ...tolerances.map(readIncrement),
    ...answered('arrayGain').map((field) => Math.max(readField(field, GAIN), 0)),
  ];
  const counts = [...answered('chains'), ...answered('radios')].filter(({ column }) =>
    hasAnswer(column.text),
  );
  return counts.reduce((factor, field) => factor * readField(field, RADIOS), fromDb(sum(levelsDb)));
}
