/** A power that is given for each MHz. Over the row's bandwidth it is the total, or from a peak an upper bound on that. */
import { highest, toDb } from '../../engine';
import { type CellValue, isUnused } from '../cell';
import { withColumns } from '../grid/change';
import type { Column, Table } from '../grid/grid';
import { PER_BANDWIDTH } from '../header';
import { BANDWIDTH, type Quantity } from '../quantities';
import { readQuantity } from '../read-quantity';
import { tidy } from '../text';
import { findUnit, type Unit } from '../unit';
import { isPower } from '../vocabulary/kinds';
import { says } from '../vocabulary/words';
import { faultIn, type Field, fieldsOf, readField } from './table-row';

const POWER_UNIT = /\b(dB[mW]|[munk]?W)\b/i;
const PER_END = / ?(\/|per) ?\d* ?[kmg]?hz$/i;

/** How many MHz a header's or a cell's power is for, if it says. */
export function perMhzIn(text: CellValue | undefined): number | undefined {
  const [, count, unit] = (typeof text === 'string' && PER_BANDWIDTH.exec(text)) || [];
  return unit === undefined ? undefined : readQuantity(`${Number(count) || 1} ${unit}`, BANDWIDTH);
}

const unitOf = ({ text }: Column): Unit | undefined => findUnit(POWER_UNIT.exec(tidy(text))?.[0] ?? '');

const isSpectral = (column: Column): boolean =>
  column.role === 'ignored' &&
  !column.by &&
  perMhzIn(column.text) !== undefined &&
  unitOf(column) !== undefined &&
  !says(column.name.replace(/psd|spectral/g, ''), 'limit', 'otherLevel');

export const givesSpectral = ({ columns }: Table): boolean => columns.some(isSpectral);

/** Where some row has no other power, such a column is one of powers. Otherwise it only describes them. */
export function withSpectralPowers(table: Table): Table {
  const powers = table.columns.filter(({ role }) => isPower(role));
  const isNeeded = (column: Column): boolean =>
    isSpectral(column) &&
    table.lines.some(
      ({ values }) =>
        values[column.index] && powers.every(({ index }) => isUnused(values[index]) || values[index] === 0),
    );
  return withColumns(table, (column) => {
    if (!isNeeded(column)) return undefined;
    const { name, text } = column;
    const role = says(name, 'erp') ? 'erp' : says(name, 'eirp') || /radiated/.test(name) ? 'eirp' : 'power';
    const rest = name.replace(/\b(psd|spectral|per(?! (chain|ant|port))|\d+)\b/g, '');
    return {
      role,
      name: `${role} ${rest}`.trim(),
      unit: unitOf(column),
      unitProblem: undefined,
      perMhz: perMhzIn(text),
    };
  });
}

/** A cell's power or EIRP in dBm, for the whole of the row's bandwidth. */
export function readLevel(field: Field, quantity: Quantity): number {
  const { row, column, value } = field;
  const own = perMhzIn(value);
  const perMhz = own ?? column.perMhz;
  if (perMhz === undefined) return readField(field, quantity);
  const widths = fieldsOf(row, 'bandwidth').map((width) => readField(width, BANDWIDTH));
  if (widths.length === 0)
    throw faultIn(
      row,
      column,
      'a power for each MHz needs the row’s Bandwidth. Give that, or the whole power.',
    );
  const dbm = readField(
    own ? { ...field, value: String(value).trim().replace(PER_END, '') } : field,
    quantity,
  );
  return dbm + toDb(Math.max(highest(widths) / perMhz, 1));
}
