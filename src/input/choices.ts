/** Arguments that are one of a few words. */
import {
  type Allowance,
  ALLOWANCES,
  FULL_REFLECTION,
  GROUND_REFLECTION,
  InputError,
  type Method,
  METHODS,
  type Population,
  type Standard,
  STANDARDS,
} from '../engine';
import { type CellValue, isBlank, isZero, listOf, quote } from './cell';
import { unexpected } from './read-quantity';
import { nameKey } from './text';

export interface Option<T> {
  readonly name: string;
  readonly value: T;
  readonly aliases: readonly string[];
  readonly description?: string;
}

export interface Choices<T> {
  readonly options: readonly Option<T>[];
  /** Names that could mean several options, each with the question to ask. */
  readonly unclear?: Readonly<Record<string, string>>;
  readonly byKey: ReadonlyMap<string, Option<T>>;
}

export function choices<T>(options: readonly Option<T>[], unclear?: Record<string, string>): Choices<T> {
  const entries = options.flatMap((option) =>
    [option.name, ...option.aliases].map((name) => [nameKey(name), option] as const),
  );
  return { options, unclear, byKey: new Map(entries) };
}

/** Choices whose values are their own names. */
export const words = <T extends string | number>(names: readonly T[]): Choices<T> =>
  choices(names.map((value) => ({ name: String(value), value, aliases: [] })));

export function findChoice<T>(cell: CellValue, from: Choices<T>): T | undefined {
  if (typeof cell === 'number') return from.options.find((option) => option.name === String(cell))?.value;
  return typeof cell === 'string'
    ? (from.byKey.get(cell.toLowerCase()) ?? from.byKey.get(nameKey(cell)))?.value
    : undefined;
}

export function readChoice<T>(cell: CellValue, from: Choices<T>): T {
  const value = findChoice(cell, from);
  if (value !== undefined) return value;
  const question = Object.entries(from.unclear ?? {}).find(
    ([name]) => typeof cell === 'string' && nameKey(cell) === nameKey(name),
  );
  if (question) throw new InputError(`${quote(cell)} is not enough. ${question[1]}`);
  throw unexpected(cell, {
    expected: listOf(
      from.options.map((option) => option.name),
      'or',
    ),
  });
}

export const STANDARD: Choices<Standard> = choices(
  STANDARDS.map((value) => ({ name: value.id, value, aliases: value.aliases, description: value.name })),
  {
    ICNIRP: 'Which edition: ICNIRP1998 (the EU’s limits), ICNIRP2020 or ICNIRP2020_LOCAL?',
    IEEE: 'Name the edition: IEEE2019.',
  },
);

export const POPULATION: Choices<Population> = choices([
  {
    name: 'general',
    value: 'general',
    aliases: [
      'uncontrolled',
      'public',
      'general population',
      'general public',
      'general population/uncontrolled',
      'unrestricted',
    ],
    description: 'The public, or an uncontrolled environment',
  },
  {
    name: 'occupational',
    value: 'occupational',
    aliases: ['controlled', 'occupational/controlled', 'workers', 'restricted'],
    description: 'Informed workers, or a controlled environment',
  },
]);

export const METHOD: Choices<Method> = choices([
  {
    name: 'auto',
    value: 'auto',
    aliases: [],
    description: 'Power density from 20 cm, and the exemptions nearer',
  },
  {
    name: 'exemption',
    value: 'exemption',
    aliases: ['exemptions', 'exempt'],
    description: 'The exemptions at every distance',
  },
  {
    name: 'kdb-d01',
    value: 'kdb-d01',
    aliases: ['D01', 'KDB 447498 D01', 'KDB 447498 D01 v06'],
    description: 'Under 20 cm, the FCC’s older SAR test exclusion',
  },
]);

export const ALLOWANCE: Choices<Allowance> = words(ALLOWANCES);

/** A method, and the allowances that are taken with it. */
export interface Approach {
  readonly method: Method;
  readonly allowances: readonly Allowance[];
}

/** Such as "kdb-d01", "auto, far-field" or just "limb". */
export function readApproach(cell: CellValue): Approach {
  if (isBlank(cell) || isZero(cell)) return { method: 'auto', allowances: [] };
  const parts =
    typeof cell === 'string'
      ? cell
          .trim()
          .split(/\s*[,;+]\s*/)
          .filter(Boolean)
      : [cell];
  const asked = parts.map((part) => findChoice(part, ALLOWANCE));
  const [method = 'auto', second] = parts.flatMap((part, index) => {
    const found = asked[index] ? [] : findChoice(part, METHOD);
    if (found) return found;
    throw unexpected(part, {
      expected: `${listOf([...METHODS], 'or')}, then any of ${listOf([...ALLOWANCES])}, with commas between`,
    });
  });
  if (second) throw new InputError(`${quote(cell)} names two methods. Keep one.`);
  return { method, allowances: ALLOWANCES.filter((one) => asked.includes(one)) };
}

export const REFLECTION_WORDS: Choices<number> = choices(
  Object.entries({ none: 1, ground: GROUND_REFLECTION, full: FULL_REFLECTION }).map(([name, value]) => ({
    name,
    value,
    aliases: [],
  })),
);
