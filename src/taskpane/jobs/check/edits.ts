/** Applies "Make live" to the open sheet, and undoes it, since Excel's own undo may not cover an add-in's edits. */
import { InputError } from '../../../engine';
import type { Entry, Progress, Spreadsheet } from '../../../hosts/spreadsheet';
import { isError } from '../../../input/cell';
import { cellName, type Position } from '../../../sheet/address';
import type { LiveEdit } from '../../../jobs/audit/live/make-live';
import { sameValue } from '../../../sheet/formula/calculator';
import { cellAt, forEachCell, type Sheet } from '../../../sheet/sheet';

/** Excel tidies the spacing and case of a formula as it takes it. */
const formulaKey = (formula: string | undefined): string | undefined =>
  formula?.replace(/\s/g, '').toUpperCase();

/** The first cell that differs between two readings of a sheet. A number format counts, as it can hold a unit. */
export function firstChange(then: Sheet, now: Sheet): Position | undefined {
  let changed: Position | undefined;
  for (const [one, other] of [
    [then, now],
    [now, then],
  ] as const) {
    forEachCell(one, ({ value, formula, numberFormat, struck }, position) => {
      const cell = cellAt(other, position);
      const looksSame = numberFormat === cell?.numberFormat && struck === cell?.struck;
      if (!looksSame || formula !== cell?.formula || !sameValue(value, cell?.value ?? null))
        changed ??= position;
    });
  }
  return changed;
}

export async function requireUnchanged(host: Spreadsheet, checked: Sheet): Promise<void> {
  const changed = firstChange(checked, await host.read(checked.name));
  if (changed)
    throw new InputError(
      `${cellName(changed)} has changed since the check, so nothing was written. Check the sheet again.`,
    );
}

/** `checked` is the sheet as it was when the edits were planned. */
export async function applyEdits(
  host: Spreadsheet,
  checked: Sheet,
  edits: readonly Pick<LiveEdit, 'position' | 'formula'>[],
  progress: Progress,
): Promise<void> {
  await requireUnchanged(host, checked);
  await host.write(
    checked.name,
    edits.map(({ position, formula }) => ({ position, formula })),
    progress,
  );
}

/** The rows that differ from `then` by more than the edits, or a value typed into a blank cell. */
function rowsChanged(then: Sheet, now: Sheet, edits: readonly LiveEdit[]): number[] {
  const edited = new Set(edits.map(({ position }) => cellName(position)));
  const rows = new Set<number>();
  forEachCell(then, ({ value, formula, anchor }, position) => {
    const cell = cellAt(now, position);
    const isSame =
      formula === undefined
        ? sameValue(value, cell?.value ?? null)
        : formulaKey(formula) === formulaKey(cell?.formula);
    if (!isSame && !anchor && !edited.has(cellName(position))) rows.add(position.row);
  });
  forEachCell(
    now,
    ({ formula }, position) => formula !== undefined && !cellAt(then, position) && rows.add(position.row),
  );
  return [...rows].sort((a, b) => a - b);
}

/** `checked` is the sheet before the edits. Returns the cells that were left alone because they have been edited since. */
export async function undoEdits(
  host: Spreadsheet,
  checked: Sheet,
  edits: readonly LiveEdit[],
  progress: Progress,
): Promise<string[]> {
  const now = await host.read(checked.name);
  // Cells cannot move within one row alone, and once they have, a formula may look like the one that was in its place.
  const [firstRow, ...others] = rowsChanged(checked, now, edits);
  if (firstRow !== undefined && others.length > 0)
    throw new InputError(
      `Cells from row ${firstRow + 1} on have moved or changed since, so nothing was undone. Put them back as they were, then choose Undo.`,
    );
  const entries: Entry[] = [];
  const skipped: string[] = [];
  for (const { position, formula, before, formulaBefore } of edits) {
    const cell = cellAt(now, position);
    const isOurs = formulaKey(cell?.formula) === formulaKey(formula);
    if (isOurs && formulaBefore !== undefined) entries.push({ position, formula: formulaBefore });
    else if (isOurs && before !== null && !isError(before)) entries.push({ position, value: before });
    else if (cell?.formula !== undefined || !sameValue(before, cell?.value ?? null))
      skipped.push(cellName(position));
  }
  await host.write(checked.name, entries, progress);
  return skipped;
}
