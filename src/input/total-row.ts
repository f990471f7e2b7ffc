/** Tells a row that adds up others from a radio. */
import type { CellValue } from './cell';
import type { Role } from './vocabulary/kinds';

const TOTAL_WORDS =
  'of|all|the|for|both|e\\.?i?\\.?r\\.?p\\.?|power|mpe|ratios?|transmissions?|exposure|densit(?:y|ies)|radios|bands|sources|total|sum|worst|case';
const TOTAL_LABEL = new RegExp(
  `^(?:grand |worst.case )?(?:totals?|sum|combined|aggregate|simultaneous|summe|gesamt|somme|suma|итого|合计|总计|合計|합계)(?: (?:${TOTAL_WORDS}))*(?: ?\\([^()]*\\))? ?[:=]?(?: ?\\[unused\\])?$`,
  'i',
);

/** "Total EIRP" or "Sum of ratios", but not a mode called "Combined MIMO". */
export const isTotalLabel = (value: unknown): boolean =>
  typeof value === 'string' && value.length < 80 && TOTAL_LABEL.test(value.trim());

/** `label` is the row's first filled cell. A row named "WLAN + LTE" is a total only if it holds nothing but results. */
export function isTotalRow(
  label: CellValue | undefined,
  hasFigure: (role: Role) => boolean,
  hasFrequencyColumn: boolean,
): boolean {
  if (isTotalLabel(label))
    return /ratio/i.test(String(label)) || !hasFigure(hasFrequencyColumn ? 'frequency' : 'gain');
  const hasAny = (...roles: Role[]): boolean => roles.some(hasFigure);
  return (
    typeof label === 'string' &&
    label.includes('+') &&
    !hasAny('frequency', 'power', 'gain', 'eirp', 'erp') &&
    hasAny('ratio', 'density')
  );
}
