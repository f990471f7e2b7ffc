/** The validation record: a sheet of RF.* calls beside their expected values, for the host to calculate and the lab to sign. */
import { mapNonEmpty } from '../../engine';
import { PRODUCT_NAME, VERSION } from '../../functions/identity';
import type { CellValue } from '../../input/cell';
import {
  type Block,
  type Document,
  type Formula,
  GREEN,
  headers,
  heading,
  type Item,
  label,
  RED,
  text,
} from '../../sheet/document/document';
import { drawWorksheet } from '../../sheet/document/worksheet';
import type { Layout } from '../../sheet/layout';
import type { Sheet } from '../../sheet/sheet';
import { type Case, type CaseGroup, FUNCTION_CASES, LIMIT_CASES, TABLE } from './cases';

export const RECORD_NAME = 'RF validation';
const CASES = [...FUNCTION_CASES, ...LIMIT_CASES].flatMap(({ cases }) => cases);
export const CASE_COUNT = CASES.length;

const COLUMNS = { Call: 37, Expected: 11, Calculated: 11, Difference: 10, Outcome: 9, Source: 35 };
const PASS = 'PASS';
const FAIL = 'FAIL';
const UNCONFIRMED = '†';

export interface Circumstances {
  /** The program that calculates it. */
  readonly host: string;
  readonly date: Date;
}

const dayOf = (date: Date): string =>
  [date.getFullYear(), date.getMonth() + 1, date.getDate()]
    .map((part) => String(part).padStart(2, '0'))
    .join('-');

function lineFor(
  { call, name = call, expected: printed, source, isUnconfirmed }: Case,
  table: Formula,
): Item[] {
  const isFigure = /^-?[\d.]+$/.test(printed);
  const decimals = printed.split('.')[1]?.length ?? 0;
  const formatWith = (places: number): string | undefined => (isFigure ? (0).toFixed(places) : undefined);
  const expected: Item = { value: isFigure ? Number(printed) : printed, numberFormat: formatWith(decimals) };
  const calculated: Item = {
    formula: (at) => call.replace(/\(TABLE\b/, () => `(${table(at)}`),
    numberFormat: formatWith(Math.min(decimals + 1, 8)),
  };
  const difference: Item = isFigure
    ? { formula: (at) => `${at.cell(calculated)}-${at.cell(expected)}`, numberFormat: '0.0E+00' }
    : { value: '–' };
  // Half a unit of the last digit, and a hair for a value that lies on the half.
  const agrees: Formula = (at) =>
    isFigure
      ? `ABS(${at.cell(difference)})<=0.500001*10^-${decimals}`
      : `EXACT(${at.cell(calculated)},${at.cell(expected)})`;
  return [
    { value: name, role: 'text' },
    expected,
    calculated,
    difference,
    { role: 'verdict', formula: (at) => `IF(IFERROR(${agrees(at)},FALSE),"${PASS}","${FAIL}")` },
    { value: isUnconfirmed ? `${source} ${UNCONFIRMED}` : source, role: 'text' },
  ];
}

const OUTCOME = Object.keys(COLUMNS).indexOf('Outcome');

interface LineGroup {
  readonly title: string;
  readonly lines: readonly Item[][];
}

const blocksOf = ({ title, lines }: LineGroup): Block[] => [
  heading(2, title),
  {
    kind: 'table',
    isUnmerged: true,
    widths: Object.values(COLUMNS),
    rows: [headers(...Object.keys(COLUMNS)), ...lines],
  },
];

function describeRecord({ host, date }: Circumstances): Document {
  const radios = mapNonEmpty(TABLE, (cells, row) =>
    mapNonEmpty(cells, (value): Item => ({ value, role: row === 0 ? 'header' : undefined })),
  );
  const [header] = radios;
  const range: Formula = (at) => at.block(header[0], radios.length, header.length);
  const groupOf = ({ title, cases }: CaseGroup): LineGroup => ({
    title,
    lines: cases.map((one) => lineFor(one, range)),
  });
  const functions = FUNCTION_CASES.map(groupOf);
  const limits = LIMIT_CASES.map(groupOf);
  const verdicts = [...functions, ...limits]
    .flatMap(({ lines }) => lines.flat())
    .filter(({ role }) => role === 'verdict');
  const outcomes: Formula = (at) => at.between(verdicts[0]!, verdicts.at(-1)!);
  // Counted from those that pass, so that a line which is deleted or shows an error fails.
  const failed: Item = { role: 'text', formula: (at) => `${CASE_COUNT}-COUNTIF(${outcomes(at)},"${PASS}")` };
  const version: Item = { value: `${PRODUCT_NAME} ${VERSION}`, role: 'text' };
  const day: Item = { value: dayOf(date), role: 'text' };
  const blocks: Block[] = [
    heading(1, 'Outcome'),
    {
      kind: 'table',
      widths: [37, 76],
      rows: [
        [label('Software'), version],
        [label('Calculated by'), { value: host, role: 'text' }],
        [label('Date'), day],
        [label('Cases'), { value: CASE_COUNT, role: 'text' }],
        [label('Cases that failed'), failed],
        [
          label('Outcome'),
          { role: 'verdict', formula: (at) => `IF(${at.cell(failed)}=0,"${PASS}","${FAIL}")` },
        ],
        [label('Checked by (name, signature and date)'), { spareLines: 2 }],
      ],
    },
    text(
      'Each call is calculated by the program named above. Its expected value is printed in the source beside it, or was worked out from that source apart from this software. ' +
        'A figure passes if it is within half a unit of the expected value’s last digit. ' +
        'The calls stay live, so keep a print or a PDF as the record, and validate again after an update or on another machine.',
      'note',
    ),
    text(
      `${UNCONFIRMED} Our copy of the rule is unconfirmed. A pass shows only that the software calculates that copy: check it against the standard before you file. The others were checked against their own text, or against two secondary sources.`,
      'note',
    ),
    heading(1, 'The functions'),
    text('TABLE in a call is this radio table.', 'note'),
    { kind: 'table', isUnmerged: true, isRange: true, widths: header.map(() => 0), rows: radios },
    ...functions.flatMap(blocksOf),
    heading(1, 'The limit tables'),
    text(
      'RF.MPE_LIMIT and RF.FIELD_LIMIT, at one frequency in each row of each table. f is in MHz. Power density is given in mW/cm², which is 10 W/m².',
      'note',
    ),
    ...limits.flatMap(blocksOf),
  ];
  return {
    title: 'Software validation record',
    runningHead: [
      { label: 'Validation of ', item: version },
      { label: 'Date: ', item: day },
    ],
    footer: `${PRODUCT_NAME} ${VERSION}`,
    blocks,
    asideTitle: '',
    working: [],
    verdictColors: { [PASS]: GREEN, [FAIL]: RED },
  };
}

/** Its results are this program's own, until a host calculates it. */
export const validationRecord = (circumstances: Circumstances, name = RECORD_NAME): Layout =>
  drawWorksheet(describeRecord(circumstances), name).layout;

export interface Outcome {
  readonly call: string;
  readonly expected: CellValue;
  readonly calculated: CellValue;
}

/** The cases of a record that did not pass, as it has been calculated. */
export function failuresOn({ rows }: Sheet): Outcome[] {
  const lines = rows.filter((cells) => cells[OUTCOME]?.formula !== undefined);
  return CASES.flatMap(({ call }, index) => {
    const [, expected, calculated, , outcome] = Array.from(lines[index] ?? [], (cell) => cell?.value ?? null);
    return outcome === PASS ? [] : { call, expected: expected ?? null, calculated: calculated ?? null };
  });
}
