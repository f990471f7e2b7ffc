/**
 * The vocabulary of plain forms: each function written again as a formula that Excel 2010 and LibreOffice 7.4
 * can recalculate without the add-in. The reviewer copy supplies the operands and checks their bounds.
 */
import {
  type Band,
  candidatesMhz,
  FLOAT_SLACK,
  lastOf,
  mapNonEmpty,
  NEAREST_MM,
  type NonEmpty,
  type Reach,
} from '../engine';
import type { Unit } from '../input/unit';

/** Formula text without its "=". An operand is bracketed where needed, so it can stand beside any operator. */
export type Formula = string;

/** A single frequency has the same text at both ends. */
export interface PlainBand {
  readonly low: Formula;
  readonly high: Formula;
  /** Set where it cannot change. */
  readonly fixed?: Band;
  /** Set where a cell holds it as text: it is `band` while `test` holds, and otherwise one frequency. */
  readonly written?: { readonly test: Formula; readonly band: Band };
}

/** `formula` gives the option's name, or TRUE or FALSE for a flag. `known` is that name, if it cannot change. */
export interface PlainChoice {
  readonly formula: Formula;
  readonly known?: string;
}

export interface PlainRange {
  /** This and the next two are arrays, with an element for each cell. A blank is 0. */
  readonly values: Formula;
  /** 1 where a cell is not blank. */
  readonly given: Formula;
  /** 1 where it holds a figure within bounds. */
  readonly valid: Formula;
  /** Of those that are given. */
  readonly count: Formula;
  readonly highest: Formula;
  /** Adds up an array of its shape. */
  readonly total: (terms: Formula) => Formula;
  readonly rows: number;
  readonly columns: number;
}

export type PlainList = NonEmpty<PlainRange>;

/** A table of a rule, as the rule prints it. */
export interface RuleTable {
  readonly title: string;
  /** Its clause, and how well it was checked. */
  readonly source: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
}

/** Where a plain form puts its working. */
export interface PlainSteps {
  /** Gives a step a cell of its own, under a label that ends in any unit, as "Pth (mW)" does. Returns what stands for it. */
  readonly step: (label: string, formula: Formula, clause?: string) => Formula;
  /** Prints a table for the reviewer. With a `name`, it returns the range of the table's rows. */
  readonly show: (table: RuleTable, name?: string) => Formula;
}

export interface PlainContext extends PlainSteps {
  /** The lowest limit in the band; #N/A if the band leaves the standard's table. */
  readonly limit: (
    standard: PlainChoice,
    population: PlainChoice,
    measure: PlainChoice,
    band: PlainBand,
  ) => Formula;
  /** Adds a condition without which the result is #VALUE!. */
  readonly require: (condition: Formula) => void;
}

/** For a function that spills a table. */
export interface PlainTableContext extends PlainContext {
  /** The address of a cell of the result, counted from 0. */
  readonly cell: (row: number, column: number) => Formula;
}

export const known = (name: string): PlainChoice => ({ formula: `"${name}"`, known: name });

export const fixedBand = (band: Band): PlainBand => ({
  low: tidyNumber(band.lowMhz),
  high: tidyNumber(band.highMhz),
  fixed: band,
});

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

/** Such as `MAX(a,b)`; or just `a`, where it is the only one. */
export const ofAll = (name: 'AND' | 'OR' | 'MIN' | 'MAX', operands: NonEmpty<Formula>): Formula =>
  operands.length > 1 ? `${name}(${operands.join(',')})` : operands[0];

/** `term(value)`, or nothing for an argument that was left out. */
export const ifGiven = (value: Formula | undefined, term: (given: Formula) => Formula): Formula =>
  value === undefined ? '' : term(value);

/** The slack keeps a true half from rounding down, as in the engine. */
export const rounded = (value: Formula, digits = 0): Formula =>
  `ROUND(${value}*${1 + FLOAT_SLACK},${digits})`;
export const db = (ratio: Formula): Formula => `10*LOG10(${ratio})`;
export const linear = (level: Formula): Formula => `10^(${level}/10)`;

/** Equal to a limit complies, as in the engine's `isWithin`. */
export const within = (value: Formula, limit: Formula = '1'): Formula =>
  `${value}<=${limit === '1' ? '' : `${limit}*`}${1 + FLOAT_SLACK}`;

/** A limit, and the frequency of a band at which it holds. */
export interface PlainLimit {
  readonly frequency: Formula;
  readonly limit: Formula;
}

/** The lowest of several limits, each of which becomes a step. */
export function lowestOf(
  limits: NonEmpty<PlainLimit & { readonly label: string }>,
  step: (label: string, formula: Formula) => Formula,
): PlainLimit {
  if (limits.length === 1) return limits[0];
  const steps = mapNonEmpty(limits, ({ label, frequency, limit }) => ({
    frequency,
    cell: step(label, limit),
  }));
  const limit = `MIN(${steps.map(({ cell }) => cell).join(',')})`;
  const frequency = steps
    .slice(0, -1)
    .reduceRight(
      (later, one) => `IF(${one.cell}=${limit},${one.frequency},${later})`,
      lastOf(steps).frequency,
    );
  return { frequency, limit };
}

/** A band's edges, and the turning points of a curve that lie between them. `where` ends the label of a step at one. */
export function pointsOf(
  { low, high, fixed, written }: PlainBand,
  turningPointsMhz: readonly number[] = [],
): NonEmpty<{ frequency: Formula; where: string }> {
  if (low === high) return [{ frequency: low, where: '' }];
  const inner = candidatesMhz(fixed ?? written!.band, turningPointsMhz).slice(2);
  return [
    { frequency: low, where: ', low edge' },
    { frequency: high, where: ', high edge' },
    ...inner.map((mhz) => ({
      frequency: fixed ? String(mhz) : `MEDIAN(${low},${mhz},${high})`,
      where: `, ${mhz} MHz`,
    })),
  ];
}

export const floored = (distanceMm: Formula): Formula => `MAX(${distanceMm},${NEAREST_MM})`;

export function inReach({ band, farthestMm }: Reach, { low, high }: PlainBand, distanceMm: Formula): Formula {
  return `AND(${low}>=${band.lowMhz},${high}<=${band.highMhz}${farthestMm < Infinity ? `,${distanceMm}<=${farthestMm}` : ''})`;
}

export function sumOver(ranges: PlainList, term: (value: Formula) => Formula): Formula {
  const sums = ranges.map(({ values, given, total }) =>
    total(`${given === '1' ? '' : `${given}*`}${term(values)}`),
  );
  return sums.join('+');
}

/** As `readList` demands: at least one number, and nothing else but blanks. */
export const isValidList = (ranges: PlainList): Formula[] => [
  ...ranges.map(({ count, valid, total }) => `${total(valid)}=${count}`),
  `${ranges.map(({ count }) => count).join('+')}>0`,
];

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
