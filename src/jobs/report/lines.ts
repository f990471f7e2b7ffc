/** What the report's tables share: their number formats, their verdicts, and a line for each row of the radio table. */
import { highest, type NonEmpty } from '../../engine';
import { REPORT_WORDS } from '../../reading/own-report';
import { type Formula, headers, type Item, type Table } from '../../sheet/document/document';
import { inRunsOf } from './arrange';
import type { Calls } from './calls';
import type { Status } from './status';

/** Four decimals, but fewer for a large figure, and a small one must not print as 0. */
export const FIGURE = '[<0.001]0.0E+00;[<10]0.0000;0.00';
export const RATIO = '[<0.001]0.0E+00;0.0000';
export const LEVEL = '0.00';
/** Of a table with two labels and their values in each row. */
export const PAIR_WIDTHS = [20, 30, 14, 38];

/** A verdict that gives way to NOT VALID while the report's checks have something to say. */
export const verdict = ({ ofResults }: Status, formula: Formula): Item => ({
  role: 'verdict',
  formula: (at) => `IF(${at.cell(ofResults)}="",${formula(at)},"${REPORT_WORDS.notValid}")`,
});

/** What each section needs to know of the whole report. */
export interface Page {
  readonly status: Status;
  /** The rows of the radio table that print, by their places. */
  readonly lines: readonly number[];
  /** A row's number of radios, where the table has them. */
  readonly countAt?: (row: number) => Item;
}

export interface LineColumn {
  readonly header: string;
  readonly width: number;
  readonly itemAt: (row: number) => Item;
}

/** The columns that name each row. */
export function nameColumns(calls: Calls): LineColumn[] {
  const { rows } = calls.clearance;
  const named = (header: string, names: readonly string[]): LineColumn => ({
    header,
    width: 0.85 * Math.min(highest([9, ...names.map(({ length }) => length)]), 22) + 1.5,
    itemAt: (row) => ({ role: 'text', formula: (at) => calls.line(at, row, header) }),
  });
  const modes = rows.map(({ row }) => row.mode);
  return [
    named(
      'Band',
      rows.map(({ band }) => band.name),
    ),
    ...(modes.some(Boolean) ? [named('Mode', modes)] : []),
  ];
}

export const tableOf = (columns: readonly LineColumn[], lines: readonly number[]): Table => ({
  kind: 'table',
  widths: columns.map(({ width }) => width),
  rows: [
    headers(...columns.map(({ header }) => header)),
    ...lines.map((row) => columns.map(({ itemAt }) => itemAt(row))),
  ],
});

/** The gain is what lies between a row's power and its EIRP, so it is net of any loss. */
export const gainBetween = (power: string, eirp: string): string =>
  `IF(OR(${power}="",${eirp}=""),"",ROUND(${eirp}-${power},9))`;

/** The grid of a worksheet has room for this many standards beside the rows' names. */
const STANDARDS_ACROSS = 6;

export const acrossThePage = (all: readonly Calls[]): NonEmpty<Calls>[] => inRunsOf(STANDARDS_ACROSS, all);
