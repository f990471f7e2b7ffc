/** Gives each item of a document its cells, down a worksheet. */
import { sum } from '../../engine';
import { isBlank } from '../../input/cell';
import { absoluteName, type Area, areaAt, cellName, enclosing, offset, type Position } from '../address';
import { place, ROW_HEIGHT_PT, type Style, type StyledCell } from '../layout';
import { cellAt, setCell, type Sheet } from '../sheet';
import { edgesOf } from './columns';
import type { Addresses, Block, Document, Heading, Item, Plot, Table, Working } from './document';
import { heightPt } from './pages';
import { asideStyle, cellStyle, headingStyle, SMALL, textStyle } from './styles';

const GAP_PT = 6;
const CHART_ROWS = 18;
const MAX_ROWS_UNDER_A_HEADER = 36;

interface Placed {
  readonly area: Area;
  readonly style: Style;
  /** Written before its text. */
  readonly prefix?: string;
}

export class Drawing {
  readonly placed = new Map<Item, Placed>();
  readonly heightsPt: number[] = [];
  /** The rows at which a page may start. */
  readonly starts: number[] = [];
  plot?: { block: Plot; area: Area };
  /** For a text of the page that a formula shows, the cell that holds it. */
  private readonly homes = new Map<Item, Item>();
  private readonly numbered = { section: 0, subsection: 0 };
  private readonly asides: { top: number; lines: NonNullable<Block['aside']> }[] = [];

  constructor(readonly grid: readonly number[]) {}

  put(item: Item, position: Position, style: Style, columns = 1, prefix?: string): void {
    this.placed.set(item, { area: areaAt(position, 1, columns), style, prefix });
  }

  /** Adds a row, which grows later to fit its text. */
  private row(leastPt = 0): number {
    return this.heightsPt.push(leastPt) - 1;
  }

  across(item: Item, style: Style, leastPt?: number, prefix?: string): void {
    this.put(
      item,
      { row: this.row(leastPt), column: 0 },
      { align: 'left', ...style },
      this.grid.length,
      prefix,
    );
  }

  private table(table: Table): void {
    const edges = edgesOf(table, this.grid);
    const line = (items: readonly Item[]): void => {
      const row = this.row();
      let at = 0;
      for (const item of items) {
        const column = edges[at]!;
        at += item.span ?? 1;
        this.put(item, { row, column }, cellStyle(item), edges[at]! - column);
      }
    };
    // A long table is laid in equal parts, each under its own header, so that a page can start at any.
    const body = table.rows.length - 1;
    const part = table.isRange ? body : Math.ceil(body / Math.ceil(body / MAX_ROWS_UNDER_A_HEADER));
    table.rows.forEach((items, index) => {
      if (index > 1 && (index - 1) % part === 0) {
        this.starts.push(this.heightsPt.length);
        line(table.rows[0].map((header) => ({ ...header })));
      }
      line(items);
    });
    this.row(GAP_PT);
  }

  /** Of a heading, such as "3" or "3.1". */
  private nextNumber(level: Heading['level']): string {
    const { numbered } = this;
    if (level === 2) return `${numbered.section}.${++numbered.subsection}`;
    numbered.subsection = 0;
    return `${++numbered.section}`;
  }

  block(block: Block, previous: Block | undefined): void {
    const top = this.heightsPt.length;
    if (block.kind === 'heading') {
      if (previous?.kind !== 'heading' && !block.staysWithLast) this.starts.push(top);
      const { level, item } = block;
      this.across(item, headingStyle(level), level === 1 ? 22 : 19, `${this.nextNumber(level)}  `);
    } else if (block.kind === 'text') {
      this.across(block.item, textStyle(block));
    } else if (block.kind === 'table') {
      this.table(block);
    } else {
      for (let count = 0; count < CHART_ROWS; count++) this.row(ROW_HEIGHT_PT);
      this.plot = { block, area: areaAt({ row: top, column: 0 }, CHART_ROWS, this.grid.length) };
      this.row(GAP_PT);
    }
    if (block.aside) this.asides.push({ top, lines: block.aside });
  }

