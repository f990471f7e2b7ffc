/** Finds the figures in a text by their numbers and units, in whatever language the words around them are. */
import { remembering } from '../remember';
import { tidy } from '../text';
import { withEvenTolerances } from '../uneven-tolerance';
import { convert, findUnit, type Unit, UNITS } from '../unit';
import { isLabelOf } from '../vocabulary/labels';
import { NUMBER_WORDS, says, wordsBeyond, wordsIn } from '../vocabulary/words';

export interface Mention {
  readonly value: number;
  readonly unit?: Unit;
  /** It is written as a count: of chains, as "4TX" and "2x2" are, or of anything, as "×2" and "three" are. */
  readonly counts?: 'chains' | 'things';
  /** The words that name it. */
  readonly about: string;
  /** It is the whole of its cell. */
  readonly isAlone?: boolean;
  /** It follows "±". */
  readonly isIncrement?: boolean;
  /** It is the value given to a symbol, as in "N = 4". */
  readonly isAssigned?: boolean;
}

/** Past this, a text is a document, and is searched no further. */
export const MAX_TEXT = 5000;

const NUMBER = String.raw`\d+(?:[.,]\d+)?`;
const LIST = String.raw`(?:${NUMBER} ?(?:[-~/,&+x×]|to|and|or) ?)*`;

const MONTH = String.raw`\b(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|(?:sep|oct|nov|dec)(?:t|\w*ber)?)\b`;

/** Digits that measure nothing of ours. */
const NO_FIGURES = new RegExp(
  [
    // Dates, times, versions, clauses and standards.
    String.raw`\d{1,4}[-/.年]\d\d?[-/.月]\d{1,4}(?![\d.]| ?(?:db|m?w\b))|\d\d?:\d\d|802\.1[15][\w./]*|\d+(?:\.\d+){2,}`,
    String.raw`\d\d?(?:st|nd|rd|th)\b|\d\d?[ -]${MONTH}|${MONTH} \d\d?(?![\d.]| ?db)`,
    String.raw`\d+ ?(?:cfr(?: \d+\.\d+)?|pi\b|π)|§ ?[\d.]+|\(\d\)|^\W*\d\d?[.):](?!\d)|^\d\.\d+ (?=[a-z]{4})|[#*^第]\d+|\b(?:pag\w+|seite|sheet) \d+ (?:of|von|sur|de) \d+`,
    // Names, such as "S250412-03", "62311:2020" and "11n20".
    String.raw`(?:[a-wyz]\d+|\d{3,}|\d+(?=-0\d))(?:[-_:]\d+)+(?![\d.]| ?(?:db|m?w\b|[kmg]hz))|\b\d[a-su-wyz][a-z]+\d[\w-]*|\b11(?:[abgnp]|a[cdhx]|be)(?![a-z])\w*`,
    // An FCC ID, whose grantee code starts with a 2.
    String.raw`fcc[ -]?id:? 2[a-z][\w-]{4,}`,
    // Sizes, and figures in units that no exposure is worked out from.
    String.raw`(?:${NUMBER} ?(?:[cm]m)? ?[x×*] ?){1,2}${NUMBER} ?[cm]m\b`,
    String.raw`${LIST}${NUMBER}[ -]?(?:[kmg]?hz|[kmg]?b(?:it|ps|/s)|m?ah?\b|v(?:[ad]c|olts?)?\b|°|℃|deg|ppm|bit\/s|c?mm?\/s|ohm|ω|k?g\b|[kh]pa|[mun]?s\b|sec|min|h\b|hour|day|month|year|-?d?q?[pf]sk|-?qam|rb|(?:tx |time ?)?slot|ts\b|[兆千吉]赫|[кмг]гц)`,
    String.raw`${NUMBER} ?(?:db\w*|m?w) ?/ ?\d* ?[kmg]?hz`,
  ].join('|'),
  'gi',
);

/** In a header's brackets, these are as likely a symbol, an antenna or the least of a range. */
const NOT_ONLY_A_UNIT = /^([SGHA]|[Mm]in)$/;

/** Such as "°C", "V" or "Mbps". */
export const isOtherUnit = (spelling: string): boolean =>
  !NOT_ONLY_A_UNIT.test(spelling) && !`1 ${spelling}`.replace(NO_FIGURES, '').includes('1');

