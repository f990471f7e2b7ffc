import { worstCase } from '../../engine';
import { choices } from '../../input/choices';
import { COUNT } from '../../input/quantities';
import { optionalNumber, radioTable } from '../argument';
import { type Declaration, tableFunction } from '../declaration';
import { assessTable } from '../exposure/questions';
import { FAR_FIELD_RULE } from '../routes/density';
import { EIRP_TABLE_HEADER, eirpTableRows, summaryRows, WORST_CASE_HEADER, worstCaseRows } from '../tables';
import { distance, population, standard } from './arguments';

export const table = radioTable(
  'table',
  'The radio table with its header row: Frequency (MHz), Power (dBm), Gain (dBi), and any of Band, Mode, Radios, Cap.',
);
export const maxRadios = optionalNumber(
  'max_radios',
  COUNT,
  'The most radios that can transmit at once, or "all" (the default).',
  { plain: 0 },
  choices([{ name: 'all', value: Infinity, aliases: [] }]),
);

const EXAMPLE_TABLE = [
  ['Band', 'Mode', 'Radios', 'Power', 'Gain'],
  ['2.4 GHz', '802.11b', 3, 23.5, 7.77],
  ['5.7 GHz', '802.11a', 5, 17.5, 9],
];

export const ASSESSMENT_FUNCTIONS: readonly Declaration[] = [
  tableFunction({
    id: 'EIRP_TABLE',
    description: 'Spills the total EIRP in dBm for each band, mode and count of radios in a radio table.',
    args: [table],
    equation: 'EIRP = min(power + gain − loss + 10·log10(radios), cap) + 10·log10(duty)',
    remarks:
      'Power per radio includes tolerance and chains, and any back-off to meet the cap. Loss and duty show only in the total.',
    example: {
      args: [EXAMPLE_TABLE],
      result: [
        EIRP_TABLE_HEADER,
        ['2.4 GHz', '802.11b', '1', '0', '23.5', '7.77', '31.27', ''],
        ['2.4 GHz', '802.11b', '2', '3.01', '23.5', '7.77', '34.28', ''],
        ['2.4 GHz', '802.11b', '3', '4.77', '23.5', '7.77', '36.04', 'highest in band'],
      ],
    },
    spills: true,
    compute: ({ device }) => eirpTableRows(device),
  }),
  tableFunction({
    id: 'WORST_CASE',
    description: 'Spills the exact mix of modes and radios with the most exposure, and its distance in cm.',
    args: [table, maxRadios, standard, population],
    equation: 'the modes and counts, within max_radios, that maximise Σ (EIRP / limit)',
    remarks:
      'The search is exact; taking the strongest radios first is not. Ties go to fewer radios, then to the earlier row.',
    rules: [FAR_FIELD_RULE],
    example: {
      args: [EXAMPLE_TABLE, 8],
      result: [
        WORST_CASE_HEADER,
        ['2.4 GHz', '802.11b', '3', '36.04', '4019.03', '1', '17.88'],
        ['5.7 GHz', '802.11a', '5', '33.49', '2233.42', '1', '13.33'],
        ['Total', '', '8', '37.96', '6252.45', '', '22.31'],
      ],
    },
    spills: true,
    compute: ({ device }, maxRadios, standard, population) =>
      worstCaseRows(worstCase(device, { standard, population }, maxRadios)),
  }),
  tableFunction({
    id: 'MPE_SUMMARY',
    description:
      'Spills the assessment of a radio table at a distance: worst case, density in mW/cm², distances in cm and verdict.',
    args: [table, distance, maxRadios, standard, population],
    equation: 'ratio = Σ (EIRP / limit) / (4π·distance²), for the worst case',
    remarks:
      'The distance for the manual is rounded up to a whole cm, and is at least 20 cm; it is #N/A while a row is inside λ/2π. Power density cannot ' +
      'clear a row nearer than 20 cm at or below 6 GHz (10 GHz in the EU), or inside λ/2π: the result is then NOT APPLICABLE, or FAIL if the other ' +
      'rows already exceed the limit. Read the Notes: they say how the table was understood.',
    rules: [FAR_FIELD_RULE],
    example: {
      args: [EXAMPLE_TABLE, 25, 8],
      result: [
        ['Standard', 'FCC 47 CFR 1.1310, general population'],
        ['Radios active', '8'],
        ['Total EIRP (dBm)', '37.961'],
        ['Total EIRP (mW)', '6252.45'],
        ['Power density (mW/cm²)', '0.7961'],
        ['Ratio to limit', '0.7961'],
        ['Margin (dB)', '0.99'],
        ['Minimum distance (cm)', '22.306'],
        ['Distance for the manual (cm)', '23'],
        ['Result', 'PASS'],
      ],
    },
    spills: true,
    compute: (radios, distanceCm, maxRadios, standard, population) =>
      summaryRows(assessTable(radios, distanceCm, { standard, population }, maxRadios), radios.notes),
  }),
];
