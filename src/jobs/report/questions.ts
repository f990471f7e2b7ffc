/** The questions that are open on a table, as its report carries them. */
import { highest, toDb } from '../../engine';
import { type WeighedClearance, weighTable } from '../../functions/exposure/answer';
import { WEIGHTS } from '../../input/account/weights';
import { listOf, shorten } from '../../input/cell';
import { nameOf } from '../../input/grid/grid';
import type { RadioTable } from '../../input/radio-table';
import { type Conditions, rulesOf } from '../../reading/conditions';
import type { RadioColumn } from './radio-columns';

/** The reader knows no such column, so it is itself a question, weighed afresh whenever a figure of the report changes. */
const CARRIED_HEADER = 'Open question (dB)';
/** A sum that is this near the limit is taken over it, so that rounding cannot clear it. */
const OVER_THE_LIMIT = 1.01;
const MAX_PRINTED = 12;

export const weighedUnder = (radios: RadioTable, conditions: Conditions): WeighedClearance[] =>
  rulesOf(conditions).map((rules) => weighTable(radios, { ...conditions, rules }));

/** What the questions on the lab's table could add, beyond those that are still open on the table as it is written out. None if nothing. */
export function carriedColumn(
  source: readonly WeighedClearance[],
  own: readonly WeighedClearance[],
): RadioColumn[] {
  const inDoubt = source.find(({ atWorst }) => atWorst);
  if (!inDoubt) return [];
  const levelsDb = source.map(({ atWorst, blocks }, index) => {
    const written = own[index]!;
    const worstSum = Math.max(atWorst?.sum ?? 0, blocks && !written.blocks ? OVER_THE_LIMIT : 0);
    return toDb(worstSum / (written.atWorst?.sum ?? written.clearance.worst.sum));
  });
  const db = Math.min(Math.ceil(100 * highest(levelsDb) - 1e-6) / 100, WEIGHTS.unknownDb);
  return db > 0.02 ? [{ header: CARRIED_HEADER, values: inDoubt.clearance.rows.map(() => db) }] : [];
}

/** The questions on the lab's sheet, which the formulas of a report with its own table cannot see. */
export interface CarriedQuestions {
  readonly text: string;
  /** Their worst is in a column of the report's table, and an answer there answers them. */
  readonly hasColumn: boolean;
}

export function carriedQuestions(
  source: readonly WeighedClearance[],
  hasColumn: boolean,
): CarriedQuestions | undefined {
  const asked = [...new Set(source.flatMap(({ questions }) => questions.map(({ asks }) => asks)))];
  const more = asked.length - MAX_PRINTED;
  const sentences = [
    'Open on the sheet that these figures were read from:',
    ...asked.slice(0, MAX_PRINTED),
    ...(more > 0 ? [`There are ${more} more.`] : []),
    ...(hasColumn
      ? [`The most that they could add is under "${CARRIED_HEADER}" in the table of radios.`]
      : []),
  ];
  return asked.length > 0 ? { text: `${sentences.join(' ')} `, hasColumn } : undefined;
}

/** What the engineer said that the lab's cells mean. */
export function answerLines({ account }: Pick<RadioTable, 'account'>): string[] {
  const answered = account
    .filter(({ isAnswered }) => isAnswered)
    .map(({ spot, text }) => `${nameOf(spot)} "${shorten(text, 120)}"`);
  return answered.length > 0
    ? [`Read as the engineer answered, in square brackets: ${listOf([...new Set(answered)], 'and', 200)}.`]
    : [];
}
