/** Separates the unit in a header from its name. */
import { tidy } from './text';
import { findUnit, isMegaOrMilli, MEGA_OR_MILLI, type Unit, UNITS } from './unit';

export interface SplitHeader {
  /** Lower case, with single spaces for punctuation. */
  readonly name: string;
  readonly units: readonly Unit[];
  /** Why a bare number under this header cannot be trusted. */
  readonly unitProblem?: string;
}

// Both also match any other word, outside the group, so that no match starts in the middle of one.
const COMPOUND = /((?:db)?[umk]?[wva] ?(?:\/|per) ?(?:sq\.? ?)?c?m(?: ?\^? ?2| ?sq)?(?![a-z]))|[a-z]+/gi;
/** "w/ tune-up" holds no watts. */
const WORD = /(%|(?!w\/(?:o\b| ))[a-z]+(?![a-z0-9]|\.[a-z])|[^\0-\x7f]+)|[a-z0-9.]+/gi;
const LOOKS_LIKE_UNIT = /[([] ?(db\w*|[munpkg]?[wv]|\w{1,5} ?\/ ?(?:[kmg]?hz|kg|[cm]?m.?)) ?[)\]]/i;
const BRACKETED = /[([【〔] ?([^()[\]【】〔〕]{1,20}?) ?[)\]】〕]/g;
const UNIT_WORD =
  /^(?:[a-z]{2,3}|[A-Z]?Hz|[kKM]?VA|Wt?t|HP)$|^\w*(?:[Ww]att|[Hh]ertz|[Vv]olt|[Mm]et(?:er|re)|[Mm]ile|[Yy]ard)\w*$/;
/** Short words that say which figure a column holds, or are its symbol. */
const QUALIFIER =
  /^(?:max|min|avg?|ave|pk|rms|pep|typ|nom|tol|abs|net|low|mid|top|all|sum|ant|tx|rx|cw|ch|no|nos|qty|pcs|ea|na|in|out|opt|ref|est|dir|rel|new|old|erp|mpe|[pgfdrs][a-z])$/;
/** What a wrong encoding leaves of a character. */
const GARBLED = /\S*(?:\ufffd|\?(?=[a-z]))\S*/i;
const PER_LENGTH = /db ?(\/|per) ?\d* ?(ft|feet|foot|k?m|met(er|re))\b/i;
/** Units that are also ordinary words or symbols, and so count only at the end or in brackets. */
const ALSO_A_WORD = /^(in|num|ratio|factor|foot|x|times)$/i;

/** Whether a word that is none of our units may still be one. In another script, any word may. */
export const mayBeUnit = (word: string): boolean =>
  (UNIT_WORD.test(word) && !QUALIFIER.test(word)) || /(?![\p{sc=Latin}\p{sc=Greek}])\p{L}/u.test(word);

/** Something in a header with no unit that we know, which may be its unit. */
const unreadUnit = (text: string): string | undefined =>
  [...text.matchAll(BRACKETED)].map(([, inner = '']) => inner).find(mayBeUnit);

/** Sets a unit apart from the word that it is joined to, and closes a space within one: "(k W)", from a PDF, is not in watts. */
export const withUnitsWhole = (tidied: string): string =>
  tidied
    .replace(/_/g, ' ')
    .replace(BRACKETED, (whole, inner: string) =>
      /^[a-z] /i.test(inner) && findUnit(inner) ? whole.replaceAll(' ', '') : whole,
    )
    .replace(/(power|gain|eirp|erp)(?=(m?W|dB[midW]?)\b)/gi, '$1 ');

export function splitHeader(header: string): SplitHeader {
  const units: Unit[] = [];
  let unitProblem: string | undefined;
  const text = withUnitsWhole(tidy(header)).replace(
    /([a-z]{2})(Gain|Power|Loss|Freq|Distance|Limit|Dbm|Dbi|Mhz|Ghz|Mw)/g,
    '$1 $2',
  );

  const take = (match: string, spelling: string | undefined, offset: number, whole: string): string => {
    if (!spelling) return match;
    const unit = findUnit(spelling);
    const isLast = /^ ?([)\]:]|$)/.test(whole.slice(offset + spelling.length));
    const isBracketed = /[([] ?$/.test(whole.slice(0, offset));
    const isName = /^(ratio|factor|x)$/i.test(spelling) && !isBracketed;
    const isWord = ALSO_A_WORD.test(spelling) && !isLast;
    if (!unit || unit === UNITS.fraction || isName || isWord) return spelling;
    // In a header all in capitals, MW says nothing about the M.
    if (isMegaOrMilli(spelling) && /[a-z]/.test(text)) unitProblem = MEGA_OR_MILLI;
    if (!units.includes(unit)) units.push(unit);
    return ' ';
  };
  const rest = text.replace(COMPOUND, take).replace(WORD, take);

  const unknown =
    LOOKS_LIKE_UNIT.exec(rest)?.[1] ??
    PER_LENGTH.exec(text)?.[0] ??
    GARBLED.exec(text)?.[0] ??
    (units.length === 0 ? unreadUnit(rest) : undefined);
  if (unknown) unitProblem = `the unit "${unknown}" in its header is not one that we read.`;
  const name = rest
    .toLowerCase()
    .replace(/#/g, ' number ')
    .replace(/\./g, '')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .replace(/( |^)in$/, '');
  return { name, units, unitProblem };
}
