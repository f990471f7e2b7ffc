/** Reads a sheet in pieces that stay well inside Excel's limit of 5 MB for one reply. */
import type { CellValue } from '../../input/cell';
import {
  type Area,
  areaAt,
  cornerOf,
  overlapOf,
  parseArea,
  type Position,
  positionsIn,
  sizeOf,
  WHOLE_SHEET,
} from '../../sheet/address';
import { markAmbiguous } from '../../sheet/ambiguous';
import {
  cellAt,
  cellBudget,
  emptySheet,
  extentOf,
  setCell,
  type Sheet,
  withComments,
} from '../../sheet/sheet';
import type { PeekedSheet, Progress, ReadSheet } from '../spreadsheet';
import { findSheet, piecesOf, rangeOf } from './batch';
import { onceCalculated } from './calculation';
import { knownMerges, readMerges } from './merges';
import { readComments } from './read-comments';
import { withUnseen } from './read-unseen';

const CELLS_PER_READ = 10_000;

interface Found {
  readonly sheet: Sheet;
  readonly spills: Area[];
}

function valueOf(value: CellValue, type: string): CellValue {
  if (type === 'Error') return { error: String(value) };
  return type === 'Empty' ? null : value;
}

async function readSpills(
  context: Excel.RequestContext,
  source: Excel.Worksheet,
  formulas: readonly Position[],
  found: Found,
): Promise<void> {
  const spills = formulas.map((position) =>
    rangeOf(source, areaAt(position)).getSpillingToRangeOrNullObject().load('address'),
  );
  await context.sync();
  found.spills.push(
    ...spills.flatMap((spill) => (spill.isNullObject ? [] : (parseArea(spill.address) ?? []))),
  );
}

async function readPiece(
  context: Excel.RequestContext,
  source: Excel.Worksheet,
  piece: Area,
  found: Found,
): Promise<number> {
  const range = rangeOf(source, piece);
  range.load('values, valueTypes, formulas, numberFormat, hasSpill');
  await context.sync();
  const { values, valueTypes, formulas, numberFormat: formats, hasSpill } = range;
  const withFormulas: Position[] = [];
  let filled = 0;
  for (const position of positionsIn(piece)) {
    const [row, column] = [position.row - piece.top, position.column - piece.left];
    const shown = values[row]?.[column];
    const typed = formulas[row]?.[column];
    const format = String(formats[row]?.[column]);
    // A text such as "=1+1" reads the same both ways; a formula does not.
    const formula =
      typeof typed === 'string' && typed.startsWith('=') && typed !== shown ? typed.slice(1) : undefined;
    const value = valueOf(shown, valueTypes[row]?.[column] ?? 'Empty');
    if (value === null && formula === undefined) continue;
    setCell(found.sheet, position, {
      value,
      formula,
      numberFormat: format === 'General' ? undefined : format,
    });
    if (formula !== undefined) withFormulas.push(position);
    filled++;
  }
  if (hasSpill !== false) await readSpills(context, source, withFormulas, found);
  return filled;
}

/** The part of an area that has any values. */
async function usedPart(
  context: Excel.RequestContext,
  source: Excel.Worksheet,
  area: Area,
): Promise<Area | undefined> {
  const used = source.getUsedRange(true);
  used.load('address');
  await context.sync();
  return overlapOf(parseArea(used.address) ?? WHOLE_SHEET, area);
}

async function readCells(
  context: Excel.RequestContext,
  source: Excel.Worksheet,
  name: string,
  area: Area,
  progress?: Progress,
): Promise<Sheet> {
  const wanted = await usedPart(context, source, area);
  const found: Found = { sheet: emptySheet(name), spills: [] };
  const spend = cellBudget();
  spend(0, wanted ? sizeOf(wanted) : 0);

  const pieces = wanted ? piecesOf(wanted, CELLS_PER_READ) : [];
  for (const [index, piece] of pieces.entries()) {
    spend(await readPiece(context, source, piece, found), 0);
    progress?.((index + 1) / pieces.length);
  }
  for (const array of found.spills) {
    for (const [index, position] of positionsIn(overlapOf(array, area) ?? array).entries()) {
      const cell = cellAt(found.sheet, position) ?? { value: '' };
      setCell(
        found.sheet,
        position,
        index === 0 ? { ...cell, array } : { ...cell, formula: undefined, anchor: cornerOf(array) },
      );
    }
  }
  return found.sheet;
}

/** The pieces of a sheet that hold a cell. */
const filledPieces = (sheet: Sheet, area: Area): Area[] => {
  const extent = overlapOf(extentOf(sheet), area);
  return (extent ? piecesOf(extent, CELLS_PER_READ) : []).filter(({ top, bottom }) =>
    sheet.rows.slice(top, bottom + 1).some(Boolean),
  );
};

/** All but the merges, with no request that is flagged as a write. */
async function readQuietly(
  context: Excel.RequestContext,
  name: string,
  area: Area,
  progress?: Progress,
): Promise<{ source: Excel.Worksheet; id: string; sheet: ReadSheet }> {
  const source = await findSheet(context, name);
  source.load('id, visibility');
  // The same request lists the comments, so a sheet with none takes no more requests.
  const comments = await readComments(context, source, area);
  const { id, visibility } = source;
  const cells = await onceCalculated(context, source, () => readCells(context, source, name, area, progress));
  const seen = await withUnseen(context, source, cells, filledPieces(cells, area));
  const sheet = withComments({ ...cells, ...seen }, comments);
  markAmbiguous(sheet);
  return { source, id, sheet: visibility === 'Visible' ? sheet : { ...sheet, hidden: true } };
}

export async function readSheet(
  context: Excel.RequestContext,
  name: string,
  area: Area = WHOLE_SHEET,
  progress?: Progress,
): Promise<ReadSheet> {
  const { source, id, sheet } = await readQuietly(context, name, area, progress);
  const merges = await readMerges(context, source, filledPieces(sheet, area));
  if (area === WHOLE_SHEET) knownMerges.set(id, merges);
  return { ...sheet, merges };
}

export async function peekAtSheet(
  context: Excel.RequestContext,
  name: string,
  area: Area = WHOLE_SHEET,
): Promise<PeekedSheet> {
  const { id, sheet } = await readQuietly(context, name, area);
  const merges = knownMerges.get(id);
  return merges
    ? { ...sheet, merges: merges.filter((merge) => overlapOf(merge, area)) }
    : { ...sheet, areMergesUnknown: true };
}

/** Returns once no cell in the workbook is waiting for a function. */
export async function awaitCalculation(context: Excel.RequestContext): Promise<void> {
  const { worksheets } = context.workbook;
  worksheets.load('items/name');
  await context.sync();
  for (const source of worksheets.items)
    await onceCalculated(context, source, () => readCells(context, source, source.name, WHOLE_SHEET));
}
