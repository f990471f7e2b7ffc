/** Rewrites one formula so that it holds no RF.* call. Everything else in it keeps its text. */
import { InputError, RfError } from '../../engine';
import { readsRadioTable } from '../../functions/declaration';
import type { Formula } from '../../functions/plain';
import { broadcastShape, run, type Shape, shapeOf } from '../../functions/run';
import { isError, type Matrix } from '../../input/cell';
import { ownReport } from '../../reading/own-report';
import {
  type Area,
  cellName,
  cornerOf,
  mapArea,
  offset,
  positionsIn,
  sizeOf,
  widthOf,
} from '../../sheet/address';
import {
  argumentsOf,
  type Call,
  calleeOf,
  callsUs,
  childrenOf,
  declarationOf,
  isOurCall,
  isOurName,
  type Node,
  operandOf,
  type Span,
  spanOf,
} from '../../sheet/formula/parse';
import { cellAt } from '../../sheet/sheet';
import { splice, type Splice } from '../../formats/xlsx/xml';
import type { PlainCall, Surroundings } from './call';
import { plainDeviceTable } from './device';
import { TableCall, type Target } from './device/table-call';
import { Line, type Owner } from './working/line';
import { CannotFollow, IN_ERROR } from './operands';
import { guarded, plainElement, plainTable, tableResult } from './plain-call';
import { linesOf, MAX_LINES, titleOf } from './working/runs';
import { readsSameCells } from './working/same-inputs';
import type { Scope } from './scope';
import { type Rewriting, sourceOf } from './sources';

export class Rewriter implements Rewriting, Owner {
  readonly arrayTexts = new Set<Formula>(['TRANSPOSE(']);
  readonly line: Line;
  /** What was frozen, in words. */
  readonly frozen = new Set<string>();
  /** Conditions that hold while nothing has changed that the formula cannot follow. */
  readonly stillTrue = new Set<Formula>();
  /** Conditions that hold while no input has become one that only the add-in could read. */
  readonly readable = new Set<Formula>();
  readonly sameCells = new Set<Formula>();
  readonly around: Surroundings;

  constructor(readonly scope: Scope) {
    this.line = new Line(this, scope.manner.put);
    this.around = {
      rules: scope.copy.rules,
      noteFrozen: (what, conditions = []) => {
        this.frozen.add(what);
        for (const condition of conditions) this.stillTrue.add(condition);
      },
      couldRead: (condition) => void this.readable.add(condition),
      restsOn: (condition) => void this.stillTrue.add(condition),
      frozenValue: (value) => scope.copy.working.value(value),
      linesFor: (what, names) => {
        scope.requireSettled(scope.parsed.root);
        for (const condition of this.compareCells(scope.parsed.root)) this.sameCells.add(condition);
        const putFor = linesOf(scope.copy.working, `${scope.place}: ${what}`, names);
        return (index) => new Line(this, putFor(index));
      },
    };
  }

  needsArrayEntry(formula: Formula): boolean {
    return [...this.arrayTexts].some((text) => formula.includes(text));
  }

  /** For a part of the formula that is worked out elsewhere, cell by cell. */
  private compareCells(node: Node): Formula[] {
    const { moved, roams } = this.scope.manner;
    return moved || roams ? [] : readsSameCells(node, this.scope);
  }

  /** One for each cell of a result, if it has steps and they are not too many. */
  private linesIn(area: Area): (index: number) => Line {
    const { place, parsed, copy, manner } = this.scope;
    if (sizeOf(area) === 1) return () => this.line;
    const names = positionsIn(area).map(cellName);
    const hasSteps = manner.put && names.length <= MAX_LINES.run;
    const putFor = hasSteps ? linesOf(copy.working, titleOf(place, parsed.text), names) : undefined;
    return (index) => new Line(this, putFor?.(index));
  }

  /** A rewriter of the same formula, for a part of it that goes to the working sheet. */
  mover(): Rewriter {
    return new Rewriter(this.scope.with({ put: this.scope.manner.put, moved: true }));
  }

  /** Takes on what a mover's part of the formula rests on. */
  adopt({ frozen, stillTrue, readable }: Rewriting, node: Node): void {
    for (const condition of this.compareCells(node)) this.sameCells.add(condition);
    for (const condition of readable) this.readable.add(condition);
    for (const what of frozen) this.frozen.add(what);
    for (const condition of stillTrue) this.stillTrue.add(condition);
  }

