/** Lists the readings of one figure, the likeliest first. */
import { type Band, band, show } from '../../../engine';
import { isPower, type Kind, KINDS } from '../../../input/vocabulary/kinds';
import { DOUBT } from '../../../input/vocabulary/meanings';
import type { Figure, Group } from '../../../reading/figures/figure';
import { cellName } from '../../../sheet/address';
import { relationsFor } from '../relations';
import { type Input, type Need, needOf, type Relation } from '../relations/relation';
import { COST } from '../weights';
import { appraised } from './appraise';
import { isFactor } from './factors';
import { type Ground, printedLeaves, type Site } from './leaves';
import { applied, byCost, type Leaf, leavesOf, restsOn, type Term } from './term';

/** The most readings kept for one input, made by one relation, and weighed for one figure. */
const MAX = { kept: 20, made: 60, appraised: 50 };
/** No reading is made that costs more: three figures with no label are the most that one may rest on. */
const DEAREST = 10.9;
/** The separations that labs use without printing them, in cm. */
const ORDINARY_DISTANCES_CM = [
  20, 0.5, 25, 30, 40, 50, 100, 1, 1.5, 2.5, 5, 10, 21, 22, 23, 24, 35, 60, 200, 300,
];
/** A relation's first inputs. */
interface Choice {
  readonly inputs: readonly (Term | undefined)[];
  readonly cost: number;
}

const overlap = (earlier: Term, { figure, relation }: Term): boolean =>
  figure ? restsOn(earlier, figure) : relation !== undefined && earlier.relation === relation;

export class Search implements Site {
  private readonly leaves = new Map<Kind, Leaf[]>();
  private readonly terms = new Map<string, Term[]>();
  private ownWords?: string;

  /** `group` is the figure's own, or one that its merged cell also covers. */
  constructor(
    readonly ground: Ground,
    readonly target: Figure,
    readonly kind: Kind,
    readonly group: Group = target.group,
    readonly isWide = false,
  ) {}

  /** Its label, and the words of its row and column. */
  get words(): string {
    const { series, context } = this.target;
    return (this.ownWords ??= `${series.label} ${context} ${this.group.words.join(' ')}`.toLowerCase());
  }

  /** The printed figures of a kind. */
  printed(kind: Kind): Leaf[] {
    let leaves = this.leaves.get(kind);
    if (!leaves) this.leaves.set(kind, (leaves = printedLeaves(this, kind)));
    return leaves;
  }

  /** A lab may work at one end of a band, or at its middle. */
  private withEdges(leaf: Leaf): Term[] {
    const { lowMhz, highMhz } = leaf.datum as Band;
    if (lowMhz === highMhz) return [leaf];
    const edges = [lowMhz, highMhz, (lowMhz + highMhz) / 2].map((frequencyMhz) => ({
      ...leaf,
      datum: band(frequencyMhz),
      caveat: `it takes ${show(frequencyMhz)} MHz, which is not the worst of the band in ${cellName(leaf.figure.position)}`,
    }));
    return [leaf, ...edges];
  }

  private unprinted(kind: Kind): Term[] {
    if (
      kind !== 'distance' ||
      this.printed(kind).some(({ meaning }) => meaning.doubt <= DOUBT.likely) ||
      !KINDS[this.kind].isResult
    )
      return [];
    const { distanceCm } = this.ground;
    if (distanceCm)
      return [{ value: distanceCm, cost: 0, assumed: `the ${show(distanceCm)} cm that was given` }];
    // One figure can prove no distance, and gets only a hint of the usual ones.
    return ORDINARY_DISTANCES_CM.slice(0, this.target.series.figures.length > 1 ? undefined : 2).map(
      (value) => ({
        value,
        cost: COST.needsProof,
        assumed: `a distance of ${value < 5 ? `${10 * value} mm` : `${value} cm`}`,
      }),
    );
  }

  /** Every way to come by one input. */
  termsFor(input: Input): readonly Term[] {
    const need = needOf(input);
    if (need === 'rules') return this.ground.rules.termsFor(this.target);
    const key = input.endsWith('!') || isFactor(need as Kind) ? `${need}!` : need;
    let terms = this.terms.get(key);
    if (!terms) {
      // A kind that is needed on the way to itself is only taken as printed.
      this.terms.set(key, need === 'source' ? [] : this.printed(need));
      terms = this.gather(need, key !== need)
        .sort(byCost)
        .slice(0, MAX.kept);
      this.terms.set(key, terms);
    }
    return terms;
  }

