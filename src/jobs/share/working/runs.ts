/** Where each formula of a sheet puts its steps: in a list of its own, or in one table with those filled down from it. */
import { shorten } from '../../../input/cell';
import { areaAt, areaName, cellName, offset, type Position, sizeOf } from '../../../sheet/address';
import { withoutDigits } from '../../../sheet/formula/filled-down';
import { toTypedForm } from '../../../sheet/formula/parse';
import { cellAt, type Sheet } from '../../../sheet/sheet';
import type { Put, Steps } from './steps';
import type { WorkingSheet } from './working-sheet';

/** Nobody reads the working of more calls than these, in one column or on one sheet. The rest keep all of it in their own cells. */
export const MAX_LINES = { run: 500, sheet: 5000 };

/** Such as "Sheet1!E5: EIRP_TOTAL(C5,D5)". */
export const titleOf = (place: string, formula: string): string =>
  `${place}: ${shorten(toTypedForm(formula).replace(/\bRF\./g, ''), 120)}`;

/** With its row fixed, a copy of the formula cannot come upon the steps of another. */
export const listOn =
  (working: WorkingSheet): Put =>
  (...step) =>
    working.step(...step).replace(/\d+$/, '$$$&');

/** The table is made when a line first has a step. */
export function linesOf(
  working: WorkingSheet,
  caption: string,
  names: readonly string[],
): (index: number) => Put {
  let table: Steps<string> | undefined;
  return (index) =>
    (...step) => {
      if (!table) {
        table = working.steps(caption, names);
        table.add('Cell', (value) => ({ value }));
      }
      return table.line(index)(...step);
    };
}

interface Run {
  readonly top: number;
  readonly length: number;
  readonly line?: (index: number) => Put;
}

export class Runs {
  /** By column. */
  private readonly runs = new Map<number, Run>();
  private lines = 0;

  constructor(
    private readonly working: WorkingSheet,
    private readonly sheet: Sheet,
  ) {}

  private shapeAt(position: Position): string | undefined {
    const { formula, array } = cellAt(this.sheet, position) ?? {};
    return array && sizeOf(array) > 1 ? undefined : formula && withoutDigits(formula);
  }

  private start(position: Position, formula: string): Run {
    const { working, sheet } = this;
    const shape = this.shapeAt(position);
    let length = 1;
    while (shape !== undefined && this.shapeAt(offset(position, length, 0)) === shape) length++;
    const run = { top: position.row, length };
    if (length > MAX_LINES.run || (this.lines += length) > MAX_LINES.sheet) return run;
    const title = titleOf(`${sheet.name}!${areaName(areaAt(position, length))}`, formula);
    if (length > 1) {
      const names = Array.from({ length }, (_, down) => cellName(offset(position, down, 0)));
      return { ...run, line: linesOf(working, title, names) };
    }
    working.section(title);
    return { ...run, line: () => listOn(working) };
  }

  /** Call it for each formula in turn, down the sheet. */
  putFor(position: Position, formula: string): Put | undefined {
    this.working.section(undefined);
    const known = this.runs.get(position.column);
    const run = known && position.row < known.top + known.length ? known : this.start(position, formula);
    this.runs.set(position.column, run);
    return run.line?.(position.row - run.top);
  }
}
