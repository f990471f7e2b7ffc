/** A reading, as the formula that an engineer would write for it. */
import { type Band, type Rules, show } from '../../../engine';
import { literal } from '../../../functions/describe';
import { namedBandsIn } from '../../../input/band-name';
import { isLevelKind, isOutcome, isPower, KINDS } from '../../../input/vocabulary/kinds';
import { MEASURES, toBase } from '../../../input/vocabulary/measures';
import { reflectionAnswered } from '../../../input/vocabulary/reflection';
import { type Figure, isBlock, kindOf } from '../../../reading/figures/figure';
import { absoluteName, areaAt, cellName } from '../../../sheet/address';
import { cellAt, type Sheet } from '../../../sheet/sheet';
import type { Check } from '../check';
import { fillsItsCell } from '../figures';
import { shownOf } from '../readings/fit';
import { isApplied, isBand, isLeaf, isRules, type Leaf, mapInputs, type Term } from '../readings/term';
import { inUnit, type Operand, operand } from '../relations/operand';
import { callOver } from '../relations/ranges';
import { oppositeOf } from '../verdicts';
import type { WorstCases } from '../worst-case';

type Result = Pick<Check, 'figure' | 'terms' | 'ownTerms' | 'unit' | 'printed'>;

function rulesArguments({ standard, population }: Rules): string {
  if (population !== 'general') return `${literal(standard.id)},${literal(population)}`;
  return standard.id === 'FCC' ? '' : literal(standard.id);
}

const bandLiteral = ({ lowMhz, highMhz }: Band): string =>
  lowMhz === highMhz && lowMhz >= 13.5
    ? show(lowMhz, 10)
    : `"${[...new Set([lowMhz, highMhz])].map((mhz) => show(mhz, 10)).join('-')} MHz"`;

/** A blank takes the power or the gain above it only until one is typed there. */
function referenceTo({ figure, meaning: { kind }, isBorrowed }: Leaf, target: Figure): string {
  const name = cellName(figure.position);
  const isPowerOrGain = isPower(kind) || kind === 'gain';
  const isCarried =
    isBorrowed &&
    figure.form === 'number' &&
    isPowerOrGain &&
    target.group.carried.some((one) => one.figure === figure);
  if (!isCarried) return name;
  const own = cellName({ row: target.position.row, column: figure.position.column });
  return `IF(${own}="",${name},${own})`;
}

export class FormulaWriter {
  /** One that refers to every step's cell. */
  private asPrinted?: FormulaWriter;

  /** `staysTrue` tells whether a step's cell will follow its inputs, and so may be referred to. */
  constructor(
    private readonly sheet: Sheet,
    private readonly staysTrue: (figure: Figure) => boolean,
    private readonly worstCases: WorstCases,
  ) {}

  /** For a step that stays typed. The 3.0 of a rule has no inputs to follow. */
  private inlined({ figure, step, isOff }: Leaf, target: Figure): Operand | undefined {
    if (!step || this.staysTrue(figure) || (step.inputs?.length === 0 && !isOff)) return undefined;
    const meant = this.worstCases.meantBy(figure, step);
    return 'term' in meant ? this.operandOf(meant.term, target) : undefined;
  }

