/** A report that is made from a Device sheet. Nothing is read from it but which sheet that is, and whether it still says the same. */
import { type CellValue, isBlank, listOf, quote } from '../../input/cell';
import { linkIn } from '../../sheet/formula/link';
import { forEachCell, isComputed, type Sheet } from '../../sheet/sheet';
import { textOf } from '../lab-cells';
import { REPORT_WORDS } from '../own-report';
import { ownWorkingOn } from '../own-working';
import { placeOn } from './blocks';

/** They stand beside the top of the page. Reports in users' hands are read by them, so they never change. */
export const MADE_WORDS = {
  from: 'Made from the Device sheet',
  mark: 'Its ratios when it was last updated, added up',
} as const;

export interface MadeReport {
  /** Undefined once that sheet has been deleted. */
  readonly device?: string;
  /** Stands for the figures that it was made with. */
  readonly mark?: number;
  /** How many columns its page has. */
  readonly columns: number;
}

/** A glimpse of its top is enough. Undefined for any other sheet. */
export function madeReport(sheet: Sheet): MadeReport | undefined {
  const left = ownWorkingOn(sheet)?.left;
  if (left === undefined) return undefined;
  const [from, mark] = [MADE_WORDS.from, MADE_WORDS.mark].map(
    (words) => sheet.rows.find((cells) => cells?.[left]?.value === words)?.[left + 1],
  );
  if (from?.formula === undefined) return undefined;
  return {
    device: linkIn(from.formula)?.sheet,
    mark: typeof mark?.value === 'number' ? mark.value : undefined,
    columns: left,
  };
}

/** A sentence that names the cells of its page that were typed over, if any. Every cell that we put there is a formula. */
export function typedOverOn(sheet: Sheet, report = madeReport(sheet)): string | undefined {
  if (!report) return undefined;
  const cells: string[] = [];
  forEachCell(sheet, (cell, position) => {
    if (position.column < report.columns && !isComputed(cell) && !isBlank(cell.value))
      cells.push(placeOn(sheet, position));
  });
  // The report's own check finds a formula that was typed over one of ours.
  const row = /a cell in row (\d+) has been typed over/.exec(whyStopped(sheet) ?? '')?.[1];
  if (cells.length === 0 && row) cells.push(`A cell in row ${row} of ${quote(sheet.name)}`);
  return cells.length > 0
    ? `${listOf(cells)} ${cells.length > 1 ? 'were' : 'was'} typed over in the report, where nothing counts.`
    : undefined;
}

export interface ShownResult {
  readonly sum: CellValue;
  readonly result: CellValue;
}

/** Under each standard, as its first page has them. None in a file that has no saved results. */
export function resultsOn({ rows }: Sheet, { columns }: MadeReport): ShownResult[] {
  const lines = Array.from(rows, (cells = []) =>
    cells.slice(0, columns).filter((cell) => !isBlank(cell?.value)),
  );
  const heading = lines.findIndex(([first, other]) => !other && textOf(first).endsWith(REPORT_WORDS.result));
  const under = heading < 0 ? [] : lines.slice(heading + 2);
  return under
    .slice(
      0,
      under.findIndex(({ length }) => length < 2),
    )
    .map((cells) => ({ sum: cells[2]?.value ?? null, result: cells.at(-1)?.value ?? null }));
}

/** Why it has stopped, in its own words. */
export const whyStopped = ({ rows }: Sheet): string | undefined =>
  rows.map((cells) => textOf(cells[0])).find((text) => text?.startsWith(`${REPORT_WORDS.notValid}:`));
