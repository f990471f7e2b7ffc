/** The added sheet for what does not fit in a cell: steps of the calculation, and the inputs that must not change. */
import { literal } from '../../functions/describe';
import type { Formula } from '../../functions/plain';
import { shapeOf } from '../../functions/run';
import { type CellValue, isError, type Matrix } from '../../input/cell';
import {
  absoluteName,
  type Area,
  areaAt,
  areaName,
  cornerOf,
  onSheet,
  type Position,
  positionsIn,
} from '../../sheet/address';
import { Calculator } from '../../sheet/formula/calculator';
import { type Layout, place, type StyledCell } from '../../sheet/layout';
import { WORKING_TITLES } from '../../reading/own-working';
import {
  type Book,
  type Cell,
  emptySheet,
  extentOf,
  forEachCell,
  setCell,
  type Sheet,
} from '../../sheet/sheet';
import { awake } from './arrays';
import { heading, plainCells } from './rules-sheet';
import { Column, type Step, Steps, type Surface } from './steps';

/** Excel's limit on a text in a formula is 255; a long one also buries the formula. */
const LONGEST_LITERAL = 100;
/** A recalculated input may differ from the saved one in its last digits without having changed. */
const SAME_WITHIN = '1E-12';
const COLUMN_WIDTH = 24;
/** Stands for a saved cell that may change. */
const FREE = '(any)';

export type IsFree = (row: number, column: number) => boolean;

/** A constant as an operand. */
export function constant(value: CellValue): Formula {
  if (isError(value)) return value.error === '#N/A' ? 'NA()' : '#VALUE!';
  return typeof value === 'number' && value < 0 ? `(${literal(value)})` : literal(value);
}

export const fitsInFormula = (value: CellValue): boolean =>
  typeof value !== 'string' || value.length <= LONGEST_LITERAL;

/** An error, or a result whose last digits may differ in another spreadsheet. */
const isUnlikeItsText = (value: CellValue): boolean =>
  isError(value) || (typeof value === 'number' && Number(value.toPrecision(12)) !== value);

/** How many cells of a range differ from those of `was`, which holds `values`. */
function differences(range: Formula, was: Formula, values: Matrix): Step {
  if (!values.flat().some(isUnlikeItsText))
    return `SUMPRODUCT((${was}<>"${FREE}")*(1-EXACT(${range}&"",${was}&"")))`;
  const differs = `IF(ISNUMBER(${range})*ISNUMBER(${was}),1*(ABS(${range}-${was})>${SAME_WITHIN}*ABS(${was})),1-EXACT(${range},${was}))`;
  return { array: `SUM(IF(ISERROR(${was}),1-ISERROR(${range}),IF(${was}="${FREE}",0,${differs})))` };
}

export class WorkingSheet {
  readonly sheet: Sheet;
  /** Whether it holds formulas whose results are still to be worked out. */
  private hasSteps = false;
  private readonly made = new Map<string, unknown>();
  private readonly surface: Surface;
  private nextRow = 3;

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

  /** A table with a line for each item. */
  steps<Item>(caption: string, items: readonly Item[]): Steps<Item> {
    this.hasSteps = true;
    return new Steps(this.surface, cornerOf(this.reserve(caption, items.length + 1, 1)), items);
  }

  /** One cell, to be filled now or later. */
  cell(caption: string): Column {
    this.hasSteps = true;
    return new Column(this.surface, cornerOf(this.reserve(caption, 1, 1)), 1);
  }

  step(caption: string, step: Step): Formula {
    return this.cell(caption).set(0, step);
  }

  reference(area: Area): Formula {
    return onSheet(this.sheet.name, absoluteName(area));
  }

  /** Sets aside a block of cells under a caption. */
  reserve(caption: string, rows: number, columns: number): Area {
    place(this.sheet, { row: this.nextRow, column: 0 }, [[heading(caption)]]);
    const area = areaAt({ row: this.nextRow + 1, column: 0 }, rows, columns);
    this.nextRow += rows + 2;
    return area;
  }

  fill(area: Area, cells: Matrix<StyledCell | undefined>): void {
    place(this.sheet, cornerOf(area), cells);
  }

  /** A frozen value as an operand. */
  value(value: CellValue, caption: string): Formula {
    if (fitsInFormula(value)) return constant(value);
    return this.once(`text ${value as string}`, () => {
      const area = this.reserve(caption, 1, 1);
      this.fill(area, [[{ value }]]);
      return this.reference(area);
    });
  }

  /** True while one value is what it was. */
  stillIs(formula: Formula, value: CellValue, caption: string): Formula {
    if (isError(value)) return `ISERROR(${formula})`;
    if (typeof value === 'number')
      return `IFERROR(AND(ISNUMBER(${formula}),ABS(${formula}-${constant(value)})<=${SAME_WITHIN}*${constant(Math.abs(value))}),FALSE)`;
    return typeof value === 'boolean'
      ? `IFERROR(${formula}=${constant(value)},FALSE)`
      : `IFERROR(EXACT(${formula},${this.value(value, caption)}),FALSE)`;
  }

  /** True while a range holds what it did, but for its free cells. `also` is one more condition for it. */
  stillHolds(range: Formula, values: Matrix, also?: Formula, isFree?: IsFree): Formula {
    return this.once(`${range} ${also} ${!isFree}`, () => {
      const { rows, columns } = shapeOf(values);
      const check = this.reserve(`Is ${range} still as saved below? How many of its cells differ?`, 1, 2);
      const copy = this.reserve('As it was when this copy was made', rows, columns);
      this.fill(
        copy,
        values.map((line, row) =>
          line.map((value, column) =>
            isFree?.(row, column) ? { value: FREE } : value === null ? undefined : { value },
          ),
        ),
      );
      const [answer, count] = positionsIn(check).map((position) => areaAt(position)) as [Area, Area];
      const size = `ROWS(${range})=${rows},COLUMNS(${range})=${columns}${also ? `,${also}` : ''}`;
      this.fill(check, [[{ value: true, formula: `IFERROR(AND(${size},${areaName(count)}=0),FALSE)` }]]);
      new Column(this.surface, cornerOf(count), 1).set(0, differences(range, areaName(copy), values));
      this.hasSteps = true;
      return this.reference(answer);
    });
  }

  /** Gives the steps their results, from the rest of the workbook. Returns whether every one could be known. */
  workOut(book: Book): boolean {
    if (!this.hasSteps) return true;
    const calculator = new Calculator({ ...book, sheets: [...book.sheets, this.sheet] });
    const results: [Position, Cell][] = [];
    forEachCell(this.sheet, (cell, position) => {
      if (cell.formula !== undefined && cell.value === null)
        results.push([position, { ...cell, value: calculator.valueAt(this.sheet, position) ?? null }]);
    });
    for (const [position, cell] of results) setCell(this.sheet, position, cell);
    return results.every(([, { value }]) => value !== null);
  }

  /** Undefined if nothing needed it. */
  finish(): Layout | undefined {
    if (this.sheet.rows.length === 0) return undefined;
    forEachCell(this.sheet, (cell, position) => {
      if (cell.array) setCell(this.sheet, position, { ...cell, formula: awake(cell.formula!) });
    });
    place(this.sheet, { row: 0, column: 0 }, [
      [heading(WORKING_TITLES.copy)],
      plainCells([
        'The steps behind the results, one to a cell, and the checks on their inputs. Do not edit this sheet.',
      ]),
    ]);
    return { ...this.sheet, columnWidths: Array<number>(extentOf(this.sheet).right + 1).fill(COLUMN_WIDTH) };
  }
}
