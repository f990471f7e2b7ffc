/** Formatted text, as a person reads it: a footnote mark or a struck-out digit is no part of a figure. */
import type { Cell } from '../sheet/sheet';

export interface Font {
  readonly struck?: boolean;
  readonly script?: 'super' | 'sub';
  /** The Symbol typeface, whose "m" is a µ. */
  readonly isSymbol?: boolean;
}

export interface Run extends Font {
  readonly text: string;
}

export const isSymbolFace = (face: string | undefined): boolean => face?.toLowerCase() === 'symbol';

const SYMBOLS: Record<string, string> = {
  m: 'µ',
  p: 'π',
  l: 'λ',
  h: 'η',
  '£': '≤',
  '³': '≥',
  '´': '×',
  Ö: '√',
};

/** Word stores the Symbol typeface's characters from U+F000 up. */
const fromSymbolFace = (text: string): string =>
  text.replace(/[^]/g, (character) => {
    const plain = character.replace(/[\uf020-\uf0ff]/, () =>
      String.fromCharCode(character.charCodeAt(0) & 0xff),
    );
    return SYMBOLS[plain] ?? plain;
  });

const NOTE_MARK = /^[\s([]*(?:note\s*)?(?:(?:\d{1,2}|[a-z]|[*†‡#§※注]+\d?)(?:[\s,)\]]+|$))+$/i;
const WHOLE_NUMBER = /^[+\-−–]?\d{1,3}$/;
/** The 10 of "1.2×10", and a length or a field that may be squared. */
const TIMES_TEN = /[x×*·]\s*10$/i;
const HAS_A_SQUARE = /(?:^|[^a-z]|pi)(?:[cm]?m|ft|in|[rdeh])$/i;
/** A sum is being worked, where "20" with a raised 2 is 400. */
const IS_ARITHMETIC = /[π×*·]|\bpi\b|[\d)]\s*[x/]\s*[\d(]/i;
const CONTEXT_LENGTH = 80;

/** What stands in plain text for a raised `mark` between two texts. */
function raised(mark: string, before: string, after: string): string {
  const asExponent = (): string =>
    mark.replace('+', '').replace(/./g, (character) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(character)] ?? '⁻');
  if (WHOLE_NUMBER.test(mark)) {
    const isSquare =
      mark === '2' && (HAS_A_SQUARE.test(before) || (/[\d)]$/.test(before) && IS_ARITHMETIC.test(before)));
    // A bare 10 with a raised 2 may be 100, so it stays as it is, to be refused.
    const mayBePower = /(?:^|[^\d.,])10$/.test(before) && mark !== '1';
    if (isSquare || mayBePower || TIMES_TEN.test(before) || !/^\d/.test(mark)) return asExponent();
  }
  // Digits on both sides must not run together.
  if (NOTE_MARK.test(mark)) return /\d$/.test(before) && /^\d/.test(after) ? '; ' : '';
  return /[\d)]$/.test(before) ? `^(${mark})` : mark;
}

/** Runs that differ only in what we do not read, such as colour, become one. */
function joined(runs: readonly Run[]): Run[] {
  const all: Run[] = [];
  for (const run of runs) {
    const text = run.isSymbol ? fromSymbolFace(run.text) : run.text;
    const last = all.at(-1);
    if (last && last.script === run.script) all[all.length - 1] = { ...last, text: last.text + text };
    else if (text) all.push({ ...run, text });
  }
  return all;
}

const storedText = (runs: readonly Run[]): string => runs.map(({ text }) => text).join('');

function plainText(runs: readonly Run[]): string {
  // Text that is all raised is only small.
  if (runs.length === 1) return storedText(runs);
  let text = '';
  let before = '';
  runs.forEach((run, index) => {
    const mark = run.text.trim();
    const piece =
      run.script === 'super' && mark
        ? run.text.replace(mark, () => raised(mark, before, runs[index + 1]?.text ?? ''))
        : run.script === 'sub' && /\d$/.test(before) && !/log ?\d*$/i.test(before)
          ? `_${run.text}`
          : run.text;
    text += piece;
    before = (before + piece).slice(-CONTEXT_LENGTH);
  });
  return text;
}

/** Text that is all struck through still counts, and is marked. Where only part of it is, the rest has replaced it. */
export function readRuns(runs: readonly Run[]): { text: string; struck: boolean } {
  const kept = runs.filter(({ struck }) => !struck);
  const says = (pattern: RegExp, some: readonly Run[]): boolean =>
    some.some(({ text, script }) => script !== 'super' && pattern.test(text));
  // "25 dBm" with only its 25 struck has nothing in that figure's place.
  const isFigure = /^[\s\d.,+\-−]+\D{0,8}$/.test(storedText(runs));
  const isReplaced = says(isFigure && says(/\d/, runs) ? /\d/ : /\S/, kept);
  const struck = !isReplaced && kept.length < runs.length;
  return { text: plainText(joined(struck ? runs : kept)).trim(), struck };
}

/** A workbook's cell of formatted text. */
export function cellFromRuns(runs: readonly Run[]): Cell {
  const stored = storedText(runs);
  const { text, struck } = readRuns(runs);
  return {
    ...(text === stored.trim() ? { value: stored } : { value: text, stored }),
    ...(struck && { struck }),
  };
}
