/** The layouts of the spilled tables. Workbooks refer to their cells by position, so these never change. */
import {
  type Assessment,
  describeRules,
  type Device,
  eirpTable,
  MOBILE_DISTANCE_CM,
  mwToDbm,
  type RadioRow,
  routesOf,
  sphereRadiusCm,
  type WorstCase,
} from '../engine';
import { listOf } from '../input/cell';
import type { Outcome, Result } from './declaration';
import { densityUsedNear } from './exposure/notes';
import { notesCell, type WeighedAssessment } from './exposure/questions';

export const EIRP_TABLE_HEADER = [
  'Band',
  'Mode',
  'Radios',
  'Correction (dB)',
  'Power per radio (dBm)',
  'Gain (dBi)',
  'Total EIRP (dBm)',
  'Note',
];
export const WORST_CASE_HEADER = [
  'Band',
  'Mode',
  'Radios',
  'EIRP (dBm)',
  'EIRP (mW)',
  'Limit (mW/cm²)',
  'Distance (cm)',
];
export const HIGHEST_NOTE = 'highest in band';

export const SUMMARY_LABELS = {
  standard: 'Standard',
  radios: 'Radios active',
  eirpDbm: 'Total EIRP (dBm)',
  eirpMw: 'Total EIRP (mW)',
  density: 'Power density (mW/cm²)',
  ratio: 'Ratio to limit',
  margin: 'Margin (dB)',
  minDistance: 'Minimum distance (cm)',
  manualDistance: 'Distance for the manual (cm)',
  result: 'Result',
  notes: 'Notes',
} as const;

export type SummaryKey = keyof typeof SUMMARY_LABELS;
export const SUMMARY_KEYS = Object.keys(SUMMARY_LABELS) as SummaryKey[];

export const eirpTableRows = (device: Device): Result[][] => [
  EIRP_TABLE_HEADER,
  ...eirpTable(device).map(({ band, row, radios, correctionDb, backOffDb, eirpDbm, highestInBand }) => [
    band.name,
    row.mode,
    radios,
    correctionDb,
    row.conducted ? row.conducted.powerDbm - backOffDb : '',
    row.conducted?.gainDbi ?? '',
    eirpDbm,
    [highestInBand && HIGHEST_NOTE, backOffDb > 0 && 'capped'].filter(Boolean).join(', '),
  ]),
];

export const worstCaseRows = (worst: WorstCase): Result[][] => [
  WORST_CASE_HEADER,
  ...worst.choices.map(({ band, row, radios, eirpMw, limitMwCm2, areaCm2 }) => [
    band.name,
    row.mode,
    radios,
    mwToDbm(eirpMw),
    eirpMw,
    limitMwCm2,
    sphereRadiusCm(areaCm2),
  ]),
  ['Total', '', worst.radios, mwToDbm(worst.eirpMw), worst.eirpMw, '', worst.distanceCm],
];

const namesOf = (rows: readonly RadioRow[]): string => listOf(rows.map((row) => row.name));

const cannotClear = (rows: readonly RadioRow[], reason: string): string[] =>
  rows.length === 0 ? [] : [`Power density cannot clear ${namesOf(rows)}: ${reason}`];

/** What qualifies the verdict, most important first. */
export function assessmentNotes(assessment: Assessment): string[] {
  const { portableRows, nearFieldRows, closeRows, unconfirmed, rules } = assessment;
  const { sarUpToMhz, exemptionFunction, densityWarning } = routesOf(rules.standard);
  const advice = exemptionFunction
    ? `Try an exemption, with RF.EXPOSURE_SUMMARY or ${exemptionFunction}, or a SAR test.`
    : 'It needs a SAR test.';
  return [
    ...cannotClear(
      portableRows,
      `nearer than ${MOBILE_DISTANCE_CM} cm at or below ${sarUpToMhz / 1000} GHz, SAR applies. ${advice}`,
    ),
    ...cannotClear(
      nearFieldRows,
      'the distance is inside λ/2π. Measure E and H and compare them with RF.FIELD_LIMIT.',
    ),
    ...(densityWarning && closeRows.length > 0
      ? [`${densityUsedNear(namesOf(closeRows))} ${densityWarning}`]
      : []),
    ...unconfirmed.map((warning) => `${rules.standard.id} ${warning}`),
  ];
}

/** An error and not a blank: exhibits saved by 1.0.0 take MAX() of this cell, and would print "at least 0 cm". */
const NO_DISTANCE: Outcome = { error: '#N/A', message: 'There is none while a row is inside λ/2π.' };

export function summaryRows(weighed: WeighedAssessment, tableNotes: readonly string[]): Outcome[][] {
  const { assessment, result } = weighed;
  const { worstCase: worst } = assessment;
  const values: Record<SummaryKey, Outcome> = {
    standard: describeRules(assessment.rules),
    radios: worst.radios,
    eirpDbm: mwToDbm(worst.eirpMw),
    eirpMw: worst.eirpMw,
    density: assessment.densityMwCm2,
    ratio: assessment.ratio,
    margin: assessment.marginDb,
    minDistance: worst.distanceCm,
    manualDistance: assessment.manualDistanceCm ?? NO_DISTANCE,
    result,
    notes: notesCell(weighed, [...assessmentNotes(assessment), ...tableNotes]),
  };
  return SUMMARY_KEYS.map((key) => [SUMMARY_LABELS[key], values[key]]);
}
