/** One standard's section: its limits and equations, a line for every row, and each combination's sum. */
import { fieldsIn, FLOAT_SLACK, ROUTES } from '../../engine';
import { REPORT_WORDS } from '../../reading/own-report';
import {
  type Addresses,
  type Block,
  headers,
  heading,
  type Item,
  type Table,
  text,
} from '../../sheet/document/document';
import type { Calls } from './calls';
import { fieldLimitsTables, limitsTable, showsField } from './limits';
import {
  FIGURE,
  gainBetween,
  LEVEL,
  type LineColumn,
  nameColumns,
  type Page,
  RATIO,
  tableOf,
  verdict,
} from './lines';
import { capClauses, type Sources } from './sources';
import type { Status } from './status';

/** A sum of more terms than this is not also written out in a line. */
const MAX_WRITTEN_TERMS = 7;

const hasOnlyFields = ({ clearance }: Calls): boolean =>
  clearance.rows.every(({ row, eirpMw }) => fieldsIn(row) && eirpMw === 0);

function linesTable(calls: Calls, { status, lines, countAt }: Page): Table {
  const { entries } = calls.radios;
  const shown = (header: string, width: number, numberFormat?: string): LineColumn => {
    const items = entries.map((_, row): Item => ({
      numberFormat,
      formula: (at) => calls.line(at, row, header),
    }));
    return { header, width, itemAt: (row) => items[row]! };
  };
  const power = shown('Power (dBm)', 6, LEVEL);
  const eirp = shown('EIRP (dBm)', 6, LEVEL);
  const gain = (row: number): Item => ({
    numberFormat: LEVEL,
    formula: (at) => gainBetween(at.cell(power.itemAt(row)), at.cell(eirp.itemAt(row))),
  });
  const eirpMw = (row: number): Item => ({
    numberFormat: '[<0.01]0.0E+00;[<100]0.00;0.0',
    formula: (at) => `IF(${at.cell(eirp.itemAt(row))}="","",10^(${at.cell(eirp.itemAt(row))}/10))`,
  });
  const levels = [
    ...(countAt ? [{ header: 'Radios', width: 6.5, itemAt: countAt }] : []),
    countAt ? { ...power, header: 'Total power (dBm)' } : power,
    {
      header: entries.some(({ lossDb }) => lossDb) ? 'Net gain (dBi)' : 'Gain (dBi)',
      width: 6,
      itemAt: gain,
    },
    eirp,
    { header: 'EIRP (mW)', width: 6.5, itemAt: eirpMw },
  ];
  const columns = [
    ...nameColumns(calls),
    shown('Frequency (MHz)', 9.5, '0.0###'),
    ...(hasOnlyFields(calls) ? [] : levels),
    ...(entries.some(({ distanceCm }) => distanceCm !== undefined) ? [shown('Distance (cm)', 8)] : []),
    shown('Route', 12.5),
    shown('Value', 7, FIGURE),
    shown('Limit', 7, FIGURE),
    shown('Unit', 8),
    shown('Ratio', 7, RATIO),
    {
      header: 'Result',
      width: calls.clearance.result === 'EVALUATION REQUIRED' ? 12 : 9.5,
      itemAt: (row: number) => verdict(status, (at) => calls.line(at, row, 'Result')),
    },
  ];
  return { ...tableOf(columns, lines), isUnmerged: true };
}

function fieldTable(calls: Calls, lines: readonly number[]): Block[] {
  const { standard, rules, working, clearance } = calls;
  const ifDensity = (at: Addresses, row: number, formula: string): string =>
    `IF(${calls.line(at, row, 'Route')}="${ROUTES.density.name}",${formula},"–")`;
  // A call of ours cannot stand in a merged cell. A bare frequency under 13.5 would be taken for GHz.
  const limitOf = (index: number): Item =>
    working.add(`${calls.name}: field limit, line ${index + 1}`, (at) => {
      const frequency =
        calls.line(at, index, 'Frequency (MHz)') +
        (clearance.rows[index]!.row.frequency.lowMhz < 13.5 ? '&" MHz"' : '');
      return ifDensity(at, index, `RF.FIELD_LIMIT(${frequency},"E","${standard.id}","${rules.population}")`);
    });
  const columns: LineColumn[] = [
    ...nameColumns(calls),
    {
      header: 'Frequency (MHz)',
      width: 20,
      itemAt: (row) => ({ numberFormat: '0.0##', formula: (at) => calls.line(at, row, 'Frequency (MHz)') }),
    },
    {
      header: 'Field strength (V/m)',
      width: 26,
      itemAt: (row) => ({
        numberFormat: LEVEL,
        formula: (at) => ifDensity(at, row, `SQRT(120*PI()*${calls.line(at, row, 'Value')})`),
      }),
    },
    {
      header: 'Limit (V/m)',
      width: 26,
      itemAt: (row) => {
        const limit = limitOf(row);
        return { numberFormat: LEVEL, formula: (at) => at.cell(limit) };
      },
    },
  ];
  return [
    heading(2, 'As field strength'),
    text('E = √(120π·S), which is √(30·EIRP) / R. The result rests on the power density.'),
    tableOf(columns, lines),
  ];
}

