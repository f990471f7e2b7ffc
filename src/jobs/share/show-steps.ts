/** On the page of a report, a cell that only shows a result is given that result's formula, so that one click shows the step. */
import { splice } from '../../formats/xlsx/xml';
import type { CellEdit } from '../../formats/xlsx/edit-cells';
import { ownReport } from '../../reading/own-report';
import { ownWorkingOn } from '../../reading/own-working';
import { cellName } from '../../sheet/address';
import { nodesIn, parseFormula, spanOf } from '../../sheet/formula/parse';
import { type Cell, forEachCell, type Sheet } from '../../sheet/sheet';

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
  const showing: CellEdit[] = [];
  /** By row and what it shows. */
  const shownIn = new Map<string, string>();
  forEachCell(sheet, (cell, position) => {
    if (position.column >= right || !steps.has(cell.formula ?? '')) return;
    showing.push({ position, cell });
    shownIn.set(`${position.row} ${cell.formula}`, cellName(position));
  });
  for (const edit of showing) {
    const step = steps.get(edit.cell.formula!)!;
    // The step refers to the cells beside it on the page, where those show what it needs.
    const neighbours = nodesIn(parseFormula(step).root).flatMap((node) => {
      const text =
        node.type === 'ReferenceIdentifier' &&
        ONE_CELL.test(node.value) &&
        shownIn.get(`${edit.position.row} ${node.value}`);
      return text ? { start: spanOf(node)[0], end: spanOf(node)[1], text } : [];
    });
    edits.set(edit.cell, {
      position: edit.position,
      cell: { value: valueOf(edit), formula: splice(step, neighbours) },
    });
  }
}
