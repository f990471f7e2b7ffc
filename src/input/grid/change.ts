/** A table with another column, or with other meanings for some. */
import { mapNonEmpty } from '../../engine';
import { type CellValue, isUnused } from '../cell';
import type { Header } from '../header';
import { type Column, type Item, type Line, nameOf, type Spot, spotIn, type Table } from './grid';

export const withColumn = (
  table: Table,
  header: Header,
  spot: Spot,
  valueOf: (line: Line) => CellValue,
  spotOf?: (line: Line) => Spot | undefined,
): Table => {
  const index = table.columns.length;
  return {
    ...table,
    columns: [...table.columns, { ...header, index, spot, where: nameOf(spot), isLent: true }],
    lines: table.lines.map((line) => {
      const values = line.values.slice();
      const spots = line.spots?.slice() ?? [];
      [values[index], spots[index]] = [valueOf(line), spotOf?.(line) ?? spot];
      return { ...line, values, spots };
    }),
  };
};

export const withColumns = (
  table: Table,
  change: (column: Column) => Partial<Column> | undefined,
): Table => ({
  ...table,
  columns: mapNonEmpty(table.columns, (column) => {
    const changed = change(column);
    return changed ? { ...column, ...changed } : column;
  }),
});

/** The cells of a table that is no radio table, each with the header that it stood under. */
export function loosened({ columns, lines }: Table, company?: string): Item[][] {
  const captions = columns.map(({ spot, text }): Item => ({ ...spot, value: text }));
  if (lines.length === 0) return [captions.filter(({ value }) => value !== '')];
  return lines
    .map((line) =>
      columns.flatMap((column) => {
        const value = line.values[column.index] ?? null;
        return isUnused(value)
          ? []
          : { ...spotIn(line, column), value, caption: captions[column.index], company };
      }),
    )
    .filter(({ length }) => length > 0);
}
