/** A result that has stopped says so in its first cell, and says why in its Notes, or in its last header, where a text has room to run on. */
import type { Formula } from '../../../functions/plain';
import type { Matrix } from '../../../input/cell';
import { OUT_OF_DATE } from '../../../reading/own-working';
import type { TableResult } from '../call';
import { allHold } from '../conditions';
import { LONGEST } from '../working/line';
import type { TableCall } from './table-call';

/** Room for the test of the first cell. */
const TEST_LENGTH = 35;

/** A summary has a label and a value in each line, and no header. */
export const isSummary = (result: TableResult): boolean => result[0].length === 2;

export function stopping(
  call: TableCall,
  result: TableResult,
  formulas: Matrix<Formula | undefined>,
  holds: Formula,
  why: string,
): Matrix<Formula | undefined> {
  const { cell, sameCells, isInReport, aside } = call.target;
  const hasStopped = `${cell(0, 0)}="${OUT_OF_DATE}"`;
  const whyAt = isSummary(result) ? cell(result.length - 1, 1) : cell(0, result[0].length - 1);
  return formulas.map((line, row) =>
    result[0].map((label, column) => {
      if (row + column === 0)
        return `IF(${allHold([holds, ...sameCells])},${call.text(label)},"${OUT_OF_DATE}")`;
      const name = cell(row, column);
      const own = line[column];
      const formula = own && own.length > LONGEST.formula - TEST_LENGTH ? aside(`For ${name}`, own) : own;
      if (name === whyAt) return `IF(${hasStopped},${call.text(why)},${formula ?? call.text(label)})`;
      // On a duplicate of its sheet, the steps would go on giving the figures of the first.
      const mayOutliveIt = sameCells.length > 0 && !isInReport && formula?.includes('!');
      return mayOutliveIt ? `IF(${hasStopped},NA(),${formula})` : formula;
    }),
  );
}
