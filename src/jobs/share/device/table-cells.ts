/**
 * Which cells of a radio table plain formulas can follow. How a cell is read depends on its header and on the cells
 * beside it, so rather than repeat those rules, each cell is tried with other numbers in the reader itself.
 */
import { highest, isNonEmpty, lowest } from '../../../engine';
import { type Formula, ofAll, plainConversion, tidyNumber } from '../../../functions/plain';
import { type CellValue, isUnused } from '../../../input/cell';
import { unlessRefused } from '../../../input/grid/unanswered';
import { isTuneUp } from '../../../input/header-meaning';
import {
  DUTY,
  EIRP,
  GAIN,
  LOSS,
  POWER,
  type Quantity,
  SEPARATION,
  TOLERANCE,
} from '../../../input/quantities';
import { readPower } from '../../../input/radio-table/read-power';
import { isOwnDistance, readRouteColumns } from '../../../input/radio-table/read-site';
import { type Column, Remarks, type TableRow } from '../../../input/radio-table/table-row';
import { convert, type Unit } from '../../../input/unit';
import type { Role } from '../../../input/vocabulary/kinds';
import { boundsOn } from '../operands';
import { constant } from '../working/working-sheet';

interface Kind {
  readonly header: string;
  readonly roles: readonly Role[];
  readonly quantity: Quantity;
  /** What stands for a cell that is left blank or 0, where one may be. */
  readonly unused?: number | string;
}

/** MIN passes over a cell that holds text. */
const NONE = 'none';

const DISTANCE_OR_BLANK: Quantity = {
  ...SEPARATION,
  bounds: SEPARATION.bounds.filter(({ onlyWhenBare }) => !onlyWhenBare),
};

export const KINDS = {
  powerDbm: { header: 'Power (dBm)', roles: ['power'], quantity: POWER },
  totalEirpDbm: { header: 'EIRP given (dBm)', roles: ['eirp', 'erp'], quantity: EIRP },
  statedPowerDbm: { header: 'Power given (dBm)', roles: ['power'], quantity: POWER },
  toleranceDb: { header: 'Tolerance (dB)', roles: ['tolerance'], quantity: TOLERANCE, unused: 0 },
  gainDbi: { header: 'Gain (dBi)', roles: ['gain'], quantity: GAIN },
  lossDb: { header: 'Loss (dB)', roles: ['loss'], quantity: LOSS, unused: 0 },
  capDbm: { header: 'Cap (dBm)', roles: ['cap'], quantity: EIRP, unused: NONE },
  duty: { header: 'Duty', roles: ['duty'], quantity: DUTY, unused: 1 },
  distanceCm: { header: 'Own distance (cm)', roles: ['distance'], quantity: DISTANCE_OR_BLANK, unused: NONE },
} as const satisfies Record<string, Kind>;

export type FigureKey = keyof typeof KINDS;
export const FIGURE_KEYS = Object.keys(KINDS) as FigureKey[];
export type Reading = Partial<Record<FigureKey, number>>;

/** A figure as a formula over its cells, with the checks on them and the columns that they are in. */
export interface Followed {
  readonly formula: Formula;
  readonly checks: readonly Formula[];
  readonly columns: readonly Column[];
}

const TRIALS = [-60, 0.001, 0.5, 2, 9, 60, 1e5];
/** Up to this, a tune-up beside another power may be read as dB to add. */
const SMALL_TUNE_UP = 5;
const LONGEST_TEXT = 40;

export const isSame = (a: number | undefined, b: number | undefined): boolean =>
  a === b || Math.abs((a ?? NaN) - (b ?? NaN)) < 1e-9;

/** Undefined if the reader refuses the row. */
export function readFigures(row: TableRow): Reading | undefined {
  const remarks = new Remarks();
  const { distanceCm, evaluated } = readRouteColumns(row, remarks);
  return unlessRefused(() => ({ ...readPower(row, remarks, evaluated !== undefined), distanceCm }));
}

export const columnsFor = (row: TableRow, key: FigureKey): Column[] =>
  KINDS[key].roles
    .flatMap((role) => row.columns[role] ?? [])
    .filter((column) => key !== 'distanceCm' || isOwnDistance(column));

const typedIn = (row: TableRow, columns: readonly Column[], value: CellValue): TableRow => ({
  ...row,
  values: row.values.map((old, index) => (columns.some((column) => column.index === index) ? value : old)),
});

export const without = (row: TableRow, columns: readonly Column[]): TableRow => typedIn(row, columns, null);

