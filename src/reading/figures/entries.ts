/** Sorts the cells of one line into labels, each with its values and their units. */
import { lastOf } from '../../engine';
import type { Measure } from '../../input/vocabulary/measures';
import { reflectionAnswered } from '../../input/vocabulary/reflection';
import type { Label } from './collector';
import { isEnumerator, isWords, type Item, printedIn } from './items';
import { isUpperBound } from './mentions';
import { verdictIn } from './verdicts';

export interface Value {
  readonly item: Item;
  /** From another cell. */
  unit?: Measure;
  /** That cell stands before it, and so serves the values that follow too. */
  readonly isUnitAhead?: boolean;
}

/** One or more values after one label. */
export interface Entry {
  words: readonly Item[];
  readonly values: [Value, ...Value[]];
}

export const isFormula = (text: string): boolean => /^\S*[*^/]\S*$/.test(text) && !/[a-z]{7}/i.test(text);
export const isSymbol = ({ text }: Item): boolean => text.replace(/[\s:=]/g, '').length <= 4;

function isAnswer({ text, mentions }: Item, label: Item | undefined): boolean {
  if (!label || mentions.length > 0) return false;
  return (
    /^(yes|no|true|false)$/i.test(text) ||
    verdictIn(text) !== undefined ||
    reflectionAnswered(text, label.text) !== undefined
  );
}

const lacksUnit = ({ item, unit }: Value): boolean => !unit && !printedIn(item)[0]?.unit;

/** In "Result | 0.8 | < 3" the last is the limit. */
function isLimitOf({ values }: Entry, item: Item, before: Item | undefined): boolean {
  const isBound = printedIn(item).some(isUpperBound) || /^(<=?|≤)$/.test(before?.text ?? '');
  return isBound && values.length === 1 && !values[0].item.mentions[0]?.side;
}

export function entriesOf(
  line: readonly Item[],
  hasUnit: (words: readonly Item[]) => boolean,
): { entries: Entry[]; rest: Item[] } {
  const entries: Entry[] = [];
  let words: Item[] = [];
  let ahead: Measure | undefined;
  for (const [index, item] of line.entries()) {
    // The last entry goes on until words come between.
    const open = words.length === 0 ? entries.at(-1) : undefined;
    if (item.unit) {
      if (open?.values.some(lacksUnit) && !hasUnit(open.words))
        for (const value of open.values.filter(lacksUnit)) value.unit = item.unit;
      else ahead = item.unit;
    } else if (isWords(item) && !isAnswer(item, (open?.words ?? words).at(-1))) {
      if (/\p{L}|\d.*=$/u.test(item.text) && !/^\W*or\W*$/.test(item.text)) words.push(item);
    } else if (item.kind !== 'dash') {
      const [before, after] = [line[index - 1], line[index + 1]];
      // A bare number past a unit and a gap belongs to whatever stands further right.
      const isApart =
        before?.unit !== undefined && item.column > before.column + 1 && item.number && !after?.unit;
      const isLimit = open && isLimitOf(open, item, before);
      if (isLimit) words = [{ ...item, kind: 'words', text: 'Limit', mentions: [], number: undefined }];
      const joined = isLimit || isApart ? undefined : open;
      const previous = joined && lastOf(joined.values);
      const value = {
        item,
        unit: ahead ?? (previous?.isUnitAhead && !after?.unit ? previous.unit : undefined),
        isUnitAhead: ahead !== undefined || previous?.isUnitAhead,
      };
      if (joined) joined.values.push(value);
      else entries.push({ words, values: [value] });
      words = [];
      ahead = undefined;
    }
  }
  // The label may come last.
  const [first] = entries;
  if (entries.length === 1 && first?.words.every(isSymbol) && words.length > 0)
    first.words = [...first.words, ...words.splice(0)];
  return { entries, rest: words };
}

/** What follows the name in "Density = P*G/A (mW/cm²)" or "Power: H x I x J", but for a unit that ends it. */
const WORKING = /(?<=[a-z]{3}.*)(=.*?([*^/√]| x )|:.*?([*^√]| x )).*?(?=( \([\w/^]+\))?$)/i;

/** Of the words before a value, the nearest name it first, and symbols last. One with its working is a result. */
export function labelOf(words: readonly Item[], item: Item, id = 'line', unit?: Measure): Label {
  const names = words.filter(
    (word) => words.length === 1 || !(isFormula(word.text) || isEnumerator(word.text)),
  );
  const ordered = [...names.filter((word) => !isSymbol(word)).reverse(), ...names.filter(isSymbol)];
  const parts = ordered.map(({ text }) => text.replace(WORKING, ''));
  if (ordered.some(({ text }) => WORKING.test(text))) parts.push('calculated');
  const text = words
    .map((word) => word.text)
    .join(' ')
    .replace(/[\s:=]+$/, '');
  return { id, text, parts, unit, at: item, where: `row ${item.row + 1}` };
}
