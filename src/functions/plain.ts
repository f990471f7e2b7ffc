/**
 * The vocabulary of plain forms: each function written again as a formula that Excel 2010 and LibreOffice 7.4
 * can recalculate without the add-in. The reviewer copy supplies the operands and checks their bounds.
 */
import { type Band, FLOAT_SLACK, NEAREST_MM, type Reach } from '../engine';
import type { Unit } from '../input/unit';

/** Formula text without its "=". An operand is bracketed where needed, so it can stand beside any operator. */
export type Formula = string;

/** A single frequency has the same text at both ends. */
export interface PlainBand {
  readonly low: Formula;
  readonly high: Formula;
  /** Set where it cannot change. */
  readonly fixed?: Band;
  /** Set where a cell holds it as text: it is `band` while `test` holds, and otherwise the one number in `cell`. */
  readonly written?: { readonly test: Formula; readonly band: Band; readonly cell: Formula };
}

/** `formula` gives the option's name, or TRUE or FALSE for a flag. `known` is that name, if it cannot change. */
export interface PlainChoice {
  readonly formula: Formula;
  readonly known?: string;
}

export interface PlainRange {
  /** As typed, to tell blanks by. */
  readonly cells: Formula;
  /** With any text that carries a unit replaced by its number. */
  readonly values: Formula;
  /** An array that is true where a cell that is not blank holds a number within bounds. */
  readonly valid: Formula;
  readonly rows: number;
  readonly columns: number;
}

export type PlainList = readonly PlainRange[];

export interface PlainContext {
  /** The lowest limit in the band; #N/A if the band leaves the standard's table. */
  readonly limit: (
    standard: PlainChoice,
    population: PlainChoice,
    measure: PlainChoice,
    band: PlainBand,
  ) => Formula;
  readonly isedSarMw: (issue: PlainChoice, columnMm: Formula, band: PlainBand) => Formula;
  /** Adds a condition without which the result is #VALUE!. */
  readonly require: (condition: Formula) => void;
}

/** For a function that spills a table. */
export interface PlainTableContext extends PlainContext {
  /** The address of a cell of the result, counted from 0. */
  readonly cell: (row: number, column: number) => Formula;
}

export const known = (name: string): PlainChoice => ({ formula: `"${name}"`, known: name });

/** The branch for a choice, settled now if it can be. */
export function select(choice: PlainChoice, branches: Readonly<Record<string, Formula>>): Formula {
  const settled = choice.known === undefined ? undefined : branches[choice.known];
  if (settled !== undefined) return settled;
  const test = (name: string): Formula => (name === 'TRUE' ? choice.formula : `${choice.formula}="${name}"`);
  const entries = Object.entries(branches);
  return entries
    .slice(0, -1)
    .reduceRight(
      (otherwise, [name, branch]) => `IF(${test(name)},${branch},${otherwise})`,
      entries.at(-1)?.[1] ?? '',
    );
}

/** `term(value)`, or nothing for an argument that was left out. */
export const ifGiven = (value: Formula | undefined, term: (given: Formula) => Formula): Formula =>
  value === undefined ? '' : term(value);

export const db = (ratio: Formula): Formula => `10*LOG10(${ratio})`;
export const linear = (level: Formula): Formula => `10^(${level}/10)`;

/** Equal to a limit complies, as in the engine's `isWithin`. */
export const within = (value: Formula, limit: Formula = '1'): Formula =>
  `${value}<=${limit === '1' ? '' : `${limit}*`}${1 + FLOAT_SLACK}`;

/** The lowest or highest of `value` at a band's ends and at the given frequencies, where the band holds them. */
export function acrossBand(
  pick: 'MIN' | 'MAX',
  { low, high }: PlainBand,
  value: (frequency: Formula) => Formula,
  inner: readonly Formula[] = [],
): Formula {
  if (low === high) return value(low);
  return `${pick}(${[low, high, ...inner.map((frequency) => `MEDIAN(${low},${frequency},${high})`)].map(value).join(',')})`;
}

export const floored = (distanceMm: Formula): Formula => `MAX(${distanceMm},${NEAREST_MM})`;

export function inReach({ band, farthestMm }: Reach, { low, high }: PlainBand, distanceMm: Formula): Formula {
  return `AND(${low}>=${band.lowMhz},${high}<=${band.highMhz}${farthestMm < Infinity ? `,${distanceMm}<=${farthestMm}` : ''})`;
}

export const sumOver = (ranges: PlainList, term: (value: Formula) => Formula): Formula =>
  `SUM(${ranges.map(({ cells, values }) => `IF(${cells}="",0,${term(values)})`).join(',')})`;

export const countOf = (ranges: PlainList): Formula => sumOver(ranges, () => '1');

/** As `readList` demands: at least one number, and nothing else but blanks. */
export const isValidList = (ranges: PlainList): Formula =>
  `AND(${ranges.map(({ cells, valid }) => `IF(${cells}="",TRUE,${valid})`).join(',')},${countOf(ranges)}>0)`;

export const tidyNumber = (value: number): string => String(Number(value.toPrecision(15))).toUpperCase();
const times = (factor: number): Formula => (tidyNumber(factor) === '1' ? '' : `*${tidyNumber(factor)}`);
const plus = (term: number): Formula => (term === 0 ? '' : `${term > 0 ? '+' : ''}${tidyNumber(term)}`);

/** `convert`, as a formula. */
export function plainConversion(value: Formula, from: Unit, to: Unit): Formula {
  if (from.decibels && !to.decibels)
    return `${from.decibels}*LOG10(${value}${times(from.scale)})${plus(-to.offset)}`;
  if (to.decibels && !from.decibels) {
    return `10^(${from.offset ? `(${value}${plus(from.offset)})` : value}/${to.decibels})${times(1 / to.scale)}`;
  }
  return `${value}${times(from.scale / to.scale)}${plus(from.offset - to.offset)}`;
}
