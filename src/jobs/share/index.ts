/** The reviewer copy: a workbook that stays live without the add-in. */
import { InputError } from '../../engine';
import { removeAddIn } from '../../formats/xlsx/add-in';
import { addNames, addUnstyledSheet, sheetNamesOf } from '../../formats/xlsx/add-sheet';
import { type CellEdit, editCells } from '../../formats/xlsx/edit-cells';
import { openWorkbook } from '../../formats/xlsx/workbook';
import { dropCalculationChain, recalculateOnOpening } from '../../formats/xlsx/write-calls';
import { readsRadioTable } from '../../functions/declaration';
import { limitTables } from '../../functions/plain-curve';
import { assessedTable } from '../../reading/assessed-table';
import { typedOverOn } from '../../reading/device/made-report';
import { ownReport } from '../../reading/own-report';
import { ABOUT_TITLE, FROZEN } from '../../reading/own-working';
import { Calculator } from '../../sheet/formula/calculator';
import { ResultsToSave } from '../../sheet/formula/results-to-save';
import { copyOf, forEachCell, freeName, type Sheet } from '../../sheet/sheet';
import { aboutSheet } from './about-sheet';
import { CellRewriting, mayReferToSpill } from './rewrite-cells';
import { rewriteNamesAndTables, rewriteSheetRules } from './rewrite-rules';
import { RuleTables } from './working/rule-tables';
import { type Frozen, Usage } from './usage';
import { WorkingSheet } from './working/working-sheet';

export interface ReviewerCopy {
  readonly bytes: Uint8Array;
  /** How many cell formulas called the add-in. */
  readonly converted: number;
  readonly frozen: readonly Frozen[];
  /** Converted cells whose result is an error. */
  readonly errors: readonly Frozen[];
}

/** Every result is saved as the add-in gives it, but for the Notes of a frozen summary and whatever shows them. */
function withFrozenNotes(bytes: Uint8Array): Uint8Array {
  const book = openWorkbook(bytes);
  const calculator = new Calculator(book);
  for (const sheet of book.sheets) {
    const edits: CellEdit[] = [];
    forEachCell(sheet, (cell, position) => {
      const value = cell.formula && calculator.valueAt(sheet, position);
      if (typeof value === 'string' && value.includes(FROZEN))
        edits.push({ position, cell: { ...cell, value }, valueOnly: true });
    });
    if (edits.length > 0) editCells(book.pack, sheet, edits);
  }
  return book.pack.bytes();
}

/** An exhibit of version 1.0.0 goes on passing when a row is added after its last. */
function refuseUnreadRows(sheet: Sheet): void {
  if (ownReport(sheet)?.isCurrent === false && assessedTable(sheet)?.hasUnreadRows)
    throw new InputError(
      `${sheet.name}: a row was added under this exhibit’s radio table, and its results leave it out. Make the report again from it, and share that.`,
    );
}

/** A reviewer would take it for a result. */
function refuseTypedOver(sheet: Sheet): void {
  const typedOver = typedOverOn(sheet);
  if (typedOver)
    throw new InputError(
      `${typedOver} Type it on the Device sheet, and update the report before you share it.`,
    );
}

/** Pure: the same bytes always give the same copy, and `source` is not changed. */
export function makeReviewerCopy(source: Uint8Array): ReviewerCopy {
  const book = openWorkbook(source);
  book.sheets.forEach(refuseUnreadRows);
  book.sheets.forEach(refuseTypedOver);
  const pairs = book.sheets.map((saved) => ({ saved, sheet: copyOf(saved) }));
  const sheets = pairs.map(({ sheet }) => sheet);
  const taken = sheetNamesOf(book);
  const copy = {
    calculator: new Calculator({ ...book, sheets }),
    rules: new RuleTables(book.names.map(({ name }) => name)),
    working: new WorkingSheet(freeName('Working', taken)),
    usage: new Usage(),
    watched: [],
    refersToSpills:
      book.names.some(({ formula }) => mayReferToSpill(formula)) ||
      sheets.some(({ rows }) =>
        rows.some((cells) => cells.some((cell) => mayReferToSpill(cell?.formula ?? ''))),
      ),
  };
  const results = new ResultsToSave(book, { sheets }, copy.calculator);
  const cells = new CellRewriting(copy, sheets, results);
  for (const { sheet, saved } of pairs) cells.rewrite(sheet, saved);
  copy.working.section(undefined);
  for (const sheet of sheets)
    editCells(book.pack, sheet, cells.editsOf(sheet), { editRest: rewriteSheetRules(copy, sheet) });
  rewriteNamesAndTables(copy, book, sheets);
  removeAddIn(book.pack);
  dropCalculationChain(book);

  for (const table of [...copy.usage.rules.values()].flatMap(limitTables)) copy.rules.show(table);
  const names = copy.rules.addTo(copy.working);
  const errors = cells.errors.list();
  const isWorkedOut = copy.working.workOut({ ...book, sheets, names: [...book.names, ...names] });
  const isUnprinted = book.sheets.some(ownReport);
  for (const layout of [
    aboutSheet(freeName(ABOUT_TITLE, taken), copy.usage, errors),
    copy.working.finish(),
  ]) {
    if (layout) addUnstyledSheet(book, { ...layout, isUnprinted });
  }
  addNames(book, names);
  if (!isWorkedOut || results.areUncertain || copy.usage.hasLostFormulas) recalculateOnOpening(book);
  const bytes = book.pack.bytes();
  const frozen = copy.usage.frozen.list();
  const hasFrozenTable = frozen.length > 0 && [...copy.usage.functions].some(readsRadioTable);
  return {
    bytes: hasFrozenTable ? withFrozenNotes(bytes) : bytes,
    converted: cells.converted,
    frozen,
    errors,
  };
}
