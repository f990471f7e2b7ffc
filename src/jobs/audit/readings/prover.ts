/** Settles each series of a sheet: labels propose readings, and the figures choose among them. */
import { isNonEmpty, type Rules } from '../../../engine';
import { ALL_KINDS } from '../../../input/vocabulary/kinds';
import type { SheetFigures } from '../../../reading/figures';
import { type Figure, isBlock, kindOf, type Series } from '../../../reading/figures/figure';
import { isNeverResult } from '../figures';
import type { Settled } from './choose';
import { Column } from './column';
import type { Ground, Reading } from './leaves';
import { SheetRules } from './rules';
import { Scope } from './scope';
import { isWorstCaseRow } from './summaries';

/** So many series may wait on one another, and so many columns with no label are searched on one sheet. */
const MAX = { depth: 60, unlabelled: 60 };

const stageOf = (series: Series): number => ALL_KINDS.indexOf(kindOf(series) ?? 'verdict');

const isTarget = (figure: Figure): boolean =>
  !isNeverResult(figure) &&
  !figure.tolerance &&
  figure.high === undefined &&
  kindOf(figure.series) !== 'verdict';

/** Loose numbers are no inputs, so where a block has nothing else there is nothing to prove. */
const isAmongStrays = ({ group }: Figure): boolean =>
  isBlock(group) && group.table.series.every(({ label, hasUnit, isNamed }) => !label && !hasUnit && !isNamed);

export class Prover implements Ground {
  readonly scope: Scope;
  readonly rules: SheetRules;
  readonly distanceCm?: number;
  readonly settled = new Map<Figure, Settled>();
  /** For a result that has no reading: an unprinted input under which it would follow. */
  readonly hints = new Map<Figure, string>();
  private readonly states = new Map<Series, 'busy' | 'done'>();
  private readonly topics = new Map<RegExp, boolean>();
  private readonly underWay: Series[] = [];
  private unlabelledLeft = MAX.unlabelled;

  /** `isAccepted` tells the figures that the user has said are right as they stand. */
  constructor(
    readonly found: SheetFigures,
    chosen: Partial<Rules> & { readonly distanceCm?: number },
    readonly isAccepted: (figure: Figure) => boolean,
  ) {
    this.scope = new Scope(found);
    this.rules = new SheetRules(found, chosen);
    this.distanceCm = chosen.distanceCm;
    for (const series of found.series) this.settle(series);
  }

  mentions(topic: RegExp): boolean {
    let isMentioned = this.topics.get(topic);
    if (isMentioned === undefined) this.topics.set(topic, (isMentioned = topic.test(this.found.text)));
    return isMentioned;
  }

  /** Series are settled in reading order, but one that stands later goes first if the present one is worked out from its kind. */
  readingOf(figure: Figure): Reading | 'busy' | undefined {
    const asking = this.underWay.at(-1);
    const { series } = figure;
    const goesFirst =
      !asking || (stageOf(series) - stageOf(asking) || series.figures[0].order - asking.figures[0].order) < 0;
    if (goesFirst && this.underWay.length < MAX.depth) this.settle(series);
    return this.settled.get(figure) ?? (this.states.get(figure.series) === 'busy' ? 'busy' : undefined);
  }

  private record(figures: readonly Figure[]): void {
    const column = new Column(this, figures);
    for (const figure of figures.filter((one) => !this.isAccepted(one))) {
      const settled = column.settle(figure);
      const hint = settled ? undefined : column.hintFor(figure);
      if (settled) this.settled.set(figure, settled);
      if (hint) this.hints.set(figure, hint);
    }
  }

  /** A column with no label uses up one of the sheet's searches. */
  private isWorthSearching(series: Series, figures: readonly Figure[]): boolean {
    if (!isNonEmpty(figures) || series.meanings.length === 0) return false;
    if (kindOf(series) !== undefined || figures.some(({ worked }) => worked)) return true;
    return figures.length > 2 && !isAmongStrays(figures[0]) && this.unlabelledLeft-- > 0;
  }

  private settle(series: Series): void {
    if (this.states.has(series)) return;
    const figures = series.figures.filter(isTarget);
    const isProvable = this.isWorthSearching(series, figures);
    this.states.set(series, 'busy');
    this.underWay.push(series);
    if (isProvable) {
      // A row of worst cases has no say in how the others were worked out, and is read after them.
      const worst = new Set(figures.filter(({ group }) => isWorstCaseRow(group)));
      this.record(worst.size > 0 ? figures.filter((figure) => !worst.has(figure)) : figures);
      for (const figure of worst) this.record([figure]);
    }
    this.underWay.pop();
    this.states.set(series, 'done');
  }
}
