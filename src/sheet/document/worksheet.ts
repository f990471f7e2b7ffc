/** A document as a worksheet that is ready to print, with its formulas worked out. */
import type { NonEmpty } from '../../engine';
import type { CellValue } from '../../input/cell';
import { type Area, areaAt, cellName, enclosing } from '../address';
import { fillInResults } from '../formula/calculator';
import type { Chart, Highlight, Layout } from '../layout';
import { cellAt, emptySheet, type Sheet } from '../sheet';
import { gridOf } from './columns';
import type { Document, Item } from './document';
import { Drawing } from './drawing';
import { pageBreaks } from './pages';
import { SMALL, TITLE } from './styles';

/** Beside the page: a margin, then the labels and the values of the asides. */
const ASIDE_WIDTHS = [2, 40, 40];
const WORKING_WIDTH = 13;

/** One rule for each verdict, over each run of verdicts down a column. */
function highlightsOf(drawing: Drawing, { verdictColors }: Document): Highlight[] {
  const runs: Area[] = [];
  for (const [{ role }, { area }] of drawing.placed) {
    const last = runs.at(-1);
    if (role !== 'verdict') continue;
    if (last?.left === area.left && last.bottom === area.top - 1)
      runs[runs.length - 1] = enclosing(last, area);
    else runs.push(area);
  }
  return runs.flatMap((area) =>
    Object.entries(verdictColors).map(([verdict, [fill, color]]) => ({
      area,
      formula: `$${cellName({ row: area.top, column: area.left })}="${verdict}"`,
      fill,
      color,
    })),
  );
}

function chartOf(drawing: Drawing): Chart | undefined {
  if (!drawing.plot) return undefined;
  const { block, area } = drawing.plot;
  const { title, xTitle, yTitle, yMax } = block;
  const areaOf = (items: NonEmpty<Item>): Area => areaAt(drawing.positionOf(items[0]), items.length);
  const series = block.series.map((line) => ({ ...line, x: areaOf(line.x), y: areaOf(line.y) }));
  return { title, xTitle, yTitle, yMax, area, series };
}

/** A page header cannot refer to cells, so the first row stands in for one. */
const runningHeadOf = ({ runningHead }: Document): Item => ({
  formula: (at) =>
    runningHead
      .map(({ label, item }, index) => `"${index > 0 ? '      ' : ''}${label}"&${at.cell(item)}`)
      .join('&') || '""',
});

export interface Drawn {
  readonly layout: Layout;
  readonly valueOf: (item: Item) => CellValue;
}

/** `others` are any other sheets that its formulas refer to. */
export function drawWorksheet(document: Document, name: string, others: readonly Sheet[] = []): Drawn {
  const grid = gridOf(document);
  const drawing = new Drawing(grid);
  drawing.across(runningHeadOf(document), { ...SMALL, top: true }, 16);
  drawing.put({ value: document.asideTitle }, { row: 0, column: grid.length + 1 }, { ...SMALL, bold: true });
  drawing.across({ value: document.title }, TITLE);
  document.blocks.forEach((block, index) => drawing.block(block, document.blocks[index - 1]));
  const workingColumns = drawing.beside(document);

  const sheet = emptySheet(name);
  drawing.write(sheet);
  fillInResults({ sheets: [sheet, ...others] });
  drawing.fitRows(sheet);
  const layout: Layout = {
    ...sheet,
    merges: [...drawing.placed.values()].map(({ area }) => area).filter(({ left, right }) => right > left),
    columnWidths: [...grid, ...ASIDE_WIDTHS, ...Array<number>(workingColumns).fill(WORKING_WIDTH)],
    rowHeightsPt: drawing.heightsPt,
    highlights: highlightsOf(drawing, document),
    chart: chartOf(drawing),
    print: {
      columns: grid.length,
      rows: drawing.heightsPt.length,
      titleRows: 1,
      breaksBeforeRows: pageBreaks(drawing.heightsPt, drawing.starts, grid),
      footer: document.footer,
    },
  };
  return {
    layout,
    valueOf: (item) =>
      item.formula ? (cellAt(sheet, drawing.positionOf(item))?.value ?? null) : (item.value ?? null),
  };
}