  private reference(node: Extract<Node, { type: 'ReferenceIdentifier' }>): Formula | undefined {
    const { scope } = this;
    const { references } = scope.copy.calculator;
    if (isOurName(node.value) && !references.definitionOf(node, scope.site))
      throw new CannotFollow('It passes a function by name.');
    return scope.manner.moved ? scope.fromElsewhere(node) : undefined;
  }

  /** The text that stands in for a node, if the node cannot stay as it is. */
  private replacement(node: Node): Formula | undefined {
    if (node.type === 'ReferenceIdentifier') return this.reference(node);
    if (isOurCall(node)) return sourceOf(this, node, spanOf(node)).whole();
    // Our calls leave no array behind for an @ to cut down, and older spreadsheets do not know it.
    const first = operandOf(node, '@');
    if (first && isOurCall(first)) {
      const source = sourceOf(this, first, spanOf(first));
      return source.rows * source.columns === 1 ? source.whole() : `INDEX(${source.whole()},1,1)`;
    }
    // A spill of ours is now ordinary cells, which have no spill to refer to.
    const spill = operandOf(node, '#') && this.scope.resolve(node);
    return spill && callsUs(cellAt(spill.sheet, cornerOf(spill.area))?.formula ?? '')
      ? this.scope.rangeText(spill)
      : undefined;
  }

  text(node: Node = this.scope.parsed.root, [from, to]: Span = [0, this.scope.parsed.text.length]): Formula {
    const splices: Splice[] = [];
    const waiting = [node];
    for (const next of waiting) {
      const text = this.replacement(next);
      const [start, end] = spanOf(next);
      if (text === undefined) waiting.push(...childrenOf(next));
      else splices.push({ start: start - from, end: end - from, text });
    }
    return splice(this.scope.parsed.text.slice(from, to), splices).trim();
  }

  callOf(node: Call): PlainCall {
    const declaration = declarationOf(node);
    if (!declaration)
      throw new InputError(
        `${calleeOf(node)} is not a function of this version of the add-in. Correct the formula, or update.`,
      );
    const spans = this.scope.parsed.argumentSpans.get(spanOf(node)[0]) ?? [];
    const sources = argumentsOf(node).map(
      (argument, index) => argument && sourceOf(this, argument, spans[index] ?? spanOf(argument)),
    );
    const isSettled =
      sources.every((source) => !source || source.isConstant) &&
      this.scope.evaluate(node)?.flat().some(isError) === false;
    const call = { declaration, sources, isSettled };
    this.scope.copy.usage.noteCall(call);
    return call;
  }

  shapeOf({ declaration, sources }: PlainCall): Shape {
    if (declaration.spills)
      return shapeOf(
        run(
          declaration,
          sources.map((source) => source?.values),
        ),
      );
    try {
      return broadcastShape(declaration.args, sources);
    } catch (error) {
      throw error instanceof RfError ? new CannotFollow(IN_ERROR) : error;
    }
  }

  /** The formulas of a call's whole result, in the area that `areaFor` gives it. A cell with none is a fixed label. */
  block(
    node: Call,
    areaFor: (shape: Shape) => Area,
    room?: Target['room'],
  ): { area: Area; formulas: Matrix<Formula | undefined> } {
    // The arguments of a call that reads a radio table are used on the working sheet.
    const known = declarationOf(node);
    const reader = known && readsRadioTable(known) ? this.mover() : this;
    const call = reader.callOf(node);
    const area = areaFor(this.shapeOf(call));
    const { declaration } = call;
    const cell = (row: number, column: number): Formula => cellName(offset(cornerOf(area), row, column));
    if (reader !== this) {
      const result = tableResult(call);
      const target: Target = {
        cell,
        room,
        sameCells: this.compareCells(node),
        isInReport: ownReport(this.scope.site.sheet)?.isCurrent === true,
        needsArrayEntry: (formula) => reader.needsArrayEntry(formula),
        aside: (label, formula) => this.line.aside(label, formula),
      };
      const formulas = plainDeviceTable(
        declaration.id,
        new TableCall(call, this.scope.copy, target, this.around),
        result,
      );
      this.adopt(reader, node);
      return { area, formulas };
    }
    if (declaration.spills) return { area, formulas: plainTable(call, cell, this.around, this.line) };
    const lineAt = this.linesIn(area);
    const formulas = mapArea(area, ({ row, column }) => {
      const [down, across] = [row - area.top, column - area.left];
      const line = lineAt(down * widthOf(area) + across);
      return guarded(declaration, plainElement(call, down, across, this.around, line), line);
    });
    return { area, formulas };
  }
}
