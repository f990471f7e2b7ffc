/** A list of the antennas that a product may be sold with: a table of their names, bands and gains. */
import { type Band, groupBy, highest, InputError, isNonEmpty, lowest, showBand } from '../../engine';
import type { Reading } from '../account/account';
import { mentionsIn } from '../account/mentions';
import { namedBandsIn, technologiesIn } from '../band-name';
import { type CellValue, isUnused, type Matrix, mayBeMerged } from '../cell';
import { loosened } from '../grid/change';
import { findTables } from '../grid/find-tables';
import { type Column, hasRole, type Item, keyOf, type Spot, type Table } from '../grid/grid';
import { unlessRefused } from '../grid/unanswered';
import { includesLoss, leftOver } from '../header-meaning';
import { isEmpty, isWords } from '../header-row';
import { GAIN, LOSS } from '../quantities';
import { frequencyInName, readBand, spanOf } from '../read-band';
import { tidy } from '../text';
import { nameOfRole } from '../vocabulary/kinds';
import { EXACT_REDUCTIONS, says, wordsIn } from '../vocabulary/words';
import type { Antenna } from './antenna';
import { isDirectional } from './beamforming';
import { rowsOf } from './rows-of';
import { givesSpectral } from './spectral';
import { hasPower } from './table-kinds';
import { faultIn, type Field, fieldsOf, MAX_LABEL_LENGTH, readField, type TableRow } from './table-row';

export interface AntennaList {
  readonly antennas: readonly Antenna[];
  /** The cells that give an antenna no gain, each with its name. */
  readonly unread: readonly { readonly spot: Spot; readonly text: string }[];
  /** The columns that were read, and the cells that are left to account for. */
  readonly readings: readonly Reading[];
  readonly rest: readonly Item[][];
}

const EVERY_BAND = /^(all|any|both|every)( bands?)?$/i;
/** Each line is tried on the whole device. */
const MAX_ANTENNAS = 500;

function nameColumn({ columns, lines }: Table): Column | undefined {
  const named = columns.filter(
    ({ role, unit, by }) => ['ignored', 'mode', 'transmitter'].includes(role) && !unit && !by,
  );
  const worded = named.filter(({ index }) => lines.some(({ values }) => isWords(values[index])));
  const isAntenna = ({ name }: Column): boolean => says(name, 'antenna');
  return worded.find(isAntenna) ?? worded[0] ?? named.find(isAntenna);
}

const givesOnlyGains = (table: Table): boolean =>
  hasRole(table, 'gain') &&
  !hasPower(table) &&
  !givesSpectral(table) &&
  !hasRole(table, 'field', 'magneticField', 'density', 'ratio', 'safeDistance');

/** A lab's own test antennas have gains too. */
function listsAntennas(table: Table): boolean {
  const words = wordsIn([...table.columns.map(({ text }) => text), table.titles[0] ?? ''].join(' '));
  const isOfProduct = says(words, 'antenna') && !says(words, 'equipment');
  return (
    table.shape === 'a row per mode' &&
    givesOnlyGains(table) &&
    isOfProduct &&
    nameColumn(table) !== undefined
  );
}

function partsOf(label: string): string[] {
  const unit = /[kmg]hz(?!.*[kmg]hz)/i.exec(label)?.[0];
  return label
    .split(/[/;&+]|, | and /)
    .map((part) => (unit && /\d\s*$/.test(part) ? `${part} ${unit}` : part));
}

/** All that a label names, as in "2.4/5 GHz" or "LTE Band 2/4/12". */
const frequenciesIn = (label: string): Band[] => [
  ...namedBandsIn(label).map(({ range }) => range),
  ...partsOf(label).flatMap((part) => frequencyInName(part) ?? []),
];

/** As "2.4G/5G" is, whose second part could be cellular. */
function isPartlyRead(label: string): boolean {
  const numbered = partsOf(label).filter((part) => /\d/.test(part));
  return numbered.length > Math.max(namedBandsIn(label).length, 1) && !numbered.every(frequencyInName);
}

