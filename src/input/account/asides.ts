/** What stands around a radio table: titles, notes, comments, lines of labels and values, and tables of other things. */
import { type Band, isNonEmpty } from '../../engine';
import { technologiesIn } from '../band-name';
import { type CellValue, isError } from '../cell';
import { isFigureItem, isWordsItem, type Item, type Spot, textOf } from '../grid/grid';
import { unlessRefused } from '../grid/unanswered';
import { type Header, PER_BANDWIDTH, readHeader } from '../header';
import { isUnitLabel } from '../header-row';
import { frequencyInName, readBand } from '../read-band';
import { type Answer, splitAnswer } from '../vocabulary/answers';
import { says, wordsIn } from '../vocabulary/words';
import { isOtherUnit, type Mention, mentionsIn, separationsCm } from './mentions';

/** A text, or a label with its values. */
export interface Aside {
  /** Of its words, where an answer goes. */
  readonly spot: Spot;
  readonly text: string;
  /** Of the text or the label, as the vocabulary matches them. */
  readonly words: string;
  readonly answer: Answer;
  readonly mentions: readonly Mention[];
  readonly label?: Header;
  readonly values: readonly Item[];
  /** The frequencies that it names, and so is about. */
  readonly band?: Band;
  /** Why its company makes it harmless. */
  readonly company?: string;
}

/** A text, and no label with values, that neither an answer nor its company has settled. */
export const isOpenSentence = ({ label, answer, company }: Aside): boolean =>
  !label && !answer.role && !company;

const LONGEST_NAME = 80;
const FEWEST_CAPTIONS = 3;

/** The figures of a cell that stands under a header or beside a label. */
export function mentionsUnder({ name, unit, text }: Header, value: CellValue): Mention[] {
  const bracket = /[([/] ?([^()[\]]+?) ?[)\]]?$/.exec(splitAnswer(text).rest)?.[1];
  const isInOtherUnit = !unit && bracket && isOtherUnit(bracket);
  if (isError(value) || PER_BANDWIDTH.test(text) || isInOtherUnit) return [];
  const isFigure = isFigureItem({ row: 0, column: 0, value });
  const own = typeof value === 'number' ? [{ value, about: '' }] : mentionsIn(String(value));
  return own.map((one: Mention) => ({
    ...one,
    isAlone: isFigure,
    unit: one.counts ? undefined : (one.unit ?? unit),
    about: isFigure || one.about === '' ? `${name} ${one.about}`.trim() : one.about,
  }));
}

interface Entry {
  readonly words: Item[];
  readonly values: Item[];
  unit?: string;
}

/** Words begin an entry, and the figures and units after them belong to it. */
function entriesOf(line: readonly Item[]): Entry[] {
  const entries: Entry[] = [];
  for (const item of line) {
    const last = entries.at(-1);
    const isNew = !last || item.caption !== undefined || (isWordsItem(item) && last.values.length > 0);
    const entry: Entry = isNew ? { words: [], values: [] } : last;
    if (isNew) entries.push(entry);
    if (isUnitLabel(item.value)) entry.unit ??= item.value.replace(/[()[\]]/g, '');
    else (isWordsItem(item) ? entry.words : entry.values).push(item);
  }
  return entries;
}

const saysNothingOfOurs = ({ role, unit, name }: Header): boolean =>
  role === 'ignored' && !unit && !says(name, 'chain', 'antenna', 'count', 'more', 'each');

/** `isNamed` says that its row has words. Under captions, a row of figures alone is a line of labels and values. */
function asideOf({ words: cells, values, unit }: Entry, caption?: Item, band?: Band, isNamed = false): Aside {
  const answers = cells.map((cell) => splitAnswer(textOf(cell)));
  const typed = answers.map(({ rest }) => rest).join(': ');
  const withUnit = (text: string): Header => readHeader(unit ? `${text} (${unit})` : text);
  const own = withUnit(typed);
  const above = caption && withUnit(textOf(caption));
  // A figure is named by the words beside it, unless only the header above it says what it is.
  const isToldOnlyAbove = own.role === 'ignored' && above?.role !== 'ignored';
  const isCaptioned = above && values.length > 0 && (cells.length === 0 || isToldOnlyAbove);
  const label = isCaptioned ? above : own;
  const isOfOtherTable = isCaptioned && isNamed && !band && saysNothingOfOurs(label);
  const text = [
    isCaptioned ? textOf(caption) : cells.map(textOf).join(': '),
    ...values.map(textOf),
    unit ?? '',
  ];
  const { sheet, row, column, isComment } = (isCaptioned ? caption : cells[0]) ?? values[0]!;
  return {
    spot: { sheet, row, column, isComment },
    text: text.filter(Boolean).join(' '),
    words: wordsIn(typed.slice(0, 2000)),
    answer: isCaptioned ? splitAnswer(textOf(caption)) : Object.assign({}, ...answers),
    mentions: [
      ...mentionsIn(typed),
      ...values.flatMap(({ value }) =>
        mentionsUnder(
          above && !isCaptioned ? { ...label, name: `${label.name} ${above.name}` } : label,
          value,
        ),
      ),
    ],
    company:
      isOfOtherTable && values.every(({ value }) => typeof value === 'number')
        ? 'a table that names no band or frequency'
        : undefined,
    label: values.length > 0 ? label : undefined,
    values,
    band:
      band ??
      (typed.length <= 2 * LONGEST_NAME && label.role !== 'frequency' ? frequencyInName(typed) : undefined),
  };
}

