/** What a call is given for each argument: a constant, cells, an inner call or an expression. */
import type { Formula } from '../../functions/plain';
import { type Shape, shapeOf } from '../../functions/run';
import type { Matrix } from '../../input/cell';
import { type Area, areaAt, cornerOf, heightOf, mapArea, offset, sizeOf, widthOf } from '../../sheet/address';
import {
  type Call,
  callsUs,
  declarationOf,
  fitsExcel,
  isCall,
  isOurCall,
  type Node,
  nodesIn,
  operandOf,
  type Span,
} from '../../sheet/formula/parse';
import { isTableColumn, type Range } from '../../sheet/formula/references';
import { cellAt } from '../../sheet/sheet';
import type { PlainCall, Source, Surroundings } from './call';
import { onlyIfAll } from './conditions';
import { isAlwaysOneValue, mayGiveFigureText, needsArrayEntry } from './expressions';
import { isOneReference, type Line } from './working/line';
import { nothingAdded } from './working/margin';
import { CannotFollow, type Element, TooLong, UNKNOWN_INPUT } from './operands';
import { clauseOf, guarded, plainElement } from './plain-call';
import type { Scope } from './scope';
import { stillHolds, stillIs } from './working/unchanged';
import { constant } from './working/working-sheet';

/** What a source needs of the rewriter that asked for it, since an argument may hold calls of its own. */
export interface Rewriting {
  /** Texts that are worked out rightly only in an array formula. */
  readonly arrayTexts: Set<Formula>;
  readonly scope: Scope;
  readonly line: Line;
  readonly around: Surroundings;
  readonly frozen: Set<string>;
  readonly stillTrue: Set<Formula>;
  readonly readable: Set<Formula>;
  needsArrayEntry(formula: Formula): boolean;
  mover(): Rewriting;
  adopt(mover: Rewriting, node: Node): void;
  text(node: Node, span: Span): Formula;
  callOf(node: Call): PlainCall;
  shapeOf(call: PlainCall): Shape;
  block(node: Call, areaFor: (shape: Shape) => Area): { area: Area; formulas: Matrix<Formula | undefined> };
}

const SIZED = 'It is laid out for its inputs’ present size, and shows an error if that changes.';

const hasShape = (formula: Formula, { rows, columns }: Shape): Formula[] => [
  `ROWS(${formula})=${rows}`,
  `COLUMNS(${formula})=${columns}`,
];

const isOneCell = ({ rows, columns }: Shape): boolean => rows <= 1 && columns <= 1;

function constantSource(values: Matrix, text: () => Formula): Source {
  const element = (row: number, column: number): Element => ({
    formula: constant(values[row]?.[column] ?? null),
    value: values[row]?.[column],
    kind: 'constant',
  });
  return {
    ...shapeOf(values),
    values,
    isConstant: true,
    isOneValue: values.flat().length === 1,
    element,
    whole: () => (values.flat().length > 1 ? text() : element(0, 0).formula),
    unchanged: () => undefined,
  };
}

/** Conditions that hold while a reference that can grow (A:A, a table's column, a spill) has not. */
function keepsItsSize({ scope }: Rewriting, node: Node, range: Range, text: () => Formula): Formula[] {
  const isOthersSpill =
    operandOf(node, '#') && !callsUs(cellAt(range.sheet, cornerOf(range.area))?.formula ?? '');
  if (isTableColumn(node) || isOthersSpill)
    return hasShape(text(), { rows: heightOf(range.area), columns: widthOf(range.area) });
  return [scope.staysBlankBeyond(range) ?? []].flat();
}