function bandLabel(row: TableRow): string {
  const frequencies = fieldsOf(row, 'frequency').map(({ value, column }) => {
    const band = unlessRefused(() => readBand(value, column.unit));
    return {
      band,
      text: `${tidy(String(value))}${/hz/i.test(String(value)) ? '' : ` ${column.unit?.symbol ?? 'MHz'}`}`,
    };
  });
  const bands = frequencies.flatMap(({ band }) => band ?? []);
  return [
    ...fieldsOf(row, 'band').map(({ value, column: { unit, text } }) => {
      const label = tidy(String(value));
      return unit && /\d$/.test(label)
        ? `${label} ${unit.symbol}`
        : typeof value === 'number'
          ? `${text} ${label}`
          : label;
    }),
    // Two columns are the ends of one range.
    ...(bands.length > 0 ? [showBand(spanOf(bands))] : []),
    ...frequencies.flatMap(({ band, text }) => (band ? [] : text)),
  ].join(', ');
}

/** Beside a plain gain, one with words that we do not know may be added to it, so it is left to be weighed. */
function gainColumns({ columns }: Table): Column[] {
  const all = columns.filter(({ role }) => role === 'gain');
  const plain = all.filter((column) => leftOver(column).length === 0);
  return plain.length > 0 ? plain : all;
}

/** A loss lowers exposure, so it counts only under an exact wording, beside a gain that does not hold it already. */
const lossColumns = ({ columns }: Table): Column[] =>
  columns.some((column) => column.role === 'gain' && (includesLoss(column) || leftOver(column).length > 0))
    ? []
    : columns.filter(
        ({ role, name, by }) => role === 'loss' && (by === 'answer' || EXACT_REDUCTIONS.loss.test(name)),
      );

/** As in "Gain at 5 GHz". */
function bandInHeader({ column: { text } }: Field): string {
  const band = frequencyInName(text);
  return band ? (/\d[\d.,~–-]* ?[kmg]hz/i.exec(text)?.[0] ?? showBand(band)) : '';
}

/** The highest in a cell such as "12/14" or "12 (typ.)". Undefined for one such as "TBD". */
function gainIn(field: Field): number | undefined {
  const read = (value: CellValue): number | undefined =>
    unlessRefused(() => readField({ ...field, value }, GAIN));
  const parts = String(field.value)
    .replace(/\((typ|max|peak)\w*\.?\)/i, '')
    .split('/')
    .map((part) => read(part.trim()));
  return read(field.value) ?? (parts.includes(undefined) ? undefined : highest(parts as number[]));
}

function withinLimit(table: Table): Table {
  const rows = rowsOf([table], {});
  if (isNonEmpty(rows) && rows.length > MAX_ANTENNAS)
    throw faultIn(rows[0], undefined, `the list has ${rows.length} antennas; the most is ${MAX_ANTENNAS}.`);
  return table;
}

