/** What counts on a sheet though its reader may not see it, or may think it deleted. */
import { listOf } from '../input/cell';
import { type Area, cellName, columnName, contains, WHOLE_SHEET } from './address';
import type { Sheet } from './sheet';

/** Such as "Row 6 of MPE is hidden, and was included." */
function note(noun: string, names: readonly string[], sheet: Sheet, state: string): string[] {
  if (names.length === 0) return [];
  const [ending, is, was] = names.length > 1 ? ['s', 'are', 'were'] : ['', 'is', 'was'];
  return [`${noun}${ending} ${listOf(names)} of ${sheet.name} ${is} ${state}, and ${was} included.`];
}

/** Sentences that name the hidden and the struck-through among the filled cells of some areas. */
export function unseenNotes(sheet: Sheet, areas: readonly Area[] = [WHOLE_SHEET]): string[] {
  const hiddenRows: string[] = [];
  const struckRows: string[] = [];
  const struckCells: string[] = [];
  const hiddenColumns = new Set<number>();
  sheet.rows.forEach((cells, row) => {
    const isHidden = sheet.hiddenRows?.has(row);
    if (!isHidden && !sheet.hiddenColumns?.size && !cells.some((cell) => cell?.struck)) return;
    const filled = cells.flatMap((cell, column) =>
      cell && areas.some((area) => contains(area, { row, column })) ? column : [],
    );
    if (filled.length === 0) return;
    if (isHidden) hiddenRows.push(`${row + 1}`);
    for (const column of filled) if (sheet.hiddenColumns?.has(column)) hiddenColumns.add(column);
    const struck = filled.filter((column) => cells[column]?.struck);
    if (struck.length > Math.max(filled.length / 2, 1)) struckRows.push(`${row + 1}`);
    else struckCells.push(...struck.map((column) => cellName({ row, column })));
  });
  return [
    ...(sheet.hidden ? [`A hidden sheet was included: ${sheet.name}.`] : []),
    ...note('Row', hiddenRows, sheet, 'hidden'),
    ...note('Column', [...hiddenColumns].sort((a, b) => a - b).map(columnName), sheet, 'hidden'),
    ...note('Row', struckRows, sheet, 'struck through'),
    ...note('Cell', struckCells, sheet, 'struck through'),
  ];
}
