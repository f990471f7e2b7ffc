/** Turns one argument of a call into what its plain form receives, with the conditions under which that is valid. */
import { isNonEmpty, mapNonEmpty } from '../../engine';
import type { BandArgument, ChoiceArgument, FlagArgument, NumberArgument } from '../../functions/argument';
import { type Formula, known, ofAll, type PlainBand, type PlainChoice } from '../../functions/plain';
import { type CellValue, isBlank, quote } from '../../input/cell';
import { unlessRefused } from '../../input/grid/unanswered';
import type { Quantity } from '../../input/quantities';
import { readQuantity } from '../../input/read-quantity';
import type { RuleTables } from './working/rule-tables';
import { constant, fitsInFormula } from './working/working-sheet';

/** One value that a call receives. */
export interface Element {
  readonly formula: Formula;
  /** As it is now; undefined if that cannot be known. */
  readonly value: CellValue | undefined;
  /** A constant never changes. The result of one of our numeric calls is a number or an error. */
  readonly kind: 'constant' | 'number' | 'any';
  /** For the result of a call of ours: the rule or the equation that gives it. */
  readonly clause?: string;
}

export const LEFT_OUT: Element = { formula: '""', value: null, kind: 'constant' };

/** What an operand needs of the call that it is in. */
export interface Needs {
  /** `about` names the input, if that is one of an inner call. See `Check` for `level`. */
  readonly require: (condition: Formula, about?: string, level?: Formula) => void;
  /** An operand as it is, or as a step if it is long. `which` ends its label. */
  readonly short: (formula: Formula, which?: string) => Formula;
  /** Notes a condition without which the copy stops, though the add-in may have an answer. */
  readonly couldRead: (condition: Formula) => void;
  /** `conditions` hold while what was frozen is still true. */
  readonly noteFrozen: (what: string, conditions?: readonly Formula[]) => void;
}

/** For the inputs of a radio table's function, which has checks of its own. */
export const NO_NEEDS: Needs = {
  require: () => undefined,
  short: (formula) => formula,
  couldRead: () => undefined,
  noteFrozen: () => undefined,
};

/** Thrown where no plain formula can stand in for a call. */
export class CannotFollow extends Error {}

/** The one reason that steps on the working sheet may get round. */
export class TooLong extends CannotFollow {
  constructor() {
    super('Its plain formula would be too long for Excel.');
  }
}

export const IN_ERROR = 'It showed an error when the copy was made.';
export const UNKNOWN_INPUT = 'An input comes from a formula that could not be worked out here.';

export const boundsOn = (formula: Formula, { bounds, whole }: Quantity): Formula[] => [
  ...bounds.map(({ must, value }) => `${formula}${must}${String(value).toUpperCase()}`),
  ...(whole ? [`${formula}=INT(${formula})`] : []),
];

/** A power or a gain in dB, which may have either sign. */
const isLevel = ({ bounds }: Quantity): boolean => bounds.some(({ value }) => value < 0);

const hasNoText = (formula: Formula): Formula => `IF(ISTEXT(${formula}),${formula}="",TRUE)`;

const numberTests = ({ formula, kind }: Element, quantity: Quantity): Formula[] => [
  ...(kind === 'number' ? [] : [`ISNUMBER(${formula})`]),
  ...boundsOn(formula, quantity),
];

/** What the add-in makes of the text that a cell holds now. Plain formulas cannot read it, so they recognise it. */
function readingOf<T>(
  value: CellValue | undefined,
  read: (text: string) => T,
  needs: Needs,
): { text: Formula; reading: T } | undefined {
  if (typeof value !== 'string' || isBlank(value)) return undefined;
  return unlessRefused(() => {
    const reading = read(value);
    if (!fitsInFormula(value)) throw new CannotFollow('An input is a very long text.');
    needs.noteFrozen(
      `The text ${quote(value)} was read once. A number in its place is followed; other text gives an error.`,
    );
    return { text: constant(value), reading };
  });
}

type Readable = Pick<NumberArgument<number | undefined>, 'read' | 'quantity' | 'whenBlank' | 'words'>;

