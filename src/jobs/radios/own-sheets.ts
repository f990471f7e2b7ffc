/** The cells to read of sheets that we wrote, or that hold our formulas: what was typed, and not what was worked out from it. */
import { InputError } from '../../engine';
import { EXPOSURE_SUMMARY_LABELS } from '../../functions/exposure/tables';
import { EIRP_TABLE_HEADER, SUMMARY_LABELS, WORST_CASE_HEADER } from '../../functions/tables';
import { findTables } from '../../input/grid/find-tables';
import { hasRole, type Table } from '../../input/grid/grid';
import type { Remarks } from '../../input/radio-table/table-row';
import { assessedTable } from '../../reading/assessed-table';
import { deviceAmong, deviceSheet, isDeviceSheet, linesIn } from '../../reading/device/blocks';
import { madeReport } from '../../reading/device/made-report';
import { radioPartOf } from '../../reading/device/radio-part';
import { lastReportIn, type OwnReport, ownReport } from '../../reading/own-report';
import { ABOUT_TITLE, ownWorkingOn } from '../../reading/own-working';
import { areaName, contains, type Position } from '../../sheet/address';
import {
  type Cell,
  cellAt,
  emptySheet,
  forEachCell,
  isComputed,
  partOf,
  setCell,
  type Sheet,
} from '../../sheet/sheet';
import { gridOf } from './grid';

/** Of a report that was made with no Device sheet: itself, or the sheet whose table it follows. */
function homeOfReport(sheets: readonly Sheet[], sheet: Sheet, report: OwnReport): Sheet {
  if (report.isShort)
    throw new InputError(
      'this report prints only the worst line of each band, so it does not hold every radio. Use its Device sheet, or a report with every row.',
    );
  const source = sheets.find(({ name }) => name === report.follows);
  if (source && report.departure) throw new InputError(report.departure);
  if (report.follows !== undefined && !source && report.isStopped)
    throw new InputError(
      `this report follows the radio table on the sheet "${report.follows}", and no longer shows all of it. Use that sheet.`,
    );
  return source ?? sheet;
}

function noteOthers(others: readonly Sheet[], what: string, remarks: Remarks): void {
  for (const other of others)
    if (findTables(gridOf(typedPartOf(other))).tables.some((table) => hasRole(table, 'power', 'eirp', 'erp')))
      remarks.add(`Only ${what} was read, and not`, `the sheet "${other.name}"`);
}

/** A Device sheet or a report is of one device, so its table is the only one. */
export function sheetsToRead(sheets: readonly Sheet[], remarks: Remarks): readonly Sheet[] {
  const found = deviceAmong(sheets);
  if (found) {
    const device = found.sheet;
    if (linesIn(found, 'Radios').length < 2)
      throw new InputError(
        `the Device sheet "${device.name}" has no radios yet: type a row under Radios for each band.`,
      );
    const others = sheets.filter((other) => other !== device && !ownWorkingOn(other));
    noteOthers(others, `the Device sheet "${device.name}"`, remarks);
    return [device];
  }
  const orphan = sheets.find(madeReport);
  if (orphan)
    throw new InputError(
      `the report "${orphan.name}" is made from a Device sheet, which is not in this workbook. Use a file that has it.`,
    );
  const { sheet, report } = lastReportIn(sheets) ?? {};
  if (!sheet || !report?.isCurrent) return sheets;
  const home = homeOfReport(sheets, sheet, report);
  const others = sheets.filter((other) => other !== sheet && other !== home);
  noteOthers(others, `the radio table of the report "${sheet.name}"`, remarks);
  return [home];
}

export function keeping(sheet: Sheet, isKept: (cell: Cell, position: Position) => boolean): Sheet {
  const part = { ...sheet, rows: [] };
  forEachCell(sheet, (cell, position) => isKept(cell, position) && setCell(part, position, cell));
  return part;
}

const SUMMARY_WORDS = new Set<unknown>([...Object.values(SUMMARY_LABELS), ...EXPOSURE_SUMMARY_LABELS]);
const OUR_FORMULA = /\bRF[._]/i;

/** Of a report, its radio table. Beside a summary of the user's own, its table and the lines that hold only text. */
export function typedPartOf(sheet: Sheet, remarks?: Remarks): Sheet {
  if (cellAt(sheet, { row: 0, column: 0 })?.value === ABOUT_TITLE) return emptySheet(sheet.name);
  if (isDeviceSheet(sheet)) return radioPartOf(deviceSheet(sheet));
  const report = ownReport(sheet);
  const { area, listArea } = report ?? assessedTable(sheet) ?? {};
  const isInTables = (position: Position): boolean =>
    [area, listArea].some((one) => one && contains(one, position));
  if (report)
    return listArea ? keeping(sheet, (_, position) => isInTables(position)) : partOf(sheet, report.area);
  if (area) {
    remarks?.add(
      'Only the table that the sheet’s own summary refers to was read',
      `${sheet.name}!${areaName(area)}`,
    );
    const isAloneInRow = ({ row }: Position): boolean => sheet.rows[row]?.filter(Boolean).length === 1;
    return keeping(
      sheet,
      (cell, position) =>
        isInTables(position) ||
        (typeof cell.value === 'string' && !isComputed(cell) && isAloneInRow(position)),
    );
  }
  const working = ownWorkingOn(sheet);
  const isSpilled = ({ anchor, array, formula = '' }: Cell): boolean =>
    OUR_FORMULA.test(
      anchor ? (cellAt(sheet, anchor)?.formula ?? '') : array && array.bottom > array.top ? formula : '',
    );
  // In a reviewer copy, a summary is our labels beside plain formulas.
  const hasSummary = sheet.rows.some((cells) =>
    cells.some((cell) => cell?.value === SUMMARY_LABELS.manualDistance),
  );
  const isSummary = ({ row, column }: Position): boolean =>
    hasSummary &&
    [column - 1, column].some(
      (left) => SUMMARY_WORDS.has(sheet.rows[row]?.[left]?.value) && isComputed(sheet.rows[row]?.[left + 1]),
    );
  return working || hasSummary || sheet.rows.some((cells) => cells.some((cell) => cell?.array))
    ? keeping(
        sheet,
        (cell, position) =>
          !isSpilled(cell) && !isSummary(position) && !(working && contains(working, position)),
      )
    : sheet;
}

const { radios, eirpDbm, manualDistance } = SUMMARY_LABELS;
const OUR_RESULTS = [EIRP_TABLE_HEADER, WORST_CASE_HEADER, [radios, eirpDbm, manualDistance]];

/** What one of our spills becomes in a reviewer copy: our own headers, over a formula for every EIRP. */
export function isOurResult(table: Table, sheet: Sheet): boolean {
  const eirp = table.columns.find(({ role }) => role === 'eirp');
  return (
    eirp !== undefined &&
    !hasRole(table, 'frequency') &&
    OUR_RESULTS.some((headers) =>
      headers.every((header) => table.columns.some(({ text }) => text === header)),
    ) &&
    table.lines.every(({ row }) => cellAt(sheet, { row, column: eirp.spot.column })?.formula)
  );
}
