/** What a lab meant by a figure that it took from one row: the worst of several, whichever that comes to be. */
import { isLimit, LIMIT_OF } from '../../../input/vocabulary/kinds';
import { type Figure, type Group, kindOf } from '../../../reading/figures/figure';
import { cellName } from '../../../sheet/address';
import { isInQuestion } from '../readings/leaves';
import type { Prover } from '../readings/prover';
import { isSummary, isWorstCaseRow, sumsUpRows, worseWay } from '../readings/summaries';
import { isLeaf, type Leaf, leavesOf, lineageOf, type Term } from '../readings/term';
import { Copies, type Copy, mayRepeat, saysWorst } from './copies';
import { OverAllRows, worstAmong } from './over-all-rows';
import { withOwnLimits } from './own-limits';
import { addsRows, isRow, rowOf, type Taking, takingOf } from './takings';

/** A reading as it was meant, or why that cannot be told. */
export type Meant = { readonly term: Term } | { readonly doubt: string };

/** A table with more rows is no summary of another. */
const MAX_SUMMARY_ROWS = 200;

const maySumUp = ({ group, series }: Figure): boolean =>
  series.figures.length <= MAX_SUMMARY_ROWS || sumsUpRows(group);

export class WorstCases {
  readonly copies: Copies;
  private takings?: readonly Taking[];

  constructor(readonly prover: Prover) {
    this.copies = new Copies(prover);
  }

  /** For a typed figure that follows from nothing beside it. In a column of inputs, one that matches another does so by chance. */
  copyIn(figure: Figure): Copy | undefined {
    const isTypedCopy = (one: Figure): boolean => {
      const settled = this.prover.settled.get(one);
      // The later of a pair may be the original, with more digits than the earlier.
      const isInput = !settled || settled.isWeak || (settled.fit === 'loose' && isLeaf(settled.term));
      return isInput && !isLimit(kindOf(one.series) ?? 'power') && this.copies.of(one) !== undefined;
    };
    const { figures } = figure.series;
    const isCopy =
      maySumUp(figure) &&
      isTypedCopy(figure) &&
      (isWorstCaseRow(figure.group) || 2 * figures.filter(isTypedCopy).length > figures.length);
    return isCopy ? this.copies.of(figure) : undefined;
  }

  /** Its source if it is a copy, or else its reading. */
  private termOf(figure: Figure): Term | undefined {
    const copy = this.copyIn(figure);
    return copy && 'source' in copy ? copy.source : this.prover.settled.get(figure)?.term;
  }

  /** All but the ordinary rows of a long table. */
  summingFigures(): Figure[] {
    return this.prover.found.series.flatMap(({ figures }) => figures.filter(maySumUp));
  }

  private allTakings(): readonly Taking[] {
    return (this.takings ??= this.summingFigures()
      .flatMap((figure) => {
        const term = isInQuestion(this.prover.settled.get(figure)) ? undefined : this.termOf(figure);
        return term ? takingOf(figure, term) : [];
      })
      .filter(({ taken }) => taken.length > 0));
  }

  /** The figure of a table's row that it repeats, if that is all that it does. */
  private repeatsRow(figure: Figure): Leaf | undefined {
    const term = this.termOf(figure);
    if (!term || !isLeaf(term)) return term && this.columnBehind(figure, term);
    const row = rowOf(term);
    const isElsewhere = isWorstCaseRow(figure.group)
      ? row !== figure.group
      : row.table !== figure.group.table;
    return isRow(row) && isElsewhere ? term : undefined;
  }

  private overAllRows(target: Figure, read: Term): Meant {
    const isVerdict = kindOf(target.series) === 'verdict';
    const term = isVerdict ? read : withOwnLimits(this.prover, read, (figure) => this.repeatsRow(figure));
    const taking = takingOf(target, term);
    if (taking.taken.length === 0) return { term };
    const takesLoosest =
      isVerdict &&
      leavesOf(term).some(({ figure, meaning }) => meaning.kind in LIMIT_OF && this.repeatsRow(figure));
    const over = new OverAllRows(this.prover, taking, this.allTakings(), takesLoosest);
    const meant = over.of(term);
    const place = over.unclear && cellName(over.unclear.position);
    return place
      ? { doubt: `it takes ${place}, and we cannot tell which rows that stands for.` }
      : { term: meant };
  }

  /** The worst of a column above it, if a line that is worked out from other figures is also that. */
  private columnBehind(target: Figure, term: Term): Leaf | undefined {
    if (!isSummary(target) || isLeaf(term) || addsRows(term)) return undefined;
    const isFromRows = (leaf: Leaf): boolean =>
      (isRow(rowOf(leaf)) && rowOf(leaf) !== target.group) || this.copyIn(leaf.figure) !== undefined;
    const copy = saysWorst(target) || lineageOf(term).some(isFromRows) ? this.copies.of(target) : undefined;
    return copy && 'source' in copy && isRow(rowOf(copy.source)) ? copy.source : undefined;
  }

  meantBy(target: Figure, term: Term): Meant {
    if (!maySumUp(target)) return { term };
    const [one, other] = target.series.vague && isLeaf(term) ? this.copies.worstOfAnyKind(target) : [];
    if (one && other && one.meaning.kind !== other.meaning.kind) return { doubt: mayRepeat([one, other]) };
    const own = this.overAllRows(target, term);
    const source = this.columnBehind(target, term);
    const worst = source && this.overAllRows(target, source);
    if (!source || !worst || 'doubt' in worst) return own;
    // A figure that is typed beside it must still count once it is changed.
    const shared = new Set(lineageOf(source).map(({ figure }) => figure));
    const hasOwnInputs = lineageOf(term).some(
      ({ figure, step }) =>
        !step && !shared.has(figure) && figure.group === target.group && !this.copyIn(figure),
    );
    if (!hasOwnInputs) return worst;
    return 'doubt' in own || isLimit(source.meaning.kind)
      ? own
      : { term: worstAmong([worst.term, own.term], worseWay(source.meaning.kind)) };
  }

  /** The rows of tables whose worst a reading rests on, however many steps away. */
  rowsBehind(target: Figure, term: Term, seen = new Set<Figure>()): Group[] {
    const meant = this.meantBy(target, term);
    return leavesOf('term' in meant ? meant.term : term).flatMap(({ figure }) => {
      if (seen.has(figure)) return [];
      seen.add(figure);
      if (figure.group !== target.group && isRow(figure.group) && !isSummary(figure)) return figure.group;
      const its = this.termOf(figure);
      return its ? this.rowsBehind(figure, its, seen) : [];
    });
  }
}
