/** Draws a document's blocks as Word's paragraphs, tables and charts. */
import * as docx from 'docx';
import { ChartRun } from 'docx/charts';
import { format } from 'numfmt';
import { highest, sum } from '../../engine';
import { type CellValue, isError } from '../../input/cell';
import {
  type Block,
  type Document,
  type Heading,
  isWords,
  type Item,
  type Plot,
  type Table,
  type Text,
} from '../../sheet/document/document';
import { lengthOf } from '../../sheet/document/text-length';
import type { TableRows, WordCell, WordRow } from './table-rows';
import { hex, styleId, TABLE_STYLES } from './word-styles';

/** A4. A twip is a twentieth of a point. The text also fits Letter. */
export const PAGE_TWIPS = { width: 11_906, height: 16_838 };
export const MARGIN_TWIPS = 850;
const TEXT_TWIPS = PAGE_TWIPS.width - 2 * MARGIN_TWIPS;
const CHART_PX = { width: 675, height: 320 };
const TWIPS_PER_PX = 15;
/** A table of up to this many rows is kept on one page. */
const SHORT_TABLE_ROWS = 20;
const LINE_TWIPS = 260;
/** Set on each table, since the columns' widths count on it and a template's table style may have another. */
const CELL_MARGIN_TWIPS = 45;
const CELL_PADDING_TWIPS = 2 * CELL_MARGIN_TWIPS + 20;
const MAX_UNBROKEN_DIGITS = 24;

