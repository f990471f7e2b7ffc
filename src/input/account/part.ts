/** The rows that one table gave, and the weighing of each by its own figures. */
import type { NonEmpty } from '../../engine';
import { isUnused } from '../cell';
import type { Column, Table } from '../grid/grid';
import { unlessRefused } from '../grid/unanswered';
import type { Quantity } from '../quantities';
import type { TableRow } from '../radio-table/table-row';
import { readQuantity } from '../read-quantity';
import type { Worst } from './account';
import type { Numbered } from './alternatives';
import { raised } from './weights';

/** The rows that one table gave, each with its place among those of the device. */
export interface Part {
  readonly table: Table;
  readonly rows: NonEmpty<Numbered>;
}

/** The worst of each row that has one. */
export const byRow =
  (worsts: ReadonlyMap<number, Worst>): Worst =>
  (entry, order, scales) =>
    worsts.get(order)?.(entry, order, scales) ?? entry;

/** Weighs each row by so many dB. Undefined if none gains any. */
export function eachRow({ rows }: Part, dbOf: (row: Numbered) => number): Worst | undefined {
  const levels = new Map(rows.map((row) => [row.order, dbOf(row)]));
  return [...levels.values()].some((db) => db > 0.05)
    ? (entry, order) => raised(entry, levels.get(order) ?? 0)
    : undefined;
}

export const figureIn = (
  row: TableRow,
  { index, unit }: Column,
  quantity: Quantity,
  as = unit,
): number | undefined =>
  isUnused(row.values[index])
    ? undefined
    : unlessRefused(() => readQuantity(row.values[index] ?? null, quantity, as));
