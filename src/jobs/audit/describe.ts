/** Findings and edits in words, for the terminal and the pane alike. */
import { show } from '../../engine';
import { type CellValue, isError, plural } from '../../input/cell';
import { type Measure, MEASURES } from '../../input/vocabulary/measures';
import type { Check, Status } from './check';
import type { FormulaFault } from './formulas';

export const showValue = (value: CellValue): string =>
  typeof value === 'number' ? show(value) : isError(value) ? value.error : String(value ?? '');

const suffixOf = (unit: Measure | undefined): string =>
  !unit || unit === MEASURES.fraction || unit === MEASURES.numeric ? '' : ` ${unit.symbol}`;

export const showFigure = (value: number | string | undefined, { unit }: Check): string =>
  showValue(value ?? null) + suffixOf(unit);

export const showIn = (value: number, unit: Measure): string => show(value) + suffixOf(unit);

/** To four digits, for a sentence. */
export const withUnit = (value: number, unit?: Measure): string => show(value, 4) + suffixOf(unit);

export const effectOf = ({ unsafe }: Check): string =>
  unsafe ? 'understates exposure' : 'overstates exposure';

export function showCounts({ right, wrong, query, unchecked }: Readonly<Record<Status, number>>): string {
  const all = plural(right + wrong + query + unchecked, 'result');
  return `${all}: ${right} right, ${wrong || 'none'} wrong, ${query} ${query === 1 ? 'query' : 'queries'}, ${unchecked} unchecked.`;
}

export const VERDICT_OPEN = 'The verdict itself was not confirmed.';

export const describeFault = ({ message, mended }: FormulaFault): string =>
  mended ? `${message} You may have meant =${mended}` : message;
