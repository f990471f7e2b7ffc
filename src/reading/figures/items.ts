/** The filled cells of a sheet, sorted into figures, units and words. */
import { format } from 'numfmt';
import { isNonEmpty, type NonEmpty, RfError } from '../../engine';
import { type CellValue, isError, isUnused } from '../../input/cell';
import { tidy } from '../../input/text';
import { withEvenTolerances } from '../../input/uneven-tolerance';
import { type Measure, MEASURES } from '../../input/vocabulary/measures';
import { type Area, contains, type Position } from '../../sheet/address';
import type { Cell, Sheet } from '../../sheet/sheet';
import { byMergedCell, FORMAT_LITERALS, labValue, wordsInFormat } from '../lab-cells';
import type { Printed } from './figure';
import { figuresInText, isNumberedName, type Mention } from './mentions';
import { leadingMeasure, splitLabel } from './units-in-text';

/** A cell in General format shows about this many digits. */
const GENERAL_DIGITS = 10;

export interface Item extends Position {
  readonly kind: 'figure' | 'words' | 'unit' | 'dash' | 'unreadable';
  /** Tidied. For an unreadable cell, what is wrong with it. */
  readonly text: string;
  /** For a cell that holds a number. */
  readonly number?: Printed;
  readonly mentions: readonly Mention[];
  readonly unit?: Measure;
  /** An unreadable figure that could be read two ways. */
  readonly isDoubtful?: boolean;
}

/** The filled cells of one row, from the left. */
export type Line = NonEmpty<Item>;

type Content = Omit<Item, keyof Position>;

const NONE: readonly Mention[] = [];

function stepIn(shown: string): number {
  const [, decimals = '', exponent = 0] = /(?=\.?\d)[\d,]*(?:\.(\d*))?(?:e([+-]?\d+))?/i.exec(shown) ?? [];
  return 10 ** (Number(exponent) - decimals.length);
}

