/** One line of a table that is set out with spaces, to the pieces that may be its cells. */
import { isUnused } from '../../input/cell';
import { readHeader } from '../../input/header';
import { isFigure, isUnitLabel } from '../../input/header-row';

/** Some text, and where it stands in its line, counted in the widths of a letter. */
export interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const WIDE_CHARACTER = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g;
const widthOf = (text: string): number => text.length + (text.match(WIDE_CHARACTER)?.length ?? 0);

export function wordsOf(line: string): Piece[] {
  let end = 0;
  return [...line.matchAll(/(\s*)(\S+)/gy)].map(([, gap = '', text = '']) => {
    const start = end + widthOf(gap.replaceAll('\t', '    '));
    end = start + widthOf(text);
    return { text, start, end };
  });
}

export const joining = (a: Piece, b: Piece): Piece => ({
  text: `${a.text} ${b.text}`,
  start: Math.min(a.start, b.start),
  end: Math.max(a.end, b.end),
});

/** Joins each piece to the one before, where one space parts them and `belongs` says so. */
function grouped(
  pieces: readonly Piece[],
  belongs: (before: string, text: string, after: string) => boolean,
): Piece[] {
  const groups: Piece[] = [];
  pieces.forEach((piece, index) => {
    const last = groups.at(-1);
    if (last && piece.start - last.end < 2 && belongs(last.text, piece.text, pieces[index + 1]?.text ?? ''))
      groups[groups.length - 1] = joining(last, piece);
    else groups.push(piece);
  });
  return groups;
}

/** What wide gaps set apart. */
export const phrasesOf = (words: readonly Piece[]): Piece[] => grouped(words, () => true);

/** A figure, or the dash or "N/A" that stands for none. */
export const isEntry = (text: string): boolean => (isFigure(text) && text !== '802.11') || isUnused(text);

const IS_JOINT = /^(?:±|\+\/-|~|to|[-–—])$/;

/** A dash between figures is a range only if they could be the ends of one band. */
function couldBeBand(before: string, after: string): boolean {
  const [low, high] = [parseFloat(before), parseFloat(after)];
  return low >= 100 && high > low && high < 1.5 * low;
}

/** A figure keeps its unit, its tolerance and the other end of its range; words in a row stay together. */
export const entriesOf = (words: readonly Piece[]): Piece[] =>
  grouped(words, (before, text, after) => {
    if (/^[<>≤≥]$|\d (?:±|\+\/-|~|to|[-–—])$/.test(before)) return true;
    if (!isEntry(before)) return !isEntry(text);
    if (isUnused(before)) return false;
    const isJoint =
      IS_JOINT.test(text) && (/^[-–—]$/.test(text) ? couldBeBand(before, after) : isFigure(after));
    const isTolerance = /^(?:±|\+\/-)\d/.test(text);
    return isJoint || isTolerance || (isUnitLabel(text) && /\d$/.test(before));
  });

/** Nouns that head a column of names, and so never start the header of a figure. */
const NAMES_A_ROW =
  /^(?:(?:test |operating |tx )?modes?|bands?|ch\.?|channels?|modulation|technology|protocol|no\.?|item)$/i;
const TWO_WORD_NAME =
  /(?:power density|mpe (?:limit|ratio|result)|frequency (?:range|band)|duty (?:cycle|factor))$/i;

/** A header line whose columns are parted by single spaces, like the words within them. */
export function raggedHeadersOf(words: readonly Piece[]): Piece[] {
  const hasUnits = words.some(({ text }) => /[)\]]$/.test(text));
  return grouped(words, (before, text) => {
    if (/^[([]/.test(text) || /[([][^)\]]*$/.test(before)) return true;
    if (/[)\]]$/.test(before)) return /^(?:at|@)$/.test(text);
    if (NAMES_A_ROW.test(before)) return /^(?:width|spacing|no\.?|number)$/i.test(text);
    const goesOn = (/^[A-Z]/.test(before) && /^[a-z]/.test(text)) || TWO_WORD_NAME.test(`${before} ${text}`);
    return hasUnits || goesOn || /output$/i.test(before) || readHeader(before).role === 'ignored';
  });
}
