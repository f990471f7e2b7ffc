/** Ranges that stop short of their table. */
import { nameOf } from '../../../functions';
import { isBlank } from '../../../input/cell';
import { readHeader } from '../../../input/header';
import { isFigure, isHeaderRow } from '../../../input/header-row';
import { isKindOfFigure, KINDS } from '../../../input/vocabulary/kinds';
import { textOf } from '../../../reading/lab-cells';
import {
  type Area,
  areaAt,
  areaName,
  columnName,
  contains,
  heightOf,
  overlapOf,
  type Position,
  positionsIn,
  sizeOf,
  widthOf,
} from '../../../sheet/address';
import { callsUs, tryToParse } from '../../../sheet/formula/parse';
import type { Range } from '../../../sheet/formula/references';
import { cellAt, type Sheet } from '../../../sheet/sheet';
import { type CallAt, type CallSlip, type Edit, type Passed, rangeName } from './call';

const A_TOTAL = /^(total|sum|combined|worst)\b/i;
const A1_RANGE = /^((?:.*!)?\$?)[A-Z]+(\$?\d+:\$?)[A-Z]+(\$?)\d+$/i;

const rowOf = (area: Area, row: number): Area => ({ ...area, top: row, bottom: row });
const columnOf = (area: Area, column: number): Area => ({ ...area, left: column, right: column });

/** Whether a cell may belong to the table: it is filled, and is not this formula, one of its other inputs, or worked out from the range. */
function isCandidate(
  { sheet, area }: Range,
  position: Position,
  { site, parsed, references }: CallAt,
): boolean {
  const { value, formula, anchor } = cellAt(sheet, position) ?? {};
  const isRead = ({ sheet: own, area: read }: Range): boolean => own === sheet && contains(read, position);
  if (isBlank(value) || anchor || isRead({ sheet: site.sheet, area: areaAt(site.position) })) return false;
  const its = formula === undefined ? undefined : tryToParse(formula);
  const inputs = its ? references.inputsOf(its, { sheet, position }).ranges : [];
  const isFromRange = inputs.some(
    (input) => input.sheet === sheet && sizeOf(input.area) > 1 && overlapOf(input.area, area),
  );
  return !isFromRange && !references.inputsOf(parsed, site).ranges.some(isRead);
}

/** Whether a row has its figures where the range's last row has. */
function goesOn(range: Range, row: number, call: CallAt): boolean {
  const { sheet, area } = range;
  const figures = positionsIn(rowOf(area, row)).filter(
    (position) => isFigure(cellAt(sheet, position)?.value) && isCandidate(range, position, call),
  );
  const cells = sheet.rows[row] ?? [];
  const isOwnLine =
    isHeaderRow(Array.from(cells, (cell) => cell?.value ?? null)) ||
    cells.some(
      (cell) => !cell?.formula && (A_TOTAL.test(textOf(cell)) || readHeader(textOf(cell)).role === 'limit'),
    );
  const holdsInput = call.passed.some(({ range: other }) => other?.sheet === sheet && other.area.top === row);
  return figures.length > 0 && !isOwnLine && !holdsInput;
}

/** The last row of the table. A radio table may go on after one blank row. */
function bottomOf(range: Range, isTable: boolean, call: CallAt): number {
  const { sheet, area } = range;
  const figuresIn = (row: number): number =>
    positionsIn(rowOf(area, row)).filter((position) => isFigure(cellAt(sheet, position)?.value)).length;
  let { bottom } = area;
  for (;;) {
    const isGap = isTable && !sheet.rows[bottom + 1]?.some(Boolean) && figuresIn(bottom + 2) > 1;
    const next = bottom + (isGap ? 2 : 1);
    if (!goesOn(range, next, call)) return bottom;
    bottom = next;
  }
}

/** A column with a header and typed cells under it, unless it holds results. */
function isInputColumn(range: Range, column: number, call: CallAt): boolean {
  const { sheet, area } = range;
  if (column < 0) return false;
  const [top, ...rest] = positionsIn(columnOf(area, column)).filter((position) =>
    isCandidate(range, position, call),
  );
  const { role } = readHeader(textOf(top && cellAt(sheet, top)));
  const isResult = isKindOfFigure(role) && KINDS[role].isResult === true;
  return (
    top?.row === area.top &&
    !isResult &&
    rest.some((position) => !callsUs(cellAt(sheet, position)?.formula ?? ''))
  );
}

/** A list that starts under its header, and that no other formula goes on with, is meant to be the whole column. */
function isMeantWhole({ sheet, area }: Range, { labels, references, site }: CallAt): boolean {
  const next = { row: area.bottom + 1, column: area.left };
  const readsOn = (own: Sheet): boolean =>
    own.rows.some((cells, row) =>
      cells.some((cell, column) => {
        const parsed = cell?.formula?.includes(`${next.row + 1}:`) ? tryToParse(cell.formula) : undefined;
        return (
          parsed &&
          references
            .inputsOf(parsed, { sheet: own, position: { row, column } })
            .ranges.some((other) => other.sheet === sheet && other.area.top === next.row)
        );
      }),
    );
  return labels.of(sheet, { row: area.top, column: area.left })?.row === area.top - 1 && !readsOn(site.sheet);
}

/** A column of figures, or a row of them that starts at its label. */
function wholeList(range: Range, call: CallAt): Area | undefined {
  const { sheet, area } = range;
  if (heightOf(area) > 1) {
    const bottom = bottomOf(range, false, call);
    return bottom > area.bottom && isMeantWhole(range, call) ? { ...area, bottom } : undefined;
  }
  const label = (column: number): string | undefined =>
    call.labels.of(sheet, { row: area.top, column })?.says;
  const goesOnTo = (column: number): boolean =>
    isFigure(sheet.rows[area.top]?.[column]?.value) &&
    isCandidate(range, { row: area.top, column }, call) &&
    label(column) === label(area.left);
  let { right } = area;
  while (goesOnTo(right + 1)) right++;
  const startsAtLabel =
    label(area.left) !== undefined && !isFigure(sheet.rows[area.top]?.[area.left - 1]?.value);
  return right > area.right && startsAtLabel ? { ...area, right } : undefined;
}

function wholeTable({ argument, range }: Passed, call: CallAt): Area | undefined {
  const isTable = argument.kind === 'table' && argument.name !== 'together';
  if (!range || sizeOf(range.area) < 2) return undefined;
  if (!isTable)
    return heightOf(range.area) > 1 && widthOf(range.area) > 1 ? undefined : wholeList(range, call);
  const bottom = bottomOf(range, true, call);
  const filled = { ...range, area: call.references.filledPart(range) };
  let { left, right } = range.area;
  while (isInputColumn(filled, left - 1, call)) left--;
  while (isInputColumn(filled, right + 1, call)) right++;
  const whole = { ...range.area, bottom, left, right };
  return areaName(whole) === areaName(range.area) ? undefined : whole;
}

function widened({ span, text }: Passed, { left, right, bottom }: Area): Edit[] {
  const [, start, middle, end] = A1_RANGE.exec(text) ?? [];
  return span && middle
    ? [[span, `${start}${columnName(left)}${middle}${columnName(right)}${end}${bottom + 1}`]]
    : [];
}

export function shortRanges(call: CallAt): CallSlip[] {
  return call.passed.flatMap((passed) => {
    const { range } = passed;
    const whole = wholeTable(passed, call);
    if (!range || !whole) return [];
    return {
      message: `${nameOf(call.declaration)} reads ${rangeName(range, call.site)}, but its table fills ${areaName(whole)}. What lies outside does not count.`,
      edits: widened(passed, whole),
    };
  });
}
