/** The entry of functions.js. It registers every function as it loads, without waiting for Office.onReady. */
import { FUNCTIONS } from '../../functions';
import type { Declaration, Outcome } from '../../functions/declaration';
import { run } from '../../functions/run';
import type { CellError, CellValue, Matrix } from '../../input/cell';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** A cell may arrive as an error object, or as a data type such as a formatted number. */
function toCell(value: unknown): CellValue {
  if (!isObject(value)) return (value ?? null) as CellValue;
  const { type, basicType, basicValue, code } = value;
  if (type === 'Error' || basicType === 'Error' || code !== undefined || basicValue === undefined) {
    return { error: String(basicValue ?? code ?? '#VALUE!') };
  }
  return toCell(basicValue);
}

function toMatrix(value: unknown): Matrix | undefined {
  if (value === null || value === undefined) return undefined;
  if (!Array.isArray(value)) return [[toCell(value)]];
  const isPlain = value.every((row) => Array.isArray(row) && !row.some(isObject));
  return isPlain
    ? (value as Matrix)
    : value.map((row) => (Array.isArray(row) ? row.map(toCell) : [toCell(row)]));
}

function toExcelError({ error, message }: CellError): CustomFunctions.Error {
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(error === '#N/A' ? notAvailable : invalidValue, message);
}

function toExcel(outcomes: Outcome[][]): unknown[][] {
  const results: unknown[][] = outcomes;
  // A run of blanks shares one error, and Excel's are costly to make.
  let last: { ours: CellError; excel: CustomFunctions.Error } | undefined;
  for (const row of results) {
    for (let column = 0; column < row.length; column++) {
      const ours = row[column] as Outcome;
      if (typeof ours !== 'object') continue;
      if (last?.ours !== ours) last = { ours, excel: toExcelError(ours) };
      row[column] = last.excel;
    }
  }
  return results;
}

function wrap(declaration: Declaration): (...args: unknown[]) => unknown[][] {
  const last = declaration.args.at(-1);
  const repeats = last?.kind === 'list' && last.repeating;
  return (...args) => {
    // Excel appends an invocation object, which cached older metadata can put in an optional argument's place.
    if (isObject(args.at(-1)) && !Array.isArray(args.at(-1))) args.pop();
    const results = toExcel(run(declaration, (repeats ? args.flat() : args).map(toMatrix)));
    const first = results[0]?.[0];
    // Thrown, a lone error shows its message on every version of Excel.
    if (isObject(first) && results.length === 1 && results[0]?.length === 1) throw first;
    return results;
  };
}

for (const declaration of FUNCTIONS) CustomFunctions.associate(declaration.id, wrap(declaration));
