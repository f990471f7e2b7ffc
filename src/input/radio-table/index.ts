/** From the tables and loose cells of a range or a workbook to a device's radios, with every figure accounted for. */
import { type Device, eirpSumDbm, exclusiveSets, groupBy, highest, toDb } from '../../engine';
import { Account, type Doubt, type Reading } from '../account/account';
import { askAboutNames, type Numbered, numbered } from '../account/alternatives';
import { withoutAnswered } from '../account/answered';
import { type Aside, asidesOf, separationsStatedCm } from '../account/asides';
import { askAboutBeamforming } from '../account/beamforming';
import { accountForColumns } from '../account/columns';
import { askWhereMeasured } from '../account/fields';
import { askAboutImplants } from '../account/implants';
import { type Checked, checkResults, checkTotal } from '../account/own-results';
import type { Part } from '../account/part';
import { accountForRows } from '../account/rows';
import { accountForAsides, FOOTNOTE_MARK } from '../account/sentences';
import { settle } from '../account/settle';
import { askIfSpectral } from '../account/spectral';
import { worstOf } from '../account/weights';
import { listOf, type Matrix, quote } from '../cell';
import { loosened } from '../grid/change';
import { findTables, widthNote } from '../grid/find-tables';
import { keyOf, type Table } from '../grid/grid';
import { Unanswered } from '../grid/unanswered';
import { says } from '../vocabulary/words';
import type { Antenna } from './antenna';
import { type AntennaList, takeAntennaLists } from './antenna-list';
import { buildDevice, describeOverlap } from './build-device';
import { withFieldSources } from './field-sources';
import { listsLimits } from './field-tables';
import { askAboutAntennas, UNKNOWN_GAIN, withListedGains } from './listed-gains';
import { type RadioEntry, readEntries } from './read-entries';
import { rowsOf } from './rows-of';
import { givesSources, hasPower } from './table-kinds';
import { Remarks, type TableRow } from './table-row';

export type { Antenna, AntennaList, RadioEntry };

export interface RadioTable {
  readonly entries: readonly RadioEntry[];
  /** The cells that each entry was read from. */
  readonly rows: readonly TableRow[];
  readonly device: Device;
  /** The tables that were read, as their columns were settled. */
  readonly tables: readonly Table[];
  /** Those that the product may be sold with, if they are listed. */
  readonly antennas: readonly Antenna[];
  /** What became of each column and each text, and what is in doubt among them. */
  readonly account: readonly Reading[];
  readonly doubts: readonly Doubt[];
  /** How the table was read, wherever the user might have meant something else. */
  readonly notes: readonly string[];
  /** The same for clearing each row by its own route, which reads more columns. `overlap` says who transmits together. */
  readonly routeNotes: readonly string[];
  readonly overlap: string;
  readonly checked: Checked;
}

export interface Sheets {
  readonly tables: readonly Table[];
  readonly asides: readonly Aside[];
}

export interface Context {
  readonly asides: readonly Aside[];
  readonly account: Account;
  readonly remarks: Remarks;
}

export interface ReadOptions {
  /** The cells are a range, whose host may have sent its blanks as 0. */
  readonly zeroMayBeBlank?: boolean;
  readonly lists?: readonly AntennaList[];
  /** Cells are named with their sheets. */
  readonly hasSeveralSheets?: boolean;
  /** Decides which rows take turns where no column says so. Without it, the rows of a band do and all others add. */
  readonly takeTurns?: (rows: readonly Numbered[], hasTotal: boolean, context: Context) => void;
  /** Set once all that the text plainly adds has been lent to the tables, so that the sheet's own results may vouch for the rest. */
  readonly trustsResults?: boolean;
}

/** Past this, text is not searched for a distance to check results at. */
const MAX_DISTANCES = 4;

function marksIn(tables: readonly Table[], asides: readonly Aside[]): Set<string> {
  if (asides.length === 0) return new Set();
  const texts = tables.flatMap(({ columns, lines }) => [
    columns.map(({ text }) => text),
    ...lines.map(({ values }) => values),
  ]);
  return new Set(
    texts.flat().flatMap((text) => (typeof text === 'string' && text.match(FOOTNOTE_MARK)) || []),
  );
}

/** One question may be met in several tables, or on several rows of one that is no radio table. */
const merged = (doubts: readonly Doubt[]): Doubt[] =>
  groupBy(doubts, ({ spot, asks }) => keyOf(spot) + asks).map((same) => {
    const worsts = same.flatMap(({ worst }) => worst ?? []);
    return worsts.length > 1 ? { ...same[0], worst: worstOf(worsts) } : same[0];
  });

