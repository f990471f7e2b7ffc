/** One RF.* call, as plain formulas. */
import { isNonEmpty, mapNonEmpty, RfError } from '../../engine';
import type { Argument } from '../../functions/argument';
import type { CellDeclaration, Declaration, TableDeclaration } from '../../functions/declaration';
import type { Formula, PlainContext, PlainList } from '../../functions/plain';
import { run } from '../../functions/run';
import { type CellValue, isError, type Matrix } from '../../input/cell';
import type { Quantity } from '../../input/quantities';
import type { PlainCall, Source, Surroundings, TableResult } from './call';
import type { Check, Line, Working } from './working/line';
import { holdsText, rangeOperand, readCellByCell } from './lists';
import {
  bandOperand,
  CannotFollow,
  choiceOperand,
  type Element,
  flagOperand,
  IN_ERROR,
  LEFT_OUT,
  type Needs,
  numberOperand,
  quantityOperand,
  UNKNOWN_INPUT,
} from './operands';
import { capitalised } from '../../input/text';

/** The rule that a function applies, or else its equation. */
export const clauseOf = ({ rules, equation }: Declaration): string => rules?.[0]?.clause ?? equation;

/** A call's result, with its checks. */
export const guarded = (
  declaration: Declaration,
  working: Working,
  line: Line,
  givesText = !declaration.spills && declaration.givesText === true,
): Formula =>
  line.guarded(working, givesText, [
    /_MW$/.test(declaration.id) ? 'Result (mW)' : 'Result',
    clauseOf(declaration),
  ]);

const NAMES: Readonly<Record<string, string>> = {
  dbm: 'power',
  mw: 'power',
  eirp: 'EIRP',
  eirps: 'EIRPs',
  erp: 'ERP',
};

const nameOf = ({ name }: Argument): string => NAMES[name] ?? name.replace(/_(m+|dbuv_m)$/, '');

/** Such as "Distance (mm)". */
function labelOf(argument: Argument, which = ''): string {
  const name = nameOf(argument);
  const unit = 'quantity' in argument ? argument.quantity.unit : undefined;
  return `${capitalised(name)}${which}${unit ? ` (${unit.symbol})` : ''}`;
}

function valuesOf(source: Source): Matrix {
  if (!source.values) throw new CannotFollow(UNKNOWN_INPUT);
  return source.values;
}

function currentValue(element: Element): CellValue {
  if (element.value === undefined) throw new CannotFollow(UNKNOWN_INPUT);
  return element.value;
}

class Operands {
  readonly checks: Check[] = [];
  readonly context: PlainContext;

  constructor(
    private readonly call: PlainCall,
    private readonly around: Surroundings,
    private readonly line: Line,
    private readonly row = 0,
    private readonly column = 0,
  ) {
    const step: PlainContext['step'] = (label, formula, clause = clauseOf(call.declaration)) =>
      line.step(label, formula, clause);
    this.context = {
      step,
      show: around.rules.show,
      limit: around.rules.limit(step),
      require: (test) => void this.checks.push({ about: 'Inputs fit together', test }),
    };
  }

  private needsOf(argument: Argument): Needs {
    return {
      require: (test, about = `Valid ${nameOf(argument)}`, level) =>
        void this.checks.push({ about, test, level }),
      short: (formula, which) =>
        this.line.short(labelOf(argument, which), formula, 'The input, as it is read'),
      noteFrozen: this.around.noteFrozen,
      couldRead: this.around.couldRead,
    };
  }

  element(argument: Argument, index: number): Element {
    const source = this.call.sources[index];
    if (!source) return LEFT_OUT;
    const element = source.element(
      source.rows > 1 ? this.row : 0,
      source.columns > 1 ? this.column : 0,
      this.needsOf(argument),
    );
    this.line.name(element.formula, labelOf(argument, ', typed'));
    return element.kind === 'number'
      ? { ...element, formula: this.line.short(labelOf(argument), element.formula, element.clause) }
      : element;
  }

