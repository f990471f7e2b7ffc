/** Our layouts as Univer's sheets, and Univer's sheets as our grids. */
import {
  BaselineOffset,
  CellValueType,
  type ICellData,
  type IDocumentBody,
  type IRange,
  type IStyleData,
  type IWorksheetData,
  type Nullable,
} from '@univerjs/core';
import { FormulaDataModel, type FWorksheet } from '@univerjs/preset-sheets-core';
import { cellFromRuns, type Run } from '../../formats/rich-text';
import { type CellValue, isError } from '../../input/cell';
import {
  type Area,
  areaAt,
  contains,
  cornerOf,
  overlapOf,
  positionsIn,
  sizeOf,
  WHOLE_SHEET,
} from '../../sheet/address';
import { toTypedForm } from '../../sheet/formula/parse';
import { type Layout, ROW_HEIGHT_PT, type StyledCell, styleOf, widthPx } from '../../sheet/layout';
import {
  type Cell,
  cellAt,
  copyOf,
  emptySheet,
  extentOf,
  forEachCell,
  setCell,
  type Sheet,
  withComments,
} from '../../sheet/sheet';
import { PT_PER_PX } from '../spreadsheet';
import { keepComments, keptComments } from './comments';
import type { Grid } from './start-univer';
import { styleData, styleFrom } from './styles';

const SPARE = { rows: 1000, columns: 26 };
/** Such text is marked, so that "12" or "=1+1" stays text. */
const COULD_BE_MISREAD = /^[=+\-'#]|^[\d\s.,%:/e+-]*$|^(true|false)$/i;
const ERROR = /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A|SPILL!|CALC!)$/;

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

const SCRIPTS: Partial<Record<BaselineOffset, Run['script']>> = {
  [BaselineOffset.SUPERSCRIPT]: 'super',
  [BaselineOffset.SUBSCRIPT]: 'sub',
};

/** Formatted text, as is pasted from Word. Univer lists only the runs that have a format. */
function runsOf({ dataStream, textRuns = [] }: IDocumentBody): Run[] {
  const text = dataStream.replace(/\r\n$/, '').replaceAll('\r', '\n');
  const runs: Run[] = [];
  let end = 0;
  for (const { st: start, ed: next, ts: style } of textRuns) {
    runs.push(
      { text: text.slice(end, start) },
      {
        text: text.slice(start, next),
        struck: Boolean(style?.st?.s),
        script: SCRIPTS[style?.va || BaselineOffset.NORMAL],
      },
    );
    end = next;
  }
  return [...runs, { text: text.slice(end) }].filter((run) => run.text);
}

function valueOf(data: Nullable<ICellData>): CellValue {
  const { v, t } = data ?? {};
  if (v === undefined || v === null) return null;
  if (t === CellValueType.BOOLEAN) return Boolean(Number(v));
  if (t === CellValueType.NUMBER) return Number(v);
  return typeof v === 'string' && t !== CellValueType.FORCE_STRING && ERROR.test(v) ? { error: v } : v;
}

/** Its own, or one that it shares. */
const hasFormula = (data: Nullable<ICellData>): boolean => Boolean(data?.f || data?.si);

function hiddenAmong(lines: Readonly<Record<number, { hd?: number }>>): Set<number> | undefined {
  const hidden = Object.entries(lines).flatMap(([index, line]) => (line?.hd ? Number(index) : []));
  return hidden.length > 0 ? new Set(hidden) : undefined;
}

export function readGrid({ injector }: Grid, source: FWorksheet, area: Area = WHOLE_SHEET): Sheet {
  const [unitId, sheetId] = [source.getWorkbook().getUnitId(), source.getSheetId()];
  const formulas = injector.get(FormulaDataModel);
  const styles = source.getWorkbook().getStyles();
  const sheet = emptySheet(source.getSheetName());
  const styleAt = (row: number, column: number): Nullable<IStyleData> =>
    styles.getStyleByCell(source.getSheet().getCellRaw(row, column));
  const formatAt = (row: number, column: number): string | undefined => styleAt(row, column)?.n?.pattern;

  source
    .getSheet()
    .getCellMatrix()
    .forValue((row, column, data) => {
      if (!contains(area, { row, column })) return;
      const formula = hasFormula(data)
        ? formulas.getFormulaStringByCell(row, column, sheetId, unitId)?.slice(1)
        : undefined;
      const cell: Cell = {
        ...(data?.p?.body ? cellFromRuns(runsOf(data.p.body)) : { value: valueOf(data) }),
        formula,
        numberFormat: formatAt(row, column),
        ...(styleAt(row, column)?.st?.s && { struck: true }),
      };
      if (formula !== undefined || (cell.value !== null && cell.value !== ''))
        setCell(sheet, { row, column }, cell);
    });

  // Univer keeps spilled values apart from the cells.
  const spilled = formulas.getArrayFormulaCellData()[unitId]?.[sheetId];
  for (const range of Object.values(formulas.getArrayFormulaRange()[unitId]?.[sheetId] ?? {}).flatMap(
    (row) => Object.values(row ?? {}) as IRange[],
  )) {
    const array = range ? toArea(range) : areaAt({ row: 0, column: 0 });
    const [anchor, visible] = [cornerOf(array), overlapOf(array, area)];
    const head = source.getSheet().getCellRaw(anchor.row, anchor.column);
    const spills = sizeOf(array) > 1 && hasFormula(head) && head?.v !== '#SPILL!';
    if (!visible || !spills) continue;
    for (const position of positionsIn(visible)) {
      const { row, column } = position;
      const isAnchor = row === anchor.row && column === anchor.column;
      setCell(
        sheet,
        position,
        isAnchor
          ? { ...cellAt(sheet, position)!, array }
          : { value: valueOf(spilled?.[row]?.[column]) ?? '', numberFormat: formatAt(row, column), anchor },
      );
    }
  }
  const { hidden, rowData, columnData } = source.getSheet().getConfig();
  return {
    ...withComments(sheet, keptComments({ rowData, columnData }, area)),
    ...(hidden && { hidden: true }),
    hiddenRows: hiddenAmong(rowData),
    hiddenColumns: hiddenAmong(columnData),
    merges: source
      .getSheet()
      .getMergeData()
      .map(toArea)
      .filter((merge) => overlapOf(merge, area)),
  };
}

/** The sheet as it now looks, for when its cells are no longer where its layout put them. */
export function layoutAsShown(sheet: Sheet, source: FWorksheet): Layout {
  const [worksheet, styles] = [source.getSheet(), source.getWorkbook().getStyles()];
  const styled = copyOf(sheet);
  worksheet.getCellMatrix().forValue((row, column, data) => {
    const style = styles.getStyleByCell(data);
    const cell: StyledCell = {
      value: null,
      ...cellAt(sheet, { row, column }),
      style: style ? styleFrom(style) : undefined,
    };
    setCell(styled, { row, column }, cell);
  });
  const { bottom, right } = extentOf(styled);
  return {
    ...styled,
    columnWidths: Array.from(
      { length: right + 1 },
      (_, column) => (worksheet.getColumnWidth(column) - widthPx(0)) / (widthPx(1) - widthPx(0)),
    ),
    rowHeightsPt: Array.from({ length: bottom + 1 }, (_, row) => worksheet.getRowHeight(row) * PT_PER_PX),
  };
}
