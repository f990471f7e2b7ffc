/** What else on the sheet speaks for or against calling a figure wrong. */
import { fromDb, lowest, toDb } from '../../engine';
import { isLimit, type Kind } from '../../input/vocabulary/kinds';
import { DOUBT, type Meaning } from '../../input/vocabulary/meanings';
import { toBase } from '../../input/vocabulary/measures';
import { type Figure, isBlock, kindOf } from '../../reading/figures/figure';
import { isPlainlyLabelled } from '../../reading/figures/plain-words';
import { cellName } from '../../sheet/address';
import { withUnit } from './describe';
import { readingInWords } from './explain';
import { meaningOf } from './figures';
import type { Option, Settled } from './readings/choose';
import { agrees, fitOf, follows, isTelling, shownOf } from './readings/fit';
import { isOffStep } from './readings/leaves';
import { optionsFor } from './readings/options';
import type { Prover } from './readings/prover';
import {
  isLeaf,
  isPowerLeaf,
  type Leaf,
  leavesOf,
  lineageOf,
  partsOf,
  type Term,
  valueWith,
} from './readings/term';
import { isWrittenOut } from './readings/written-out';
import { shifted, type Slip } from './slips';

/** The whole sheet is searched for an excuse for so many figures, and so many readings are tried for each. */
const MAX = { searches: 200, excuses: 40 };
/** Words for what a lab may have allowed for without printing a figure that we read. */
const UNREAD_FACTORS: readonly (readonly [RegExp, ...Kind[]])[] = [
  [/duty|time.?av|frame.?av|\bslots?\b|\btd[dm]/i, 'duty', 'dutyLevel'],
  [/reflect/i, 'reflection'],
  [/\bloss|attenuat/i, 'loss'],
  [/toleran|±|uncertain/i, 'tolerance'],
  [
    /near.?field|off.?axis|cylind|beam ?width|side ?lobe|front.to.back|relative field|safety factor|worst.case (limit|freq)/i,
  ],
];
const UNPRINTED_COUNT = /mimo|gsm|gprs|edge|slot|tdd|dect|simultan|\+|total|beamform|chain|cdd/i;
/** Counts of antennas, and shares of a GSM frame, which labs also round to whole decibels. */
const ORDINARY_FACTORS = [2, 3, 4, 8, 1 / 8, 1 / 8.3, 2 / 8, 3 / 8, 4 / 8, ...[-9, -6, -3].map(fromDb)];

/** A figure of no known kind in its group that, as a loss, a gain or a share of the power, would explain it. */
function unreadFactor(figure: Figure, meaning: Meaning, term: Term): Figure | undefined {
  const shown = shownOf(figure, meaning);
  return figure.group.figures.find(
    ({ series, value, order }) =>
      !kindOf(series) &&
      series.meanings.length > 0 &&
      order < figure.order &&
      [value, -value, toDb(value), toDb(value / 100)].some((db) =>
        agrees(shown, shifted(meaning, term.value, db)),
      ),
  );
}

/** A distance or a frequency may be stated anywhere. Any other input must be plainly named, and be no other row's. */
function isSureInput({ meaning: { kind, doubt }, figure, isBorrowed }: Leaf): boolean {
  if (kind === 'distance' || kind === 'frequency') return doubt === DOUBT.named || doubt === DOUBT.likely;
  const isPlainlyNamed = doubt === DOUBT.named && figure.form !== 'prose' && isPlainlyLabelled(figure.series);
  return isPlainlyNamed && (!isBorrowed || isBlock(figure.group));
}

/** It takes nothing for granted, and a label points to each of its figures. */
const isAsStated = ({ term, meaning }: Option): boolean =>
  !term.caveat &&
  !term.assumed &&
  [{ meaning }, ...leavesOf(term)].every((part) => part.meaning.doubt < DOUBT.possible);

export class Evidence {
  private borneOut?: Set<Figure>;
  private faults?: Map<number, Figure>;
  private firstFault?: number;
  private wideSearches = MAX.searches;

  constructor(private readonly prover: Prover) {}

