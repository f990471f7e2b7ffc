/** Figures that were copied by hand from elsewhere on the sheet, where a change would stop short of the conclusion. */
import { groupBy } from '../../../engine';
import { listOf } from '../../../input/cell';
import { ALL_KINDS, isOutcome, isPower, type Kind, KINDS, POWERS } from '../../../input/vocabulary/kinds';
import type { Meaning } from '../../../input/vocabulary/meanings';
import { type Figure, type Group, isBlock, isKind, kindOf } from '../../../reading/figures/figure';
import { cellName } from '../../../sheet/address';
import { fillsItsCell, meaningOf } from '../figures';
import { isNamedIn, isOfOtherRadio, names, saidBy } from '../readings/alike';
import { agrees, bitsOf, isTelling, shownOf } from '../readings/fit';
import { isInQuestion } from '../readings/leaves';
import type { Prover } from '../readings/prover';
import { areOtherQuantities } from '../readings/restatements';
import { isLineOfEachBlock, isSummary, isWorstCaseRow, worstOf } from '../readings/summaries';
import type { Leaf } from '../readings/term';
import { EVIDENCE } from '../weights';
import { isWorse, leafFor } from './columns';

/** Its source where that is certain, or else why it is not. */
export type Copy = { readonly source: Leaf } | { readonly doubt: string };

/** So many figures of a column may be a source, and so many of a kind for the rows of another table. */
const MAX = { sources: 20_000, sourcesForRows: 1000 };

export const saysWorst = (figure: Figure): boolean =>
  isWorstCaseRow(figure.group) || /\b(max|worst|highest)/.test(saidBy(figure));

export const mayRepeat = (sources: readonly Leaf[]): string =>
  `it may repeat ${listOf(
    sources.map(({ figure }) => cellName(figure.position)),
    'or',
  )}, but that is not certain.`;

const isCarriedForward = (kind: Kind): boolean => isPower(kind) || KINDS[kind].isResult === true;
/** These are only copied as the worst of a column. */
const SUMMED_UP: readonly Kind[] = ['gain', 'field', 'sar'];

const mayBeCopy = (figure: Figure, kind: Kind): boolean =>
  (isCarriedForward(kind) || SUMMED_UP.includes(kind)) && fillsItsCell(figure) && !figure.group.isTotal;

/** The powers that were measured, from which another table takes the highest of each radio. */
const isOfMeasurements = ({ table }: Group): boolean =>
  table.series.every(
    (series) => !isKind(series, 'eirp', 'erp', 'gain') && !isOutcome(kindOf(series) ?? 'power'),
  );

const isOfAntennas = ({ table }: Group): boolean => !table.series.some((series) => isKind(series, ...POWERS));

export class Copies {
  private readonly leaves = new Map<Kind, Leaf[]>();
  private readonly copies = new Map<Figure, Copy | undefined>();

  constructor(private readonly prover: Prover) {}

  /** Every result of a kind, and every input that stands in a column. */
  private all(kind: Kind): Leaf[] {
    const known = this.leaves.get(kind);
    if (known) return known;
    const leaves = this.prover.found.series
      .filter((series) => series.isNamed && kindOf(series) === kind)
      .flatMap(({ figures }) => figures.slice(0, MAX.sources))
      .filter(({ form }) => form !== 'operand' && form !== 'blank')
      .map((figure) => leafFor(this.prover, figure))
      .filter(({ step, figure }) => step !== undefined || figure.group.table.groups.length > 1);
    this.leaves.set(kind, leaves);
    return leaves;
  }

  private sourcesFor(figure: Figure, kind: Kind): Leaf[] {
    const { group, series, order } = figure;
    if (isWorstCaseRow(group))
      return this.all(kind).filter((leaf) => leaf.figure.series === series && leaf.figure.order < order);
    if (!isSummary(figure) && this.all(kind).length > MAX.sourcesForRows) return [];
    const isTakenFrom = (row: Group): boolean => {
      if (isSummary(figure)) return true;
      if (isPower(kind)) return isOfMeasurements(row) && names(figure, row);
      return kind === 'gain' && isOfAntennas(row) && !isOfAntennas(group);
    };
    const mayBeTheWorst = (other: Figure): boolean =>
      other.group.table.groups.length > 1 &&
      other.order < order &&
      !areOtherQuantities(series, other.series) &&
      isTakenFrom(other.group);
    const isElsewhere = (other: Figure): boolean =>
      other.series !== series &&
      (other.group.table !== group.table || (saysWorst(figure) && isLineOfEachBlock(other, figure)));
    return this.all(kind).filter(
      ({ figure: other, step }) =>
        isElsewhere(other) && ((step !== undefined && isCarriedForward(kind)) || mayBeTheWorst(other)),
    );
  }

