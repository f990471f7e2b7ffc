/** The working of one typed call: its steps, and the checks on its inputs. */
import { groupBy } from '../../../engine';
import type { Formula } from '../../../functions/plain';
import { fitsExcel, parseFormula } from '../../../sheet/formula/parse';
import { allOf } from '../conditions';
import { TooLong } from '../operands';
import { replaceReferences } from '../replace-references';
import { hasSameValue, rangesIn } from './same-inputs';
import type { Scope } from '../scope';
import { onceEach, type Put } from './steps';

/** A condition without which a result is #VALUE!. `about` labels it, as "Valid power" does. */
export interface Check {
  readonly about: string;
  readonly test: Formula;
  /** The level in dB that it tests, if that is all that it does. Any number there gives true arithmetic. */
  readonly level?: Formula;
}

/** A result, and the checks without which it is #VALUE!. */
export interface Working {
  readonly formula: Formula;
  readonly checks: readonly Check[];
}

/** What a reviewer can take in at a glance: a whole formula, and an operand in one. */
export const LONGEST = { formula: 200, operand: 32 };

const STOPPED =
  'STOPPED: an input is not valid. Type a plain number within its range, or ask for a new copy.';

export const isOneReference = (formula: Formula): boolean =>
  /^('([^']|'')+'!|[^!()+*/^&<>=,-]+!)?[^!()+*/^&<>=,-]+$/.test(formula);

/** What a line needs of the formula that it is in. */
export interface Owner {
  readonly scope: Scope;
  /** Conditions that hold while it reads the same cells as the parts of it that are worked out elsewhere. */
  readonly sameCells: ReadonlySet<Formula>;
  needsArrayEntry(formula: Formula): boolean;
}

/** Room for the check on the inputs, after an equation. */
const CHECK_LENGTH = 42;

export class Line {
  private readonly put?: Put;
  /** By the formula for each. */
  private readonly labels = new Map<Formula, string>();
  private readonly sameInputs = new Set<Formula>();

  /** With no `put`, everything stays in the one formula. */
  constructor(
    private readonly owner: Owner,
    put: Put | undefined,
  ) {
    this.put = put && onceEach(put);
  }

  /** Says what an input is, in case a step reads it. */
  name(input: Formula, label: string): void {
    this.labels.set(input.replaceAll('$', ''), label);
  }

  /** The formula as the working sheet must have it. */
  private moved(formula: Formula): Formula {
    const { scope } = this.owner;
    if (!fitsExcel(formula)) throw new TooLong();
    return scope.manner.moved ? formula : replaceReferences(formula, (node) => scope.fromElsewhere(node));
  }

  /** A step that gives the formula no figure, such as a check. */
  aside(label: string, formula: Formula, clause?: string): Formula {
    if (!this.put) return `(${formula})`;
    const moved = this.moved(formula);
    return this.put(label, this.owner.needsArrayEntry(formula) ? { array: moved } : moved, clause);
  }

  /** Notes that the result holds only for the inputs that a formula on the working sheet reads. */
  restsOn(formula: Formula): void {
    const { scope } = this.owner;
    const { put } = this;
    if (!put || scope.manner.moved || !fitsExcel(formula)) return;
    for (const range of rangesIn(parseFormula(formula).root, scope)) {
      const label = this.labels.get(scope.rangeText(range, false)) ?? 'Input';
      this.sameInputs.add(hasSameValue(range, put, label));
    }
  }

  readonly step = (label: string, formula: Formula, clause?: string): Formula => {
    this.restsOn(formula);
    return this.aside(label, formula, clause);
  };

  /** An operand as it is, or as a step if it is long or has a condition in it. */
  short(label: string, formula: Formula, clause?: string): Formula {
    return this.stays(formula, formula.includes('IF(') ? 0 : LONGEST.operand)
      ? formula
      : this.step(label, formula, clause);
  }

  private stays(formula: Formula, longest: number): boolean {
    return (
      !this.put ||
      isOneReference(formula) ||
      (formula.length <= longest && !this.owner.needsArrayEntry(formula))
    );
  }

  /** Conditions that hold while the formula has the inputs that its steps have. */
  inPlace(): Formula[] {
    return [...this.sameInputs, ...this.owner.sameCells];
  }

  /** Checks stay behind as steps do. So the formula counts its own levels, and compares its other inputs with theirs. */
  private ownInputs(checks: readonly Check[]): Formula[] {
    if (!this.put || this.owner.scope.manner.moved) return [];
    for (const { test, level } of checks) if (level === undefined) this.restsOn(test);
    const levels = [...new Set(checks.flatMap(({ level }) => level ?? []))].filter(
      (level) =>
        isOneReference(level) &&
        fitsExcel(level) &&
        rangesIn(parseFormula(level).root, this.owner.scope).length > 0 &&
        ![...this.sameInputs].some((same) => same.endsWith(`=${level}`)),
    );
    return levels.length > 0 ? [`COUNT(${levels.join(',')})=${levels.length}`] : [];
  }

  private valid(checks: readonly Check[]): Formula[] {
    const testsOf = (some: readonly Check[]): Formula => allOf([...new Set(some.map(({ test }) => test))]);
    if (checks.length === 0) return [];
    if (!this.put) return [testsOf(checks)];
    const each = groupBy(checks, ({ about }) => about).map((own) =>
      this.aside(`${own[0].about}?`, `IFERROR(${testsOf(own)},FALSE)`),
    );
    return [`${this.aside('Check', `IF(${allOf(each)},"OK","${STOPPED}")`)}="OK"`];
  }

  /** The physics comes first, where a reviewer looks. The checks follow, and add 0 or an error. */
  guarded(
    { formula, checks }: Working,
    givesText: boolean,
    [label, clause]: readonly [string, string],
  ): Formula {
    const own = this.ownInputs(checks);
    const room = LONGEST.formula - CHECK_LENGTH - [...own, ...this.inPlace()].join().length;
    const equation = this.stays(formula, room) ? formula : this.step(label, formula, clause);
    const conditions = [...this.valid(checks), ...own, ...this.inPlace()];
    // With no check to stop it, it must find the same steps wherever it is copied.
    if (conditions.length === 0) return this.put ? this.owner.scope.copy.working.pinned(equation) : equation;
    const holds = allOf(conditions);
    return givesText ? `IF(${holds},${equation},#VALUE!)` : `${equation}+IF(${holds},0,#VALUE!)`;
  }
}