export function readTables(given: Sheets, options: ReadOptions, remarks = new Remarks()): RadioTable {
  const account = new Account();
  const { lists = [] } = options;
  // What is left of a list is weighed, but no radio takes it for its own.
  const sheets = { ...given, asides: [...given.asides, ...asidesOf(lists.flatMap(({ rest }) => rest))] };
  const tables = sheets.tables.map((table) => settle(table, sheets.asides));
  const asides = sheets.asides.flatMap(withoutAnswered);
  const antennas = lists.flatMap((list) => list.antennas);
  const listedGains =
    lists[0] && (antennas.every(({ isDirectional }) => isDirectional) ? 'directional' : 'plain');
  const {
    rows,
    totals,
    entries: asTyped,
  } = readEntries(rowsOf(tables, { ...options, listedGains }), remarks);
  const all = numbered(rows, withFieldSources(withListedGains(asTyped, antennas, remarks)));
  options.takeTurns?.(all, totals.length > 0, { asides, account, remarks });
  askAboutNames(all, account);
  const entries = all.map(({ entry }) => entry);
  const device = buildDevice(entries, remarks);

  for (const own of groupBy(all, ({ row }) => row.table)) {
    const part: Part = { table: own[0].row.table, rows: own };
    accountForColumns(part, asides, account);
    accountForRows(part, account);
    askIfSpectral(part, asides, account);
  }
  for (const { spot, text, answer } of sheets.asides)
    if (answer.scope) account.enter({ spot, text, state: 'used', readAs: `Power, ${answer.scope}` });
  for (const reading of lists.flatMap(({ readings }) => readings)) account.enter(reading);
  askAboutAntennas(entries, antennas, account);
  for (const cell of lists.flatMap(({ unread }) => unread)) account.ask({ ...cell, ...UNKNOWN_GAIN });
  const statedCm = [...new Set(separationsStatedCm(asides))].slice(0, MAX_DISTANCES);
  askWhereMeasured(all, statedCm, account);
  askAboutImplants(all, asides, account);
  askAboutBeamforming(all, asides, account);
  const checked = checkResults(all, statedCm, account);
  for (const total of totals) checkTotal(total, rows, device, account);
  const areChecked = options.trustsResults === true && checked.agree > 0 && checked.differ === 0;
  const levels = (asides.length > 0 ? exclusiveSets(device) : []).map((bands) =>
    highest(
      bands
        .flatMap((band) => band.rows)
        .map(({ eirpDbm, radios, capDbm }) => Math.min(eirpDbm + toDb(radios), capDbm)),
    ),
  );
  accountForAsides(
    asides,
    {
      entries,
      sources: levels.length,
      totalDbm: eirpSumDbm(levels),
      sheets: tables.map(({ sheet }) => sheet),
      marks: marksIn(sheets.tables, asides),
      areChecked,
      statedCm: statedCm[0],
    },
    account,
  );

  const { readings, doubts } = account;
  // A figure may be worked out from a column, which then has two readings.
  const used = new Set(readings.flatMap(({ spot, state }) => (state === 'used' ? keyOf(spot) : [])));
  for (const { spot, text, isColumn } of readings)
    if (!used.has(keyOf(spot)) && text !== '')
      remarks.add(
        isColumn ? 'Columns ignored' : 'Text that was not used',
        isColumn ? `"${text.slice(0, 60)}"` : quote(text),
      );
  const overlap = describeOverlap(entries, device);
  return {
    entries,
    rows,
    device,
    tables,
    antennas,
    account: readings,
    doubts: merged(doubts),
    checked,
    overlap,
    notes: [overlap, ...remarks.list()],
    routeNotes: remarks.list('routes'),
  };
}

export const NO_RADIO_TABLE =
  'no radio table was found. It needs a header row with Frequency, Power and Gain (or EIRP, or measured fields), and rows under it.';

function whyNoRadios(first: Table | undefined): string {
  if (!first) return NO_RADIO_TABLE;
  return first.lines.length === 0
    ? 'there are no rows under the header.'
    : `its header has no Power or EIRP column, only ${listOf(first.columns.map(({ text }) => quote(text)))}.`;
}

function companyOf(table: Table): string | undefined {
  if (listsLimits(table)) return 'a table of limits';
  return says(table.columns.map(({ name }) => name).join(' '), 'equipment')
    ? 'a list of equipment'
    : undefined;
}

/** Reads a range that holds a radio table. Its cells are named from its own corner, as A1. */
export function readRadioTable(rows: Matrix, list?: AntennaList): RadioTable {
  const { tables: all, loose } = findTables({ rows });
  const tables = all.filter(
    (table) => table.lines.length > 0 && (hasPower(table) || givesSources(table, all)),
  );
  if (tables.length === 0)
    throw new Unanswered(
      whyNoRadios(all[0]) + widthNote(loose),
      all[0]?.columns[0].spot ?? { row: 0, column: 0 },
    );
  const { lists: own, others } = takeAntennaLists(all.filter((table) => !tables.includes(table)));
  const lists = [...own, ...(list ? [list] : [])];
  const rest = others.flatMap((table) => loosened(table, companyOf(table)));
  const zeroMayBeBlank = !rows.some((values) => values.includes(null) || values.includes(''));
  return readTables({ tables, asides: asidesOf([...loose, ...rest]) }, { zeroMayBeBlank, lists });
}
