/** Who transmits together, as labs state it: "LTE+Wi-Fi+BLE". Each name picks rows, and stands for the worst of them. */
import {
  type Combination,
  groupBy,
  InputError,
  type Member,
  type RadioRow,
  type Technology,
} from '../engine';
import { namedBandsIn, technologiesIn, wordsOf } from './band-name';
import { isBlank, isError, isZero, listOf, type Matrix, quote, unreadable } from './cell';
import type { RadioEntry, RadioTable } from './radio-table';
import { antennaSets } from './radio-table/antennas';

/** The names in each combination. */
export type Together = readonly (readonly string[])[];

const MAX_TOGETHER_LENGTH = 20_000;
/** Each different name is looked for in every row, and each use of one is searched. */
export const MAX_TOGETHER_NAMES = 100;
const MAX_TOGETHER_USES = 500;

const OR = /\/|\sor\s/i;
const PLUS = /[+＋&]|\sand\s/i;

const eitherWay = (mark: string, text: string): InputError =>
  new InputError(
    `a ${mark} in ${quote(text)} could mean either. Put "+" between radios that transmit together, and ";" between combinations.`,
  );

function combinationsIn(text: string): string[] {
  return text.split(/[;\n]/).flatMap((line) => {
    const pieces = line.split(',').filter((piece) => piece.trim());
    if (pieces.length < 2 || pieces.every((piece) => PLUS.test(piece))) return pieces;
    throw eitherWay('comma', line);
  });
}

/** Text, or a range with a combination in each cell. A row of single names is one combination. Undefined if all is blank. */
export function readTogether(cells: Matrix): Together | undefined {
  let length = 0;
  const texts = cells.flatMap((line) => {
    const filled = line
      .filter((cell) => !isBlank(cell) && !isZero(cell))
      .map((cell) => {
        if (isError(cell)) throw unreadable(cell);
        length += String(cell).length + 1;
        if (length > MAX_TOGETHER_LENGTH)
          throw new InputError(`it is longer than ${MAX_TOGETHER_LENGTH} characters.`);
        return String(cell);
      });
    return filled.some((text) => PLUS.test(text)) ? filled : filled.join('+');
  });
  const together = texts
    .flatMap(combinationsIn)
    .map((text) =>
      text
        .split(PLUS)
        .map((name) => name.trim())
        .filter(Boolean),
    )
    .filter((names) => names.length > 0);
  const names = together.flat().flatMap((name) => name.split(OR));
  if (new Set(names).size > MAX_TOGETHER_NAMES || names.length > MAX_TOGETHER_USES)
    throw new InputError(
      `it has too many names. The most is ${MAX_TOGETHER_NAMES} different ones, and ${MAX_TOGETHER_USES} in all.`,
    );
  return together.length > 0 ? together : undefined;
}

/** Between spaces, so that one key holds another only as whole words. */
const keyOf = (label: string): string =>
  ` ${wordsOf(label)
    .replace(/[^\p{L}\p{N}.]+/gu, ' ')
    .trim()} `;

