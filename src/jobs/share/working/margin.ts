/** The cells around a radio table. A row typed under it, or a column beside it, is in no range that a formula reads. */
import type { Formula } from '../../../functions/plain';
import {
  type Area,
  areaAt,
  cornerOf,
  enclosing,
  heightOf,
  overlapOf,
  type Position,
  positionsIn,
  sizeOf,
  WHOLE_SHEET,
  widthOf,
} from '../../../sheet/address';
import type { Range } from '../../../sheet/formula/references';
import { cellAt, isComputed, type Sheet } from '../../../sheet/sheet';
import type { Scope } from '../scope';

/** Excel's COUNTA takes 255 arguments. */
const MAX_RUNS = 60;

export const isEmptyAt = (sheet: Sheet, position: Position): boolean =>
  !isComputed(cellAt(sheet, position)) && (cellAt(sheet, position)?.value ?? null) === null;

/** Of a row or a column of cells. */
function emptyRuns(sheet: Sheet, side: Area): Area[] {
  const runs: Area[] = [];
  for (const cell of positionsIn(side).flatMap((at) => (isEmptyAt(sheet, at) ? areaAt(at) : []))) {
    const last = runs.at(-1);
    if (last && sizeOf(enclosing(last, cell)) === sizeOf(last) + 1)
      runs[runs.length - 1] = enclosing(last, cell);
    else runs.push(cell);
  }
  return runs.slice(0, MAX_RUNS);
}

/** A formula there may be one of the results, which a check on their inputs must not refer to. */
function firstTyped(sheet: Sheet, from: Position, along: 'row' | 'column'): Area {
  let at = from;
  // An empty text keeps a row for a result to grow into.
  while (isComputed(cellAt(sheet, at)) || cellAt(sheet, at)?.value === '')
    at = { ...at, [along]: at[along] + 1 };
  return areaAt(at);
}

/** Conditions that hold while the empty cells under and beside a table stay so, and nothing is inserted between it and them. */
export function nothingAdded(scope: Scope, { sheet, area }: Range): Formula[] {
  const text = (cells: Area): Formula => {
    scope.copy.watched.push({ sheet, area: cells });
    return scope.rangeText({ sheet, area: cells });
  };
  const corner = text(areaAt(cornerOf(area)));
  const [under, before, after] = [
    { ...area, top: area.bottom + 1, bottom: area.bottom + 1 },
    { ...area, left: area.left - 1, right: area.left - 1 },
    { ...area, left: area.right + 1, right: area.right + 1 },
  ].map((side) => overlapOf(side, WHOLE_SHEET));
  const empty = [under, before, after].flatMap((side) => (side ? emptyRuns(sheet, side) : []));
  const columnOf = (side: Area): Formula => `COLUMN(${text(firstTyped(sheet, cornerOf(side), 'row'))})`;
  return [
    empty.length > 0 && `COUNTA(${empty.map(text).join(',')})=0`,
    under && `ROW(${text(firstTyped(sheet, cornerOf(under), 'column'))})=ROW(${corner})+${heightOf(area)}`,
    after && `${columnOf(after)}=COLUMN(${corner})+${widthOf(area)}`,
    `COLUMN(${corner})=${before ? `${columnOf(before)}+1` : '1'}`,
  ].filter((condition) => typeof condition === 'string');
}
