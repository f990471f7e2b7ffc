/** What a sheet states once for all its rows, as the columns that a table lacks. */
import { show } from '../engine';
import { isTuneUp } from '../input/header-meaning';
import { tidy } from '../input/text';
import { hasRole, type LabField, type LabTable, valueAt } from './lab-table';
import type { Proof, StatedTolerance } from './settle-roles';

export const toleranceRemark = ({ db, place }: StatedTolerance): string =>
  `The tolerance of ${show(db, 3)} dB in ${place} was added (if a power already holds it, head it "including tolerance")`;

/** Whether a tolerance that is stated elsewhere is still to be added to a table's powers. */
export function lacksTolerance(table: LabTable): boolean {
  const { sheet, fields, records } = table;
  const holdsOne = (field: LabField, index: number): boolean =>
    ['power', 'eirp', 'erp'].includes(field.role) &&
    (isTuneUp(field) ||
      records.every(({ positions }) => tidy(String(valueAt(sheet, positions[index]))).includes('±')));
  return !hasRole(table, 'tolerance') && !fields.some(holdsOne);
}

export function statedColumns(
  table: LabTable,
  proof: Proof | undefined,
): { header: string; value: number }[] {
  const { reflection = 1, tolerance } = proof ?? {};
  return [
    ...(reflection > 1 && !hasRole(table, 'reflection') ? [{ header: 'Reflection', value: reflection }] : []),
    ...(tolerance && lacksTolerance(table) ? [{ header: 'Tolerance (dB)', value: tolerance.db }] : []),
  ];
}
