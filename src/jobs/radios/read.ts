/** Reads a workbook's tables as a function reads a range, once the text around them and their own results have had their say. */
import { type Aside, asidesOf } from '../../input/account/asides';
import { listOf, quote } from '../../input/cell';
import { loosened } from '../../input/grid/change';
import { type Found, widthNote } from '../../input/grid/find-tables';
import { areaName, keyOf, nameOf, type Table } from '../../input/grid/grid';
import { Unanswered } from '../../input/grid/unanswered';
import {
  NO_RADIO_TABLE,
  type RadioTable,
  type ReadOptions,
  readTables,
  type Sheets,
} from '../../input/radio-table';
import { takeAntennaLists } from '../../input/radio-table/antenna-list';
import { Remarks } from '../../input/radio-table/table-row';
import { isPower } from '../../input/vocabulary/kinds';
import { COMPANY, whyUnused } from './choose-tables';
import { withCounts, withGainInText } from './implied';
import { lend } from './lend';
import { prove, withProofs } from './prove';
import { withoutMarks, withRepeats, withUnitColumns, withUnitsFromText, withWidths } from './shorthand';
import { takeTurns } from './turns';

export interface Read extends RadioTable {
  /** The tables that are no radio tables, each with the reason. */
  readonly unused: readonly { readonly table: string; readonly reason: string }[];
}

const STEPS: readonly ((table: Table, asides: readonly Aside[], remarks: Remarks) => Table)[] = [
  withoutMarks,
  withUnitColumns,
  withWidths,
  (table, _, remarks) => withRepeats(table, remarks),
  withGainInText,
  withUnitsFromText,
  withCounts,
];

function readOnce({ tables, asides }: Sheets, options: ReadOptions, remarks: Remarks): RadioTable {
  const laidOut = tables.map((table) => STEPS.reduce((held, step) => step(held, asides, remarks), table));
  return readTables(
    lend({ tables: laidOut, asides }, remarks),
    { ...options, takeTurns, trustsResults: true },
    remarks,
  );
}

/** A form's own lines were found among the loose cells. */
function asidesBeside({ tables, loose }: Found): Aside[] {
  const taken = new Set(
    tables.flatMap(({ lines }) =>
      lines.flatMap(({ spots = [] }) => spots.flatMap((spot) => (spot ? keyOf(spot) : []))),
    ),
  );
  return asidesOf(
    loose.map((line) => line.map((item) => (taken.has(keyOf(item)) ? { ...item, isTaken: true } : item))),
  );
}

export function readFound(found: Found, hasSeveralSheets = false, remarks = new Remarks()): Read {
  const { loose } = found;
  const { lists, others: all } = takeAntennaLists(found.tables);
  const stated = asidesBeside(found);
  const isPowerStated = stated.some(({ label }) => label && isPower(label.role) && label.by !== 'unit');
  const judged = all.map((table) => ({ table, reason: whyUnused(table, all, isPowerStated) }));
  const tables = judged.flatMap(({ table, reason }) => (reason ? [] : table));
  const others = judged.flatMap(({ table, reason }) => (reason ? { table, reason } : []));
  const unused = others
    .filter(({ table }) => table.lines.length > 0)
    .map(({ table, reason }) => ({ table: areaName(table), reason }));
  if (tables.length === 0) {
    const passed =
      unused.length > 0
        ? ` Not used: ${listOf(unused.map(({ table, reason }) => `${table} (${reason})`))}.`
        : '';
    const spot = all[0]?.columns[0]?.spot ?? loose[0]?.[0] ?? { row: 0, column: 0 };
    const why =
      all.length > 0 && unused.length === 0 ? 'there are no rows under the header.' : NO_RADIO_TABLE + passed;
    throw new Unanswered(why + widthNote(loose), spot);
  }
  for (const { table } of unused) remarks.add('Not used as a radio table', table);

  const sheets = {
    tables,
    asides: [...stated, ...asidesOf(others.flatMap(({ table, reason }) => loosened(table, COMPANY[reason])))],
  };
  const proofs = prove(sheets, (trial) => readOnce(trial, { hasSeveralSheets, lists }, new Remarks()));
  for (const { spot, text, meaning, factor } of proofs)
    remarks.add(
      `The sheet’s own results hold ${factor ? `a ${meaning} of ${quote(factor)}` : `this as [${meaning}]`}, so it was taken`,
      `${nameOf(spot)} ${quote(text)}`,
    );
  return { ...readOnce(withProofs(sheets, proofs), { hasSeveralSheets, lists }, remarks), unused };
}
