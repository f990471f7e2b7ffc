/** Picks, from a row's several columns of power or of EIRP, the figure that gives the most exposure. */
import { eirpSumDbm, groupBy, highest } from '../../engine';
import type { Header } from '../header';
import { chainOf, isTimeAveraged } from '../header-meaning';
import type { Remarks } from './table-row';

/** Two figures this close are one figure, rounded. */
export const ROUNDING_DB = 0.1;

export interface Level {
  readonly header: Header;
  readonly dbm: number;
  /** The cell is a bare 0, which may be a blank. */
  readonly mayBeBlank: boolean;
}

/** The duty cycle lowers every level but one that is already time-averaged. */
export const averagedDbm = ({ header, dbm }: Pick<Level, 'header' | 'dbm'>, dutyDb: number): number =>
  dbm + (isTimeAveraged(header) ? 0 : dutyDb);

export function strongest(
  levels: readonly Level[],
  dutyDb: number,
  rowName: string,
  remarks: Remarks,
): Level | undefined {
  if (levels.length < 2) return levels[0];
  const topOf = (some: readonly Level[]): Level =>
    some.reduce((top, next) => (averagedDbm(next, dutyDb) > averagedDbm(top, dutyDb) ? next : top));
  const top = topOf(levels);
  const chains = groupBy(
    levels.filter(({ header }) => chainOf(header)),
    ({ header }) => chainOf(header),
  ).map(topOf);
  const together =
    chains.length > 1 ? { ...topOf(chains), dbm: eirpSumDbm(chains.map(({ dbm }) => dbm)) } : undefined;
  if (together && averagedDbm(together, dutyDb) > averagedDbm(top, dutyDb) + ROUNDING_DB) {
    remarks.add('The figures for the separate antennas or radios were added', rowName);
    return together;
  }
  if (highest(levels.map(({ dbm }) => Math.abs(top.dbm - dbm))) > ROUNDING_DB)
    remarks.add('Of several columns, the one that gives the most exposure was used', `"${top.header.text}"`);
  return top;
}