function rangeSource(
  rewriter: Rewriting,
  node: Node,
  range: Range,
  values: Matrix | undefined,
  text: () => Formula,
): Source {
  const { scope } = rewriter;
  const { calculator } = scope.copy;
  const area = calculator.references.filledPart(range);
  let sizeChecks: Formula[] | undefined;
  return {
    rows: heightOf(area),
    columns: widthOf(area),
    values,
    isOneValue: isAlwaysOneValue(node, scope),
    whole: text,
    element: (row, column, needs) => {
      sizeChecks ??= keepsItsSize(rewriter, node, range, text);
      // Each cell has a formula of its own, and one that is inserted among them would have none.
      const isWhole =
        sizeOf(range.area) > 1 && sizeChecks.length === 0
          ? `ROWS(${text()})*COLUMNS(${text()})=${sizeOf(area)}`
          : [];
      for (const test of [sizeChecks, isWhole].flat()) {
        needs.require(test, 'Same size of range');
        needs.couldRead(test);
      }
      if (sizeChecks.length > 0) needs.noteFrozen(SIZED, sizeChecks);
      const position = offset(cornerOf(area), row, column);
      const formula =
        sizeOf(range.area) === 1 && sizeChecks.length === 0
          ? text()
          : scope.rangeText({ sheet: range.sheet, area: areaAt(position) }, false);
      return {
        formula,
        value: values ? values[row]?.[column] : calculator.valueAt(range.sheet, position),
        kind: 'any',
      };
    },
    unchanged: (isFree) => scope.unchanged(node, range, values ?? [], isFree),
    nothingAdded: () => nothingAdded(scope, { ...range, area }),
  };
}

function mayGrow(node: Node): boolean {
  const isOthersCall = isCall(node) && !isOurCall(node);
  const isName = node.type === 'ReferenceIdentifier' && node.kind === 'name';
  return isTableColumn(node) || isOthersCall || isName;
}

/** One array formula, which turns to #N/A if it no longer has the size that was set aside for it. */
function movedExpression(mover: Rewriting, node: Node, span: Span, shape: Shape): Formula {
  const text = mover.text(node, span);
  const clipped = nodesIn(node).flatMap((part) => {
    const range = mover.scope.resolve(part);
    return (range && mover.scope.staysBlankBeyond(range)) ?? [];
  });
  if (clipped.length > 0 || nodesIn(node).some(mayGrow)) mover.frozen.add(SIZED);
  return onlyIfAll(clipped.length > 0 ? clipped : hasShape(text, shape), text);
}

/** Works a call or an expression out on the working sheet. */
function move(rewriter: Rewriting, node: Node, span: Span, values: Matrix): Range {
  const { scope } = rewriter;
  const { working } = scope.copy;
  scope.requireSettled(node);
  const mover = rewriter.mover();
  const reserve = ({ rows, columns }: Shape): Area =>
    working.reserve(`A step of ${scope.place}`, rows, columns);
  const { area, formulas } = isOurCall(node)
    ? mover.block(node, reserve)
    : { formulas: [[movedExpression(mover, node, span, shapeOf(values))]], area: reserve(shapeOf(values)) };
  if (!formulas.flat().every((formula) => fitsExcel(formula ?? ''))) throw new TooLong();
  working.fill(
    area,
    mapArea(area, (position) => {
      const [row, column] = [position.row - area.top, position.column - area.left];
      const formula = formulas[row]?.[column];
      const value = values[row]?.[column] ?? null;
      if (!isOurCall(node))
        return formula ? { value, formula, array: area } : { value, anchor: cornerOf(area) };
      return {
        value,
        formula,
        array: formula && mover.needsArrayEntry(formula) ? areaAt(position) : undefined,
      };
    }),
  );
  rewriter.adopt(mover, node);
  return { sheet: working.sheet, area };
}