function sumsTable(calls: Calls, status: Status): Table {
  const header = headers(
    'Transmitter',
    'Its worst row',
    'Radios',
    'Value',
    'Limit',
    'Unit',
    'Adds to the sum',
  );
  const rows: Item[][] = [];
  let first = 1;
  for (const last of calls.sumLines) {
    const terms = Array.from({ length: last - first }, (_, index) => {
      const shown = (header: string, rest?: Item): Item => {
        const line = first + index;
        return { ...rest, formula: (at) => calls.term(at, line, header) };
      };
      const share = shown('Term', { numberFormat: RATIO });
      const cells = [
        shown('Alternatives', { role: 'text' }),
        shown('Worst row', { role: 'text' }),
        shown('Radios'),
        shown('Value', { numberFormat: FIGURE }),
        shown('Limit', { numberFormat: FIGURE }),
        shown('Unit'),
        share,
      ];
      return { cells, share };
    });
    const total: Item = {
      role: 'total',
      numberFormat: RATIO,
      formula: (at) => `IF(${at.cell(status.ofInputs)}="",${calls.term(at, last, 'Term')},"–")`,
    };
    const written: Item = {
      role: 'total',
      span: 5,
      formula: (at) => {
        const fixed = (item: Item): string => `FIXED(N(${at.cell(item)}),4)`;
        const parts =
          terms.length > MAX_WRITTEN_TERMS
            ? '"Sum'
            : terms.length === 1
              ? '"'
              : `${terms.map(({ share }) => fixed(share)).join('&" + "&')}&"`;
        const sum = at.cell(total);
        return `IF(OR(N(${sum})=0,${at.cell(status.ofResults)}<>""),"",${parts}${terms.length > 1 ? ' = ' : ''}"&${fixed(total)}&IF(${sum}>${1 + FLOAT_SLACK}," > 1"," ≤ 1"))`;
      },
    };
    rows.push(...terms.map(({ cells }) => cells), [
      { role: 'label', formula: (at) => `"Sum: "&${calls.term(at, last, 'Combination')}` },
      written,
      total,
    ]);
    first = last + 1;
  }
  return { kind: 'table', widths: [30, 36, 7, 9, 8, 9, 10], rows: [header, ...rows] };
}

export function evaluationSection(
  calls: Calls,
  { equations, warning, checked, aside }: Sources,
  page: Page,
): Block[] {
  const { name, clearance, rows } = calls;
  const { status, lines } = page;
  const explanation = calls.working.add(
    `${name}: on the lines`,
    (hasOnlyFields(calls)
      ? ''
      : 'Power and EIRP are time-averaged totals on all of a row’s radios, with its tolerance, and held to any cap. ') +
      'The frequency is the one in the band with the lowest limit. The ratio is the value over the limit.' +
      (lines.length < rows ? ` ${REPORT_WORDS.worstOnly}.` : ''),
  );
  const isAlone =
    rows === 1 &&
    clearance.rows.every(({ row }) => row.radios === 1) &&
    clearance.worst.combination.members.length === 1;
  return [
    { ...heading(1, `${REPORT_WORDS.evaluation} the ${name} rules`), aside },
    heading(2, 'Limits and equations'),
    ...(calls.takesDensity ? limitsTable(calls) : []),
    ...fieldLimitsTables(calls),
    ...(warning ? [text(warning, 'warning')] : []),
    ...(checked ? [text(checked, 'note')] : []),
    text(equations),
    heading(2, 'Each transmitter'),
    text({ formula: (at) => `"At "&${at.cell(calls.where)}&". "&${at.cell(explanation)}` }, 'note'),
    linesTable(calls, page),
    ...(showsField(calls) ? fieldTable(calls, lines) : []),
    heading(2, 'Simultaneous transmission'),
    ...(isAlone
      ? [text('The product has one transmitter.')]
      : [
          text(
            'Each transmitter is taken in its worst band and mode. The ratios of those that transmit together are added before rounding, and the sum must not exceed 1.' +
              (calls.hasMaxRadios
                ? ' The most radios at once are shared among them in the worst way, which may leave one with none.'
                : ''),
            'note',
          ),
          sumsTable(calls, status),
        ]),
    // With room for the one on a service's cap, which a higher gain may bring.
    text(
      { formula: (at) => at.cell(calls.warnings), spareLines: capClauses(calls) ? 1.5 : undefined },
      'warning',
    ),
  ];
}
