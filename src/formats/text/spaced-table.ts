/**
 * Text that is set out with spaces, to rows of cells: lined up, as a program prints it, or ragged, as it is pasted
 * from a PDF. A figure under the wrong header would be a silent wrong answer, so a row that does not fit is an error.
 */
import { InputError } from '../../engine';
import { plural, shorten } from '../../input/cell';
import { readHeader } from '../../input/header';
import { isFigure, isHeaderRow, isUnitLabel } from '../../input/header-row';
import type { Field } from './fields';
import { entriesOf, isEntry, joining, phrasesOf, type Piece, raggedHeadersOf, wordsOf } from './spaced-line';

const MAX_SPACED_CHARACTERS = 10_000_000;
/** A longer line is not split. */
const MAX_SPACED_LINE = 1000;
const MAX_HEADER_LINES = 4;
const RULE = /^[\s\-=_─+]{5,}$/;
/** Words whose number is part of a name, as in "LTE Band 12". */
const IS_NUMBERED =
  /(?:^|\s)(?:band|ch\.?|channel|ant\.?|antenna|chain|class|cat|mcs|mode|port|gsm|pcs|dcs|lte|wi-?fi|bluetooth|bt)$/i;

const textsOf = (pieces: readonly Piece[]): string[] => pieces.map(({ text }) => text);
const overlapOf = (a: Piece, b: Piece): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);
const holdsNames = ({ text }: Piece): boolean =>
  !/[)\]]$/.test(text) &&
  ['band', 'mode', 'transmitter', 'verdict', 'ignored'].includes(readHeader(text).role);

interface Column extends Piece {
  readonly isOfNames: boolean;
}

/** Lined-up header lines as one. A phrase serves every column that it stands over. */
function stacked(lines: readonly Piece[][]): Piece[] {
  const columns = [...lines.reduce((most, line) => (line.length >= most.length ? line : most))];
  for (const phrase of lines.flat())
    if (!columns.some((column) => overlapOf(column, phrase) > 0)) columns.push(phrase);
  return columns
    .sort((a, b) => a.start - b.start)
    .map((column) => {
      const over = lines.flat().filter((phrase) => overlapOf(column, phrase) > 0);
      const own = over.filter(
        (phrase) => columns.filter((other) => overlapOf(other, phrase) > 0).length === 1,
      );
      return { ...own.reduce(joining, column), text: textsOf(over).join(' ') };
    });
}

/** A ragged line of units goes, in order, to the headers of figures. */
function withUnits(headers: Piece[], units: readonly Piece[]): Piece[] {
  const measured = headers.filter((header) => !holdsNames(header));
  // Where the counts differ, no header can be trusted to have its unit, and "(?unit)" has it refused.
  const trusted = measured.length === units.length ? units : [];
  return headers.map((header) => {
    if (!measured.includes(header)) return header;
    const unit = trusted[measured.indexOf(header)]?.text ?? '(?unit)';
    return { ...header, text: `${header.text} ${unit}` };
  });
}

/** The columns that the last few lines head, and how many lines that takes. */
function headerOf(above: readonly Piece[][]): { columns: Piece[]; lines: number } | undefined {
  const phrases = above.map(phrasesOf);
  // A title stands alone at the left, and a line with a number has a value of its own.
  const isNoHeader = (line: readonly Piece[]): boolean =>
    (line.length < 2 && (line[0]?.start ?? 0) < 8) || line.some(({ text }) => /^[+-]?[\d.,]+$/.test(text));
  if (isNoHeader(phrases.at(-1) ?? []) && (phrases.at(-1)?.length ?? 0) !== 1) return undefined;
  const lines = phrases.length - 1 - phrases.findLastIndex(isNoHeader);
  const aligned = lines > 0 ? stacked(phrases.slice(-lines)) : [];
  if (isHeaderRow(textsOf(aligned))) return { columns: aligned, lines };

  const last = above.at(-1) ?? [];
  const before = above.at(-2);
  const endsInUnits = before && last.every(({ text }) => isUnitLabel(text));
  const ragged = endsInUnits ? withUnits(raggedHeadersOf(before), last) : raggedHeadersOf(last);
  if (isHeaderRow(textsOf(ragged))) return { columns: ragged, lines: endsInUnits ? 2 : 1 };
  return aligned.length > 1 ? { columns: aligned, lines } : undefined;
}

/** Each entry under the header that it stands under, unless two figures would share one. */
function byPosition(entries: readonly Piece[], columns: readonly Column[]): string[] | undefined {
  const fields = columns.map((column) => ({ column, text: '' }));
  for (const entry of entries) {
    const field = fields.reduce((best, next) =>
      overlapOf(next.column, entry) > overlapOf(best.column, entry) ? next : best,
    );
    const { column, text } = field;
    const isMisplaced = column.isOfNames
      ? text !== '' && isEntry(entry.text) && !IS_NUMBERED.test(text)
      : text !== '' || overlapOf(column, entry) < 0;
    if (isMisplaced) return undefined;
    field.text = `${text} ${entry.text}`.trim();
  }
  return fields.map(({ text }) => text);
}

