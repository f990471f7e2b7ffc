/** Sorts every filled cell of a grid: into the tables that have a row per mode, or among the loose cells around them. */
import { isNonEmpty, lastOf, mapNonEmpty, type NonEmpty } from '../../engine';
import { technologiesIn } from '../band-name';
import { type CellValue, isBlank, isError, isUnused } from '../cell';
import { readHeader } from '../header';
import { chainOf } from '../header-meaning';
import { isEmpty, isFigure, isUnitLabel } from '../header-row';
import { isTotalLabel } from '../total-row';
import { isPower } from '../vocabulary/kinds';
import { findHeader, holdsFigures } from './find-header';
import {
  areaName,
  type Column,
  type Grid,
  isFigureItem,
  isFilled,
  isWordsItem,
  type Item,
  itemsIn,
  type Line,
  MAX_TABLE_COLUMNS,
  numbersColumns,
  type Spot,
  type Table,
  textOf,
} from './grid';

/** A title is looked for in so many rows above a table. */
const TITLE_ROWS = 5;

const LONGEST_NAME = 30;
const ONLY_LISTENS = /\b(gps|gnss|rx only|receiver? only)\b/i;

export interface Found {
  readonly tables: readonly Table[];
  /** Row by row, and then the notes that stand in a header. */
  readonly loose: readonly (readonly Item[])[];
}

const isValue = (value: CellValue | undefined): boolean =>
  !isEmpty(value) && (isError(value) || isFigure(value));

class OpenTable implements Table {
  readonly shape = 'a row per mode';
  readonly sheet: string | undefined;
  readonly area: Table['area'];
  readonly lines: Line[] = [];
  heading: string | undefined;
  private readonly figureColumns: readonly Column[];

  constructor(
    private readonly grid: Grid,
    readonly columns: NonEmpty<Column>,
    readonly titles: readonly string[],
    top: number,
    bottom: number,
  ) {
    this.sheet = grid.sheet;
    this.area = { top, left: columns[0].spot.column, bottom, right: lastOf(columns).spot.column };
    this.figureColumns = columns.filter(holdsFigures);
  }

  holds({ column }: Spot): boolean {
    return column >= this.area.left && column <= this.area.right;
  }

  isAmongFigures({ column }: Spot): boolean {
    return this.figureColumns.some(({ spot }) => spot.column === column);
  }

  /** A row with a figure in most columns, which is nearly every row of a long table. */
  isFull(cells: readonly CellValue[]): boolean {
    let count = 0;
    for (const { spot } of this.figureColumns) if (isValue(cells[spot.column])) count++;
    return count > 2 || (count === 2 && this.figureColumns.length === 2 && isValue(cells[this.area.left]));
  }

  /** A lone name is a heading, unless no row follows it. */
  private endsAt(row: number): boolean {
    return (
      this.grid.sheet === undefined &&
      !this.grid.rows.slice(row + 1, row + 5).some((cells) => cells.some(isValue))
    );
  }

  /** "Distance (cm) | 20" under a table is a line of its own, though "High power | 20 | 3" is one more mode. */
  takes(items: readonly Item[], cells: readonly CellValue[]): boolean {
    const [first] = items;
    if (!first) return false;
    const above = this.lines.at(-1);
    const isApart = above !== undefined && (first.row > above.row + 1 || above.values.some(isTotalLabel));
    const values = items.filter(isFigureItem);
    const powers = this.figureColumns
      .filter(({ role }) => isPower(role) || ['evaluated', 'field', 'magneticField'].includes(role))
      .map(({ spot }) => cells[spot.column]);
    const sends = powers.some(isValue);
    // Beside the name of a radio, a bare 0 is its power and no blank.
    const isRadio = items.some(
      ({ value }) =>
        typeof value === 'string' && value.length < LONGEST_NAME && technologiesIn(value).length > 0,
    );
    if (!sends && items.some(({ value }) => ONLY_LISTENS.test(String(value)))) return false;
    if (isTotalLabel(first.value)) return values.length > 0;
    if (items.length === 1 && /hz$/i.test(textOf(first)) && !this.isAmongFigures(first)) return false;
    if (values.length === 0)
      return (
        !isApart &&
        (items.length === 1
          ? isRadio && (this.endsAt(first.row) || (powers.includes(0) && cells.some(isBlank)))
          : isRadio || powers.some((value) => isFilled(this.grid, value)))
      );
    const header = isWordsItem(first) ? readHeader(textOf(first)) : undefined;
    // The M of "LTE Cat M" is no unit.
    const label = isRadio && header?.by === 'unit' ? undefined : header;
    const isMarked =
      label?.unit !== undefined ||
      textOf(first).endsWith(':') ||
      items.some(({ value }) => isUnitLabel(value));
    const isPair = items.length === 2;
    const isShapedAsLabel = (isMarked && isPair) || (isUnitLabel(items[2]?.value) && !sends);
    const isLabelled = label && (holdsFigures(label) || isShapedAsLabel);
    const standsOut = isMarked || (isApart && isPair);
    if (isLabelled && items.length <= 3 && standsOut) return false;
    if (!isApart) return true;
    const hasPower = sends || (isRadio && powers.includes(0));
    return hasPower && (values.length > 1 || isRadio || this.figureColumns.length < 3);
  }

