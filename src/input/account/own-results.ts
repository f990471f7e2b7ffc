/** The sheet's own results check ours: where it prints more exposure than we find, we have missed something. */
import {
  type Device,
  DIPOLE_GAIN_DBI,
  exclusiveSets,
  fromDb,
  highest,
  lowest,
  STANDARDS,
  sum,
  toDb,
} from '../../engine';
import type { CellValue } from '../cell';
import type { Column } from '../grid/grid';
import { unlessRefused } from '../grid/unanswered';
import { isTimeAveraged } from '../header-meaning';
import { takeNumeral } from '../numeral';
import type { RadioEntry } from '../radio-table/read-entries';
import { readFields } from '../radio-table/read-fields';
import type { TableRow } from '../radio-table/table-row';
import { tidy } from '../text';
import { parseTyped } from '../typed';
import { convertOrLeast, type Unit, UNITS } from '../unit';
import { splitAnswer } from '../vocabulary/answers';
import { isPower, type Role } from '../vocabulary/kinds';
import type { Account, Scales } from './account';
import type { Numbered } from './alternatives';
import { byDb, limitOf, MORE_EXPOSURE, peakEirpDbm, raised, toSum } from './weights';

export const CHECKING_ROLES: readonly Role[] = [
  'density',
  'ratio',
  'margin',
  'safeDistance',
  'field',
  'magneticField',
];

/** Labs take π for 3.14 and round each step. */
const SLACK_DB = 0.12;
const USUAL_CM = 20;
/** E² ÷ this is the power density in mW/cm². */
const IMPEDANCE = 3770;
/** A sheet's results may be against any of these limits, whichever it is now assessed under. */
const USUAL_RULES = STANDARDS.filter(({ id }) => /^(FCC|ISED|EU)$/.test(id)).flatMap((standard) =>
  (['general', 'occupational'] as const).map((population) => ({ rules: { standard, population } })),
);

interface Printed {
  readonly value: number;
  /** What one unit of its last digit is worth. */
  readonly step: number;
  readonly unit?: Unit;
}

function printedIn(cell: CellValue | undefined, { unit }: Column): Printed | undefined {
  if (typeof cell === 'number') return { value: cell, step: takeNumeral(String(Math.abs(cell)))!.step, unit };
  const typed = typeof cell === 'string' ? unlessRefused(() => parseTyped(tidy(cell))) : undefined;
  return typed && !typed.side ? { ...typed.amount, unit: typed.amount.unit ?? unit } : undefined;
}

const inUnit = (value: number, unit: Unit | undefined, to: Unit): number =>
  unit?.dimension === to.dimension ? convertOrLeast(value, unit, to) : value;

const figuresUnder = (row: TableRow, role: Role, to: Unit): number[] =>
  (row.columns[role] ?? []).flatMap((column) => {
    const printed = printedIn(row.values[column.index], column);
    return printed && printed.value > 0 ? inUnit(printed.value, printed.unit, to) : [];
  });

/** The mean EIRP, with any reflection, that a result stands for at a distance and against a limit. */
function impliedMw(
  role: Role,
  value: number,
  unit: Unit | undefined,
  distanceCm: number,
  limitMwCm2: number,
): number {
  const sphereCm2 = 4 * Math.PI * distanceCm ** 2;
  if (role === 'density') return inUnit(value, unit, UNITS.mWcm2) * sphereCm2;
  if (role === 'field')
    return (fromDb(inUnit(value, unit ?? UNITS.Vm, UNITS.dBuVm) - 120) / IMPEDANCE) * sphereCm2;
  if (role === 'magneticField')
    return fromDb(inUnit(value, unit ?? UNITS.Am, UNITS.dBuAm) - 120) * (IMPEDANCE / 100) * sphereCm2;
  if (role === 'ratio') return (unit === UNITS.percent ? value / 100 : value) * limitMwCm2 * sphereCm2;
  if (role === 'margin') return fromDb(-value) * limitMwCm2 * sphereCm2;
  return 4 * Math.PI * inUnit(value, unit, UNITS.cm) ** 2 * limitMwCm2;
}

