/** Copies a lab's radios into a Device sheet: as the lab typed them if they then read the same, and otherwise in our own columns. */
import { InputError } from '../../engine';
import type { Doubt } from '../../input/account/account';
import { HOW_NEAR } from '../../input/account/weights';
import { type CellValue, isError, type Matrix } from '../../input/cell';
import { type Column, keyOf } from '../../input/grid/grid';
import { unlessRefused } from '../../input/grid/unanswered';
import type { RadioTable } from '../../input/radio-table';
import { type Conditions, rulesOf } from '../../reading/conditions';
import { DEVICE_WORDS, type DeviceSheet, deviceSheet } from '../../reading/device/blocks';
import { contains } from '../../sheet/address';
import { radiosOn } from '../radios';
import { canFollow } from '../report/followed-tables';
import { answerLines, carriedColumn, carriedQuestions, weighedUnder } from '../report/questions';
import { cellsOf, listColumns, MAX_COLUMNS_ON_A_PAGE, radioColumns } from '../report/radio-columns';
import { workedOutLines } from '../report/radio-notes';
import { type Design, giveSameAnswer, haveSameEntries, renumbered } from '../report/same-device';
import { deviceLayout } from './layout';
import {
  ANTENNA_HEADER,
  blankRows,
  type DeviceRows,
  rowsOf,
  SPARE_ROWS,
  withBlock,
  withSettings,
} from './rows';

/** A Device sheet, with what is read from it. */
interface Copy extends Design {
  readonly rows: DeviceRows;
  readonly device: DeviceSheet;
}

function readBack(rows: DeviceRows, source: RadioTable, given: Conditions): Copy {
  const sheet = deviceLayout(rows, DEVICE_WORDS.name);
  const radios = radiosOn([sheet]);
  const conditions = renumbered(given, source, radios);
  return {
    rows: withSettings(rows, { together: conditions.together }),
    device: deviceSheet(sheet),
    radios,
    conditions,
  };
}

/** Undefined unless the rows give the same radios, and questions that could come to the same. */
function faithfulCopy(rows: DeviceRows, source: RadioTable, given: Conditions): Copy | undefined {
  const atWorst = (...table: Parameters<typeof weighedUnder>): string =>
    weighedUnder(...table)
      .map(({ result, questions, atWorst: worst }) => [result, questions.length, worst?.sum.toPrecision(9)])
      .join();
  return unlessRefused(() => {
    const copy = readBack(rows, source, given);
    const { radios, conditions } = copy;
    const isSame = haveSameEntries(radios, source) && radios.doubts.length === source.doubts.length;
    return isSame && atWorst(radios, conditions) === atWorst(source, given) ? copy : undefined;
  });
}

/** The lab's one table: first without its own results, which would go stale beside ours, and last with them all. */
function asTyped({ tables: [table, other], rows, account }: RadioTable): Matrix[] {
  if (table?.shape !== 'a row per mode' || other || table.columns.some(({ isLent }) => isLent)) return [];
  const results = new Set(account.flatMap(({ spot, state }) => (state === 'result' ? keyOf(spot) : [])));
  const inputs = table.columns.filter(({ spot }) => !results.has(keyOf(spot)));
  const choices = [inputs.filter(({ role }) => role !== 'eirp' && role !== 'erp'), inputs, table.columns];
  const cellsUnder = (columns: readonly Column[]): Matrix => [
    columns.map(({ text }) => text),
    ...rows.map(({ values }) => columns.map(({ index }) => values[index] ?? null)),
  ];
  return choices
    .filter(({ length }, index) => length <= MAX_COLUMNS_ON_A_PAGE && length !== choices[index - 1]?.length)
    .map(cellsUnder)
    .filter((cells) => !cells.flat().some(isError));
}

const isLoose = ({ spot }: Doubt, { tables }: RadioTable): boolean =>
  spot.isComment ?? !tables.some(({ sheet, area }) => sheet === spot.sheet && contains(area, spot));

