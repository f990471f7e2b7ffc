/** Readings at one frequency are alternatives. Those that are told apart by neither place nor load may be of coils that run at once. */
import { groupBy, type NonEmpty } from '../../engine';
import type { Column } from '../grid/grid';
import { isPosition } from '../header-meaning';
import { axisOf, LOAD, readFields } from '../radio-table/read-fields';
import { answerFor } from '../vocabulary/answers';
import { says, wordsBeyond, wordsIn } from '../vocabulary/words';
import type { Account, Worst } from './account';
import type { Numbered } from './alternatives';
import { byRow } from './part';
import { times } from './weights';

const OF_A_READING =
  /^(position|pos|point|side|location|face|surface|probe|mode|test|case|step|channel|ch|run|sample|no|位置)$/;
const NUMBERED = /(?:^| )(\p{L}{2,}) ?(\d|\b[a-d])(?: |$)/u;

/** "coil 2" in "Coil 2 H (A/m)", but nothing in "Position 2". */
function thingIn(words: string): string | undefined {
  const [, thing = '', number] = NUMBERED.exec(words) ?? [];
  const isOfReading =
    OF_A_READING.test(thing) ||
    LOAD.test(thing) ||
    says(thing, 'onBody') ||
    /^(field|strength|qi)$/.test(thing);
  return number && !isOfReading && wordsBeyond(thing, 'numbering').length > 0
    ? `${thing} ${number}`
    : undefined;
}

/** The most things of one kind that some names count. */
const countOf = (names: readonly (string | undefined)[]): number =>
  Math.max(
    0,
    ...groupBy(
      [...new Set(names)].filter((name) => name !== undefined),
      (name) => name.split(' ')[0],
    ).map(({ length }) => length),
  );

/** More columns than this, under names that we do not know, are positions. */
const MAX_NAMED_COILS = 3;

/** The words of a column's name that say neither what was measured nor where. */
const unknownIn = ({ name }: Column): string =>
  LOAD.test(name)
    ? ''
    : wordsBeyond(name, 'plain', 'onBody', 'numbering', 'average', 'total')
        .filter((word) => word.length > 1 && !/strength|magnet|electr|flux/.test(word))
        .join(' ');

function thingsAcross(readings: readonly Column[]): number {
  const named = groupBy(readings, ({ role }) => role).map(
    (own) => new Set(own.map(unknownIn).filter(Boolean)).size,
  );
  return Math.max(
    countOf(readings.map(({ name }) => thingIn(name))),
    ...named.filter((count) => count <= MAX_NAMED_COILS),
  );
}

function thingsInColumn({ index, name, role, by }: Column, source: readonly Numbered[]): number {
  if (by || !['mode', 'ignored', 'body'].includes(role)) return 0;
  const cells = source.map(({ row }) => row.values[index]);
  const isBare = (value: unknown): boolean => /^(\d|[a-d])$/i.test(String(value));
  // A row for them all at once has already been measured.
  if (
    cells.some(
      (value) => /\d ?[+&] ?\D*\d|\b(both|all)\b/i.test(String(value)) && !String(value).includes('%'),
    )
  )
    return 0;
  return countOf(
    cells.map((value) =>
      thingIn(wordsIn(isBare(value) ? `${name} ${String(value)}` : typeof value === 'string' ? value : '')),
    ),
  );
}

export function askAboutCoils(source: NonEmpty<Numbered>, account: Account): void {
  const [{ row }] = source;
  const readings = (readFields(row)?.columns ?? []).filter(
    (column) => !column.by && !isPosition(column) && !axisOf({ column }),
  );
  const across = thingsAcross(readings);
  const [down] = row.table.columns
    .map((column) => ({ column, count: thingsInColumn(column, source) }))
    .sort((a, b) => b.count - a.count);
  const named = across > 1 && readings.find((one) => thingIn(one.name) ?? unknownIn(one));
  const most = named ? { column: named, count: across } : down;
  if (!most || most.count < 2) return;
  const { column, count } = most;
  account.ask({
    spot: column.spot,
    text: column.text,
    asks: 'are these coils that run at once? The highest reading alone was taken.',
    answers: [answerFor(column.role)],
    how: `If so, give the fields with all of them on, or give each its own rows and Transmitter. If not, put [${answerFor(column.role)}] after it.`,
    worst: byRow(new Map(source.map(({ order }): [number, Worst] => [order, times(count)]))),
  });
}