const meanMw = (entry: RadioEntry): number =>
  fromDb(Math.min(peakEirpDbm(entry), entry.capDbm ?? Infinity)) *
  (entry.duty ?? 1) *
  (entry.reflection ?? 1);

/** How far above ours a printed result is, in dB, once its rounding is allowed for. 0 where the two agree. */
function excessDb(
  { role }: Column,
  { value, step, unit }: Printed,
  entry: RadioEntry,
  distanceCm: number,
  limit: number,
): number {
  // A safe distance is rounded up.
  const ends = [value - (role === 'safeDistance' ? step : step / 2), value + step / 2].map((end) =>
    toDb(
      impliedMw(role, role === 'margin' ? end : Math.max(end, 0), unit, distanceCm, limit) / meanMw(entry),
    ),
  );
  if (lowest(ends) <= SLACK_DB && highest(ends) >= -SLACK_DB) return 0;
  return toDb(impliedMw(role, value, unit, distanceCm, limit) / meanMw(entry));
}

/** Undefined for a cell that says nothing of the row's exposure. */
function resultIn(row: TableRow, column: Column, entry: RadioEntry): Printed | undefined {
  const printed = printedIn(row.values[column.index], column);
  if (!printed || printed.value === 0 || meanMw(entry) === 0 || entry.evaluated) return undefined;
  if (readFields(row)?.columns.includes(column)) return undefined;
  const { role } = column;
  const isLimit = (rules: Pick<Scales, 'rules'>): boolean =>
    Math.abs(inUnit(printed.value, printed.unit, UNITS.mWcm2) / limitOf(entry, rules) - 1) < 0.01;
  if (role === 'density' && column.by === 'unit' && USUAL_RULES.some(isLimit)) return undefined;
  // No distance is given as less than 20 cm, and a ratio of 1 is its limit.
  if (role === 'safeDistance' && Math.abs(inUnit(printed.value, printed.unit, UNITS.cm) - USUAL_CM) < 0.4)
    return undefined;
  return role === 'margin' && (printed.unit !== UNITS.dB || row.columns.threshold) ? undefined : printed;
}

export interface Checked {
  /** The rows' results that agree with ours, and those that do not. */
  readonly agree: number;
  readonly differ: number;
}

/** A stated EIRP checks the power and the gain beside it, and was itself used if it is the higher. */
function checkEirps(row: TableRow, entry: RadioEntry, count: (isSame: boolean) => void): void {
  if (!row.columns.power || !row.columns.gain) return;
  for (const column of [...(row.columns.eirp ?? []), ...(row.columns.erp ?? [])]) {
    const printed = printedIn(row.values[column.index], column);
    if (!printed || printed.value === 0) continue;
    const dbm = (value: number): number =>
      inUnit(value, printed.unit, UNITS.dBm) + (column.role === 'erp' ? DIPOLE_GAIN_DBI : 0);
    const oursDbm = peakEirpDbm(entry) + (isTimeAveraged(column) ? toDb(entry.duty ?? 1) : 0);
    const isNear = (own: number): boolean =>
      dbm(printed.value - printed.step / 2) - SLACK_DB <= own &&
      own <= dbm(printed.value + printed.step / 2) + SLACK_DB;
    count(entry.totalEirpDbm === undefined && (isNear(oursDbm) || isNear(oursDbm + toDb(entry.duty ?? 1))));
  }
}

