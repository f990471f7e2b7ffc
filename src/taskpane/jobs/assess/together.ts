/** Asks who transmits together, which no radio table says. */
import { RfError } from '../../../engine';
import { isBlank, listOf } from '../../../input/cell';
import { combinationsOf, MAX_TOGETHER_NAMES, suggestedTogether } from '../../../input/together';
import { SETTINGS } from '../../../reading/device/settings';
import { settingCells } from '../../../reading/device/stated';
import { REPORT_WORDS } from '../../../reading/own-report';
import { cellAt, isComputed } from '../../../sheet/sheet';
import { button, buttons, el, hint } from '../../dom';
import { orRefusal, type Subject } from './source';

export interface TogetherQuestion {
  /** The table's radios. */
  readonly names: readonly string[];
  /** Whether it matters that each radio keeps to one band at a time. */
  readonly hasSeveralBands: boolean;
  /** Rows that the last answer does not cover. */
  readonly leftOut: readonly string[];
  /** Why the last answer no longer fits the table, as when a radio that it names has been deleted. */
  readonly fault?: string;
}

function misfitOf({ radios, stated: { together } }: Subject): Pick<TogetherQuestion, 'leftOut' | 'fault'> {
  const combined = together && orRefusal(() => combinationsOf(radios, together));
  if (combined instanceof RfError) return { leftOut: [], fault: combined.message };
  // The rows that are in no combination are given one of their own, after those stated.
  const alone = together && combined?.combinations[together.length];
  return { leftOut: alone?.members.flatMap(({ bands }) => bands.map(({ name }) => name)) ?? [] };
}

/** Whether there can be no verdict until it is answered. */
export const blocksVerdict = (question?: Pick<TogetherQuestion, 'leftOut' | 'fault'>): boolean =>
  Boolean(question?.fault ?? question?.leftOut.length);

/** Undefined if there is nothing to ask, or no place for the answer. */
export function questionFor(subject: Subject): TogetherQuestion | undefined {
  const { source, radios, stated } = subject;
  const position = source.kind === 'device' && source.device && settingCells(source.device).get('together');
  const cell = position ? cellAt(source.sheet, position) : undefined;
  const misfit = misfitOf(subject);
  const isOpen = isBlank(cell?.value) && stated.maxRadios === undefined && radios.device.length > 1;
  if (!position || isComputed(cell) || (!isOpen && !blocksVerdict(misfit))) return undefined;
  const names = suggestedTogether(radios);
  if (isOpen && names.length > MAX_TOGETHER_NAMES) return undefined;
  return { names, hasSeveralBands: radios.device.length > names.length, ...misfit };
}

/** A radio that was added after the last answer would be judged alone, which understates the sum. */
export const isUnanswered = (subject: Subject): boolean => blocksVerdict(questionFor(subject));

function optionsFor({ names, hasSeveralBands }: TogetherQuestion): { together: string; label: string }[] {
  const every = { together: REPORT_WORDS.allBands, label: 'Every band of the table at once' };
  if (names.length === 1)
    return [every, { together: names.join(), label: `${names.join()} on one band at a time` }];
  return [
    {
      together: names.join('+'),
      label: `${names.join(' + ')} at once${hasSeveralBands ? ', each on one band at a time' : ''}`,
    },
    ...(hasSeveralBands ? [every] : []),
    { together: names.join('; '), label: 'Only one of them at a time' },
  ];
}

/** `answer` is given the text for the setting’s cell. */
export function togetherView(
  question: TogetherQuestion,
  answer: (together: string) => unknown,
  typeOther: () => void,
): HTMLElement {
  const options = optionsFor(question).map((option, index) => ({
    ...option,
    input: el('input', { type: 'radio', name: 'together', checked: index === 0 }),
  }));
  const confirm = (): void => {
    for (const { input, together } of options) if (input.checked) answer(together);
  };
  const { leftOut, fault } = question;
  return el(
    'fieldset',
    { class: 'question' },
    el('legend', {}, 'Who transmits together?'),
    ...options.map(({ input, label }) => el('label', { class: 'check' }, input, label)),
    buttons(button('Confirm', confirm, 'primary'), button('Other combinations…', typeOther, 'link')),
    hint(
      fault
        ? `${SETTINGS.together.label}: ${fault}`
        : leftOut.length > 0
          ? `No combination holds ${listOf(leftOut)}, so there is no verdict yet.`
          : 'Until you confirm, every band is taken to transmit at once.',
    ),
  );
}
