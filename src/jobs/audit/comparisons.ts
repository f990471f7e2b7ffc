/** What a pass or a fail speaks for: the ratios of exposure to limit in its row, its block or the sheet above it. */
import { sum } from '../../engine';
import { isLimit, isPower, type Kind, POWERS } from '../../input/vocabulary/kinds';
import { DOUBT } from '../../input/vocabulary/meanings';
import { type Figure, type Group, isBlock, type Series } from '../../reading/figures/figure';
import type { Prover } from './readings/prover';
import { replayed } from './readings/replay';
import { Search } from './readings/search';
import { byCost, type Leaf, leavesOf, type Term } from './readings/term';
import { COST } from './weights';

/** A conclusion is checked against at most this many rows, and a column's readings are searched for on so many. */
const MAX = { rows: 300, searched: 30 };

const EXPOSURES: readonly Kind[] = [
  ...POWERS,
  'density',
  'field',
  'magneticField',
  'exclusion',
  'sar',
  'ratio',
  'safeDistance',
];

export const isExposure = ({ meaning }: Pick<Leaf, 'meaning'>): boolean => EXPOSURES.includes(meaning.kind);

/** A field's ratio and its square are one test. */
const isSameTest = ({ value: a }: Term, { value: b }: Term): boolean =>
  [b, b ** 2, Math.sqrt(b)].some((value) => Math.abs(a - value) <= 1e-9 * a);

interface Model {
  readonly terms: readonly Term[];
  /** How many figures its row has. */
  readonly shape: number;
  readonly searches: number;
}

export class Comparisons {
  private readonly ofOwnRows = new Map<Series, Model>();
  private readonly ofOtherRows = new Map<Series, Model>();

  constructor(private readonly prover: Prover) {}

  /** The ratios that a verdict on one group speaks for: each printed exposure against its own limit. */
  ofGroup(figure: Figure, group: Group): Term[] {
    // A verdict within a block speaks only for the lines above it.
    const isWithinBlock = figure.group === group && isBlock(group);
    const order = isWithinBlock
      ? figure.order
      : Math.max(figure.order, (group.figures.at(-1)?.order ?? 0) + 1);
    const search = new Search(this.prover, { ...figure, order }, 'ratio', group);
    const mayBorrow = group === figure.group && group.table.shape === 'a column per mode';
    const isOwn = (term: Term): boolean =>
      leavesOf(term).some(
        (leaf) =>
          isExposure(leaf) &&
          (leaf.figure.group === group || mayBorrow) &&
          leaf.meaning.doubt <= DOUBT.likely,
      );
    let terms = [...search.printed('ratio'), ...search.readings()]
      .filter((term) => term.cost < COST.needsProof && !term.caveat && isOwn(term))
      .sort(byCost);
    const inRow = terms.filter((term) =>
      leavesOf(term).some(
        (leaf) =>
          isExposure(leaf) && !isPower(leaf.meaning.kind) && leaf.figure.position.row === figure.position.row,
      ),
    );
    if (isBlock(group) && inRow.length > 0) terms = inRow;
    const [best, ...others] = terms;
    if (!best) return [];
    const isPrinted = (term: Term): boolean =>
      leavesOf(term).every(
        (leaf) => leaf.meaning.doubt <= DOUBT.likely && (!isLimit(leaf.meaning.kind) || !leaf.isBorrowed),
      );
    const isAsLikely = (term: Term): boolean =>
      term.cost <= best.cost + COST.tie &&
      isPrinted(term) &&
      !term.inputs?.some((input) => input?.relation && input.relation.inputs.length === 0);
    const likeliest = [best, ...others.filter(isAsLikely)];
    return likeliest.filter(
      (term, index) => likeliest.findIndex((other) => isSameTest(other, term)) === index,
    );
  }

  /** A long table's later rows are read as its earlier ones were. */
  ofRow(figure: Figure, row = figure.group): Term[] {
    const models = row === figure.group ? this.ofOwnRows : this.ofOtherRows;
    const model = models.get(figure.series);
    if (model && model.searches > MAX.searched && model.shape === row.figures.length) {
      const search = new Search(this.prover, { ...figure, order: Infinity }, 'ratio', row);
      const terms = model.terms.flatMap((term) => replayed(search, term) ?? []);
      if (terms.length > 0 && terms.length === model.terms.length) return terms;
    }
    const terms = this.ofGroup(figure, row);
    models.set(figure.series, { terms, shape: row.figures.length, searches: (model?.searches ?? 0) + 1 });
    return terms;
  }

  /** A conclusion with no figures of its own speaks for all those above it. */
  ofSheet(figure: Figure): Term[] {
    const { tables } = this.prover.found;
    if (sum(tables.map(({ groups }) => groups.length)) > MAX.rows) return [];
    const others = tables
      .flatMap(({ groups }) => groups)
      .filter((group) => group !== figure.group && group.figures.length > 0);
    const above = others
      .filter(({ figures: [first] }) => first && first.order < figure.order)
      .flatMap((group) => this.ofGroup(figure, group));
    const mayComeFirst = above.length === 0 && /^\W*$|conclu|result|verdict/.test(figure.series.name);
    return mayComeFirst ? others.flatMap((group) => this.ofGroup(figure, group)) : above;
  }
}
