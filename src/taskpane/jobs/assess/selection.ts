/** A part of a sheet that the user selected. No host says where it goes when rows are inserted. */
import { InputError } from '../../../engine';
import { type Area, contains, cornerOf, sizeOf } from '../../../sheet/address';
import { forEachCell, isComputed, partOf, type Sheet } from '../../../sheet/sheet';

export interface Selected {
  readonly area: Area;
  /** What was typed in line with it. If that changes, the table may have moved or grown out of it. */
  readonly surroundings: string;
}

function surroundingsOf(sheet: Sheet, { top, left, bottom, right }: Area): string {
  const typed: unknown[] = [];
  forEachCell(sheet, (cell, { row, column }) => {
    const [isInItsRows, isInItsColumns] = [row >= top && row <= bottom, column >= left && column <= right];
    if (isInItsRows !== isInItsColumns) typed.push([row, column, isComputed(cell) || cell.value]);
  });
  return JSON.stringify(typed);
}

/** A click on a merged cell selects all that it covers. */
export const isOneCell = ({ merges }: Sheet, area: Area): boolean =>
  sizeOf(area) === 1 ||
  merges.some(
    (merge) => contains(merge, cornerOf(area)) && contains(merge, { row: area.bottom, column: area.right }),
  );

/** Undefined if the area leaves nothing out, so that the whole sheet can be followed as it grows. */
export function selectedOn(sheet: Sheet, area: Area): Selected | undefined {
  let isPart = false;
  forEachCell(sheet, (_, position) => (isPart ||= !contains(area, position)));
  return isPart ? { area, surroundings: surroundingsOf(sheet, area) } : undefined;
}

export function selectedCells(sheet: Sheet, { area, surroundings }: Selected): Sheet {
  if (surroundingsOf(sheet, area) === surroundings) return partOf(sheet, area);
  throw new InputError(
    'Cells around the selected table have changed, so it may have moved or grown. Select it, and choose Use selection.',
  );
}
