/** The figures under one label. Some of them vote on how all were worked out, and each is then held to that. */
import { isPower } from '../../../input/vocabulary/kinds';
import { type Figure, isBlock, kindOf } from '../../../reading/figures/figure';
import { cellName } from '../../../sheet/address';
import { COST } from '../weights';
import { appraised } from './appraise';
import { choose, isExpected, likelierThan, type Option, proves, type Settled, type Vote } from './choose';
import { agrees, type Fit, fitOf, follows, isTelling, shownOf } from './fit';
import type { Ground } from './leaves';
import { optionsFor } from './options';
import { copiedDown, replayed } from './replay';
import { Search } from './search';
import { isLeaf, leavesOf, restsOn, type Term } from './term';

/** A column's readings are found on so many rows, tried on so many, and searched afresh on so many that do not follow. */
const MAX = { seeds: 3, votes: 6, sampled: 10, searched: 100 };
/** At most so many, with the first and the last. */
const evenly = <T>(items: readonly T[], most: number): readonly T[] =>
  items.length <= most
    ? items
    : Array.from(
        { length: most },
        (_, index) => items[Math.round((index * (items.length - 1)) / (most - 1))]!,
      );

const isExactly = (figure: Figure, { meaning, term }: Option): boolean =>
  agrees(shownOf(figure, meaning), term.value);

/** Another figure under the same words has the reading's value to the digit, so this one could have it too. */
function isPinned(figure: Figure, { meaning, term }: Option): boolean {
  return figure.group.figures.some((other) => {
    const [its] = other.series.meanings;
    const isTwin = other !== figure && other.series.name === figure.series.name && its?.kind === meaning.kind;
    return (
      isTwin && !restsOn(term, other) && isTelling(other, its) && agrees(shownOf(other, its), term.value)
    );
  });
}

const fitUnder = (figure: Figure, option: Option): Fit =>
  fitOf(figure, option.meaning, option.term, () => isPinned(figure, option));

/** The power that a table's row takes from the lines around it. */
const statedPowerOf = (term: Term): Figure | undefined =>
  leavesOf(term).find(
    ({ isBorrowed, figure, meaning }) => isBorrowed && isBlock(figure.group) && isPower(meaning.kind),
  )?.figure;

export class Column {
  private readonly options = new Map<Figure, readonly Option[]>();
  private readonly votes: Vote[];
  private readonly sampled: ReadonlySet<Figure>;
  /** The votes that prove a reading for any row outside the sample. */
  private readonly proofs: Vote[];
  private searchesLeft: number;
  /** The last row that followed exactly from the column's reading. */
  private above?: { readonly figure: Figure; readonly vote: Vote; readonly option: Option };

  constructor(
    private readonly ground: Ground,
    private readonly figures: readonly Figure[],
  ) {
    this.votes = this.vote();
    this.sampled = new Set(this.votes.flatMap(({ tried }) => tried));
    this.proofs = this.votes.filter((vote) => proves(vote, undefined));
    // A long column of inputs needs no more looking at, but a short one may hold a row that is a result.
    const mayBeResult =
      this.votes.length > 0 ||
      figures.length <= MAX.sampled ||
      [...this.options].some(([figure, options]) => options.some((option) => isExpected(option, figure)));
    this.searchesLeft = mayBeResult ? MAX.searched : 0;
  }

  private optionsOf(figure: Figure): readonly Option[] {
    let options = this.options.get(figure);
    if (!options) this.options.set(figure, (options = optionsFor(this.ground, figure)));
    return options;
  }

  private replay(figure: Figure, { meaning, term: model, cost }: Option): Option | undefined {
    const search = new Search(this.ground, figure, meaning.kind);
    const term = replayed(search, model);
    return term && { meaning, term: isLeaf(term) ? term : search.appraise(term), cost };
  }

  private copyDown(figure: Figure, vote: Vote): Option | undefined {
    if (this.above?.vote !== vote || this.sampled.has(figure)) return undefined;
    const { meaning, term: model, cost } = this.above.option;
    const term = copiedDown(this.ground, model, this.above.figure, figure);
    // Its cost already holds the appraisal, but this row's own figures may call for a caveat.
    const isSound = term && (isLeaf(term) || !appraised(term, figure, figure.group, meaning).caveat);
    return isSound ? { meaning, term, cost } : undefined;
  }

