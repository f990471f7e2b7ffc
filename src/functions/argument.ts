/** The kinds of argument: how each is read from a cell, and what a plain formula receives for it. */
import { at, type Band, InputError } from '../engine';
import { type CellValue, isBlank, isZero, type Matrix, quote } from '../input/cell';
import { type Choices, findChoice, readChoice } from '../input/choices';
import { FREQUENCY, type Quantity } from '../input/quantities';
import { type RadioTable, readRadioTable } from '../input/radio-table';
import { readBand } from '../input/read-band';
import { readQuantity, unexpected } from '../input/read-quantity';
import type { Formula, PlainBand, PlainChoice, PlainList } from './plain';

interface Named {
  readonly name: string;
  /** The tooltip. It states the unit and the default. */
  readonly description: string;
  readonly optional?: true;
}

/** Read cell by cell: a range broadcasts. */
interface PerCell<Value> extends Named {
  readonly read: (cell: CellValue) => Value;
}

export interface NumberArgument<Value = number> extends PerCell<Value> {
  readonly kind: 'number';
  readonly quantity: Quantity;
  readonly whenBlank?: WhenBlank;
  readonly words?: Choices<number>;
}

export interface WhenBlank {
  /** What a plain formula uses in place of a blank. */
  readonly plain: number;
  /** Excel may send a blank as 0. Set where 0 cannot be meant, and the default is the safe side. */
  readonly includesZero?: true;
}

export interface BandArgument extends PerCell<Band> {
  readonly kind: 'band';
  readonly quantity: Quantity;
}

export interface ChoiceArgument<Value> extends PerCell<Value> {
  readonly kind: 'choice';
  readonly choices: Choices<Value>;
  readonly fallback?: string;
  /** Set to offer the options in Excel's autocomplete. */
  readonly enumId?: string;
}

export interface FlagArgument extends PerCell<boolean> {
  readonly kind: 'flag';
  readonly fallback: boolean;
}

/** One that a plain formula cannot follow: it keeps the value that it had when the copy was made. */
export interface FixedArgument<Value> extends PerCell<Value> {
  readonly kind: 'fixed';
}

/** A number whose unit depends on another argument, so the function reads it. */
export interface RawArgument extends PerCell<CellValue> {
  readonly kind: 'raw';
}

/** A whole range of numbers. The function reads the cells, since what a blank means is its own affair. */
export interface ListArgument extends Named {
  readonly kind: 'list';
  readonly quantity: Quantity;
  /** The last argument may be given any number of times. */
  readonly repeating?: true;
}

/** A whole range, read as one thing. */
export interface TableArgument<Value = RadioTable> extends Named {
  readonly kind: 'table';
  readonly read: (cells: Matrix, partner?: Matrix) => Value;
  /** The place of another argument, whose cells it is read with. */
  readonly partnerAt?: number;
}

export type CellArgument =
  | NumberArgument<number | undefined>
  | BandArgument
  | ChoiceArgument<unknown>
  | FlagArgument
  | FixedArgument<unknown>
  | RawArgument;

export type Argument = CellArgument | ListArgument | TableArgument<unknown>;

export const isPerCell = (argument: Argument): argument is CellArgument =>
  argument.kind !== 'list' && argument.kind !== 'table';

/** What the engine call receives. */
export type ValueOf<A> = A extends { read: (input: never) => infer Value } ? Value : Matrix;

/** What the plain form receives. An optional number that the call leaves out is undefined. */
export type PlainOf<A> =
  A extends NumberArgument<infer Value>
    ? Formula | Extract<Value, undefined>
    : A extends BandArgument
      ? PlainBand
      : A extends ChoiceArgument<unknown> | FlagArgument
        ? PlainChoice
        : A extends RawArgument
          ? (quantity: Quantity) => Formula
          : A extends ListArgument
            ? PlainList
            : ValueOf<A>;

export const number = (name: string, quantity: Quantity, description: string): NumberArgument => ({
  kind: 'number',
  name,
  description,
  quantity,
  read: (cell) => readQuantity(cell, quantity),
});

export const optionalNumber = (
  name: string,
  quantity: Quantity,
  description: string,
  whenBlank: WhenBlank,
  words?: Choices<number>,
): NumberArgument<number | undefined> => ({
  ...number(name, quantity, description),
  optional: true,
  whenBlank,
  words,
  read: (cell) => {
    if (isBlank(cell) || (whenBlank.includesZero && isZero(cell))) return undefined;
    return (words && findChoice(cell, words)) ?? readQuantity(cell, quantity);
  },
});

export const frequencyBand = (name: string, description: string): BandArgument => ({
  kind: 'band',
  name,
  description,
  quantity: FREQUENCY,
  read: (cell) => readBand(cell),
});

export const choice = <Value>(
  name: string,
  choices: Choices<Value>,
  description: string,
  fallback?: string,
): ChoiceArgument<Value> => ({
  kind: 'choice',
  name,
  description,
  choices,
  fallback,
  optional: fallback === undefined ? undefined : true,
  read: (cell) => readChoice(isBlank(cell) || isZero(cell) ? (fallback ?? null) : cell, choices),
});

export const flag = (name: string, description: string, fallback: boolean): FlagArgument => ({
  kind: 'flag',
  name,
  description,
  fallback,
  optional: true,
  read: (cell) => {
    if (isBlank(cell)) return fallback;
    if (cell === 0 && fallback)
      throw new InputError(`${quote(cell)} may be FALSE or a blank cell. Write TRUE or FALSE.`);
    if (typeof cell !== 'object' && /^\s*(true|false|0|1)\s*$/i.test(String(cell)))
      return /true|1/i.test(String(cell));
    throw unexpected(cell, { expected: 'TRUE or FALSE' });
  },
});

export const fixed = <Value>(argument: PerCell<Value>): FixedArgument<Value> => ({
  ...argument,
  kind: 'fixed',
});

export const raw = (name: string, description: string): RawArgument => ({
  kind: 'raw',
  name,
  description,
  read: (cell) => cell,
});

export const list = (name: string, quantity: Quantity, description: string): ListArgument => ({
  kind: 'list',
  name,
  description,
  quantity,
});

export const radioTable = (name: string, description: string): TableArgument => ({
  kind: 'table',
  name,
  description,
  read: (cells) => readRadioTable(cells),
});

/** The numbers of a list, blanks skipped. One bad cell fails them all. */
export function readList({ name, quantity }: ListArgument, cells: Matrix): number[] {
  const numbers: number[] = [];
  cells.flat().forEach((cell, index) => {
    if (!isBlank(cell)) numbers.push(at(`${name}, value ${index + 1}`, () => readQuantity(cell, quantity)));
  });
  if (numbers.length === 0)
    throw new InputError(`${name}: every cell is blank. Expected ${quantity.expected}.`);
  return numbers;
}
