/** Answers to queries, kept on a sheet of the workbook with the figures that each was given for. */
import { str as crc32 } from 'crc-32';
import { KINDS } from '../../input/vocabulary/kinds';
import { type Figure, isBlock, kindOf } from '../../reading/figures/figure';
import { WORKING_TITLES } from '../../reading/own-working';
import { cellName, type Position } from '../../sheet/address';
import { bold, type Layout, simpleLayout } from '../../sheet/layout';
import { cellAt, freeName, type Sheet } from '../../sheet/sheet';
import type { Answer, Check } from './check';
import { showFigure } from './describe';
import { rulesInWords } from './explain';
import { fillsItsCell } from './figures';
import { follows } from './readings/fit';
import type { Prover } from './readings/prover';
import { lineageOf, type Term } from './readings/term';

const NAME = 'RF answers';
const HEADERS = ['Sheet', 'Cell', 'Header', 'Printed', 'Answer', 'Given for'];
const COLUMN_WIDTHS = [16, 8, 32, 16, 26, 90];
const ANSWER_COLUMN = HEADERS.indexOf('Answer');
const RIGHT = 'It is right as printed';
export const TAKEN_BACK = 'Taken back';
/** So many figures are written out. A checksum stands for the rest. */
const MAX_FIGURES = 20;

export const mayHoldAnswers = (sheetName: string): boolean => sheetName.startsWith(NAME);

export const answerInWords = (query: Check, answer: Answer): string =>
  answer === 'right' ? RIGHT : `It should be ${showFigure(query.expected, query)}`;

/** What is typed in the query's row, or that its reading rests on. A right result stands as its inputs, since making it live changes its digits. */
function givenFor({ figure, terms }: Check, { found, settled }: Prover): string {
  const follower = (one: Figure): Term | undefined => {
    const reading = settled.get(one);
    return reading && follows(reading.fit) ? reading.term : undefined;
  };
  const isTyped = (one: Figure): boolean =>
    one !== figure && !follower(one) && one.form !== 'blank' && kindOf(one.series) !== 'verdict';
  const lineage = [...terms, ...figure.group.figures.flatMap((one) => follower(one) ?? [])].flatMap((term) =>
    lineageOf(term),
  );
  const figures = [...figure.group.figures, ...lineage.map((leaf) => leaf.figure)].filter(isTyped);
  const texts = figures
    .sort((a, b) => a.order - b.order)
    .map((one) => {
      const { series, position } = one;
      const held = String(cellAt(found.sheet, position)?.value as string | number);
      const name = series.label || KINDS[kindOf(series) ?? 'length'].name;
      return fillsItsCell(one) ? `${name}: ${held}` : held;
    });
  const rules = [...terms, ...lineage.flatMap(({ step }) => step ?? [])].flatMap(rulesInWords);
  const all = [...new Set([...(isBlock(figure.group) ? [] : figure.group.words), ...texts, ...rules])];
  const rest = all.slice(MAX_FIGURES);
  const checksum = (crc32(rest.join()) >>> 0).toString(16);
  return [
    ...all.slice(0, MAX_FIGURES),
    ...(rest.length > 0 ? [`${rest.length} more (${checksum})`] : []),
  ].join('; ');
}

/** The line that keeps an answer. Its sheet and cell are for the reader, since rows may move. */
export const lineFor = (query: Check, answer: Answer, prover: Prover): string[] => [
  query.sheet,
  cellName(query.position),
  query.figure.series.label,
  showFigure(query.printed, query),
  answerInWords(query, answer),
  givenFor(query, prover),
];

export function answersSheet(line: readonly string[], sheetNames: readonly string[]): Layout {
  return simpleLayout(freeName(NAME, sheetNames), COLUMN_WIDTHS, [
    [bold(WORKING_TITLES.answers)],
    [
      {
        value:
          'An answer holds while the figures that it was given for stay as they are. Delete its row to be asked again.',
      },
    ],
    [],
    HEADERS.map(bold),
    line.map((value) => ({ value })),
  ]);
}

export interface KeptAnswer {
  readonly answer: Answer;
  /** Its cell on the sheet of answers. */
  readonly at: Position;
}

const keyOf = (line: readonly string[]): string =>
  JSON.stringify(line.slice(HEADERS.indexOf('Header')).map((text) => text.trim()));

export class KeptAnswers {
  private readonly rows = new Map<string, number>();

  private constructor(readonly sheet: Sheet) {
    sheet.rows.forEach((cells, row) =>
      this.rows.set(keyOf(HEADERS.map((_, column) => String((cells[column]?.value ?? '') as string))), row),
    );
  }

  static among(sheets: readonly Sheet[]): KeptAnswers | undefined {
    const sheet = sheets.find(
      ({ name, rows }) => mayHoldAnswers(name) && rows[0]?.[0]?.value === WORKING_TITLES.answers,
    );
    return sheet && new KeptAnswers(sheet);
  }

  to(query: Check, prover: Prover): KeptAnswer | undefined {
    return (['right', 'wrong'] as const).flatMap((answer) => {
      const row = this.rows.get(keyOf(lineFor(query, answer, prover)));
      return row === undefined ? [] : { answer, at: { row, column: ANSWER_COLUMN } };
    })[0];
  }
}
