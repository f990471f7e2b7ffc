/** Excel's operators on single values. Wherever its rules depend on the locale or are subtle, the answer is UNKNOWN. */
import { type CellError, type CellValue, isError, type Matrix } from '../../input/cell';
import { elementAt } from '../../functions/run';

/** Thrown when a value cannot be worked out here. It is no Error, as it is common and needs no stack. */
const UNKNOWN = Symbol('unknown');

export const NOT_AVAILABLE: CellError = { error: '#N/A' };
export const WRONG_VALUE: CellError = { error: '#VALUE!' };
export const NOT_A_NUMBER: CellError = { error: '#NUM!' };
export const DIVIDED_BY_ZERO: CellError = { error: '#DIV/0!' };

export function unknown(): never {
  throw UNKNOWN;
}

/** `work`'s result, or undefined if it cannot be known. */
export function ifKnown<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown === UNKNOWN) return undefined;
    throw thrown;
  }
}

export function toNumber(value: CellValue): number | CellError {
  if (isError(value)) return value;
  if (typeof value !== 'string') return Number(value);
  if (/^-?\d+(\.\d+)?$/.test(value)) return Number(value);
  return /\d|^(true|false)$/i.test(value) ? unknown() : WRONG_VALUE;
}

export function toText(value: Exclude<CellValue, CellError>): string {
  if (typeof value !== 'number')
    return typeof value === 'boolean' ? String(value).toUpperCase() : (value ?? '');
  const text = String(Number(value.toPrecision(15)));
  return text.includes('e') || Math.abs(value) >= 1e15 || text.length > 18 ? unknown() : text;
}

/** Applies `compute` to numbers, passing on the first error. */
export function numeric(
  values: readonly CellValue[],
  compute: (...numbers: number[]) => CellValue,
): CellValue {
  const numbers = values.map(toNumber);
  const result = numbers.find(isError) ?? compute(...(numbers as number[]));
  return typeof result === 'number' && !Number.isFinite(result) ? NOT_A_NUMBER : result;
}

/** Numbers sort before text, and text before booleans. A blank is the empty value of the other side's type. */
export function compare(a: Exclude<CellValue, CellError>, b: Exclude<CellValue, CellError>): number {
  const key = (value: typeof a, other: typeof a): [number, number | string] => {
    const filled = value ?? (typeof other === 'string' ? '' : typeof other === 'boolean' ? false : 0);
    if (typeof filled === 'string') return [1, filled.toLowerCase()];
    return typeof filled === 'number' ? [0, Number(filled.toPrecision(15))] : [2, Number(filled)];
  };
  const [[rankA, keyA], [rankB, keyB]] = [key(a, b), key(b, a)];
  return rankA - rankB || (keyA === keyB ? 0 : keyA < keyB ? -1 : 1);
}

export function power(base: number, exponent = 1): CellValue {
  if (base === 0 && exponent <= 0) return exponent === 0 ? unknown() : DIVIDED_BY_ZERO;
  // Excel takes odd roots of negative numbers, and has limits of its own on the exponent.
  if (base < 0 && !(Number.isInteger(exponent) && Math.abs(exponent) < 1e9)) return unknown();
  const result = base ** exponent;
  return base !== 0 && Math.abs(result) < 1e-300 ? unknown() : result;
}

/** What is left when two equal figures cancel is rounding, which spreadsheets show as 0. */
const added = (a: number, b: number): number => (Math.abs(a + b) < 1e-15 * Math.abs(a) ? 0 : a + b);

type Binary = (a: CellValue, b: CellValue) => CellValue;

const arithmetic =
  (compute: (a: number, b: number) => CellValue): Binary =>
  (a, b) =>
    numeric([a, b], compute);
const comparison =
  (holds: (order: number) => boolean): Binary =>
  (a, b) => {
    if (isError(a) || isError(b)) return isError(a) ? a : b;
    // The order of texts is the locale's, in all but plain letters and digits.
    const isOrdering = holds(-1) !== holds(1) && typeof a === 'string' && typeof b === 'string';
    return isOrdering && /[^a-z\d]/i.test(a + b) ? unknown() : holds(compare(a, b));
  };

export const BINARY: Readonly<Record<string, Binary>> = {
  '+': arithmetic(added),
  '-': arithmetic((a, b) => added(a, -b)),
  '*': arithmetic((a, b) => a * b),
  '/': arithmetic((a, b) => (b === 0 ? DIVIDED_BY_ZERO : a / b)),
  '^': arithmetic(power),
  '&': (a, b) => (isError(a) ? a : isError(b) ? b : toText(a) + toText(b)),
  '=': comparison((order) => order === 0),
  '<>': comparison((order) => order !== 0),
  '<': comparison((order) => order < 0),
  '<=': comparison((order) => order <= 0),
  '>': comparison((order) => order > 0),
  '>=': comparison((order) => order >= 0),
};

export const UNARY: Readonly<Record<string, (value: CellValue) => CellValue>> = {
  '+': (value) => value,
  '-': (value) => numeric([value], (x) => 0 - x),
  '%': (value) => numeric([value], (x) => x / 100),
};

/** Applies `compute` element by element, broadcasting single rows and columns. */
export function lift(operands: readonly Matrix[], compute: (...values: CellValue[]) => CellValue): Matrix {
  if (operands.every((cells) => cells.length === 1 && cells[0]?.length === 1))
    return [[compute(...operands.map((cells) => cells[0]?.[0] ?? null))]];
  const rows = Math.max(1, ...operands.map((cells) => cells.length));
  const columns = Math.max(1, ...operands.map((cells) => cells[0]?.length ?? 0));
  if (rows * columns > 5_000_000) unknown();
  const at = (cells: Matrix, row: number, column: number): CellValue => {
    const value = elementAt(cells, row, column);
    return value === undefined ? NOT_AVAILABLE : value;
  };
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) =>
      compute(...operands.map((cells) => at(cells, row, column))),
    ),
  );
}
