/** The questions about a sheet as the command puts them, and the answers that --read gives. */
import { Option } from 'commander';
import { InputError } from '../engine';
import type { Question } from '../functions/exposure/questions';
import { accountOf } from '../functions/exposure/reading';
import { quote } from '../input/cell';
import { cellOf, keyOf, nameOf } from '../input/grid/grid';
import { Unanswered } from '../input/grid/unanswered';
import type { RadioTable } from '../input/radio-table';
import { findAnswer } from '../input/vocabulary/answers';
import type { GivenAnswer } from '../jobs/radios';
import { cornerOf, parseArea, sizeOf } from '../sheet/address';
import type { Sheet } from '../sheet/sheet';
import { bullets, printJson, titled } from './terminal';

const ANSWER = /^(?:'?(.+?)'?!)?(\$?[a-z]{1,3}\$?\d{1,7})( comment)?\s*=\s*\[?(.+?)\]?$/i;
/** More would be a sheet to put right, and not one to answer for. */
const MAX_ANSWERS = 200;

function readAnswer(text: string, earlier: readonly GivenAnswer[] = []): GivenAnswer[] {
  const [, sheet, cell = '', comment, meaning = ''] = ANSWER.exec(text.trim().slice(0, 300)) ?? [];
  const area = parseArea(cell.toUpperCase());
  if (!area || sizeOf(area) > 1)
    throw new InputError(
      `--read: ${quote(text)} is not a cell and a meaning, such as "D1=extra gain" or "Sheet2!A4=unused".`,
    );
  if (!findAnswer(meaning))
    throw new InputError(
      `--read: ${quote(meaning)} is no meaning that we know. Give unused, extra gain, tolerance, chains, radios, per antenna, total, loss, duty, the name of a column such as gain, or a unit.`,
    );
  if (earlier.length >= MAX_ANSWERS)
    throw new InputError(`--read: it may be given at most ${MAX_ANSWERS} times.`);
  return [...earlier, { spot: { sheet, ...cornerOf(area), isComment: comment ? true : undefined }, meaning }];
}

export const readOption = (): Option =>
  new Option(
    '--read <answer>',
    'answer a question, as in "D1=extra gain" or "Sheet2!A4=unused"; give it once for each cell',
  ).argParser(readAnswer);

/** An answer with no sheet is for the first. */
export function answersOn(sheets: readonly Sheet[], answers: readonly GivenAnswer[] = []): GivenAnswer[] {
  const placed = answers.map(({ spot, meaning }) => {
    const sheet = sheets.find(
      ({ name }) => spot.sheet === undefined || name.toLowerCase() === spot.sheet.toLowerCase(),
    );
    if (!sheet)
      throw new InputError(`--read: there is no sheet ${quote(spot.sheet ?? '')} among those that are read.`);
    return { spot: { ...spot, sheet: sheet.name }, meaning };
  });
  const twice = placed.find(
    ({ spot }, index) => placed.findIndex((other) => keyOf(other.spot) === keyOf(spot)) < index,
  );
  if (twice) throw new InputError(`--read: ${nameOf(twice.spot)} is answered twice. Keep one answer.`);
  return placed;
}

export const questionsJson = (radios: RadioTable, questions: readonly Question[]): object => ({
  questions: questions.map(({ spot, text, blocks }) => ({
    sheet: spot.sheet,
    cell: cellOf(spot),
    text,
    blocks,
  })),
  reading: accountOf(radios, questions).map(({ spot, text, state, readAs, question }) => ({
    sheet: spot.sheet,
    cell: cellOf(spot),
    text,
    state,
    readAs,
    question: question?.text ?? null,
  })),
});

export function describeQuestions(questions: readonly Question[], radios: RadioTable): string {
  const example = questions.find(({ answers }) => answers.length > 0);
  const isElsewhere = example && example.spot.sheet !== radios.tables[0]!.sheet;
  const flag =
    example &&
    `${isElsewhere || radios.rows[0]!.name.includes('!') ? `${example.spot.sheet}!` : ''}${nameOf(example.spot)}=${example.answers[0]}`;
  return titled(
    questions.some(({ blocks }) => blocks)
      ? 'Questions, which must be answered before the device is cleared'
      : 'Questions',
    bullets([
      ...questions.map(({ text }) => text),
      ...(flag ? [`To answer without changing the file, add a flag such as --read "${flag}".`] : []),
    ]),
  );
}

/** Where something is missing and no sum can be given, --json still says where. */
export const askingInJson =
  <Flags extends { readonly json?: boolean }>(run: (file: string, flags: Flags) => Promise<void>) =>
  (file: string, flags: Flags): Promise<void> =>
    run(file, flags).catch((error: unknown) => {
      if (flags.json && error instanceof Unanswered)
        printJson({
          questions: [{ sheet: error.spot.sheet, cell: cellOf(error.spot), text: error.asks, blocks: true }],
        });
      throw error;
    });
