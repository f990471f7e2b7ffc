/** The plain forms of the functions that read a radio table. Their steps go on the working sheet. */
import type { Result } from '../../../functions/declaration';
import type { Formula } from '../../../functions/plain';
import type { Matrix } from '../../../input/cell';
import { plainMpeSummary, plainWorstCase } from './density';
import { plainEirpTable } from './eirp-table';
import { plainExposureSummary, plainExposureSums, plainExposureTable } from './exposure';
import { frozenTable, whyFrozen } from './frozen';
import type { PlainTable, TableCall } from './table-call';

export const PLAIN_TABLES: Readonly<Record<string, PlainTable>> = {
  EIRP_TABLE: plainEirpTable,
  WORST_CASE: plainWorstCase,
  MPE_SUMMARY: plainMpeSummary,
  EXPOSURE_TABLE: plainExposureTable,
  EXPOSURE_SUMMARY: plainExposureSummary,
  EXPOSURE_SUMS: plainExposureSums,
  TABLE_READING: (call, result) =>
    frozenTable('TABLE_READING', call, result, 'reading of the table is not a calculation'),
};

export function plainDeviceTable(
  id: string,
  call: TableCall,
  result: Matrix<Result>,
): Matrix<Formula | undefined> {
  const why = id === 'TABLE_READING' ? undefined : whyFrozen(id, call);
  return why ? frozenTable(id, call, result, why) : PLAIN_TABLES[id]!(call, result);
}
