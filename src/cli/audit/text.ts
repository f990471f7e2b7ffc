/** An audit in words. */
import { groupBy } from '../../engine';
import { listOf, plural, quote } from '../../input/cell';
import { type Audit, type Gap, placeOf } from '../../jobs/audit';
import type { Check } from '../../jobs/audit/check';
import { describeFault, effectOf, showCounts, showFigure, VERDICT_OPEN } from '../../jobs/audit/describe';
import { cellName } from '../../sheet/address';
import { bullets, describeReadings, describeUnused, titled } from '../terminal';
import { notesOn } from './file-report';

/** Cells with one reason are listed together. */
export function describeGaps(title: string, gaps: readonly Gap[]): string {
  const lines = groupBy(gaps, ({ sheet, reason }) => `${sheet}\n${reason}`).map(
    ([first, ...others]) =>
      `${listOf([placeOf(first), ...others.map(({ position }) => cellName(position))])}: ${first.reason}`,
  );
  return titled(title, bullets(lines));
}

/** Such as "2 queries and 1 unchecked result", or nothing. */
export const showOpen = (queries: number, unchecked: number): string =>
  [
    queries > 0 && `${queries} ${queries === 1 ? 'query' : 'queries'}`,
    unchecked > 0 && plural(unchecked, 'unchecked result'),
  ]
    .filter(Boolean)
    .join(' and ');

function describeCheck(check: Check): string {
  const { figure, status, printed, expected, cause, reason, formula } = check;
  const label =
    figure.series.label && figure.series.label !== printed ? ` (${quote(figure.series.label)})` : '';
  return [
    status === 'wrong'
      ? `${placeOf(check)}${label} is ${showFigure(printed, check)}, and should be ${showFigure(expected, check)}. It ${effectOf(check)}. ${reason}`
      : `${placeOf(check)}${label} is ${showFigure(printed, check)}. ${reason}`,
    cause && `Likely cause: ${cause}.`,
    formula !== undefined && `It is a formula: =${formula}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The answer, in words. */
function headline({ counts, findings, unchecked: gaps, isVerdictOpen, stale }: Audit): string {
  const { right, wrong, query, unchecked } = counts;
  const unsafe = findings.filter((finding) => finding.unsafe).length;
  const effect = `, and ${unsafe < wrong ? `${unsafe} of them ` : ''}${unsafe === 1 ? 'understates' : 'understate'} exposure`;
  const open = showOpen(query, unchecked);
  const all = right === 1 ? 'Its one result is right.' : `All ${right} results are right.`;
  return [
    stale.length > 0 && 'It holds figures that are out of date.',
    wrong > 0 && `${plural(wrong, 'result')} ${wrong === 1 ? 'is' : 'are'} wrong${unsafe > 0 ? effect : ''}.`,
    open && `${open} ${query + unchecked === 1 ? 'needs' : 'need'} a look.`,
    unchecked === 0 && gaps.length > 0 && `${plural(gaps.length, 'cell')} could not be read.`,
    isVerdictOpen ? VERDICT_OPEN : wrong + query + gaps.length === 0 && all,
  ]
    .filter(Boolean)
    .join(' ');
}

export const describe = (file: string, audit: Audit): string[] => [
  `${file}: ${headline(audit)}`,
  titled('Wrong', bullets(audit.findings.map(describeCheck))),
  titled('Queries', bullets(audit.queries.map(describeCheck))),
  titled(
    'Queries on formulas',
    bullets(audit.formulas.map((fault) => `${placeOf(fault)} (=${fault.formula}): ${describeFault(fault)}`)),
  ),
  describeGaps('Not checked', audit.unchecked),
  titled('Notes', bullets(notesOn(audit))),
  describeUnused(audit.unused),
  titled('Tables read', describeReadings(audit.readings)),
  `${file}: ${showCounts(audit.counts)}${audit.isVerdictOpen ? ` ${VERDICT_OPEN}` : ''}`,
];
