import {
  CHECKED,
  type Curve,
  ALLOWANCE_RULES,
  CHARGER_CONDITION,
  describeProvenance,
  ISED_IMPLANT_RULE,
  type EdgeOwner,
  FCC_ERP_AT_1M_W,
  FCC_SERVICE_CAPS,
  groupBy,
  ISED_EIRP_W,
  ISED_SAR_COLUMNS_MM,
  ISED_SAR_TABLES,
  type LimitTable,
  NAMED_BANDS,
  POPULATIONS,
  type SarTable,
  showBand,
  showLaw,
  type Standard,
  STANDARDS,
} from '../src/engine';
import { FUNCTIONS } from '../src/functions';
import { page, table } from './markdown';

const EDGES: Record<EdgeOwner, string> = {
  neither: 'the lower limit holds at a shared edge',
  'row below': 'each row owns its upper edge',
  'row above': 'each row owns its lower edge',
};

function limitTable(
  { clause, averaging, edges, checked, fieldsChecked, rows }: LimitTable,
  densityUnit: string,
): string {
  const body = rows.map((row) => [
    `${row.excludesFrom ? 'above ' : ''}${row.fromMhz}–${row.toMhz}`,
    ...[row.E, row.H, row.S].map((law) => (law ? showLaw(law) : '–')),
    row.checked ?? (fieldsChecked ? `S ${checked}; E and H ${fieldsChecked}` : checked),
  ]);
  return `${clause}. Averaging time: ${averaging}; ${EDGES[edges]}.\n\n${table(['f (MHz)', 'E (V/m)', 'H (A/m)', `S (${densityUnit})`, 'Checked'], body)}`;
}

const standardSection = ({
  id,
  name,
  aliases,
  scope,
  tables,
  densityUnit,
}: Standard): (string | undefined)[] => [
  `## ${id}`,
  `${name}.${aliases.length > 0 ? ` Also accepted: ${aliases.map((alias) => `"${alias}"`).join(', ')}.` : ''}`,
  scope,
  ...POPULATIONS.filter((population) => tables[population].length > 0).flatMap((population) => [
    `### ${id}, ${population}`,
    ...tables[population].map((limits) => limitTable(limits, densityUnit)),
  ]),
];

const curveTable = (curve: Curve, heading: string): string =>
  table(
    ['f (MHz)', heading],
    curve.map(({ fromMhz, toMhz, coefficient, exponent }) => [
      `${fromMhz}–${toMhz}`,
      showLaw([coefficient, exponent]),
    ]),
  );

const sarTable = (sar: SarTable): string =>
  `${describeProvenance(sar)} In mW.\n\n${table(
    [
      'MHz \\ mm',
      ...ISED_SAR_COLUMNS_MM.slice(0, -1),
      `${sar.lastColumnIncludesEdge ? '≥' : '>'} ${ISED_SAR_COLUMNS_MM.at(-1)}`,
    ],
    sar.rows.map(({ frequencyMhz, thresholdsMw }) => [frequencyMhz, ...thresholdsMw]),
  )}`;

export const rulesReference = (): string =>
  page(
    '# The rules',
    'These are the tables that the functions use. A band takes the strictest value anywhere in it, and a limit is never extrapolated. ' +
      'Where two tables of a standard overlap, the lower limit holds. 1 mW/cm² is 10 W/m².',
    table(['Mark', 'Meaning'], Object.entries(CHECKED)),
    ...STANDARDS.flatMap(standardSection),
    '## Exemptions and methods',
    table(
      ['Rule', 'Checked'],
      [...new Set(FUNCTIONS.flatMap(({ rules = [] }) => rules)), ISED_IMPLANT_RULE, CHARGER_CONDITION].map(
        ({ clause, checked }) => [clause, checked],
      ),
    ),
    '### Allowances',
    'None is taken unless it is asked for.',
    table(
      ['Allowance', 'Gives', 'Source', 'Checked'],
      Object.entries(ALLOWANCE_RULES).map(([name, { effect, clause, checked }]) => [
        name,
        effect,
        clause,
        checked,
      ]),
    ),
    '### FCC MPE-based exemption',
    `The threshold grows with the square of the distance; ${EDGES.neither}.`,
    curveTable(FCC_ERP_AT_1M_W, 'ERP at 1 m (W)'),
    '### RSS-102 exemption beyond 20 cm',
    `Time-averaged EIRP; ${EDGES['row above']}.`,
    curveTable(ISED_EIRP_W, 'EIRP (W)'),
    '### RSS-102 SAR exemption',
    'The first row also holds below 300 MHz.',
    sarTable(ISED_SAR_TABLES[6]),
    sarTable(ISED_SAR_TABLES[5]),
    '### Evaluated SAR',
    'In W/kg. A standard that is not listed takes ICNIRP’s limits for the public, which are recalled.',
    table(
      ['Standard', 'Population', 'Head and trunk', 'Limbs', 'Source', 'Checked'],
      STANDARDS.flatMap(({ id, routes }) =>
        Object.entries(routes?.sar ?? {}).map(([population, sar]) => [
          id,
          population,
          sar.trunk,
          sar.limb,
          sar.clause,
          sar.checked,
        ]),
      ),
    ),
    '### FCC caps on cellular user equipment',
    'They bound the largest antenna. Where a rule has two caps, or one for each few MHz, this is the lowest. Our copies of the CFR date from about 2017 to 2019.',
    table(
      ['LTE and NR bands', 'EIRP (dBm)', 'Rule', 'Checked'],
      FCC_SERVICE_CAPS.map(({ bands, eirpDbm, clause, checked }) => [
        bands.join(', '),
        eirpDbm.toFixed(2),
        clause,
        checked,
      ]),
    ),
    '## Named bands',
    'In MHz. A cellular band is its uplink; B is LTE and n is NR. LTE-M, NB-IoT and WCDMA use the LTE numbers. GSM850, GSM900, DCS1800 ' +
      'and PCS1900 are B5, B8, B3 and B2. The names of GSM and WCDMA bands are recalled.',
    table(
      ['Technology', 'Checked', 'Bands'],
      groupBy(NAMED_BANDS, ({ technology, checked }) => technology + checked).map((bands) => [
        bands[0]!.technology,
        bands[0]!.checked,
        bands.map(({ name, range }) => `${name}: ${showBand(range).replace(' MHz', '')}`).join('; '),
      ]),
    ),
  );