/** The technology, if the name says nothing more: "LTE" or "5G NR", but not "LTE Band 12". */
function technologyNamed(name: string): Technology | undefined {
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

interface Labelled {
  readonly entry: RadioEntry;
  readonly row: RadioRow;
  readonly transmitter: string;
  /** The keys of all its labels. */
  readonly words: string;
}

function picked(name: string, rows: readonly Labelled[], together: Together): Labelled[] {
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
  const found = rows.filter(
    (one) =>
      one.words.includes(key) ||
      isInNamed(one) ||
      (technology !== undefined &&
        one.entry.technology === technology &&
        !rivals.some((rival) => one.words.includes(rival))),
  );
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

/** The shortest name that rows share, where they are one radio: their transmitter, their technology, or their band. */
function radioName(entries: readonly RadioEntry[]): string {
  const { transmitter, technology, band, type, name } = entries[0]!;
  if (transmitter && !technologyNamed(transmitter)) return transmitter;
  if (!technology) return band ?? type ?? name;
  const word = { cellular: 'LTE', Bluetooth: 'BLE' }[technology as string];
  const says = ({ band = '', mode = '', type = '', transmitter = '' }: RadioEntry): boolean =>
    keyOf([band, mode, type, transmitter].join(' ')).includes(keyOf(word ?? ''));
  return word && entries.every(says) ? word : technology;
}

/** Where one Wi-Fi band ends and the next begins, in MHz. A router may have a radio for each. */
const WIFI_EDGES_MHZ = [2000, 3000, 5400, 5925, 10_000];

/** Rows with one key are most likely one radio. Those that often run at once never share one: two Wi-Fi bands, or LTE and NR. */
function radioKey(entry: RadioEntry): unknown {
  const { transmitter, technology, band = '', mode = '', type = '', frequency, namedBands = [] } = entry;
  const own =
    transmitter && !technologyNamed(transmitter) ? keyOf(transmitter) : (technology ?? (band && keyOf(band)));
  if (technology === 'Wi-Fi')
    return `${own} ${keyOf(band)} ${WIFI_EDGES_MHZ.findIndex((mhz) => frequency.lowMhz < mhz)}`;
  const isNr =
    namedBands.some(({ name }) => /^n\d/.test(name)) ||
    / (nr|5 g) /.test(keyOf(`${transmitter} ${band} ${mode} ${type}`));
  return technology === 'cellular' && isNr ? `${own} NR` : own || entry;
}

/** Whether some of these rows, which were added up, are most likely one radio. */
export const addsOneRadio = (entries: readonly RadioEntry[]): boolean =>
  groupBy(entries, radioKey).some(([first, second]) => first!.technology && second);

function labelled({ entries, device }: RadioTable): Labelled[] {
  const keys = new Map<string | undefined, string>([[undefined, '']]);
  const keyFor = (label: string | undefined): string => {
    if (!keys.has(label)) keys.set(label, keyOf(label!));
    return keys.get(label)!;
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

/** One name for each radio of the table. Joined by "+", they say that all the radios transmit at once, each on one band. */
export function suggestedTogether(table: RadioTable): string[] {
  const radios = groupBy(table.entries, radioKey);
  const asName = (label = ''): string => label.replace(/[+＋&,;\n]|\sand\s/gi, ' ').trim();
  const likeliest = radios.map((own) => asName(radioName(own)));
  if (radios.length > MAX_TOGETHER_NAMES) return likeliest;
  const rows = labelled(table);
  return radios.map((own, index) => {
    const members = new Set(own);
    // A name that picked another radio's rows too would make them alternatives.
    const picksOnlyThem = (name: string): boolean => {
      const found = picked(name, rows, [[name]]);
      return found.length === own.length && found.every(({ entry }) => members.has(entry));
    };
    const either = (labelOf: (entry: RadioEntry) => string | undefined): string =>
      [...new Set(own.map((entry) => asName(labelOf(entry))))].join(' or ');
    const byBands = either(({ band, type }) => band ?? type);
    const names = [
      likeliest[index]!,
      asName(`${own[0]!.technology ?? ''} ${own[0]!.band ?? ''}`),
      ...(byBands.split(OR).length > MAX_TOGETHER_NAMES ? [] : [byBands]),
    ];
    return names.find(picksOnlyThem) ?? either(({ name }) => name);
  });
}

/** Antennas of one radio that the table keeps in separate bands still send at once, so each further one is a term of its own. */
function byAntenna(rows: readonly RadioRow[], entries: readonly RadioEntry[]): RadioRow[][] {
  const apart = rows.filter(({ otherAntennas }) => !otherAntennas).map(({ order }) => entries[order]!);
  const places = new Map(
    antennaSets(apart).flatMap((set) => set.flatMap((some, place) => some.map((entry) => [entry, place]))),
  );
  return groupBy(rows, ({ order }) => places.get(entries[order]!) ?? 0);
}

/** The combinations that the names stand for, and what the user should know of how they were read. */
export function combinationsOf(
  table: RadioTable,
  together: Together,
): { combinations: Combination[]; notes: string[] } {
  const { entries, device } = table;
  const rows = labelled(table);
  const memberOf = (name: string, chosen: ReadonlySet<RadioRow>): Member => ({
    name,
    bands: device
      .map((band) => ({ ...band, rows: band.rows.filter((row) => chosen.has(row)) }))
      .filter((band) => band.rows.length > 0),
  });

  const names = [...new Set(together.flat())];
  const picks = new Map(
    names.map((name) => [name, new Set(picked(name, rows, together).map(({ row }) => row))]),
  );
  const unknown = names.find((name) => picks.get(name)!.size === 0);
  if (unknown !== undefined)
    throw new InputError(
      `${quote(unknown)} picks no row. Use a Transmitter, a technology, a Band or a Mode of the table, such as ${listOf(suggestedTogether(table).map(quote), 'or')}.`,
    );
  // With no "+" beside it, "LTE/Wi-Fi" may be a list of the radios that transmit at once.
  const [listed] =
    together.find(
      ([name, other]) =>
        !other &&
        new Set(name!.split('/').flatMap(technologiesIn)).size > 1 &&
        !rows.some(({ transmitter }) => transmitter === keyOf(name!)),
    ) ?? [];
  if (listed) throw eitherWay('slash', listed);
  const rowNames = (some: Iterable<RadioRow>): string =>
    listOf(
      [...some].map(({ name }) => name),
      'or',
      8,
    );
  const members = new Map(
    names.map((name) => [
      name,
      byAntenna([...picks.get(name)!], entries).map((some) => memberOf(name, new Set(some))),
    ]),
  );
  const combinations = together.map((list) => ({
    name: list.join('+'),
    members: list.flatMap((name) => members.get(name)!),
  }));
  const say = (lead: string, lists: Together): string =>
    lists.length > 0 ? `${lead}: ${listOf(lists.map((list) => list.join('+')))}. ` : '';
  const termsOf = (name: string): string =>
    members
      .get(name)!
      .map(({ bands }) => rowNames(bands.flatMap((band) => band.rows).sort((a, b) => a.order - b.order)))
      .join(', added to its other antenna in ');
  const notes = [
    say(
      'Taken to transmit together',
      together.filter(({ length }) => length > 1),
    ) +
      say(
        'Taken to transmit alone (to add radios, join them with "+")',
        together.filter(({ length }) => length === 1),
      ) +
      `Each name is the worst of its rows: ${names.map((name) => `${name} is ${termsOf(name)}`).join('; ')}.`,
  ];

  const left = rows.map(({ row }) => row).filter((row) => !names.some((name) => picks.get(name)!.has(row)));
  if (left.length > 0) {
    combinations.push({ name: 'Alone', members: [memberOf('Any other row', new Set(left))] });
    notes.unshift(
      `In no combination, so taken never to transmit with another row: ${listOf(left.map(({ name }) => name))}.`,
    );
  }
  const doubled = together.find((list) => {
    const chosen = list.flatMap((name) => [...picks.get(name)!]);
    return new Set(chosen).size < chosen.length;
  });
  if (doubled)
    notes.push(`Two names in ${quote(doubled.join('+'))} pick the same row, which may then count twice.`);
  return { combinations, notes };
}
