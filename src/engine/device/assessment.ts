import { describeProvenance, isConfirmed } from '../checked';
import { marginDb, reactiveNearFieldCm, sphereCm2 } from '../far-field';
import { allows, limitFor, type Rules } from '../limits';
import { routesOf } from '../standards/routes';
import { FLOAT_SLACK, highest, isWithin, sum } from '../units';
import type { Device, RadioRow } from './device';
import { type WorstCase, worstCase } from './worst-case';

/** Nearer than this, a device is portable: 47 CFR 2.1093. */
export const MOBILE_DISTANCE_CM = 20;

export type Verdict = 'PASS' | 'FAIL' | 'NOT APPLICABLE';

export interface Assessment {
  readonly rules: Rules;
  readonly distanceCm: number;
  readonly worstCase: WorstCase;
  readonly densityMwCm2: number;
  readonly ratio: number;
  readonly marginDb: number;
  /** None while a row is inside λ/2π, which is a condition of the method and not a safe distance. */
  readonly manualDistanceCm: number | undefined;
  readonly verdict: Verdict;
  /** Rows that power density cannot clear at this distance, by reason. */
  readonly portableRows: readonly RadioRow[];
  readonly nearFieldRows: readonly RadioRow[];
  /** Rows nearer than 20 cm that it does judge. */
  readonly closeRows: readonly RadioRow[];
  /** A warning for each limit in use that has not been confirmed against its standard. */
  readonly unconfirmed: readonly string[];
}

export const nearFieldCm = (row: RadioRow): number => reactiveNearFieldCm(row.frequency.lowMhz);

export const isUnderSar = (row: RadioRow, { standard }: Rules): boolean =>
  row.frequency.lowMhz <= routesOf(standard).sarUpToMhz;

/** The nearest that power density can clear the row. */
export const nearestClearableCm = (row: RadioRow, rules: Rules): number =>
  Math.max(nearFieldCm(row), isUnderSar(row, rules) ? MOBILE_DISTANCE_CM : 0);

/** The whole cm from which power density judges all the rows. */
export const leastManualCm = (rows: readonly RadioRow[], rules: Rules): number =>
  Math.ceil(highest([MOBILE_DISTANCE_CM, ...(allows(rules, 'far-field') ? [] : rows.map(nearFieldCm))]));

const ratioAt = (worst: WorstCase, distanceCm: number): number => (worst.distanceCm / distanceCm) ** 2;

/** The worst case among the rows that power density can clear at a distance. */
export function worstClearable(
  device: Device,
  distanceCm: number,
  rules: Rules,
  maxRadios = Infinity,
): WorstCase {
  const clearable = device.map((band) => ({
    ...band,
    rows: band.rows.filter((row) => distanceCm >= nearestClearableCm(row, rules)),
  }));
  return worstCase(clearable, rules, maxRadios);
}

export function assess(device: Device, distanceCm: number, rules: Rules, maxRadios = Infinity): Assessment {
  const worst = worstCase(device, rules, maxRadios);
  const ratio = ratioAt(worst, distanceCm);
  const rows = device.flatMap((band) => band.rows);
  const segments = new Set(rows.map((row) => limitFor(rules, 'S', row.frequency).segment));
  const clearsAll = rows.every((row) => distanceCm >= nearestClearableCm(row, rules));
  const judged = clearsAll ? worst : worstClearable(device, distanceCm, rules, maxRadios);
  // A quarter of the slack on the distance is half of it on the ratio, so the manual's distance always passes.
  const neededCm = Math.max(
    worst.distanceCm * (1 - FLOAT_SLACK / 4),
    MOBILE_DISTANCE_CM,
    highest(rows.map(nearFieldCm)),
  );
  const nearFieldRows = rows.filter((row) => distanceCm < nearFieldCm(row));
  const nearRows = distanceCm < MOBILE_DISTANCE_CM ? rows : [];
  return {
    rules,
    distanceCm,
    worstCase: worst,
    densityMwCm2:
      sum(worst.choices.map((choice) => choice.areaCm2 * choice.limitMwCm2)) / sphereCm2(distanceCm),
    ratio,
    marginDb: marginDb(ratio),
    manualDistanceCm: nearFieldRows.length > 0 ? undefined : Math.ceil(neededCm),
    verdict: !isWithin(ratioAt(judged, distanceCm), 1) ? 'FAIL' : clearsAll ? 'PASS' : 'NOT APPLICABLE',
    portableRows: nearRows.filter((row) => isUnderSar(row, rules)),
    nearFieldRows,
    closeRows: nearRows.filter((row) => distanceCm >= nearestClearableCm(row, rules)),
    unconfirmed: [
      ...new Set([...segments].filter((segment) => !isConfirmed(segment.checked)).map(describeProvenance)),
    ],
  };
}
