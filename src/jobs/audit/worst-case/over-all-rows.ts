/** A reading with the worst of several rows in place of each step that takes one row's figures. */
import { isNonEmpty, type NonEmpty } from '../../../engine';
import { isLimit, type Kind } from '../../../input/vocabulary/kinds';
import { type Figure, type Group, kindOf } from '../../../reading/figures/figure';
import { isOfOtherTechnology, names, ownFigures, setsWith, technologiesNamedBy } from '../readings/alike';
import type { Prover } from '../readings/prover';
import { worseWay } from '../readings/summaries';
import { applied, isApplied, isLeaf, type Leaf, leavesOf, mapInputs, type Term } from '../readings/term';
import { HIGHEST, LOWEST } from '../relations/lists';
import { columnOf, isWorse, leafFor, sectionOf } from './columns';
import { rivalsOf, rowOf, type Taking } from './takings';

/** A worst case is taken over no more figures than this. */
const MAX_FIGURES = 20_000;

const kindOfTerm = ({ meaning, relation }: Term): Kind => (meaning?.kind ?? relation?.result)!;

/** The highest where `way` is 1, and the lowest where it is −1. */
export function worstAmong(terms: NonEmpty<Term>, way: number): Term {
  const relation = way > 0 ? HIGHEST : LOWEST;
  const all = terms.flatMap((term) =>
    term.relation?.formula === relation.formula ? (term.inputs as Term[]) : term,
  );
  return all.length > 1 ? applied({ ...relation, result: kindOfTerm(terms[0]) }, all, 0)! : terms[0];
}

export class OverAllRows {
  /** A figure that was taken from a row, where we cannot tell which rows that stands for. */
  unclear?: Figure;
  private readonly taken: ReadonlySet<Term>;
  /** It names its radio, and another line names another. */
  private readonly isOneOfSeveralRadios: boolean;

  /** With `takesLoosest`, a limit is the highest of the rows', as each row is also held to its own. */
  constructor(
    private readonly prover: Prover,
    private readonly taking: Taking,
    private readonly allTakings: readonly Taking[],
    private readonly takesLoosest: boolean,
  ) {
    this.taken = new Set(taking.taken);
    const own = technologiesNamedBy(taking.target);
    this.isOneOfSeveralRadios =
      own.length === 1 &&
      allTakings.some(({ target }) => technologiesNamedBy(target).some((one) => one !== own[0]));
  }

  private takenBy(term: Term): Leaf[] {
    return leavesOf(term).filter((leaf) => this.taken.has(leaf));
  }

  private wayOf(kind: Kind): number {
    return this.takesLoosest && isLimit(kind) ? 1 : worseWay(kind);
  }

  /** The same working, over the row of `other` in place of that of `source`. */
  private moved(part: Term, source: Leaf, other: Figure): Term | undefined {
    if (isLeaf(part)) {
      if (!this.taken.has(part)) return part;
      const figures = part === source ? [other] : ownFigures(other.group);
      const figure =
        figures.find(({ series }) => series === part.figure.series) ??
        figures.find(({ series }) => kindOf(series) === part.meaning.kind);
      return figure && (figure === part.figure ? part : leafFor(this.prover, figure));
    }
    if (!isApplied(part)) return part;
    const inputs = mapInputs(part, (input) => this.moved(input, source, other));
    return inputs && applied(part.relation, inputs, 0);
  }

  /** `part` over every row of each set in which it is the worst today, and which no rival stands for. */
  private alternativesTo(part: Term, source: Leaf): NonEmpty<Term> | undefined {
    const { target, covered } = this.taking;
    const row = rowOf(source);
    const kind = kindOfTerm(part);
    const column = covered
      ? covered.flatMap(({ figures }) => figures.filter(({ series }) => series === source.figure.series))
      : columnOf(this.prover, source.figure, target).filter(
          ({ group }) => !this.isOneOfSeveralRadios || !isOfOtherTechnology(target, group),
        );
    if (column.length > MAX_FIGURES) return undefined;
    const members = column.flatMap((figure) => {
      const term = this.moved(part, source, figure);
      return term ? { figure, term } : [];
    });
    const rivals = covered ? new Set() : rivalsOf(this.taking, source.figure, this.allTakings);
    const isSingledOut = names(target, row) || column.some((figure) => rivals.has(figure));
    const outdoes = ({ value }: Term): boolean =>
      this.wayOf(kind) === worseWay(kind)
        ? isWorse(kind, value, part.value)
        : isWorse(kind, part.value, value);
    const section = sectionOf(row);
    const reaches = [
      members,
      members.filter(({ figure }) => figure.group.table === row.table),
      members.filter(({ figure }) => section.has(figure.group)),
    ];
    const likenesses = setsWith(this.prover.found, row, isSingledOut);
    const sets = reaches
      .flatMap((reach) => likenesses.map((isAlike) => reach.filter(({ figure }) => isAlike(figure.group))))
      .filter((set) => set.every(({ figure, term }) => !rivals.has(figure) && !outdoes(term)));
    const chosen = new Set(sets.flat());
    const alternatives = members.filter((member) => chosen.has(member)).map(({ term }) => term);
    if (isNonEmpty(alternatives)) return alternatives;
    return isSingledOut || covered ? [part] : undefined;
  }

  /** `rows` are those of the figures that the step takes. */
  private isSmallestStep(inputs: readonly (Term | undefined)[], rows: readonly Group[]): boolean {
    const taking = inputs.filter((input) => input && this.takenBy(input).length > 0);
    // A frequency has no worst of its own, only what is worked out from it.
    const needsThisStep = taking.length !== 1 || taking[0]?.meaning?.kind === 'frequency';
    return needsThisStep && rows.every((row) => row === rows[0]);
  }

  /** The worst is taken of the smallest step that holds all that comes from one row. */
  of(term: Term): Term {
    const taken = this.takenBy(term);
    const [first] = taken;
    if (!first) return term;
    if (isApplied(term) && !this.isSmallestStep(term.inputs, taken.map(rowOf))) {
      const inputs = term.inputs.map((input) => input && this.of(input));
      return applied(term.relation, inputs, 0) ?? term;
    }
    const kind = kindOfTerm(term);
    const alternatives = kind === 'frequency' ? undefined : this.alternativesTo(term, first);
    if (!alternatives) this.unclear ??= first.figure;
    return worstAmong(alternatives ?? [term], this.wayOf(kind));
  }
}
