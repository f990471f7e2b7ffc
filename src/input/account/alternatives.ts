/** Rows are alternatives when we know that they are: the channels or modes of one technology, or of one Transmitter. */
import { fieldsIn, groupBy, type NonEmpty } from '../../engine';
import { technologiesIn, wordsOf } from '../band-name';
import type { Column } from '../grid/grid';
import { isWords } from '../header-row';
import { isAntennaColumn } from '../radio-table/antennas';
import type { RadioEntry } from '../radio-table/read-entries';
import type { Columns, TableRow } from '../radio-table/table-row';
import { oncePer, remembering } from '../remember';
import { splitAnswer } from '../vocabulary/answers';
import { isNumbering } from '../vocabulary/labels';
import { says, wordsBeyond, wordsIn } from '../vocabulary/words';
import type { Account, Doubt } from './account';
import { isNumberedName } from './mentions';

const HOW = 'Give each radio its own name in a Transmitter column, and rows that take turns the same name.';
const SERIES = /^(mode|modus|modo|config\w*|case|test|模式|モード|모드|режим) ?\d+$/;

const onlyNumbersRows = ({ name }: Column): boolean =>
  isNumbering(name) && !/type|model|unit|item/.test(name);

/** A column under a header that we do not know may be what tells one radio from another. */
const mayName = (column: Column): boolean =>
  !column.by &&
  !isAntennaColumn(column) &&
  !says(column.name, 'other', 'antenna', 'together', 'outcome', 'remark', 'channel') &&
  !onlyNumbersRows(column);

/** What is left of a name without the words for modes, and the numbers that go with those. */
const unknownIn = remembering((text): string => {
  const words = wordsIn(wordsOf(splitAnswer(text).rest));
  const own = words.replace(/(\p{L}+)( \d+)?|\d+/gu, (whole, word?: string) =>
    word &&
    (/^tx \d/.test(whole) ||
      wordsBeyond(word, 'modulation', 'numbering', 'channel', 'technologies', 'mode').length > 0)
      ? whole
      : '',
  );
  return [...technologiesIn(text), ...own.split(' ').filter(Boolean)].join(' ');
});

const nameColumnsOf = oncePer((columns: Columns): Column[] => (columns.ignored ?? []).filter(mayName));

/** The name by which a row may be a radio of its own. It is empty for a plain mode or channel. */
function radioNameOf({ columns, values }: TableRow, { mode = '', technology }: RadioEntry): string {
  let name = isNumberedName(mode) ? '' : unknownIn(mode);
  for (const { index } of nameColumnsOf(columns)) {
    const value = values[index];
    if (isWords(value) && value.length <= 40) name += ` ${value.length < 3 ? value : unknownIn(value)}`;
  }
  // The words for modes are those of Wi-Fi and cellular radios, so beside another technology they name a second radio.
  return (
    technology === 'Wi-Fi' || technology === 'cellular'
      ? name.replaceAll(technology, '')
      : name || (technology ?? '')
  ).trim();
}

export interface Numbered {
  /** As it now stands. */
  entry: RadioEntry;
  readonly row: TableRow;
  readonly order: number;
  /** Empty for a plain mode or channel. */
  readonly name: string;
}

/** `rows` has one for each entry. */
export const numbered = (rows: readonly TableRow[], entries: readonly RadioEntry[]): Numbered[] =>
  entries.map((entry, order) => {
    const row = rows[order]!;
    return { entry, row, order, name: entries.length > 1 && !fieldsIn(entry) ? radioNameOf(row, entry) : '' };
  });

/** No column says whom it takes turns with. */
export const isFree = ({ entry }: Numbered): boolean => !entry.transmitter && !entry.exclusiveGroup;

/** A doubt about some rows, at the name of the last. `apart` is what would make a row a radio of its own. */
export function doubtAbout(
  some: readonly Numbered[],
  asks: string,
  apart?: (row: Numbered) => Partial<RadioEntry>,
): Doubt {
  const { row } = some.at(-1)!;
  const { mode = [], ignored = [], band = [] } = row.columns;
  const column =
    [...mode, ...ignored.filter(({ index }) => isWords(row.values[index])), ...band].find(
      ({ index }) => row.values[index],
    ) ?? row.table.columns[0];
  const changes = apart && new Map(some.map((one) => [one.order, apart(one)]));
  return {
    spot: row.spotOf(column),
    text: String(row.values[column.index] ?? column.text),
    asks,
    answers: [],
    how: HOW,
    worst: changes && ((entry, order) => (changes.has(order) ? { ...entry, ...changes.get(order) } : entry)),
  };
}

/** The rows of each band that nothing has yet told apart, grouped by their names. */
export const namesInBands = (all: readonly Numbered[]): NonEmpty<Numbered>[][] =>
  groupBy(
    all.filter((row) => isFree(row) && row.entry.band !== undefined && !fieldsIn(row.entry)),
    ({ entry }) => entry.band?.toLowerCase().replace(/\s/g, ''),
  )
    // Technologies that are named are added already.
    .flatMap((band) =>
      new Set(band.flatMap(({ entry }) => entry.technology ?? [])).size > 1
        ? groupBy(band, ({ entry }) => entry.technology)
        : [band],
    )
    .map((some) => groupBy(some, ({ name }) => name));

const MAX_IN_SERIES = 20;

/** "Mode 1", "Mode 2" and so on say nothing of whether they take turns. */
const areSeries = (some: NonEmpty<Numbered>): boolean =>
  some.length < MAX_IN_SERIES &&
  some.some(({ entry }) => entry.mode !== some[0].entry.mode) &&
  some.every(({ entry }) => !entry.technology && SERIES.test(wordsIn(entry.mode ?? '')));

/** Names that we do not know may be radios that add. */
export function askAboutNames(all: readonly Numbered[], account: Account): void {
  for (const radios of namesInBands(all)) {
    const [first, ...others] = radios;
    const isSeries = others.length === 0;
    if (!first || (isSeries && !areSeries(first))) continue;
    const [named] = others.find(([{ name }]) => name !== '') ?? first;
    const doubt = doubtAbout(
      [...radios.flat(), named],
      'the rows of its band were taken as alternatives. Is it a radio that transmits with the others?',
      ({ name, entry }) => ({ transmitter: isSeries ? entry.mode : name || 'other' }),
    );
    account.ask({ ...doubt, neverBlocks: isSeries });
  }
}
