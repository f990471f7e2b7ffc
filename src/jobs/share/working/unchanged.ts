/** Conditions that hold while an input which the copy cannot follow is as it was. */
import type { Formula } from '../../../functions/plain';
import { shapeOf } from '../../../functions/run';
import { type CellValue, isError, type Matrix } from '../../../input/cell';
import { areaName } from '../../../sheet/address';
import type { Step } from './steps';
import { constant, type WorkingSheet } from './working-sheet';

/** A recalculated input may differ from the saved one in its last digits without having changed. */
const SAME_WITHIN = '1E-12';
/** Stands for a saved cell that may change. */
const FREE = '(any)';

export type IsFree = (row: number, column: number) => boolean;

export function stillIs(working: WorkingSheet, formula: Formula, value: CellValue): Formula {
  if (isError(value)) return `ISERROR(${formula})`;
  if (typeof value === 'number')
    return `IFERROR(AND(ISNUMBER(${formula}),ABS(${formula}-${constant(value)})<=${SAME_WITHIN}*${constant(Math.abs(value))}),FALSE)`;
  return typeof value === 'boolean'
    ? `IFERROR(${formula}=${constant(value)},FALSE)`
    : `IFERROR(EXACT(${formula},${working.value(value)}),FALSE)`;
}

/** An error, or a result whose last digits may differ in another spreadsheet. */
const isUnlikeItsText = (value: CellValue): boolean =>
  isError(value) || (typeof value === 'number' && Number(value.toPrecision(12)) !== value);

/** How many cells of a range differ from those of `was`, which holds `values`. */
function differences(range: Formula, was: Formula, values: Matrix): Step {
  // LibreOffice's EXACT finds two numbers in arrays unlike, unless they are made text.
  if (!values.flat().some(isUnlikeItsText))
    return `SUMPRODUCT((${was}<>"${FREE}")*(1-EXACT(${range}&"",${was}&"")))`;
  const differs = `IF(ISNUMBER(${range})*ISNUMBER(${was}),1*(ABS(${range}-${was})>${SAME_WITHIN}*ABS(${was})),1-EXACT(${range},${was}))`;
  return { array: `SUM(IF(ISERROR(${was}),1-ISERROR(${range}),IF(${was}="${FREE}",0,${differs})))` };
}

/** True while a range holds what it did, but for its free cells. `also` is one more condition for it. */
export function stillHolds(
  working: WorkingSheet,
  range: Formula,
  values: Matrix,
  also?: Formula,
  isFree?: IsFree,
): Formula {
  return working.once(`${range} ${also} ${!isFree}`, () => {
    const { rows, columns } = shapeOf(values);
    const was = working.reserve(
      `Check: ${range.replaceAll('$', '')}, as it was when this copy was made`,
      rows,
      columns,
    );
    working.fill(
      was,
      values.map((line, row) =>
        line.map((value, column) =>
          isFree?.(row, column) ? { value: FREE } : value === null ? undefined : { value },
        ),
      ),
    );
    const count = working.step('Cells that differ from those', differences(range, areaName(was), values));
    const size = `ROWS(${range})=${rows},COLUMNS(${range})=${columns}${also ? `,${also}` : ''}`;
    const holds = working.step(
      'None does, and its size is the same',
      `IFERROR(AND(${size},${count}=0),FALSE)`,
    );
    return working.pinned(holds);
  });
}
