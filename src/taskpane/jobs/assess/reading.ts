/** The questions about a sheet, and what became of each of its columns and texts. */
import type { Question } from '../../../functions/exposure/questions';
import type { AccountLine } from '../../../functions/exposure/reading';
import { plural, shorten } from '../../../input/cell';
import { cellOf, nameOf, type Spot } from '../../../input/grid/grid';
import { Unanswered } from '../../../input/grid/unanswered';
import { NO_RADIO_TABLE } from '../../../input/radio-table';
import { answerFor, findAnswer } from '../../../input/vocabulary/answers';
import { ALL_ROLES, nameOfRole } from '../../../input/vocabulary/kinds';
import { button, buttons, type Child, details, el, hint, message, pagedList, select } from '../../dom';
import { explain } from '../../tasks';
import { answerAt, answeredOn, type Cells, textAt, whyNotWritten } from './answers';
import { inPane } from './words';
import { capitalised } from '../../../input/text';

const LONGEST_TEXT = 80;
/** The buttons say this. */
const HOW_TO_TYPE = / Put \[[^.]+\] at the end of that cell\.$/;

const MEANINGS = [
  ['unused', nameOfRole('ignored')] as const,
  ...[
    ...ALL_ROLES.filter((role) => role !== 'ignored' && findAnswer(answerFor(role))?.role === role).map(
      (role) => [answerFor(role), role === 'arrayGain' ? 'Extra gain' : nameOfRole(role)] as const,
    ),
    ['per antenna', 'Power, per antenna'] as const,
    ['total', 'Power, total'] as const,
  ].sort(([, a], [, b]) => a.localeCompare(b, 'en')),
];

const goToButton = (spot: Spot, { goTo }: Cells): HTMLElement =>
  button(`Go to ${cellOf(spot)}`, () => goTo(spot), 'link');

function questionView({ spot, text, answers, blocks }: Question, cells: Cells): Child[] {
  const reason = answers.length > 0 ? whyNotWritten(cells.sheet, spot) : undefined;
  const offered = reason ? [] : answers;
  const words = text.replace(HOW_TO_TYPE, (how) =>
    !reason ? '' : spot.isComment ? how.replace('that cell', 'that comment') : how,
  );
  return [
    el(
      'div',
      { class: 'spread' },
      el('strong', {}, blocks ? 'Needs an answer' : 'The result stands'),
      goToButton(spot, cells),
    ),
    el('span', { class: 'line' }, words),
    reason && hint(reason),
    offered.length > 0 &&
      el(
        'div',
        { class: 'buttons', role: 'group', 'aria-label': `Answers for ${cellOf(spot)}` },
        ...offered.map((meaning) => button(meaning, () => cells.answer(spot, meaning))),
      ),
  ];
}

export const questionsView = (questions: readonly Question[], cells: Cells): Child[] =>
  questions.length === 0
    ? []
    : [
        el('h2', {}, `${plural(questions.length, 'question')} about the sheet`),
        pagedList(questions, (question) => questionView(question, cells), 'asked'),
      ];

function cellButton(spot: Spot, text: string, { goTo }: Cells): HTMLElement {
  const words = shorten(text.replace(/\s+/g, ' '), LONGEST_TEXT) || '(no header)';
  return button(el('span', {}, el('strong', {}, nameOf(spot)), ` ${words}`), () => goTo(spot), 'link');
}

function takeBackButton(spot: Spot, { answer }: Cells): HTMLElement {
  const element = button('Take back', () => answer(spot), 'link');
  element.ariaLabel = `Take back the answer in ${cellOf(spot)}`;
  return element;
}

function meaningSelect({ spot, readAs }: AccountLine, cells: Cells): HTMLElement {
  const given = answerAt(cells.sheet, spot);
  const own = given ? 'Take back the answer' : capitalised(readAs) || 'Choose its meaning';
  const element = select([['', own], ...MEANINGS], given, `Meaning of ${cellOf(spot)}`);
  element.id = `rf-meaning-${cellOf(spot)}`;
  element.addEventListener('change', () => void cells.answer(spot, element.value || undefined));
  return element;
}

function lineView(line: AccountLine, cells: Cells): Child[] {
  const { spot, text, state, readAs, isColumn } = line;
  const isWritable = !whyNotWritten(cells.sheet, spot);
  return [
    el(
      'div',
      { class: 'spread' },
      cellButton(spot, text, cells),
      el('span', { class: `badge is-${state}` }, state),
    ),
    isColumn && isWritable
      ? meaningSelect(line, cells)
      : el(
          'div',
          { class: 'spread' },
          hint(capitalised(readAs)),
          isWritable && answerAt(cells.sheet, spot) !== undefined && takeBackButton(spot, cells),
        ),
  ];
}

export const readingView = (lines: readonly AccountLine[], cells: Cells): HTMLElement =>
  details(
    `How the sheet was read (${lines.length})`,
    false,
    hint('A meaning that you choose is written in its cell, in square brackets.'),
    pagedList(lines, (line) => lineView(line, cells), 'reading'),
  );

/** Why there is no verdict. An answer may be the cause, so each can be taken back. */
export function faultView(error: unknown, cells: Cells): Child[] {
  const isPlaced = error instanceof Unanswered && !error.asks.startsWith(NO_RADIO_TABLE);
  const answered = answeredOn(cells.sheet);
  return [
    message('warning', inPane(explain(error)), isPlaced && buttons(goToButton(error.spot, cells))),
    answered.length > 0 && el('h2', {}, 'Answers on this sheet'),
    answered.length > 0 &&
      pagedList(
        answered,
        (spot) =>
          el(
            'div',
            { class: 'spread' },
            cellButton(spot, textAt(cells.sheet, spot), cells),
            takeBackButton(spot, cells),
          ),
        'reading',
      ),
  ];
}
