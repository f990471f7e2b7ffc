/** Text and tables that fit the terminal. */
import { env, stdout } from 'node:process';

/** Output to a file or a pipe is laid out for the usual terminal. */
const USUAL_WIDTH = 80;
const INDENT = '  ';
const GAP = '  ';
/** Words up to this long are never broken. */
const LONGEST_WHOLE_WORD = 14;

export const terminalWidth = (): number => Math.max(40, stdout.columns || Number(env.COLUMNS) || USUAL_WIDTH);

/** Breaks text between words. A word longer than a line, such as a path, stays whole. */
const linesOf = (text: string, width: number): string[] =>
  text
    .match(new RegExp(`\\S.{0,${Math.max(width - 1, 0)}}(?=\\s|$)|\\S+`, 'g'))
    ?.map((line) => line.trimEnd()) ?? [];

export const wrap = (text: string, indent = '', width = terminalWidth()): string =>
  linesOf(text, width - indent.length)
    .map((line) => indent + line)
    .join('\n');

/** A formula is broken after an operator, not within a number or a name. */
const piecesOf = (width: number): RegExp =>
  new RegExp(`.{1,${width}}$|.{0,${width - 1}}[,(*/+]|.{1,${width}}`, 'gu');

const cellLines = (text: string, width: number): string[] =>
  text.length <= width ? [text] : linesOf(text, width).flatMap((line) => line.match(piecesOf(width)) ?? []);

const longest = (texts: readonly string[]): number =>
  texts.reduce((most, { length }) => Math.max(most, length), 1);

interface Column {
  width: number;
  /** Its longest word. */
  readonly least: number;
  /** How many of its cells have each length. */
  readonly lengths: ReadonlyMap<number, number>;
}

function columnOf(title: string, cells: readonly string[], room: number): Column {
  const lengths = new Map<number, number>();
  for (const { length } of cells) lengths.set(length, (lengths.get(length) ?? 0) + 1);
  const texts = [title, ...new Set(cells)];
  const least = Math.min(longest(texts.flatMap((text) => text.split(' '))), LONGEST_WHOLE_WORD);
  return { width: Math.min(longest(texts), room), least, lengths };
}

/** The cells that would wrap in one character less. A wide column minds that less than a narrow one. */
const costOfNarrowing = ({ width, lengths }: Column): number =>
  [...lengths].reduce((cells, [length, count]) => cells + (length >= width ? count : 0), 0.01) / width ** 2;

/** Narrows the columns until they fit, each time where it costs least. */
function fitted(
  header: readonly string[],
  body: readonly (readonly string[])[],
  room: number,
): number[] | undefined {
  const columns = (body[0] ?? header).map((_, index) =>
    columnOf(
      header[index] ?? '',
      body.map((row) => row[index] ?? ''),
      room,
    ),
  );
  for (let excess = columns.reduce((total, { width }) => total + width, 0) - room; excess > 0; excess--) {
    const [cheapest] = columns
      .filter(({ width, least }) => width > least)
      .sort((a, b) => costOfNarrowing(a) - costOfNarrowing(b));
    if (!cheapest) return undefined;
    cheapest.width--;
  }
  return columns.map(({ width }) => width);
}

/** For a table with too many columns: each row becomes a paragraph. */
const paragraphs = (header: readonly string[], body: readonly (readonly string[])[], width: number): string =>
  body
    .map((row) =>
      row
        .flatMap((cell, index) =>
          cell ? `${index > 0 && header[index] ? `${header[index]}: ` : ''}${cell}` : [],
        )
        .join('; '),
    )
    .map((text) => INDENT + wrap(text, INDENT + INDENT, width).trimStart())
    .join('\n');

/** Columns that hold only numbers line up on the right. Cells wrap where the terminal is too narrow. */
export function table(
  rows: readonly (readonly string[])[],
  hasHeader = true,
  width = terminalWidth(),
): string {
  const flat = rows.map((row) => row.map((cell) => cell.replace(/\s+/g, ' ')));
  const [header = [], body] = hasHeader ? [flat[0], flat.slice(1)] : [[], flat];
  const widths = fitted(header, body, width - INDENT.length - GAP.length * ((flat[0]?.length ?? 1) - 1));
  if (!widths) return paragraphs(header, body, width);
  const isNumeric = widths.map(
    (_, column) => hasHeader && body.every((row) => /^(-?[\d.]+(e[+-]\d+)?)?$/.test(row[column] ?? '')),
  );
  const drawn = (cells: readonly string[]): string[] => {
    const parts = widths.map((most, column) => ({
      lines: cellLines(cells[column] ?? '', most),
      pad: (text: string): string => (isNumeric[column] ? text.padStart(most) : text.padEnd(most)),
    }));
    return Array.from({ length: Math.max(...parts.map(({ lines }) => lines.length)) }, (_, line) =>
      (INDENT + parts.map(({ lines, pad }) => pad(lines[line] ?? '')).join(GAP)).trimEnd(),
    );
  };
  return [...(hasHeader ? [header, widths.map((most) => '-'.repeat(most))] : []), ...body]
    .flatMap(drawn)
    .join('\n');
}
