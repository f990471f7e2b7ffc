/** Gathers a device's radio table from whatever tables a lab's sheets hold. */
import { type Band, groupBy, InputError, RfError } from '../engine';
import { listOf, quote, shorten } from '../input/cell';
import { type Header, readHeader } from '../input/header';
import { type RadioTable, radioTableFromRows } from '../input/radio-table';
import { isTotalLabel } from '../input/total-row';
import { ownFrequency } from '../input/radio-table/row-band';
import { antennaColumnsFrom } from '../input/radio-table/antennas';
import { typeColumnsFrom } from '../input/radio-table/columns';
import { columnsByRole, Remarks, type TableRow } from '../input/radio-table/table-row';
import { type Area, areaAt, cellName } from '../sheet/address';
import { partOf, type Sheet } from '../sheet/sheet';
import { unseenNotes } from '../sheet/unseen';
import { assessedTable } from './assessed-table';
import { findTables, type Reading, readingOf, type Unused } from './find-tables';
import { hasRole, type LabField, type LabTable, tableName, valueAt } from './lab-table';
import { oddTables } from './odd-tables';
import { lastReportIn, ownReport } from './own-report';
import { isResult } from './result-table';
import { isSettingsBlock, type Proof } from './settle-roles';
import { lacksTolerance, statedColumns, toleranceRemark } from './stated-columns';
import { titleFrequencies } from './titles';

export interface LabRadios extends RadioTable {
  readonly readings: readonly Reading[];
  readonly unused: readonly Unused[];
}

export class NoRadioTableError extends InputError {}

function rowsOf(table: LabTable, prefix: string, proof: Proof | undefined): TableRow[] {
  const { sheet, fields, records } = table;
  // A loss or a duty stated elsewhere on the sheet may not be meant for these rows, and would lower their exposure.
  // A distance that is not a column is the sheet's own, for which the user has asked another.
  const isNotTheRows = ({ role, borrowed }: LabField): boolean | undefined =>
    role === 'distance'
      ? (borrowed ?? table.shape === 'labels and values')
      : borrowed && (role === 'loss' || role === 'duty');
  const stated = statedColumns(table, proof);
  const columns = columnsByRole([
    ...fields.map((field): Header => (isNotTheRows(field) ? { ...field, role: 'ignored' } : field)),
    ...stated.map(({ header }) => readHeader(header)),
  ]);
  const titleOf = titleFrequencies(table);
  return records.map((record) => ({
    name: prefix + record.name,
    columns,
    values: [
      ...record.positions.map((position) => valueAt(sheet, position)),
      ...stated.map(({ valueFor }) => valueFor(record)),
    ],
    title: titleOf(record),
    place: ({ index, text }) =>
      `${prefix}${cellName(record.positions[index] ?? (fields[index] ?? fields[0]!).at)} (${quote(text)})`,
  }));
}

function frequenciesOf(rows: readonly TableRow[]): Band[] {
  return rows.flatMap((row) => {
    try {
      return ownFrequency(row) ?? row.title?.frequency ?? [];
    } catch (error) {
      // The row is read again if its table is used, and the fault is reported then.
      if (error instanceof RfError) return [];
      throw error;
    }
  });
}

/** A column such as "Type" or "Chain" has no role, but is read where it names the radios or their antennas. */
function withTypeColumns(reading: Reading, rows: readonly TableRow[]): Reading {
  if (rows.length === 0) return reading;
  const names = new Map([
    ...typeColumnsFrom(rows, 0).map(({ index }) => [index, 'Name of the radio'] as const),
    ...antennaColumnsFrom(rows, 0).map(({ index }) => [index, 'Antenna'] as const),
  ]);
  return {
    ...reading,
    fields: reading.fields.map((field, index) =>
      names.has(index) ? { ...field, takenFor: names.get(index)! } : field,
    ),
  };
}

/** Why a table is not a radio table, if it is not. `sourceBands` are those of the tables that give conducted power. */
function whyUnused(
  table: LabTable,
  rows: readonly TableRow[],
  sourceBands: readonly Band[] | undefined,
): string | undefined {
  if (isResult(table)) return 'it is the result of a formula';
  if (!hasRole(table, 'power', 'eirp', 'erp')) return 'it has no power or EIRP';
  if (hasRole(table, 'power') || !sourceBands) return undefined;
  const bands = frequenciesOf(rows);
  const hasTotal = rows.some(({ values }) => values.some(isTotalLabel));
  if (hasTotal && !hasRole(table, 'frequency', 'band'))
    return 'it adds up results, and has no frequencies of its own';
  // One unnamed row is the device's result if its title says so, or if it spans the frequencies of several sources.
  const [band] = bands;
  const spanned = new Set(
    sourceBands
      .filter((source) => band && source.lowMhz <= band.highMhz && band.lowMhz <= source.highMhz)
      .map(({ lowMhz }) => lowMhz),
  );
  const isSummary =
    table.titles.length > 0
      ? spanned.size > 0 && /result|summary|total|combined|worst|conclusion/i.test(table.titles.join())
      : spanned.size > 1;
  if (
    isSummary &&
    rows.length === 1 &&
    !hasRole(table, 'band', 'mode', 'transmitter') &&
    hasRole(table, 'density', 'ratio', 'safeDistance')
  ) {
    return 'it gives one result for the frequencies of the radio tables';
  }
  return undefined;
}

