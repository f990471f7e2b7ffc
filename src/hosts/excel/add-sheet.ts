/** Builds a layout as a new sheet in the open workbook. */
import { InputError } from '../../engine';
import { isError } from '../../input/cell';
import { type Area, areaAt, columnName, enclosing } from '../../sheet/address';
import {
  BORDER_COLOR,
  FONT,
  type Layout,
  PAGE_MARGINS_IN,
  type Style,
  styleOf,
  widthPx,
} from '../../sheet/layout';
import { forEachCell, freeName } from '../../sheet/sheet';
import { type Entry, protectedSheet, PT_PER_PX } from '../spreadsheet';
import { batchesOf, findSheet, rangeOf } from './batch';
import { addChart } from './add-chart';
import { writeEntries } from './write-cells';

const PT_PER_IN = 72;
const STYLED_AREAS_PER_WRITE = 200;
const ALIGNMENTS = { left: 'Left', center: 'Center', right: 'Right' } as const;
const EDGES = ['EdgeTop', 'EdgeBottom', 'EdgeLeft', 'EdgeRight', 'InsideHorizontal'] as const;

type Styled = { area: Area; style: Style };

/** Runs of one style down a column, since each range costs Excel about the same whatever its size. */
function styledAreas(layout: Layout): Styled[] {
  const areas: Styled[] = [];
  const lastIn = new Map<number, Styled>();
  forEachCell(layout, (cell, position) => {
    const style = styleOf(cell);
    const last = lastIn.get(position.column);
    if (!style) return;
    if (last?.area.bottom === position.row - 1 && JSON.stringify(last.style) === JSON.stringify(style))
      last.area = enclosing(last.area, areaAt(position));
    else {
      const styled = { area: areaAt(position), style };
      areas.push(styled);
      lastIn.set(position.column, styled);
    }
  });
  return areas;
}

async function applyStyles(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  areas: readonly Styled[],
): Promise<void> {
  for (const { area, style } of areas) {
    const range = rangeOf(sheet, area);
    const { format } = range;
    const {
      bold = false,
      italic = false,
      sizePt = FONT.sizePt,
      color = '#000000',
      fill,
      align,
      top,
      wrap = false,
      shrink = false,
      boxed,
      numberFormat,
    } = style;
    format.font.set({ name: FONT.name, bold, italic, size: sizePt, color });
    format.set({
      horizontalAlignment: align ? ALIGNMENTS[align] : 'General',
      verticalAlignment: top ? 'Top' : 'Center',
      wrapText: wrap,
      shrinkToFit: shrink,
    });
    if (fill) format.fill.color = fill;
    if (numberFormat) range.numberFormat = Array<string[]>(area.bottom - area.top + 1).fill([numberFormat]);
    for (const edge of boxed ? EDGES.slice(0, area.bottom > area.top ? undefined : -1) : [])
      format.borders.getItem(edge).set({ style: 'Continuous', color: BORDER_COLOR });
  }
  await context.sync();
}

function applySizes(sheet: Excel.Worksheet, { columnWidths, rowHeightsPt = [] }: Layout): void {
  columnWidths.forEach(
    (width, column) =>
      (rangeOf(sheet, areaAt({ row: 0, column })).format.columnWidth = widthPx(width) * PT_PER_PX),
  );
  rowHeightsPt.forEach((heightPt, row) => {
    if (heightPt) rangeOf(sheet, areaAt({ row, column: 0 })).format.rowHeight = heightPt;
  });
}

function applyHighlights(sheet: Excel.Worksheet, { highlights = [] }: Layout): void {
  for (const { area, formula, fill, color } of highlights) {
    const { rule, format } = rangeOf(sheet, area).conditionalFormats.add('Custom').custom;
    rule.formula = `=${formula}`;
    format.fill.color = fill;
    format.font.set({ bold: true, color });
  }
}

