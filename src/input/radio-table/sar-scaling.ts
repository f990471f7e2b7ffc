/** A SAR is measured at one power, and must be reported at the highest. */
import { fromDb, highest } from '../../engine';
import type { Column, TableRow } from './table-row';
import { tuneUpAboveMeasuredDb } from './tune-up';

export const isScaledSar = ({ name }: Column): boolean =>
  /report|\bscaled|evaluated/.test(name) && !/\b(not|before)\b/.test(name);

export const isScalingFactor = ({ role, name, unit, by }: Column): boolean =>
  role === 'ignored' && !unit && !by && /\bscal\w+ factor|^scaling$/.test(name);

/** By the row's powers or its own factor, whichever is more, and by any factor for its duty. Undefined if it gives neither. */
export function sarScaling(row: TableRow): number | undefined {
  const factorsOf = (isOfDuty: boolean): number[] =>
    row.table.columns
      .filter((column) => isScalingFactor(column) && /duty|crest/.test(column.name) === isOfDuty)
      .map(({ index }) => Number(String(row.values[index]).replace(',', '.')))
      .filter((factor) => factor >= 1);
  const aboveDb = tuneUpAboveMeasuredDb(row);
  const [ofPower, ofDuty] = [
    [...factorsOf(false), ...(aboveDb === undefined ? [] : [fromDb(aboveDb)])],
    factorsOf(true),
  ];
  return ofPower.length + ofDuty.length > 0 ? highest([1, ...ofPower]) * highest([1, ...ofDuty]) : undefined;
}
