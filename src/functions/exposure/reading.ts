/** The account of a sheet, as TABLE_READING spills it, the command lists it and the pane marks it. */
import { FCC, MOBILE_DISTANCE_CM } from '../../engine';
import type { Reading } from '../../input/account/account';
import { keyOf, nameOf } from '../../input/grid/grid';
import { orUnanswered, Unanswered } from '../../input/grid/unanswered';
import type { RadioTable } from '../../input/radio-table';
import type { Result } from '../declaration';
import { weighTable } from './answer';
import type { Question } from './questions';

export interface AccountLine extends Reading {
  readonly question?: Question;
}

/** Each column and each text of a sheet, in its order, with the question that is open on it. */
export function accountOf(
  { account, doubts }: Pick<RadioTable, 'account' | 'doubts'>,
  questions: readonly Question[],
): AccountLine[] {
  const lines = new Map<string, AccountLine>();
  for (const { spot, text } of doubts)
    lines.set(keyOf(spot), { spot, text, state: 'harmless', readAs: 'at its worst it adds no exposure' });
  for (const line of [...account].reverse()) lines.set(keyOf(line.spot), line);
  const asked = questions.map((question): AccountLine => {
    const line = lines.get(keyOf(question.spot))!;
    return { ...line, state: 'question', readAs: line.state === 'harmless' ? '' : line.readAs, question };
  });
  for (const { spot } of asked) lines.delete(keyOf(spot));
  const sheets = [...new Set(account.map(({ spot }) => spot.sheet))];
  return [...lines.values(), ...asked].sort(
    ({ spot: a }, { spot: b }) =>
      sheets.indexOf(a.sheet) - sheets.indexOf(b.sheet) || a.row - b.row || a.column - b.column,
  );
}

/** Each question once, whichever standards it is open under. Where it blocks any, it is given as it is there. */
export function questionsOf(each: readonly { readonly questions: readonly Question[] }[]): Question[] {
  const all = each.flatMap(({ questions }) => questions).sort((a, b) => Number(b.blocks) - Number(a.blocks));
  return all.filter(({ asks }, index) => all.findIndex((other) => other.asks === asks) === index);
}

export const TABLE_READING_HEADER = ['Cell', 'Text', 'State', 'Read as', 'Question'];

const USUAL = { rules: { standard: FCC, population: 'general' }, distanceCm: MOBILE_DISTANCE_CM } as const;

export function readingRows(table: RadioTable | Unanswered): Result[][] {
  const lines =
    table instanceof Unanswered
      ? table
      : orUnanswered(() => accountOf(table, weighTable(table, USUAL).questions));
  return [
    TABLE_READING_HEADER,
    ...(lines instanceof Unanswered
      ? [[nameOf(lines.spot), '', 'question', '', lines.asks]]
      : lines.map(({ spot, text, state, readAs, question }) => [
          nameOf(spot),
          text,
          state,
          readAs,
          question?.text ?? '',
        ])),
  ];
}