function applyPrint(sheet: Excel.Worksheet, { print }: Layout): void {
  if (!print) return;
  const { pageLayout } = sheet;
  const { left, right, top, bottom } = PAGE_MARGINS_IN;
  sheet.showGridlines = false;
  const lastColumn = columnName(print.columns - 1);
  pageLayout.setPrintArea(print.rows ? `A1:${lastColumn}${print.rows}` : `A:${lastColumn}`);
  if (print.titleRows) pageLayout.setPrintTitleRows(`1:${print.titleRows}`);
  pageLayout.set({
    leftMargin: left * PT_PER_IN,
    rightMargin: right * PT_PER_IN,
    topMargin: top * PT_PER_IN,
    bottomMargin: bottom * PT_PER_IN,
  });
  pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 0 };
  pageLayout.headersFooters.defaultForAllPages.set({
    leftFooter: print.footer,
    rightFooter: 'Page &P of &N',
  });
  for (const row of print.breaksBeforeRows)
    sheet.horizontalPageBreaks.add(rangeOf(sheet, areaAt({ row, column: 0 })));
}

/** A spill's other cells must stay empty, or Excel gives #SPILL!. */
function entriesOf(layout: Layout): Entry[] {
  const entries: Entry[] = [];
  forEachCell(layout, ({ value, formula, anchor }, position) => {
    if (formula !== undefined) entries.push({ position, formula });
    else if (value !== null && !isError(value) && !anchor) entries.push({ position, value });
  });
  return entries;
}

async function build(context: Excel.RequestContext, sheet: Excel.Worksheet, layout: Layout): Promise<void> {
  // An empty range that is merged after it is filled loses its fill.
  for (const merge of layout.merges) rangeOf(sheet, merge).merge();
  for (const areas of batchesOf(styledAreas(layout), STYLED_AREAS_PER_WRITE))
    await applyStyles(context, sheet, areas);
  await writeEntries(context, sheet, entriesOf(layout));
  applySizes(sheet, layout);
  sheet.activate();
  await context.sync();
}

/** The figures stand without these, so one that Excel refuses is left out and named. */
async function decorate(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  layout: Layout,
): Promise<string[]> {
  const missing: string[] = [];
  const attempt = async (name: string, work: () => void | Promise<void>): Promise<void> => {
    try {
      await work();
      await context.sync();
    } catch {
      missing.push(name);
    }
  };
  await attempt('the colours of its results', () => applyHighlights(sheet, layout));
  await attempt('its page setup', () => applyPrint(sheet, layout));
  await attempt('its chart', () => layout.chart && addChart(context, sheet, layout.chart));
  return missing;
}

async function addBuilt(context: Excel.RequestContext, layout: Layout): Promise<Excel.Worksheet> {
  const { protection, worksheets } = context.workbook;
  protection.load('protected');
  await context.sync();
  if (protection.protected)
    throw new InputError(
      'The workbook’s structure is protected, so no sheet can be added. Turn off Review > Protect Workbook, then try again.',
    );
  const sheet = worksheets.add(layout.name);
  await context.sync();
  try {
    await build(context, sheet, layout);
  } catch (error) {
    // Half a report could be taken for a whole one.
    sheet.delete();
    await context.sync();
    throw error;
  }
  return sheet;
}

export const addSheet = async (context: Excel.RequestContext, layout: Layout): Promise<string[]> =>
  decorate(context, await addBuilt(context, layout), layout);

/** The old sheet goes only once the new one is whole. */
export async function replaceSheet(context: Excel.RequestContext, layout: Layout): Promise<string[]> {
  const old = await findSheet(context, layout.name);
  const { worksheets } = context.workbook;
  old.load('position, protection/protected');
  worksheets.load('items/name');
  await context.sync();
  if (old.protection.protected) throw protectedSheet(layout.name);
  const name = freeName(
    'Being written',
    worksheets.items.map((one) => one.name),
  );
  const sheet = await addBuilt(context, { ...layout, name });
  const { position } = old;
  old.delete();
  sheet.name = layout.name;
  sheet.position = position;
  await context.sync();
  return decorate(context, sheet, layout);
}
