/** Who transmits together, as labs state it: "LTE+Wi-Fi+BLE". Each name picks rows, and stands for the worst of them. */
import { type Combination, groupBy, InputError, type Member, type RadioRow } from '../../engine';
import { technologiesIn } from '../band-name';
import { listOf, quote } from '../cell';
import type { RadioEntry, RadioTable } from '../radio-table';
import { antennaSets } from '../radio-table/antennas';
import { keyOf, labelled, picked } from './pick';
import { eitherWay, type Together } from './read';
import { suggestedTogether } from './suggest';

export { MAX_TOGETHER_NAMES, readTogether, type Together } from './read';
export { addsOneRadio, suggestedTogether } from './suggest';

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
