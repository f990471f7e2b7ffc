/** Writes a formula for each cell that is to be live, works them out, and keeps those that give the audited value. */
import { type CellValue, isError } from '../../../input/cell';
import { toBase } from '../../../input/vocabulary/measures';
import type { Figure } from '../../../reading/figures/figure';
import { Calculator } from '../../../sheet/formula/calculator';
import { fitsExcel } from '../../../sheet/formula/parse';
import { type Book, type Cell, cellAt, copyOf, isComputed, setCell, type Sheet } from '../../../sheet/sheet';
import type { Check } from '../check';
import { showValue } from '../describe';
import { agrees } from '../readings/fit';
import { isSummary } from '../readings/summaries';
import { lineageOf } from '../readings/term';
import type { WorstCases } from '../worst-case';
import { saysWorst } from '../worst-case/copies';
import { FormulaWriter } from './formula';
import { asMeant, copiesOn } from './meant';
import { whyKept } from './why-kept';
import type { Audit, Gap } from '..';

export interface Planned {
  readonly check: Check;
  readonly formula: string;
}

interface Draft {
  readonly book: Book;
  readonly calculator: Calculator;
  readonly planned: readonly Planned[];
}

/** Each round leaves out the formulas that failed the last; in practice the second settles it. */
const MAX_ROUNDS = 10;

const sheetOf = ({ sheets }: Book, name: string): Sheet => sheets.find((sheet) => sheet.name === name)!;

export const valueIn = ({ book, calculator }: Draft, { sheet, position }: Check): CellValue =>
  calculator.valueAt(sheetOf(book, sheet), position) ?? null;

/** A worst case that is a bare reference holds only while that row is the worst. */
const isTiedToARow = ({ figure }: Check, { formula = '' }: Cell): boolean =>
  /^\$?[A-Z]+\$?\d+$/.test(formula) && isSummary(figure) && saysWorst(figure);

/** The 3.0 of a rule has no inputs to follow, and "3 (4.77 dB)" is an input. */
const needsNoFormula = ({ terms, figure, status }: Check): boolean =>
  terms.every((term) => term.inputs?.length === 0) ||
  (status === 'right' && (figure.form === 'part' || figure.compares !== undefined));

/** Whether a value is what the cell showed, within its rounding. */
export const showsAsPrinted = (after: CellValue, { printed, figure, unit }: Check): boolean =>
  typeof after === 'number' && typeof printed === 'number' && unit
    ? agrees({ value: printed, step: figure.step, unit }, toBase(after, unit))
    : after === printed;

function givesAuditedValue(after: CellValue, check: Check): boolean {
  const { expected, status } = check;
  // A copy takes whatever its source has come to.
  if (expected === undefined) return typeof after === 'number';
  if (typeof after !== 'number' || typeof expected !== 'number') return after === expected;
  const isExact = Math.abs(after - expected) <= 1e-9 * Math.max(Math.abs(expected), 1e-3);
  return isExact || (status === 'right' && showsAsPrinted(after, check));
}

export class Planner {
  readonly kept = new Map<Figure, Gap>();

  /** Cells that are wrong, or in question, in themselves. */
  private readonly wrong: ReadonlySet<Figure>;
  /** By sheet. */
  private readonly worstCases: ReadonlyMap<string, WorstCases>;

  constructor(
    private readonly source: Book,
    private readonly audit: Audit,
    /** Those whose corrections were declined. */
    private readonly declined: ReadonlySet<Figure>,
  ) {
    const faults = [...audit.findings, ...audit.queries].filter(({ isKnockOn }) => !isKnockOn);
    this.wrong = new Set(faults.map(({ figure }) => figure));
    this.worstCases = new Map(audit.worstCases.map((one) => [one.prover.found.sheet.name, one]));
    for (const query of audit.queries) this.keep(query, `it is a query. ${query.reason}`);
  }

  cellOf({ sheet, position }: Check, book = this.source): Cell {
    return cellAt(sheetOf(book, sheet), position)!;
  }

  keep({ sheet, position, figure }: Check, reason: string | undefined): boolean {
    if (reason) this.kept.set(figure, { sheet, position, reason });
    return reason !== undefined;
  }

  /** The figure that was kept against its correction, if a check rests on one. It then comes to whatever that figure gives. */
  keptBehind({ terms }: Check): Figure | undefined {
    if (this.declined.size === 0) return undefined;
    const lineage = terms.flatMap((term) => lineageOf(term));
    return lineage.find(({ figure }) => this.declined.has(figure))?.figure;
  }

