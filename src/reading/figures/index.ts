/** Finds every figure on a sheet, in a table or not, with what its labels propose that it is. */
import { isNonEmpty, lastOf } from '../../engine';
import type { Meaning } from '../../input/vocabulary/meanings';
import { type Area, areaAt, enclosing } from '../../sheet/address';
import type { Sheet } from '../../sheet/sheet';
import { ownWorkingOn } from '../own-working';
import { Cells } from './cells';
import { Collector, type LeftOut, type Problem } from './collector';
import type { Series, Table } from './figure';
import { type Header, headerRowsAt, TOO_WIDE } from './headers';
import { isAfterGap, isDash, isFigure, isValue, type Item, Items, joinedAcross, type Line } from './items';
import {
  areAlike,
  isBare,
  isCopiedAcross,
  isCopiedLimits,
  isNumbering,
  splitAtRepeat,
  standsUnder,
} from './layout';
import { Lines } from './lines';
import { narrowMeanings } from './neighbours';
import { RowTable } from './row-tables';

/** The user's word on what a series holds, by its key. An empty list means no figure of ours. */
export type Corrections = ReadonlyMap<string, readonly Meaning[]>;

export interface SheetFigures {
  readonly sheet: Sheet;
  readonly tables: readonly Table[];
  readonly series: readonly Series[];
  /** Its titles, labels, headers and lines of text, in order. */
  readonly texts: readonly Item[];
  readonly text: string;
  readonly problems: readonly Problem[];
  readonly leftOut: readonly LeftOut[];
}

/** Only so much of a sheet's text is searched for the rules that it speaks of. */
const MAX_TEXT = 50_000;
/** So many rows show whether a table is one of limits. */
const LONGEST_RUN = 20;

const areaOf = (lines: readonly Line[]): Area =>
  lines
    .flat()
    .map((item) => areaAt(item))
    .reduce(enclosing);

class Reader {
  readonly collector: Collector;

  private readonly rows: readonly Line[];
  private readonly cells: Cells;
  private readonly lines: Lines;
  private isFirstRow = false;
  private open: { table: RowTable; left: number; right: number }[] = [];

  constructor(private readonly items: Items) {
    this.collector = new Collector(items.sheet.name);
    this.cells = new Cells(this.collector);
    this.lines = new Lines(this.collector, this.cells);
    this.rows = items.lines
      .filter((...row) => !isNumbering(...row))
      .map(joinedAcross)
      .filter(isNonEmpty);
  }

  /** The rows from `index` that follow one another and hold more than a title. */
  private runFrom(index: number): Line[] {
    const run: Line[] = [];
    for (const line of this.rows.slice(index, index + LONGEST_RUN)) {
      const above = run.at(-1);
      if (line.length === 1 || (above && isAfterGap(line, above))) break;
      run.push(line);
    }
    return run;
  }

  private begin(headers: readonly Header[], corner: Item, first: Line): void {
    this.lines.interrupt();
    const above = this.collector.texts.at(-1);
    const title = above && above.row >= corner.row - 3 && above.row < corner.row ? above.text : undefined;
    const parts = splitAtRepeat(headers, this.collector);
    this.open = parts.map((own, index) => {
      const ownCorner = own[0]?.cells[0] ?? corner;
      const table = new RowTable(this.items, this.collector, this.cells, own, ownCorner, title, (header) =>
        this.lines.addHeader(header, own),
      );
      // A row may run on past the last header, up to a blank column.
      let right = own.at(-1)?.column ?? lastOf(first).column;
      for (const { column } of first) if (column === right + 1) right++;
      return {
        table,
        left: index === 0 ? 0 : ownCorner.column,
        right: (parts[index + 1]?.[0]?.column ?? right + 1) - 1,
      };
    });
    this.isFirstRow = true;
    this.lines.interrupt();
  }

  private leaveOut(copied: readonly Line[]): number {
    const area = areaOf(copied);
    this.collector.leftOut.push({ area, reason: 'it is a table of limits copied from a standard' });
    this.collector.dropTitleOf(area);
    this.open = [];
    return copied.length;
  }

