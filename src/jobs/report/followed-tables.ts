/** A Device sheet's own tables, for a report to follow cell by cell. */
import { highest } from '../../engine';
import { type CellValue, isBlank } from '../../input/cell';
import { unlessRefused } from '../../input/grid/unanswered';
import { type RadioTable, readRadioTable } from '../../input/radio-table';
import { readAntennaRange } from '../../input/radio-table/antenna-list';
import type { DeviceLine, DeviceSheet } from '../../reading/device/blocks';
import { antennaLinesOn, radioLinesOn } from '../../reading/device/radio-part';
import { type Area, mapArea, type Position } from '../../sheet/address';
import { cellAt } from '../../sheet/sheet';
import { Following } from './following';
import { type InputTable, type InputTables, viewOf } from './input-tables';
import { MAX_COLUMNS_ON_A_PAGE } from './radio-columns';
import { readTheSame } from './same-device';
import { WorkingCells } from './working-cells';

/** Some lines of the Device sheet, with blanks in place of all others. */
interface Part {
  readonly area: Area;
  readonly holds: (position: Position) => boolean;
  readonly values: CellValue[][];
}

function partWith(lines: readonly DeviceLine[], top: number, following: Following): Part {
  const byRow = new Map(lines.map(({ row, cells }) => [row, cells]));
  const area = {
    top,
    left: 0,
    bottom: highest(lines.map(({ row }) => row)),
    right: highest(lines.map(({ cells }) => cells.findLastIndex(Boolean))),
  };
  const holds = ({ row, column }: Position): boolean => byRow.get(row)?.[column] !== undefined;
  return {
    area,
    holds,
    values: mapArea(area, (position) => (holds(position) ? following.valueAt(position) : '')),
  };
}

/** The rows of a table in a part, and those of its columns that hold anything. */
interface Body {
  readonly rows: readonly number[];
  readonly columns: readonly { readonly header: string; readonly column: number }[];
}

const bodyOf = (part: Part, rows: readonly number[], all: Body['columns']): Body => ({
  rows,
  columns: all.filter(({ column }) => rows.some((row) => part.holds({ row, column }))),
});

function followed(caption: string, part: Part, { rows, columns }: Body, following: Following): InputTable {
  const inRows = new Set(rows);
  const inColumns = new Set(columns.map(({ column }) => column));
  const { range, itemAt } = following.followTable(caption, part.area, (position) =>
    inRows.has(position.row) && inColumns.has(position.column)
      ? 'followed'
      : part.holds(position)
        ? 'held'
        : undefined,
  );
  return {
    range,
    columns: columns.map(({ header, column }) => {
      const values = rows.map((row) => following.valueAt({ row, column }));
      const formats = rows.map((row) => cellAt(following.device.sheet, { row, column })?.numberFormat);
      // A formula in a text cell would be taken for text.
      const format = new Set(formats).size === 1 && formats[0] !== '@' ? formats[0] : undefined;
      const isLong = values.some(
        (value) => typeof value === 'number' && Math.abs(value) >= 1 && /\.\d{5}/.test(String(value)),
      );
      const isWords = values.some((value) => typeof value === 'string' && /\p{L}{2}/u.test(value));
      return viewOf(
        { header, values, numberFormat: format ?? (isLong ? '0.0###' : undefined) },
        rows.map((row) => itemAt({ row, column })),
        isWords,
      );
    }),
  };
}

function listBody(part: Part, lines: readonly DeviceLine[]): Body {
  const columns = part.values[0]!.map((value, column) => ({
    header: isBlank(value) ? '' : String(value),
    column,
  }));
  return bodyOf(
    part,
    lines.slice(1).map(({ row }) => row),
    columns,
  );
}

/**
 * Undefined unless a function, given these cells alone, reads the device that the command does. It does not see
 * merges, number formats or comments, and cannot search.
 */
export function followedTables(source: RadioTable, following: Following): InputTables | undefined {
  const listLines = antennaLinesOn(following.device);
  // From row 1, so that a function names each cell as the Device sheet does.
  const part = partWith(radioLinesOn(following.device), 0, following);
  const list = listLines[0] && partWith(listLines, listLines[0].row, following);
  const radios = unlessRefused(() => readRadioTable(part.values, list && readAntennaRange(list.values)));
  if (!radios || !readTheSame(radios, source)) return undefined;
  const [table, other] = radios.tables;
  if (!table || other) return undefined;

  const rows = table.lines.map(({ row }) => row);
  // The lab's own results would go stale beside ours.
  const results = new Set(
    radios.account.flatMap(({ spot, state, isColumn }) =>
      isColumn && state === 'result' ? spot.column : [],
    ),
  );
  const columns = table.columns.flatMap(({ text, spot: { column } }) =>
    results.has(column) ? [] : { header: text, column },
  );
  const body = bodyOf(part, rows, columns);
  const isPlain =
    rows.length === radios.entries.length && radios.antennas.length > 0 === (list !== undefined);
  if (!isPlain || body.columns.length > MAX_COLUMNS_ON_A_PAGE) return undefined;
  const shown = followed('The radios of the Device sheet', part, body, following);
  const counts = shown.columns.find(({ header }) =>
    table.columns.some(({ text, role }) => text === header && role === 'radios'),
  );
  return {
    radios,
    table: shown,
    list: list && followed('Its antennas', list, listBody(list, listLines), following),
    countAt: counts?.values.every((value, order) => value === radios.entries[order]?.radios)
      ? (row) => ({ ...counts.cells[row] })
      : undefined,
  };
}

export const canFollow = (device: DeviceSheet, radios: RadioTable): boolean =>
  followedTables(radios, new Following(device, new WorkingCells())) !== undefined;