/** Tables under different titles may be different transmitters in one band, so their rows are not taken as alternatives. */
function withTableTitles(used: readonly { table: LabTable; rows: readonly TableRow[] }[]): TableRow[] {
  const titleOf = (table: LabTable): string | undefined =>
    hasRole(table, 'band') ? shorten(table.titles[0] ?? table.sheet.name, 40) : undefined;
  const areSeveral = new Set(used.flatMap(({ table }) => titleOf(table) ?? [])).size > 1;
  return used.flatMap(({ table, rows }) =>
    areSeveral ? rows.map((row) => ({ ...row, tableTitle: titleOf(table) })) : rows,
  );
}

const areasReadBy = ({ area, fields }: LabTable): Area[] => [
  area,
  ...fields.filter(({ borrowed }) => borrowed).map(({ at }) => areaAt(at)),
];

/** A report is of one device, so its table is the only one: its own, or the one on the sheet that it follows. */
function sheetsToRead(sheets: readonly Sheet[], remarks: Remarks): readonly Sheet[] {
  const { sheet, report } = lastReportIn(sheets) ?? {};
  if (!sheet || !report?.isCurrent) return sheets;
  const source = sheets.find(({ name }) => name === report.follows);
  if (report.follows !== undefined && !source && report.isStopped)
    throw new InputError(
      `this report follows the radio table on the sheet "${report.follows}", and no longer shows all of it. Use that sheet.`,
    );
  for (const other of sheets)
    if (
      other !== sheet &&
      other !== source &&
      findTables(other).tables.some((table) => hasRole(table, 'power', 'eirp', 'erp'))
    )
      remarks.add(
        `Only the radio table of the report "${sheet.name}" was read, and not`,
        `the sheet "${other.name}"`,
      );
  return [source ?? sheet];
}

/** Three numbers with only a delimiter between them: a row that was pasted into one cell. */
const UNSPLIT_ROW = /\d ?([;|\t]) ?[+-]?\d[\d.,]* ?\1 ?[+-]?\d/;

function notePassedOver({ sheet, shape, passedOver }: LabTable, remarks: Remarks): void {
  for (const position of passedOver) {
    const value = valueAt(sheet, position);
    const place = `${cellName(position)} (${quote(value)})`;
    if (typeof value === 'string' && UNSPLIT_ROW.test(value))
      throw new InputError(`${place}: it holds a whole row in one cell. Give each figure a cell of its own.`);
    remarks.add(
      shape === 'a row per mode'
        ? 'Read as a heading or a note, not as a radio'
        : 'Not counted, since it is not a plain figure, which may understate exposure',
      place,
    );
  }
}

export function findRadios(given: readonly Sheet[], proofs?: ReadonlyMap<string, Proof>): LabRadios {
  const remarks = new Remarks();
  const sheets = sheetsToRead(given, remarks);
  const found = sheets.map((sheet) => {
    const report = ownReport(sheet);
    const area = report?.area ?? assessedTable(sheet)?.area;
    if (area && !report)
      remarks.add(
        'Only the table that the sheet’s own summary refers to was read',
        tableName({ sheet, area }),
      );
    return findTables(area ? partOf(sheet, area) : sheet, proofs?.get(sheet.name));
  });
  const tables = found
    .flatMap((sheet) => sheet.tables)
    .map((table) => ({
      table,
      rows: rowsOf(table, sheets.length > 1 ? `${table.sheet.name}!` : '', proofs?.get(table.sheet.name)),
    }));
  const odd = oddTables(tables.map(({ table, rows }) => ({ table, bands: () => frequenciesOf(rows) })));
  const sources = tables.filter(
    ({ table }) => hasRole(table, 'power') && !isResult(table) && !odd.has(table),
  );
  const sourceBands = sources.length > 0 ? frequenciesOf(sources.flatMap(({ rows }) => rows)) : undefined;
  const judged = tables.map((entry) => ({
    ...entry,
    reason: odd.get(entry.table) ?? whyUnused(entry.table, entry.rows, sourceBands),
  }));
  const used = judged.filter(({ reason }) => !reason);
  const lends = (block: LabTable): boolean =>
    isSettingsBlock(block) &&
    used.some(({ table }) =>
      table.fields.some(
        ({ at, role }) => role !== 'distance' && block.fields.some((field) => field.at === at),
      ),
    );
  const unused = [
    ...judged.flatMap(({ table, reason }) =>
      reason && !lends(table) ? { table: tableName(table), reason } : [],
    ),
    ...found.flatMap(({ unread }) => unread),
  ];
  if (used.length === 0) {
    const passed =
      unused.length > 0
        ? ` Not used: ${listOf(unused.map(({ table, reason }) => `${table} (${reason})`))}.`
        : '';
    throw new NoRadioTableError(
      `no radio table was found. It needs a header row with Frequency, Power and Gain (or EIRP), and rows under it.${passed}`,
    );
  }

  for (const { table } of used) {
    const tolerance = proofs?.get(table.sheet.name)?.tolerance;
    if (tolerance && table.records.some((record) => lacksTolerance(table, record)))
      remarks.add(toleranceRemark(tolerance), tableName(table));
    notePassedOver(table, remarks);
  }
  for (const { table } of unused) remarks.add('Not used as a radio table', table);
  const radios = radioTableFromRows(withTableTitles(used), remarks);
  const unseen = groupBy(used, ({ table }) => table.sheet.name).flatMap((group) =>
    unseenNotes(
      group[0]!.table.sheet,
      group.flatMap(({ table }) => areasReadBy(table)),
    ),
  );
  return {
    ...radios,
    notes: [...radios.notes, ...unseen],
    routeNotes: [...radios.routeNotes, ...unseen],
    readings: used.map(({ table, rows }) => withTypeColumns(readingOf(table), rows)),
    unused,
  };
}
