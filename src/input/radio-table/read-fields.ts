/** A row's E and H: measured where people may be, or a field strength at a test site's range, which gives its EIRP. */
import {
  type Band,
  FIELD_MEASURES,
  type Fields,
  FIELDS_UP_TO_MHZ,
  fieldToEirpDbm,
  fromDb,
  groupBy,
  highest,
  IMPEDANCE_OHM,
  isNonEmpty,
  lowest,
  mapNonEmpty,
  type NonEmpty,
} from '../../engine';
import { mentionsIn, separationsCm } from '../account/mentions';
import { isUnused } from '../cell';
import { unlessRefused } from '../grid/unanswered';
import { isWords } from '../header-row';
import { FIELD, MEASURED_FIELDS, RADIOS, SEPARATION, TOLERANCE } from '../quantities';
import { frequencyInName } from '../read-band';
import { readQuantity } from '../read-quantity';
import { oncePer } from '../remember';
import { parseTyped } from '../typed';
import { isFieldUnit, type Unit, UNITS } from '../unit';
import type { Role } from '../vocabulary/kinds';
import { ownFrequency } from './row-band';
import type { Level } from './strongest';
import { type Column, faultIn, type Field, fieldsOf, labelOf, readField, type TableRow } from './table-row';

/** From this far, a field was measured on a test site and not where people are. */
export const LEAST_RANGE_CM = 100;
export const USUAL_RANGE_CM = 300;

/** What a charger is driving while it is measured. */
export const LOAD = /\bload|batter|charg|\bsoc\b|负载|電量|电量|負荷/;

/** The units of an emission test. */
export const isOfEmissions = (unit: Unit | undefined): boolean =>
  unit === UNITS.dBuVm || unit === UNITS.uVm || unit === UNITS.mVm || unit === UNITS.dBuAm;

interface FieldCell extends Field {
  readonly unit: Unit;
}

export interface RowFields {
  readonly columns: NonEmpty<Column>;
  readonly hasPower: boolean;
  readonly measured?: Fields;
  /** Each field strength, as the EIRP that gives it. */
  readonly eirps?: readonly Level[];
  /** Where they were measured, if the row or its header says. */
  readonly atCm?: number;
}

function unitOf({ row, column, value }: Field): Unit {
  const typed = typeof value === 'string' ? unlessRefused(() => parseTyped(value))?.amount.unit : undefined;
  const unit = typed ?? column.unit;
  if (isFieldUnit(unit)) return unit;
  if (!unit && column.role === 'field' && rangeIn(row, column)) return UNITS.dBuVm;
  throw faultIn(
    row,
    column,
    column.unitProblem ?? 'give the unit of the field, such as V/m, A/m, µT or dBµV/m.',
  );
}

const distancesIn = (row: TableRow): number[] =>
  [...(row.columns.distance ?? []), ...(row.columns.statedDistance ?? [])].flatMap(({ index, unit }) =>
    row.values[index] === 0
      ? []
      : (unlessRefused(() => readQuantity(row.values[index] ?? null, SEPARATION, unit)) ?? []),
  );

/** A distance of a few mm is to the body, and no test site's. */
const rangeIn = (row: TableRow, { atDistanceCm }: Column): number | undefined =>
  [atDistanceCm ?? highest(distancesIn(row))].find((cm) => cm >= LEAST_RANGE_CM);

/** As in "Top, 20 cm". */
const lengthsInText = ({ values }: TableRow): number[] =>
  values.flatMap((value) => (isWords(value) ? separationsCm(mentionsIn(value)) : []));

/** Excel may send a blank power as 0. */
const sends = (row: TableRow, ...roles: Role[]): boolean =>
  roles.some((role) => fieldsOf(row, role).some(({ value }) => value !== 0 || !row.zeroMayBeBlank));

export const axisOf = ({ column }: Pick<Field, 'column'>): string | undefined =>
  /(?:^|[^a-z])[ehb]?[ _-]?([xyz])(?:[^a-z]|$)/i.exec(column.text)?.[1]?.toLowerCase();

/** The highest reading, or the resultant of a probe's axes if that is more. */
function resultant(cells: readonly FieldCell[], measure: 'E' | 'H'): number {
  const topOf = (some: readonly FieldCell[]): number =>
    highest(some.map((cell) => readField(cell, MEASURED_FIELDS[measure], cell.unit)));
  return Math.max(topOf(cells), Math.hypot(...groupBy(cells.filter(axisOf), axisOf).map(topOf)));
}

function measuredIn(cells: readonly FieldCell[], factor = 1): Fields {
  return Object.fromEntries(
    FIELD_MEASURES.flatMap(({ measure, key }) => {
      const own = cells.filter(({ unit }) => unit.dimension === `${measure} field`);
      return own.length > 0 ? [[key, factor * resultant(own, measure)]] : [];
    }),
  );
}