function readAntennaList(table: Table): AntennaList {
  const named = nameColumn(table);
  const ofGain = gainColumns(table);
  const losses = lossColumns(table);
  const rows = rowsOf([table], {});
  const unread: { spot: Spot; text: string }[] = [];
  const placed = table.columns.filter(({ role }) => role === 'band' || role === 'frequency');
  const isMerged = (row: TableRow, { index }: Column): boolean => mayBeMerged(row.values[index]);
  let name = '';
  let band = '';
  const antennas = rows.flatMap((row, index) => {
    const isBandAssumed = band !== '' && placed.every((column) => isMerged(row, column));
    if (!isBandAssumed) band = bandLabel(row).replace(EVERY_BAND, '');
    if (!named || !isMerged(row, named) || index === 0)
      name =
        named && !isUnused(row.values[named.index])
          ? String(row.values[named.index]).trim().slice(0, MAX_LABEL_LENGTH)
          : row.name;
    const lossesDb = fieldsOf(row, 'loss').flatMap((field) =>
      losses.includes(field.column) ? readField(field, LOSS) : [],
    );
    const gains = fieldsOf(row, 'gain')
      .filter(({ column }) => ofGain.includes(column))
      .map((field) => ({ field, dbi: gainIn(field) }));
    if (gains.length === 0 || gains.some(({ dbi }) => dbi === undefined))
      unread.push({
        spot: row.spotOf(gains.find(({ dbi }) => dbi === undefined)?.field.column ?? row.columns.gain![0]),
        text: name,
      });
    const known = gains.flatMap(({ field, dbi }) => (dbi === undefined ? [] : { field, dbi }));
    return groupBy(known, ({ field }) => bandInHeader(field)).map((own): Antenna => {
      const [top] = own.sort((a, b) => b.dbi - a.dbi);
      const label = bandInHeader(top.field) || band;
      return {
        name,
        band: label,
        frequencies: frequenciesIn(label),
        technologies: technologiesIn(label),
        isBandInDoubt: isBandAssumed || isPartlyRead(label),
        gainDbi: top.dbi,
        isDirectional: own.some(({ field }) => isDirectional(field.column)),
        lossDb: lossesDb.length > 0 ? lowest(lossesDb) : undefined,
        spot: row.spotOf(top.field.column),
      };
    });
  });
  const used = table.columns.filter((column) => [named, ...ofGain, ...placed, ...losses].includes(column));
  const headers = new Set(used.map(({ spot }) => keyOf(spot)));
  // A name such as "Dish, +3 dB with its reflector" may say more.
  const saysMore = ({ row, value }: Item): boolean =>
    mentionsIn(String(value)).some(({ unit, value: figure }) =>
      unit?.dimension === 'gain'
        ? !antennas.some(({ spot, gainDbi }) => spot.row === row && gainDbi >= figure)
        : unit && unit.dimension !== 'distance',
    );
  const isLeft = (item: Item): boolean =>
    !item.caption ||
    !headers.has(keyOf(item.caption)) ||
    (item.caption.column === named?.spot.column && saysMore(item));
  return {
    antennas,
    unread,
    readings: used.map(({ spot, text, role }) => ({
      spot,
      text,
      state: 'used',
      readAs: `${spot === named?.spot ? 'Name' : nameOfRole(role)} of an antenna`,
      isColumn: true,
    })),
    rest: loosened(table)
      .map((line) => line.filter(isLeft))
      .filter(({ length }) => length > 0),
  };
}

/** The lists among some tables, beside those that are left. One that cannot be read is left, so its cells are weighed as any others are. */
export function takeAntennaLists(tables: readonly Table[]): { lists: AntennaList[]; others: Table[] } {
  const lists: AntennaList[] = [];
  const others: Table[] = [];
  for (const table of tables) {
    const list = listsAntennas(table) && withinLimit(table) && unlessRefused(() => readAntennaList(table));
    if (list && list.antennas.length > 0) lists.push(list);
    else others.push(table);
  }
  return { lists, others };
}

/** What the cells of a range that is given as the list are called, to tell them from the radio table's. */
const LIST_RANGE = 'antennas';

/** Undefined if the range is blank. */
export function readAntennaRange(rows: Matrix): AntennaList | undefined {
  if (rows.every((cells) => cells.every(isEmpty))) return undefined;
  const { tables, loose } = findTables({ rows });
  const read = tables
    .filter((table) => hasRole(table, 'gain'))
    .map(withinLimit)
    .map(readAntennaList);
  if (!read.some(({ antennas }) => antennas.length > 0))
    throw new InputError(
      'no list was found. It needs a header row with Antenna, Band or Frequency, and Gain, and rows under it.',
    );
  const others = tables.flatMap((table) => (hasRole(table, 'gain') ? [] : loosened(table)));
  const moved = <T extends Spot>(spot: T): T => ({ ...spot, sheet: LIST_RANGE });
  const apart = <T extends { spot: Spot }>(one: T): T => ({ ...one, spot: moved(one.spot) });
  return {
    antennas: read.flatMap(({ antennas }) => antennas).map(apart),
    unread: read.flatMap(({ unread }) => unread).map(apart),
    readings: read.flatMap(({ readings }) => readings).map(apart),
    rest: [...loose, ...others, ...read.flatMap(({ rest }) => rest)].map((line) =>
      line.map((item) => ({ ...moved(item), caption: item.caption && moved(item.caption) })),
    ),
  };
}