  /** Those that are typed, may become formulas, and whose meaning can be told. */
  private meant(checks: readonly Check[]): Check[] {
    return checks.flatMap((check) => {
      const { status, sheet } = check;
      const cell = status === 'right' || status === 'wrong' ? this.cellOf(check) : undefined;
      if (!cell || cell.anchor) return [];
      const isSound = status === 'right' && isComputed(cell) && !isTiedToARow(check, cell);
      if (isSound || this.keep(check, whyKept(check, sheetOf(this.source, sheet), cell))) return [];
      const meant = asMeant(check, this.worstCases.get(sheet)!);
      if (typeof meant !== 'string') return meant;
      this.keep(check, meant);
      return [];
    });
  }

  results(): Check[] {
    const checks = this.audit.cells
      .filter(
        (check) => !this.declined.has(check.figure) && (check.status !== 'right' || !needsNoFormula(check)),
      )
      .map((check): Check =>
        check.isKnockOn && check.status === 'wrong' && this.keptBehind(check)
          ? { ...check, status: 'right', expected: check.printed }
          : check,
      );
    return this.meant(checks);
  }

  /** The figures that repeat others, and are no results in themselves. */
  copies(planned: readonly Planned[]): Check[] {
    const { findings, queries } = this.audit;
    const queried = new Set(queries.map(({ figure }) => figure));
    const copies = [...this.worstCases.values()].flatMap((worstCases) => copiesOn(worstCases, queried));
    if (copies.length === 0) return [];
    const taken = new Set(
      [...planned.map(({ check }) => check), ...findings, ...queries].map(({ figure }) => figure),
    );
    const others = copies.filter(({ check }) => !taken.has(check.figure));
    for (const { check, reason } of others) if (!isComputed(this.cellOf(check))) this.keep(check, reason);
    return this.meant(others.flatMap(({ check, reason }) => (reason ? [] : check)));
  }

  /** A step that stays typed is worked out again inside the formulas that need it. */
  private write(wanted: readonly Check[], settled: readonly Planned[]): Planned[] {
    const live = new Set<Figure>();
    for (const { check } of settled) live.add(check.figure);
    for (const { figure } of wanted) live.add(figure);
    const writers = new Map(
      [...this.worstCases].map(([name, worstCases]) => {
        const sheet = sheetOf(this.source, name);
        const staysTrue = (figure: Figure): boolean =>
          live.has(figure) ||
          this.declined.has(figure) ||
          (isComputed(cellAt(sheet, figure.position)) && !this.wrong.has(figure));
        return [name, new FormulaWriter(sheet, staysTrue, worstCases)];
      }),
    );
    return wanted.flatMap((check) => {
      const formula = writers.get(check.sheet)!.formulaFor(check);
      const isAsItWas = check.status === 'right' && isComputed(this.cellOf(check)) && !formula?.includes('(');
      if (isAsItWas) return [];
      if (formula !== undefined && fitsExcel(formula)) return { check, formula };
      this.keep(
        check,
        formula
          ? 'its formula would be too long for Excel.'
          : 'one of its inputs stands inside a text, or it follows a variant that we would not write.',
      );
      live.delete(check.figure);
      return [];
    });
  }

  private calculated(planned: readonly Planned[]): Draft {
    const book = { ...this.source, sheets: this.source.sheets.map(copyOf) };
    for (const { check, formula } of planned) {
      const { value, numberFormat } = this.cellOf(check);
      setCell(sheetOf(book, check.sheet), check.position, { value, numberFormat, formula });
    }
    return { planned, book, calculator: new Calculator(book) };
  }

  private isSound(draft: Draft, check: Check): boolean {
    const after = valueIn(draft, check);
    if (givesAuditedValue(after, check) || (this.keptBehind(check) && !isError(after))) return true;
    const message = isError(after) && after.message ? ` (${after.message})` : '';
    this.keep(check, `a formula over its inputs gives ${showValue(after)}${message}, not the audited value.`);
    return false;
  }

  /** Adds to those that are `settled` each formula that gives its audited value. */
  draft(wanted: readonly Check[], settled: readonly Planned[] = [], round = 1): Draft {
    const added = this.write(wanted, settled);
    const draft = this.calculated([...settled, ...added]);
    // A typed cell that an existing formula is worked out from is an input, whatever its column.
    const { circular } = draft.calculator;
    const acyclic =
      circular.size === 0
        ? added
        : added.filter(({ check }) => !circular.has(this.cellOf(check, draft.book)));
    const sound =
      acyclic.length < added.length ? acyclic : added.filter(({ check }) => this.isSound(draft, check));
    if (sound.length === added.length) return draft;
    return this.draft(round < MAX_ROUNDS ? sound.map(({ check }) => check) : [], settled, round + 1);
  }
}
