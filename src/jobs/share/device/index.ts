/** The plain forms of the functions that read a radio table. Their steps go on the working sheet. */
import type { Formula } from '../../../functions/plain';
import type { Matrix } from '../../../input/cell';
import type { TableResult } from '../call';
import { allHold } from '../conditions';
import { plainAntennaTable, whyAntennasAreFrozen } from './antennas';
import { plainMpeSummary, plainWorstCase } from './density';
import { plainEirpTable } from './eirp-table';
import { plainExposureSummary, plainExposureSums, plainExposureTable } from './exposure';
import { frozenTable, whyFrozen } from './frozen';
import { STOPPED } from './notes';
import { stopping } from './stopping';
import type { PlainTable, TableCall } from './table-call';

export const PLAIN_TABLES: Readonly<Record<string, PlainTable>> = {
  EIRP_TABLE: plainEirpTable,
  WORST_CASE: plainWorstCase,
  MPE_SUMMARY: plainMpeSummary,
  EXPOSURE_TABLE: plainExposureTable,
  EXPOSURE_SUMMARY: plainExposureSummary,
  EXPOSURE_SUMS: plainExposureSums,
  ANTENNA_TABLE: plainAntennaTable,
  TABLE_READING: (call, result) =>
    frozenTable('TABLE_READING', call, result, 'reading of the table is not a calculation'),
};

export function plainDeviceTable(
  id: string,
  call: TableCall,
  result: TableResult,
): Matrix<Formula | undefined> {
  const plain = PLAIN_TABLES[id]!;
  if (id === 'TABLE_READING') return plain(call, result);
  const why = whyFrozen(id, call) ?? (id === 'ANTENNA_TABLE' ? whyAntennasAreFrozen(call) : undefined);
  if (why) return frozenTable(id, call, result, why);
  const formulas = plain(call, result);
  const holds = call.sheet.step('Every check that this result needs is met', allHold([...call.conditions]));
  return stopping(call, result, formulas, holds, STOPPED);
}
