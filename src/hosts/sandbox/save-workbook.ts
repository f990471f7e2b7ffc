/** The sandbox's sheets as an .xlsx file: what they were made from, with every changed cell written over it. */
import { isFigure } from '../../input/header-row';
import { areaName, cellName } from '../../sheet/address';
import { sameValue } from '../../sheet/formula/calculator';
import { toStoredForm, toTypedForm } from '../../sheet/formula/parse';
import { type Layout, layoutOf } from '../../sheet/layout';
import { type Cell, cellAt, type DefinedName, forEachCell, type Sheet } from '../../sheet/sheet';
import { addNames, addSheet, newWorkbook } from '../../formats/xlsx/add-sheet';
import type { CellEdit } from '../../formats/xlsx/edit-cells';
import { openPackage, openWorkbook } from '../../formats/xlsx/workbook';
import { writeCells } from '../../formats/xlsx/write-calls';
import { amending, descendants } from '../../formats/xlsx/xml';

export interface CurrentSheet {
  readonly sheet: Sheet;
  readonly isInView: boolean;
  /** Set for a sheet that we laid out, such as a report. */
  readonly layout?: Layout;
  /** Set if its cells have been moved or merged, so that neither its layout nor its file fits it any more. */
  readonly rearranged?: Layout;
}

export interface Saved {
  readonly bytes: Uint8Array;
  readonly extension: '.xlsx' | '.xlsm';
  readonly needsAddIn: boolean;
  /** Sentences that say what the file lacks. */
  readonly losses: readonly string[];
}

const formulaOf = (cell: Cell | undefined): string | undefined =>
  cell?.formula &&
  `${toTypedForm(cell.formula)} ${cell.array && cell.array.bottom + cell.array.right > cell.array.top + cell.array.left ? areaName(cell.array) : ''}`;

function changesTo(saved: Sheet, now: Sheet): CellEdit[] {
  const edits = new Map<string, CellEdit>();
  forEachCell(
    saved,
    (_, position) =>
      cellAt(now, position) ?? edits.set(cellName(position), { position, cell: { value: null } }),
  );
  forEachCell(now, (cell, position) => {
    const old = cellAt(saved, position);
    if (formulaOf(old) !== formulaOf(cell)) edits.set(cellName(position), { position, cell });
    // A figure with a footnote mark is saved as it was shown, or Excel would give its formulas that digit too.
    else if (!sameValue(cell.value, (isFigure(old?.value) ? old?.stored : undefined) ?? old?.value ?? null))
      edits.set(cellName(position), { position, cell, valueOnly: true });
  });
  return [...edits.values()];
}

function callsAddIn(sheet: Sheet): boolean {
  let isFound = false;
  forEachCell(
    sheet,
    ({ formula }) => (isFound ||= formula !== undefined && toStoredForm(formula).callsAddIn),
  );
  return isFound;
}

/** An opened file keeps its charts and styles, unless one of its sheets has been renamed, deleted or rearranged. */
export function saveWorkbook(
  current: readonly CurrentSheet[],
  names: readonly DefinedName[],
  opened: Uint8Array | undefined,
): Saved {
  const openedNames = opened ? openWorkbook(opened).sheets.map(({ name }) => name) : [];
  const isIntact =
    opened &&
    openedNames.every((name) =>
      current.some(({ sheet, layout, rearranged }) => sheet.name === name && !layout && !rearranged),
    );
  const losses =
    opened && !isIntact
      ? [
          'As sheets or cells were moved, it lacks the styling, comments and charts of the file that you opened.',
        ]
      : [];
  const base = isIntact ? openPackage(opened) : newWorkbook([]);
  for (const { sheet, layout, rearranged } of current) {
    if (isIntact && openedNames.includes(sheet.name)) continue;
    addSheet(base, { ...(rearranged ?? layout ?? layoutOf(sheet)), name: sheet.name });
    if (rearranged && layout?.print)
      losses.push(`As cells of "${sheet.name}" were moved, it lacks its chart and page setup.`);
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
  for (const saved of book.sheets)
    writeCells(book, saved, changesTo(saved, current.find(({ sheet }) => sheet.name === saved.name)!.sheet));
  return {
    bytes: book.pack.bytes(),
    extension: book.pack.hasMacros ? '.xlsm' : '.xlsx',
    needsAddIn: current.some(({ sheet }) => callsAddIn(sheet)),
    losses,
  };
}
