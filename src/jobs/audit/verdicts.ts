/** Checks a pass or a fail against the figures that it speaks for. */
import { fromDb, isWithin, sum } from '../../engine';
import { isLimit, isPower } from '../../input/vocabulary/kinds';
import { DOUBT } from '../../input/vocabulary/meanings';
import { toBase } from '../../input/vocabulary/measures';
import { type Figure, isBlock, kindOf } from '../../reading/figures/figure';
import { cellName, sameCell } from '../../sheet/address';
import { cellAt } from '../../sheet/sheet';
import type { Answer, Check } from './check';
import { Comparisons, isExposure } from './comparisons';
import { withUnit } from './describe';
import { readingInWords } from './explain';
import type { Judge } from './judge';
import type { Prover } from './readings/prover';
import { isSummary, isWorstCaseRow } from './readings/summaries';
import { type Leaf, leavesOf, lineageOf, type Term, valueWith } from './readings/term';
import { cite } from './rows';
import type { Unread } from './rows/unread';
import type { WorstCases } from './worst-case';
import { sectionOf } from './worst-case/columns';
import { capitalised } from '../../input/text';

/** A longer one is a sentence, which may speak of more than its own row. */
const LONGEST_PLAIN_VERDICT = 30;

function exposureInWords(term: Term): string {
  const exposure = leavesOf(term).find(isExposure);
  return exposure ? `the figure in ${cellName(exposure.figure.position)}` : 'the exposure';
}

function isPlainInput({ meaning: { kind, doubt }, isBorrowed, figure }: Leaf): boolean {
  if (kind === 'distance') return true;
  const isBorrowedLimit = isBorrowed && isLimit(kind);
  return doubt <= DOUBT.likely && !isBorrowedLimit && figure.form !== 'prose';
}

const printedStep = ({ step, printed }: Leaf): number | undefined => (step ? printed : undefined);

const passAsPrinted = (terms: readonly Term[]): boolean =>
  terms.every((term) => isWithin(valueWith(term, printedStep), 1));

const restsOnPrintedResult = (term: Term): boolean =>
  leavesOf(term).some((leaf) => isExposure(leaf) && !isPower(leaf.meaning.kind));

/** A fail may rest on a limit or a threshold other than the one that we took. */
const hasOneLimit = ({ group }: Figure, term: Term): boolean =>
  leavesOf(term).some(({ meaning, figure }) => isLimit(meaning.kind) && figure.group === group) &&
  group.figures.every(({ series }) => kindOf(series) !== 'threshold');

/** The word that a lab would use for the other verdict. */
export function oppositeOf(word: string, passes: boolean): string {
  const pairs = [
    ['yes', 'no'],
    ['y', 'n'],
    ['true', 'false'],
  ];
  const [other = passes ? 'fail' : 'pass'] =
    pairs.find((pair) => pair.includes(word.toLowerCase()))?.filter((one) => one !== word.toLowerCase()) ??
    [];
  return /^[A-Z][a-z]/.test(word) ? capitalised(other) : /[a-z]/.test(word) ? other : other.toUpperCase();
}

export class Verdicts {
  private readonly comparisons: Comparisons;

  constructor(
    private readonly prover: Prover,
    private readonly judge: Judge,
    private readonly worstCases: WorstCases,
    private readonly answerFor: (figure: Figure) => Answer | undefined,
  ) {
    this.comparisons = new Comparisons(prover);
  }

  /** "0.6 < 3" holds or not by its own figures. */
  private claim(figure: Figure, [lower, higher]: readonly [Figure, Figure]): Check {
    const holds =
      lower.unit && higher.unit?.dimension === lower.unit.dimension
        ? isWithin(toBase(lower.value, lower.unit), toBase(higher.value, higher.unit))
        : lower.value <= higher.value;
    const text = `${withUnit(lower.value, lower.unit)} ≤ ${withUnit(higher.value, higher.unit)}`;
    const base = {
      sheet: this.prover.found.sheet.name,
      position: figure.position,
      figure,
      printed: text,
      terms: [],
    };
    if (holds && !this.judge.checkOf(lower)?.terms.length && this.judge.evidence.hasFaultBefore(lower)) {
      const reason = 'we cannot tell what it is worked out from, and a figure above it is in question.';
      return { ...base, status: 'unchecked', unsafe: false, reason };
    }
    return {
      ...base,
      status: holds ? 'right' : 'query',
      expected: holds ? text : 'not so',
      unsafe: !holds,
      reason: holds ? undefined : 'The first figure is above the second.',
    };
  }

  /** A figure that a pass leaves out, where those that it leaves out could together fail it. */
  private couldOverturn(figure: Figure, terms: readonly Term[]): Unread | undefined {
    return terms.flatMap((term) => {
      const unread = this.judge.rows.leftOutBy(figure, 'ratio', term);
      return isWithin(term.value * fromDb(sum(unread.map(({ addsDb }) => addsDb))), 1) ? [] : unread;
    })[0];
  }