const UNIT = String.raw`%|[a-zа-я]+(?: ?/ ?(?:c?m ?\^?2?|kg)(?![a-z]))?|[毫千]?瓦|分贝|[厘毫]?米|倍`;
/** The letter before a number is taken too, since "SF7" and "R-210" are names. */
const FIGURE = new RegExp(String.raw`([a-z]{1,9}[-_]?)?([±×*+-]? ?)(${NUMBER})( ?-?(${UNIT}))?`, 'gi');
const CHAINS = /(^|[^\d.])(\d\d?) ?(?:tx(?![a-z])|t\d+r|t\b|[x×] ?\d\d?(?![\d.])|x ?mi[ms]o|[- ]?ss\b)/gi;
const CLAUSE_END = /[;。]|[.,] (?=\D)/;
const WORDS_AFTER = 4;

function unitOf(spelling = '', isAttached: boolean): Unit | undefined {
  // As words, these are seldom units.
  if (/^(in|num|ratio|factor|fraction|lin)$/i.test(spelling) || (isAttached && /^[M]$/.test(spelling)))
    return undefined;
  return /^dbc$/i.test(spelling) ? UNITS.dB : /^dbic$/i.test(spelling) ? UNITS.dBi : findUnit(spelling);
}

const someWords = (text: string, from: number, to?: number): string =>
  wordsIn(text).split(' ').slice(from, to).join(' ');

const NAMING = ['numbering', 'channel', 'mode', 'antenna', 'modulation'] as const;

function endsInNamingWord(text: string): boolean {
  const last = someWords(text, -1);
  return says(last, ...NAMING) && (!says(last, 'vague') || isLabelOf(someWords(text, -2), ...NAMING));
}

/** A bare number that is part of a name: "Table 3", "5G", or a clause such as 1.1310. */
function isName(digits: string, tail: string, before: string): boolean {
  if (/^0\d/.test(digits) || /^[a-z]{1,2}$/i.test(tail)) return true;
  const followsWord = /\p{L}/u.test(before) && !/[:=]\s*$/.test(before);
  return followsWord && (/\.\d{3}/.test(digits) || endsInNamingWord(before));
}

const isAssigned = (before: string, after: string): boolean =>
  /\p{L} ?= ?$/u.test(before) && !/(pi|π) ?= ?$/i.test(before) && /^[).]*$|^ [a-z]{4}/.test(after);

function figuresIn(clause: string): Mention[] {
  const mentions: Mention[] = [];
  let from = 0;
  let waiting: Mention[] = [];
  let wasName = false;
  for (const match of clause.matchAll(FIGURE)) {
    const [whole, letters = '', sign = '', digits = '', tail = '', spelling] = match;
    const unit = unitOf(spelling, !tail.startsWith(' '));
    const end = match.index + whole.length - (unit ? 0 : tail.length);
    const isTimes =
      /^x$/i.test(letters) || /[×*]/.test(sign) || unit === UNITS.numeric || /^fold/.test(spelling ?? '');
    const isInName = letters !== '' && !sign.endsWith(' ') && (!isTimes || /^[A-Z]{2,3}-$/.test(letters));
    if (isInName && (!unit || (/[-_]$/.test(letters) && !unit.symbol.startsWith('dB')))) continue;
    const before = clause.slice(from, match.index) + letters;
    const after = clause.slice(end);
    const isNegative = sign.startsWith('-') && !letters && !/\d$/.test(clause.slice(0, match.index));
    const value = Number(digits.replace(',', '.')) * (isNegative ? -1 : 1);
    const about = `${wordsIn(before)} ${someWords(after.replace(/\d.*/, ''), 0, WORDS_AFTER)}`.trim();
    // In "Channels 1, 6 and 11" the word serves them all.
    const isNamed: boolean =
      isName(digits, tail, before + sign) || (wasName && /^[ ,/&~-]*(and|to)? ?$/.test(before + sign));
    wasName = isNamed && !unit;
    // In "1 to 3 dB" the unit serves both.
    if (unit && !isTimes) mentions.push(...waiting.map((one) => ({ ...one, unit })));
    else if (waiting.length > 0)
      mentions.push(...waiting.filter(({ about: words }) => !says(words, 'numbering')));
    waiting = [];
    if (!unit && !isNamed && /^ ?([-~/]|to|or|and) ?\d/.test(after)) {
      waiting = [{ value, about }];
      continue;
    }
    from = end;
    if (isTimes && (!unit || unit === UNITS.numeric))
      mentions.push({ value, about: wordsBeyond(about, 'numbering').join(' '), counts: 'things' });
    else if (unit) mentions.push({ value, unit, about, isIncrement: sign.includes('±') });
    else if (isAssigned(before + sign, after))
      mentions.push({
        value,
        about: wordsBeyond(someWords(before, -2), 'numbering').join(' '),
        isAssigned: true,
      });
    else if (!isNamed)
      mentions.push({
        value,
        about: `${someWords(before, -2)} ${someWords(after.replace(/\d.*/, ''), 0, 2)}`.trim(),
      });
  }
  return mentions;
}

