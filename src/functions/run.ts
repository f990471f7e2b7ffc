/** The one runner: reads the arguments, broadcasts them, and turns failures into error values. */
import { at, InputError, NotApplicableError, RfError } from '../engine';
import { type CellError, type CellValue, type Matrix, shorten } from '../input/cell';
import { type Argument, type CellArgument, isPerCell } from './argument';
import type { CellDeclaration, Declaration, Outcome, Result, TableDeclaration } from './declaration';

const MAX_RESULT_CELLS = 500_000;
/** Excel's limit on the text in a cell. */
const MAX_TEXT_LENGTH = 32_767;

/** An argument that was left out is undefined. A repeating one takes up all the places from its own. */
export type Inputs = readonly (Matrix | undefined)[];

export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

const BLANK: Matrix = [[null]];

export const shapeOf = (cells: Matrix<unknown>): Shape => ({
  rows: cells.length,
  columns: cells[0]?.length ?? 0,
});

/** The element that broadcasting puts at a place: a single row or column repeats. */
export function elementAt<T>(cells: Matrix<T>, row: number, column: number): T | undefined {
  const line = cells[cells.length === 1 ? 0 : row];
  return line?.[line.length === 1 ? 0 : column];
}

function asCellError(error: unknown): CellError {
  const message =
    error instanceof RfError
      ? error.message
      : `An unexpected fault stopped the calculation: ${String(error)}`;
  return { error: error instanceof NotApplicableError ? '#N/A' : '#VALUE!', message };
}

function checked(result: Result): Result {
  if (typeof result === 'string') return shorten(result, MAX_TEXT_LENGTH);
  if (Number.isFinite(result)) return result + 0;
  throw new InputError(
    'The result is too large or too small to be a number. Check the arguments and their units.',
  );
}

/** A single row or column repeats to fit any number. */
const clashes = (a: number, b: number): boolean => a > 1 && b > 1 && a !== b;

/** The shape of the result, from the shapes of the arguments that are read cell by cell. */
export function broadcastShape(args: readonly Argument[], shapes: readonly (Shape | undefined)[]): Shape {
  let [rows, columns] = [1, 1];
  for (const [index, argument] of args.entries()) {
    const shape = shapes[index];
    if (!shape || !isPerCell(argument)) continue;
    if (clashes(rows, shape.rows) || clashes(columns, shape.columns)) {
      throw new InputError(
        `${argument.name}: its ${shape.rows} × ${shape.columns} cells do not match the ${rows} × ${columns} before it. ` +
          'Use ranges of one shape, a single value, or a row against a column.',
      );
    }
    rows = Math.max(rows, shape.rows);
    columns = Math.max(columns, shape.columns);
  }
  if (rows * columns > MAX_RESULT_CELLS) {
    throw new InputError(
      `The result would have ${rows} × ${columns} cells; the most is ${MAX_RESULT_CELLS}. Select only the rows in use.`,
    );
  }
  return { rows, columns };
}

/** What a function receives for one argument, where that is a single cell or a whole range. */
export function readArgument(argument: Argument, inputs: Inputs, index: number): unknown {
  const cells = inputs[index] ?? BLANK;
  if (argument.kind === 'list')
    return argument.repeating ? inputs.slice(index).flatMap((range) => range ?? []) : cells;
  return at(argument.name, () =>
    argument.kind === 'table'
      ? argument.read(cells, inputs[argument.partnerAt ?? -1])
      : argument.read(cells[0]?.[0] ?? null),
  );
}

/**
 * Where one argument has got to in its cells. It is a plain record, and the functions below are not closures, because
 * V8 throws away the code that it compiled for a class or a closure whenever no instance outlives a collection.
 */
interface Reader {
  readonly argument: CellArgument;
  readonly cells: Matrix;
  readonly index: number;
  cell: CellValue | undefined;
  error: CellError | undefined;
}

/** Puts the argument's value at a place into `values`, without reading again a cell that repeats. */
function advance(reader: Reader, values: unknown[], row: number, column: number): void {
  const cell = elementAt(reader.cells, row, column) ?? null;
  if (cell === reader.cell) return;
  reader.cell = cell;
  try {
    values[reader.index] = reader.argument.read(cell);
    reader.error = undefined;
  } catch (thrown) {
    const { error, message } = asCellError(thrown);
    reader.error = { error, message: `${reader.argument.name}: ${message}` };
  }
}

function outcomeAt(
  { compute }: CellDeclaration,
  readers: readonly Reader[],
  values: unknown[],
  row: number,
  column: number,
): Outcome {
  for (const reader of readers) {
    advance(reader, values, row, column);
    if (reader.error) return reader.error;
  }
  try {
    return checked(compute(...values));
  } catch (error) {
    return asCellError(error);
  }
}

function runCells(declaration: CellDeclaration, inputs: Inputs, { rows, columns }: Shape): Outcome[][] {
  const readers = declaration.args.flatMap((argument, index): Reader[] =>
    isPerCell(argument)
      ? [{ argument, cells: inputs[index] ?? BLANK, index, cell: undefined, error: undefined }]
      : [],
  );
  const values = declaration.args.map((argument, index) =>
    isPerCell(argument) ? undefined : readArgument(argument, inputs, index),
  );

  const outcomes = new Array<Outcome[]>(rows);
  for (let row = 0; row < rows; row++) {
    const line = (outcomes[row] = [outcomeAt(declaration, readers, values, row, 0)]);
    for (let column = 1; column < columns; column++)
      line.push(outcomeAt(declaration, readers, values, row, column));
  }
  return outcomes;
}

const isOneCell = ({ args }: CellDeclaration, inputs: Inputs): boolean =>
  inputs.every((cells) => !cells || (cells.length === 1 && cells[0]?.length === 1)) && args.every(isPerCell);

/** Most calls are for one cell, and need none of the machinery for ranges. */
const runOnce = ({ args, compute }: CellDeclaration, inputs: Inputs): Result =>
  checked(compute(...args.map((argument, index) => readArgument(argument, inputs, index))));

function runTable({ args, compute }: TableDeclaration, inputs: Inputs): Outcome[][] {
  const values = args.map((argument, index) => {
    const { rows, columns } = shapeOf(inputs[index] ?? BLANK);
    if (isPerCell(argument) && rows * columns > 1) {
      throw new InputError(
        `${argument.name}: it has ${rows * columns} cells. This function spills a table, so give it one value.`,
      );
    }
    return readArgument(argument, inputs, index);
  });
  return compute(...values).map((row) =>
    row.map((cell) => (typeof cell === 'object' ? cell : checked(cell))),
  );
}

/** Never throws, and never gives NaN, Infinity, null or an empty table. */
export function run(declaration: Declaration, inputs: Inputs): Outcome[][] {
  try {
    if (declaration.spills) return runTable(declaration, inputs);
    if (isOneCell(declaration, inputs)) return [[runOnce(declaration, inputs)]];
    return runCells(
      declaration,
      inputs,
      broadcastShape(
        declaration.args,
        inputs.map((cells) => cells && shapeOf(cells)),
      ),
    );
  } catch (error) {
    return [[asCellError(error)]];
  }
}
