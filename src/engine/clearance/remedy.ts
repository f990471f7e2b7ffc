/** What would clear a device that is not cleared. Each answer is checked by judging the device again. */
import { type Allowance, ALLOWANCES } from '../allowances';
import { MOBILE_DISTANCE_CM, nearFieldCm } from '../device/assessment';
import { SearchTooLarge } from '../device/plan';
import { allows } from '../limits';
import type { RouteId } from '../standards';
import { fromDb, highest, isWithin, lowest, sum, toDb } from '../units';
import { type Clearance, type ClearanceConditions, clearDevice, densityDistanceCm } from './clear-device';
import { weigherOf } from './combination';
import { isCleared, type RatedRow } from './rate-row';

/** Finding a distance takes about 30 searches, so it is not tried on more modes and counts of radios than this. */
const MAX_REMEDY_SIZE = 2000;
const FARTHEST_CM = 1_000_000;

function clearsWith({ device, conditions }: Clearance, change: Partial<ClearanceConditions>): boolean {
  try {
    return isCleared(clearDevice(device, { ...conditions, ...change }).result);
  } catch (error) {
    if (error instanceof SearchTooLarge) return false;
    throw error;
  }
}

/** The least whole number above `low` that passes, given that `high` does. */
function leastPassing(low: number, high: number, passes: (value: number) => boolean): number {
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** A distance that clears the device once no row is nearer: in whole mm under 20 cm, and in whole cm from there. */
export function clearingDistanceCm(clearance: Clearance): number | undefined {
  const { rows } = clearance;
  const byDensityCm = densityDistanceCm(clearance);
  if (byDensityCm !== undefined) return byDensityCm;
  if (sum(rows.map(({ row }) => row.radios)) > MAX_REMEDY_SIZE) return undefined;
  const clearsAt = (atLeastCm: number): boolean => clearsWith(clearance, { atLeastCm });
  const nowCm = lowest(rows.map(({ distanceCm }) => distanceCm));
  const lastNearMm = 10 * MOBILE_DISTANCE_CM - 1;
  if (10 * nowCm < lastNearMm && clearsAt(lastNearMm / 10))
    return leastPassing(Math.floor(10 * nowCm), lastNearMm, (mm) => clearsAt(mm / 10)) / 10;
  for (let low = Math.max(Math.floor(nowCm), MOBILE_DISTANCE_CM - 1); low < FARTHEST_CM; low *= 2) {
    if (clearsAt(2 * low)) return leastPassing(low, 2 * low, clearsAt);
  }
  return undefined;
}

/** How far, rounded up to 0.01 dB, the rows must all back off for their shares to add to 1. None for a measured figure. */
export function backOffDb(terms: readonly { rated: RatedRow; eirpMw: number }[]): number | undefined {
  if (terms.some(({ rated }) => rated.row.evaluated)) return undefined;
  const weighed = terms.map(({ rated, eirpMw }) => ({ weigh: weigherOf(rated)!, eirpMw }));
  const sumAt = (hundredths: number): number =>
    sum(weighed.map(({ weigh, eirpMw }) => weigh(eirpMw * fromDb(-hundredths / 100))));
  const passes = (hundredths: number): boolean => isWithin(sumAt(hundredths), 1);
  // A rule that rounds can need a few dB more than its ratio says.
  const most = Math.ceil(100 * (highest([toDb(sumAt(0)), 0]) + 10));
  return Number.isSafeInteger(most) && passes(most) ? leastPassing(0, most, passes) / 100 : undefined;
}

const takes = (id: RouteId, { candidates }: RatedRow): boolean =>
  candidates.some(({ route }) => route.id === id);

/** Spares a search where an allowance has no row to act on. */
const MAY_HELP: Readonly<Record<Allowance, (rated: RatedRow) => boolean>> = {
  limb: (rated) => rated.row.isLimbWorn === true && takes('fcc-sar', rated),
  interpolation: (rated) => takes('ised-sar', rated),
  'far-field': ({ row, distanceCm }) => distanceCm < nearFieldCm(row),
};

/** The allowances that were not asked for, and would clear the device: one if that is enough, or else all that help. */
export function allowancesThatClear(clearance: Clearance): Allowance[] {
  const { rules } = clearance.conditions;
  const open = ALLOWANCES.filter((one) => !allows(rules, one) && clearance.rows.some(MAY_HELP[one]));
  const clears = (more: Allowance[]): boolean =>
    clearsWith(clearance, { rules: { ...rules, allowances: [...(rules.allowances ?? []), ...more] } });
  return [...open.map((one) => [one]), ...(open.length > 1 ? [open] : [])].find(clears) ?? [];
}
