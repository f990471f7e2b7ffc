/** Conditions joined into one, and formulas that stop without them. */
import { isNonEmpty } from '../../engine';
import type { Formula } from '../../functions/plain';

const MAX_ARGUMENTS = 255;

export function allOf(conditions: readonly Formula[]): Formula {
  if (isNonEmpty(conditions) && conditions.length === 1) return conditions[0];
  const first = conditions.slice(0, MAX_ARGUMENTS - 1);
  const rest = conditions.slice(MAX_ARGUMENTS - 1);
  return `AND(${(rest.length > 0 ? [...first, allOf(rest)] : first).join(',')})`;
}

/** The same, but FALSE where one is an error. */
export const allHold = (conditions: readonly Formula[]): Formula =>
  conditions.length === 0 ? 'TRUE' : `IFERROR(AND(${conditions.join(',')}),FALSE)`;

export const onlyIf = (condition: Formula, formula: Formula): Formula => `IF(${condition},${formula},NA())`;

export const onlyIfAll = (conditions: readonly Formula[], formula: Formula): Formula =>
  conditions.length > 0 ? onlyIf(allOf(conditions), formula) : formula;