  add(row: number, cells: readonly CellValue[]): void {
    const { grid, columns, area } = this;
    const isWhole = area.left === 0 && cells.length === columns.length && !grid.homeOf;
    let spots: (Spot | undefined)[] | undefined;
    const values = isWhole
      ? cells
      : columns.map(({ spot: { column }, role, index }) => {
          const home = grid.homeOf?.(row, column);
          if (!home) return cells[column] ?? null;
          // A merge serves every row that it covers, but only a frequency is spread across columns.
          if (home.column !== column && role !== 'frequency') return null;
          (spots ??= [])[index] = home;
          return grid.rows[home.row]?.[home.column] ?? null;
        });
    this.lines.push({ name: `row ${row + 1}`, row, values, spots, heading: this.heading });
    area.bottom = row;
  }
}

/** A header repeated at a page break goes on under the title of the table before, and in its units. */
function continuing(columns: NonEmpty<Column>, before: Table | undefined): NonEmpty<Column> | undefined {
  const repeats =
    before?.columns.length === columns.length &&
    columns.every(({ name, spot }, at) => {
      const above = before.columns[at];
      return above?.name === name && above.spot.column === spot.column;
    });
  return repeats
    ? mapNonEmpty(columns, (column, at) => ({ ...column, unit: column.unit ?? before.columns[at]?.unit }))
    : undefined;
}

function titlesAbove(loose: readonly Item[][], top: number, floor: number): string[] {
  const from = Math.max(top - TITLE_ROWS, floor + 1);
  return loose
    .slice(-TITLE_ROWS)
    .filter((items) => items.every(({ row, value }) => row >= from && typeof value === 'string'))
    .map((items) => items.map(textOf).join(' '))
    .reverse();
}

/** A lone "5 GHz" is a heading too, unless it stands in a column of figures. */
function isHeading([first, other]: readonly Item[], table: OpenTable): boolean {
  if (other || typeof first?.value !== 'string') return false;
  return isWordsItem(first) || (/hz/i.test(first.value) && !table.isAmongFigures(first));
}

/** A spare row keeps its number. */
const isSpare = ([first, ...rest]: readonly Item[]): boolean =>
  rest.length > 1 && Number.isInteger(first?.value) && rest.every(({ value }) => isUnused(value));

/** A text with nothing under it may be a note that was typed beside the header. */
const notesInHeader = ({ columns, lines }: Table): Item[][] =>
  columns
    .filter(
      (column) =>
        (column.role === 'ignored'
          ? /[\d\u3000-\uffff]|\S \S+ \S/.test(column.text)
          : /\d/.test(column.text) && !chainOf(column)) &&
        lines.length > 0 &&
        lines.every(({ values }) => isBlank(values[column.index])),
    )
    .map(({ spot, text }) => [{ ...spot, value: text }]);

export function findTables(grid: Grid): Found {
  const tables: OpenTable[] = [];
  const loose: Item[][] = [];
  let open: OpenTable[] = [];
  const keep = (items: readonly Item[]): void => {
    const rest = items.filter(({ value }) => !isUnused(value));
    if (rest.length > 0) loose.push(rest);
  };

  function begin(top: number): number | undefined {
    const header = findHeader(grid, top);
    if (!header) return undefined;
    const before = tables.at(-1);
    const titles = titlesAbove(loose, top, before?.area.bottom ?? -1);
    open = header.tables.map((columns) => {
      const repeated = continuing(columns, before);
      const goesOn = repeated && before && titles.length === 0 && top === before.area.bottom + 1;
      const own = goesOn ? (before.heading ? [before.heading] : before.titles) : titles;
      return new OpenTable(grid, repeated ?? columns, own, top, header.bottom);
    });
    tables.push(...open);
    for (let row = top; row <= header.bottom; row++)
      keep(itemsIn(grid, row).filter((item) => !open.some((table) => table.holds(item))));
    return header.bottom;
  }

  for (let row = 0; row < grid.rows.length; row++) {
    const cells = grid.rows[row];
    if (!cells || cells.every(isEmpty)) continue;
    const [only] = open;
    if (only && open.length === 1 && only.lines.length > 0 && only.area.left === 0) {
      if (cells.length <= only.columns.length && only.isFull(cells)) {
        only.add(row, cells);
        continue;
      }
    }
    const bottom = begin(row);
    if (bottom !== undefined) {
      row = bottom;
      continue;
    }
    let items = itemsIn(grid, row);
    if (only?.lines.length === 0 && numbersColumns(items.map(textOf))) continue;
    if (only && isSpare(items)) continue;
    for (const table of open) {
      const own = items.filter((item) => table.holds(item));
      if (table.isFull(cells) || table.takes(own, cells)) {
        table.add(row, cells);
        items = items.filter((item) => !table.holds(item));
      } else if (isHeading(own, table)) table.heading = textOf(own[0]);
      else if (own.length > 2 && !own.some(isFigureItem)) open = open.filter((other) => other !== table);
    }
    keep(items);
  }
  return { tables, loose: [...loose, ...tables.flatMap(notesInHeader)] };
}

/** A sentence for the end of a refusal, where some row is too wide to be a table's. Otherwise empty. */
export function widthNote(loose: Found['loose']): string {
  for (const items of loose) {
    if (!isNonEmpty(items)) continue;
    const [{ sheet, row, column: left }] = items;
    const right = lastOf(items).column;
    if (right - left < MAX_TABLE_COLUMNS) continue;
    const cells = areaName({ sheet, area: { top: row, left, bottom: row, right } });
    return ` ${cells} is ${right - left + 1} columns wide; the most for a table is ${MAX_TABLE_COLUMNS}.`;
  }
  return '';
}
