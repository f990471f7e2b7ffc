/** The layouts of the EXPOSURE functions. Workbooks refer to their cells by position, so these never change. */
import {
  type Clearance,
  type CombinationSum,
  conductedDbm,
  describeRules,
  maxGains,
  mwToDbm,
  type RatedRow,
  sum,
} from '../../engine';
import type { Result } from '../declaration';
import type { Exposure } from './answer';
import { labelOf } from './notes';

export const EXPOSURE_TABLE_HEADER = [
  'Band',
  'Mode',
  'Frequency (MHz)',
  'Power (dBm)',
  'EIRP (dBm)',
  'Distance (cm)',
  'Route',
  'Value',
  'Limit',
  'Unit',
  'Ratio',
  'Result',
  'Maximum gain (dBi)',
];

export const EXPOSURE_SUMMARY_LABELS = [
  'Standard',
  'Result',
  'Sum of ratios',
  'Worst combination',
  'Distance for the manual (cm)',
  'Notes',
];

export const NO_ROUTE = 'None';

/** A line of EXPOSURE_TABLE. What cannot be known is null. */
export interface ExposureLine {
  readonly band: string;
  readonly mode: string;
  readonly frequencyMhz: number;
  readonly powerDbm: number | null;
  readonly eirpDbm: number | null;
  readonly distanceCm: number;
  readonly route: string;
  readonly value: number | null;
  readonly limit: number | null;
  readonly unit: string;
  readonly ratio: number | null;
  readonly result: RatedRow['result'];
  readonly maxGainDbi: number | null;
}

export function exposureLines(clearance: Clearance): ExposureLine[] {
  const gains = maxGains(clearance);
  return clearance.rows.map(({ band, row, distanceCm, powerMw, eirpMw, rating, result }, index) => ({
    band: band.name,
    mode: row.mode,
    frequencyMhz: rating?.threshold.frequencyMhz ?? row.frequency.lowMhz,
    powerDbm: conductedDbm(row) === undefined ? null : mwToDbm(powerMw),
    eirpDbm: eirpMw > 0 && !row.lacksGain ? mwToDbm(eirpMw) : null,
    distanceCm,
    route: rating?.route.name ?? NO_ROUTE,
    value: rating?.value ?? null,
    limit: rating?.threshold.limit ?? null,
    unit: rating?.threshold.unit ?? '',
    ratio: rating?.ratio ?? null,
    result,
    maxGainDbi: gains[index]?.gainDbi ?? null,
  }));
}

export const exposureTableRows = (clearance: Clearance): Result[][] => [
  EXPOSURE_TABLE_HEADER,
  ...exposureLines(clearance).map((line) =>
    (Object.values(line) as (Result | null)[]).map((value) => value ?? ''),
  ),
];

export const describeTerms = ({ terms }: CombinationSum): string =>
  terms.map(({ rated, radios }) => `${labelOf(rated)}${radios > 1 ? ` × ${radios}` : ''}`).join(' + ');

/** Undefined where no row has a route, so that an empty sum is not read as no exposure. */
export const sumOfRatios = ({ worst }: Clearance): number | undefined =>
  worst.terms.length > 0 ? worst.sum : undefined;

export function exposureSummaryRows({ clearance, manualDistanceCm, notes }: Exposure): Result[][] {
  const values = [
    describeRules(clearance.rules),
    clearance.result,
    sumOfRatios(clearance),
    describeTerms(clearance.worst),
    manualDistanceCm,
    notes.join(' '),
  ];
  return EXPOSURE_SUMMARY_LABELS.map((label, index) => [label, values[index] ?? '']);
}

export const EXPOSURE_SUMS_HEADER = [
  'Combination',
  'Alternatives',
  'Worst row',
  'Radios',
  'Value',
  'Limit',
  'Unit',
  'Term',
];
export const SUM_LABEL = 'Sum';

/** A set of alternatives that adds nothing still has its line, so that the lines keep their places as the figures change. */
export const exposureSumRows = ({ sums }: Clearance): Result[][] => [
  EXPOSURE_SUMS_HEADER,
  ...sums.flatMap(({ combination: { name, members }, terms, sum: total }) => [
    ...members.flatMap((member) => {
      // A name that is given twice has each of its terms twice running, and a line for each time.
      const times = members.filter((other) => other === member).length;
      const own = terms.filter((term) => term.member === member).filter((_, index) => index % times === 0);
      return own.length === 0
        ? [[name, member.name, NO_ROUTE, 0, '', '', '', '']]
        : own.map(({ rated, radios, eirpMw, share }) => {
            const { valueOf, limit, unit } = rated.rating!.threshold;
            const value = valueOf((rated.powerMw * eirpMw) / rated.eirpMw, eirpMw);
            return [name, member.name, labelOf(rated), radios, value, limit, unit, share];
          });
    }),
    [name, SUM_LABEL, '', sum(terms.map(({ radios }) => radios)), '', '', '', terms.length > 0 ? total : ''],
  ]),
];
