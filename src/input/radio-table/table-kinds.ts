/** Which of a sheet's tables give sources of their own, where they have no column of power. */
import { type Band, FIELDS_UP_TO_MHZ } from '../../engine';
import { hasRole, type Table } from '../grid/grid';
import { unlessRefused } from '../grid/unanswered';
import { frequencyInName, readBand } from '../read-band';
import { givesFields, withPositions } from './field-tables';
import { isOfEmissions } from './read-fields';
import { givesSpectral } from './spectral';

/** Channels of one band lie within this factor of each other. */
const SAME_BAND = 1.05;

export const hasPower = (table: Table): boolean => hasRole(table, 'power', 'eirp', 'erp', 'evaluated');

export function bandsOf({ columns, lines, titles }: Table): Band[] {
  const own = columns
    .filter(({ role }) => role === 'frequency')
    .flatMap(({ index, unit }) =>
      [...new Set(lines.map(({ values }) => values[index] ?? null))].flatMap(
        (value) => unlessRefused(() => readBand(value, unit)) ?? [],
      ),
    );
  return own.length > 0 ? own : titles.flatMap((title) => frequencyInName(title) ?? []);
}

/** The same, with those that its rows' names give. */
const namedBandsOf = (table: Table): Band[] => [
  ...bandsOf(table),
  ...table.columns
    .filter(({ role }) => role === 'band' || role === 'mode')
    .flatMap(({ index }) => [...new Set(table.lines.map(({ values }) => String(values[index])))])
    .flatMap((name) => frequencyInName(name) ?? []),
];

export const isCovered = ({ lowMhz, highMhz }: Band, by: readonly Band[]): boolean =>
  [lowMhz, highMhz].every((mhz) =>
    by.some((band) => mhz * SAME_BAND >= band.lowMhz && mhz <= band.highMhz * SAME_BAND),
  );

/** Beside a table of powers, fields or densities at the same frequencies are its results, unless they are a coil's. */
export function givesSources(table: Table, all: readonly Table[]): boolean {
  if (!givesFields(table) && !givesSpectral(table)) return false;
  const powers = all.filter(hasPower);
  if (powers.length === 0) return true;
  const own = namedBandsOf(table);
  const covered = powers.flatMap(namedBandsOf);
  if (givesSpectral(table)) return own.some((band) => !isCovered(band, covered));
  const isEmissions = withPositions(table).columns.some(({ unit }) => isOfEmissions(unit));
  const isWorkedOut = isEmissions || hasRole(table, 'density', 'safeDistance');
  return own.some((band) =>
    isCovered(band, covered)
      ? band.highMhz <= FIELDS_UP_TO_MHZ && !isWorkedOut
      : band.highMhz <= FIELDS_UP_TO_MHZ || !isEmissions || own.length === 1,
  );
}
