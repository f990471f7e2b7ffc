/**
 * Microsoft's clients flag the query for merged cells as a write, which can clear the user's Undo. So it is made only
 * on a click, and its answer is kept for the reads that follow edits.
 */
import { type Area, cellName, cornerOf, heightOf, parseArea, sizeOf, WHOLE_SHEET } from '../../sheet/address';
import { batchesOf, piecesOf, rangeOf } from './batch';

/** Excel fails to list more than 512 merged areas, and each takes at least two cells. */
const CELLS_PER_QUERY = 1000;
const QUERIES_PER_SYNC = 20;
const WHOLE_LINES = /^(Row|Column)(Inserted|Deleted)$/;

/** By worksheet id. A sheet is left out once its merges may have changed. */
export const knownMerges = new Map<string, readonly Area[]>();

/** Typing in one cell cannot merge any, and nor can adding or deleting rows where there are none. A paste can. */
export function noteChange({ worksheetId, changeType, address }: Excel.WorksheetChangedEventArgs): void {
  const isHarmless = WHOLE_LINES.test(changeType)
    ? knownMerges.get(worksheetId)?.length === 0
    : changeType === 'RangeEdited' && !/[:,]/.test(address);
  if (!isHarmless) knownMerges.delete(worksheetId);
}

/** Excel may cut short or leave out a merge that crosses the edge of a query, so queries overlap. */
async function queryMerges(
  context: Excel.RequestContext,
  source: Excel.Worksheet,
  halves: readonly Area[],
): Promise<Area[]> {
  const queries = halves.map((half) => {
    const bottom = Math.min(half.bottom + heightOf(half), WHOLE_SHEET.bottom);
    return rangeOf(source, { ...half, bottom })
      .getMergedAreasOrNullObject()
      .load('areas/items/address');
  });
  await context.sync();
  return queries.flatMap((merged) =>
    merged.isNullObject ? [] : merged.areas.items.flatMap(({ address }) => parseArea(address) ?? []),
  );
}

export async function readMerges(
  context: Excel.RequestContext,
  source: Excel.Worksheet,
  filled: readonly Area[],
): Promise<Area[]> {
  const halves = filled.flatMap((area) => piecesOf(area, CELLS_PER_QUERY / 2));
  const largest = new Map<string, Area>();
  for (const batch of batchesOf(halves, QUERIES_PER_SYNC)) {
    for (const area of await queryMerges(context, source, batch)) {
      const known = largest.get(cellName(cornerOf(area)));
      if (sizeOf(area) > (known ? sizeOf(known) : 1)) largest.set(cellName(cornerOf(area)), area);
    }
  }
  return [...largest.values()];
}
