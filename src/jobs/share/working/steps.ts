/** A table on the working sheet: a line for each item, and a column for each step of a calculation. */
import { lastOf, type NonEmpty } from '../../../engine';
import type { Formula } from '../../../functions/plain';
import type { CellValue } from '../../../input/cell';
import { type Area, areaAt, areaName, enclosing, offset, type Position } from '../../../sheet/address';
import { bold, type StyledCell } from '../../../sheet/layout';

/** A formula, one that needs array entry, a constant, or an empty cell. */
export type Step = Formula | { readonly array: Formula } | { readonly value: CellValue } | undefined;

/** Gives a step a cell, and returns its reference. The label ends in any unit, as "Pth (mW)" does. */
export type Put = (label: string, step: Step, clause?: string) => Formula;

/** What a table needs of its sheet. */
export interface Surface {
  /** Starts every reference to the sheet. */
  readonly prefix: string;
  put(position: Position, cell: StyledCell): void;
}

/** In characters. The first column is for names. */
export const WIDTHS = { first: 48, others: 15 };
/** Above a table's lines: its clauses, two rows of labels, and the units. */
export const HEADER_ROWS = 4;

export function splitLabel(label: string): { name: string; unit?: string } {
  const [, name = label, unit] = /^(.*) \(([^ ()]{1,8})\)$/.exec(label) ?? [];
  return { name, unit };
}

/** The sheet has no styles, so a label cannot wrap in its cell. */
function inTwoLines(name: string, width: number): [string, string] {
  const end = name.length > width ? name.lastIndexOf(' ', width) : -1;
  return end < 0 ? ['', name] : [name.slice(0, end), name.slice(end + 1)];
}

export class Column {
  constructor(
    private readonly surface: Surface,
    private readonly top: Position,
    private readonly length: number,
  ) {}

  private area(from: number, to: number): Area {
    return areaAt(offset(this.top, from, 0), to - from);
  }

  at(index: number): Formula {
    return this.range(index, index + 1);
  }

  /** Its cells from one index up to another, and across to those of `last`. */
  range(from = 0, to = this.length, last: Column = this): Formula {
    return this.surface.prefix + areaName(enclosing(this.area(from, to), last.area(from, to)));
  }

  /** Returns the cell's reference. */
  set(index: number, step: Step): Formula {
    const position = offset(this.top, index, 0);
    if (typeof step === 'string') this.surface.put(position, { value: null, formula: step });
    else if (step && 'array' in step)
      this.surface.put(position, { value: null, formula: step.array, array: areaAt(position) });
    else if (step) this.surface.put(position, step);
    return this.at(index);
  }
}

/** The cells of columns that stand side by side, from one index up to another. */
export const rangeAcross = (columns: NonEmpty<Column>, from?: number, to?: number): Formula =>
  columns[0].range(from, to, lastOf(columns));

export class Steps<Item> {
  private columns = 0;
  private readonly ownClauses: string[] = [];
  /** The columns that lines have asked for, each with the lines that have a step in it. */
  private readonly asked: { label: string; column: Column; lines: Set<number> }[] = [];

  /** `corner` is where its clauses go. `clause` is that of each step that has none of its own. */
  constructor(
    private readonly surface: Surface,
    private readonly corner: Position,
    readonly items: readonly Item[],
    private readonly clause?: string,
  ) {
    this.cite();
  }

  /** Returns the mark that ties a step to its own clause. */
  private cite(clause = this.clause): string | undefined {
    const { ownClauses } = this;
    if (clause && clause !== this.clause && !ownClauses.includes(clause)) ownClauses.push(clause);
    const all = [this.clause ?? [], ownClauses.map((own, index) => `[${index + 1}] ${own}`)].flat();
    if (all.length > 0) this.surface.put(this.corner, { value: all.join('.  ') });
    return clause && clause !== this.clause ? `[${ownClauses.indexOf(clause) + 1}]` : undefined;
  }

  add(label: string, stepOf: (item: Item, index: number) => Step = () => undefined, clause?: string): Column {
    const top = offset(this.corner, 1, this.columns++);
    const { name, unit } = splitLabel(label);
    const lines = inTwoLines(name, this.columns > 1 ? WIDTHS.others + 1 : WIDTHS.first);
    const under = [unit && `(${unit})`, this.cite(clause)].filter(Boolean).join(' ');
    [...lines, under].forEach((text, down) => text && this.surface.put(offset(top, down, 0), bold(text)));
    const column = new Column(this.surface, offset(top, HEADER_ROWS - 1, 0), this.items.length);
    this.items.forEach((item, index) => column.set(index, stepOf(item, index)));
    return column;
  }

  /** For a calculation that takes one line through all its steps. Lines share the column of a label. */
  line(index: number): Put {
    return (label, step, clause) => {
      let free = this.asked.find((one) => one.label === label && !one.lines.has(index));
      if (!free)
        this.asked.push((free = { label, column: this.add(label, undefined, clause), lines: new Set() }));
      free.lines.add(index);
      return free.column.set(index, step);
    };
  }
}

/** A step that has been put once is not put again. */
export function onceEach(put: Put): Put {
  const cells = new Map<string, Formula>();
  return (label, step, clause) => {
    const key = JSON.stringify([label, step]);
    const cell = cells.get(key) ?? put(label, step, clause);
    cells.set(key, cell);
    return cell;
  };
}
