/** The report's tables of radios and of antennas. */
import { highest } from '../../engine';
import type { RadioTable } from '../../input/radio-table';
import { REPORT_WORDS } from '../../reading/own-report';
import type { Particulars } from '../../reading/particulars';
import {
  type Addresses,
  type Block,
  heading,
  type Item,
  type Table,
  text,
} from '../../sheet/document/document';
import { lengthOf } from '../../sheet/document/text-length';
import { transposed } from './arrange';
import type { InputTable, InputTables, PageColumn } from './input-tables';
import { answerLines } from './questions';
import { noteOn } from './radio-notes';

const BOLD_WIDENING = 1.06;

/** The widest word of a column, or enough for its longer texts to take two lines. */
function widthFor({ header, values }: PageColumn): number {
  const words = header.split(' ').map((word) => BOLD_WIDENING * lengthOf(word));
  const texts = values.map((value) => (typeof value === 'string' ? value.length : 0));
  return 0.85 * highest([5, ...words, Math.min(highest(texts), 22)]) + 1;
}

const filledIn = (range: string): string => `SUMPRODUCT(--(${range}<>""))`;

interface Part {
  readonly title: Item;
  readonly blocks: readonly Block[];
  /** For a table that is typed in, they hold while it keeps its shape. `next` is the heading that follows it. */
  readonly tests: (at: Addresses, next: Item) => string[];
}

function partFor(
  words: string,
  note: string,
  { columns, isTyped }: InputTable,
  isPrinted: (row: number) => boolean = () => true,
): Part {
  const header = columns.map(({ top }) => top);
  const body = transposed(columns.map(({ cells }) => cells)).filter((_, row) => isPrinted(row));
  const rows: Table['rows'] = [header, ...body];
  const corner = header[0]!;
  const title = heading(1, words);
  return {
    title: title.item,
    blocks: [
      title,
      text(note, 'note'),
      { kind: 'table', isUnmerged: true, isRange: isTyped, widths: columns.map(widthFor), rows },
    ],
    tests: (at, next) => [
      `ROWS(${at.between(title.item, next)})=${rows.length + 4}`,
      `${filledIn(at.block(corner, 1, columns.length, rows.length))}=0`,
      `${filledIn(at.block(corner, rows.length, 1, 0, columns.length))}=0`,
    ],
  };
}

export interface RadiosSection {
  readonly blocks: readonly Block[];
  /** For tables that are typed in: true while no row has been added or removed, and no column typed beside them. */
  readonly keepsItsRows: (at: Addresses, next: Item) => string;
}

/** `source` is the table as it was first read, and `lines` are the rows that print. */
export function radiosSection(
  { radios, table, list, origin }: InputTables,
  source: RadioTable,
  { copyNotes = [] }: Particulars,
  lines: readonly number[],
): RadiosSection {
  const { length } = radios.entries;
  const note = [
    ...(lines.length < length
      ? [`${REPORT_WORDS.worstOnly}: ${lines.length} of the ${length} rows. The result rests on all of them.`]
      : []),
    noteOn(source, radios.tables[0]!.columns.filter(({ role }) => role === 'power').length, origin),
    ...answerLines(source),
    ...copyNotes,
  ];
  const printed = new Set(lines);
  const first = partFor(REPORT_WORDS.radios, note.join('\n'), table, (row) => printed.has(row));
  const second = list && partFor(REPORT_WORDS.antennas, 'Those that the product may be sold with.', list);
  return {
    blocks: [...first.blocks, ...(second?.blocks ?? [])],
    keepsItsRows: (at, next) =>
      `AND(${[...first.tests(at, second?.title ?? next), ...(second?.tests(at, next) ?? [])].join(',')})`,
  };
}