/** The distance has its home under Conditions, so the lab's own line for it comes along only if it is nearer. */
function withoutItsDistance(source: RadioTable, conditions: Conditions): RadioTable {
  const scales = { rules: rulesOf(conditions)[0]!, distanceCm: conditions.distanceCm, sum: 0 };
  const isSettled = (doubt: Doubt): boolean =>
    doubt.asks === HOW_NEAR &&
    isLoose(doubt, source) &&
    source.entries.every((entry, order) => doubt.worst?.(entry, order, scales) === entry);
  return { ...source, doubts: source.doubts.filter((doubt) => !isSettled(doubt)) };
}

/** The texts around the tables that are in doubt, so that they can be answered on the Device sheet. A label's figure has its own cell. */
function linesInDoubt(source: RadioTable): Matrix {
  const texts = new Set(source.doubts.filter((doubt) => isLoose(doubt, source)).map(({ text }) => text));
  return [...texts].map((text): CellValue[] => {
    const [, label, figure] = /^(.*\D) (-?\d+(?:\.\d+)?)$/s.exec(text) ?? [];
    return label ? [label, Number(figure)] : [text];
  });
}

function withTables(device: DeviceRows, source: RadioTable, table: Matrix, notes: Matrix): DeviceRows {
  const list = listColumns(source.antennas);
  // The spare rows come before the notes, so that a radio typed in one is part of the table.
  const radios =
    notes.length > 0
      ? withBlock(device, 'Radios', [...rowsOf(table), ...blankRows(SPARE_ROWS.Radios), ...rowsOf(notes)], 0)
      : withBlock(device, 'Radios', rowsOf(table));
  return withBlock(radios, 'Antennas', rowsOf(list.length > 0 ? cellsOf(list) : [ANTENNA_HEADER]));
}

const whenCopied = (lines: readonly string[]): Matrix =>
  lines.map((line) => [DEVICE_WORDS.whenCopied + line]);

/** What the lab's questions could add goes in a column, since they cannot be asked again here. */
function withCarriedQuestions(
  device: DeviceRows,
  source: RadioTable,
  conditions: Conditions,
  notes: readonly string[],
): DeviceRows {
  const columns = radioColumns(source);
  const weighed = weighedUnder(source, conditions);
  const plain = readBack(withTables(device, source, cellsOf(columns), []), source, conditions);
  const carried = carriedColumn(weighed, weighedUnder(plain.radios, plain.conditions));
  const asked = carriedQuestions(weighed, carried.length > 0)?.text.trim() ?? [];
  const rows = withTables(device, source, cellsOf([...columns, ...carried]), whenCopied(notes.concat(asked)));
  const copy = readBack(rows, source, conditions);
  if (giveSameAnswer(copy, { radios: source, conditions })) return copy.rows;
  throw new InputError(
    'Written out as one table, these radios would give another result. Put them in one table with a Band for each row, and start from that.',
  );
}

/** Of the faithful copies, the first that a report can follow. `earlier` are the notes of a copy before this one, which still hold. */
export function withRadios(
  device: DeviceRows,
  given: RadioTable,
  conditions: Conditions,
  earlier: readonly string[] = [],
): DeviceRows {
  const source = withoutItsDistance(given, conditions);
  const onTyped = [
    ...earlier,
    ...answerLines({ account: source.account.filter(({ isColumn }) => !isColumn) }),
  ];
  const onWritten = [...earlier, ...workedOutLines(source), ...answerLines(source)];
  const ways = [
    ...asTyped(source).map((table) => ({ table, notes: onTyped })),
    { table: cellsOf(radioColumns(source)), notes: onWritten },
  ];
  let faithful: Copy | undefined;
  for (const { table, notes } of ways) {
    const rows = withTables(device, source, table, [...linesInDoubt(source), ...whenCopied(notes)]);
    const copy = faithfulCopy(rows, source, conditions);
    if (copy && canFollow(copy.device, copy.radios)) return copy.rows;
    faithful ??= copy;
  }
  return faithful?.rows ?? withCarriedQuestions(device, source, conditions, onWritten);
}

/** A Device sheet's own rows, if they read as the sheet did. Merged cells and comments are not among them. */
export const keepsItsRadios = (
  device: DeviceRows,
  source: RadioTable,
  conditions: Conditions,
): DeviceRows | undefined => faithfulCopy(device, source, conditions)?.rows;
