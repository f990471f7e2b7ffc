/** One of our own reports need not be read by its labels: it is made again from its radio table, and compared. */
import { format } from 'numfmt';
import { isBlank } from '../../input/cell';
import { unlessRefused } from '../../input/grid/unanswered';
import { madeReport } from '../../reading/device/made-report';
import type { Figure } from '../../reading/figures/figure';
import { ownReport } from '../../reading/own-report';
import { ownWorkingOn } from '../../reading/own-working';
import { type StyledCell, styleOf } from '../../sheet/layout';
import { emptySheet, type Sheet, valuesIn } from '../../sheet/sheet';
import { reportOn } from '../device';
import { radiosOn } from '../radios';
import { typedReport } from '../report';
import type { Check } from './check';
import { exhibitLines } from './remade-exhibit';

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

/** Word has each line of a text in a row of its own. */
const showsAllOrALine = (made: StyledCell, cell: StyledCell | undefined): boolean =>
  cell !== undefined && (shows(made, cell) || String(made.value).split('\n').includes(String(cell.value)));

function remade(sheet: Sheet, sheets: readonly Sheet[]): Sheet | undefined {
  const device = sheets.find(({ name }) => name === madeReport(sheet)?.device);
  if (device) return unlessRefused(() => reportOn(device));
  const report = ownReport(sheet);
  if (!report) return undefined;
  const { area, conditions, exhibitConditions, particulars } = report;
  if (exhibitConditions) {
    const lines = exhibitLines(valuesIn(sheet, area), exhibitConditions);
    return { ...emptySheet(sheet.name), rows: lines.map((line) => line.map((value) => ({ value }))) };
  }
  return conditions && unlessRefused(() => typedReport(radiosOn([sheet]), { ...conditions, ...particulars }));
}

/** An exhibit's inputs and limits are not made again. Its limits are checked as any lab's are. */
function remadeRowsOf(sheet: Sheet): (row: number) => boolean {
  if (!ownReport(sheet)?.exhibitConditions) return () => true;
  const [results, radios, worstCases] = [/^3 +Result/, /^4 +Radios/, /^6\.1 /].map((heading) =>
    sheet.rows.findIndex((cells) => heading.test(String(cells?.[0]?.value))),
  ) as [number, number, number];
  return (row) => (row > results && row < radios) || row > worstCases;
}

/** The rows of a report that say just what it would say if it were made now. */
function rowsAsIn(layout: Sheet, sheet: Sheet): Set<number> {
  const rows = new Set<number>();
  const made = linesOf(layout).filter(({ length }) => length > 0);
  let next = 0;
  linesOf(sheet).forEach((cells, row) => {
    const isSame = (line: readonly StyledCell[]): boolean =>
      line.length === cells.length && line.every((cell, at) => showsAllOrALine(cell, cells[at]));
    const found = cells.length === 0 ? -1 : made.findIndex((line, index) => index >= next && isSame(line));
    if (found < 0) return;
    rows.add(row);
    next = found;
  });
  return rows;
}

const DIFFERS = 'Its line is not what the report’s radios and conditions give now. Make the report again.';

/** Settles each figure of a report of ours by that comparison. Undefined for any other sheet. */
export function againstRemade(
  sheet: Sheet,
  sheets: readonly Sheet[],
): ((figure: Figure, check?: Check) => Check | undefined) | undefined {
  const layout = remade(sheet, sheets);
  if (!layout) return undefined;
  const rows = rowsAsIn(layout, sheet);
  const isRemade = remadeRowsOf(sheet);
  return (figure, check) => {
    const { position, value, form } = figure;
    const plain = {
      sheet: sheet.name,
      position,
      figure,
      printed: check?.printed ?? value,
      unsafe: false,
      terms: [],
    };
    if (rows.has(position.row))
      return check && { ...plain, status: 'right', expected: check.printed, unit: check.unit };
    if (!isRemade(position.row)) return check;
    // A result that has been typed over may look like an input.
    const isUnremarked = check ? check.status === 'right' : form === 'number';
    return isUnremarked
      ? { ...plain, unit: check?.unit, expected: check?.expected, status: 'query', reason: DIFFERS }
      : check;
  };
}
