/** One of our own reports need not be read by its labels: it is made again from its radio table, and compared. */
import { format } from 'numfmt';
import { RfError } from '../../engine';
import { isBlank } from '../../input/cell';
import { ownReport } from '../../reading/own-report';
import { ownWorkingOn } from '../../reading/own-working';
import { type Layout, type StyledCell, styleOf } from '../../sheet/layout';
import type { Sheet } from '../../sheet/sheet';
import { radiosOn } from '../radios';
import { reportLayout } from '../report';
import type { Check } from './check';

const linesOf = (sheet: Sheet): StyledCell[][] =>
  Array.from(sheet.rows, (cells = []) =>
    cells.slice(0, ownWorkingOn(sheet)?.left).filter((cell): cell is StyledCell => !isBlank(cell?.value)),
  );

/** A Word file has only the digits that are printed, and no numbers in its headings. */
function shows(made: StyledCell, { value }: StyledCell): boolean {
  if (typeof made.value !== 'number')
    return made.value === value || String(made.value).replace(/^[\d.]+ {2}/, '') === value;
  const printed = Number(format(styleOf(made)?.numberFormat ?? 'General', made.value));
  return Number(value) === printed || Math.abs(Number(value) - made.value) <= 1e-9 * Math.abs(made.value);
}

function remade(sheet: Sheet): Layout | undefined {
  const { conditions, details, confirmed } = ownReport(sheet) ?? {};
  try {
    return conditions && reportLayout(radiosOn([sheet]), { ...conditions, details, confirmed });
  } catch (error) {
    if (error instanceof RfError) return undefined;
    throw error;
  }
}

/** The rows of a report that say just what it would say if it were made now. */
function rowsAsIn(layout: Layout, sheet: Sheet): Set<number> {
  const rows = new Set<number>();
  const made = linesOf(layout).filter(({ length }) => length > 0);
  let next = 0;
  linesOf(sheet).forEach((cells, row) => {
    // Word has each line of a text in a row of its own.
    const isSame = (line: readonly StyledCell[]): boolean =>
      line.length === cells.length &&
      line.every(
        (cell, at) =>
          shows(cell, cells[at]!) || String(cell.value).split('\n').includes(String(cells[at]!.value)),
      );
    const found = cells.length === 0 ? -1 : made.findIndex((line, index) => index >= next && isSame(line));
    if (found < 0) return;
    rows.add(row);
    next = found;
  });
  return rows;
}

/** Settles each check on a report of ours by that comparison. Undefined for any other sheet. */
export function againstRemade(sheet: Sheet): ((check: Check) => Check) | undefined {
  const layout = remade(sheet);
  if (!layout) return undefined;
  const rows = rowsAsIn(layout, sheet);
  return (check) => {
    const { position, status, printed } = check;
    if (rows.has(position.row))
      return {
        ...check,
        status: 'right',
        expected: printed,
        unsafe: false,
        cause: undefined,
        reason: undefined,
        terms: [],
      };
    return status === 'right'
      ? {
          ...check,
          status: 'query',
          reason: 'Its line is not what the report’s radios and conditions give now. Make the report again.',
          terms: [],
        }
      : check;
  };
}