  private leaf(leaf: Leaf, target: Figure): Operand | undefined {
    const { figure, meaning, datum } = leaf;
    const inlined = this.inlined(leaf, target);
    if (inlined ?? (leaf.isOff && !this.staysTrue(figure))) return inlined;
    const isFixed =
      figure.group.table !== target.group.table && isBlock(figure.group) && !isBlock(target.group);
    const text = isFixed ? absoluteName(areaAt(figure.position)) : referenceTo(leaf, target);
    const { unit, value } = shownOf(figure, meaning);
    const typed = cellAt(this.sheet, figure.position)?.value;
    const held = typeof typed === 'string' ? typed : '';
    if (isBand(datum) && (leaf.caveat !== undefined || !fillsItsCell(figure))) {
      const isName = figure.form === 'name' && !leaf.caveat && namedBandsIn(held).length > 0;
      return operand(MEASURES.MHz, isName ? text : bandLiteral(datum));
    }
    // A coefficient, or a factor on the field, is not the factor that our functions take.
    if (meaning.kind === 'reflection' && leaf.value !== toBase(value, unit)) return undefined;
    switch (figure.form) {
      case 'number':
        // A range or a tolerance over three cells.
        if (figure.high ?? figure.tolerance)
          return datum
            ? operand(
                MEASURES.MHz,
                `${text}&"-"&${cellName({ ...figure.position, column: figure.position.column + 2 })}&" ${unit.symbol}"`,
              )
            : undefined;
        return operand(unit, meaning.kind === 'loss' && value < 0 ? `ABS(${text})` : text);
      case 'text':
      case 'part':
        return meaning.kind === 'tolerance' && held.includes('±')
          ? { text: `0&${text}`, unit: MEASURES.dB, isText: true }
          : { text, unit, isText: true, hasUnit: figure.unit !== undefined };
      // What is typed into a blank count or tolerance later must not leave the result too low.
      case 'blank':
        return operand(unit, meaning.kind === 'tolerance' ? `N(${text})` : `IF(${text}=0,1,${text})`);
      case 'name': {
        const ifYes = /^(yes|no)$/i.test(held) && reflectionAnswered('yes', figure.series.label);
        return operand(unit, ifYes ? `IF(${text}="No",1,${ifYes})` : show(value));
      }
      default:
        // A power or a result that is copied out of a sentence would look live and not be.
        return isLevelKind(meaning.kind) ||
          isOutcome(meaning.kind) ||
          meaning.kind === 'gain' ||
          figure.form === 'operand'
          ? undefined
          : operand(unit, show(value, 12));
    }
  }

  private operandOf(term: Term, target: Figure): Operand | undefined {
    if (isLeaf(term)) return this.leaf(term, target);
    if (!isApplied(term))
      return operand(
        KINDS.distance.unit,
        isRules(term.datum) ? rulesArguments(term.datum) : show(term.value),
      );
    const { relation, inputs, value } = term;
    if (inputs.length === 0) return operand(KINDS[relation.result].unit, show(value, 12));
    const operands = mapInputs(term, (input) => this.operandOf(input, target));
    return operands && relation.formula?.(...operands);
  }

  private ratioOf(term: Term, target: Figure): string | undefined {
    const ratio = this.operandOf(term, target);
    return ratio && inUnit(ratio, MEASURES.fraction);
  }

  /** A step that stays typed must pass both as it is printed and as it is worked out afresh. */
  private ratiosOf(terms: readonly Term[], target: Figure): string[] | undefined {
    this.asPrinted ??= new FormulaWriter(this.sheet, () => true, this.worstCases);
    const ratios = new Set<string>();
    for (const term of terms) {
      const printed = this.asPrinted.ratioOf(term, target);
      if (printed) ratios.add(printed);
    }
    for (const term of terms) {
      const afresh = this.ratioOf(term, target);
      if (!afresh) return undefined;
      ratios.add(afresh);
    }
    return [...ratios];
  }

  private verdict({ figure, terms, ownTerms = [], printed }: Result): string | undefined {
    const own = this.ratiosOf(ownTerms, figure);
    const others = this.ratiosOf(
      terms.filter((term) => !ownTerms.includes(term)),
      figure,
    );
    if (terms.length === 0 || !own || !others) return undefined;
    const tests = [...own, ...(others.length > 1 ? [callOver('MAX', others)] : others)].map(
      (ratio) => `${ratio}<=1`,
    );
    const passes = figure.value === 1;
    const word = String(printed);
    const other = oppositeOf(word, passes);
    const [pass, fail] = passes ? [word, other] : [other, word];
    return `IF(${tests.length > 1 ? `AND(${tests.join(',')})` : tests[0]},${literal(pass)},${literal(fail)})`;
  }

  /** Undefined where an input stands inside a text, or the lab's variant is one that we would not write. */
  formulaFor(result: Result): string | undefined {
    const { figure, terms, unit } = result;
    if (kindOf(figure.series) === 'verdict') return this.verdict(result);
    const whole = terms[0] && this.operandOf(terms[0], figure);
    return whole && unit && inUnit(whole, unit);
  }
}
