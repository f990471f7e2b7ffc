/** Radios whose figures run down the sheet, as labels and values or with a column for each mode, laid out as tables. */
import { groupBy, isNonEmpty, mapNonEmpty, type NonEmpty } from '../../engine';
import { type Column, columnName, type Grid, type Line, type Table } from '../../input/grid/grid';
import { unlessRefused } from '../../input/grid/unanswered';
import { areFarApart } from '../../input/radio-table/row-band';
import { readBand } from '../../input/read-band';
import { isPower, POWERS } from '../../input/vocabulary/kinds';
import type { SheetFigures } from '../../reading/figures';
import { type Figure, isKind, type Table as FigureTable } from '../../reading/figures/figure';
import { type Field, fieldsOf, FROM_WORDS } from './form-fields';

export interface FormTable extends Table {
  readonly columns: NonEmpty<Column>;
  readonly lines: NonEmpty<Line>;
}

/** "Frequency | 2412 | MHz | 900 | MHz" is two radios, each with the figure in its own place on every line. */
function splitAcross(fields: readonly Field[]): Field[][] {
  const lines = groupBy(fields, ({ spot }) => spot.row);
  const frequencies = lines.find(([first]) => first.header.role === 'frequency') ?? [];
  const bands = frequencies.flatMap(
    ({ value, header }) => unlessRefused(() => readBand(value, header.unit)) ?? [],
  );
  const isAcross =
    isNonEmpty(bands) &&
    bands.some((band) => areFarApart(band, bands[0])) &&
    lines.some((line) => isPower(line[0].header.role) && line.length === bands.length);
  return isAcross
    ? bands.map((_, index) =>
        lines.flatMap((line) => (line.length === bands.length ? line.slice(index, index + 1) : line)),
      )
    : [[...fields]];
}

/** A loss or a duty that stands alone between two forms may be meant for either, so it lowers neither. */
const isAdrift = ({ header: { role }, spot: { row } }: Field, { rows }: Grid): boolean =>
  (role === 'loss' || role === 'duty') &&
  [row - 1, row + 1].every((next) => !rows[next]?.some(Boolean)) &&
  rows.length > row + 2;

function tableOf(table: FigureTable, beside: readonly Figure[], grid: Grid): FormTable | undefined {
  const groups = table.groups
    .map((group) => fieldsOf(group, beside, grid).filter((field) => !isAdrift(field, grid)))
    .filter(({ length }) => length > 0)
    .flatMap(splitAcross);
  const firsts = new Map(
    groups
      .flat()
      .reverse()
      .map((field) => [field.key, field]),
  );
  const ordered = [...firsts.values()].sort(
    (a, b) => a.label.row - b.label.row || a.spot.column - b.spot.column,
  );
  if (!isNonEmpty(groups) || !isNonEmpty(ordered)) return undefined;
  const columns = mapNonEmpty(ordered, ({ header, label, spot }, index): Column => ({
    ...header,
    index,
    spot: label,
    where: table.shape === 'a row per mode' ? `column ${columnName(spot.column)}` : `row ${spot.row + 1}`,
  }));
  const lines = mapNonEmpty(groups, (fields): Line => {
    const own = ordered.map(({ key }) => fields.find((field) => field.key === key));
    const { row, column } = fields.find(
      ({ header }) => header.role !== 'frequency' && !FROM_WORDS.includes(header.role),
    )!.spot;
    const rows = fields.map(({ spot }) => spot.row + 1);
    const names = {
      'a row per mode': `row ${row + 1}`,
      'a column per mode': `column ${columnName(column)}`,
      'labels and values': `rows ${Math.min(...rows)}–${Math.max(...rows)}`,
    };
    return {
      name: names[table.shape],
      row,
      values: own.map((field) => field?.value ?? null),
      spots: ordered.map(({ label }, index) => own[index]?.spot ?? { ...label, column }),
    };
  });
  const left = Math.min(table.area.left, ...columns.map(({ spot }) => spot.column));
  const top = Math.min(table.area.top, columns[0].spot.row);
  return {
    sheet: grid.sheet,
    area: { ...table.area, left, top },
    shape: table.shape,
    titles: table.title ? [table.title] : [],
    columns,
    lines,
  };
}

export function formsIn({ tables }: SheetFigures, grid: Grid): FormTable[] {
  // Where the lines of a form give several figures each, those in one unit are found as a table of their own.
  const apart = tables
    .filter(
      ({ shape, series }) => shape === 'a column per mode' && !series.some((one) => isKind(one, ...POWERS)),
    )
    .flatMap(({ groups }) => groups.flatMap(({ figures }) => figures))
    .filter(({ series }) => isKind(series, 'frequency', 'gain'));
  return tables.flatMap((table) => {
    const isBeside = ({ position: { row } }: Figure): boolean =>
      row >= table.area.top - 1 && row <= table.area.bottom + 1;
    return tableOf(table, table.shape === 'labels and values' ? apart.filter(isBeside) : [], grid) ?? [];
  });
}
