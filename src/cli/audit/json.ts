/** What `audit --json` prints. Scripts depend on its keys. */
import { type Audit, type Gap, placeOf } from '../../jobs/audit';
import type { Check } from '../../jobs/audit/check';
import type { FormulaFault } from '../../jobs/audit/formulas';
import { cellName } from '../../sheet/address';
import { type FileReport, notesOn, totalCounts } from './file-report';

const checkedIn = (counts: Audit['counts'] | undefined): number =>
  counts ? counts.right + counts.wrong + counts.query : 0;

/** A query on a formula has every key that one on a figure has. */
const NO_FIGURE = { header: '', printed: null, expected: null, unit: null, unsafe: false, cause: null };

export function asJson(reports: readonly FileReport[]): object {
  const each = <T extends Pick<Gap, 'sheet' | 'position'>>(
    items: (audit: Audit) => readonly T[],
    details: (item: T) => object,
  ): object[] =>
    reports.flatMap(({ file, audit }) =>
      (audit ? items(audit) : []).map((item) => ({
        file,
        sheet: item.sheet,
        cell: cellName(item.position),
        ...details(item),
      })),
    );
  const finding = ({ figure, printed, expected, unit, unsafe, cause, reason, formula }: Check): object => ({
    header: figure.series.label,
    printed,
    expected,
    unit: unit?.symbol ?? null,
    unsafe,
    cause: cause ?? null,
    reason: reason ?? null,
    formula: formula === undefined ? null : `=${formula}`,
  });
  const slip = ({ message, formula, mended }: FormulaFault): object => ({
    reason: message,
    formula: `=${formula}`,
    mended: mended === undefined ? null : `=${mended}`,
  });
  const slipsBeyond = (checks: readonly Check[], { formulas }: Audit): FormulaFault[] => {
    const places = new Set(formulas.length > 0 ? checks.map(placeOf) : []);
    return formulas.filter((fault) => !places.has(placeOf(fault)));
  };
  const counts = totalCounts(reports);
  return {
    checked: checkedIn(counts),
    counts,
    findings: each(({ findings }) => findings, finding),
    queries: [
      ...each(({ queries }) => queries, finding),
      ...each(
        (audit) => slipsBeyond(audit.findings, audit),
        (fault) => ({ ...NO_FIGURE, ...slip(fault) }),
      ),
    ],
    formulas: each(({ formulas }) => formulas, slip),
    unchecked: each(
      ({ unchecked }) => unchecked,
      ({ reason }) => ({ reason }),
    ),
    unused: reports.flatMap(({ file, audit }) => audit?.unused.map((entry) => ({ file, ...entry })) ?? []),
    files: reports.map(({ file, audit, error }) => ({
      file,
      checked: checkedIn(audit?.counts),
      wrong: audit?.counts.wrong ?? 0,
      verdictOpen: audit?.isVerdictOpen ?? false,
      notes: audit ? notesOn(audit) : [],
      tables: audit?.readings ?? [],
      error: error ?? null,
    })),
    cells: [
      ...each(
        ({ cells }) => cells,
        ({ status }) => ({ status }),
      ),
      ...each(
        (audit) => slipsBeyond(audit.cells, audit),
        () => ({ status: 'query' }),
      ),
    ],
  };
}