  /** Whether another figure agrees with what this one should be, and not with what it shows. */
  isBorneOut(figure: Figure, { meaning, term }: Settled): boolean {
    const { settled } = this.prover;
    this.borneOut ??= new Set(
      [...settled].flatMap(([other, its]) => {
        const off = follows(its.fit) ? leavesOf(its.term).filter(({ isOff }) => isOff) : [];
        const bearsOut =
          off.length > 0 &&
          isTelling(other, its.meaning) &&
          !agrees(
            shownOf(other, its.meaning),
            valueWith(its.term, (leaf) => (leaf.isOff ? leaf.printed : undefined)),
          );
        return bearsOut ? off.map((leaf) => leaf.figure) : [];
      }),
    );
    const isTwin = (other: Figure): boolean => {
      const its = settled.get(other);
      if (other === figure || its?.meaning.kind !== meaning.kind) return false;
      return (
        its.fit === 'exact' &&
        isTelling(other, its.meaning) &&
        agrees(shownOf(other, its.meaning), term.value)
      );
    };
    return this.borneOut.has(figure) || figure.group.figures.some(isTwin);
  }

  /** A figure of its row that shows what this one should, and should show what this one does. */
  swappedWith(figure: Figure, { meaning, term }: Settled): Figure | undefined {
    return figure.group.figures.find((other) => {
      const its = this.prover.settled.get(other);
      return (
        other !== figure &&
        its?.meaning.unit.dimension === meaning.unit.dimension &&
        agrees(shownOf(other, its.meaning), term.value) &&
        agrees(shownOf(figure, meaning), its.term.value)
      );
    });
  }

  /** Whether its group holds another figure of an input's kind, which the lab may have meant instead. */
  private hasRivals(figure: Figure, term: Term): boolean {
    const lineage = lineageOf(term);
    const isUnusedInput = (other: Figure): boolean => {
      const isPrinted = other.form !== 'name' && other.form !== 'blank';
      const isResult = other === figure || this.prover.settled.get(other)?.isWeak === false;
      return isPrinted && !isResult && !lineage.some((leaf) => leaf.figure === other);
    };
    const isRival = (other: Figure, { meaning, printed }: Leaf): boolean => {
      const its = meaningOf(other.series);
      return (
        its?.kind === meaning.kind &&
        isUnusedInput(other) &&
        Math.abs(toBase(other.value, its.unit) - printed) > 1e-9
      );
    };
    return (
      !isLeaf(term) &&
      lineage.some(
        (leaf) => !isLimit(leaf.meaning.kind) && figure.group.figures.some((other) => isRival(other, leaf)),
      )
    );
  }

  /** Several figures of a group that do not follow, each for its own reason, say more about our reading than about the lab. */
  private isMuddled({ group }: Figure): boolean {
    const faults = group.figures
      .map((other) => this.prover.settled.get(other))
      .filter((its) => its?.fit === 'off' && !leavesOf(its.term).some(({ isOff }) => isOff));
    return faults.length > 2;
  }

  /** Whether labels and units leave one reading, and nothing on the sheet hints at a factor that we did not read. */
  isPlain(
    figure: Figure,
    { meaning, term, isLoneReading, isWeak }: Settled,
    hasSlip: boolean,
    isBorneOut: boolean,
  ): boolean {
    if (
      partsOf(term).some(({ relation, assumed }) => relation?.isOneOfMany ?? assumed) ||
      term.caveat ||
      isWeak
    )
      return false;
    if (isWrittenOut(term)) return true;
    const lineage = lineageOf(term);
    if (meaning.doubt > DOUBT.named || !isPlainlyLabelled(figure.series) || (isLoneReading && !hasSlip))
      return false;
    const isSure = lineage.every(isSureInput);
    if (this.hasRivals(figure, term) || (!hasSlip && this.isMuddled(figure))) return false;
    if (!isSure || isLeaf(term) || isBorneOut) return isSure && (figure.series.hasUnit || !isLeaf(term));
    const hasUnread = figure.group.figures.some(
      ({ series, form }) => form !== 'operand' && series.meanings.length > 0 && !kindOf(series),
    );
    const usesPower = lineage.some(isPowerLeaf);
    const hints = UNREAD_FACTORS.some(
      ([words, ...kinds]) =>
        this.prover.mentions(words) &&
        !lineage.some((leaf) => kinds.includes(leaf.meaning.kind) || words.test(leaf.figure.series.label)),
    );
    return !hasUnread && !(usesPower && hints && !hasSlip);
  }

