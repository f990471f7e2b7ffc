/** Whether two tables, one written out from the other, are the same device. */
import { clearTable } from '../../functions/exposure/answer';
import type { RadioTable } from '../../input/radio-table';
import { type Conditions, rulesOf } from '../../reading/conditions';

/** As far as the results depend on it, wherever its cells are. */
const essenceOf = (value: unknown): string =>
  JSON.stringify(value, (key, part: unknown) =>
    key === 'spot' ? undefined : typeof part === 'number' ? Number(part.toPrecision(12)) : part,
  );

const entriesOf = ({ entries, antennas }: RadioTable): string =>
  essenceOf([
    entries.map((entry) => ({ ...entry, name: undefined, withoutAntenna: entry.withoutAntenna?.lossDb })),
    antennas,
  ]);

export const haveSameEntries = (a: RadioTable, b: RadioTable): boolean => entriesOf(a) === entriesOf(b);

const doubtsOf = ({ doubts }: RadioTable): string =>
  doubts
    .map(({ asks, text }) => asks + text)
    .sort()
    .join();

export const haveSameDoubts = (a: RadioTable, b: RadioTable): boolean => doubtsOf(a) === doubtsOf(b);

type Design = readonly [RadioTable, Conditions];

export function giveSameAnswer([radios, conditions]: Design, [source, given]: Design): boolean {
  return rulesOf(given).every((rules) => {
    const [own, { result, worst }] = [
      clearTable(radios, { ...conditions, rules }).clearance,
      clearTable(source, { ...given, rules }).clearance,
    ];
    return own.result === result && Math.abs(own.worst.sum - worst.sum) <= 1e-9 * worst.sum;
  });
}

/** A combination may name a row by its number, which is another in the table that was written out. */
export function renumbered<Given extends Conditions>(given: Given, from: RadioTable, to: RadioTable): Given {
  const names = new Map(from.entries.map(({ name }, index) => [name.toLowerCase(), to.entries[index]?.name]));
  const renamed = (name: string): string =>
    name
      .split(' or ')
      .map((one) => names.get(one.toLowerCase()) ?? one)
      .join(' or ');
  return { ...given, together: given.together?.map((list) => list.map(renamed)) };
}