/** How a bare number in a column becomes the figure, before any constant that the reader adds. */
function scaleOf(
  { unit }: Column,
  { quantity }: Kind,
): { of: (value: number) => number; plain: (cell: Formula) => Formula } {
  if (quantity === DUTY)
    return {
      of: (value) => (value > 1 ? value / 100 : value),
      plain: (cell) => `IF(${cell}>1,${cell}/100,${cell})`,
    };
  const own = quantity.unit as Unit;
  const from = unit?.dimension === own.dimension ? unit : own;
  return { of: (value) => convert(value, from, own), plain: (cell) => plainConversion(cell, from, own) };
}

function followCell(
  row: TableRow,
  key: FigureKey,
  column: Column,
  cell: Formula,
): Omit<Followed, 'columns'> | undefined {
  const kind: Kind = KINDS[key];
  const others = columnsFor(row, key).filter((other) => other !== column);
  const now = readFigures(row)!;
  const value = row.values[column.index] ?? null;
  const alone = without(row, others);
  const isWhole = others.length > 0 && isTuneUp(column) && Number(value) > SMALL_TUNE_UP;
  const scale = scaleOf(column, kind);
  const trials = TRIALS.filter(
    (trial) => (!isWhole || trial > SMALL_TUNE_UP) && (trial > 0 || key !== 'distanceCm'),
  ).flatMap((trial) => {
    const figures = readFigures(typedIn(row, [column], trial));
    return figures
      ? [{ trial, figures, own: readFigures(typedIn(alone, [column], trial))?.[key] ?? NaN }]
      : [];
  });
  const [first, second] = trials;
  if (!first || !second) return undefined;

  const added = first.own - scale.of(first.trial);
  const rivals = others.flatMap(
    (other) =>
      readFigures(
        without(
          row,
          columnsFor(row, key).filter((one) => one !== other),
        ),
      )?.[key] ?? [],
  );
  const worst = kind.quantity.worse === 'higher' ? highest : lowest;
  const behaves = trials.every(
    ({ trial, figures, own }) =>
      isSame(own, scale.of(trial) + added) &&
      FIGURE_KEYS.every((other) =>
        isSame(figures[other], other === key ? worst([own, ...rivals]) : now[other]),
      ),
  );
  if (!behaves) return undefined;

  const bare = scale.plain(cell);
  let formula = isSame(added, 0) ? bare : `${bare}+${constant(Number(tidyNumber(added)))}`;
  const bounds = kind.quantity === DUTY ? [`${cell}>=0`, `${cell}<=100`] : boundsOn(bare, kind.quantity);
  const check = `AND(${[...bounds, ...(isWhole ? [`${cell}>${SMALL_TUNE_UP}`] : [])].join(',')})`;
  const texts = [
    ...(kind.unused === undefined ? [] : [`${cell}=""`]),
    ...(typeof value === 'string' ? [`EXACT(${cell},${constant(value)})`] : []),
  ];
  if (key === 'distanceCm') {
    // A distance of 0 is touching, unless the reader took it for a blank.
    if (value === 0 && now[key] === undefined) return undefined;
    formula = `IF(ISNUMBER(${cell}),${formula},"${NONE}")`;
  } else if (kind.unused !== undefined) {
    formula =
      kind.unused === 0 && formula === cell
        ? `N(${cell})`
        : `IF(N(${cell})=0,${constant(kind.unused)},${formula})`;
  }
  if (typeof value === 'string' && !isUnused(value)) {
    const reading = readFigures(alone)?.[key];
    if (reading === undefined || value.length > LONGEST_TEXT) return undefined;
    formula = `IF(${texts.at(-1)},${constant(reading)},${formula})`;
  }
  return {
    formula,
    checks: [`IF(ISNUMBER(${cell}),${check},${isNonEmpty(texts) ? ofAll('OR', texts) : 'FALSE'})`],
  };
}

/** Undefined where the row has no cell for the figure, or its cells do more than give it. */
export function follow(
  row: TableRow,
  key: FigureKey,
  cellOf: (column: Column) => Formula,
): Followed | undefined {
  const kind: Kind = KINDS[key];
  const all = columnsFor(row, key);
  const filled = all.filter(({ index }) => !isUnused(row.values[index]));
  const columns = all.length > 1 ? filled : all;
  // Of several columns, a blank one does not stand for a default.
  if (kind.unused === undefined ? filled.length === 0 : all.length !== 1) return undefined;
  const cells = columns.flatMap((column) => followCell(row, key, column, cellOf(column)) ?? []);
  const formulas = cells.map(({ formula }) => formula);
  if (!isNonEmpty(formulas) || cells.length < columns.length) return undefined;
  return {
    formula: ofAll('MAX', formulas),
    checks: cells.flatMap(({ checks }) => checks),
    columns,
  };
}