const TONE_STYLES = { strong: 'Conclusion', note: 'Note', warning: 'Warning', quote: 'Quote' };
const ROLE_STYLES: Partial<Record<string, string>> = {
  header: 'Table Heading',
  label: 'Table Label',
  total: 'Table Total',
  verdict: 'Table Total',
};
/** What XML cannot hold. */
const UNWRITABLE = /(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

export const repeatedStyle = (index: number): string => `Running Head ${String.fromCharCode(65 + index)}`;

/** What the file that is drawn in decides. */
export interface Canvas {
  readonly textTwips: number;
  /** In a table. */
  readonly digitTwips: number;
  /** The id there of a style, by our name for it. */
  readonly styleOf: (name: string) => string;
}

export const writable = (text: string): string => text.replace(UNWRITABLE, ' ');

export class WordDrawing {
  constructor(
    private readonly document: Document,
    private readonly valueOf: (item: Item) => CellValue,
    private readonly tableRows: TableRows,
    private readonly canvas: Canvas = { textTwips: TEXT_TWIPS, digitTwips: 85, styleOf: styleId },
  ) {}

  private textOf(item: Item): string {
    const value = this.valueOf(item) ?? '';
    if (typeof value === 'number') return format(item.numberFormat ?? 'General', value);
    return isError(value) ? value.error : writable(String(value));
  }

  private heading({ item, level }: Heading, bookmark: string | undefined): docx.Paragraph {
    const run = new docx.TextRun(this.textOf(item));
    return new docx.Paragraph({
      style: this.canvas.styleOf(`Heading ${level}`),
      keepNext: true,
      children: [bookmark ? new docx.Bookmark({ id: bookmark, children: [run] }) : run],
    });
  }

  private text({ item, tone, language }: Text, keepNext: boolean): docx.Paragraph[] {
    const style = this.canvas.styleOf(tone ? TONE_STYLES[tone] : 'Body Text');
    return this.textOf(item)
      .split('\n')
      .filter(Boolean)
      .map(
        (text) =>
          new docx.Paragraph({
            style,
            keepNext: keepNext || undefined,
            children: [new docx.TextRun({ text, language: language ? { value: language } : undefined })],
          }),
      );
  }

  private cell(item: Item, widthTwips: number): WordCell {
    const text = this.textOf(item);
    const repeated = this.document.runningHead.findIndex((part) => part.item === item);
    const style =
      repeated >= 0
        ? repeatedStyle(repeated)
        : (ROLE_STYLES[item.role ?? ''] ?? (isWords(item) ? 'Table Text' : 'Table Figure'));
    const fill = item.role === 'verdict' ? this.document.verdictColors[text]?.[0] : undefined;
    return {
      text,
      widthTwips,
      span: item.span,
      styleId: this.canvas.styleOf(style),
      fill: fill && hex(fill),
    };
  }

  /** Every column has room for its longest word. What is left keeps texts on one line, the shortest first, and the rest is shared out. */
  private columnWidths({ widths, rows }: Table): number[] {
    const { textTwips, digitTwips } = this.canvas;
    const whole = rows.filter(({ length }) => length === widths.length);
    const roomFor = (texts: readonly string[]): number =>
      CELL_PADDING_TWIPS + digitTwips * Math.min(highest([1, ...texts.map(lengthOf)]), MAX_UNBROKEN_DIGITS);
    const wordsOf = (item: Item): string[] => this.textOf(item).split(/\s/);
    const columns = widths.map((width, column) => {
      const items = whole.map((row) => row[column]!);
      return {
        room: roomFor(items.flatMap(wordsOf)),
        wanted: roomFor(
          items.flatMap((item) => (item.role === 'header' ? wordsOf(item) : this.textOf(item))),
        ),
        share: (textTwips * width) / sum(widths),
      };
    });
    const taken = (): number => sum(columns.map(({ room }) => room));
    const spare = (): number => Math.max(textTwips - taken(), 0);
    for (const column of [...columns].sort((a, b) => a.wanted - a.room - (b.wanted - b.room)))
      column.room = Math.min(column.wanted, column.room + spare());

    const shortfallOf = ({ share, room }: (typeof columns)[number]): number => Math.max(share - room, 1);
    const shortfall = sum(columns.map(shortfallOf));
    const scale = Math.min(textTwips / taken(), 1);
    return columns.map((column) =>
      Math.floor(scale * column.room + (spare() * shortfallOf(column)) / shortfall),
    );
  }

  /** The last one stays with the empty paragraph that must follow it, which would otherwise make a blank page. */
  private table(table: Table, isLast: boolean): docx.Table {
    const { rows } = table;
    const columnWidths = this.columnWidths(table);
    const hasHeader = rows[0]?.every(({ role }) => role === 'header');
    const rowOf = (items: readonly Item[], index: number): WordRow => {
      let column = 0;
      const blankLines = Math.max(...items.map((item) => (item.formula ? 0 : (item.spareLines ?? 0))));
      return {
        isHeader: hasHeader === true && index === 0,
        leastHeightTwips: blankLines > 0 ? (1 + blankLines) * LINE_TWIPS : undefined,
        keepsWithNext: rows.length <= SHORT_TABLE_ROWS && (isLast || index < rows.length - 1),
        cells: items.map((item) =>
          this.cell(item, sum(columnWidths.slice(column, (column += item.span ?? 1)))),
        ),
      };
    };
    const drawn = new docx.Table({
      style: this.canvas.styleOf(hasHeader ? TABLE_STYLES.headed : TABLE_STYLES.plain),
      tableLook: { firstRow: hasHeader, noHBand: true, noVBand: true },
      width: { size: 100, type: 'pct' },
      margins: { left: CELL_MARGIN_TWIPS, right: CELL_MARGIN_TWIPS },
      layout: 'fixed',
      columnWidths,
      rows: [],
    });
    drawn.addChildElement(this.tableRows.markFor(rows.map(rowOf)));
    return drawn;
  }

  private chart({ title, xTitle, yTitle, yMax, series }: Plot): docx.Paragraph {
    const chart = new ChartRun({
      type: 'scatter',
      title,
      altText: { name: 'Chart', description: title },
      transformation: {
        ...CHART_PX,
        width: Math.min(CHART_PX.width, Math.floor(this.canvas.textTwips / TWIPS_PER_PX)),
      },
      lines: 'straight',
      markers: false,
      legend: { position: 'bottom' },
      xAxis: { title: xTitle, minimum: 0, gridlines: true },
      yAxis: { title: yTitle, minimum: 0, maximum: yMax },
      series: series.map(({ name, x, y, color, dashed }) => ({
        name,
        line: { color: hex(color), width: dashed ? 1.5 : 2.25, dash: dashed ? 'dash' : 'solid' },
        points: x.map((item, index) => ({
          x: Number(this.valueOf(item)),
          y: Number(this.valueOf(y[index]!)),
        })),
      })),
    });
    return new docx.Paragraph({ style: this.canvas.styleOf('Body Text'), children: [chart] });
  }

  /** Word joins two tables that touch, and needs a paragraph after the last. */
  private gap(bookmark?: string): docx.Paragraph {
    return new docx.Paragraph({
      style: this.canvas.styleOf('Table Gap'),
      children: bookmark ? [new docx.Bookmark({ id: bookmark, children: [] })] : [],
    });
  }

  private block(block: Block, next: Block | undefined, bookmark?: string): (docx.Paragraph | docx.Table)[] {
    switch (block.kind) {
      case 'heading':
        return [this.heading(block, bookmark)];
      case 'text':
        return this.text(
          block,
          next?.kind === 'table' || (next?.kind === 'heading' && next.staysWithLast === true),
        );
      case 'plot':
        return [this.chart(block)];
      case 'table':
        return [this.table(block, !next), ...(next?.kind === 'table' ? [this.gap()] : [])];
    }
  }

  title(): docx.Paragraph {
    return new docx.Paragraph({ style: this.canvas.styleOf('Title'), text: this.document.title });
  }

  /** With `bookmarks`, they must start with a heading. */
  blocks(all: readonly Block[], bookmarks?: { start: string; end: string }): (docx.Paragraph | docx.Table)[] {
    const blocks = all.filter((block) => block.kind !== 'text' || this.textOf(block.item));
    const drawn = blocks.flatMap((block, index) =>
      this.block(block, blocks[index + 1], index === 0 ? bookmarks?.start : undefined),
    );
    const last = blocks.at(-1);
    const needsGap = last && (bookmarks !== undefined || last.kind === 'table');
    return needsGap ? [...drawn, this.gap(bookmarks?.end)] : drawn;
  }

  /** Its fields follow what is later typed in the document. */
  header(): docx.Header {
    const children = this.document.runningHead.flatMap(({ label, item }, index) => [
      new docx.TextRun(`${index > 0 ? '      ' : ''}${label}`),
      new docx.SimpleField(
        `STYLEREF "${repeatedStyle(index)}"`,
        this.textOf(item).replaceAll('\n', ' ') || ' ',
      ),
    ]);
    return new docx.Header({ children: [new docx.Paragraph({ style: 'Header', children })] });
  }

  footer(): docx.Footer {
    const { CURRENT, TOTAL_PAGES } = docx.PageNumber;
    const run = new docx.TextRun({
      children: [this.document.footer, new docx.Tab(), 'Page ', CURRENT, ' of ', TOTAL_PAGES],
    });
    return new docx.Footer({
      children: [
        new docx.Paragraph({
          style: 'Footer',
          tabStops: [{ type: 'right', position: TEXT_TWIPS }],
          children: [run],
        }),
      ],
    });
  }
}