  private gather(need: Exclude<Need, 'rules'>, isPrinted: boolean): Term[] {
    if (need === 'source') {
      const isConducted = this.kind === 'exclusion' || this.kind === 'sar';
      return (['power', 'eirp', isConducted ? 'erp!' : 'erp'] as const).flatMap((input, rank) =>
        this.termsFor(input)
          .filter(
            (term) => rank === 0 || leavesOf(term).every(({ meaning }) => meaning.doubt <= DOUBT.likely),
          )
          .map((term) => ({
            ...term,
            caveat:
              term.caveat ??
              (isConducted && rank > 0 && term.relation && this.printed('power').length > 0
                ? 'it takes the EIRP, though the conducted power is higher'
                : undefined),
          })),
      );
    }
    const printed = this.printed(need);
    if (need === 'frequency') return printed.flatMap((leaf) => this.withEdges(leaf));
    // A share of time on the air may be stated only as its times. Once it is printed too, it must not count twice.
    if (need === 'duty' && this.kind !== 'duty' && !printed.some(({ step }) => step))
      return [...printed, ...this.workedOut(need, false)];
    return isPrinted ? [...printed] : [...printed, ...this.unprinted(need), ...this.workedOut(need, false)];
  }

  private isSpokenOf(topic: RegExp): boolean {
    return topic.test(this.words) || this.ground.mentions(topic);
  }

  /** What a relation costs for this figure, or undefined if it is not to be tried. */
  costOf({ cost = 0, label, topic, notFor }: Relation, isLast: boolean): number | undefined {
    if (
      notFor &&
      this.target.form !== 'prose' &&
      notFor.test(`${this.target.series.label} ${this.group.words.join(' ')}`.toLowerCase())
    )
      return undefined;
    if (label && !(isLast && label.test(this.words))) return undefined;
    if (topic && !this.isSpokenOf(topic)) return undefined;
    return COST.step + cost;
  }

  apply(relation: Relation, inputs: readonly (Term | undefined)[], cost: number): Term | undefined {
    const term = applied(relation, inputs, cost);
    const { onlyIfStated, name } = relation;
    const isUnstated = onlyIfStated && !this.isSpokenOf(onlyIfStated);
    return term && isUnstated
      ? {
          ...term,
          caveat: `it takes ${name}, which the sheet does not state`,
        }
      : term;
  }

  /** An inverse relation starts from figures that are labelled and stand before this one, and from no other row's power. */
  private mayBeUndone(term: Term): boolean {
    return leavesOf(term).every(
      ({ figure, meaning, isBorrowed }) =>
        !(isBorrowed && isPower(meaning.kind)) &&
        figure.order < this.target.order &&
        meaning.doubt <= DOUBT.likely,
    );
  }

  private applications(relation: Relation, cost: number): Term[] {
    let choices: Choice[] = [{ inputs: [], cost }];
    for (const [index, input] of relation.inputs.entries()) {
      const terms = this.termsFor(input);
      let options: readonly (Term | undefined)[] =
        index === 0 && relation.isInverse ? terms.filter((term) => this.mayBeUndone(term)) : terms;
      if (input.endsWith('?')) options = [...options.slice(0, 3), undefined];
      const isRepeated =
        input.endsWith('?') || input === 'distance!' || relation.inputs.indexOf(input) < index;
      const extended: Choice[] = [];
      for (const choice of choices) {
        for (const term of options) {
          const total = choice.cost + (term?.cost ?? 0);
          const isTwice = isRepeated && term && choice.inputs.some((other) => other && overlap(other, term));
          if (total < DEAREST && !isTwice) extended.push({ inputs: [...choice.inputs, term], cost: total });
        }
      }
      choices = extended;
      if (choices.length === 0) return [];
      if (choices.length > MAX.made) choices = choices.sort((a, b) => a.cost - b.cost).slice(0, MAX.made);
    }
    return choices.flatMap(({ inputs }) => this.apply(relation, inputs, cost) ?? []);
  }

  private workedOut(kind: Kind, isLast: boolean): Term[] {
    return relationsFor(kind).flatMap((relation) => {
      const cost = isLast || !relation.isLastStep ? this.costOf(relation, isLast) : undefined;
      return cost === undefined ? [] : this.applications(relation, cost);
    });
  }

  widened(): Search {
    return new Search(this.ground, this.target, this.kind, this.group, true);
  }

  appraise(term: Term): Term {
    return appraised(term, this.target, this.group, this);
  }

  /** By the relations for its kind. */
  readings(): Term[] {
    return this.workedOut(this.kind, true)
      .sort(byCost)
      .slice(0, MAX.appraised)
      .map((term) => this.appraise(term));
  }
}
