/** Device sheets for tests: made, typed in by their labels, and worked out again with their reports. */
import { newWorkbook } from '../../src/formats/xlsx/add-sheet';
import { readRadioTable } from '../../src/input/radio-table';
import { newDevice, reportFirst, withItsReport } from '../../src/jobs/device';
import { cellName } from '../../src/sheet/address';
import { fillInResults } from '../../src/sheet/formula/calculator';
import { copyOf, forEachCell, setCell } from '../../src/sheet/sheet';
import { at } from './workbooks';

/** The Device sheet, and then its report. */
export const deviceSheets = ({ table, options }, own = {}) =>
  withItsReport(newDevice(readRadioTable(table), { ...options, ...own }));

/** As `report --out` writes them, the report first. */
export const deviceBytes = ({ table, options }, own = {}) =>
  newWorkbook(reportFirst(newDevice(readRadioTable(table), { ...options, ...own }))).pack.bytes();

export function rowOf({ rows }, label) {
  const row = rows.findIndex((cells) => cells?.[0]?.value === label);
  if (row < 0) throw new Error(`No line "${label}".`);
  return row;
}

/** The name of the cell beside a label, or so many rows under that. */
export const cellBeside = (sheet, label, down = 0) =>
  cellName({ row: rowOf(sheet, label) + down, column: 1 });

/** The name of a cell under Radios, by its row from 0 and its header. */
export function radioCell(sheet, order, header) {
  const top = rowOf(sheet, 'Radios') + 1;
  const column = sheet.rows[top].findIndex((cell) => cell?.value === header);
  if (column < 0) throw new Error(`No column "${header}".`);
  return cellName({ row: top + 1 + order, column });
}

/** Cells by name, for a row of values from column A. */
export const rowCells = (row, values) =>
  Object.fromEntries(values.map((value, column) => [cellName({ row, column }), value]));

/** The sheets after typing in one of them, the first unless told. */
export function afterTyping(sheets, cells, index = 0) {
  const copies = sheets.map(copyOf);
  for (const [name, value] of Object.entries<any>(cells))
    setCell(copies[index], at(name), value === null ? undefined : { value });
  fillInResults({ sheets: copies });
  return copies;
}

export function valuesOf(sheet) {
  const values = [];
  forEachCell(sheet, ({ value }) => value !== null && values.push(value));
  return values;
}
