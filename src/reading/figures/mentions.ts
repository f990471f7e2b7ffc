/** The figures in a cell's text, each with the words that say what it is. */
import { type Arithmetic, isArithmetic, parseArithmetic, symbolsIn, type Token } from './arithmetic';
import type { Printed } from './figure';
import { type Found, numbersIn } from './numbers-in-text';

/** A longer text is read only this far. */
const LONGEST_TEXT = 2000;

export interface Worked {
  readonly arithmetic: Arithmetic;
  readonly operands: readonly Found[];
}

export interface Mention extends Found {
  /** What may name it, the likeliest first. */
  readonly labels: readonly string[];
  /** It follows "=", so it counts even with no unit and no name. */
  readonly isStated: boolean;
  readonly worked?: Worked;
  /** The mention that it is compared with, as in "0.6 < 3". */
  readonly against?: Mention;
}

export interface TextFigures {
  readonly mentions: readonly Mention[];
  /** The cell holds figures and next to nothing else. */
  readonly isFigures: boolean;
  /** The label and the sum that a next line starting with "=" goes on from. */
  readonly open: Chain;
}

export interface Chain {
  readonly head?: string;
  readonly worked?: Worked;
}

const BESIDE_A_FIGURE =
  /\b(max(imum)?|min|typ(ical)?|peak|av(g|erage)|nominal|approx|about|or|e\.?i?\.?r\.?p|gain|rms|pep)\b/gi;

/** "Mode 12" and "HT20" hold no figure, though "max 20" does. */
export const isNumberedName = (text: string): boolean =>
  /^[a-z]{2,}[ #]?\d+$/i.test(text) && text.search(BESIDE_A_FIGURE) < 0;

/** "< 3" is a limit, though "< 5 mm" only says where a rule applies. */
export const isUpperBound = ({ side, unit }: Printed): boolean =>
  side === 'below' && unit?.dimension !== 'distance' && unit?.dimension !== 'frequency';

const CLAUSE_END = /[,;]|\. (?=[A-Z])|\b(?:and|which|while|so|then|therefore)\b/;

/** After a number, a unit or a remark in brackets is no part of the sum. */
const withoutAsides = (text: string, followsNumber: boolean): string =>
  followsNumber
    ? text.replace(/^ ?\([a-z][a-z *]{3,}\)/i, '').replace(/(?<=[)\]] ?)(m?W|dB[mi]?|[cm]m|GHz)\b/gi, '')
    : text;

/** The sum that ends just before `end`, if the numbers from `from` on are written as one. */
function sumBefore(text: string, numbers: readonly Found[], from: number, end: number): Worked | undefined {
  const inside = numbers.filter(({ start }) => start >= from && start < end);
  const tokens: Token[] = inside.flatMap((number, index) => [
    ...symbolsIn(withoutAsides(text.slice(inside[index - 1]?.end ?? from, number.start), index > 0)),
    // A superscript after a bracket has been folded, or was lost on the way from a PDF.
    ...(number.value === 2 && /[)\]]/.test(text[number.start - 1] ?? '') ? ['^'] : []),
    index,
  ]);
  tokens.push(...symbolsIn(withoutAsides(text.slice(inside.at(-1)?.end ?? from, end), inside.length > 0)));
  const lastWord = tokens.findLastIndex((token) => !isArithmetic(token));
  const own = tokens.slice(lastWord + 1);
  // After a symbol, as in "P/5*1.57", it is only the tail of a sum.
  if (lastWord >= 0 && /^[+\-*/^)]$/.test(String(own[0]))) return undefined;
  const first = own.find((token) => typeof token === 'number') ?? 0;
  const arithmetic = parseArithmetic(own.map((token) => (typeof token === 'number' ? token - first : token)));
  return arithmetic && { arithmetic, operands: inside.slice(first) };
}

/** Each sum that stands before an equals sign, by the place of that sign. */
function sumsIn(text: string, numbers: readonly Found[]): Map<number, Worked> {
  const sums = new Map<number, Worked>();
  let from = 0;
  for (const { index } of text.matchAll(/(?<![<>])[=≈]/g)) {
    const worked = sumBefore(text, numbers, from, index);
    if (worked) sums.set(index, worked);
    from = index + 1;
  }
  return sums;
}

