/** The edits that turn right results into formulas and correct wrong ones. A query or an unchecked result is never touched. */
import { type CellValue, isError } from '../../../input/cell';
import { toBase } from '../../../input/vocabulary/measures';
import type { Figure } from '../../../reading/figures/figure';
import { cellName, type Position } from '../../../sheet/address';
import { Calculator } from '../../../sheet/formula/calculator';
import { fitsExcel } from '../../../sheet/formula/parse';
import { type Book, type Cell, cellAt, copyOf, isComputed, setCell, type Sheet } from '../../../sheet/sheet';
import type { Check } from '../check';
import { showValue } from '../describe';
import { agrees } from '../readings/fit';
import type { Prover } from '../readings/prover';
import { FormulaWriter } from './formula';
import { linksOn } from './links';
import { whyKept } from './why-kept';
import { type Audit, type Gap, placeOf } from '..';

export interface LiveEdit {
  readonly sheet: string;
  readonly position: Position;
  readonly header: string;
  readonly formula: string;
  readonly before: CellValue;
  /** The lab's own formula that it replaces. */
  readonly formulaBefore?: string;
  readonly after: CellValue;
  /** Whether the figure was wrong, not just rounded. */
  readonly corrects: boolean;
  readonly cause?: string;
}

export interface LivePlan {
  readonly edits: readonly LiveEdit[];
  /** Results that stay as they are, and why. */
  readonly kept: readonly Gap[];
  /** The book with the edits made, and a calculator for it. */
  readonly book: Book;
  readonly calculator: Calculator;
}

interface Planned {
  readonly sheet: string;
  readonly figure: Figure;
  readonly formula: string;
  /** Absent for a link. */
  readonly check?: Check;
}

/** Each round leaves out the formulas that failed the last; in practice the second settles it. */
const MOST_ROUNDS = 10;

/** The 3.0 of a rule has no inputs to follow, and "3 (4.77 dB)" is an input. */
const needsNoFormula = ({ terms, figure, status }: Check): boolean =>
  terms.every((term) => term.inputs?.length === 0) ||
  (status === 'right' && (figure.form === 'part' || figure.compares !== undefined));

function givesAuditedValue(after: CellValue, { expected, printed, status, figure, unit }: Check): boolean {
  if (typeof after !== 'number' || typeof expected !== 'number') return after === expected;
  if (Math.abs(after - expected) <= 1e-9 * Math.max(Math.abs(expected), 1e-3)) return true;
  return (
    status === 'right' &&
    unit !== undefined &&
    agrees({ value: printed as number, step: figure.step, unit }, toBase(after, unit))
  );
}

class Planner {
  readonly kept = new Map<Figure, Gap>();

  /** Cells that are wrong, or in question, in themselves. */
  private readonly wrong: ReadonlySet<Figure>;

  constructor(
    private readonly source: Book,
    private readonly audit: Audit,
  ) {
    const faults = [...audit.findings, ...audit.queries].filter(({ isKnockOn }) => !isKnockOn);
    this.wrong = new Set(faults.map(({ figure }) => figure));
  }

  sheetOf(book: Book, name: string): Sheet {
    return book.sheets.find((sheet) => sheet.name === name)!;
  }

  cellOf({ sheet, figure }: Pick<Planned, 'sheet' | 'figure'>): Cell {
    return cellAt(this.sheetOf(this.source, sheet), figure.position)!;
  }

  keep({ sheet, figure }: Pick<Planned, 'sheet' | 'figure'>, reason: string | undefined): boolean {
    if (reason) this.kept.set(figure, { sheet, position: figure.position, reason });
    return reason !== undefined;
  }

  /** A step that stays typed is worked out again inside the formulas that need it. */
  write(wanted: readonly Check[]): Planned[] {
    const live = new Set(wanted.map(({ figure }) => figure));
    const writers = new Map(
      this.source.sheets.map((sheet) => [
        sheet.name,
        new FormulaWriter(
          sheet,
          (figure) =>
            live.has(figure) || (isComputed(cellAt(sheet, figure.position)) && !this.wrong.has(figure)),
        ),
      ]),
    );
    const planned: Planned[] = [];
    for (const check of wanted) {
      const formula = writers.get(check.sheet)!.formulaFor(check);
      if (formula !== undefined && fitsExcel(formula)) {
        planned.push({ sheet: check.sheet, figure: check.figure, formula, check });
        continue;
      }
      this.keep(
        check,
        formula
          ? 'its formula would be too long for Excel.'
          : 'one of its inputs stands inside a text, or it follows a variant that we would not write.',
      );
      live.delete(check.figure);
    }
    return planned;
  }

