/** The ways in which a worksheet function takes its arguments. */
import { type CellError, type CellValue, isError, type Matrix } from '../../../input/cell';
import type { Position } from '../../address';
import { lift, numeric, toNumber, unknown } from '../operators';

/** An argument is worked out only if the function asks for it. One that was skipped is 0. */
export interface Argument {
  /** All of its cells. */
  cells(): Matrix;
  /** Where one value is expected. Outside an array formula, a range gives the cell that is in line with the formula. */
  values(): Matrix;
  /** As in an array formula, wherever it stands. */
  array(): Matrix;
  /** Text and booleans count when they are typed, but not in cells. Undefined for a call that may give either. */
  isCells(): boolean | undefined;
  /** In full, though the cells of a range such as A:A stop at its last filled one. */
  size(): { rows: number; columns: number };
  /** Undefined unless it is one cell. */
  position(): Position | undefined;
}

export type BuiltIn = (...args: Argument[]) => Matrix;
export type BuiltIns = Readonly<Record<string, BuiltIn>>;
export type Value = Exclude<CellValue, CellError>;

export const isSingle = (cells: Matrix): boolean => cells.length === 1 && cells[0]?.length === 1;

export function single(argument: Argument | undefined): CellValue {
  const cells = (argument ?? unknown()).values();
  return isSingle(cells) ? (cells[0]?.[0] ?? null) : unknown();
}

/** Of single values, element by element. */
export const each =
  (compute: (...values: CellValue[]) => CellValue): BuiltIn =>
  (...args) =>
    lift(
      args.map((argument) => argument.values()),
      compute,
    );

/** As `each`, passing on the first error. */
export const eachSound = (compute: (...values: Value[]) => CellValue): BuiltIn =>
  each((...values) => values.find(isError) ?? compute(...(values as Value[])));

export const maths = (compute: (...numbers: number[]) => CellValue): BuiltIn =>
  each((...values) => numeric(values, compute));

/** Every value of the arguments. `typed` says what a text, boolean or blank that is not in a cell counts as. */
export const gathered = (args: readonly Argument[], typed: (value: Value) => CellValue): CellValue[] =>
  args.flatMap((argument) => {
    const cells = argument.cells();
    const value = cells[0]?.[0] ?? null;
    if (!isSingle(cells)) return cells.flat();
    if (typeof value === 'number' || isError(value)) return value;
    if (typeof value === 'boolean' && typed(value) === value) return value;
    return (argument.isCells() ?? unknown()) ? value : typed(value);
  });

export const numbersAmong = (values: readonly CellValue[]): number[] =>
  values.filter((value) => typeof value === 'number');

export const overNumbers =
  (compute: (numbers: number[]) => CellValue): BuiltIn =>
  (...args) => {
    const values = gathered(args, toNumber);
    return [[values.find(isError) ?? numeric([], () => compute(numbersAmong(values)))]];
  };
