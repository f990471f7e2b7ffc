/** A whole device under one standard: each row's route, each combination's sum, and the result. */
import type { Provenance } from '../checked';
import { leastManualCm, MOBILE_DISTANCE_CM } from '../device/assessment';
import type { Device, RadioRow } from '../device/device';
import { clearlyExceeds } from '../device/plan';
import { NotApplicableError } from '../errors';
import type { Rules } from '../limits';
import type { RouteId } from '../standards';
import { routesOf } from '../standards/routes';
import { FLOAT_SLACK, highest, isWithin } from '../units';
import {
  type Combination,
  type CombinationSum,
  impliedCombination,
  type RatedRows,
  searchOver,
  worstSums,
} from './combination';
import {
  type ExposureResult,
  isCleared,
  type Method,
  methodUnder,
  type RatedRow,
  rateRow,
  routeTiers,
} from './rate-row';

export interface ClearanceConditions {
  readonly rules: Rules;
  /** For every row that has no distance of its own. */
  readonly distanceCm: number;
  readonly method?: Method;
  readonly maxRadios?: number;
  /** Between them they hold every row. By default, the one that the device's bands imply. */
  readonly combinations?: readonly Combination[];
  /** For asking what would clear the device: no row is nearer than this. */
  readonly atLeastCm?: number;
}

export interface Clearance {
  readonly device: Device;
  readonly conditions: ClearanceConditions;
  /** Those asked for, unless the standard holds this sum to the general population's limits. */
  readonly rules: Rules;
  /** In the table's order. */
  readonly rows: readonly RatedRow[];
  readonly sums: readonly CombinationSum[];
  /** The highest of `sums`. */
  readonly worst: CombinationSum;
  readonly result: ExposureResult;
}

export const byRow = (rows: readonly RatedRow[]): RatedRows =>
  new Map(rows.map((rated) => [rated.row, rated]));

export const isExempting = ({ rating }: RatedRow): boolean => rating?.route.isExemption ?? false;

function rateRows(device: Device, conditions: ClearanceConditions, rules: Rules, only?: RouteId): RatedRow[] {
  const { distanceCm, atLeastCm = 0, method = 'auto' } = conditions;
  return device
    .flatMap((band) =>
      band.rows.map((row) => {
        const site = { row, rules, distanceCm: Math.max(row.distanceCm ?? distanceCm, atLeastCm) };
        return rateRow(band, site, only ? [[only]] : routeTiers(site, method));
      }),
    )
    .sort((a, b) => a.row.order - b.row.order);
}

function judge(
  device: Device,
  conditions: ClearanceConditions,
  rules: Rules,
  rows: readonly RatedRow[],
): Clearance {
  const { combinations = [impliedCombination(device)], maxRadios = Infinity } = conditions;
  const rated = byRow(rows);
  const sumsOf = (counts?: (row: RatedRow) => boolean): CombinationSum[] =>
    worstSums(combinations, rated, searchOver(rated, maxRadios, counts));
  const sums = sumsOf();
  const worst = sums.reduce((held, next) => (clearlyExceeds(next.sum, held.sum) ? next : held));
  const isOver = !isWithin(worst.sum, 1);
  const hasExemption = rows.some(isExempting);
  const fails =
    isOver && (!hasExemption || sumsOf((row) => !isExempting(row)).some(({ sum }) => !isWithin(sum, 1)));
  const needsEvaluation = isOver || rows.some(({ rating }) => !rating);
  const result = fails ? 'FAIL' : needsEvaluation ? 'EVALUATION REQUIRED' : hasExemption ? 'EXEMPT' : 'PASS';
  return { device, conditions, rules, rows, sums, worst, result };
}

/** The older method has no whole-device route, but an implant has no other. */
export const wholeRouteOf = (
  rows: readonly RadioRow[],
  rules: Rules,
  method: Method = 'auto',
): RouteId | undefined =>
  methodUnder(rules, method) === 'kdb-d01' && !rows.some(({ isImplant }) => isImplant)
    ? undefined
    : routesOf(rules.standard).wholeDevice;