  /** Copies are linked to their sources, but not to one that stays wrong. */
  links(prover: Prover): Planned[] {
    const { name: sheet } = prover.found.sheet;
    const results = this.audit.cells.filter((check) => check.sheet === sheet);
    return linksOn(prover, results).flatMap(({ figure, formula, source, reason }) => {
      if (isComputed(this.cellOf({ sheet, figure }))) return [];
      const staysWrong = source?.status === 'wrong' && this.kept.has(source.figure);
      this.keep(
        { sheet, figure },
        staysWrong ? `it repeats ${cellName(source.position)}, which was not corrected.` : reason,
      );
      return formula && !staysWrong ? { sheet, figure, formula } : [];
    });
  }

  calculated(planned: readonly Planned[]): Pick<LivePlan, 'book' | 'calculator'> {
    const book = { ...this.source, sheets: this.source.sheets.map(copyOf) };
    for (const one of planned) {
      const { value, numberFormat } = this.cellOf(one);
      setCell(this.sheetOf(book, one.sheet), one.figure.position, {
        value,
        numberFormat,
        formula: one.formula,
      });
    }
    return { book, calculator: new Calculator(book) };
  }
}

/** Inputs and formats stay. Each formula is worked out, and used only if it gives the audited value. */
export function planLive(source: Book, audit: Audit, declined: ReadonlySet<string> = new Set()): LivePlan {
  const planner = new Planner(source, audit);
  for (const query of audit.queries) planner.keep(query, `it is a query. ${query.reason}`);
  let wanted = audit.cells.filter((check) => {
    const { status, sheet } = check;
    const cell = status === 'right' || status === 'wrong' ? planner.cellOf(check) : undefined;
    if (!cell || cell.anchor || (status === 'right' && (isComputed(cell) || needsNoFormula(check))))
      return false;
    const isDeclined = status === 'wrong' && declined.has(placeOf(check));
    return !planner.keep(check, whyKept(check, planner.sheetOf(source, sheet), cell, isDeclined));
  });

  let planned = planner.write(wanted);
  let { book, calculator } = planner.calculated(planned);
  const valueOf = ({ sheet, figure }: Planned): CellValue =>
    calculator.valueAt(planner.sheetOf(book, sheet), figure.position) ?? null;
  const isCircular = ({ sheet, figure }: Planned): boolean =>
    calculator.circular.has(cellAt(planner.sheetOf(book, sheet), figure.position));
  for (let round = 1; ; round++) {
    // A typed cell that an existing formula is worked out from is an input, whatever its column.
    const acyclic = planned.filter((one) => !isCircular(one));
    const failed = new Set(
      acyclic.length < planned.length
        ? []
        : planned.filter((one) => !givesAuditedValue(valueOf(one), one.check!)),
    );
    if (acyclic.length === planned.length && failed.size === 0) break;
    for (const one of failed) {
      const after = valueOf(one);
      planner.keep(
        one,
        `a formula over its inputs gives ${showValue(after)}${isError(after) && after.message ? ` (${after.message})` : ''}, not the audited value.`,
      );
    }
    wanted = round < MOST_ROUNDS ? acyclic.filter((one) => !failed.has(one)).map(({ check }) => check!) : [];
    planned = planner.write(wanted);
    ({ book, calculator } = planner.calculated(planned));
  }

  const links = audit.provers.flatMap((prover) => planner.links(prover));
  if (links.length > 0) {
    const unlinked = { book, calculator };
    ({ book, calculator } = planner.calculated([...planned, ...links]));
    if (links.some(isCircular)) ({ book, calculator } = unlinked);
    else planned = [...planned, ...links].sort((a, b) => a.figure.order - b.figure.order);
  }
  for (const { figure } of planned) planner.kept.delete(figure);

  const edits = planned.map((one): LiveEdit => {
    const { sheet, figure, formula, check } = one;
    const { value: before } = planner.cellOf(one);
    return {
      sheet,
      position: figure.position,
      header: figure.series.label,
      formula,
      before,
      formulaBefore: check?.formula,
      after: valueOf(one),
      corrects: check?.status === 'wrong',
      cause: check?.cause,
    };
  });
  return { edits, kept: [...planner.kept.values()], book, calculator };
}
