/** Clearing a whole device, by whichever route the rules give each row. */
import { InputError, type Population, type Standard } from '../../engine';
import { orUnanswered, type Unanswered, unlessRefused } from '../../input/grid/unanswered';
import { type AntennaList, type RadioTable, readRadioTable } from '../../input/radio-table';
import { readAntennaRange } from '../../input/radio-table/antenna-list';
import { type Approach, readApproach } from '../../input/choices';
import { SEPARATION } from '../../input/quantities';
import { readTogether, type Together } from '../../input/together';
import { fixed, number, type TableArgument } from '../argument';
import { type Declaration, tableFunction } from '../declaration';
import { type ExposureConditions, exposureOf, weighTable } from '../exposure/answer';
import { ANTENNA_TABLE_HEADER, antennaLines, antennaRows } from '../exposure/antennas';
import {
  EXPOSURE_SUMS_HEADER,
  EXPOSURE_TABLE_HEADER,
  exposureSummaryRows,
  exposureSumRows,
  exposureTableRows,
} from '../exposure/tables';
import { readingRows, TABLE_READING_HEADER } from '../exposure/reading';
import { population, standard } from './arguments';
import { maxRadios, table } from './assessment';

const distance = number(
  'distance',
  SEPARATION,
  'Distance from the body in cm, or text such as "5 mm". A row’s own Distance overrides it.',
);
const method = fixed({
  name: 'method',
  description:
    '"auto" (default), "exemption" or "kdb-d01", then any allowance: "limb", "interpolation" or "far-field". Such as "auto, limb".',
  optional: true,
  read: readApproach,
});
const together: TableArgument<Together | undefined> = {
  kind: 'table',
  name: 'together',
  description:
    'Who transmits at once, such as "LTE+Wi-Fi+BLE", or a range of such. Default: every band at once.',
  optional: true,
  read: readTogether,
};

const antennas: TableArgument<AntennaList | undefined> = {
  kind: 'table',
  name: 'antennas',
  description:
    'The antennas it may be sold with: Antenna, Band or Frequency, Gain (dBi), any Loss. A row with no Gain takes the worst.',
  read: readAntennaRange,
};
const anyAntennas = { ...antennas, optional: true } as const;

/** The radio table, read with the list of antennas at that place. A fault in the list is left for its own argument to name. */
const tableWithListAt = (partnerAt: number): TableArgument => ({
  ...table,
  partnerAt,
  read: (cells, list) => readRadioTable(cells, list && unlessRefused(() => readAntennaRange(list))),
});

/** Where no sum can be given, what is missing is the one line of the reading. */
const readTable: TableArgument<RadioTable | Unanswered> = {
  ...table,
  description: 'The radio table, with its header row and any titles and notes.',
  read: (cells) => orUnanswered(() => readRadioTable(cells)),
};

const under = (
  standard: Standard,
  population: Population,
  { method, allowances }: Approach,
): Pick<ExposureConditions, 'rules' | 'method'> => ({ rules: { standard, population, allowances }, method });

const EARBUD = [
  ['Band', 'Power', 'Gain'],
  ['BLE', 4, 1],
];

