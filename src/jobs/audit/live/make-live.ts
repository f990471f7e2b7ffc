/** The edits that turn right results into formulas and correct wrong ones. A query or an unchecked result is never touched. */
import type { CellValue } from '../../../input/cell';
import { cellName, type Position } from '../../../sheet/address';
import type { Calculator } from '../../../sheet/formula/calculator';
import type { Book } from '../../../sheet/sheet';
import { showFigure } from '../describe';
import { type Planned, Planner, showsAsPrinted, valueIn } from './planner';
import { untraced } from './untraced';
import { type Audit, type Gap, placeOf } from '..';

export interface LiveEdit {
  readonly sheet: string;
  readonly position: Position;
  readonly header: string;
  readonly formula: string;
  readonly before: CellValue;
  /** The lab's own formula that it replaces. */
  readonly formulaBefore?: string;
  readonly after: CellValue;
  /** Whether the figure was wrong, not just rounded. */
  readonly corrects: boolean;
  readonly cause?: string;
}

export interface LivePlan {
  readonly edits: readonly LiveEdit[];
  /** Results that stay as they are, and why. */
  readonly kept: readonly Gap[];
  /** The book with the edits made, and a calculator for it. */
  readonly book: Book;
  readonly calculator: Calculator;
}

const inReadingOrder = (a: Planned, b: Planned): number => a.check.figure.order - b.check.figure.order;

/**
 * Inputs and formats stay. Each formula is worked out, and used only if it gives the audited value.
 * A figure whose correction is `declined` stands as the lab's own, and later ones are worked out from it.
 */
export function planLive(source: Book, audit: Audit, declined: ReadonlySet<string> = new Set()): LivePlan {
  const standing = audit.findings.filter((finding) => declined.has(placeOf(finding)));
  const checksDeclined = declined.size > 0 ? audit.cells.filter((check) => declined.has(placeOf(check))) : [];
  const planner = new Planner(source, audit, new Set(checksDeclined.map(({ figure }) => figure)));
  for (const one of standing)
    planner.keep(one, `it should be ${showFigure(one.expected, one)}, but that correction was declined.`);

  // A copy has fewer digits than its source, so the results are held to their audited values before it is linked.
  const results = planner.draft(planner.results());
  const copies = planner.copies(results.planned);
  const draft = copies.length > 0 ? planner.draft(copies, results.planned) : results;
  for (const { check } of draft.planned) planner.kept.delete(check.figure);

  const edits = (copies.length > 0 ? draft.planned.toSorted(inReadingOrder) : draft.planned).map(
    ({ check, formula }): LiveEdit => {
      const { value: before, formula: formulaBefore } = planner.cellOf(check);
      const after = valueIn(draft, check);
      const kept = planner.keptBehind(check);
      return {
        sheet: check.sheet,
        position: check.position,
        header: check.figure.series.label,
        formula,
        before,
        formulaBefore,
        after,
        corrects: kept ? !showsAsPrinted(after, check) : check.status === 'wrong',
        cause: kept ? `follows from ${cellName(kept.position)}, which was kept` : check.cause,
      };
    },
  );
  const checks = [...audit.cells, ...draft.planned.map(({ check }) => check)];
  const kept = [
    ...planner.kept.values(),
    ...(edits.length > 0 ? untraced(audit, checks, planner.kept.keys()) : []),
  ];
  return { edits, kept, book: draft.book, calculator: draft.calculator };
}
