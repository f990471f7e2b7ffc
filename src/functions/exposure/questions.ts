/** Weighs what was not understood on a sheet at its worst, and puts it as questions where that would add exposure. */
import { assess, type Assessment, lowest, type Rules } from '../../engine';
import type { Doubt, Scales } from '../../input/account/account';
import { inTurn, nearer } from '../../input/account/weights';
import { listOf, shorten } from '../../input/cell';
import { nameOf, type Spot } from '../../input/grid/grid';
import { unlessRefused } from '../../input/grid/unanswered';
import type { RadioEntry, RadioTable } from '../../input/radio-table';
import { buildDevice } from '../../input/radio-table/build-device';
import { requireGains } from '../../input/radio-table/columns';
import { isOwnDistance } from '../../input/radio-table/read-site';
import { Remarks } from '../../input/radio-table/table-row';
import { showRatio } from './notes';

export const OPEN_QUESTION = 'OPEN QUESTION';

export interface Question {
  readonly spot: Spot;
  /** It names the cell, quotes it, and says how to answer. */
  readonly text: string;
  /** The same without its figures, which change with the table. */
  readonly asks: string;
  readonly blocks: boolean;
  /** The meanings to offer, the likeliest first. */
  readonly answers: readonly string[];
}

export interface Judged {
  readonly sum: number;
  readonly isCleared: boolean;
}

export interface Weighed {
  /** Those that block come first. */
  readonly questions: readonly Question[];
  readonly blocks: boolean;
  /** The rows with every question that may block at its worst, and how they would be judged. Absent if there is none. */
  readonly atWorst?: Judged & { readonly table: RadioTable };
}

/** Past this, questions are weighed only together. */
const MAX_WEIGHED_ALONE = 20;
/** A sum that rises by less than this share has not risen. */
const SAME_SUM = 0.005;
/** Past this, a question could mean anything. */
const MAX_SHOWN_RISE = 1e6;

const howToAnswer = ({ how, answers }: Doubt): string =>
  how ??
  `Put ${listOf(
    answers.map((answer) => `[${answer}]`),
    'or',
  )} at the end of that cell.`;

function consequence(worst: Judged, asRead: Judged): string {
  if (worst.sum > asRead.sum * (1 + SAME_SUM) && worst.sum < asRead.sum * MAX_SHOWN_RISE)
    return ` That would make the sum ${showRatio(worst.sum)}, not ${showRatio(asRead.sum)}.`;
  return asRead.isCleared && !worst.isCleared ? ' The device might then not be cleared.' : '';
}

export function weigh(
  table: RadioTable,
  at: Omit<Scales, 'sum'>,
  asRead: Judged,
  judge: (table: RadioTable) => Judged,
): Weighed {
  if (table.doubts.length === 0) return { questions: [], blocks: false };
  const scales = { ...at, sum: asRead.sum };
  const withWorst = (doubts: readonly Doubt[]): Judged & { table: RadioTable } => {
    const worst = inTurn(doubts.flatMap((doubt) => doubt.worst ?? []));
    const entries = table.entries.map((entry, order) => worst(entry, order, scales));
    if (entries.every((entry, order) => entry === table.entries[order])) return { ...asRead, table };
    const judged = unlessRefused(() => {
      const raised = { ...table, entries, device: buildDevice(entries, new Remarks()) };
      return { ...judge(raised), table: raised };
    });
    return judged ?? { sum: Infinity, isCleared: false, table };
  };
  const changes = (doubt: Doubt): boolean =>
    table.entries.some((entry, order) => doubt.worst?.(entry, order, scales) !== entry);
  const adds = ({ sum, isCleared }: Judged): boolean =>
    sum > asRead.sum * (1 + SAME_SUM) || (asRead.isCleared && !isCleared);

  const live = table.doubts.filter(changes);
  const together = withWorst(live.filter(({ neverBlocks }) => !neverBlocks));
  const blocks = asRead.isCleared && !together.isCleared;
  const weighed = live.map((doubt, index) => ({
    doubt,
    alone: doubt.worst && index < MAX_WEIGHED_ALONE ? withWorst([doubt]) : undefined,
  }));
  const adding = weighed.filter(({ alone }) => !alone || adds(alone));
  // Questions that add nothing one at a time may do so together.
  const isExplained =
    withWorst(adding.flatMap(({ doubt }) => (doubt.neverBlocks ? [] : doubt))).isCleared ===
    together.isCleared;
  const hasSheets = new Set(table.account.map(({ spot }) => spot.sheet)).size > 1;
  const questions = (isExplained ? adding : weighed).map(({ doubt, alone }): Question => {
    const { spot, text, asks, answers, worst, neverBlocks } = doubt;
    const lead = `${hasSheets && spot.sheet ? `${spot.sheet}!` : ''}${nameOf(spot)} "${shorten(text.replace(/\s+/g, ' '), 90)}": ${asks}`;
    return {
      spot,
      answers,
      asks: lead,
      text: `${lead}${alone ? consequence(alone, asRead) : ''} ${howToAnswer(doubt)}`,
      blocks: blocks && worst !== undefined && !neverBlocks,
    };
  });
  return {
    questions: questions.sort((a, b) => Number(b.blocks) - Number(a.blocks)),
    blocks,
    atWorst: adds(together) ? together : undefined,
  };
}

