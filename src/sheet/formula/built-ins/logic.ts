import { type CellValue, isError, type Matrix } from '../../../input/cell';
import { lift, NOT_AVAILABLE, toNumber, unknown, WRONG_VALUE } from '../operators';
import { type Argument, type BuiltIn, type BuiltIns, each, gathered, isSingle, maths, single } from './kinds';

const logical =
  (compute: (truths: boolean[]) => boolean): BuiltIn =>
  (...args) => {
    const values = gathered(args, (value) => (typeof value === 'boolean' ? value : unknown()));
    const truths = values
      .filter((value) => typeof value === 'number' || typeof value === 'boolean')
      .map(Boolean);
    return [[values.find(isError) ?? (truths.length > 0 ? compute(truths) : WRONG_VALUE)]];
  };

/** `pick` gives the index of an argument, or the result itself. A single test works out only what it picks. */
function choosing(
  test: Argument,
  choices: readonly (Argument | undefined)[],
  pick: (value: CellValue) => number | { result: CellValue },
): Matrix {
  const tests = test.values();
  const cellsOf = (index: number): Matrix => choices[index]?.cells() ?? [[false]];
  if (isSingle(tests)) {
    const picked = pick(tests[0]?.[0] ?? null);
    return typeof picked === 'number' ? cellsOf(picked) : [[picked.result]];
  }
  return lift([tests, ...choices.map((_, index) => cellsOf(index))], (value = null, ...values) => {
    const picked = pick(value);
    return typeof picked === 'number' ? (values[picked] ?? 0) : picked.result;
  });
}

const catching =
  (catches: (value: CellValue) => boolean): BuiltIn =>
  (test, otherwise) =>
    choosing(test, [otherwise], (value) => (catches(value) ? 0 : { result: value ?? unknown() }));

const isNotAvailable = (value: CellValue): boolean => isError(value) && value.error === NOT_AVAILABLE.error;

export const LOGIC: BuiltIns = {
  AND: logical((truths) => truths.every(Boolean)),
  CHOOSE: (index, ...choices) =>
    choosing(index, choices, (value) => {
      const place = toNumber(value);
      if (isError(place)) return { result: place };
      return place >= 1 && place < choices.length + 1 ? Math.trunc(place) - 1 : { result: WRONG_VALUE };
    }),
  FALSE: () => [[false]],
  IF: (test, yes, no) =>
    choosing(test, [yes, no], (value) =>
      isError(value) ? { result: value } : typeof value === 'string' ? unknown() : Number(!value),
    ),
  IFERROR: catching(isError),
  IFNA: catching(isNotAvailable),
  ISBLANK: each((value) => value === null),
  ISERR: each((value) => isError(value) && !isNotAvailable(value)),
  ISERROR: each(isError),
  ISLOGICAL: each((value) => typeof value === 'boolean'),
  ISNA: each(isNotAvailable),
  ISNUMBER: each((value) => typeof value === 'number'),
  ISTEXT: each((value) => typeof value === 'string'),
  N: (argument) => {
    const value = single(argument);
    return [[isError(value) ? value : typeof value === 'string' ? 0 : Number(value)]];
  },
  NA: () => [[NOT_AVAILABLE]],
  NOT: maths((value) => !value),
  OR: logical((truths) => truths.some(Boolean)),
  TRUE: () => [[true]],
};
