/** The cells to read of sheets that we wrote, or that hold our formulas: what was typed, and not what was worked out from it. */
import { InputError } from '../../engine';
import { EXPOSURE_SUMMARY_LABELS } from '../../functions/exposure/tables';
import { EIRP_TABLE_HEADER, SUMMARY_LABELS, WORST_CASE_HEADER } from '../../functions/tables';
import { findTables } from '../../input/grid/find-tables';
import { hasRole, type Table } from '../../input/grid/grid';
import type { Remarks } from '../../input/radio-table/table-row';
import { assessedTable } from '../../reading/assessed-table';
import { lastReportIn, ownReport } from '../../reading/own-report';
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

/** A report is of one device, so its table is the only one: its own, or the one on the sheet that it follows. */
export function sheetsToRead(sheets: readonly Sheet[], remarks: Remarks): readonly Sheet[] {
  const { sheet, report } = lastReportIn(sheets) ?? {};
  if (!sheet || !report?.isCurrent) return sheets;
  const source = sheets.find(({ name }) => name === report.follows);
  if (source && report.departure) throw new InputError(report.departure);
  if (report.follows !== undefined && !source && report.isStopped)
    throw new InputError(
      `this report follows the radio table on the sheet "${report.follows}", and no longer shows all of it. Use that sheet.`,
    );
  for (const other of sheets)
    if (
      other !== sheet &&
      other !== source &&
      findTables(gridOf(typedPartOf(other))).tables.some((table) => hasRole(table, 'power', 'eirp', 'erp'))
    )
      remarks.add(
        `Only the radio table of the report "${sheet.name}" was read, and not`,
        `the sheet "${other.name}"`,
      );
  return [source ?? sheet];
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
    const isText = (row: number): boolean =>
      sheet.rows[row]!.every((cell) => !cell || (typeof cell.value === 'string' && !isComputed(cell)));
    return keeping(
      sheet,
      (_, position) =>
        isInTables(position) ||
        (isText(position.row) && sheet.rows[position.row]!.filter(Boolean).length === 1),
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
      (left) => SUMMARY_WORDS.has(sheet.rows[row]![left]?.value) && isComputed(sheet.rows[row]![left + 1]),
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
