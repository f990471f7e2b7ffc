/** Our layouts as Univer's sheets. */
import { CellValueType, type ICellData, type IRange, type IWorksheetData } from '@univerjs/core';
import { type CellValue, isError } from '../../input/cell';
import { type Area, WHOLE_SHEET } from '../../sheet/address';
import { toTypedForm } from '../../sheet/formula/parse';
import { type Layout, ROW_HEIGHT_PT, type StyledCell, styleOf, widthPx } from '../../sheet/layout';
import { extentOf, forEachCell } from '../../sheet/sheet';
import { PT_PER_PX } from '../spreadsheet';
import { keepComments } from './comments';
import { styleData } from './styles';

const SPARE = { rows: 1000, columns: 26 };
/** Such text is marked, so that "12" or "=1+1" stays text. */
const COULD_BE_MISREAD = /^[=+\-'#]|^[\d\s.,%:/e+-]*$|^(true|false)$/i;

const heightPx = (heightPt: number): number => Math.ceil(heightPt / PT_PER_PX);
export const toRange = ({ top, left, bottom, right }: Area): IRange => ({
  startRow: top,
  startColumn: left,
  endRow: bottom,
  endColumn: right,
});
export const toArea = ({ startRow, startColumn, endRow, endColumn }: IRange): Area => ({
  top: startRow,
  left: startColumn,
  bottom: endRow,
  right: endColumn,
});

export function valueData(value: Exclude<CellValue, null>): ICellData {
  if (isError(value)) return { v: value.error, t: CellValueType.STRING };
  if (typeof value === 'string')
    return { v: value, t: COULD_BE_MISREAD.test(value) ? CellValueType.FORCE_STRING : CellValueType.STRING };
  return { v: Number(value), t: typeof value === 'boolean' ? CellValueType.BOOLEAN : CellValueType.NUMBER };
}

function cellData(cell: StyledCell): ICellData {
  const { formula, anchor, stored, struck } = cell;
  // A figure that cannot be read stays as it was typed, for the user to mend.
  const value = isError(cell.value) ? (stored ?? cell.value) : cell.value;
  const s = { ...styleData(styleOf(cell) ?? {}), ...(struck && { st: { s: 1 } }) };
  if (formula !== undefined) return { s, f: `=${toTypedForm(formula)}` };
  return value === null || value === '' || anchor ? { s } : { s, ...valueData(value) };
}

/** Rows or columns, by their index. */
function linesData<Line>(
  sizes: readonly (Line | undefined)[],
  hidden: ReadonlySet<number> = new Set(),
): Record<number, Line | { hd: 1 }> {
  const lines: Record<number, Line | { hd: 1 }> = {};
  sizes.forEach((size, index) => size && (lines[index] = size));
  for (const index of hidden) lines[index] = { ...lines[index], hd: 1 };
  return lines;
}

export function sheetData(layout: Layout): Partial<IWorksheetData> {
  const cells: Record<number, Record<number, ICellData>> = {};
  forEachCell(layout, (cell, { row, column }) => ((cells[row] ??= {})[column] = cellData(cell)));
  const { bottom, right } = extentOf(layout);
  const data = {
    name: layout.name,
    hidden: layout.hidden ? 1 : 0,
    rowCount: Math.min(bottom + SPARE.rows, WHOLE_SHEET.bottom + 1),
    columnCount: Math.min(right + SPARE.columns, WHOLE_SHEET.right + 1),
    defaultRowHeight: heightPx(ROW_HEIGHT_PT) + 2,
    cellData: cells,
    mergeData: layout.merges.map(toRange),
    columnData: linesData(
      layout.columnWidths.map((width) => ({ w: widthPx(width) })),
      layout.hiddenColumns,
    ),
    rowData: linesData(
      (layout.rowHeightsPt ?? []).map((heightPt) =>
        heightPt ? { h: heightPx(heightPt), ia: 0 } : undefined,
      ),
      layout.hiddenRows,
    ),
    showGridlines: layout.print ? 0 : 1,
  } satisfies Partial<IWorksheetData>;
  keepComments(data, layout.comments);
  return data;
}
