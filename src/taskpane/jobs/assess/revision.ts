/** Asks for a new revision's number, date and approval, so that the old ones do not stand under new figures. */
import { DETAILS, isApproval, lineNamed, type Particulars } from '../../../reading/particulars';
import { button, buttons, el, field, hint, textInput } from '../../dom';
import type { Revision } from './write-device';

/** One more than the last in the table: 2 after 1, "R03" after "R02", or B after A. */
function nextRevision({ revisions = [] }: Particulars): string {
  const last = revisions.length > 1 ? (revisions.at(-1)?.[0] ?? '') : '0';
  if (/^[A-Y]$/.test(last)) return String.fromCharCode(last.charCodeAt(0) + 1);
  return /\d$/.test(last)
    ? last.replace(/\d+$/, (digits) => String(Number(digits) + 1).padStart(digits.length, '0'))
    : '';
}

export interface RevisionAnswers {
  readonly issue: (revision: Revision) => unknown;
  /** Offered where the figures have changed under an approval. */
  readonly keep?: () => unknown;
  readonly cancel: () => unknown;
}

export function revisionView(
  particulars: Particulars,
  { issue, keep, cancel }: RevisionAnswers,
): HTMLElement {
  const { identity = [] } = particulars;
  const inputs = {
    reportNumber: textInput(lineNamed(identity, DETAILS.reportNumber)?.text),
    revision: Object.assign(textInput(nextRevision(particulars)), { required: true }),
    change: textInput(),
    date: Object.assign(textInput('', 'Such as 2027-03-31'), { required: true }),
    approvedBy: textInput('', 'Blank until it is approved'),
  };
  const submit = (): unknown =>
    Object.values(inputs).every((input) => input.reportValidity()) &&
    issue(
      Object.fromEntries(Object.entries(inputs).map(([key, input]) => [key, input.value.trim()])) as Record<
        keyof Revision,
        string
      >,
    );
  const approver = identity.findLast((line) => isApproval(line) && line.text)?.text;
  return el(
    'fieldset',
    { class: 'question' },
    el('legend', {}, keep ? 'Is this a new revision?' : 'New revision'),
    keep &&
      hint(
        `The figures have changed since the report was last made, and it says that ${approver} approved it.`,
      ),
    field(DETAILS.reportNumber, inputs.reportNumber),
    field('Revision', inputs.revision),
    field('What changed', inputs.change),
    field(DETAILS.date, inputs.date),
    field(DETAILS.approvedBy, inputs.approvedBy),
    buttons(
      button('Make the revision', submit, 'primary'),
      keep && button('Keep the date and approval', keep),
      button('Cancel', cancel, 'link'),
    ),
  );
}