/** "Shown" follows the number format, and so may a unit. */
function printedNumber(value: number, numberFormat: string | undefined): Printed {
  if (!numberFormat || !/[0#]/.test(numberFormat))
    return {
      value,
      step: Number.isInteger(value) ? 1 : stepIn(String(Number(value.toPrecision(GENERAL_DIGITS)))),
    };
  if (/^0\.0+$/.test(numberFormat)) return { value, step: 10 ** (2 - numberFormat.length) };
  const digits = numberFormat.replace(FORMAT_LITERALS, '');
  const step = stepIn(format(digits, value, { throws: false }));
  if (digits.includes('%')) return { value, step: step / 100, unit: MEASURES.fraction };
  const words = wordsInFormat(numberFormat);
  return { value, step, unit: words ? leadingMeasure(tidy(words))?.unit : undefined };
}

/** "M." and "12)" number the lines of a worksheet. */
export const isEnumerator = (text: string): boolean => /^([A-Z]|\d+)[.)]$/.test(text);

/** "(dBm)", "meters /", "Watts (max)" or "(numeric gain)". */
function unitIn(text: string): Measure | undefined {
  const bare = text.replace(/^[([] ?(in )?|^in (?=\w)/i, '');
  const found = text.length < 40 ? leadingMeasure(bare) : undefined;
  return found &&
    /^ ?($|[)\]/(,.=@]|->|(gain|max|peak|pep|rms|avg?|e?i?rp)\b)/i.test(bare.slice(found.length)) &&
    splitLabel(text.replace(/@.*/, '')).units.length < 2
    ? found.unit
    : undefined;
}

function contentOfText(raw: string): Content {
  // Folded, a circled footnote mark would be a digit.
  const text = withEvenTolerances(tidy(raw.replace(/[①-⑳]/g, ' '))).replace(/[∗⋅∙•]/g, '*');
  if (isUnused(text)) return { kind: 'dash', text, mentions: NONE };
  if (isEnumerator(text)) return { kind: 'words', text, mentions: NONE };
  const unit = unitIn(text);
  if (unit) return { kind: 'unit', text, unit, mentions: NONE };
  if (!/\d/.test(text) || isNumberedName(text)) return { kind: 'words', text, mentions: NONE };
  if (/^\d+ ?\+$/.test(text))
    return { kind: 'unreadable', text: `"${text}" leaves the count open.`, mentions: NONE };
  const [, top, bottom] = /^(\d) ?[/:] ?(\d(?:\.\d{1,2})?)$/.exec(text) ?? [];
  if (top && Number(top) <= Number(bottom))
    return {
      kind: 'figure',
      text,
      mentions: NONE,
      number: { value: Number(top) / Number(bottom), step: 0, unit: MEASURES.fraction },
    };
  try {
    const { mentions, isFigures } = figuresInText(text);
    const isName = /^802\.1[15]/.test(text);
    return { kind: isFigures && !isName ? 'figure' : 'words', text, mentions };
  } catch (error) {
    if (!(error instanceof RfError)) throw error;
    return /[a-z]{4}/i.test(text)
      ? { kind: 'words', text, mentions: NONE }
      : { kind: 'unreadable', text: error.message, isDoubtful: true, mentions: NONE };
  }
}

function contentOfError({ error, message }: Extract<CellValue, object>): Content {
  const text = message ?? `it holds the error ${error}.`;
  return {
    kind: 'unreadable',
    text,
    isDoubtful: error === '#VALUE!' && message !== undefined,
    mentions: NONE,
  };
}

export class Items {
  /** The rows that hold anything, in order, each from the left. */
  readonly lines: Line[] = [];
  private readonly texts = new Map<string, Content>();
  private readonly merged: ReadonlyMap<number, ReadonlyMap<number, Area>>;

  constructor(
    readonly sheet: Sheet,
    leftOut?: Area,
  ) {
    sheet.rows.forEach((cells, row) => {
      const line: Item[] = [];
      cells.forEach((cell, column) => {
        const item =
          cell && !(leftOut && contains(leftOut, { row, column })) && this.itemOf(cell, row, column);
        if (item) line.push(item);
      });
      if (isNonEmpty(line)) this.lines.push(line);
    });
    this.merged = byMergedCell(sheet, (area) => area);
  }

  private itemOf(cell: Cell, row: number, column: number): Item | undefined {
    const value = labValue(cell);
    if (typeof value !== 'boolean' && !isError(value) && typeof cell.value === 'number')
      return {
        kind: 'figure',
        text: '',
        number: printedNumber(cell.value, cell.numberFormat),
        mentions: NONE,
        row,
        column,
      };
    if (isError(value)) return { ...contentOfError(value), row, column };
    const raw = String(value ?? '').trim();
    if (raw === '') return undefined;
    let content = this.texts.get(raw);
    if (!content) this.texts.set(raw, (content = contentOfText(raw)));
    return { ...content, row, column };
  }

  mergeAt({ row, column }: Position): Area | undefined {
    return this.merged.get(row)?.get(column);
  }
}

export const isFigure = ({ kind }: Item): boolean => kind === 'figure';
/** A figure, or what stands in the place of one. */
export const isValue = (item: Item): boolean => isFigure(item) || item.kind === 'unreadable';
export const isWords = ({ kind }: Item): boolean => kind === 'words';
export const isDash = ({ kind }: Item): boolean => kind === 'dash';

export const isAfterGap = (line: Line, above: Line): boolean => line[0].row > above[0].row + 1;

/** The figures of a cell that holds nothing else. */
export const printedIn = ({ number, mentions }: Item): readonly Printed[] => (number ? [number] : mentions);

/** "2402 | ~ | 2480" is one range, and "13 | ± | 1" one power. */
export function joinedAcross(line: readonly Item[]): readonly Item[] {
  const at = line.findIndex(
    ({ text }, index) => /^(~|-|to|±)$/.test(text) && line[index - 1]?.number && line[index + 1]?.number,
  );
  const [first, mark, second] = [line[at - 1], line[at], line[at + 1]];
  if (!first?.number || !second?.number) return line;
  const { value } = second.number;
  const isRange = mark?.text !== '±';
  // A dash between two cells may be an unused one.
  const isUnusedCell = mark?.text === '-' && (value > 1.2 * first.number.value || value < 100);
  if (isRange && (value < first.number.value || isUnusedCell)) return line;
  const number = isRange ? { ...first.number, high: value } : { ...first.number, tolerance: { value } };
  return [...line.slice(0, at - 1), { ...first, number }, ...joinedAcross(line.slice(at + 2))];
}
