/** One formula at its place in the workbook that is being copied. */
import type { Formula } from '../../functions/plain';
import type { Matrix } from '../../input/cell';
import { absoluteName, areaName, cellName, heightOf, onSheet, sizeOf } from '../../sheet/address';
import type { Calculator } from '../../sheet/formula/calculator';
import { ifKnown } from '../../sheet/formula/operators';
import { type Node, nodesIn, type Parsed, parseFormula } from '../../sheet/formula/parse';
import { isRelative, isTableColumn, type Range, type Site } from '../../sheet/formula/references';
import { CannotFollow } from './operands';
import type { RuleTables } from './working/rule-tables';
import type { Put } from './working/steps';
import { type IsFree, stillHolds, stillIs } from './working/unchanged';
import type { Usage } from './usage';
import type { WorkingSheet } from './working/working-sheet';

/** What every formula of one copy shares. */
export interface Copy {
  readonly calculator: Calculator;
  readonly rules: RuleTables;
  readonly working: WorkingSheet;
  readonly usage: Usage;
  /** Cells that a check needs to stay free of results. */
  readonly watched: Range[];
  /** Whether any formula refers to a whole spill, as A1# does. Such a reference cannot grow with a plain table. */
  readonly refersToSpills: boolean;
}

export interface Manner {
  /** The formula serves many cells, as a conditional format does, so its relative references cannot be pinned down. */
  readonly roams?: boolean;
  /** Where its steps go. Without it they stay in the formula. */
  readonly put?: Put;
  /** The text is bound for the working sheet, so its references must name their sheet. */
  readonly moved?: boolean;
  /** Take an argument that cannot be worked out here for one number. It is checked when the copy recalculates. */
  readonly trusting?: boolean;
}

/** A range as any sheet can name it. */
export const qualified = ({ sheet, area }: Range): Formula => onSheet(sheet.name, absoluteName(area));

export class Scope {
  constructor(
    readonly copy: Copy,
    readonly parsed: Parsed,
    readonly site: Site,
    readonly manner: Manner = {},
  ) {}

  get place(): string {
    return `${this.site.sheet.name}!${cellName(this.site.position)}`;
  }

  with(manner: Manner): Scope {
    return new Scope(this.copy, this.parsed, this.site, manner);
  }

  resolve(node: Node): Range | undefined {
    return this.copy.calculator.references.resolve(node, this.site);
  }

  /** Undefined if it cannot be worked out here. */
  evaluate(node: Node): Matrix | undefined {
    return ifKnown(() => this.copy.calculator.evaluate(node, this.site));
  }

  rangeText({ sheet, area }: Range, isAbsolute = true): Formula {
    const text = isAbsolute ? absoluteName(area) : areaName(area);
    return sheet === this.site.sheet && !this.manner.moved && !this.manner.roams
      ? text
      : onSheet(sheet.name, text);
  }

  /** A reference as another sheet must write it. Undefined if that is just as it stands. */
  fromElsewhere(node: Extract<Node, { type: 'ReferenceIdentifier' }>): Formula | undefined {
    const { sheet } = this.site;
    if (isTableColumn(node)) return undefined;
    const range = this.resolve(node);
    if (range) return qualified(range);
    return this.copy.calculator.references.isOwnName(node.value, sheet)
      ? onSheet(sheet.name, node.value)
      : undefined;
  }

  requireSettled(node: Node): void {
    if (this.manner.roams && nodesIn(node).some(isRelative))
      throw new CannotFollow('It applies to many cells, and plain formulas cannot follow it in each.');
  }

  /** For a range such as A:A, which is cut to its filled part: a condition that holds while the rest stays blank. */
  staysBlankBeyond(range: Range): Formula | undefined {
    const area = this.copy.calculator.references.filledPart(range);
    return sizeOf(area) < sizeOf(range.area)
      ? `COUNTA(${this.rangeText(range)})=COUNTA(${this.rangeText({ ...range, area })})`
      : undefined;
  }

  /** For a reference to an Excel Table, which grows at its foot. LibreOffice reads T[], but not T[#All] or T[#Data]. */
  private keepsItsRows(reference: string): Formula {
    const rows = reference.replace(/\[.*/s, '[]');
    return `ROWS(${rows})=${heightOf(this.resolve(parseFormula(rows).root)!.area)}`;
  }

  /** A condition that holds while the cells of a reference keep their values. */
  unchanged(node: Node, range: Range, values: Matrix, isFree?: IsFree): Formula {
    const { working, calculator } = this.copy;
    this.requireSettled(node);
    if (sizeOf(range.area) === 1 && !isTableColumn(node))
      return stillIs(working, this.rangeText(range), values[0]?.[0] ?? null);
    const cells = qualified({ ...range, area: calculator.references.filledPart(range) });
    const also =
      node.type === 'ReferenceIdentifier' && isTableColumn(node)
        ? this.keepsItsRows(node.value)
        : this.with({ moved: true }).staysBlankBeyond(range);
    return stillHolds(working, cells, values, also, isFree);
  }
}
