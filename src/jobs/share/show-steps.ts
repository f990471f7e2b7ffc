/** On the page of a report, a cell that only shows a result is given that result's formula, so that one click shows the step. */
import type { CellEdit } from '../../formats/xlsx/edit-cells';
import { ownReport } from '../../reading/own-report';
import { ownWorkingOn } from '../../reading/own-working';
import { cellName } from '../../sheet/address';
import { type Cell, forEachCell, type Sheet } from '../../sheet/sheet';
import { replaceReferences } from './replace-references';

const ONE_CELL = /^[A-Z]{1,3}\d+$/;

/** `edits` are those of the sheet's cells so far, and `valueOf` gives a cell's result. */
export function showSteps(
  sheet: Sheet,
  edits: Map<Cell, CellEdit>,
  valueOf: (edit: CellEdit) => Cell['value'],
): void {
  const right = ownReport(sheet) && ownWorkingOn(sheet)?.left;
  if (!right) return;
  const steps = new Map(
    [...edits.values()].flatMap(({ position, cell: { formula, array }, valueOnly }) =>
      formula && !array && !valueOnly ? [[cellName(position), formula]] : [],
    ),
  );
  const showing: { edit: CellEdit; step: string }[] = [];
  /** By row and what it shows. */
  const shownIn = new Map<string, string>();
  forEachCell(sheet, (cell, position) => {
    const step = position.column < right && steps.get(cell.formula ?? '');
    if (!step) return;
    showing.push({ edit: { position, cell }, step });
    shownIn.set(`${position.row} ${cell.formula}`, cellName(position));
  });
  for (const { edit, step } of showing) {
    const { position, cell } = edit;
    // The step refers to the cells beside it on the page, where those show what it needs.
    const formula = replaceReferences(step, ({ value }) =>
      ONE_CELL.test(value) ? shownIn.get(`${position.row} ${value}`) : undefined,
    );
    edits.set(cell, { position, cell: { value: valueOf(edit), formula } });
  }
}
