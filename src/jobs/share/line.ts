/** The working of one typed call: its steps, and the checks on its inputs. */
import type { Formula } from '../../functions/plain';
import { areaAt, cornerOf } from '../../sheet/address';
import { fitsExcel, nodesIn, parseFormula, spanOf } from '../../sheet/formula/parse';
import { isTableColumn } from '../../sheet/formula/references';
import { splice } from '../../formats/xlsx/xml';
import { TooLong } from './operands';
import type { Scope } from './scope';
import { onceEach, type Put } from './steps';

/** A condition without which a result is #VALUE!, and the input that it is about. */
export interface Check {
  readonly about: string;
  readonly test: Formula;
}

/** What a reviewer can take in at a glance: a whole formula, and an operand in one. */
export const LONGEST = { formula: 200, operand: 32 };

const STOPPED =
  'STOPPED: an input is not valid. Type a plain number within its range, or ask for a new copy.';

export const allOf = (conditions: readonly Formula[]): Formula =>
  conditions.length === 1 ? conditions[0]! : `AND(${conditions.join(',')})`;

export const isOneReference = (formula: Formula): boolean =>
  /^('([^']|'')+'!|[^!()+*/^&<>=,-]+!)?[^!()+*/^&<>=,-]+$/.test(formula);
/** Whether a reference moves with a formula that is filled down. */
const movesDown = (reference: string): boolean => /[A-Z]\d+(:|$)|#This Row|\[@/i.test(reference);

export class Line {
  private readonly put?: Put;
  /** A cell that the steps read, and that moves with the formula. */
  private anchor?: { readonly cell: Formula; readonly isInItsRow: boolean };
  private hasSteps = false;

  /** With no `put`, everything stays in the one formula. `needsArrayEntry` tells the formulas that do. */
  constructor(
    private readonly scope: Scope,
    put: Put | undefined,
    private readonly needsArrayEntry: (formula: Formula) => boolean,
  ) {
    this.put = put && onceEach(put);
  }

  /** The formula as the working sheet must have it. */
  private moved(formula: Formula): Formula {
    const { scope } = this;
    if (!fitsExcel(formula)) throw new TooLong();
    if (scope.manner.moved) return formula;
    const splices = nodesIn(parseFormula(formula).root).flatMap((node) => {
      if (node.type !== 'ReferenceIdentifier') return [];
      const range = node.kind === 'name' || isTableColumn(node) ? undefined : scope.resolve(node);
      if (range && movesDown(node.value) && !this.anchor?.isInItsRow) {
        const cell = scope.rangeText({ ...range, area: areaAt(cornerOf(range.area)) }, false);
        const isInItsRow = range.area.top === scope.site.position.row;
        if (isInItsRow || !this.anchor) this.anchor = { cell, isInItsRow };
      }
      const text = scope.fromElsewhere(node);
      return text ? { start: spanOf(node)[0], end: spanOf(node)[1], text } : [];
    });
    return splice(formula, splices);
  }

  readonly step = (label: string, formula: Formula, clause?: string): Formula => {
    if (!this.put) return `(${formula})`;
    this.hasSteps = true;
    const moved = this.moved(formula);
    return this.put(label, this.needsArrayEntry(formula) ? { array: moved } : moved, clause);
  };

  /** An operand as it is, or as a step if it is long or has a condition in it. */
  short(label: string, formula: Formula, clause?: string): Formula {
    const isShort = formula.length <= LONGEST.operand && !formula.includes('IF(');
    return this.unless(isShort, label, formula, clause);
  }

  /** A result as it is, or as a step if it has more than so many characters. */
  atMost(longest: number, label: string, formula: Formula): Formula {
    return this.unless(formula.length <= longest, label, formula);
  }

  private unless(isShort: boolean, label: string, formula: Formula, clause?: string): Formula {
    const stays = isOneReference(formula) || (isShort && !this.needsArrayEntry(formula));
    return !this.put || stays ? formula : this.step(label, formula, clause);
  }

  /** For a formula with no check to stop it, which must find the same steps wherever it is copied. */
  pinned(formula: Formula): Formula {
    return this.hasSteps ? this.scope.copy.working.pinned(formula) : formula;
  }

  /** True until the formula is sorted or copied away from its steps. Undefined if that could not part them. */
  isInPlace(): Formula | undefined {
    const row = this.anchor && `ROW(${this.anchor.cell})`;
    return row && `${this.step('Row of its input', row)}=${row}`;
  }

  /** True while the checks are met, and the formula is in its place. Undefined where nothing could go wrong. */
  holds(checks: readonly Check[]): Formula | undefined {
    const testsOf = (some: readonly Check[]): Formula => allOf([...new Set(some.map(({ test }) => test))]);
    if (!this.put) return checks.length > 0 ? testsOf(checks) : undefined;
    if (checks.length === 0 && !(this.hasSteps && this.anchor)) return undefined;
    const valid = [...new Set(checks.map(({ about }) => about))].map((about) =>
      this.step(
        `Valid ${about}?`,
        `IFERROR(${testsOf(checks.filter((check) => check.about === about))},FALSE)`,
      ),
    );
    const sound = this.anchor ? `ROW(${this.anchor.cell})` : '"OK"';
    const label = this.anchor ? 'Check: row of the input, if valid' : 'Check';
    return `${this.step(label, valid.length > 0 ? `IF(${allOf(valid)},${sound},"${STOPPED}")` : sound)}=${sound}`;
  }
}