  /** Why a figure that does not follow may yet be right. */
  doubtAbout(
    figure: Figure,
    { meaning, term, excuse, fit }: Settled,
    slips: readonly Slip[],
  ): string | undefined {
    if (excuse) return `It follows only if ${excuse}.`;
    if (fit === 'near') return 'Rounding that the sheet does not show could explain the difference.';
    const shown = shownOf(figure, meaning);
    const usesPower = lineageOf(term).some(isPowerLeaf);
    const factor =
      usesPower &&
      isTelling(figure, meaning) &&
      ORDINARY_FACTORS.find((one) => agrees(shown, shifted(meaning, term.value, toDb(one))));
    if (factor && (slips.length === 0 || UNPRINTED_COUNT.test(figure.group.words.join())))
      return `It follows with a factor of ${withUnit(factor)} on the power, which the sheet does not print.`;
    const unread = usesPower ? unreadFactor(figure, meaning, term) : undefined;
    if (unread)
      return `It follows with the figure in ${cellName(unread.position)}, whose label we could not read.`;
    const copied = figure.group.figures.find(
      (other) =>
        other.order < figure.order && other.value === figure.value && kindOf(other.series) === meaning.kind,
    );
    if (copied) return `It may repeat ${cellName(copied.position)}.`;
    if (slips.some(({ other }) => other === 'standard'))
      return 'It follows under a standard that the sheet does not name for it.';
    if (
      slips.some(({ other }) => other === 'population') &&
      this.prover.rules.mentionsWorkers &&
      !this.prover.rules.boundTo(figure).population
    )
      return 'It follows under the other population’s limit, which the sheet also names.';
    const reading =
      isTelling(figure, meaning) && !isWrittenOut(term) ? this.readingFromAfar(figure) : undefined;
    return reading && `It does follow from ${readingInWords(reading)}.`;
  }

  /** A plain reading that it fits, with inputs from anywhere on the sheet. */
  private readingFromAfar(figure: Figure): Term | undefined {
    if (this.wideSearches-- <= 0) return undefined;
    return optionsFor(this.prover, figure, true)
      .slice(0, MAX.excuses)
      .filter(isAsStated)
      .find(
        ({ term, meaning }) =>
          leavesOf(term).some(({ isBorrowed }) => isBorrowed) && fitOf(figure, meaning, term) === 'exact',
      )?.term;
  }

  /** The first figure that does not follow with each value, but for values that also stand where they do follow. */
  private faultsByValue(): Map<number, Figure> {
    const faults = new Map<number, Figure>();
    const settled = [...this.prover.settled].sort(([a], [b]) => b.order - a.order);
    for (const [figure, reading] of settled) if (isOffStep(reading)) faults.set(figure.value, figure);
    for (const [figure, { fit }] of settled) if (follows(fit)) faults.delete(figure.value);
    return faults;
  }

  /** A sum that is written out is only as right as the figures that it copies. */
  copiedFault({ worked, order }: Figure): Figure | undefined {
    const faults = (this.faults ??= this.faultsByValue());
    return worked?.operands
      .map(({ value }) => faults.get(value))
      .find((fault) => fault && fault.order < order);
  }

  /** Whether a figure before it does not follow, so that a conclusion which we cannot trace may rest on a slip. */
  hasFaultBefore({ order }: Figure): boolean {
    this.firstFault ??= lowest(
      [...this.prover.settled].map(([figure, { fit, isWeak }]) =>
        fit === 'off' && !isWeak ? figure.order : Infinity,
      ),
    );
    return this.firstFault < order;
  }
}