/** A number inside an equation in symbols, such as the 2.15 in "ERP = EIRP - 2.15 dB". */
function isConstant(text: string, { start, end, unit }: Found): boolean {
  const digit = start + text.slice(start).search(/[\d.]/);
  const [before, after] = [text.slice(Math.max(digit - 14, 0), digit), text.slice(end, end + 12)];
  const isFactor = /([*×·^√]|(?<![a-z])log\w*) ?[([]?$/i.test(before) || /^ ?[)\]]? ?[*×·^π]/.test(after);
  const followsSymbol =
    text.slice(0, start + 1).includes('=') &&
    /\b[A-Z]\w{0,4}(\([^()]*\))? ?[-+/] ?\(?$/.test(before) &&
    !/= ?[-+]?$/.test(before);
  const leadsToSymbol = !unit && /^ ?(\/|x |log|C\.?F\.?R|[A-Z]{1,4}\b ?[/*]|[-+] ?\d*\(?[a-z])/.test(after);
  return isFactor || followsSymbol || leadsToSymbol;
}

const lastClause = (text: string): string =>
  text.split(CLAUSE_END).findLast((part) => /\p{L}/u.test(part)) ?? '';

/** `whole` is tidied. `above` is what the line before it left open. Throws where a lone number is ambiguous. */
export function figuresInText(whole: string, above: Chain = {}): TextFigures {
  const text = whole.slice(0, LONGEST_TEXT);
  const numbers = numbersIn(text);
  const sums = sumsIn(text, numbers);
  const operands = new Set([...sums.values()].flatMap((worked) => worked.operands));
  const stated = numbers.filter((number) => !operands.has(number) && !isConstant(text, number));
  const mentions: Mention[] = [];
  let chain = text.startsWith('=') ? above : {};

  /** Follows the equals signs in a stretch of text, from a label through its sums. */
  const follow = (from: number, to: number): string => {
    const stretch = text.slice(from, to);
    const [first = ''] = stretch.split(/(?<![<>])[=≈]/);
    const worked = [...sums].find(([at]) => at >= from && at < to)?.[1];
    const words = text.slice(from, Math.min(from + first.length, worked?.operands[0]?.start ?? Infinity));
    const isNamed = /\p{L}/u.test(words.replace(/sqrt|log|pi|π/gi, ''));
    chain = isNamed ? { head: words, worked } : { head: chain.head, worked: chain.worked ?? worked };
    return stretch;
  };

  stated.forEach((number, index) => {
    const previous = mentions.at(-1);
    const stretch = follow(stated[index - 1]?.end ?? 0, number.start);
    const isStated = /(?<![<>])[=≈] ?$/.test(stretch);
    const isCompared =
      previous !== undefined && /^[ )]*([<>≤≥]=?|(is )?(less|lower) than|is below)[^,;]{0,30}$/.test(stretch);
    const [after = '', pastSign] = text.slice(number.end, stated[index + 1]?.start).split(/[=:<≤]/);
    const namesNext = pastSign !== undefined && index + 1 < stated.length && !/[,;]|^ ?\(/.test(after);
    const [clause = ''] = after.split(CLAUSE_END);
    const trailing = namesNext ? '' : clause.slice(0, 40);
    const head = chain.head ?? '';
    const near = lastClause(stretch.split(/[=≈]/).at(-1) ?? '');
    const isBound = isUpperBound(number) && (previous?.against !== undefined || !number.unit);
    const labels =
      isCompared || (isBound && stretch.length > 3)
        ? [`limit ${isCompared ? stretch : ''} ${trailing}`]
        : [
            /^ ?(\(?e\.?i?\.?r\.?p|\([a-z]{4}|duty|toleran|(cable )?loss)/i.test(trailing) ? trailing : '',
            near,
            lastClause(head),
            trailing,
            head,
          ];
    mentions.push({
      ...number,
      side: isCompared ? undefined : number.side,
      labels: [...new Set(labels.map((label) => label.trim()))].filter((label) => /\p{L}/u.test(label)),
      isStated: isStated || isCompared,
      worked: isStated ? chain.worked : undefined,
      against: isCompared && !/>|≥/.test(stretch) ? previous : undefined,
    });
    chain = { head: chain.head };
  });
  follow(stated.at(-1)?.end ?? 0, text.length);

  const words = numbers.reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text);
  const isFigures =
    mentions.length > 0 &&
    !/[\p{L}\d]/u.test(words.replace(BESIDE_A_FIGURE, '').replace(/sqrt|log|pi|π|x/gi, ''));
  const openSum = chain.worked ?? sumBefore(text, numbers, text.lastIndexOf('=') + 1, text.length);
  return { mentions, isFigures, open: { head: chain.head, worked: openSum } };
}