/** The figures in order from the right, and the words before them shared among the columns of names. */
function byCount(entries: readonly Piece[], columns: readonly Column[]): string[] | undefined {
  const texts = textsOf(entries);
  const firstOfFigures = columns.findIndex(({ isOfNames }) => !isOfNames);
  while (texts.length > columns.length && firstOfFigures !== 0) {
    const [name = '', next = ''] = texts;
    const isPartOfName = !isFigure(next) || IS_NUMBERED.test(name) || /ghz$/i.test(next);
    if (!isPartOfName) break;
    texts.splice(0, 2, `${name} ${next}`);
  }
  const missing = columns.length - texts.length;
  const words = texts[0]?.split(' ') ?? [];
  if (
    missing > 0 &&
    missing < words.length &&
    columns.slice(0, missing + 1).every(({ isOfNames }) => isOfNames)
  )
    texts.splice(0, 1, words.slice(0, -missing).join(' '), ...words.slice(-missing));
  // Names that are merged down a table are blank below its first row.
  else if (missing > 0 && isEntry(texts[0] ?? '') && firstOfFigures === missing)
    texts.unshift(...Array<string>(missing).fill(''));
  return texts.length === columns.length ? texts : undefined;
}

function fitted(words: readonly Piece[], entries: readonly Piece[], columns: readonly Column[]): Field[] {
  const phrases = phrasesOf(words);
  const isLinedUp = phrases.length > 1;
  // A cell may hold several figures, as "6 dBm / 3.98 mW" does, but not two with only a space between.
  const mayBeCells = isLinedUp && !phrases.some(({ text }) => /\d [+-]?\d/.test(text));
  const fields =
    (isLinedUp ? byPosition(entries, columns) : undefined) ??
    (mayBeCells ? byPosition(phrases, columns) : undefined) ??
    byCount(entries, columns);
  if (fields) return fields;
  const stored = textsOf(words).join(' ');
  const message = `the line "${shorten(stored, 40)}" does not fit the ${plural(columns.length, 'column')} above it. Put a dash in each empty cell, or tabs between the cells.`;
  return columns.map(() => ({ value: { error: '#VALUE!', message }, stored }));
}

/** Mostly figures, unlike a sentence or an equation that holds a few. */
function isData(words: readonly Piece[], entries: readonly Piece[]): boolean {
  const figures = entries.filter(({ text }) => isFigure(text)).length;
  const inWords = entries.filter(({ text }) => !isEntry(text));
  const isSentence = inWords.length > 2 && phrasesOf(words).length < figures && inWords.length >= figures;
  return figures >= 2 && !isSentence && !words.some(({ text }) => /^[=+*×]$|=|:$/.test(text));
}

/** A row whose name or footnote mark looks like arithmetic, as in "MCS=7" or "2 × 2". An equation ends in one figure. */
function fillsColumns(entries: readonly Piece[], columns: readonly Column[]): boolean {
  const last = entries.slice(entries.findLastIndex(({ text }) => /=|:$/.test(text)) + 1);
  const figures = last.filter(({ text }) => isFigure(text)).length;
  const wanted = Math.max(columns.filter(({ isOfNames }) => !isOfNames).length, 3);
  return figures >= wanted && figures > last.length / 2;
}

/** A line of no table. Wide gaps part its cells, but not its sentences; so does the colon of "Gain: 3 dBi". */
function looseFields(words: readonly Piece[]): string[] {
  const phrases = textsOf(phrasesOf(words));
  const whole = phrases.join(' ');
  if (phrases.some((text) => /[a-z]{3}\.$/.test(text) && text.length > 30)) return [whole];
  const [, label, value = ''] = (phrases.length === 1 && /^([^:]+:) (.+)$/.exec(whole)) || [];
  return label && isFigure(value) ? [label, value] : phrases;
}

export function checkSpacedLength(characters: number): void {
  if (characters > MAX_SPACED_CHARACTERS)
    throw new InputError(
      `it is too large: the most is ${MAX_SPACED_CHARACTERS} characters in lines with no delimiter. Save the table as .xlsx or .csv.`,
    );
}

/** A row for each line. A header of several lines is put on its last. */
export function* splitSpaced(lines: Iterable<string>): Generator<Field[]> {
  let columns: Column[] | undefined;
  /** The last few lines that were not data, with any blank ones after them, held back as they may be a header. */
  let held: Piece[][] = [];
  let blanks = 0;
  function* release(keep: number): Generator<Field[]> {
    yield* held.splice(0, held.length - keep).map(looseFields);
    for (; keep === 0 && blanks > 0; blanks--) yield [];
  }

  for (const line of lines) {
    const words = line.length > MAX_SPACED_LINE ? [{ text: line.trim(), start: 0, end: 0 }] : wordsOf(line);
    if (words.length === 0 || RULE.test(line)) {
      if (++blanks > 2) yield* release(0);
      continue;
    }
    const entries = entriesOf(words);
    const namesColumns =
      !isFigure(entries.at(-1)?.text) &&
      /[a-z] ?[([]/i.test(line) &&
      isHeaderRow(textsOf(raggedHeadersOf(words)));
    const isRow = isData(words, entries) || (columns && held.length <= 1 && fillsColumns(entries, columns));
    if (namesColumns || !isRow) {
      if (blanks > 0) yield* release(0);
      held.push(words);
      yield* release(Math.min(held.length, MAX_HEADER_LINES));
      continue;
    }
    const header = held.length > 0 ? headerOf(held) : undefined;
    // A heading within a table leaves its columns as they are, and more text than that ends it.
    columns =
      header?.columns.map((column) => ({ ...column, isOfNames: holdsNames(column) })) ??
      (held.length > 1 ? undefined : columns);
    if (header) {
      // Blank and ruled lines go above the header, which must touch its rows.
      blanks += header.lines - 1;
      held = held.slice(0, -header.lines);
    }
    yield* release(0);
    if (header) yield textsOf(header.columns);
    yield columns ? fitted(words, entries, columns) : looseFields(words);
  }
  yield* release(0);
}
