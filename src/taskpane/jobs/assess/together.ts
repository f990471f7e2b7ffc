/** Asks who transmits together, which no radio table says. */
import { RfError } from '../../../engine';
import { listOf } from '../../../input/cell';
import { combinationsOf, MAX_TOGETHER_NAMES, suggestedTogether } from '../../../input/together';
import { SETTING_LABELS } from '../../../jobs/radios/starter';
import { button, buttons, el, hint } from '../../dom';
import type { Subject } from './report';

export interface Question {
  /** The table's radios. */
  readonly names: readonly string[];
  /** Whether it matters that each radio keeps to one band at a time. */
  readonly hasSeveralBands: boolean;
  /** Rows that the last answer does not cover. */
  readonly leftOut: readonly string[];
  /** Why the last answer no longer fits the table, as when a radio that it names has been deleted. */
  readonly fault?: string;
}

function misfitOf({ radios, conditions: { together } }: Subject): Pick<Question, 'leftOut' | 'fault'> {
  try {
    // The rows that are in no combination are given one of their own, after those stated.
    const alone = together && combinationsOf(radios, together).combinations[together.length];
    return { leftOut: alone?.members.flatMap(({ bands }) => bands.map(({ name }) => name)) ?? [] };
  } catch (error) {
    if (error instanceof RfError) return { leftOut: [], fault: error.message };
    throw error;
  }
}

/** Whether there can be no verdict until it is answered. */
export const blocks = (question?: Pick<Question, 'leftOut' | 'fault'>): boolean =>
  Boolean(question?.fault ?? question?.leftOut.length);

/** Undefined if there is nothing to ask, or no place for the answer. */
export function questionFor(subject: Subject): Question | undefined {
  const { source, radios, conditions } = subject;
  const { together, maxRadios = Infinity } = conditions;
  const misfit = misfitOf(subject);
  const isOpen = !source.stated && !together && maxRadios === Infinity && radios.device.length > 1;
  const canAnswer = source.homes.together?.isTyped ?? !source.stated;
  if (!canAnswer || (!isOpen && !blocks(misfit))) return undefined;
  const names = suggestedTogether(radios);
  if (isOpen && names.length > MAX_TOGETHER_NAMES) return undefined;
  return { names, hasSeveralBands: radios.device.length > names.length, ...misfit };
}

/** A radio that was added after the last answer would be judged alone, which understates the sum. */
export const isUnanswered = (subject: Subject): boolean => blocks(questionFor(subject));

function optionsFor({ names, hasSeveralBands }: Question): { together: string; label: string }[] {
  const every = { together: '', label: 'Every band of the table at once' };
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

/** `answer` is given the text of the setting, which is empty for every band at once. */
export function questionView(
  question: Question,
  answer: (together: string) => unknown,
  typeOther: () => void,
): HTMLElement {
  const options = optionsFor(question);
  const inputs = options.map((_, index) =>
    el('input', { type: 'radio', name: 'together', checked: index === 0 }),
  );
  const { leftOut, fault } = question;
  return el(
    'fieldset',
    { class: 'question' },
    el('legend', {}, 'Who transmits together?'),
    ...options.map(({ label }, index) => el('label', { class: 'check' }, inputs[index], label)),
    buttons(
      button(
        'Confirm',
        () => answer(options[inputs.findIndex(({ checked }) => checked)]!.together),
        'primary',
      ),
      button('Other combinations…', typeOther, 'link'),
    ),
    hint(
      fault
        ? `${SETTING_LABELS.together}: ${fault}`
        : leftOut.length > 0
          ? `No combination holds ${listOf(leftOut)}, so there is no verdict yet.`
          : 'Until you confirm, every band is taken to transmit at once.',
    ),
  );
}
