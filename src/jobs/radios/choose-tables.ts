/** Tells a sheet's radio tables from the others that stand beside them. The cells of those are accounted for as loose ones. */
import type { Band } from '../../engine';
import { SUMMARY } from '../../input/account/sentences';
import { hasRole, type Table } from '../../input/grid/grid';
import { unlessRefused } from '../../input/grid/unanswered';
import { frequencyInName, readBand } from '../../input/read-band';
import { isTotalLabel } from '../../input/total-row';
import { UNITS } from '../../input/unit';
import { says } from '../../input/vocabulary/words';

/** Channels of one band lie within this factor of each other. */
const SAME_BAND = 1.05;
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

const hasPower = (table: Table): boolean => hasRole(table, 'power', 'eirp', 'erp', 'evaluated');
/** A field strength at a range gives an EIRP. */
const hasField = (table: Table): boolean =>
  table.columns.some(
    ({ role, unit, atDistanceCm }) =>
      role === 'field' && (unit === UNITS.dBuVm || atDistanceCm || hasRole(table, 'distance')),
  );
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

function bandsOf({ columns, lines, titles }: Table): Band[] {
  const own = columns
    .filter(({ role }) => role === 'frequency')
    .flatMap(({ index, unit }) =>
      [...new Set(lines.map(({ values }) => values[index] ?? null))].flatMap(
        (value) => unlessRefused(() => readBand(value, unit)) ?? [],
      ),
    );
  return own.length > 0 ? own : titles.flatMap((title) => frequencyInName(title) ?? []);
}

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
  if (listsEquipment(table)) return EQUIPMENT;
  if (!hasPower(table)) {
    if (
      /averag\w* time|reference period/.test(wordsOf(table)) ||
      /^(table \w+\W+)?limits\b/i.test(table.titles[0] ?? '')
    )
      return LIMITS;
    if (hasField(table) && !all.some(hasPower)) return undefined;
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
    const [own, covered] = [bandsOf(table), whole.flatMap(bandsOf)];
    const isCovered = ({ lowMhz, highMhz }: Band): boolean =>
      [lowMhz, highMhz].every((mhz) =>
        covered.some((band) => mhz * SAME_BAND >= band.lowMhz && mhz <= band.highMhz * SAME_BAND),
      );
    const isKnown = own.length > 0 ? own.every(isCovered) : !hasRole(table, 'frequency', 'band', 'mode');
    return isKnown ? 'it has no gain, and no frequency that the radio table lacks' : undefined;
  }
  const sources = others.filter((other) => hasRole(other, 'power') && isWhole(other));
  if (sources.length === 0) return undefined;
  if (table.lines.some(({ values }) => values.some(isTotalLabel)) && !hasRole(table, 'frequency', 'band'))
    return TOTALS;
  return isSummary(table, sources.flatMap(bandsOf)) ? ONE_RESULT : undefined;
}