export const DEVICE_FUNCTIONS: readonly Declaration[] = [
  tableFunction({
    id: 'EXPOSURE_SUMMARY',
    description:
      'Spills a whole device’s result (such as PASS, EXEMPT or FAIL), its worst sum, any open questions, and what to do next.',
    args: [tableWithListAt(7), distance, maxRadios, standard, population, method, together, anyAntennas],
    equation: 'sum = Σ (value / limit), over the worst combination, each row by its own route',
    remarks:
      'FAIL: the rows judged by power density or an evaluated figure already exceed the limit. EVALUATION REQUIRED: a row has no route, or ' +
      'the sum is over 1. OPEN QUESTION: something in the table was not understood, and could overturn the result. EXEMPT: some row was cleared by an exemption. PASS: otherwise. Read the Notes: they say what would clear the device, ' +
      'whether a rule table is unconfirmed, and how your table was understood. max_radios and together cannot both be given. ' +
      'The method "auto" takes power density from 20 cm and the exemptions nearer, and "exemption" takes the exemptions at every distance.',
    example: {
      args: [EARBUD, '5 mm'],
      result: [
        ['Standard', 'FCC 47 CFR 1.1310, general population'],
        ['Result', 'EXEMPT'],
        ['Sum of ratios', '0.924'],
        ['Worst combination', 'BLE'],
        ['Distance for the manual (cm)', '0.5'],
      ],
    },
    spills: true,
    compute: (table, distanceCm, maxRadios, standard, population, method, together) =>
      exposureSummaryRows(
        exposureOf(table, { ...under(standard, population, method), distanceCm, maxRadios, together }),
      ),
  }),
  tableFunction({
    id: 'EXPOSURE_TABLE',
    description:
      'Spills each row of a radio table with its route, value, limit, ratio, result and largest antenna gain in dBi.',
    args: [tableWithListAt(6), distance, standard, population, method, together, anyAntennas],
    equation: 'ratio = value / limit, by the route that gives the lowest',
    remarks:
      'Power and EIRP are time-averaged totals for the row’s radios. Result is for the row alone: RF.EXPOSURE_SUMMARY judges the device. ' +
      'Maximum gain keeps the row’s worst sum at 1 with the other rows as they are and, for a named cellular band under the FCC, keeps to ' +
      'the service’s ERP or EIRP cap.',
    example: {
      args: [EARBUD, '5 mm'],
      result: [
        EXPOSURE_TABLE_HEADER,
        ['BLE', '', '2480', '4', '5', '0.5', 'SAR-based', '2.512', '2.717', 'mW', '0.924', 'EXEMPT', '2.49'],
      ],
    },
    spills: true,
    compute: (table, distanceCm, standard, population, method, together) =>
      exposureTableRows(weighTable(table, { ...under(standard, population, method), distanceCm, together })),
  }),
  tableFunction({
    id: 'EXPOSURE_SUMS',
    description:
      'Spills the sum of ratios for each combination of radios that transmit together, term by term.',
    args: [tableWithListAt(7), distance, maxRadios, standard, population, method, together, anyAntennas],
    equation: 'sum = Σ (value / limit), over the worst row of each set of alternatives',
    remarks:
      'A term is its row’s value over its limit, except for a source that KDB 447498 D01 excludes or ISED’s 1 mW exempts, which counts for ' +
      'less. A set that adds nothing, because max_radios leaves it out or none of its rows has a route, shows None.',
    example: {
      args: [
        [
          ['Band', 'Power', 'Gain'],
          ['LTE Band 12', 24, 3.5],
          ['BLE', 7.9, 0.41],
        ],
        20,
      ],
      result: [
        EXPOSURE_SUMS_HEADER,
        ['All bands', 'LTE Band 12', 'LTE Band 12', '1', '0.112', '0.466', 'mW/cm²', '0.240'],
        ['All bands', 'BLE', 'BLE', '1', '0.001', '1', 'mW/cm²', '0.001'],
        ['All bands', 'Sum', '', '2', '', '', '', '0.241'],
      ],
    },
    spills: true,
    compute: (table, distanceCm, maxRadios, standard, population, method, together) => {
      const conditions = { ...under(standard, population, method), distanceCm, maxRadios, together };
      const { clearance, blocks } = weighTable(table, conditions);
      return exposureSumRows(clearance, blocks);
    },
  }),
  tableFunction({
    id: 'ANTENNA_TABLE',
    description:
      'Spills each listed antenna and band, with its EIRP in dBm and the device’s distance for the manual in cm.',
    args: [tableWithListAt(1), antennas, standard, population, together],
    equation: 'the least whole cm, from 20, at which the sum of ratios is at most 1 with that antenna',
    remarks:
      'Each antenna is fitted in every band that it covers, and any other band keeps its worst. The distance is the whole device’s, with its other ' +
      'radios on. It is blank where the antenna serves no row or a row cannot be cleared, and OPEN QUESTION where a question could make it greater.',
    example: {
      args: [
        [
          ['Band', 'Power'],
          ['Wi-Fi 5 GHz', 27],
        ],
        [
          ['Antenna', 'Band', 'Gain'],
          ['Omni', '5 GHz', 5],
          ['Panel', '5 GHz', 23],
        ],
      ],
      result: [
        ANTENNA_TABLE_HEADER,
        ['Omni', '5 GHz', '5', '32', '20'],
        ['Panel', '5 GHz', '23', '50', '90'],
      ],
    },
    spills: true,
    compute: (table, _, standard, population, together) => {
      if (table.antennas.length === 0)
        throw new InputError('antennas: it is blank. Give the list, with its header row.');
      return antennaRows(antennaLines(table, { rules: { standard, population }, together }));
    },
  }),
  tableFunction({
    id: 'TABLE_READING',
    description:
      'Spills how a radio table was read: each column and each text as used, a result, harmless or a question.',
    args: [readTable],
    equation: 'each figure ends in one state: used, result, harmless or question',
    remarks:
      'Cells are named from the top left corner of the range, as A1. Questions are weighed at 20 cm, under the FCC’s general limits. ' +
      'Answer one with a meaning in square brackets at the end of its cell, such as [extra gain] or [unused].',
    example: {
      args: [
        [
          ['Band', 'Power (dBm)', 'Gain (dBi)', 'Trim (dB)'],
          ['Wi-Fi 5 GHz', 27, 6, 6],
        ],
      ],
      result: [
        TABLE_READING_HEADER,
        ['A1', 'Band', 'used', 'Band', ''],
        ['B1', 'Power (dBm)', 'used', 'Power in dBm', ''],
        ['C1', 'Gain (dBi)', 'used', 'Gain in dBi', ''],
        [
          'D1',
          'Trim (dB)',
          'question',
          '',
          'D1 "Trim (dB)": is it added to the power? That would make the sum 1.58, not 0.397. Put [extra gain], [tolerance], [loss] or [unused] at the end of that cell.',
        ],
      ],
    },
    spills: true,
    compute: readingRows,
  }),
];
