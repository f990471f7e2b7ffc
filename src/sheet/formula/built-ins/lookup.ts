import { sum } from '../../../engine';
import { type CellValue, isError, type Matrix } from '../../../input/cell';
import { BINARY, compare, NOT_AVAILABLE, toNumber, unknown, WRONG_VALUE } from '../operators';
import { type Argument, type BuiltIn, type BuiltIns, numbersAmong, single, type Value } from './kinds';

const OUT_OF_RANGE: Matrix = [[{ error: '#REF!' }]];
const HAS_WILDCARDS = /[*?~]/;

const transposed = (cells: Matrix): Matrix =>
  (cells[0] ?? []).map((_, column) => cells.map((line) => line[column] ?? null));

/** Passes on the first error among some single values. */
function withValues(
  args: readonly (Argument | undefined)[],
  compute: (...values: (Value | undefined)[]) => Matrix,
): Matrix {
  const values = args.map((argument) => argument && single(argument));
  const error = values.find(isError);
  return error ? [[error]] : compute(...(values as (Value | undefined)[]));
}

function wholeNumber(value: Value): number {
  const number = toNumber(value);
  return isError(number) ? unknown() : Math.trunc(number);
}

/** −1 for none. The nearest match is certain only among numbers that rise, as Excel's search assumes. */
function indexOfMatch(sought: Value | undefined, among: readonly CellValue[], isExact: boolean): number {
  if (sought === undefined || sought === null || HAS_WILDCARDS.test(String(sought))) return unknown();
  if (isExact)
    return among.findIndex(
      (value) =>
        typeof value === typeof sought &&
        (value === sought ||
          (typeof value === 'string' && value.toLowerCase() === String(sought).toLowerCase())),
    );
  const numbers = numbersAmong(among);
  const rises = numbers.every((value, index) => index === 0 || value > numbers[index - 1]!);
  if (typeof sought !== 'number' || !rises) return unknown();
  return among.findLastIndex((value) => typeof value === 'number' && value <= sought);
}

const lookingUp =
  (arranged: (cells: Matrix) => Matrix): BuiltIn =>
  (sought, table, column, mode) =>
    withValues([sought, column, mode], (value, place = null, isNearest = true) => {
      const rows = arranged((table ?? unknown()).cells());
      const index = wholeNumber(place);
      const keys = rows.map((line) => line[0] ?? null);
      const row = rows[indexOfMatch(value, keys, !wholeNumber(isNearest))];
      if (!row) return [[NOT_AVAILABLE]];
      return index < 1 ? [[WRONG_VALUE]] : index > row.length ? OUT_OF_RANGE : [[row[index - 1] ?? null]];
    });

/** "FAIL", 5 or ">=5". */
function testOf(criterion: Value | undefined): (value: CellValue) => boolean {
  const [, operator = '=', operand = ''] = /^(<>|[<>]=?|=)?(.*)$/s.exec(String(criterion ?? '')) ?? [];
  if (!operand || HAS_WILDCARDS.test(operand) || /^(true|false|#.*)$/i.test(operand)) return unknown();
  const number = /^-?[\d.]/.test(operand) ? toNumber(operand) : undefined;
  const wanted = typeof number === 'number' ? number : operand;
  return (value) => {
    // Text that looks like the number counts as equal to it in Excel, and not elsewhere.
    if (typeof wanted === 'number' && typeof value === 'string' && Number(value) === wanted && value)
      return unknown();
    if (typeof value !== typeof wanted || isError(value)) return operator === '<>';
    return operator === '='
      ? compare(value, wanted) === 0
      : (BINARY[operator] ?? unknown())(value, wanted) === true;
  };
}

export const LOOKUP: BuiltIns = {
  COLUMN: (cell) => [[(cell.position() ?? unknown()).column + 1]],
  COLUMNS: (argument) => [[argument.size().columns]],
  COUNTIF: (range, criterion) =>
    withValues([criterion], (wanted) => {
      const values = range.cells().flat();
      const test = testOf(wanted);
      const { rows, columns } = range.size();
      return [[values.filter(test).length + (test(null) ? rows * columns - values.length : 0)]];
    }),
  HLOOKUP: lookingUp(transposed),
  INDEX: (table, first, second) =>
    withValues([first, second], (a = null, b) => {
      const cells = table.cells();
      const { rows, columns } = table.size();
      if (b === undefined && rows > 1 && columns > 1 && table.isCells()) return unknown();
      const [row, column] =
        b === undefined && rows === 1 ? [1, wholeNumber(a)] : [wholeNumber(a), wholeNumber(b ?? 0)];
      if (row < 0 || column < 0) return [[WRONG_VALUE]];
      if (row > rows || column > columns) return OUT_OF_RANGE;
      return (row ? [cells[row - 1] ?? [null]] : cells).map((line) =>
        column ? [line[column - 1] ?? null] : line,
      );
    }),
  MATCH: (sought, among, mode) =>
    withValues([sought, mode], (value, kind = 1) => {
      const cells = (among ?? unknown()).cells();
      if (wholeNumber(kind) < 0 || (cells.length > 1 && (cells[0]?.length ?? 0) > 1)) return unknown();
      return [[indexOfMatch(value, cells.flat(), wholeNumber(kind) === 0) + 1 || NOT_AVAILABLE]];
    }),
  ROW: (cell) => [[(cell.position() ?? unknown()).row + 1]],
  ROWS: (argument) => [[argument.size().rows]],
  SUMIF: (range, criterion, summed = range) =>
    withValues([criterion], (wanted) => {
      const cells = range.cells();
      const terms = summed.cells();
      const test = testOf(wanted);
      if (cells.length !== terms.length || cells[0]?.length !== terms[0]?.length) return unknown();
      const values = cells.flat();
      const chosen = terms.flat().filter((_, index) => test(values[index] ?? null));
      return [[chosen.find(isError) ?? sum(numbersAmong(chosen))]];
    }),
  TRANSPOSE: (argument) => transposed(argument.cells()),
  VLOOKUP: lookingUp((cells) => cells),
};