/** `statedCm` are the distances that the text around the table gives. */
export function checkResults(
  all: readonly Numbered[],
  statedCm: readonly number[],
  account: Account,
): Checked {
  const checked = { agree: 0, differ: 0 };
  const count = (isSame: boolean): void => void checked[isSame ? 'agree' : 'differ']++;
  const doubtful = new Map<Column, Map<number, (scales: Scales) => number>>();
  for (const { row, entry, order } of all) {
    checkEirps(row, entry, count);
    for (const role of CHECKING_ROLES)
      for (const column of row.columns[role] ?? []) {
        const printed = resultIn(row, column, entry);
        if (!printed) continue;
        const own = column.atDistanceCm
          ? [column.atDistanceCm]
          : [...figuresUnder(row, 'distance', UNITS.cm), ...figuresUnder(row, 'statedDistance', UNITS.cm)];
        const distances = own.length > 0 ? own : statedCm;
        const limits = figuresUnder(row, 'limit', UNITS.mWcm2);
        const units = printed.unit
          ? [printed.unit]
          : role === 'density'
            ? [UNITS.mWcm2, UNITS.Wm2]
            : role === 'safeDistance'
              ? [UNITS.cm, UNITS.m]
              : [undefined];
        const agreesAgainst = (limit: number): boolean =>
          (distances.length > 0 ? distances : [USUAL_CM]).some((cm) =>
            units.some((unit) => excessDb(column, { ...printed, unit }, entry, cm, limit) === 0),
          );
        const agrees =
          limits.some(agreesAgainst) || USUAL_RULES.some((rules) => agreesAgainst(limitOf(entry, rules)));
        count(agrees);
        // Results at a distance that the sheet does not state agree only if the device is assessed at that one.
        if (agrees && (distances.length > 0 || role === 'safeDistance')) continue;
        const statedLimit = limits.length === 1 && row.columns.limit?.[0].unit ? limits[0] : undefined;
        const byRow = doubtful.get(column) ?? new Map();
        doubtful.set(
          column,
          byRow.set(order, (scales: Scales) => {
            const atCm = distances[0] ?? scales.distanceCm;
            const limit = statedLimit ?? limitOf(entry, scales);
            const overDb = agrees && atCm <= USUAL_CM ? 0 : excessDb(column, printed, entry, atCm, limit);
            // A margin that is not ours to the limit may be one that the design allows for, and is still to add.
            return role === 'margin' && !agrees && overDb !== 0 ? Math.max(overDb, printed.value) : overDb;
          }),
        );
      }
  }
  for (const [{ spot, text }, byRow] of doubtful)
    account.ask({
      ...MORE_EXPOSURE,
      spot,
      text,
      worst: (entry, order, scales) => raised(entry, byRow.get(order)?.(scales) ?? 0),
    });
  return checked;
}

/** A total that is more than its rows come to as we add them shows that some of them add where we took turns. */
export function checkTotal(
  total: TableRow,
  rows: readonly TableRow[],
  device: Device,
  account: Account,
): void {
  const label = total.values.find((value) => typeof value === 'string' && value !== '');
  if (splitAnswer(String(label)).role) return;
  const oursOf = (figureOf: (order: number) => number): number =>
    sum(
      exclusiveSets(device).map((bands) =>
        highest(
          bands
            .flatMap((band) => band.rows)
            .map(
              ({ order, otherAntennas = [] }) =>
                figureOf(order) + sum(otherAntennas.map((some) => highest(some.map(figureOf)))),
            ),
        ),
      ),
    );
  for (const column of Object.values(total.columns).flat()) {
    const printed = printedIn(total.values[column.index], column);
    if (!printed || printed.value === 0) continue;
    const isLevel = isPower(column.role);
    const linear = (value: number, unit: Unit | undefined): number =>
      isLevel ? fromDb(inUnit(value, unit, UNITS.dBm)) : unit === UNITS.percent ? value / 100 : value;
    const spot = total.spotOf(
      Object.values(total.columns)
        .flat()
        .find(({ index }) => total.values[index] === label) ?? column,
    );
    const doubt = { ...MORE_EXPOSURE, spot, text: `${label} ${printed.value}` };
    if (isLevel || column.role === 'density' || column.role === 'ratio') {
      const ours = oursOf((order) => {
        const { columns, values } = rows[order]!;
        const one = columns === total.columns ? printedIn(values[column.index], column) : undefined;
        return one ? linear(one.value + one.step / 2, one.unit) : 0;
      });
      const byTotalDb = toDb(linear(printed.value - printed.step / 2, printed.unit) / ours);
      if (ours > 0 && byTotalDb > SLACK_DB)
        account.ask({
          ...doubt,
          asks: 'it is more than its rows come to as they were read. Do more of them transmit at once?',
          how: 'If so, give each radio its own name in a Transmitter column. If not, put [unused] after it.',
          worst: byDb(byTotalDb),
        });
      if (ours > 0 || isLevel) continue;
    }
    if (/ratio/i.test(String(label)) || column.role === 'ratio')
      account.ask({ ...doubt, worst: toSum(() => linear(printed.value, printed.unit)) });
  }
}
