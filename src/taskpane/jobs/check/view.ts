/** The lists that the Check tab shows. Each entry is a button that goes to its cell. */
import { plural } from '../../../input/cell';
import { cellName, type Position } from '../../../sheet/address';
import { type Audit, type Gap, placeOf } from '../../../jobs/audit';
import { answerInWords } from '../../../jobs/audit/answers';
import type { Answer, Check, Status } from '../../../jobs/audit/check';
import { effectOf, showCounts, showFigure, showValue, VERDICT_OPEN } from '../../../jobs/audit/describe';
import type { FormulaFault } from '../../../jobs/audit/formulas';
import type { LiveEdit } from '../../../jobs/audit/live/make-live';
import { button, buttons, type Child, details, el, hint, message, pagedList } from '../../dom';
import type { GoTo } from '../../go-to';
import { capitalised } from '../../../input/text';

const card = (position: Position, goTo: GoTo, title: Child, ...lines: Child[]): HTMLElement =>
  button(
    el(
      'span',
      {},
      el('span', { class: 'spread' }, el('strong', {}, cellName(position)), title),
      ...lines.map((line) => line && el('span', { class: 'line' }, line)),
    ),
    () => goTo(position),
    'row',
  );

/** Each status has a look of its own, which does not rest on colour alone. */
const looking = (status: Status, ...children: Child[]): HTMLElement =>
  el('div', { class: `status ${status}` }, ...children);

export function auditSummary(
  { counts, findings, unchecked, isVerdictOpen }: Audit,
  place: string,
): HTMLElement {
  const unsafe = findings.filter((finding) => finding.unsafe).length;
  const isEmpty = counts.right + counts.wrong + counts.query === 0;
  const sentences = isEmpty
    ? [
        `Nothing in ${place} could be checked. An audit needs inputs (power, gain, frequency) beside results (EIRP, limit, density, distance). For a radio table with no results, use Assess.`,
      ]
    : [
        `In ${place}, ${showCounts(counts)}`,
        unsafe > 0 &&
          `${plural(unsafe, 'wrong result')} ${unsafe === 1 ? 'understates' : 'understate'} exposure.`,
        isVerdictOpen && VERDICT_OPEN,
      ];
  const isClean = !isEmpty && !isVerdictOpen && counts.wrong + counts.query + unchecked.length === 0;
  return message(
    unsafe > 0 ? 'error' : isClean ? 'success' : 'warning',
    ...sentences.map((sentence) => sentence && el('div', {}, `${sentence} `)),
  );
}

/** An answer moves the counts, so it stays in sight and can be taken back. */
export const answersNote = (count: number, onForget: () => void): Child =>
  count > 0 &&
  el(
    'div',
    { class: 'spread' },
    hint(`The counts rest on ${plural(count, 'answer')} of yours, kept in the workbook.`),
    button('Ask again', onForget, 'link'),
  );

const aboutFormula = ({ formula }: Check): Child =>
  formula !== undefined && el('span', {}, 'It is a formula: ', el('code', {}, `=${formula}`));

export const findingsList = ({ findings }: Audit, goTo: GoTo): Child =>
  findings.length > 0 &&
  pagedList(findings, (finding) =>
    looking(
      'wrong',
      card(
        finding.position,
        goTo,
        el('span', { class: finding.unsafe ? 'badge unsafe' : 'badge' }, `wrong: ${effectOf(finding)}`),
        finding.figure.series.label,
        `Printed ${showFigure(finding.printed, finding)}; should be ${showFigure(finding.expected, finding)}`,
        finding.reason,
        aboutFormula(finding),
        finding.cause && `Likely cause: ${finding.cause}`,
      ),
    ),
  );

export const queriesList = (
  { queries }: Audit,
  goTo: GoTo,
  onAnswer: (query: Check, answer: Answer) => void,
): Child =>
  queries.length > 0 &&
  pagedList(queries, (query) =>
    looking(
      'query',
      card(
        query.position,
        goTo,
        el('span', { class: 'badge' }, 'query'),
        query.figure.series.label,
        `Printed ${showFigure(query.printed, query)}. ${query.reason}`,
        aboutFormula(query),
        query.cause && `Likely cause: ${query.cause}`,
      ),
      buttons(
        button(answerInWords(query, 'right'), () => onAnswer(query, 'right')),
        query.terms.length > 0 &&
          query.expected !== query.printed &&
          button(answerInWords(query, 'wrong'), () => onAnswer(query, 'wrong')),
      ),
    ),
  );

export function faultsList(
  faults: readonly FormulaFault[],
  goTo: GoTo,
  onMend: (faults: readonly FormulaFault[]) => unknown,
): Child {
  const mendable = faults.filter(({ mended }) => mended);
  const list = pagedList(faults, (fault) =>
    looking(
      'query',
      card(
        fault.position,
        goTo,
        el('span', { class: 'badge' }, 'query on its formula'),
        el('code', {}, `=${fault.formula}`),
        fault.message,
        fault.mended && el('span', {}, 'You may have meant ', el('code', {}, `=${fault.mended}`)),
      ),
      fault.mended && buttons(button(`Put that in ${cellName(fault.position)}`, () => onMend([fault]))),
    ),
  );
  return (
    faults.length > 0 &&
    el(
      'div',
      {},
      mendable.length > 1 && buttons(button(`Mend all ${mendable.length} formulas`, () => onMend(mendable))),
      list,
    )
  );
}

export const gapsList = (title: string, badge: string, gaps: readonly Gap[], goTo: GoTo): Child =>
  gaps.length > 0 &&
  details(
    `${title} (${gaps.length})`,
    gaps.some(({ isDoubtful }) => isDoubtful),
    pagedList(gaps, ({ position, reason }) =>
      looking('unchecked', card(position, goTo, el('span', { class: 'badge' }, badge), capitalised(reason))),
    ),
  );

export const unusedList = ({ unused }: Audit): Child =>
  unused.length > 0 &&
  details(
    `Tables not used (${unused.length})`,
    true,
    pagedList(unused, ({ table, reason }) => hint(`${table}: ${reason}.`), 'notes'),
  );

const editCard = (
  { position, before, after, formula, formulaBefore, corrects, cause }: LiveEdit,
  goTo: GoTo,
): HTMLElement =>
  card(
    position,
    goTo,
    corrects && el('span', { class: 'badge unsafe' }, 'correction'),
    showValue(before) === showValue(after)
      ? `Stays ${showValue(after)}`
      : `${showValue(before)} becomes ${showValue(after)}`,
    corrects && cause && `Likely cause: ${cause}`,
    formulaBefore !== undefined && el('span', {}, 'Was ', el('code', {}, `=${formulaBefore}`)),
    el('code', {}, `=${formula}`),
  );

export const editsList = (edits: readonly LiveEdit[], goTo: GoTo): Child =>
  pagedList(edits, (edit) => editCard(edit, goTo));

/** `corrections` are all that are on offer, the declined ones too. */
export const correctionsList = (
  corrections: readonly LiveEdit[],
  declined: ReadonlySet<string>,
  goTo: GoTo,
  onToggle: (place: string) => void,
): Child =>
  corrections.length > 0 &&
  pagedList(corrections, (edit) => {
    const box = el('input', {
      type: 'checkbox',
      id: `rf-correct-${placeOf(edit)}`,
      checked: !declined.has(placeOf(edit)),
    });
    box.addEventListener('change', () => onToggle(placeOf(edit)));
    return looking(
      'wrong',
      editCard(edit, goTo),
      el('label', { class: 'check' }, box, `Correct ${cellName(edit.position)}`),
    );
  });