  /** The highest density need not be the nearest to its limit, so a verdict on a worst case speaks for each row too. */
  private ofRowsBehind(figure: Figure, own: readonly Term[]): Term[] {
    if (!isSummary(figure)) return [];
    const { group } = figure;
    const behind =
      own.length === 0 && isWorstCaseRow(group)
        ? [...sectionOf(group)]
        : own.flatMap((term) => this.worstCases.rowsBehind(figure, term));
    const isOnlyConclusion = this.prover.found.series.every(
      (series) =>
        kindOf(series) !== 'verdict' ||
        series.figures.every((other) => other.group === figure.group || !isSummary(other)),
    );
    const tables = new Set(behind.map(({ table }) => table));
    const rows = isOnlyConclusion ? [...tables].flatMap(({ groups }) => groups) : [...new Set(behind)];
    return rows.flatMap((row) => (row === figure.group ? [] : this.comparisons.ofRow(figure, row)));
  }

  checkOf(figure: Figure): Check | undefined {
    if (figure.compares) return this.claim(figure, figure.compares);
    const { sheet } = this.prover.found;
    const printed = String(cellAt(sheet, figure.position)?.value ?? '').trim();
    const base = { sheet: sheet.name, position: figure.position, figure, printed, unsafe: false };
    const answer = this.answerFor(figure);
    if (answer === 'right') return { ...base, status: 'right', terms: [] };
    const own = isBlock(figure.group)
      ? this.comparisons.ofGroup(figure, figure.group)
      : this.comparisons.ofRow(figure);
    const isSentence = printed.length > LONGEST_PLAIN_VERDICT;
    const terms =
      own.length > 0 || !isBlock(figure.group)
        ? [...own, ...this.ofRowsBehind(figure, own)]
        : this.comparisons.ofSheet(figure);
    if (terms.length === 0) {
      const holdsClaim = figure.group.figures.some(
        ({ compares, position }) => compares && sameCell(position, figure.position),
      );
      const reason = 'it cannot be worked out without a result and its limit.';
      return isSentence && holdsClaim ? undefined : { ...base, status: 'unchecked', reason, terms };
    }

    // A pass must hold for the exact figures: rounding 1.004 to 1.00 does not make it one.
    const passes = figure.value === 1;
    const worst = terms.reduce((a, b) => (b.value > a.value ? b : a));
    const isPass = isWithin(worst.value, 1);
    const sources = terms
      .flatMap((term) => leavesOf(term))
      .flatMap(({ figure: source }) => this.judge.checkOf(source) ?? []);
    const restsOnQuery = sources.some(({ status }) => status === 'query');
    const expected = isPass === passes ? printed : oppositeOf(printed, passes);
    const unread = passes && isPass ? this.couldOverturn(figure, terms) : undefined;
    if (unread) {
      const reason = `It leaves out ${cite(unread)}, which could overturn it.`;
      return { ...base, expected, status: 'query', unsafe: true, reason, terms };
    }
    if (isPass === passes && !(passes && restsOnQuery && !passAsPrinted(terms)))
      return { ...base, expected, status: 'right', terms, ownTerms: own };

    const isPassAsPrinted = passAsPrinted(terms);
    const remark = this.judge.rows.unexplainedBeside(figure, worst);
    const isOfOwnFigures =
      own.length > 0 &&
      own.every((term) => isWithin(term.value, 1) === isPass && lineageOf(term).every(isPlainInput));
    const isClear = !remark && !isSentence && !restsOnQuery && restsOnPrintedResult(worst);
    const hasNoExcuse = passes || (isPassAsPrinted && hasOneLimit(figure, worst));
    const isSure = isClear && isOfOwnFigures && hasNoExcuse;
    const slip = sources.find(({ status }) => status === 'wrong');
    return {
      ...base,
      expected,
      status: isSure || answer === 'wrong' ? 'wrong' : 'query',
      unsafe: passes,
      cause: slip
        ? (slip.cause ?? `follows from ${cellName(slip.position)}, which is wrong`)
        : `${exposureInWords(worst)} is ${isPass ? 'within' : 'over'} its limit`,
      reason: `We read it as ${readingInWords(worst)}, which gives ${withUnit(worst.value)} of the limit.${remark ? ` ${cite(remark)} may explain the difference.` : ''}`,
      isProved:
        answer === 'wrong' ||
        (sources.length > 0 &&
          sources.every(({ status, isProved }) => status === 'right' || isProved) &&
          sources.some(
            ({ figure: source, status }) =>
              !isLimit(kindOf(source.series) ?? 'limit') && status !== 'unchecked',
          )),
      isKnockOn: slip !== undefined && isPassAsPrinted === passes,
      terms,
      ownTerms: own,
    };
  }
}