function countsInWords(clause: string): Mention[] {
  const words = wordsIn(clause);
  return NUMBER_WORDS.flatMap((number, index): Mention[] => {
    const match = number.exec(words);
    const about = match && someWords(words.slice(match.index + match[0].length), 0, WORDS_AFTER);
    return about === null ? [] : [{ value: index + 2, about, counts: 'things' }];
  });
}

/** A formula, whose bare numbers are its constants, but for those given to its symbols. */
const isFormula = (text: string): boolean =>
  /[=≤<]/.test(text) && /\bpi\b|π|\^|√|sqrt|log|\) ?[/+]|\/ ?\(|\d ?[≤<] ?1|dbd/i.test(text);

/** "Model: Widget 2" gives a name, as "Model: 2" and "Zorp: about 2" do not. */
const NAMED_NUMBER = /^(([^:]*): [^:]*\p{L} )[\d.]+$/u;
const NAMES = /\b(site|lab\w*|product|device|eut|name|applicant|customer|client|location|title)$/;

export const mentionsIn = remembering((raw): readonly Mention[] => {
  const mentions: Mention[] = [];
  const text = withEvenTolerances(tidy(raw.slice(0, MAX_TEXT)))
    .replace(/(\d) ?\((\w{1,3})\)/g, '$1 $2')
    .replace(NAMED_NUMBER, (whole, name: string, label: string) =>
      !(NAMES.test(wordsIn(label)) || says(wordsIn(label), 'numbering', 'other')) ||
      says(wordsIn(raw), 'power', 'gain', 'antenna', 'chain', 'count', 'more', 'together') ||
      /[x×] \d|factor|note/i.test(raw)
        ? whole
        : name,
    )
    .replace(NO_FIGURES, (match) =>
      /^[\d., -]+v/i.test(match) ? ' volt ' : /[°℃]/.test(match) ? ' temp ' : ' ',
    )
    .replace(CHAINS, (match, lead: string, count: string) => {
      mentions.push({ value: Number(count), about: wordsIn(match), counts: 'chains' });
      return `${lead} `;
    });
  for (const clause of text.split(CLAUSE_END)) {
    // Watts beside volts, or a percentage beside a temperature, are of the supply or the room.
    const company = / (volt|temp) /.exec(clause)?.[0].trimEnd() ?? '';
    for (const one of [...(/\d/.test(clause) ? figuresIn(clause) : []), ...countsInWords(clause)])
      if (one.unit ?? ((one.isAssigned || !isFormula(raw)) && (one.value > 1 || !/\p{L}/u.test(raw))))
        mentions.push({ ...one, about: one.about + company });
  }
  return mentions;
});

/** "Mode 17" or "MCS7", of which a long table has thousands. They hold no figure, and name no radio. */
export const isNumberedName = (text: string): boolean =>
  /^(mode|mcs|ch|channel|band|rate|case) ?\d+$/i.test(text);

/** The lengths among them that may be a distance from people. */
export const separationsCm = (mentions: readonly Mention[]): number[] =>
  mentions.flatMap(({ value, unit, about }) =>
    unit?.dimension === 'distance' && !says(about, 'other', 'safe') ? convert(value, unit, UNITS.cm) : [],
  );
