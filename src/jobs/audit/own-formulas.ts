/** A lab's own formulas are worked out afresh, since a saved result may be out of date. */
import { type CellValue, isError } from '../../input/cell';
import { Calculator, sameValue } from '../../sheet/formula/calculator';
import { toTypedForm } from '../../sheet/formula/parse';
import { type Book, type Cell, copyOf, forEachCell, isComputed, setCell } from '../../sheet/sheet';
import type { Check } from './check';
import { showValue } from './describe';

/** A formula that we cannot work out keeps its saved result. */
export function withFreshResults(book: Book): Book {
  if (!book.sheets.some(({ rows }) => rows.some((cells) => cells.some(isComputed)))) return book;
  const fresh = { ...book, sheets: book.sheets.map(copyOf) };
  const calculator = new Calculator(fresh);
  const changes: (() => void)[] = [];
  for (const sheet of fresh.sheets) {
    forEachCell(sheet, (cell, position) => {
      const value = isComputed(cell) ? calculator.valueAt(sheet, position) : undefined;
      if (value !== undefined && !(isError(value) && cell.value !== null) && !sameValue(value, cell.value))
        changes.push(() => setCell(sheet, position, { ...cell, value }));
    });
  }
  for (const change of changes) change();
  return fresh;
}

/** Some programs save a result with only the digits that it shows. */
const isRoundingOf = (saved: number, fresh: number): boolean =>
  Math.abs(saved - fresh) <= 1e-6 * Math.abs(fresh) ||
  [3, 4, 5, 6].some((digits) => Number(fresh.toPrecision(digits)) === saved);

/** Adds the cell's formula to its check. A sound formula under an out-of-date result is a query, since the saved one is what prints. */
export function staleResult(check: Check, saved: Cell, fresh: CellValue): Check {
  const formula = toTypedForm(saved.formula ?? '');
  const was = saved.value;
  const isSame =
    was === null ||
    (typeof was === 'number' && typeof fresh === 'number' ? isRoundingOf(was, fresh) : sameValue(was, fresh));
  if (isSame) return { ...check, formula };
  const stale = `Its formula gives ${showValue(fresh)}, though ${showValue(was)} is saved.`;
  return check.status === 'right'
    ? {
        ...check,
        formula,
        status: 'query',
        printed: typeof was === 'number' ? was : showValue(was),
        reason: `${stale} Recalculate the workbook.`,
      }
    : {
        ...check,
        formula,
        reason: `${check.reason ?? ''} ${stale}`.trim(),
        cause: [check.cause, `its formula no longer gives the saved ${showValue(was)}`]
          .filter(Boolean)
          .join('; '),
      };
}
