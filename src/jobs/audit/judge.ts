/** Gives each figure its status. "Wrong" takes proof, or labels that leave no other reading. */
import { isLimit, isPower, type Kind, KINDS } from '../../input/vocabulary/kinds';
import type { Meaning } from '../../input/vocabulary/meanings';
import { fromBase, toBase } from '../../input/vocabulary/measures';
import { type Figure, isBlock, kindOf } from '../../reading/figures/figure';
import { cellName, sameCell } from '../../sheet/address';
import type { Answer, Check } from './check';
import { withUnit } from './describe';
import { Evidence } from './evidence';
import { readingInWords, whatIsMissing } from './explain';
import { isNeverResult, meaningOf } from './figures';
import { restsOnAnotherTable, type Settled } from './readings/choose';
import { follows, shownOf } from './readings/fit';
import type { Prover } from './readings/prover';
import { isLeaf, type Leaf, leavesOf, type Term } from './readings/term';
import { isWrittenOut } from './readings/written-out';
import { cite, Rows } from './rows';
import { type Slip, slipsBehind } from './slips';
import type { WorstCases } from './worst-case';

/** A figure beside the value that its reading gives. */
type Compared = Check &
  Required<Pick<Check, 'unit'>> & { readonly printed: number; readonly expected: number };

/** A row with no power of its own may be a total, or a remark, that we took for one more mode. */
const powerOfAnotherRow = (term: Term): Figure | undefined =>
  leavesOf(term).find(
    ({ isBorrowed, figure, meaning }) => isBorrowed && isPower(meaning.kind) && !isBlock(figure.group),
  )?.figure;

/** A sentence, or a column with no label, can be read in more ways than we can try. */
function isClear(figure: Figure, { term, isWeak }: Settled): boolean {
  const isSameCell = isLeaf(term) && sameCell(term.figure.position, figure.position);
  const isLegible = figure.form !== 'prose' || isSameCell || isWrittenOut(term);
  const isLabelledResult = kindOf(figure.series) !== undefined && !isWeak;
  return isLegible && isLabelledResult && !powerOfAnotherRow(term) && !restsOnAnotherTable(term, figure);
}

/** A round distance beyond the one that is needed is the lab's choice, not a result. */
function isChosenDistance({ printed, expected, unit }: Compared, { meaning, term }: Settled): boolean {
  const isRound =
    (printed >= 1 && (printed % 5 === 0 || /^\d0*$/.test(String(printed)))) || toBase(printed, unit) === 20;
  return meaning.kind === 'safeDistance' && printed >= expected && isRound && !isLeaf(term);
}

/** Its label makes it a result, so it is listed even if it cannot be worked out. */
function mayBeResult(figure: Figure, kind: Kind): boolean {
  const { series, group, form } = figure;
  if (isNeverResult(figure)) return false;
  if (form === 'prose' && (isLimit(kind) || !series.isNamed)) return false;
  if (kind !== 'eirp' && kind !== 'erp') return KINDS[kind].isResult === true;
  return group.table.series.some(
    (other) => kindOf(other) === 'power' && other.figures[0].order < series.figures[0].order,
  );
}

export class Judge {
  readonly evidence: Evidence;
  readonly rows: Rows;
  private readonly sheet: string;
  private readonly faults = new Map<Figure, Check | undefined>();

  constructor(
    private readonly prover: Prover,
    private readonly worstCases: WorstCases,
    private readonly answerFor: (figure: Figure) => Answer | undefined,
  ) {
    this.evidence = new Evidence(prover);
    this.rows = new Rows(prover);
    this.sheet = prover.found.sheet.name;
  }

  private unchecked(figure: Figure, meaning: Meaning): Check {
    const hint = this.prover.hints.get(figure);
    const reason = figure.high
      ? 'it is a range.'
      : whatIsMissing(this.prover, figure, meaning.kind) +
        (hint ? ` It fits ${hint}, but one figure cannot prove that.` : '');
    return {
      sheet: this.sheet,
      position: figure.position,
      figure,
      status: 'unchecked',
      printed: figure.value,
      unit: shownOf(figure, meaning).unit,
      unsafe: false,
      reason,
      terms: [],
    };
  }

  /** The check of a figure, supposing that it is right. */
  private compared(figure: Figure, { meaning, term, fit, isProved }: Settled): Compared {
    const { unit, value: printed } = shownOf(figure, meaning);
    return {
      sheet: this.sheet,
      position: figure.position,
      figure,
      status: 'right',
      printed,
      expected: fromBase(term.value, unit),
      unit,
      unsafe: false,
      terms: [term],
      isProved,
      isLoose: fit === 'loose',
    };
  }

  /** Why a figure that does not follow may yet be right. */
  private doubtAbout(
    figure: Figure,
    settled: Settled,
    slips: readonly Slip[],
    unsafe: boolean,
  ): string | undefined {
    const doubt = this.evidence.doubtAbout(figure, settled, slips);
    const remark = doubt
      ? undefined
      : (this.rows.unexplainedBeside(figure, settled.term, settled) ??
        (unsafe ? undefined : this.rows.idleBeside(figure, settled.meaning.kind)));
    return doubt ?? (remark && `${cite(remark)} may explain the difference.`);
  }