  /** The readings that the first, middle or last row follows from, each tried on a sample of the rows. */
  private vote(): Vote[] {
    const sample = evenly(this.figures, MAX.sampled);
    const votes: Vote[] = [];
    for (const seed of this.figures.length > 1 ? evenly(this.figures, MAX.seeds) : []) {
      const isUnanimous = ({ fitting, tried }: Vote): boolean =>
        fitting.length > 2 && fitting.length === tried.length && fitting.includes(seed);
      if (votes.some(isUnanimous)) continue;
      const options = this.optionsOf(seed);
      const [likeliest] = options;
      if (!likeliest) continue;
      const fits = (figure: Figure, option: Option): boolean =>
        option.cost < likeliest.cost + COST.far
          ? follows(fitUnder(figure, option))
          : isExactly(figure, option);
      for (const option of options.filter((one) => fits(seed, one)).slice(0, MAX.votes)) {
        const replays = sample.flatMap((figure) => {
          const its = this.replay(figure, option);
          return its ? { figure, its } : [];
        });
        const tried = replays.map(({ figure }) => figure);
        const fitting = replays.filter(({ figure, its }) => fits(figure, its)).map(({ figure }) => figure);
        votes.push({ option, rank: likelierThan(options, option, true), tried, fitting });
      }
    }
    return votes.sort((a, b) => b.fitting.length - a.fitting.length || a.option.cost - b.option.cost);
  }

  /** In a long column with no proof, the reading that its label expects and most of the sample fits. */
  private favourite(figure: Figure): Vote | undefined {
    if (this.figures.length <= MAX.sampled) return undefined;
    return this.votes.find(
      ({ option, tried, fitting }) => isExpected(option, figure) && 2 * fitting.length > tried.length,
    );
  }

  private searched(figure: Figure): readonly Option[] {
    const isWanted = kindOf(figure.series) !== undefined || figure.worked !== undefined;
    return this.options.has(figure) || (isWanted && this.searchesLeft-- > 0) ? this.optionsOf(figure) : [];
  }

  /** Where no two rows follow from anything, one that fits an unlikely reading does so by chance. */
  private withoutFlukes(options: readonly Option[]): readonly Option[] {
    const isAdrift = this.figures.length > MAX.seeds && this.votes.every(({ fitting }) => fitting.length < 2);
    const [likeliest] = options;
    return isAdrift && likeliest
      ? options.filter(({ cost, term }) => term.caveat ?? term.assumed ?? cost <= likeliest.cost + COST.tie)
      : options;
  }

  /** A row that takes an earlier power than the rest of its column does has passed over a step. */
  private otherSource(figure: Figure, { term }: Settled): Settled | undefined {
    const own = statedPowerOf(term);
    const others = this.figures.filter((one) => one !== figure);
    const vote = own && this.votes.find(({ fitting }) => others.every((one) => fitting.includes(one)));
    const usual = vote && this.replay(figure, vote.option);
    const its = usual && statedPowerOf(usual.term);
    if (!its || its.order <= own.order || usual.term.caveat || follows(fitUnder(figure, usual)))
      return undefined;
    const excuse = `it takes ${cellName(own.position)}, where the rest of its column takes ${cellName(its.position)}`;
    return { meaning: usual.meaning, term: usual.term, fit: 'near', isWeak: false, isProved: false, excuse };
  }

  /** Undefined for an input. */
  settle(figure: Figure): Settled | undefined {
    const proofs = this.sampled.has(figure) ? this.votes.filter((vote) => proves(vote, figure)) : this.proofs;
    const isProved = proofs.length > 0;
    const vote = proofs[0] ?? this.favourite(figure);
    const usual = vote && (this.copyDown(figure, vote) ?? this.replay(figure, vote.option));
    const isLikeTheOthers = figure.group.figures.length === vote?.fitting[0]?.group.figures.length;
    if (usual && !usual.term.caveat && isLikeTheOthers && fitUnder(figure, usual) === 'exact') {
      this.above = { figure, vote, option: usual };
      return { meaning: usual.meaning, term: usual.term, fit: 'exact', isWeak: false, isProved };
    }

    const options = this.withoutFlukes(this.searched(figure));
    if (options.length === 0 && !vote) return undefined;
    const settled = choose(
      figure,
      options.length === 0 && usual && !isProved ? [usual] : options,
      proofs.slice(0, MAX.votes).flatMap(({ option }) => this.replay(figure, option) ?? []),
      (option) => fitUnder(figure, option),
    );
    const other = settled && follows(settled.fit) ? this.otherSource(figure, settled) : undefined;
    if (other) return other;
    const isShared = ({ option, fitting }: Vote): boolean =>
      option.term.relation === settled?.term.relation && fitting.some((other) => other !== figure);
    return settled && { ...settled, isLoneReading: this.figures.length > 1 && !this.votes.some(isShared) };
  }

  /** For a result that has no reading: an unprinted input under which it would follow. */
  hintFor(figure: Figure): string | undefined {
    return this.options.get(figure)?.find((option) => option.term.assumed && isExactly(figure, option))?.term
      .assumed;
  }
}
