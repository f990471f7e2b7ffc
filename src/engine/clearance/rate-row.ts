/** One row on its own: the routes open to it, and the one that it takes. */
import { MOBILE_DISTANCE_CM } from '../device/assessment';
import type { Weigh } from '../device/band-plans';
import { fieldsIn, type RadioBand, type RadioRow } from '../device/device';
import { eFieldVM } from '../far-field';
import { findLimit, type Rules } from '../limits';
import type { RouteId } from '../standards';
import { routesOf } from '../standards/routes';
import { dbmToMw, fromDb, isWithin, mwToDbm } from '../units';
import { needsStimulation } from './measured-field';
import type { Route, Site, Threshold } from './route';
import { ROUTES } from './routes';

export const METHODS = ['auto', 'exemption', 'kdb-d01'] as const;
export type Method = (typeof METHODS)[number];

/** Worst first. */
export const RESULTS = ['FAIL', 'EVALUATION REQUIRED', 'EXEMPT', 'PASS'] as const;
export type ExposureResult = (typeof RESULTS)[number];

export const isCleared = (result: ExposureResult): boolean => result === 'PASS' || result === 'EXEMPT';

/** A row under one route, on all its radios. */
export interface Rating {
  readonly route: Route;
  readonly threshold: Threshold;
  readonly value: number;
  /** The value over the threshold's limit. */
  readonly ratio: number;
  /** What it adds to a sum. It is the ratio, unless the threshold has `inSums` and the ratio is within 1. */
  readonly share: number;
}

export interface RatedRow extends Site {
  readonly band: RadioBand;
  /** Time-averaged totals, after any back-off to the cap. With no conducted power given, it is the EIRP. */
  readonly powerMw: number;
  readonly eirpMw: number;
  /** Every route that is open to it and reaches it. */
  readonly candidates: readonly Rating[];
  /** The candidate with the lowest ratio. Undefined if the row has no route. */
  readonly rating: Rating | undefined;
  /** Of the row alone. */
  readonly result: ExposureResult;
}

/** The method that a standard can follow: one that it lacks falls back to "auto". */
export function methodUnder({ standard }: Rules, method: Method): Method {
  const { far, olderNear } = routesOf(standard);
  return (method === 'exemption' && far.length === 0) || (method === 'kdb-d01' && !olderNear)
    ? 'auto'
    : method;
}

/** The routes open to a site, in tiers: a tier counts only if no route before it reaches the row. */
export function routeTiers({ row, rules, distanceCm }: Site, method: Method): (readonly RouteId[])[] {
  if (fieldsIn(row)) return [['field']];
  // An evaluated ratio may be that of the fields, which a SAR cannot be.
  if (needsStimulation(row, rules) && !(row.evaluated && 'ratio' in row.evaluated)) return [];
  if (row.evaluated) return [['evaluated']];
  const { near, olderNear = near, far, implant = [] } = routesOf(rules.standard);
  if (row.isImplant) return row.lacksGain ? [] : [implant];
  const isNear = distanceCm < MOBILE_DISTANCE_CM;
  if (row.lacksGain) return isNear && methodUnder(rules, method) === 'kdb-d01' ? [['kdb']] : [];
  switch (methodUnder(rules, method)) {
    case 'auto':
      return isNear ? [near] : [['density'], far];
    case 'exemption':
      return [isNear ? near.filter((id) => id !== 'density') : far];
    case 'kdb-d01':
      return [isNear ? olderNear : ['density']];
  }
}

/** The conducted power of one radio, with chains and tolerance, if the table gives it. */
export const conductedDbm = (row: RadioRow): number | undefined =>
  row.conducted?.powerDbm ?? row.statedPowerDbm;

function powerPerEirp(row: RadioRow): number {
  const powerDbm = conductedDbm(row);
  return powerDbm === undefined ? 1 : fromDb(powerDbm - row.eirpDbm);
}

export const averageEirpMw = (row: RadioRow, radios: number): number =>
  Math.min(radios * dbmToMw(row.eirpDbm), dbmToMw(row.capDbm)) * row.duty;

/** What a row adds to a sum at any EIRP. Its conducted power keeps in step. */
export function shareWeigher(row: RadioRow, { valueOf, limit, inSums }: Threshold): Weigh {
  const perEirp = powerPerEirp(row);
  return (eirpMw) => {
    const ratio = valueOf(perEirp * eirpMw, eirpMw) / limit;
    return inSums && isWithin(ratio, 1) ? inSums.shareOf(perEirp * eirpMw, eirpMw) : ratio;
  };
}

function resultOf(rating: Rating | undefined): ExposureResult {
  if (!rating) return 'EVALUATION REQUIRED';
  if (isWithin(rating.ratio, 1)) return rating.route.isExemption ? 'EXEMPT' : 'PASS';
  return rating.route.isExemption ? 'EVALUATION REQUIRED' : 'FAIL';
}

export function rateRow(band: RadioBand, site: Site, tiers: readonly (readonly RouteId[])[]): RatedRow {
  const { row, rules, distanceCm } = site;
  const eirpMw = averageEirpMw(row, row.radios);
  const powerMw = powerPerEirp(row) * eirpMw;
  const candidates: Rating[] = [];
  let rating: Rating | undefined;
  for (const tier of tiers) {
    if (rating) break;
    for (const id of tier) {
      const route = ROUTES[id];
      const threshold = route.thresholdAt(site);
      if (!threshold) continue;
      const value = threshold.valueOf(powerMw, eirpMw);
      const ratio = value / threshold.limit;
      const share = threshold.inSums ? shareWeigher(row, threshold)(eirpMw) : ratio;
      const candidate = { route, threshold, value, ratio, share };
      candidates.push(candidate);
      if (!rating || ratio < rating.ratio) rating = candidate;
    }
  }
  return { band, row, rules, distanceCm, powerMw, eirpMw, candidates, rating, result: resultOf(rating) };
}

export interface FieldStrength {
  readonly valueVM: number;
  readonly limitVM: number;
}

/** A power density as an E field, under a standard whose reports show one. The verdict rests on the density. */
export function fieldOf({ row, rules, distanceCm, eirpMw, rating }: RatedRow): FieldStrength | undefined {
  if (rating?.route.id !== 'density' || !routesOf(rules.standard).showsField) return undefined;
  const limit = findLimit(rules, 'E', row.frequency);
  return limit && { valueVM: eFieldVM(mwToDbm(eirpMw), distanceCm, row.reflection), limitVM: limit.value };
}