/** As in "Frequency (MHz) | 2412", or "Frequency = 2412 MHz". */
export const frequencyStatedBy = ({ label, values: [first], words, text }: Aside): Band | undefined =>
  first && label?.role === 'frequency'
    ? unlessRefused(() => readBand(first.value, label.unit))
    : says(words, 'frequency') && text.length <= LONGEST_NAME
      ? frequencyInName(text)
      : undefined;

/** The lengths in the text that may be a distance from people. */
export const separationsStatedCm = (asides: readonly Aside[]): number[] =>
  asides.flatMap(({ mentions, company }) => (company ? [] : separationsCm(mentions)));

/** The frequencies that a row of another table is about. */
function bandOfRow(line: readonly Item[], captionOf: (item: Item) => Item | undefined): Band | undefined {
  for (const item of line) {
    const { role, unit } = readHeader(textOf(captionOf(item)));
    const text = `${textOf(item)}${role === 'frequency' && isFigureItem(item) && !/hz/i.test(textOf(item)) ? ` ${unit?.symbol ?? 'MHz'}` : ''}`;
    const band = captionOf(item) && text.length <= LONGEST_NAME ? frequencyInName(text) : undefined;
    if (band) return band;
  }
  return undefined;
}

function companyOf(captions: string, line: readonly Item[]): string | undefined {
  if (line.some((item) => technologiesIn(textOf(item)).length > 0)) return undefined;
  if (says(captions, 'equipment')) return 'a list of equipment';
  return /averag\w* time|reference period/.test(captions) ? 'a table of limits' : undefined;
}

export function asidesOf(loose: readonly (readonly Item[])[]): Aside[] {
  let captions: readonly Item[] = [];
  let lastRow = -1;
  let wordsAbove: Item[] = [];
  return loose.filter(isNonEmpty).flatMap((line) => {
    const [first] = line;
    if (first.isComment) return asideOf({ words: [first], values: [] });
    const isText = line.every((item) => !isFigureItem(item));
    const goesOn = first.row === lastRow + 1 && first.sheet === captions[0]?.sheet && line.length > 1;
    const fitsUnderCaptions = goesOn && line.length <= captions.length;
    const isCaptions = isText && line.length >= FEWEST_CAPTIONS && !first.caption && !fitsUnderCaptions;
    if (!goesOn || isCaptions) captions = isCaptions ? line : [];
    const isNext = first.row === lastRow + 1 && !first.caption;
    lastRow = first.row;
    const captionOf = (item: Item): Item | undefined =>
      item.caption ?? (isCaptions ? undefined : captions.find(({ column }) => column === item.column));
    const company = first.company ?? companyOf(wordsIn(captions.map(textOf).join(' ')), line);
    const band = bandOfRow(line, captionOf);
    // A form may number its lines.
    const isNumbered = Number.isInteger(first.value) && !first.caption && line[1] && isWordsItem(line[1]);
    const entries: Entry[] = isCaptions
      ? line.map((item) => ({ words: [item], values: [] }))
      : entriesOf(isNumbered ? line.slice(1) : line);
    // A figure with no label says the line above again, in another unit.
    const only = entries.length === 1 ? entries[0] : undefined;
    if (isNext && only?.words.length === 0 && line.some(({ value }) => typeof value === 'string'))
      entries[0] = { ...only, words: wordsAbove };
    wordsAbove = entries[0]?.words ?? [];
    return entries
      .filter(
        ({ words, values }) =>
          words.length + values.length > 0 && !(values.length > 0 && values.every(({ isTaken }) => isTaken)),
      )
      .flatMap((entry) =>
        // Under captions, each figure has a meaning of its own.
        entry.values[1] && captionOf(entry.values[1])
          ? entry.values.map((value) => ({ ...entry, values: [value] }))
          : entry,
      )
      .map((entry) =>
        asideOf(entry, entry.values[0] && captionOf(entry.values[0]), band, line.some(isWordsItem)),
      )
      .map((aside) => (company ? { ...aside, company } : aside));
  });
}
