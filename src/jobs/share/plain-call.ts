/** One RF.* call, as plain formulas. */
import { RfError } from '../../engine';
import type { Argument } from '../../functions/argument';
import type { CellDeclaration, Declaration, Result, TableDeclaration } from '../../functions/declaration';
import type { Formula, PlainContext } from '../../functions/plain';
import { run, type Shape } from '../../functions/run';
import { type CellValue, isError, type Matrix } from '../../input/cell';
import type { Quantity } from '../../input/quantities';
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
  rangeOperand,
  UNKNOWN_INPUT,
} from './operands';
import type { RulesSheet } from './rules-sheet';
import type { IsFree } from './working-sheet';

/** What a call is given for one argument. */
export interface Source extends Shape {
  /** As it is now; undefined if that cannot be known. */
  readonly values: Matrix | undefined;
  readonly element: (row: number, column: number, needs: Needs) => Element;
  readonly whole: () => Formula;
  /** A condition that holds while it is unchanged, but for any free cells. None for a constant. */
  readonly unchanged: (isFree?: IsFree) => Formula | undefined;
  /** For cells of a sheet: conditions that hold while nothing is added under or beside them. */
  readonly nothingAdded?: () => Formula[];
}

export interface PlainCall {
  readonly declaration: Declaration;
  readonly sources: readonly (Source | undefined)[];
}

export interface Surroundings {
  readonly rules: RulesSheet;
  readonly noteFrozen: Needs['noteFrozen'];
  /** Notes a condition without which a live result stops with an error. */
  readonly restsOn: (condition: Formula) => void;
  readonly needArrayEntry: () => void;
  readonly frozenValue: (value: CellValue) => Formula;
}

/** A result, and the conditions without which it is #VALUE!. */
export interface Working {
  readonly formula: Formula;
  readonly conditions: readonly Formula[];
}

const allOf = (conditions: readonly Formula[]): Formula =>
  conditions.length === 1 ? (conditions[0] ?? '') : `AND(${conditions.join(',')})`;

export const whileTrue = (conditions: readonly Formula[], value: Formula): Formula =>
  conditions.length > 0 ? `IF(${allOf(conditions)},${value},NA())` : value;

/** The physics comes first, where a reviewer looks. The checks on the inputs follow, and add 0 or an error. */
export function guarded({ formula, conditions }: Working, givesText: boolean): Formula {
  if (conditions.length === 0) return formula;
  return givesText
    ? `IF(${allOf(conditions)},${formula},#VALUE!)`
    : `${formula}+IF(${allOf(conditions)},0,#VALUE!)`;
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
  readonly conditions = new Set<Formula>();
  readonly context: PlainContext;
  private readonly needs: Needs;

  constructor(
    private readonly call: PlainCall,
    private readonly around: Surroundings,
    private readonly row: number,
    private readonly column: number,
  ) {
    const require = (condition: Formula): void => void this.conditions.add(condition);
    this.needs = { require, noteFrozen: around.noteFrozen };
    this.context = { ...around.rules.lookups, require };
  }

  element(index: number): Element {
    const source = this.call.sources[index];
    return (
      source?.element(source.rows > 1 ? this.row : 0, source.columns > 1 ? this.column : 0, this.needs) ??
      LEFT_OUT
    );
  }

  private list(argument: Extract<Argument, { kind: 'list' }>, index: number): unknown {
    const sources = this.call.sources
      .slice(index, argument.repeating ? undefined : index + 1)
      .filter((source) => source !== undefined);
    if (sources.length === 0) throw new CannotFollow('A required argument is missing.');
    this.around.needArrayEntry();
    // One list may have any size, but two must be known to pair up.
    const mustPair = this.call.declaration.args.filter(({ kind }) => kind === 'list').length > 1;
    return sources.map((source) =>
      rangeOperand(
        source.whole(),
        mustPair ? valuesOf(source) : (source.values ?? []),
        argument.quantity,
        this.needs,
      ),
    );
  }

  operand(argument: Argument, index: number): unknown {
    const { needs } = this;
    if (argument.kind === 'list') return this.list(argument, index);
    const element = this.element(index);
    switch (argument.kind) {
      case 'number':
        return numberOperand(element, argument, needs);
      case 'band':
        return bandOperand(element, argument, needs);
      case 'choice':
        return choiceOperand(element, argument, this.around.rules, needs);
      case 'flag':
        return flagOperand(element, argument, needs);
      case 'raw':
        return (quantity: Quantity) => quantityOperand(element, quantity, needs);
      case 'fixed':
        return argument.read(currentValue(element));
    }
  }
}

const hasNotChanged = ({ formula, kind }: Element, value: CellValue, around: Surroundings): Formula[] =>
  kind === 'constant'
    ? []
    : [isError(value) ? `ISERROR(${formula})` : `EXACT(${formula},${around.frozenValue(value)})`];

/** One element of the result of a function that works cell by cell. */
export function plainElement(call: PlainCall, row: number, column: number, around: Surroundings): Working {
  const declaration = call.declaration as CellDeclaration;
  const { args, plain, frozenBecause = '' } = declaration;
  const operands = new Operands(call, around, row, column);
  const pinned = args.flatMap((argument, index) => {
    if (plain && argument.kind !== 'fixed') return [];
    const element = operands.element(index);
    const checks = hasNotChanged(element, currentValue(element), around);
    if (plain && checks.length > 0)
      around.noteFrozen(`Its "${argument.name}" was read once. If that changes, it shows #N/A.`, checks);
    return checks;
  });
  if (!plain) {
    around.noteFrozen(frozenBecause, pinned);
    const value =
      run(
        declaration,
        args.map((_, index) => [[currentValue(operands.element(index))]]),
      )[0]?.[0] ?? null;
    return { formula: whileTrue(pinned, around.frozenValue(value)), conditions: [] };
  }
  try {
    const formula = plain(
      args.map((argument, index) => operands.operand(argument, index)),
      operands.context,
    );
    return { formula: whileTrue(pinned, formula), conditions: [...operands.conditions] };
  } catch (error) {
    // An argument that cannot change is bad, so the result is an error for good.
    if (error instanceof RfError) return { formula: '#VALUE!', conditions: [] };
    throw error;
  }
}

/** What a function that spills a table gives now. */
export function tableResult({ declaration, sources }: PlainCall): Matrix<Result> {
  const result = run(
    declaration,
    sources.map((source) => source && valuesOf(source)),
  );
  if (isError(result[0]?.[0])) throw new CannotFollow(IN_ERROR);
  return result as Matrix<Result>;
}

/** Every cell of a table that needs no working. A cell with no formula is a fixed label. */
export function plainTable(
  call: PlainCall,
  cell: (row: number, column: number) => Formula,
  around: Surroundings,
): Matrix<Formula | undefined> {
  const { args, plain } = call.declaration as TableDeclaration;
  const result = tableResult(call);
  const operands = new Operands(call, around, 0, 0);
  const formulas = plain!(
    args.map((argument, index) => operands.operand(argument, index)),
    { ...operands.context, cell },
  );
  const conditions = [...operands.conditions];
  return result.map((line, row) =>
    line.map((value, column) => {
      const formula = formulas[row]?.[column];
      return formula && guarded({ formula, conditions }, typeof value === 'string');
    }),
  );
}