  /** Its rows are still read as lines, so each lower one is met again as a header of its own. */
  private noteTooWide(header: readonly Line[]): void {
    const { leftOut } = this.collector;
    const area = areaOf(header);
    const last = leftOut.at(-1);
    if (!last || last.area.bottom < area.top) leftOut.push({ area, reason: TOO_WIDE });
  }

  /** Returns how many rows it took. */
  private readHeader(line: Line, index: number): number {
    const across = /^freq/i.test(line[0].text) ? this.runFrom(index) : [];
    if (isCopiedAcross(across)) return this.leaveOut(across);
    const found = headerRowsAt(this.items, this.rows, index);
    if (!found) return 0;
    const { count, headers } = found;
    const body = this.runFrom(index + count);
    if (headers && isCopiedLimits(headers, body))
      return this.leaveOut([...this.rows.slice(index, index + count), ...body]);
    // A heading, or a row with no results yet, may come before the first figures.
    const below = this.rows.slice(index + count, index + count + 4);
    const at = below.slice(0, 3).findIndex((next) => next.some(isValue));
    const first = below[at];
    if (!first) return 0;
    if (!headers) {
      this.noteTooWide(this.rows.slice(index, index + count));
      return 0;
    }
    const isNext = below.slice(0, at).every((between) => between.length === 1 || between.some(isDash));
    if (isNext && standsUnder(headers, below.slice(at), this.collector)) {
      this.begin(headers, line[0], first);
      return count;
    }
    if (at === 0 && !line.some(isFigure)) {
      this.lines.addCaptions(this.rows.slice(index, index + count), headers);
      this.open = [];
      return count;
    }
    return 0;
  }

  private readRow(line: Line, afterGap: boolean): void {
    if (this.open.length === 0 && this.lines.captions.length === 0 && isBare(line, this.collector)) {
      this.begin([], line[0], line);
    }
    let rest: readonly Item[] = line;
    for (const { table, left, right } of this.open) {
      const isInside = ({ column }: Item): boolean => column >= left && column <= right;
      const own = rest.every(isInside) ? rest : rest.filter(isInside);
      if (!isNonEmpty(own)) continue;
      const isTaken = (this.isFirstRow && own.some(isFigure)) || table.takes(own, afterGap);
      if (!isTaken) continue;
      table.addRow(own);
      rest = own === rest ? [] : rest.filter((item) => !isInside(item));
    }
    if (rest !== line) this.isFirstRow = false;
    else if (line.some(isFigure) && line.length > 1) this.open = [];
    if (isNonEmpty(rest)) this.lines.addLine(rest);
  }

  read(): void {
    let firstUnread = 0;
    this.rows.forEach((line, index) => {
      if (index < firstUnread) return;
      const above = this.rows[index - 1];
      const afterGap = above !== undefined && isAfterGap(line, above);
      const isLikeAbove = this.open.length > 0 && above !== undefined && !afterGap && areAlike(line, above);
      const taken = this.isFirstRow || isLikeAbove ? 0 : this.readHeader(line, index);
      if (taken === 0) this.readRow(line, afterGap);
      firstUnread = index + taken;
    });
  }
}

export function findFigures(sheet: Sheet, corrections: Corrections = new Map()): SheetFigures {
  const working = ownWorkingOn(sheet);
  const reader = new Reader(new Items(sheet, working));
  reader.read();
  const { collector } = reader;
  const { leftOut } = collector;
  if (working) leftOut.push({ area: working, reason: 'it is this add-in’s own working' });
  const tables = collector.tables.filter(({ groups }) => groups.some(({ figures }) => figures.length > 0));
  const series = [...new Set(tables.flatMap((table) => table.series))].sort(
    (a, b) => a.figures[0].order - b.figures[0].order,
  );
  const text = [...new Set(collector.texts.map((item) => item.text))].join('\n').slice(0, MAX_TEXT);
  narrowMeanings(series, text);
  for (const one of series) {
    const meanings = corrections.get(one.key);
    if (meanings) Object.assign(one, { meanings, isAnswered: true });
  }
  return { sheet, tables, series, texts: collector.texts, text, problems: collector.problems, leftOut };
}
