/** Tells from their cells how rows are laid out: under headers, beside labels, or as limits copied from a standard. */
import { isNonEmpty } from '../../engine';
import { numbersColumns } from '../../input/grid/grid';
import { isPower } from '../../input/vocabulary/kinds';
import type { Collector } from './collector';
import { kindOf } from './figure';
import { type Header, headerParts, headerText } from './headers';
import { isFigure, isValue, isWords, type Item, type Line, printedIn } from './items';
import type { Proposal } from './proposal';

const LAW_OF_FREQUENCY = /^[\d.,( ]*(f ?[/^*]|f ?\d|[/*x×] ?\(?√?f)|^[\d.]+ ?[·*]? ?√? ?f\b/i;

const holdsLaw = (line: Line): boolean =>
  line.some((item) => isWords(item) && LAW_OF_FREQUENCY.test(item.text));

export const areAlike = (a: Line, b: Line): boolean =>
  a.length === b.length &&
  a.some(isFigure) &&
  a.every(({ kind, column }, index) => kind === b[index]?.kind && column === b[index].column);

/** A table copied from a standard has an averaging time, or formulas in f, for ranges of frequency. */
export function isCopiedLimits(headers: readonly Header[], body: readonly Line[]): boolean {
  const text = headers.map(headerText).join('|');
  if (!/freq|mhz/i.test(text) || /\bgain|dbi|dbm/i.test(text)) return false;
  return /averag\w* time|reference period/i.test(text) || body.some(holdsLaw);
}

/** The same on its side, with the ranges of frequency along its first row. */
export const isCopiedAcross = (lines: readonly Line[]): boolean =>
  isNonEmpty(lines) &&
  lines.length > 1 &&
  lines[0].slice(1).every(({ mentions }) => mentions[0]?.high) &&
  lines.some(holdsLaw);

/** The quantity that the words before a row's first figure name, as in "Distance (cm) | 20". */
export function lineLabelOf(
  line: readonly Item[],
  collector: Collector,
): (Proposal & { isMarked: boolean }) | undefined {
  // A form may number its lines.
  const isNumbered = Number.isInteger(line[0]?.number?.value) && line[1]?.kind === 'words';
  const at = line.findIndex((item, index) => isFigure(item) && !(isNumbered && index === 0));
  const figure = line[at];
  if (!figure) return undefined;
  const words = line
    .slice(0, at)
    .filter(isWords)
    .map(({ text }) => text)
    .reverse();
  if (!isNonEmpty(words)) return undefined;
  const unit = printedIn(figure)[0]?.unit ?? line[at + 1]?.unit ?? line[at - 1]?.unit;
  const proposal = collector.proposalFor(words, unit);
  const isMarked = proposal.hasUnit || /[:=]$/.test(words[0]);
  // "FCC" names a row of a table as often as it names a limit.
  const isNamed =
    proposal.isNamed && (isMarked || proposal.vague !== 'limit' || /limit|thresh/.test(proposal.name));
  return isNamed || line[at + 1]?.unit ? { ...proposal, isMarked } : undefined;
}

/** Whether a row's figures take their meaning from the headers above rather than from words beside them. */
export function standsUnder(
  headers: readonly Header[],
  [line = [], next = []]: readonly (readonly Item[])[],
  collector: Collector,
): boolean {
  const figures = line.filter(isValue);
  const over = figures.flatMap(({ column }) => headers.find((header) => header.column === column) ?? []);
  const proposals = over.map((header) => collector.proposalFor(headerParts(header)));
  const kinds = new Set(
    proposals.filter(({ isNamed, hasUnit }) => isNamed || hasUnit).map((proposal) => kindOf(proposal)),
  );
  if (lineLabelOf(line, collector)) return kinds.size > 1;
  return [...kinds].some(Boolean) || (over.length > 1 && !lineLabelOf(next, collector));
}

/** Two tables side by side repeat a header such as "Frequency". */
export function splitAtRepeat(headers: readonly Header[], collector: Collector): (readonly Header[])[] {
  const kinds = headers.map((header) => kindOf(collector.proposalFor(headerParts(header))));
  const hasPower = (from: number, to?: number): boolean =>
    kinds.slice(from, to).some((kind) => kind && isPower(kind));
  const texts = headers.map(({ cells }) => cells.at(-1)?.text);
  const repeatsFirst = ({ cells }: Header, index: number): boolean =>
    cells.some(isWords) && (!kinds[index] || kinds[index] === 'frequency') && texts[index] === texts[0];
  const start = headers.findIndex(
    (header, index) => repeatsFirst(header, index) && hasPower(0, index) && hasPower(index),
  );
  return start < 1 ? [headers] : [headers.slice(0, start), ...splitAtRepeat(headers.slice(start), collector)];
}

/** Column numbers each stand under a header, as the 1, 2, 3 of a grid's axis do not. */
export function isNumbering(line: Line, index: number, lines: readonly Line[]): boolean {
  if (Math.abs(printedIn(line[0])[0]?.value ?? 0) !== 1) return false;
  const above = lines.slice(Math.max(index - 2, 0), index).flat();
  return (
    numbersColumns(line.map(({ text, number }) => (number ? String(number.value) : text))) &&
    line.every(({ column }) => above.some((item) => item.column === column && !isValue(item)))
  );
}

/** A row of numbers with no header over it and no label beside it. */
export function isBare(line: Line, collector: Collector): boolean {
  const figures = line.filter(isFigure);
  return figures.length > 2 && figures.every(({ text }) => text === '') && !lineLabelOf(line, collector);
}