export function numberOperand(
  element: Element,
  { read, quantity, whenBlank, words }: Readable,
  needs: Needs,
): Formula | undefined {
  const { formula, value, kind } = element;
  if (kind === 'constant') {
    const number = read(value ?? null);
    return number === undefined ? undefined : constant(number);
  }
  const noteFrozen = (what: string): void =>
    needs.noteFrozen(what, [`OR(ISNUMBER(${formula}),EXACT(${formula},${constant(value ?? null)}))`]);
  const cases: [test: Formula, result: number][] = [];
  const named = typeof value === 'string' ? (words?.options ?? []) : [];
  cases.push(...named.map((option): [Formula, number] => [`${formula}="${option.name}"`, option.value]));
  const text = named.some(({ name }) => name === value)
    ? undefined
    : readingOf(value, read, { ...needs, noteFrozen });
  if (text) cases.push([`EXACT(${formula},${text.text})`, text.reading ?? whenBlank?.plain ?? 0]);
  if (whenBlank)
    cases.push([
      whenBlank.includesZero ? `OR(${formula}="",${formula}=0)` : `${formula}=""`,
      whenBlank.plain,
    ]);

  if (kind === 'any' && !text && (typeof value !== 'string' || value === ''))
    needs.couldRead(hasNoText(formula));
  const tests = numberTests(element, quantity);
  if (isNonEmpty(cases)) {
    const isOneOfThem = ofAll(
      'OR',
      mapNonEmpty(cases, ([test]) => test),
    );
    needs.require(`IF(${isOneOfThem},TRUE,AND(${tests.join(',')}))`);
  } else {
    for (const test of tests) needs.require(test, undefined, isLevel(quantity) ? formula : undefined);
  }
  return cases.reduceRight(
    (otherwise, [test, result]) => `IF(${test},${constant(result)},${otherwise})`,
    formula,
  );
}

export const quantityOperand = (element: Element, quantity: Quantity, needs: Needs): Formula =>
  numberOperand(element, { quantity, read: (cell) => readQuantity(cell, quantity) }, needs) ?? '';

export function bandOperand(element: Element, { read, quantity }: BandArgument, needs: Needs): PlainBand {
  const edge = (which: 'lowMhz' | 'highMhz'): Formula =>
    numberOperand(element, { quantity, read: (cell) => read(cell)[which] }, needs) ?? '';
  const [low, high] = [edge('lowMhz'), edge('highMhz')];
  const ends =
    low === high
      ? { low: needs.short(low), high: needs.short(high) }
      : { low: needs.short(low, ', low edge'), high: needs.short(high, ', high edge') };
  const { formula: cell, value, kind } = element;
  if (kind === 'constant') return { ...ends, fixed: read(value ?? null) };
  const text = readingOf(value, read, { ...needs, noteFrozen: () => undefined });
  return { ...ends, written: text && { test: `EXACT(${cell},${text.text})`, band: text.reading } };
}

export function choiceOperand(
  { formula, value, kind }: Element,
  argument: ChoiceArgument<unknown>,
  rules: RuleTables,
  needs: Needs,
): PlainChoice {
  const nameOf = (cell: CellValue): string => {
    const chosen = argument.read(cell);
    return argument.choices.options.find((option) => option.value === chosen)?.name ?? '';
  };
  if (kind === 'constant') return known(nameOf(value ?? null));
  const current = readingOf(value, nameOf, { ...needs, noteFrozen: () => undefined });
  const option = needs.short(rules.optionIn(formula, argument, current && [String(value), current.reading]));
  needs.require(`ISTEXT(${option})`);
  if (current ?? (argument.fallback && isBlank(value ?? null))) needs.couldRead(`ISTEXT(${option})`);
  return { formula: option };
}

export function flagOperand(
  { formula, value, kind }: Element,
  { read, fallback }: FlagArgument,
  needs: Needs,
): PlainChoice {
  if (kind === 'constant')
    return { formula: constant(read(value ?? null)), known: constant(read(value ?? null)) };
  const text = readingOf(value, read, needs);
  if (typeof value !== 'string') needs.couldRead(hasNoText(formula));
  const isFlag = [
    `${formula}=""`,
    `ISLOGICAL(${formula})`,
    `${formula}=1`,
    ...(fallback ? [] : [`${formula}=0`]),
    ...(text ? [`EXACT(${formula},${text.text})`] : []),
  ];
  needs.require(`OR(${isFlag.join(',')})`);
  const plain = `IF(${formula}="",${constant(fallback)},${formula})`;
  return {
    formula: needs.short(
      text ? `IF(EXACT(${formula},${text.text}),${constant(text.reading)},${plain})` : plain,
    ),
  };
}