/** With no power to act on, a tolerance, an added gain or a count acts on the fields, which may add in phase. */
function factorOn(row: TableRow): number {
  const addedDb = (role: Role): number =>
    highest([0, ...fieldsOf(row, role).map((field) => readField(field, TOLERANCE, UNITS.dB))]);
  const count = (role: Role): number =>
    highest([1, ...fieldsOf(row, role).map((field) => readField(field, RADIOS))]);
  return fromDb((addedDb('tolerance') + addedDb('arrayGain')) / 2) * count('chains') * count('radios');
}

/** An E and an H in this ratio were worked out from one power density. */
const isPlaneWave = ({ eVM = NaN, hAM = NaN }: Fields): boolean =>
  Math.abs(eVM / hAM / IMPEDANCE_OHM - 1) < 0.1;

const bandOf = (row: TableRow): Band | undefined =>
  unlessRefused(() => ownFrequency(row)) ??
  frequencyInName(labelOf(row, 'band') ?? labelOf(row, 'mode') ?? '') ??
  row.title?.frequency;

/** Beside a power, fields are usually worked out from it. A coil's are not. */
function areMeasuredBesidePower(row: TableRow, cells: readonly Field[]): boolean {
  if (cells.some(({ column }) => /^evaluated/.test(column.name))) return true;
  if (row.columns.density || row.columns.safeDistance) return false;
  if ((bandOf(row)?.highMhz ?? Infinity) > FIELDS_UP_TO_MHZ) return false;
  const known = unlessRefused(() => cells.map((cell) => ({ ...cell, unit: unitOf(cell) })));
  if (!known || known.some(({ unit }) => isOfEmissions(unit))) return false;
  const fields = measuredIn(known);
  return !sends(row, 'gain', 'eirp', 'erp') || (fields.hAM !== undefined && !isPlaneWave(fields));
}

/** It is in the unit of an emission test, and its header gives no distance. */
const isUnplacedEmission = ({ column, unit }: FieldCell): boolean =>
  isOfEmissions(unit) && column.atDistanceCm === undefined;

/** Many steps ask this of one row. */
const readFieldsOnce = oncePer((row: TableRow): RowFields | undefined => {
  const typed = [...fieldsOf(row, 'field'), ...fieldsOf(row, 'magneticField')];
  const hasPower = sends(row, 'power', 'eirp', 'erp');
  if (!isNonEmpty(typed) || (hasPower && !areMeasuredBesidePower(row, typed))) return undefined;
  const cells = mapNonEmpty(typed, (cell): FieldCell => ({ ...cell, unit: unitOf(cell) }));
  const columns = mapNonEmpty(cells, ({ column }) => column);
  const isAtRange = (cell: FieldCell): boolean =>
    cell.unit.dimension === 'E field' &&
    !/^evaluated/.test(cell.column.name) &&
    (rangeIn(row, cell.column) !== undefined || isUnplacedEmission(cell));
  if (!hasPower && cells.every(isAtRange)) {
    const eirps = cells.map((cell): Level => {
      const rangeCm = rangeIn(row, cell.column) ?? USUAL_RANGE_CM;
      const dbm = fieldToEirpDbm(readField(cell, FIELD, cell.unit), rangeCm / 100);
      return { header: cell.column, dbm, mayBeBlank: false };
    });
    return { columns, hasPower, eirps, atCm: columns.map((column) => rangeIn(row, column)).find(Boolean) };
  }
  const stated = cells.flatMap((cell) =>
    isUnplacedEmission(cell)
      ? (rangeIn(row, cell.column) ?? USUAL_RANGE_CM)
      : (cell.column.atDistanceCm ?? distancesIn(row)),
  );
  if (stated.length === 0) stated.push(...lengthsInText(row));
  return {
    columns,
    hasPower,
    measured: measuredIn(cells, hasPower ? 1 : factorOn(row)),
    atCm: stated.length > 0 ? lowest(stated) : undefined,
  };
});

/** Undefined where the row has no field, or one that is only its result. */
export const readFields = (row: TableRow): RowFields | undefined =>
  (row.columns.field ?? row.columns.magneticField) && readFieldsOnce(row);

/** The probe's position and the load, which tell a source's rows apart. */
export function conditionOf({ table, values }: TableRow): string {
  return table.columns
    .filter(({ role, name, index }) => (role === 'body' || LOAD.test(name)) && !isUnused(values[index]))
    .map(({ role, index, unit }) => {
      const value = values[index];
      if (typeof value !== 'number') return typeof value === 'string' ? value.trim().slice(0, 40) : '';
      return role === 'body' ? `position ${value}` : `load ${value}${unit ? ` ${unit.symbol}` : ''}`;
    })
    .join(', ');
}