/** Several values, which are moved to the working sheet when they are first needed one by one. */
function arraySource(rewriter: Rewriting, node: Node, span: Span, values: Matrix): Source {
  const { scope } = rewriter;
  let range: Range | undefined;
  const moved = (): Range => (range ??= move(rewriter, node, span, values));
  return {
    ...shapeOf(values),
    values,
    whole: () => {
      if (isOurCall(node)) return scope.rangeText(moved());
      const text = `(${rewriter.text(node, span)})`;
      rewriter.arrayTexts.add(text);
      return text;
    },
    element: (row, column) => ({
      formula: scope.rangeText({ ...moved(), area: areaAt(offset(cornerOf(moved().area), row, column)) }),
      value: values[row]?.[column],
      kind: 'any',
    }),
    unchanged: (isFree) =>
      stillHolds(scope.copy.working, scope.copy.working.reference(moved().area), values, undefined, isFree),
  };
}

function oneValue(
  { scope }: Rewriting,
  values: Matrix | undefined,
  whole: () => Formula,
  element: Source['element'],
): Source {
  const unchanged = (): Formula => stillIs(scope.copy.working, whole(), values?.[0]?.[0] ?? null);
  return { rows: 1, columns: 1, values, whole, element, unchanged };
}

/** An inner call hands its conditions to the outer one, so that they are written once. */
function callSource(rewriter: Rewriting, node: Call, values: Matrix | undefined): Source {
  const call = rewriter.callOf(node);
  if (call.declaration.spills || !isOneCell(rewriter.shapeOf(call))) throw new CannotFollow(UNKNOWN_INPUT);
  const givesText = call.declaration.givesText === true;
  const working = plainElement(call, 0, 0, rewriter.around, rewriter.line);
  if (!fitsExcel(working.formula)) throw new TooLong();
  return oneValue(
    rewriter,
    values,
    () => `(${guarded(call.declaration, working, rewriter.line)})`,
    (_row, _column, needs) => {
      for (const { test, about, level } of working.checks) needs.require(test, about, level);
      return {
        formula: isOneReference(working.formula) ? working.formula : `(${working.formula})`,
        value: values?.[0]?.[0],
        kind: givesText ? 'any' : 'number',
        clause: clauseOf(call.declaration),
      };
    },
  );
}

function expressionSource(
  rewriter: Rewriting,
  node: Node,
  text: Formula,
  values: Matrix | undefined,
): Source {
  const { scope } = rewriter;
  const { roams, trusting, moved } = scope.manner;
  const formula = isCall(node) || node.type === 'ReferenceIdentifier' ? text : `(${text})`;
  const isSingle = isAlwaysOneValue(node, scope);
  const isUnknown = !values && !roams && !trusting;
  if (isUnknown && (moved || mayGiveFigureText(node, scope))) throw new CannotFollow(UNKNOWN_INPUT);
  // Excel calculated it as an array, being inside one of our calls.
  if (!isSingle || needsArrayEntry(node, scope)) rewriter.arrayTexts.add(formula);
  return oneValue(
    rewriter,
    values,
    () => formula,
    (_row, _column, needs) => {
      if (isUnknown && !isSingle) throw new CannotFollow(UNKNOWN_INPUT);
      // MIN and MAX in a plain form would make one wrong number of several.
      if (!isSingle) needs.require(`COUNTA(${formula})<=1`);
      return { formula, value: values?.[0]?.[0], kind: 'any' };
    },
  );
}

export function sourceOf(rewriter: Rewriting, node: Node, span: Span): Source {
  const { scope } = rewriter;
  const values = scope.evaluate(node);
  const range = scope.resolve(node);
  const text = (): Formula => rewriter.text(node, span);
  if (values && ['Literal', 'ArrayExpression', 'ErrorLiteral'].includes(node.type))
    return constantSource(values, text);
  if (range) return rangeSource(rewriter, node, range, values, text);
  const needsOwnCells = isOurCall(node) && declarationOf(node)?.spills;
  if (values && (!isOneCell(shapeOf(values)) || needsOwnCells))
    return arraySource(rewriter, node, span, values);
  return isOurCall(node)
    ? callSource(rewriter, node, values)
    : expressionSource(rewriter, node, text(), values);
}
