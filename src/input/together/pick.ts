/** Which rows of a radio table a name picks. */
import type { Technology } from '../../engine';
import { namedBandsIn, technologiesIn, wordsOf } from '../band-name';
import type { RadioTable } from '../radio-table';
import type { EntryRow } from '../radio-table/build-device';
import { OR, type Together } from './read';

/** Between spaces, so that one key holds another only as whole words. */
export const keyOf = (label: string): string =>
  ` ${wordsOf(label)
    .replace(/[^\p{L}\p{N}.]+/gu, ' ')
    .trim()} `;

/** The technology, if the name says nothing more: "LTE" or "5G NR", but not "LTE Band 12". */
export function technologyNamed(name: string): Technology | undefined {
  const [technology, other] = technologiesIn(name);
  const words = keyOf(name)
    .replace(/ [2345] g /, ' ')
    .trim()
    .split(' ');
  // "5G" may also be Wi-Fi at 5 GHz.
  if (/^ [2-4] g $/.test(keyOf(name))) return 'cellular';
  const saysMore =
    (technology !== 'cellular' && /\d/.test(name)) || words.some((word) => /\d|^[ivx]+$/.test(word));
  return other || saysMore || words.length > 2 ? undefined : technology;
}

export interface Labelled extends EntryRow {
  readonly transmitter: string;
  /** The keys of all its labels. */
  readonly words: string;
}

export function picked(name: string, rows: readonly Labelled[], together: Together): Labelled[] {
  const key = keyOf(name);
  if (key.trim() === '') return [];
  const byTransmitter = rows.filter(({ transmitter }) => transmitter === key);
  const technology = technologyNamed(name);
  // A Technology column's "LTE" is no more one transmitter than its "WCDMA" is another.
  if (byTransmitter.length > 0 && !technology) return byTransmitter;
  // "LTE" is any cellular row, but in "LTE+NR" it leaves out those that say NR.
  const rivals =
    technology === 'cellular' && !/cellular|wwan/i.test(name)
      ? [...new Set(together.flat())]
          .filter((other) => technologyNamed(other) === technology && !/cellular|wwan/i.test(other))
          .map(keyOf)
      : [];
  const named = technology ? [] : namedBandsIn(name);
  const isInNamed = ({ entry, row: { frequency, namedBands = [] } }: Labelled): boolean =>
    named.some((one) =>
      one.technology === 'cellular'
        ? namedBands.includes(one)
        : one.technology === entry.technology &&
          frequency.lowMhz <= one.range.highMhz &&
          frequency.highMhz >= one.range.lowMhz,
    );
  const isOfTechnology = ({ entry, words }: Labelled): boolean =>
    technology !== undefined &&
    entry.technology === technology &&
    !rivals.some((rival) => words.includes(rival));
  const found = rows.filter((one) => one.words.includes(key) || isInNamed(one) || isOfTechnology(one));
  // In "Wi-Fi+Wi-Fi 2", the second transmitter is not also part of the first.
  const [first = [], ...rest] = together.filter((names) => names.includes(name));
  const partners = new Set(
    first.filter((other) => other !== name && rest.every((names) => names.includes(other))).map(keyOf),
  );
  const own = found.filter(({ transmitter }) => transmitter === key || !partners.has(transmitter));
  if (own.length > 0) return own;
  const alternatives = name.split(OR);
  const lists = alternatives.length > 1 ? alternatives.map((part) => picked(part, rows, together)) : [];
  return found.length > 0 || lists.some(({ length }) => length === 0) ? found : lists.flat();
}

export function labelled({ entries, device }: RadioTable): Labelled[] {
  const keys = new Map<string, string>();
  const keyFor = (label: string | undefined): string => {
    if (label === undefined) return '';
    const key = keys.get(label) ?? keyOf(label);
    keys.set(label, key);
    return key;
  };
  return device
    .flatMap((band) => band.rows)
    .sort((a, b) => a.order - b.order)
    .map((row): Labelled => {
      const entry = entries[row.order]!;
      const labels = [entry.transmitter, entry.type, entry.band, entry.mode]
        .map(keyFor)
        .join('')
        .replace(/ {2}/g, ' ');
      return { entry, row, transmitter: keyFor(entry.transmitter), words: `${labels}|${keyOf(entry.name)}` };
    });
}
