/** Works out one formula from the cells that it refers to. */
import { run, shapeOf } from '../../functions/run';
import type { Matrix } from '../../input/cell';
import { areaAt, contains, cornerOf, heightOf, sizeOf, widthOf } from '../address';
import { MAX_CELLS, valuesIn } from '../sheet';
import { BUILT_INS } from './built-ins';
import { type Argument, isSingle } from './built-ins/kinds';
import { BINARY, ifKnown, lift, UNARY, unknown, WRONG_VALUE } from './operators';
import {
  argumentsOf,
  builtInOf,
  type Call,
  declarationOf,
  isCall,
  isOurCall,
  type Node,
  nodesIn,
  operandOf,
} from './parse';
import { isRelative, type Range, type References, type Site } from './references';

export interface Source {
  readonly references: References;
  read(range: Range): Matrix;
  /** Runs a step of the working, and counts how deep it is. */
  nested(work: () => Matrix): Matrix;
}

/** These may hand back a reference, and not just its value. */
const MAY_GIVE_CELLS = /^(IF|CHOOSE|INDEX|IFERROR|IFNA)$/;
const MAX_SAVED_DEPTH = 200;
const TAKES_NOTHING = /^(PI|NA|TRUE|FALSE)$/;

export class Evaluation {
  /** Outside an array formula, Excel takes one cell of a range wherever it expects one value. */
  constructor(
    private readonly source: Source,
    private readonly site: Site,
    private readonly isArray: boolean,
  ) {}

  /** Throws UNKNOWN where it cannot tell. */
  cells(node: Node): Matrix {
    const range = this.source.references.resolve(node, this.site);
    return range ? this.source.read(range) : this.source.nested(() => this.computed(node));
  }

  /** Where one value is expected. */
  values(node: Node): Matrix {
    return this.isArray ? this.cells(node) : this.intersected(node);
  }

  private intersected(node: Node): Matrix {
    const range = this.source.references.resolve(node, this.site);
    if (!range) {
      const cells = this.source.nested(() => this.computed(node));
      return isSingle(cells) || node.type === 'ArrayExpression' || !this.mayGiveCells(node)
        ? cells
        : unknown();
    }
    const { area, sheet } = range;
    if (sizeOf(area) === 1) return this.source.read(range);
    const { row, column } = this.site.position;
    const inLine = {
      row: heightOf(area) > 1 ? row : area.top,
      column: widthOf(area) > 1 ? column : area.left,
    };
    return contains(area, inLine) ? this.source.read({ sheet, area: areaAt(inLine) }) : [[WRONG_VALUE]];
  }

  private mayGiveCells(node: Node): boolean {
    return node.type === 'ReferenceIdentifier' || (isCall(node) && MAY_GIVE_CELLS.test(builtInOf(node)));
  }

  private get inArray(): Evaluation {
    return this.isArray ? this : new Evaluation(this.source, this.site, true);
  }

  private computed(node: Node): Matrix {
    const operand = operandOf(node, '@');
    if (operand) return [[this.intersected(operand)[0]?.[0] ?? null]];
    switch (node.type) {
      case 'Literal':
        return [[node.value]];
      case 'ErrorLiteral':
        return [[{ error: node.value }]];
      case 'ArrayExpression':
        return node.elements.map((row) => row.map((element) => this.cells(element)[0]?.[0] ?? null));
      case 'ReferenceIdentifier': {
        const { root } = this.source.references.definitionOf(node, this.site) ?? unknown();
        // A relative reference in a name moves with the cell that uses it, which we do not follow.
        return nodesIn(root).some(isRelative) ? unknown() : this.inArray.cells(root);
      }
      case 'UnaryExpression':
      case 'BinaryExpression': {
        const operator = (node.type === 'UnaryExpression' ? UNARY : BINARY)[node.operator] ?? unknown();
        return lift(
          node.arguments.map((part) => this.values(part)),
          operator,
        );
      }
      case 'CallExpression':
        return this.call(node);
      default:
        return unknown();
    }
  }

  private call(node: Call): Matrix {
    const args = argumentsOf(node);
    if (isOurCall(node))
      return run(
        declarationOf(node) ?? unknown(),
        args.map((argument) => argument && this.inArray.cells(argument)),
      );
    const name = builtInOf(node);
    const builtIn = args.length > 0 || TAKES_NOTHING.test(name) ? BUILT_INS.get(name) : undefined;
    return (builtIn ?? unknown())(...args.map((argument) => this.argument(argument ?? SKIPPED)));
  }

  private argument(node: Node): Argument {
    const range = (): Range | undefined => this.source.references.resolve(node, this.site);
    return {
      cells: () => this.cells(node),
      values: () => this.values(node),
      array: () => this.inArray.cells(node),
      isCells: () =>
        range() || node.type === 'ArrayExpression' ? true : this.mayGiveCells(node) ? undefined : false,
      size: () => {
        const area = range()?.area;
        return area ? { rows: heightOf(area), columns: widthOf(area) } : shapeOf(this.cells(node));
      },
      position: () => {
        const area = range()?.area;
        return area && sizeOf(area) === 1 ? cornerOf(area) : undefined;
      },
    };
  }
}

const SKIPPED: Node = { type: 'Literal', value: 0, raw: '' };

/** What a part of a formula comes to, from the results that the cells hold. Undefined where that cannot be told. */
export function savedValuesOf(node: Node, references: References, site: Site): Matrix | undefined {
  let depth = 0;
  const source: Source = {
    references,
    read: (range) => {
      const area = references.filledPart(range);
      return sizeOf(area) > MAX_CELLS ? unknown() : valuesIn(range.sheet, area);
    },
    nested(work) {
      // A name may refer to itself.
      const cells = ++depth > MAX_SAVED_DEPTH ? unknown() : work();
      depth--;
      return cells;
    },
  };
  return ifKnown(() => new Evaluation(source, site, true).cells(node));
}
