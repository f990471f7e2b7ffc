/** Which figures of each row of a radio table a copy follows, and which cells may therefore change. */
import { FIELDS_UP_TO_MHZ, fieldsIn, type RadioRow } from '../../../engine';
import { labelOf } from '../../../functions/exposure/notes';
import type { Formula } from '../../../functions/plain';
import { isResultColumn } from '../../../input/account/columns';
import { isTimeAveraged } from '../../../input/header-meaning';
import type { RadioEntry } from '../../../input/radio-table';
import { readFields } from '../../../input/radio-table/read-fields';
import { isScaledSar } from '../../../input/radio-table/sar-scaling';
import type { Column as TableColumn, TableRow } from '../../../input/radio-table/table-row';
import { allHold, onlyIf } from '../conditions';
import { NO_NEEDS } from '../operands';
import { constant } from '../working/working-sheet';
import type { TableCall } from './table-call';
import {
  columnsFor,
  FIGURE_KEYS,
  type FigureKey,
  follow,
  type Followed,
  isSame,
  readFigures,
  without,
} from './table-cells';

export interface FollowedRow {
  readonly entry: RadioEntry;
  readonly row: RadioRow;
  readonly band: string;
  readonly label: string;
  readonly followed: Partial<Record<FigureKey, Followed>>;
  /** An EIRP typed beside the power and the gain, which would be used instead if it were the higher. */
  readonly stated?: Formula;
}

/** A figure typed under any other header may be a question, which plain formulas cannot ask. */
function isFree(column: TableColumn, hasFields: boolean): boolean {
  const mayBeMeasured = hasFields && /field/i.test(column.role);
  const isAnsweredUnused = column.role === 'ignored' && column.by === 'answer';
  return (isResultColumn(column) && !mayBeMeasured) || isAnsweredUnused;
}

const mayScaleIt = (column: TableColumn): boolean =>
  column.role === 'evaluated' ? !isScaledSar(column) : column.role === 'tolerance' && column.by === 'answer';

/** Each row, and the cells of the table, as "row column", that may change without stopping the result. */
export function followRows({ radios, tableSource }: TableCall): { lines: FollowedRow[]; free: Set<string> } {
  const bands = new Map(
    radios.device.flatMap((band) =>
      band.rows.map((row) => [row.order, { band: band.name, label: labelOf({ band, row }), row }]),
    ),
  );
  const read = radios.entries.map((entry, order) => ({ entry, whole: radios.rows[order]! }));
  // A row such as "2+" radios takes its figures from the row above, so neither is followed.
  const isOwn = read.map(({ entry, whole }) => {
    const figures = readFigures(whole);
    return FIGURE_KEYS.every((key) => isSame(figures?.[key], (entry.withoutAntenna ?? entry)[key]));
  });
  const free = new Set<string>();
  const asksWhenNear = radios.doubts.some(({ nearerThanCm }) => nearerThanCm !== undefined);

  const lines = read.map(({ entry, whole }, order): FollowedRow => {
    const keyOf = (column: TableColumn): string =>
      `${whole.spotOf(column).row} ${whole.spotOf(column).column}`;
    const line = { entry, ...bands.get(order)!, followed: {} };
    const followIn = (row: TableRow, key: FigureKey): Followed | undefined => {
      const figure = follow(
        row,
        key,
        (column) =>
          tableSource.element(whole.spotOf(column).row, whole.spotOf(column).column, NO_NEEDS).formula,
      );
      for (const column of figure?.columns ?? []) free.add(keyOf(column));
      return figure;
    };
    const columns = Object.values(whole.columns).flat();
    // A field that is typed on a row may change how all of it is read.
    const hasFields = readFields(whole) !== undefined || entry.frequency.lowMhz <= FIELDS_UP_TO_MHZ;
    for (const column of columns) if (isFree(column, hasFields)) free.add(keyOf(column));
    // A measured figure may be scaled by the powers beside it.
    if (fieldsIn(entry) ?? (entry.evaluated && columns.some(mayScaleIt))) return line;
    if (!isOwn[order] || isOwn[order + 1] === false) return line;

    const radiated = without(whole, columnsFor(whole, 'powerDbm'));
    const statedDbm = entry.totalEirpDbm === undefined ? readFigures(radiated)?.totalEirpDbm : undefined;
    if (
      statedDbm !== undefined &&
      whole.columns.duty &&
      columns.some((column) => column.role !== 'duty' && isTimeAveraged(column))
    )
      return line;
    const conducted = without(whole, columnsFor(whole, 'totalEirpDbm'));
    const own = statedDbm === undefined ? whole : conducted;
    // An EIRP that outweighs the power and the gain gives way to them once it is lower, or they are higher.
    const outweighs = entry.totalEirpDbm !== undefined && readFigures(conducted)?.gainDbi !== undefined;
    const pinned = [
      ...(outweighs ? ['totalEirpDbm', 'statedPowerDbm'] : []),
      // These decide which antenna is the worst, and whether the list raises a question.
      ...(radios.antennas.length > 0 ? ['gainDbi', 'lossDb'] : []),
      ...(asksWhenNear ? ['distanceCm'] : []),
    ];
    const keys = FIGURE_KEYS.filter((key) => !pinned.includes(key));
    return {
      ...line,
      followed: Object.fromEntries(keys.map((key) => [key, followIn(own, key)])),
      ...(statedDbm !== undefined && {
        stated: statedFormula(followIn(radiated, 'totalEirpDbm'), statedDbm),
      }),
    };
  });
  return { lines, free };
}

const statedFormula = (followed: Followed | undefined, nowDbm: number): Formula =>
  followed ? onlyIf(allHold(followed.checks), followed.formula) : constant(nowDbm);
