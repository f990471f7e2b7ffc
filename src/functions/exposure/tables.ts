/** The layouts of the EXPOSURE functions. Workbooks refer to their cells by position, so these never change. */
import {
  type Clearance,
  type CombinationSum,
  conductedDbm,
  describeRules,
  maxGains,
  mwToDbm,
  sum,
} from '../../engine';
import type { Result } from '../declaration';
import type { Exposure, Result as Verdict, WeighedClearance } from './answer';
import { labelOf } from './notes';
import { notesCell } from './questions';
import { fenced } from './warnings';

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
  readonly result: Verdict;
  readonly maxGainDbi: number | null;
}

export function exposureLines({ clearance, resultOf }: WeighedClearance): ExposureLine[] {
  const gains = maxGains(clearance);
  return clearance.rows.map(({ band, row, distanceCm, powerMw, eirpMw, rating }, index) => ({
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
    result: resultOf(index),
    maxGainDbi: gains[index]?.gainDbi ?? null,
  }));
}

export const exposureTableRows = (weighed: WeighedClearance): Result[][] => [
  EXPOSURE_TABLE_HEADER,
  ...exposureLines(weighed).map((line) =>
    (Object.values(line) as (Result | null)[]).map((value) => value ?? ''),
  ),
];

export const describeTerms = ({ terms }: CombinationSum): string =>
  terms.map(({ rated, radios }) => `${labelOf(rated)}${radios > 1 ? ` × ${radios}` : ''}`).join(' + ');

/** Undefined where no row has a route, so that an empty sum is not read as no exposure. */
export const sumOfRatios = ({ worst }: Clearance): number | undefined =>
  worst.terms.length > 0 ? worst.sum : undefined;

export function exposureSummaryRows(exposure: Exposure): Result[][] {
  const { clearance, result, manualDistanceCm, advice, warnings, notes } = exposure;
  const values = [
    describeRules(clearance.rules),
    result,
    sumOfRatios(clearance),
    describeTerms(clearance.worst),
    manualDistanceCm,
    notesCell(exposure, [...advice, ...fenced(warnings), ...notes.slice(advice.length + warnings.length)]),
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
/** A report of 1.1.0 knows no OPEN QUESTION, and would say "complies" beside it. It stops when a sum has another label. */
const BLOCKED_SUM_LABEL = `${SUM_LABEL} (open question)`;

/** A set of alternatives that adds nothing still has its line, so that the lines keep their places as the figures change. */
export const exposureSumRows = ({ sums }: Clearance, isBlocked = false): Result[][] => [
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
    [
      name,
      isBlocked ? BLOCKED_SUM_LABEL : SUM_LABEL,
      '',
      sum(terms.map(({ radios }) => radios)),
      '',
      '',
      '',
      terms.length > 0 ? total : '',
    ],
  ]),
];
