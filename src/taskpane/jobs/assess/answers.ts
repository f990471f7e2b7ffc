/** An answer is a meaning in square brackets at the end of a cell's words, so it is saved with the workbook. */
import { InputError } from '../../../engine';
import type { Spreadsheet } from '../../../hosts/spreadsheet';
import { isBlank } from '../../../input/cell';
import { cellOf, type Spot } from '../../../input/grid/grid';
import { isFigure } from '../../../input/header-row';
import { answerFor, findAnswer, splitAnswer, withAnswer } from '../../../input/vocabulary/answers';
import { areaAt, contains, cornerOf, sameCell } from '../../../sheet/address';
import { cellAt, forEachCell, isComputed, type Sheet } from '../../../sheet/sheet';

/** The sheet as it was read, and what the user may do with its cells. */
export interface Cells {
  readonly sheet: Sheet;
  readonly goTo: (spot: Spot) => unknown;
  /** With no meaning, it takes the answer back. */
  readonly answer: (spot: Spot, meaning?: string) => unknown;
  /** On a Device sheet: goes to where it says who checked a rule table. */
  readonly recordCheck?: (clause: string) => unknown;
}

export const textAt = (sheet: Sheet, spot: Spot): string => {
  const value = cellAt(sheet, spot)?.value;
  return typeof value === 'string' ? value : '';
};

/** Why the pane will not put an answer there, and how the user can. Undefined where it will. */
export function whyNotWritten(sheet: Sheet, spot: Spot): string | undefined {
  const name = cellOf(spot);
  const cell = cellAt(sheet, spot);
  const { value = null, stored, struck } = cell ?? {};
  if (spot.isComment)
    return 'The pane cannot write in a comment. Edit it in Excel, and type the answer at its end.';
  if (isComputed(cell))
    return `${name} holds a formula, which the pane leaves alone. Add the answer to its text.`;
  if (!isBlank(value) && (typeof value !== 'string' || isFigure(value)))
    return `${name} holds a figure, which the pane leaves alone. Type a label for it, and answer there.`;
  if (stored !== undefined || struck)
    return `${name} has raised or struck text, which the pane would lose. Type the answer at its end.`;
  if (sheet.merges.some((merge) => contains(merge, spot) && !sameCell(cornerOf(merge), spot)))
    return `${name} is part of a merged cell. Give it a header of its own, and answer there.`;
  return undefined;
}

/** The meaning that a cell has been given, as it is written in brackets. */
export function answerAt(sheet: Sheet, spot: Spot): string | undefined {
  const { role, scope } = splitAnswer(textAt(sheet, spot));
  return role ? answerFor(role) : scope;
}

export function answeredOn(sheet: Sheet): Spot[] {
  const spots: Spot[] = [];
  forEachCell(sheet, (_, spot) => answerAt(sheet, spot) && !whyNotWritten(sheet, spot) && spots.push(spot));
  return spots;
}

/** A unit, or what a power is for, adds to a meaning. Any other answer replaces it. */
function answered(text: string, meaning: string | undefined): string {
  const { role } = splitAnswer(text);
  const adds = meaning && !findAnswer(meaning)?.role && role && role !== 'ignored';
  return adds ? `${withAnswer(text, answerFor(role))} [${meaning}]` : withAnswer(text, meaning);
}

/** `seen` is the sheet that the question was asked of. */
export async function writeAnswer(
  host: Spreadsheet,
  seen: Sheet,
  spot: Spot,
  meaning: string | undefined,
): Promise<void> {
  const now = await host.peek(seen.name, areaAt(spot));
  const reason =
    whyNotWritten(now, spot) ??
    (textAt(now, spot) !== textAt(seen, spot) && `${cellOf(spot)} has changed, so nothing was written.`);
  if (reason) throw new InputError(reason);
  const { row, column } = spot;
  await host.write(seen.name, [{ position: { row, column }, value: answered(textAt(now, spot), meaning) }]);
}
