/** Univer's sheets as our grids. */
import {
  BaselineOffset,
  CellValueType,
  type ICellData,
  type IDocumentBody,
  type IRange,
  type IStyleData,
  type Nullable,
} from '@univerjs/core';
import { FormulaDataModel, type FWorksheet } from '@univerjs/preset-sheets-core';
import { cellFromRuns, type Run } from '../../formats/rich-text';
import type { CellValue } from '../../input/cell';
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
import { type Layout, type StyledCell, widthPx } from '../../sheet/layout';
import {
  type Cell,
  cellAt,
  copyOf,
  emptySheet,
  extentOf,
  setCell,
  type Sheet,
  withComments,
} from '../../sheet/sheet';
import { PT_PER_PX } from '../spreadsheet';
import { keptComments } from './comments';
import { toArea } from './sheet-data';
import type { Grid } from './start-univer';
import { styleFrom } from './styles';

const ERROR = /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A|SPILL!|CALC!)$/;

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
    const anchor = cornerOf(array);
    const visible = overlapOf(array, area);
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
  const worksheet = source.getSheet();
  const styles = source.getWorkbook().getStyles();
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
