/** What a sheet states once for all its rows, as the columns that a table lacks. */
import { show } from '../engine';
import { type CellValue, isBlank } from '../input/cell';
import { holdsTolerance } from '../input/header-meaning';
import { tidy } from '../input/text';
import { hasRole, type LabRecord, type LabTable, valueAt } from './lab-table';
import type { Proof, StatedTolerance } from './settle-roles';

interface StatedColumn {
  readonly header: string;
  readonly valueFor: (record: LabRecord) => CellValue;
}

export const toleranceRemark = ({ db, place }: StatedTolerance): string =>
  `The tolerance of ${show(db, 3)} dB in ${place} was added (if a power already holds it, head it "including tolerance")`;

/** Whether a tolerance that is stated elsewhere is still to be added to a row's power. */
export const lacksTolerance = ({ sheet, fields }: LabTable, { positions }: LabRecord): boolean =>
  !fields.some((field, index) => {
    const value = valueAt(sheet, positions[index]);
    if (isBlank(value)) return false;
    return ['power', 'eirp', 'erp'].includes(field.role)
      ? holdsTolerance(field) || tidy(String(value)).includes('±')
      : field.role === 'tolerance';
  });

export function statedColumns(table: LabTable, proof: Proof | undefined): StatedColumn[] {
  const { reflection = 1, tolerance } = proof ?? {};
  const columns: StatedColumn[] = [];
  if (reflection > 1 && !hasRole(table, 'reflection'))
    columns.push({ header: 'Reflection', valueFor: () => reflection });
  if (tolerance)
    columns.push({
      header: 'Tolerance (dB)',
      valueFor: (record) => (lacksTolerance(table, record) ? tolerance.db : null),
    });
  return columns;
}
