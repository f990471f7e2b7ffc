/** What would clear a device that is not cleared. Each answer is checked by judging the device again. */
import { type Allowance, ALLOWANCES } from '../allowances';
import { MOBILE_DISTANCE_CM, nearFieldCm } from '../device/assessment';
import type { Device, RadioBand, RadioRow } from '../device/device';
import { SearchTooLarge } from '../device/plan';
import { allows } from '../limits';
import type { RouteId } from '../standards';
import { lowest, sum, toDb } from '../units';
import { type Clearance, type ClearanceConditions, clearDevice, densityDistanceCm } from './clear-device';
import type { Member } from './combination';
import { isCleared, type RatedRow } from './rate-row';

/** Finding a distance takes about 30 searches, so it is not tried on more modes and counts of radios than this. */
const MAX_RADIOS_TRIED = 2000;
const FARTHEST_CM = 1_000_000;
/** A cap, or a rule that rounds, can need this much more than the sum says. */
const MAX_FURTHER_DB = 40;

const isLarge = ({ rows }: Clearance): boolean => sum(rows.map(({ row }) => row.radios)) > MAX_RADIOS_TRIED;

function clearsWith(
  clearance: Clearance,
  change: Partial<ClearanceConditions>,
  device: Device = clearance.device,
): boolean {
  try {
    return isCleared(clearDevice(device, { ...clearance.conditions, ...change }).result);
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
  if (isLarge(clearance)) return undefined;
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

/** Its cap stays, and so does anything that was measured. */
function lowered(row: RadioRow, db: number): RadioRow {
  const { eirpDbm, conducted, statedPowerDbm } = row;
  return {
    ...row,
    eirpDbm: eirpDbm - db,
    conducted: conducted && { ...conducted, powerDbm: conducted.powerDbm - db },
    statedPowerDbm: statedPowerDbm === undefined ? undefined : statedPowerDbm - db,
  };
}

function clearsIfLowered(clearance: Clearance, db: number, only: RadioRow | undefined): boolean {
  const { device, conditions } = clearance;
  const rows = new Map(
    clearance.rows.map(({ row }) => [row, (only ?? row) === row ? lowered(row, db) : row]),
  );
  const inBand = (band: RadioBand): RadioBand => ({ ...band, rows: band.rows.map((row) => rows.get(row)!) });
  const inMember = (member: Member): Member => ({ ...member, bands: member.bands.map(inBand) });
  const combinations = conditions.combinations?.map((one) => ({
    ...one,
    members: one.members.map(inMember),
  }));
  return clearsWith(clearance, { combinations }, device.map(inBand));
}

/** How far, rounded up to 0.01 dB, every power must fall to clear the whole device; or the power of one row alone. */
export function backOffDb(clearance: Clearance, only?: RadioRow): number | undefined {
  const passes = (hundredths: number): boolean => clearsIfLowered(clearance, hundredths / 100, only);
  const likely = Math.max(Math.ceil(100 * toDb(clearance.worst.sum)), 1);
  const most = likely + 100 * MAX_FURTHER_DB;
  if (!Number.isSafeInteger(most)) return undefined;
  if (isLarge(clearance)) return passes(likely) ? likely / 100 : undefined;
  if (passes(likely) && !passes(likely - 1)) return likely / 100;
  return passes(most) ? leastPassing(0, most, passes) / 100 : undefined;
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
