/** A document's paragraphs and tables, set down one sheet in the order that they are read. */
import { InputError, sum } from '../../engine';
import { isFigure } from '../../input/header-row';
import { type Area, areaAt, type Position, sizeOf } from '../../sheet/address';
import { cellAt, setCell, type Sheet } from '../../sheet/sheet';
import { readRuns, type Run } from '../rich-text';
import { type Field, FieldRows } from '../text/fields';
import { checkSpacedLength, splitSpaced } from '../text/spaced-table';

const MAX_TABLE_WIDTH = 500;

export interface TextRun extends Run {
  readonly hidden?: boolean;
}

export type Format = Omit<TextRun, 'text'>;

/** A paragraph, or the part of one up to a line break. */
export type Line = readonly TextRun[];

export interface TableCell {
  readonly lines: readonly Line[];
  readonly across: number;
  down: number;
}

/** A row leaves out the cells that a merge from above covers. */
export type TableRows = readonly (readonly TableCell[])[];
export type Block = { readonly line: Line } | { readonly rows: TableRows };

interface Reading {
  readonly text: string;
  readonly struck: boolean;
  readonly hidden: boolean;
}

/** Hidden text counts if it is all that there is, as struck-out text does. */
function readLine(line: Line): Reading {
  const shown = line.filter(({ hidden }) => !hidden);
  const hidden = shown.length < line.length && shown.every(({ text }) => text.trim() === '');
  return { ...readRuns(hidden ? line : shown), hidden };
}

function readCell({ lines }: TableCell): Reading[] {
  const all = lines.map(readLine).filter(({ text }) => text);
  const standing = all.filter(({ struck, hidden }) => !struck && !hidden);
  return standing.length > 0 ? standing : all;
}

class Page {
  readonly rows = new FieldRows();
  readonly merges: Area[] = [];
  readonly hiddenRows = new Set<number>();
  readonly struck: Position[] = [];

  addLines(lines: readonly Line[]): void {
    const readings = lines.map(readLine);
    let index = 0;
    for (const fields of splitSpaced(readings.map(({ text }) => text))) {
      const { struck, hidden } = readings[index++]!;
      const row = this.rows.count;
      if (hidden) this.hiddenRows.add(row);
      if (struck) fields.forEach((_, column) => this.struck.push({ row, column }));
      this.rows.add(fields);
    }
  }

  addTable(table: TableRows): void {
    const placed = withColumns(table);
    // Word draws a column for every edge of any cell. Only those at which a cell starts are needed.
    const starts = [...new Set(placed.flat().map(({ column }) => column))].sort((a, b) => a - b);
    const narrowed = (column: number): number => starts.filter((start) => start < column).length;
    let end = this.rows.count;
    const rows = placed.map((entries) => {
      const cells = entries.map((entry) => ({ ...entry, readings: readCell(entry.cell) }));
      const row = { cells, top: end, height: heightOf(cells) };
      end += row.height;
      return row;
    });

    rows.forEach(({ cells, top, height }, index) => {
      const lines = Array.from({ length: height }, () => Array<Field>(starts.length).fill(''));
      for (const { cell, column, readings } of cells) {
        const left = narrowed(column);
        const width = narrowed(column + cell.across) - left;
        const nextTop = rows[index + cell.down]?.top ?? end;
        const isStack = height > 1 && readings.length === height;
        (isStack ? readings : [together(readings)]).forEach(({ text, struck, hidden }, down) => {
          const position = { row: top + down, column: left };
          lines[down]![left] = text;
          if (struck) this.struck.push(position);
          if (hidden) this.hiddenRows.add(position.row);
          const area = areaAt(position, isStack ? 1 : nextTop - position.row, width);
          if (sizeOf(area) > 1) this.merges.push(area);
        });
      }
      for (const fields of lines) this.rows.add(fields);
    });
    this.rows.add([]);
  }
}

/** Each cell with the column at which it starts. */
function withColumns(table: TableRows): { cell: TableCell; column: number }[][] {
  const coveredUntil: number[] = [];
  return table.map((cells, row) => {
    let next = 0;
    return cells.map((cell) => {
      while ((coveredUntil[next] ?? 0) > row) next++;
      const column = next;
      if (column + cell.across > MAX_TABLE_WIDTH)
        throw new InputError(`it has a table of more than ${MAX_TABLE_WIDTH} columns.`);
      while (next < column + cell.across) coveredUntil[next++] = row + cell.down;
      return { cell, column };
    });
  });
}

/** Labs stack a row's channels within its cells. If every such stack of figures is as tall, each line is a row. */
function heightOf(cells: readonly { readings: readonly Reading[] }[]): number {
  const [height = 1, ...others] = cells
    .filter(({ readings }) => readings.length > 1 && readings.every(({ text }) => isFigure(text)))
    .map(({ readings }) => readings.length);
  return others.length > 0 && others.every((other) => other === height) ? height : 1;
}

const together = (readings: readonly Reading[]): Reading => ({
  text: readings.map(({ text }) => text).join('\n'),
  struck: readings.some(({ struck }) => struck),
  hidden: readings.some(({ hidden }) => hidden),
});

export function sheetOfBlocks(blocks: readonly Block[], name: string): Sheet {
  const runs = blocks.flatMap((block) => ('line' in block ? block.line : []));
  checkSpacedLength(sum(runs.map(({ text }) => text.length)));
  const page = new Page();
  let lines: Line[] = [];
  for (const block of blocks) {
    if ('line' in block) {
      // Empty paragraphs are only spacing, and would part a title from its table.
      if (block.line.some(({ text }) => text.trim())) lines.push(block.line);
      continue;
    }
    page.addLines(lines);
    page.addTable(block.rows);
    lines = [];
  }
  page.addLines(lines);

  const sheet = page.rows.sheet(name);
  for (const position of page.struck) {
    const cell = cellAt(sheet, position);
    if (cell) setCell(sheet, position, { ...cell, struck: true });
  }
  return { ...sheet, merges: page.merges, hiddenRows: page.hiddenRows };
}