/** The device by its standard's whole-device route, if it qualifies. Several sources must add to strictly less than the limit. */
function asWholeDevice({ device, conditions, rules, rows, result }: Clearance): Clearance | undefined {
  const route = wholeRouteOf(
    rows.map(({ row }) => row),
    rules,
    conditions.method,
  );
  const isFarDensity = ({ rating, distanceCm }: RatedRow): boolean =>
    rating?.route.id === 'density' && distanceCm >= MOBILE_DISTANCE_CM;
  if (!route) return undefined;
  if (rows.some(({ row }) => row.evaluated) || rows.every(isFarDensity)) return undefined;
  if (result === 'FAIL' && rows.some(isFarDensity)) return undefined;
  const whole = judge(device, conditions, rules, rateRows(device, conditions, rules, route));
  const isBelow = ({ terms, sum }: CombinationSum): boolean =>
    clearlyExceeds(1, sum) || (terms.length === 1 && terms[0]?.radios === 1);
  if (whole.result === 'EXEMPT') return whole.sums.every(isBelow) ? whole : undefined;
  // With no other route to show, it says how far over an implant is.
  return whole.rows.every(({ row, rating }) => row.isImplant && rating) ? whole : undefined;
}

export function clearDevice(device: Device, conditions: ClearanceConditions): Clearance {
  let { rules } = conditions;
  if (rules.standard.tables[rules.population].length === 0)
    throw new NotApplicableError(`${rules.standard.id} sets no ${rules.population} limits. Use "general".`);
  let rows = rateRows(device, conditions, rules);
  if (rules.population !== 'general' && routesOf(rules.standard).sumsAreGeneral && rows.some(isExempting)) {
    rules = { ...rules, population: 'general' };
    rows = rateRows(device, conditions, rules);
  }
  const byRows = judge(device, conditions, rules, rows);
  const whole = asWholeDevice(byRows);
  return whole && (!isCleared(byRows.result) || whole.worst.sum < byRows.worst.sum) ? whole : byRows;
}

/** Where the sum falls to 1, rounded up to a whole cm, if power density judges every row and at one distance. */
export function densityDistanceCm({ rows, worst }: Clearance): number | undefined {
  const { distanceCm } = rows[0]!;
  if (rows.some((rated) => rated.rating?.route.id !== 'density' || rated.distanceCm !== distanceCm))
    return undefined;
  // A quarter of the slack on the distance is half of it on the ratio, so this distance always passes.
  return Math.ceil(distanceCm * Math.sqrt(worst.sum) * (1 - FLOAT_SLACK / 4));
}

/** A distance at which the device is cleared: the least from 20 cm that power density allows, or else the one declared. */
export function manualDistanceCm(clearance: Clearance): number | undefined {
  const { rows, result, conditions, rules } = clearance;
  const declaredCm = highest(rows.map(({ distanceCm }) => distanceCm));
  const neededCm = declaredCm === conditions.distanceCm ? densityDistanceCm(clearance) : undefined;
  if (isCleared(result) && (neededCm === undefined || declaredCm < MOBILE_DISTANCE_CM)) return declaredCm;
  if (neededCm === undefined) return undefined;
  return Math.max(
    neededCm,
    leastManualCm(
      rows.map(({ row }) => row),
      rules,
    ),
  );
}

/** Whether an exempt source enters a sum with another source. */
export const addsExemptSources = ({ sums }: Clearance): boolean =>
  sums.some(({ terms }) =>
    terms.some(({ rated, radios }) => isExempting(rated) && (terms.length > 1 || radios > 1)),
  );

/** The clauses and tables that the result rests on, each once. */
export function sourcesUsed(clearance: Clearance): Provenance[] {
  const { rows, rules } = clearance;
  const adds = addsExemptSources(clearance);
  const used = new Set<Provenance>();
  for (const { rating } of rows) {
    rating?.threshold.sources.forEach((source) => used.add(source));
    if (adds) rating?.threshold.inSums?.sources.forEach((source) => used.add(source));
  }
  const { sumRule } = routesOf(rules.standard);
  if (adds && sumRule && !rows.some(({ rating }) => rating?.route.id === 'kdb')) used.add(sumRule);
  return [
    ...new Map([...used].map(({ clause, checked }) => [clause + checked, { clause, checked }])).values(),
  ];
}
