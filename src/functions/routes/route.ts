/** What a route is beside its engine code. The functions, the report, the audit and the reviewer copy all take it from here. */
import {
  DIPOLE_GAIN_DBI,
  type NonEmpty,
  type RadioRow,
  type RouteId,
  ROUTES,
  type Rules,
  type Threshold,
} from '../../engine';
import type { Declaration } from '../declaration';
import { type Formula, type PlainBand, type PlainLimit, type PlainSteps, within } from '../plain';

/** A source where it is judged. Powers are time-averaged totals, in mW. */
export interface PlainSource {
  readonly band: PlainBand;
  readonly mm: Formula;
  readonly power: Formula;
  readonly eirp: Formula;
}

/** The same for a row of a radio table, whose band is fixed. */
export interface PlainSite extends PlainSource {
  readonly row: RadioRow;
  readonly rules: Rules;
  readonly cm: Formula;
}

/** A route, as plain formulas and in words. */
export interface PlainForm {
  /** Where a route has several forms, the unit of the engine's threshold tells which one it took. */
  readonly unit?: string;
  /** What it compares with what, for a report. */
  readonly equation: (unit: string, hasReflection: boolean) => string;
  /** Whether the distance is one that the route reaches. Left out if any is. */
  readonly reaches?: (site: PlainSite) => Formula;
  readonly limit: (site: PlainSite, steps: PlainSteps) => PlainLimit;
  readonly value: (site: PlainSite) => Formula;
  /** What a row within its limit adds to a sum, if that is not its ratio. */
  readonly share?: (site: PlainSite, limit: Formula) => Formula;
  /** The EIRP at which the row adds `room` to a sum. Left out where the EIRP plays no part. */
  readonly eirpAt?: (site: PlainSite, limit: Formula, room: Formula) => Formula;
}

/** A threshold in mW that a lab may print for the route, and the words by which the audit knows it. */
export type PrintedThreshold = {
  readonly name: string;
  /** It is only tried on a sheet that has these words; or only under a label that has those of `label`. */
  readonly topic?: RegExp;
  readonly label?: RegExp;
  /** It is not tried where the label has these words, unless that is in a sentence. */
  readonly notFor?: RegExp;
  /** It is the higher threshold of these, which counts only on a sheet that speaks of them. */
  readonly isFor?: 'limbs' | 'workers';
  /** How seldom labs use it. */
  readonly rarity?: 'variant' | 'rareVariant';
  /** It only explains a printed figure, and is no unprinted step towards another. */
  readonly isLastStep?: true;
} & (
  | { readonly mw: number }
  | {
      readonly of: Declaration;
      readonly inputs: readonly ('frequency' | 'distance')[];
      /** Its further arguments. */
      readonly then?: readonly (string | number | boolean)[];
    }
);

export interface PlainRoute {
  /** At most one reaches a row. */
  readonly forms: NonEmpty<PlainForm>;
  readonly printed?: readonly PrintedThreshold[];
}

/** Between them, these take a row into the reach of every form. */
const TRIAL_DISTANCES_CM = [1e6, 10, 0.5];

/** The engine's threshold for a row by one form, at some distance. Undefined if the form does not cover the row. */
export const thresholdOf = (
  id: RouteId,
  { row, rules }: Pick<PlainSite, 'row' | 'rules'>,
  form?: PlainForm,
): Threshold | undefined =>
  TRIAL_DISTANCES_CM.map((distanceCm) => ROUTES[id].thresholdAt({ row, rules, distanceCm })).find(
    (threshold) => threshold && (form?.unit ?? threshold.unit) === threshold.unit,
  );

/** For a row that a route covers, where its threshold is the same at every distance. */
export const flatThreshold = (id: RouteId, site: PlainSite): Threshold => thresholdOf(id, site)!;

export const flatLimit = (id: RouteId, site: PlainSite): PlainLimit => ({
  frequency: site.band.low,
  limit: String(flatThreshold(id, site).limit),
});

/** What the row adds to a sum by this form, whose limit is in a cell. */
export function plainShare(
  form: PlainForm,
  site: PlainSite,
  limit: Formula,
  value = `(${form.value(site)})`,
): Formula {
  const ratio = `${value}/${limit}`;
  return form.share ? `IF(${within(ratio)},${form.share(site, limit)},${ratio})` : ratio;
}

export const ERP_IN_WORDS = `ERP is the EIRP less ${DIPOLE_GAIN_DBI} dB`;
const DIPOLE = `10^(${DIPOLE_GAIN_DBI}/10)`;

export const erp = ({ eirp }: PlainSource): Formula => `${eirp}/${DIPOLE}`;
export const powerOrEirp = ({ power, eirp }: PlainSource): Formula => `MAX(${power},${eirp})`;
export const asEirp: PlainForm['eirpAt'] = (_, limit, room) => `${room}*${limit}`;
export const asErp: PlainForm['eirpAt'] = (_, limit, room) => `${room}*${limit}*${DIPOLE}`;

/** The words of a sheet that works to the FCC's exemptions of 2021, or to Canada's. */
export const FCC_2021 = /\bp ?th\b|1\.1307|\bd04\b|sar.based|mpe.based|erp|exempt/i;
export const RSS_102 = /rss|\bised|\bic\b|canad/i;
