import { highest, lowest, sum } from '../../../engine';
import { isError } from '../../../input/cell';
import { DIVIDED_BY_ZERO, NOT_A_NUMBER, numeric, power, toNumber, unknown } from '../operators';
import { type BuiltIn, type BuiltIns, gathered, maths, numbersAmong, overNumbers, single } from './kinds';

/** Excel works to 15 digits, so that 0.1 × 3 × 10 is a whole number. */
const shown = (value: number): number => Number(value.toPrecision(15));

export function roundedTo(
  value: number,
  digits: number,
  whole: (size: number) => number = Math.round,
): number {
  const places = Math.trunc(shown(digits));
  const scaled = shown(Math.abs(value) * 10 ** places);
  if (!(scaled < 1e15)) return value;
  return Math.sign(value) * Number(`${whole(scaled)}e${-Math.max(places, -400)}`) + 0;
}

const rounding = (whole: (size: number) => number): BuiltIn =>
  maths((value, digits = 0) => roundedTo(value, digits, whole));

/** With a negative number, Excel's versions and LibreOffice all differ. */
const toMultiple = (whole: (size: number) => number): BuiltIn =>
  maths((value, step = 0) => (value < 0 || step <= 0 ? unknown() : shown(whole(shown(value / step)) * step)));

const ofAngle = (compute: (radians: number) => number): BuiltIn =>
  maths((radians) => (Math.abs(radians) < 1e6 ? compute(radians) : unknown()));

const ranked =
  (order: 1 | -1): BuiltIn =>
  (among, rank) => {
    const values = gathered([among], unknown);
    const sorted = numbersAmong(values).sort((a, b) => order * (a - b));
    const pick = (place: number): number =>
      Number.isInteger(place) ? (sorted[place - 1] ?? NaN) : unknown();
    return [[values.find(isError) ?? numeric([single(rank)], pick)]];
  };

export const MATHS: BuiltIns = {
  ABS: maths(Math.abs),
  ACOS: maths(Math.acos),
  ASIN: maths(Math.asin),
  ATAN: maths(Math.atan),
  AVERAGE: overNumbers((numbers) => (numbers.length > 0 ? sum(numbers) / numbers.length : DIVIDED_BY_ZERO)),
  CEILING: toMultiple(Math.ceil),
  COS: ofAngle(Math.cos),
  COUNT: (...args) => [[numbersAmong(gathered(args, toNumber)).length]],
  COUNTA: (...args) => [[gathered(args, () => 0).filter((value) => value !== null).length]],
  DEGREES: maths((angle) => (angle * 180) / Math.PI),
  EXP: maths(Math.exp),
  FLOOR: toMultiple(Math.floor),
  INT: maths((value) => Math.floor(shown(value))),
  LARGE: ranked(-1),
  LN: maths(Math.log),
  LOG: maths((value, base = 10) =>
    value <= 0 || base <= 0
      ? NOT_A_NUMBER
      : base === 1
        ? DIVIDED_BY_ZERO
        : Math.log10(value) / Math.log10(base),
  ),
  LOG10: maths(Math.log10),
  MAX: overNumbers((numbers) => (numbers.length > 0 ? highest(numbers) : 0)),
  MEDIAN: overNumbers((numbers) => {
    const sorted = numbers.toSorted((a, b) => a - b);
    const middle = (numbers.length - 1) / 2;
    return numbers.length > 0 ? (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2 : NOT_A_NUMBER;
  }),
  MIN: overNumbers((numbers) => (numbers.length > 0 ? lowest(numbers) : 0)),
  // With fractions, the remainder turns on the last bit.
  MOD: maths((value, by = 0) =>
    by === 0
      ? DIVIDED_BY_ZERO
      : Number.isInteger(by) && Math.abs(value) < 1e9 && shown(value) === value
        ? value - by * Math.floor(value / by)
        : unknown(),
  ),
  NPV: overNumbers(([rate = 0, ...values]) =>
    sum(values.map((value, index) => value / (1 + rate) ** (index + 1))),
  ),
  PI: () => [[Math.PI]],
  POWER: maths(power),
  PRODUCT: overNumbers((numbers) => (numbers.length > 0 ? numbers.reduce((a, b) => a * b) : 0)),
  RADIANS: maths((angle) => (angle * Math.PI) / 180),
  ROUND: rounding(Math.round),
  ROUNDDOWN: rounding(Math.floor),
  ROUNDUP: rounding(Math.ceil),
  SIGN: maths(Math.sign),
  SIN: ofAngle(Math.sin),
  SMALL: ranked(1),
  SQRT: maths(Math.sqrt),
  SUM: overNumbers(sum),
  SUMPRODUCT: (...args) => {
    const tables = args.map((argument) => argument.array());
    const [first = [], ...others] = tables.map((cells) => cells.flat());
    if (new Set(tables.map((cells) => `${cells.length} ${cells[0]?.length}`)).size > 1) return unknown();
    const counted = (value: unknown): number => (typeof value === 'number' ? value : 0);
    const terms = first.map((value, index) =>
      others.reduce<number>((term, list) => term * counted(list[index]), counted(value)),
    );
    return [[[first, ...others].flat().find(isError) ?? numeric([], () => sum(terms))]];
  },
  SUMSQ: overNumbers((numbers) => sum(numbers.map((value) => value ** 2))),
  TAN: ofAngle(Math.tan),
  TRUNC: rounding(Math.floor),
};
