/** The sandbox's sheets as an .xlsx file: what they were made from, with every changed cell written over it. */
import { isError, listOf } from '../../input/cell';
import { isFigure } from '../../input/header-row';
import { isDeviceSheet } from '../../reading/device/blocks';
import { ownReport } from '../../reading/own-report';
import { areaName, cellName, sizeOf } from '../../sheet/address';
import { sameValue } from '../../sheet/formula/calculator';
import { toStoredForm, toTypedForm } from '../../sheet/formula/parse';
import { type Layout, layoutOf } from '../../sheet/layout';
import { type Cell, cellAt, type DefinedName, forEachCell, isComputed, type Sheet } from '../../sheet/sheet';
import { addNames, addSheet, newWorkbook, replaceSheet } from '../../formats/xlsx/add-sheet';
import type { CellEdit } from '../../formats/xlsx/edit-cells';
import { setNumberFormats } from '../../formats/xlsx/number-formats';
import { openPackage, openWorkbook } from '../../formats/xlsx/workbook';
import { recalculateOnOpening, writeCells } from '../../formats/xlsx/write-calls';
import { amending, descendants } from '../../formats/xlsx/xml';

export interface CurrentSheet {
  readonly sheet: Sheet;
  readonly isInView: boolean;
  /** Set for a sheet that we laid out, such as a report: here, or in the file that was opened. */
  readonly layout?: Layout;
  /** It was laid out here, so the file's sheet of that name, if there is one, is another. */
  readonly isNew?: boolean;
  /** Set if its cells have been moved or merged, so that neither its layout nor its file fits it any more. */
  readonly rearranged?: Layout;
  /** Set for an opened sheet with formulas: as it was first worked out here. */
  readonly asOpened?: Sheet;
}

/** A Device sheet or a report, whose look we can read back from its file. */
export const isOurs = (sheet: Sheet): boolean => isDeviceSheet(sheet) || ownReport(sheet) !== undefined;

export interface Saved {
  readonly bytes: Uint8Array;
  readonly extension: '.xlsx' | '.xlsm';
  readonly needsAddIn: boolean;
  /** Sentences that say what the file lacks. */
  readonly losses: readonly string[];
}

const formulaOf = (cell: Cell | undefined): string | undefined =>
  cell?.formula &&
  `${toTypedForm(cell.formula)} ${cell.array && sizeOf(cell.array) > 1 ? areaName(cell.array) : ''}`;

/** The formulas that gave an error as soon as the file was opened, though it holds a result for them. */
function unworkableIn(saved: Sheet, { asOpened }: CurrentSheet): string[] {
  const cells: string[] = [];
  forEachCell(saved, ({ formula, value }, position) => {
    const hasResult = formula !== undefined && value !== null && !isError(value);
    if (hasResult && asOpened && isError(cellAt(asOpened, position)?.value))
      cells.push(`${saved.name}!${cellName(position)}`);
  });
  return cells;
}

/** With `keepsResults`, a result that has not changed here stays as the file has it. */
function changesTo(saved: Sheet, { sheet: now, asOpened }: CurrentSheet, keepsResults: boolean): CellEdit[] {
  const edits: CellEdit[] = [];
  forEachCell(
    saved,
    (_, position) => cellAt(now, position) ?? edits.push({ position, cell: { value: null } }),
  );
  forEachCell(now, (cell, position) => {
    const old = cellAt(saved, position);
    const first = asOpened && cellAt(asOpened, position);
    const isSameFormula = [old, first ?? old].some((earlier) => formulaOf(earlier) === formulaOf(cell));
    const isResultAsOpened = isComputed(old) && first !== undefined && sameValue(cell.value, first.value);
    const isKept = keepsResults && isResultAsOpened;
    // A figure with a footnote mark is saved as it was shown, or Excel would give its formulas that digit too.
    const before = (isFigure(old?.value) ? old?.stored : undefined) ?? old?.value ?? null;
    if (!isSameFormula) edits.push({ position, cell });
    else if (!isKept && !sameValue(cell.value, before)) edits.push({ position, cell, valueOnly: true });
  });
  return edits;
}

function formatChangesTo(saved: Sheet, now: Sheet): Map<string, string> {
  const formats = new Map<string, string>();
  forEachCell(now, ({ numberFormat = 'General' }, position) => {
    if (numberFormat !== (cellAt(saved, position)?.numberFormat ?? 'General'))
      formats.set(cellName(position), numberFormat);
  });
  return formats;
}

function callsAddIn(sheet: Sheet): boolean {
  let isFound = false;
  forEachCell(
    sheet,
    ({ formula }) => (isFound ||= formula !== undefined && toStoredForm(formula).callsAddIn),
  );
  return isFound;
}

/** An opened file keeps its charts and styles, unless one of its sheets has been renamed or deleted, or one of the lab's rearranged. */
export function saveWorkbook(
  current: readonly CurrentSheet[],
  names: readonly DefinedName[],
  opened: Uint8Array | undefined,
): Saved {
  const before = opened ? openWorkbook(opened).sheets : [];
  const isIntact =
    opened &&
    before.every(({ name }) =>
      current.some(({ sheet, layout, rearranged }) => sheet.name === name && (layout ?? !rearranged)),
    );
  const losses =
    !isIntact && before.some((sheet) => !isOurs(sheet) || sheet.comments)
      ? [
          'As sheets or cells were moved, it lacks the styling, comments and charts of the file that you opened.',
        ]
      : [];
  const base = isIntact ? openPackage(opened) : newWorkbook([]);
  for (const { sheet, layout, isNew, rearranged } of current) {
    const old = isIntact ? before.find(({ name }) => name === sheet.name) : undefined;
    if (old && !isNew && !rearranged) continue;
    (old ? replaceSheet : addSheet)(base, { ...(rearranged ?? layout ?? layoutOf(sheet)), name: sheet.name });
    if (rearranged && layout?.print)
      losses.push(`As cells of "${sheet.name}" were moved, it lacks its chart and page setup.`);
    if (old?.comments) losses.push(`As "${sheet.name}" was written again, it lacks its comments.`);
  }
  if (!isIntact) {
    addNames(base, names);
    // So that Print gives the sheet that the user was on.
    const activeTab = current.findIndex(({ isInView }) => isInView);
    base.pack.edit(base.path, (root, xml) =>
      descendants(root, 'workbookView').map((view) => amending(xml, view, { activeTab })),
    );
  }
  const book = openWorkbook(base.pack.bytes());
  const pairs = book.sheets.map(
    (saved) => [saved, current.find(({ sheet }) => sheet.name === saved.name)!] as const,
  );
  const unworkable = isIntact ? pairs.flatMap((pair) => unworkableIn(...pair)) : [];
  for (const [saved, now] of pairs) {
    writeCells(
      book,
      saved,
      changesTo(
        saved,
        isIntact && !now.rearranged ? now : { ...now, asOpened: undefined },
        unworkable.length > 0,
      ),
    );
    setNumberFormats(book, saved, formatChangesTo(saved, now.sheet));
  }
  if (unworkable.length > 0) {
    recalculateOnOpening(book);
    losses.push(
      `${listOf(unworkable)} cannot be worked out here. What the file held is kept, for Excel to work out again.`,
    );
  }
  return {
    bytes: book.pack.bytes(),
    extension: book.pack.hasMacros ? '.xlsm' : '.xlsx',
    needsAddIn: current.some(({ sheet }) => callsAddIn(sheet)),
    losses,
  };
}