  private list(argument: Extract<Argument, { kind: 'list' }>, index: number): PlainList {
    const { declaration, sources: all } = this.call;
    const sources = all
      .slice(index, argument.repeating ? undefined : index + 1)
      .filter((source) => source !== undefined);
    if (!isNonEmpty(sources)) throw new CannotFollow('A required argument is missing.');
    // One list may have any size, but two must be known to pair up, and be read alike.
    const lists = all.flatMap((source, at) =>
      source && declaration.args[at]?.kind === 'list' ? source : [],
    );
    if (lists.length > 1) lists.forEach(valuesOf);
    const needs = this.needsOf(argument);
    return mapNonEmpty(sources, (source) =>
      holdsText(source) || (lists.length > 1 && lists.some(holdsText))
        ? readCellByCell(source, nameOf(argument), argument.quantity, this.around, needs)
        : rangeOperand(source, argument.quantity, needs),
    );
  }

  private operand(argument: Argument, index: number): unknown {
    if (argument.kind === 'list') return this.list(argument, index);
    const element = this.element(argument, index);
    const needs = this.needsOf(argument);
    switch (argument.kind) {
      case 'number': {
        const operand = numberOperand(element, argument, needs);
        return operand && needs.short(operand);
      }
      case 'band':
        return bandOperand(element, argument, needs);
      case 'choice':
        return choiceOperand(element, argument, this.around.rules, needs);
      case 'flag':
        return flagOperand(element, argument, needs);
      case 'raw':
        return (quantity: Quantity) => needs.short(quantityOperand(element, quantity, needs));
      case 'fixed':
        return argument.read(currentValue(element));
    }
  }

  all(): unknown[] {
    return this.call.declaration.args.map((argument, index) => this.operand(argument, index));
  }

  needed(): Check[] {
    return this.call.isSettled ? [] : this.checks;
  }
}

const hasNotChanged = ({ formula, kind }: Element, value: CellValue, around: Surroundings): Formula[] =>
  kind === 'constant'
    ? []
    : [isError(value) ? `ISERROR(${formula})` : `EXACT(${formula},${around.frozenValue(value)})`];

/** One element of the result of a function that works cell by cell. */
export function plainElement(
  call: PlainCall,
  row: number,
  column: number,
  around: Surroundings,
  line: Line,
): Working {
  const declaration = call.declaration as CellDeclaration;
  const { args, plain, frozenBecause = '' } = declaration;
  const operands = new Operands(call, around, line, row, column);
  const pinned = args.flatMap((argument, index) => {
    if (plain && argument.kind !== 'fixed') return [];
    const element = operands.element(argument, index);
    const tests = hasNotChanged(element, currentValue(element), around);
    if (plain && tests.length > 0)
      around.noteFrozen(`Its "${argument.name}" was read once. If that changes, it shows an error.`, tests);
    return tests.map((test) => ({ about: `Same ${nameOf(argument)}`, test }));
  });
  for (const { test } of pinned) line.restsOn(test);
  if (!plain) {
    around.noteFrozen(
      frozenBecause,
      pinned.map(({ test }) => test),
    );
    const inputs = args.map((argument, index) => [[currentValue(operands.element(argument, index))]]);
    return { formula: around.frozenValue(run(declaration, inputs)[0]?.[0] ?? null), checks: pinned };
  }
  try {
    const formula = plain(operands.all(), operands.context);
    return { formula, checks: [...pinned, ...operands.needed()] };
  } catch (error) {
    // An argument that cannot change is bad, so the result is an error for good.
    if (error instanceof RfError) return { formula: '#VALUE!', checks: [] };
    throw error;
  }
}

/** What a function that spills a table gives now. */
export function tableResult({ declaration, sources }: PlainCall): TableResult {
  const result: Matrix<unknown> = run(
    declaration,
    sources.map((source) => source && valuesOf(source)),
  );
  if (isError(result[0]?.[0])) throw new CannotFollow(IN_ERROR);
  return result as TableResult;
}

/** Every cell of a table that needs no working. A cell with no formula is a fixed label. */
export function plainTable(
  call: PlainCall,
  cell: (row: number, column: number) => Formula,
  around: Surroundings,
  line: Line,
): Matrix<Formula | undefined> {
  const { plain } = call.declaration as TableDeclaration;
  const result = tableResult(call);
  const operands = new Operands(call, around, line);
  const formulas = plain!(operands.all(), { ...operands.context, cell });
  const checks = operands.needed();
  return result.map((values, row) =>
    values.map((value, column) => {
      const formula = formulas[row]?.[column];
      return formula && guarded(call.declaration, { formula, checks }, line, typeof value === 'string');
    }),
  );
}
