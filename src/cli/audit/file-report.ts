/** What came of one file, whether it is printed as text or as JSON. */
import { sum } from '../../engine';
import { listOf } from '../../input/cell';
import type { Audit } from '../../jobs/audit';
import { type Status, STATUSES } from '../../jobs/audit/check';

export interface FileReport {
  readonly file: string;
  readonly audit?: Audit;
  readonly error?: string;
}

/** An answer moves the counts, so it is never taken in silence. */
export const notesOn = ({ notes, answered }: Audit): readonly string[] =>
  answered.size > 0
    ? [
        `The counts rest on the workbook’s answers to queries about ${listOf([...answered.keys()])}.`,
        ...notes,
      ]
    : notes;

export const totalCounts = (reports: readonly FileReport[]): Record<Status, number> =>
  Object.fromEntries(
    STATUSES.map((status) => [status, sum(reports.map(({ audit }) => audit?.counts[status] ?? 0))]),
  ) as Record<Status, number>;
