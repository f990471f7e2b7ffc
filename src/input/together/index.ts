/** Who transmits together, as labs state it: "LTE+Wi-Fi+BLE". Each name picks rows, and stands for the worst of them. */
import { type Combination, type Device, groupBy, InputError, type Member, type RadioRow } from '../../engine';
import { technologiesIn } from '../band-name';
import { listOf, quote } from '../cell';
import type { RadioTable } from '../radio-table';
import { antennaSets } from '../radio-table/antennas';
import { keyOf, labelled, type Labelled, picked } from './pick';
import { eitherWay, type Together } from './read';
import { suggestedTogether } from './suggest';

export { MAX_TOGETHER_NAMES, readTogether, type Together } from './read';
export { addsOneRadio, suggestedTogether } from './suggest';

/** What a name stands for: its rows, and a term of the sum for each antenna among them. */
interface Picked {
  readonly name: string;
  readonly rows: ReadonlySet<RadioRow>;
  readonly members: readonly Member[];
}

/** Antennas of one radio that the table keeps in separate bands still send at once, so each further one is a term of its own. */
function byAntenna(rows: readonly Labelled[]): Labelled[][] {
  const apart = rows.filter(({ row }) => !row.otherAntennas);
  const places = new Map(
    antennaSets(apart).flatMap((set) => set.flatMap((some, place) => some.map((one) => [one, place]))),
  );
  return groupBy(rows, (one) => places.get(one) ?? 0);
}

const radioRowsOf = (some: readonly Labelled[]): Set<RadioRow> => new Set(some.map(({ row }) => row));

function memberOf(name: string, some: readonly Labelled[], device: Device): Member {
  const chosen = radioRowsOf(some);
  const bands = device
    .map((band) => ({ ...band, rows: band.rows.filter((row) => chosen.has(row)) }))
    .filter((band) => band.rows.length > 0);
  return { name, bands };
}

/** With no "+" beside it, "LTE/Wi-Fi" may be a list of the radios that transmit at once. */
const mayBeList = (name: string, rows: readonly Labelled[]): boolean =>
  new Set(name.split('/').flatMap(technologiesIn)).size > 1 &&
  !rows.some(({ transmitter }) => transmitter === keyOf(name));

const MAX_ROWS_NAMED = 8;

function describeMember({ bands }: Member): string {
  const rows = bands.flatMap((band) => band.rows).sort((a, b) => a.order - b.order);
  return listOf(
    rows.map(({ name }) => name),
    'or',
    MAX_ROWS_NAMED,
  );
}

function describeTogether(together: Together, picks: readonly Picked[]): string {
  const say = (lead: string, lists: Together): string =>
    lists.length > 0 ? `${lead}: ${listOf(lists.map((list) => list.join('+')))}. ` : '';
  const terms = picks.map(
    ({ name, members }) =>
      `${name} is ${members.map(describeMember).join(', added to its other antenna in ')}`,
  );
  return (
    say(
      'Taken to transmit together',
      together.filter(({ length }) => length > 1),
    ) +
    say(
      'Taken to transmit alone (to add radios, join them with "+")',
      together.filter(({ length }) => length === 1),
    ) +
    `Each name is the worst of its rows: ${terms.join('; ')}.`
  );
}

/** The combinations that the names stand for, and what the user should know of how they were read. */
export function combinationsOf(
  table: RadioTable,
  together: Together,
): { combinations: Combination[]; notes: string[] } {
  const { device } = table;
  const rows = labelled(table);
  const pick = (name: string): Picked => {
    // In "A or B", both may pick one row.
    const own = [...new Set(picked(name, rows, together))];
    if (own.length === 0)
      throw new InputError(
        `${quote(name)} picks no row. Use a Transmitter, a technology, a Band or a Mode of the table, such as ${listOf(suggestedTogether(table).map(quote), 'or')}.`,
      );
    return {
      name,
      rows: radioRowsOf(own),
      members: byAntenna(own).map((some) => memberOf(name, some, device)),
    };
  };
  const byName = new Map<string, Picked>();
  const lists = together.map((names) => ({
    name: names.join('+'),
    picks: names.map((name) => {
      const found = byName.get(name) ?? pick(name);
      byName.set(name, found);
      return found;
    }),
  }));
  const listed = together
    .flatMap((names) => (names.length === 1 ? names : []))
    .find((name) => mayBeList(name, rows));
  if (listed) throw eitherWay('slash', listed);

  const all = [...byName.values()];
  const combinations = lists.map(({ name, picks }) => ({
    name,
    members: picks.flatMap(({ members }) => members),
  }));
  const notes = [describeTogether(together, all)];
  const left = rows.filter(({ row }) => !all.some((one) => one.rows.has(row)));
  if (left.length > 0) {
    combinations.push({ name: 'Alone', members: [memberOf('Any other row', left, device)] });
    notes.unshift(
      `In no combination, so taken never to transmit with another row: ${listOf(left.map(({ row }) => row.name))}.`,
    );
  }
  const doubled = lists.find(({ picks }) => {
    const chosen = picks.flatMap((one) => [...one.rows]);
    return new Set(chosen).size < chosen.length;
  });
  if (doubled)
    notes.push(`Two names in ${quote(doubled.name)} pick the same row, which may then count twice.`);
  return { combinations, notes };
}