/** Past this, the Notes count the questions and TABLE_READING lists them. */
const MAX_IN_NOTES = 8;
/** A report prints what lies between these in the Notes. */
export const QUESTION_START = 'Question: ';
export const QUESTIONS_END = '(End of the open questions.)';

/** The questions as they lead the Notes. */
export function questionNotes({ questions }: Pick<Weighed, 'questions'>): string[] {
  const more = questions.length - MAX_IN_NOTES;
  return [
    ...questions.slice(0, MAX_IN_NOTES).map(({ text }) => QUESTION_START + text),
    ...(more > 0 ? [`There are ${more} more questions, which RF.TABLE_READING lists.`] : []),
  ];
}

export const notesCell = (weighed: Weighed, notes: readonly string[]): string =>
  [...questionNotes(weighed), ...(weighed.questions.length > 0 ? [QUESTIONS_END] : []), ...notes].join(' ');

/** Power density is judged at one distance, so there a row's own nearer one is a question. */
function atOneDistance(table: RadioTable): RadioTable {
  const first = table.entries.findIndex(({ distanceCm }) => distanceCm !== undefined);
  const column = table.rows[first]?.columns.distance?.find(isOwnDistance);
  if (!column) return table;
  const doubt: Doubt = {
    spot: column.spot,
    text: column.text,
    asks: 'do people come this near? Every row was judged at the one distance given.',
    answers: ['unused'],
    how: 'If so, give that distance, or judge each row at its own with RF.EXPOSURE_SUMMARY. If not, put [unused] after it.',
    worst: (entry, order, scales) =>
      nearer(table.entries[order]!.distanceCm ?? Infinity)(entry, order, scales),
  };
  const entries = table.entries.map((entry): RadioEntry => ({ ...entry, distanceCm: undefined }));
  return { ...table, entries, doubts: [...table.doubts, doubt] };
}

export interface WeighedAssessment extends Weighed {
  readonly assessment: Assessment;
  readonly result: Assessment['verdict'] | typeof OPEN_QUESTION;
}

/** A table by power density alone. */
export function assessTable(
  table: RadioTable,
  distanceCm: number,
  rules: Rules,
  maxRadios?: number,
): WeighedAssessment {
  requireGains(table);
  const judged = ({ ratio, verdict }: Assessment): Judged => ({ sum: ratio, isCleared: verdict === 'PASS' });
  const assessment = assess(table.device, distanceCm, rules, maxRadios);
  const weighed = weigh(
    atOneDistance(table),
    { rules, distanceCm },
    judged(assessment),
    ({ device, entries }) =>
      judged(
        assess(device, lowest(entries.map((entry) => entry.distanceCm ?? distanceCm)), rules, maxRadios),
      ),
  );
  return { ...weighed, assessment, result: weighed.blocks ? OPEN_QUESTION : assessment.verdict };
}