  /** Beside their blocks, but not in a row that is only a gap. Returns the row after the last. */
  private putAsides(): number {
    let row = 1;
    for (const { top, lines } of this.asides) {
      row = Math.max(row, top);
      for (const items of lines) {
        while (this.heightsPt[row] === GAP_PT) row++;
        for (const [index, item] of items.entries())
          this.put(item, { row, column: this.grid.length + 1 + index }, asideStyle(item));
        row++;
      }
    }
    return row;
  }

  private wordsOffThePage(): Working {
    for (const [item, { area, prefix = '' }] of this.placed)
      if (area.left < this.grid.length && !item.formula && !isBlank(item.value))
        this.homes.set(item, { value: prefix ? prefix + String(item.value) : item.value });
    return {
      caption: 'The words on the page',
      columns: 1,
      rows: [...this.homes.values()].map((home) => [home]),
    };
  }

  /** The working goes under the page's last row, where rows added or deleted cannot break it. Returns its width. */
  beside({ working: own, origin }: Document): number {
    if (origin) this.asides.unshift({ top: 1, lines: origin });
    const working = origin ? [...own, this.wordsOffThePage()] : own;
    const corner = {
      row: Math.max(this.heightsPt.length, this.putAsides()) + 1,
      column: this.grid.length + 1,
    };
    let across = 0;
    for (const { caption, columns, rows } of working) {
      this.put({ value: caption }, offset(corner, 0, across), { ...SMALL, bold: true });
      rows.forEach((items, row) =>
        items.forEach((item, column) => this.put(item, offset(corner, 1 + row, across + column), SMALL)),
      );
      across += columns + 1;
    }
    return across;
  }

  private areaOf(item: Item): Area {
    return this.placed.get(item)!.area;
  }

  positionOf(item: Item, down = 0, across = 0): Position {
    const { top, left } = this.areaOf(item);
    return { row: top + down, column: left + across };
  }

  private readonly addresses: Addresses = {
    cell: (item, down, across) => cellName(this.positionOf(item, down, across)),
    block: (item, rows, columns, down, across) =>
      absoluteName(areaAt(this.positionOf(item, down, across), rows, columns)),
    between: (first, last) => absoluteName(enclosing(this.areaOf(first), this.areaOf(last))),
  };

  write(sheet: Sheet): void {
    for (const [item, { area, style: plain, prefix }] of this.placed) {
      const style = { ...plain, numberFormat: item.numberFormat };
      const value = prefix ? prefix + String(item.value) : (item.value ?? null);
      const others = Array<StyledCell>(area.right - area.left).fill({ value: null, style });
      const home = this.homes.get(item);
      const formula = home ? this.addresses.cell(home) : item.formula?.(this.addresses);
      place(sheet, this.positionOf(item), [[{ value, formula, style }, ...others]]);
    }
  }

  /** Call once the formulas have their results. */
  fitRows(sheet: Sheet): void {
    for (const [item, { area, style }] of this.placed) {
      if (area.left >= this.grid.length) continue;
      const cell = cellAt(sheet, this.positionOf(item))!;
      const text = typeof cell.value === 'string' ? cell.value : '';
      const width = sum(this.grid.slice(area.left, area.right + 1));
      const neededPt = heightPt(text, style, width, item.spareLines);
      this.heightsPt[area.top] = Math.max(this.heightsPt[area.top]!, neededPt);
      // A verdict on one line may turn into a longer one.
      if (item.role === 'verdict' && neededPt === heightPt('', style, width))
        setCell(sheet, this.positionOf(item), {
          ...cell,
          style: { ...style, wrap: false, shrink: true },
        } as StyledCell);
    }
  }
}
