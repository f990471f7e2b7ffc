/** The added sheet for what does not fit in a cell: the steps of each calculation, the checks on its inputs, and the rules' tables. */
import { InputError } from '../../../engine';
import { literal } from '../../../functions/describe';
import type { Formula } from '../../../functions/plain';
import { type CellValue, isError, type Matrix } from '../../../input/cell';
import { WORKING_TITLES } from '../../../reading/own-working';
import {
  absoluteName,
  type Area,
  areaAt,
  cornerOf,
  onSheet,
  type Position,
  WHOLE_SHEET,
} from '../../../sheet/address';
import { Calculator } from '../../../sheet/formula/calculator';
import { bold, type Layout, place, type StyledCell } from '../../../sheet/layout';
import {
  type Book,
  type Cell,
  emptySheet,
  extentOf,
  forEachCell,
  setCell,
  type Sheet,
} from '../../../sheet/sheet';
import { awake } from './arrays';
import { Column, HEADER_ROWS, splitLabel, type Step, Steps, type Surface, WIDTHS } from './steps';

/** Excel's limit on a text in a formula is 255; a long one also buries the formula. */
const LONGEST_LITERAL = 100;
/** Enough for a clause to run on into, beside a step. */
const LEAST_PRINTED_COLUMNS = 9;

/** A constant as an operand. */
export function constant(value: CellValue): Formula {
  if (isError(value)) return value.error === '#N/A' ? 'NA()' : '#VALUE!';
  return typeof value === 'number' && value < 0 ? `(${literal(value)})` : literal(value);
}

export const fitsInFormula = (value: CellValue): boolean =>
  typeof value !== 'string' || value.length <= LONGEST_LITERAL;

export class WorkingSheet {
  readonly sheet: Sheet;
  private readonly made = new Map<string, unknown>();
  private readonly surface: Surface;
  private nextRow = 2;
  /** A list of single steps is set apart from the table above it. */
  private isInList = false;
  private title: string | undefined;

  constructor(name: string) {
    this.sheet = emptySheet(name);
    const prefix = /^[A-Z]+$/i.test(name) ? `${name}!` : onSheet(name, '');
    const ownPrefix = new RegExp(`(^|[^\\p{L}\\d_'.])${prefix}`, 'gu');
    this.surface = {
      prefix,
      put: (position, cell) =>
        setCell(this.sheet, position, { ...cell, formula: cell.formula?.replace(ownPrefix, '$1') }),
    };
  }

  /** What `make` gave the first time that this key was asked for. */
  once<T>(key: string, make: () => T): T {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as T;
  }

  /** Heads whatever is added next, if anything is. */
  section(title: string | undefined): void {
    this.title = title;
  }

  private caption(text: string): void {
    this.surface.put({ row: this.nextRow + 1, column: 0 }, bold(text));
    this.nextRow += 2;
  }

  private openSection(): void {
    if (this.title === undefined) return;
    this.caption(this.title);
    this.title = undefined;
    this.isInList = true;
  }

  /** Sets aside a block of cells under a caption. */
  reserve(caption: string, rows: number, columns: number): Area {
    this.openSection();
    this.caption(caption);
    const area = areaAt({ row: this.nextRow, column: 0 }, rows, columns);
    this.nextRow = this.nextRow + rows;
    this.isInList = false;
    return area;
  }

  fill(area: Area, cells: Matrix<StyledCell | undefined>): void {
    place(this.sheet, cornerOf(area), cells);
  }

  /** A table with a line for each item. */
  steps<Item>(caption: string, items: readonly Item[], clause?: string): Steps<Item> {
    const corner = cornerOf(this.reserve(caption, HEADER_ROWS + items.length, 1));
    return new Steps(this.surface, corner, items, clause);
  }

  /** One cell, between its label and its unit and clause, to be filled now or later. */
  cell(label: string, clause?: string): Column {
    this.openSection();
    const row = this.isInList ? this.nextRow : this.nextRow + 1;
    const { name, unit } = splitLabel(label);
    const texts = [name, undefined, unit && ` ${unit}`, clause];
    place(this.sheet, { row, column: 0 }, [texts.map((value) => (value ? { value } : undefined))]);
    this.nextRow = row + 1;
    this.isInList = true;
    return new Column(this.surface, { row, column: 1 }, 1);
  }

  step(label: string, step: Step, clause?: string): Formula {
    return this.cell(label, clause).set(0, step);
  }

  reference(area: Area): Formula {
    return this.surface.prefix + absoluteName(area);
  }

  /** Makes a formula's references to steps absolute. */
  pinned(formula: Formula): Formula {
    const { prefix } = this.surface;
    return formula.replace(new RegExp(`${prefix}([A-Z]+)\\$?(\\d+)`, 'g'), `${prefix}$$$1$$$2`);
  }

  /** A frozen value as an operand. */
  value(value: CellValue): Formula {
    if (fitsInFormula(value)) return constant(value);
    return this.once(`text ${value as string}`, () =>
      this.pinned(this.step('Text that a result shows', { value })),
    );
  }

  /** Gives the steps their results, from the rest of the workbook. Returns whether every one could be known. */
  workOut(book: Book): boolean {
    const steps: [Position, Cell][] = [];
    forEachCell(this.sheet, (cell, position) => {
      if (cell.formula !== undefined && cell.value === null) steps.push([position, cell]);
    });
    if (steps.length === 0) return true;
    const calculator = new Calculator({ ...book, sheets: [...book.sheets, this.sheet] });
    const worked = steps.map(([position, cell]) => ({
      position,
      cell: { ...cell, value: calculator.valueAt(this.sheet, position) ?? null },
    }));
    for (const { position, cell } of worked) setCell(this.sheet, position, cell);
    return worked.every(({ cell }) => cell.value !== null);
  }

  /** Undefined if nothing needed it. */
  finish(): Layout | undefined {
    if (this.sheet.rows.length === 0) return undefined;
    if (this.nextRow > WHOLE_SHEET.bottom)
      throw new InputError(
        'The working of its formulas would not fit on a sheet. Share a part of the workbook at a time.',
      );
    forEachCell(this.sheet, (cell, position) => {
      if (cell.array && cell.formula)
        setCell(this.sheet, position, { ...cell, formula: awake(cell.formula) });
    });
    place(this.sheet, { row: 0, column: 0 }, [
      [bold(WORKING_TITLES.copy)],
      [
        {
          value:
            'The steps behind each result, one to a cell, and the checks on its inputs. The rules’ tables come last. Do not edit this sheet.',
        },
      ],
    ]);
    const columns = Math.max(extentOf(this.sheet).right + 1, LEAST_PRINTED_COLUMNS);
    return {
      ...this.sheet,
      columnWidths: [WIDTHS.first, ...Array<number>(columns - 1).fill(WIDTHS.others)],
      gridColumns: columns,
    };
  }
}
