/** Picks, from a row's several columns of power or of EIRP, the figure that gives the most exposure. */
import { eirpSumDbm, groupBy, highest, toDb } from '../../engine';
import type { Header } from '../header';
import { chainOf, isNominal, isPerAntenna, isTimeAveraged, isTotal, isTuneUp } from '../header-meaning';
import { ALONE } from './antennas';
import type { Remarks, TableRow } from './table-row';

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

/** A tune-up power that is this far below the sum of the chains cannot be their total. */
const BELOW_TOTAL_DB = 0.5;

/** The sum of the chains; or a tune-up power for each of them, on all, if that is more. */
function onAllChains(
  chains: readonly Level[],
  levels: readonly Level[],
  topOf: (some: readonly Level[]) => Level,
): Level {
  const sumDbm = eirpSumDbm(chains.map(({ dbm }) => dbm));
  const isDeclaredBelowSum = ({ header, dbm }: Level): boolean =>
    (isTuneUp(header) || isNominal(header)) && dbm < sumDbm - BELOW_TOTAL_DB;
  const isForEach = (level: Level): boolean =>
    !chainOf(level.header) &&
    !isTotal(level.header) &&
    (isPerAntenna(level.header) || isDeclaredBelowSum(level));
  return topOf([
    { ...topOf(chains), dbm: sumDbm },
    ...levels.filter(isForEach).map((level) => ({ ...level, dbm: level.dbm + toDb(chains.length) })),
  ]);
}

export function strongest(
  levels: readonly Level[],
  dutyDb: number,
  row: TableRow,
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
  const isAlone = row.values.some(
    (value) => typeof value === 'string' && ALONE.test(value) && !/mimo|cdd/i.test(value),
  );
  if (chains.length > 1 && isAlone)
    remarks.add('The antennas of a SISO row take turns, so the stronger one counts', row.name);
  const together = chains.length > 1 && !isAlone ? onAllChains(chains, levels, topOf) : undefined;
  if (together && averagedDbm(together, dutyDb) > averagedDbm(top, dutyDb) + ROUNDING_DB) {
    remarks.add('The figures for the separate antennas or radios were added', row.name);
    return together;
  }
  if (highest(levels.map(({ dbm }) => Math.abs(top.dbm - dbm))) > ROUNDING_DB)
    remarks.add('Of several columns, the one that gives the most exposure was used', `"${top.header.text}"`);
  return top;
}