  /** What is carried forward is a total or the worst of a column, or of the rows that it names, far more often than any other row. */
  private likelySources(figure: Figure, sources: readonly Leaf[]): Leaf[] {
    const above = sources.filter((leaf) => leaf.figure.order < figure.order);
    const its = above.filter((leaf) => !isOfOtherRadio(this.prover.found, figure, leaf.figure.group));
    const worstByColumn = (leaves: readonly Leaf[]): Leaf[] =>
      groupBy(leaves, (leaf) => leaf.figure.series).map(worstOf);
    const named = its.filter((leaf) => names(figure, leaf.figure.group));
    const byName = its.filter((leaf) => isNamedIn(saidBy(figure), leaf.figure.group));
    return [...new Set([its, named, byName].flatMap(worstByColumn))];
  }

  private search(figure: Figure, meaning: Meaning): Copy | undefined {
    const { kind } = meaning;
    const shown = shownOf(figure, meaning);
    const sources = this.sourcesFor(figure, kind);
    const isInItsUnit = (leaf: Leaf): boolean => shownOf(leaf.figure, leaf.meaning).unit === shown.unit;
    const hasItsDigits = (leaf: Leaf): boolean => isInItsUnit(leaf) && leaf.figure.value === figure.value;
    // A typed power that is merely near another may be the lab's own, higher one.
    const matching = sources.filter((leaf) =>
      !leaf.step && isInItsUnit(leaf) ? hasItsDigits(leaf) : agrees(shown, leaf.value),
    );
    const faulty = sources.find((leaf) => leaf.isOff && hasItsDigits(leaf));
    if (faulty && !matching.includes(faulty))
      return {
        doubt: `it repeats ${cellName(faulty.figure.position)}, which does not follow from its inputs.`,
      };

    const candidates = matching.some(isInItsUnit) ? matching.filter(isInItsUnit) : matching;
    const [first] = candidates;
    if (!first) return undefined;
    const likely = this.likelySources(figure, sources).filter(
      (leaf) => leaf.meaning.unit === first.meaning.unit,
    );
    const worst = candidates.find((leaf) => likely.includes(leaf));
    if (worst && isSummary(figure) && saysWorst(figure)) return { source: worst };
    // Rows whose gains differ may each have an antenna of their own.
    if (
      kind === 'gain' &&
      !isSummary(figure) &&
      figure.series.figures.some(({ value }) => value !== figure.value)
    )
      return { doubt: mayRepeat(candidates.slice(0, 2)) };
    const results = candidates.filter(({ step }) => step);
    const [source, rival] = worst ? [worst] : results;
    if (!source) return undefined;
    const chance = (worst ? likely : sources).length * 2 ** -bitsOf(figure, meaning);
    if (!rival && chance <= (worst ? EVIDENCE.chance : EVIDENCE.anyCopyChance)) return { source };
    return chance <= 1 ? { doubt: mayRepeat(rival ? [source, rival] : [source]) } : undefined;
  }

  /** The worst of each column of results above it that has its very digits. */
  worstOfAnyKind(figure: Figure): Leaf[] {
    const hasItsDigits = (leaf: Leaf): boolean =>
      leaf.figure.value === figure.value && leaf.figure !== figure;
    const sources = ALL_KINDS.filter(isOutcome).flatMap((kind) =>
      this.all(kind).some(hasItsDigits) ? this.all(kind) : [],
    );
    return this.likelySources(
      figure,
      sources.filter((leaf) => leaf.step && leaf.figure.series !== figure.series),
    ).filter((leaf) => hasItsDigits(leaf) && isTelling(figure, leaf.meaning));
  }

  /** A label that we cannot read may well say "worst case". */
  private searchUnlabelled(figure: Figure): Copy | undefined {
    const sources =
      figure.series.meanings.length > 0 && (isSummary(figure) || figure.group.isTotal)
        ? this.worstOfAnyKind(figure)
        : [];
    return sources.length > 0 ? { doubt: mayRepeat(sources) } : undefined;
  }

  /** Whether or not it also follows from figures beside it. */
  of(figure: Figure): Copy | undefined {
    if (this.copies.has(figure)) return this.copies.get(figure);
    const meaning = meaningOf(figure.series);
    let copy: Copy | undefined;
    if (meaning && mayBeCopy(figure, meaning.kind)) copy = this.search(figure, meaning);
    if (!meaning && figure.form === 'number') copy = this.searchUnlabelled(figure);
    this.copies.set(figure, copy);
    return copy;
  }

  /** For one that is called the worst case and is less than every column above it holds: the nearest that is worse. */
  exceeding(figure: Figure, kind: Kind): Leaf | undefined {
    const { series, group } = figure;
    const isCalledWorst = isBlock(group) ? /worst|highest/.test(series.name) : isWorstCaseRow(group);
    if (!isCalledWorst || !(isPower(kind) || isOutcome(kind)) || kind === 'verdict') return undefined;
    const own = leafFor(this.prover, figure);
    const shown = shownOf(figure, own.meaning);
    if (isInQuestion(this.prover.settled.get(figure))) return undefined;
    const worst = this.likelySources(
      figure,
      this.sourcesFor(figure, kind).filter(
        (leaf) => !isBlock(leaf.figure.group) && !leaf.figure.group.isTotal,
      ),
    );
    const isExceeded = worst.every(({ value }) => isWorse(kind, value, own.printed) && !agrees(shown, value));
    return isExceeded ? worst.at(-1) : undefined;
  }
}
