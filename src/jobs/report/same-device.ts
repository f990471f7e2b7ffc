/** Whether two tables, one written out from the other, are the same device. */
import type { Clearance } from '../../engine';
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

/** The same radios, with the same doubts. */
export const readTheSame = (a: RadioTable, b: RadioTable): boolean =>
  haveSameEntries(a, b) && doubtsOf(a) === doubtsOf(b);

export interface Design {
  readonly radios: RadioTable;
  readonly conditions: Conditions;
}

export function giveSameAnswer(copy: Design, source: Design): boolean {
  return rulesOf(source.conditions).every((rules) => {
    const cleared = ({ radios, conditions }: Design): Clearance =>
      clearTable(radios, { ...conditions, rules }).clearance;
    const own = cleared(copy);
    const { result, worst } = cleared(source);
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
