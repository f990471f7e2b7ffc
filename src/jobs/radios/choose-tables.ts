/** Tells a sheet's radio tables from the others that stand beside them. The cells of those are accounted for as loose ones. */
import type { Band } from '../../engine';
import { SUMMARY } from '../../input/account/sentences';
import { hasRole, type Table } from '../../input/grid/grid';
import { listsLimits } from '../../input/radio-table/field-tables';
import { bandsOf, givesSources, hasPower, isCovered } from '../../input/radio-table/table-kinds';
import { isTotalLabel } from '../../input/total-row';
import { says } from '../../input/vocabulary/words';

/** These a radio table may have too, but then with a gain. */
const OF_PARTS = /equipment|manufacturer|\bmodel\b|serial|part n|\bmaker\b/;
const EQUIPMENT = 'it lists equipment, not radios';
const LIMITS = 'it is a table of limits';
const TOTALS = 'it adds up results, and has no frequencies of its own';
const ONE_RESULT = 'it gives one result for the frequencies of the radio tables';
/** The figures of such a table are known by their company. */
export const COMPANY: Readonly<Record<string, string>> = {
  [EQUIPMENT]: 'a list of equipment',
  [LIMITS]: 'a table of limits',
  [TOTALS]: SUMMARY,
  [ONE_RESULT]: SUMMARY,
};

const hasResults = (table: Table): boolean => hasRole(table, 'eirp', 'erp', 'density', 'safeDistance');
const wordsOf = ({ columns }: Table): string => columns.map(({ name }) => name).join(' ');

const listsEquipment = (table: Table): boolean =>
  table.shape === 'a row per mode' &&
  !hasResults(table) &&
  !hasRole(table, 'mode') &&
  (hasRole(table, 'gain')
    ? hasPower(table) && /vswr|impedance|handling|calibrat/.test(wordsOf(table))
    : says(wordsOf(table), 'equipment') || (hasPower(table) && OF_PARTS.test(wordsOf(table))));

const isWhole = (table: Table): boolean =>
  (hasRole(table, 'eirp', 'erp') || (hasRole(table, 'power') && hasRole(table, 'gain'))) &&
  !listsEquipment(table);

/** One unnamed row is the device's result if its title says so, or if it spans the frequencies of several sources. */
function isSummary(table: Table, sourceBands: readonly Band[]): boolean {
  const [band] = bandsOf(table);
  const spanned = new Set(
    sourceBands
      .filter((one) => band && one.lowMhz <= band.highMhz && band.lowMhz <= one.highMhz)
      .map(({ lowMhz }) => lowMhz),
  );
  return (
    table.lines.length === 1 &&
    !hasRole(table, 'band', 'mode', 'transmitter') &&
    hasRole(table, 'density', 'ratio', 'safeDistance') &&
    (table.titles.length > 0
      ? spanned.size > 0 && /result|summary|total|combined|worst|conclusion/i.test(table.titles.join())
      : spanned.size > 1)
  );
}

/** Why a table is not one of the device's radio tables. One that may hold a radio which no other has is never left out. */
export function whyUnused(table: Table, all: readonly Table[], isPowerStated: boolean): string | undefined {
  if (table.lines.length === 0) return 'it has no rows';
  if (listsEquipment(table) && !givesSources(table, all)) return EQUIPMENT;
  if (!hasPower(table)) {
    if (listsLimits(table)) return LIMITS;
    if (givesSources(table, all)) return undefined;
    return isPowerStated && hasRole(table, 'frequency') && !all.some(hasPower)
      ? undefined
      : 'it has no power or EIRP';
  }
  const others = all.filter((other) => other !== table);
  if (others.length === 0 || (hasRole(table, 'power') && isWhole(table))) return undefined;
  if (hasRole(table, 'power')) {
    const whole = others.filter(isWhole);
    if (whole.length === 0 || hasResults(table) || whole.some(({ sheet }) => sheet === table.sheet))
      return undefined;
    const own = bandsOf(table);
    const covered = whole.flatMap(bandsOf);
    const isKnown =
      own.length > 0
        ? own.every((band) => isCovered(band, covered))
        : !hasRole(table, 'frequency', 'band', 'mode');
    return isKnown ? 'it has no gain, and no frequency that the radio table lacks' : undefined;
  }
  const sources = others.filter((other) => hasRole(other, 'power') && isWhole(other));
  if (sources.length === 0) return undefined;
  if (table.lines.some(({ values }) => values.some(isTotalLabel)) && !hasRole(table, 'frequency', 'band'))
    return TOTALS;
  return isSummary(table, sources.flatMap(bandsOf)) ? ONE_RESULT : undefined;
}