  /** A column that agrees with itself proves its formula, not that the formula is right. */
  private following(figure: Figure, settled: Settled): Check {
    const { term, meaning } = settled;
    const check = this.compared(figure, settled);
    const copied = isWrittenOut(term) ? this.evidence.copiedFault(figure) : undefined;
    if (copied) {
      const reason = `It takes the figure in ${cellName(copied.position)}, which is in question.`;
      return { ...check, status: 'query', reason };
    }
    const [unread] = this.rows.leftOutBy(figure, meaning.kind, term);
    if (!unread) return check;
    return {
      ...check,
      status: 'query',
      expected: check.printed,
      unsafe: true,
      reason: `It leaves out ${cite(unread)}, which could raise the exposure.`,
    };
  }

  /** For a figure that does not follow from its reading. */
  private fault(figure: Figure, settled: Settled): Check | undefined {
    const { meaning, term, fit } = settled;
    const compared = this.compared(figure, settled);
    if (isChosenDistance(compared, settled)) return undefined;
    const { printed, expected, unit } = compared;
    const isConfirmed = this.answerFor(figure) === 'wrong';
    const lacksPower = powerOfAnotherRow(term)?.group.table === figure.group.table;
    // Against another row's power, a slip that fits would do so by chance.
    const slips = lacksPower ? [] : slipsBehind(figure, meaning, term);
    const swapped = this.evidence.swappedWith(figure, settled);
    const slip = swapped
      ? `it has changed places with ${cellName(swapped.position)}`
      : slips.map(({ cause }) => cause).join('; or ') || undefined;
    const telling = slips.filter(({ isGuess }) => !isGuess);
    const source = leavesOf(term).find(({ isOff }) => isOff)?.figure;
    const inherited = source && this.checkOf(source);
    const isSourceWrong = inherited?.status === 'wrong';
    const base = {
      ...compared,
      unsafe: Math.sign(KINDS[meaning.kind].rises) * (expected - printed) > 0,
      reason: `We read it as ${readingInWords(term)}, which gives ${withUnit(expected, unit)}.${lacksPower ? ' Its own row has no power.' : ''}`,
    };
    if (source && fit === 'inherits') {
      const isSure = isSourceWrong && figure.form !== 'part' && isClear(figure, settled);
      return {
        ...base,
        status: isConfirmed || isSure ? 'wrong' : 'query',
        cause:
          slip ??
          `follows from ${cellName(source.position)}, which is ${isSourceWrong ? 'wrong' : 'in question'}`,
        isProved: isConfirmed || inherited?.isProved === true,
        isKnockOn: true,
      };
    }

    const isProved = isConfirmed || settled.isProved || this.evidence.isBorneOut(figure, settled);
    const doubt = isConfirmed ? undefined : this.doubtAbout(figure, settled, telling, base.unsafe);
    const isUndoubted = !doubt && isClear(figure, settled) && (!inherited || isSourceWrong);
    const isProvedByColumn = settled.isProved && figure.series.figures.length > 2;
    const isSure =
      isUndoubted &&
      (isProvedByColumn || this.evidence.isPlain(figure, settled, telling.length > 0, isProved));
    return {
      ...base,
      status: isConfirmed || isSure ? 'wrong' : 'query',
      cause: slip,
      reason: doubt ? `${base.reason} ${doubt}` : base.reason,
      isProved,
    };
  }

  private notTheWorst(figure: Figure, meaning: Meaning, worse: Leaf): Check {
    const check = this.compared(figure, { meaning, term: worse, fit: 'off', isWeak: false, isProved: false });
    const reason = `It is called the worst case, but ${cellName(worse.figure.position)} gives ${withUnit(check.expected, check.unit)}.`;
    return { ...check, status: this.answerFor(figure) === 'wrong' ? 'wrong' : 'query', unsafe: true, reason };
  }

  /** Undefined for an input. */
  checkOf(figure: Figure): Check | undefined {
    const { position, value } = figure;
    if (this.answerFor(figure) === 'right')
      return {
        sheet: this.sheet,
        position,
        figure,
        status: 'right',
        printed: value,
        unsafe: false,
        terms: [],
      };
    const labelled = meaningOf(figure.series);
    const worse = labelled && this.worstCases.copies.exceeding(figure, labelled.kind);
    if (worse) return this.notTheWorst(figure, labelled, worse);
    const settled = this.prover.settled.get(figure);
    if (settled && follows(settled.fit)) return this.following(figure, settled);
    const meaning = settled?.meaning ?? labelled;
    if (!meaning || (!settled && !mayBeResult(figure, meaning.kind))) return undefined;
    if (!this.faults.has(figure))
      this.faults.set(figure, settled ? this.fault(figure, settled) : this.unchecked(figure, meaning));
    return this.faults.get(figure);
  }
}
