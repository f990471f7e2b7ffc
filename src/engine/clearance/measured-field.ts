/** A row that is judged by its measured E and H. */
import type { Band } from '../band';
import type { Provenance } from '../checked';
import { MOBILE_DISTANCE_CM, isUnderSar } from '../device/assessment';
import { type Fields, fieldsIn, type RadioRow } from '../device/device';
import { findLimit, type Limit, type Rules } from '../limits';
import { routesOf } from '../standards/routes';
import { W_M2_PER_MW_CM2 } from '../units';
import type { Site, Threshold } from './route';

export const FIELD_MEASURES = [
  { measure: 'E', key: 'eVM', unit: 'V/m' },
  { measure: 'H', key: 'hAM', unit: 'A/m' },
] as const;

export const IMPEDANCE_OHM = 120 * Math.PI;
/** Below this, a source near the body is judged by its fields. From it up, that takes SAR. */
export const FIELDS_UP_TO_MHZ = 30;

/** A charger needs no inquiry to the FCC if, among other things, its fields are under half the limit. */
export const CHARGER_CONDITION: Provenance = {
  clause: 'KDB 680106 D01 v03r01, section 5',
  checked: 'corroborated',
};
/** That guidance is for chargers below this. */
export const CHARGERS_UP_TO_MHZ = 1;

/** Where a standard limits only power density, the field of a plane wave at that limit. */
export function fieldLimit(rules: Rules, measure: 'E' | 'H', band: Band): Limit | undefined {
  const own = findLimit(rules, measure, band);
  const density = own ? undefined : findLimit(rules, 'S', band);
  if (!density) return own;
  const eVM = Math.sqrt(IMPEDANCE_OHM * W_M2_PER_MW_CM2 * density.value);
  return { ...density, value: measure === 'E' ? eVM : eVM / IMPEDANCE_OHM };
}

/** Whether a field clears the row only from 20 cm. */
export const needsSarNear = (row: RadioRow, rules: Rules): boolean =>
  row.frequency.highMhz > FIELDS_UP_TO_MHZ && isUnderSar(row, rules);

export const needsStimulation = ({ frequency }: RadioRow, { standard }: Rules): boolean =>
  frequency.lowMhz < (routesOf(standard).stimulationBelowMhz ?? 0);

export const highestFields = (all: readonly Fields[]): Fields =>
  Object.fromEntries(
    FIELD_MEASURES.flatMap(({ key }) => {
      const values = all.flatMap((fields) => fields[key] ?? []);
      return values.length > 0 ? [[key, values.reduce((a, b) => Math.max(a, b))]] : [];
    }),
  );

/** The field that is nearer its limit. The ratio is not squared: filings print it so, and within the limit that is the higher. */
export function measuredField({ row, rules, distanceCm }: Site): Threshold | undefined {
  if (distanceCm < MOBILE_DISTANCE_CM && needsSarNear(row, rules)) return undefined;
  const rated: { value: number; limit: Limit; unit: string }[] = [];
  for (const { measure, key, unit } of FIELD_MEASURES) {
    const value = fieldsIn(row)?.[key];
    if (value === undefined) continue;
    const limit = fieldLimit(rules, measure, row.frequency);
    if (!limit) return undefined;
    rated.push({ value, limit, unit });
  }
  const [top] = rated.sort((a, b) => b.value / b.limit.value - a.value / a.limit.value);
  if (!top) return undefined;
  return {
    frequencyMhz: top.limit.atMhz,
    limit: top.limit.value,
    unit: top.unit,
    sources: rated.map(({ limit }) => limit.segment),
    valueOf: () => top.value,
  };
}
