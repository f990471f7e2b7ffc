/**
 * How a report follows its Device sheet. Each cell there is either followed, or held to what it was when the report was
 * made, and a count finds any new one. So nothing can be typed there that the report misses.
 */
import { highest } from '../../engine';
import { type CellValue, isError } from '../../input/cell';
import type { DeviceSheet } from '../../reading/device/blocks';
import {
  absoluteName,
  type Area,
  areaAt,
  cellName,
  columnName,
  cornerOf,
  mapArea,
  onSheet,
  type Position,
} from '../../sheet/address';
import type { Addresses, Formula, Item } from '../../sheet/document/document';
import { cellAt, extentOf, forEachCell } from '../../sheet/sheet';
import type { WorkingCells } from './working-cells';

/** Wider than any table that is read. */
const COUNTED_COLUMNS = 702;
/** A block's range is at least this wide, so that it outlasts deleted columns. */
const LEAST_COLUMNS = 26;

/** An area of the Device sheet, as the working shows it. */
export interface ShownArea {
  readonly range: Formula;
  /** By its position on the Device sheet. */
  readonly itemAt: (position: Position) => Item;
}

/** A line of the working: a caption or a cell's old value, and a formula. */
type Pair = readonly [Item, Item];

export class Following {
  private readonly followed = new Set<string>();
  /** Single cells, apart from those that must stay text. */
  private readonly singles: Record<'texts' | 'others', Pair[]> = { texts: [], others: [] };
  private readonly tableRanges: Formula[] = [];
  private readonly ranges: Area[];
  /** How many of the cells above are filled. */
  private shownCells = 0;

  constructor(
    readonly device: DeviceSheet,
    private readonly working: WorkingCells,
  ) {
    const { bottom, right } = extentOf(device.sheet);
    const tops = [...new Set([0, ...[...device.blocks.values()].map(({ top }) => top)])];
    // Each runs on to the next heading, so that it outlasts deleted rows.
    this.ranges = tops.map((top, index) => ({
      top,
      left: 0,
      bottom: tops[index + 1] ?? bottom + 1,
      right: highest([right, LEAST_COLUMNS - 1]),
    }));
  }

  reference(cells: string): string {
    return onSheet(this.device.sheet.name, cells);
  }

  /** What a formula is given for a cell. */
  valueAt(position: Position): CellValue {
    const cell = cellAt(this.device.sheet, position);
    return cell?.stored ?? cell?.value ?? null;
  }

  /** By its place in its block, so that no reference breaks when a row is deleted or moved. */
  private cell({ row, column }: Position): string {
    const range = this.ranges.findLast(({ top }) => top <= row)!;
    return `INDEX(${this.reference(absoluteName(range))},${row - range.top + 1},${column + 1})`;
  }

  /** A blank would reach a function as 0, so it is passed on as an empty text. */
  private shown(position: Position, isFollowed: boolean): Item {
    if (isFollowed) this.followed.add(cellName(position));
    if ((this.valueAt(position) ?? '') !== '') this.shownCells++;
    return { formula: () => `IF(${this.cell(position)}="","",${this.cell(position)})` };
  }

  /** A cell of the working that shows one of the Device sheet. If `isText`, a number typed there calls for an update, since it may be a date. */
  follow(caption: string, position: Position, isText = false): Item {
    const item = this.shown(position, true);
    this.singles[isText ? 'texts' : 'others'].push([{ value: caption }, item]);
    return item;
  }

  /** The same for an area. A cell that `treat` gives no way for shows as blank. */
  followTable(
    caption: string,
    area: Area,
    treat: (position: Position) => 'followed' | 'held' | undefined,
  ): ShownArea {
    const rows = mapArea(area, (position): Item => {
      const way = treat(position);
      return way ? this.shown(position, way === 'followed') : { formula: () => '""' };
    });
    this.working.addTable({ caption, columns: area.right - area.left + 1, rows });
    const itemAt = ({ row, column }: Position): Item => rows[row - area.top]![column - area.left]!;
    const range: Formula = (at) =>
      at.between(itemAt(cornerOf(area)), itemAt({ row: area.bottom, column: area.right }));
    this.tableRanges.push(range);
    return { range, itemAt };
  }

  /** A line for each cell that is not followed: what it held, and a 1 once it holds something else. */
  private heldCells(): Pair[] {
    const rows: Pair[] = [];
    forEachCell(this.device.sheet, (_, position) => {
      const value = this.valueAt(position);
      if (value === null || this.followed.has(cellName(position))) return;
      const was: Item = isError(value) || value === '' ? {} : { value };
      const cell = this.cell(position);
      const isSame: Formula = (at) =>
        isError(value)
          ? `ISERROR(${cell})`
          : typeof value === 'string'
            ? `EXACT(${cell},${at.cell(was)})`
            : `${cell}=${at.cell(was)}`;
      rows.push([was, { formula: (at) => `IF(${isSame(at)},0,1)` }]);
    });
    return rows;
  }

  /** True while only followed cells have changed. Call it once they have all been asked for. */
  holds(): Formula {
    const held = this.heldCells();
    const { texts, others } = this.singles;
    const singles = [...texts, ...others];
    this.working.addTable({ caption: 'Single cells of the Device sheet', columns: 2, rows: singles });
    this.working.addTable({
      caption: 'Its other cells as they were, and 1 for a change',
      columns: 2,
      rows: held,
    });
    let filled = 0;
    forEachCell(
      this.device.sheet,
      ({ value }, { column }) => (filled += Number(value !== null && column < COUNTED_COLUMNS)),
    );
    const lastColumn = (at: Addresses, rows: readonly Pair[]): string => at.block(rows[0]![1], rows.length);
    const radios = this.device.blocks.get('Radios')!;
    return (at) => {
      const shown = [lastColumn(at, singles), ...this.tableRanges.map((range) => range(at))].map(
        (range) => `SUMPRODUCT(--(${range}<>""))`,
      );
      const tests = [
        `SUM(${lastColumn(at, held)})=0`,
        `COUNTA(${this.reference(`$A:$${columnName(COUNTED_COLUMNS - 1)}`)})-${shown.join('-')}=${filled - this.shownCells}`,
        // Rows are named by their numbers.
        `ROW(${this.reference(absoluteName(areaAt({ row: radios.top, column: 0 })))})=${radios.top + 1}`,
        ...(texts.length > 0 ? [`COUNT(${lastColumn(at, texts)})=0`] : []),
      ];
      return `AND(${tests.join(',')})`;
    };
  }
}
