/** A changed design against the earlier one. It says that exposure did not rise only where that can be shown. */
import { at, lowest, type RatedRow, type Rating, type Rules } from '../../engine';
import { type WeighedClearance, weighTable } from '../../functions/exposure/answer';
import { labelOf, showRatio } from '../../functions/exposure/notes';
import { sumOfRatios } from '../../functions/exposure/tables';
import { listOf } from '../../input/cell';
import { unlessRefused } from '../../input/grid/unanswered';
import { rulesOf } from '../../reading/conditions';
import type { Design } from '../report/same-device';
import { type Change, differencesBetween, type Lineage } from './changes';
import { type Sums, titleOf } from './tables';

/** Any message about it starts with its name. */
export type NamedDesign = Design & { readonly name: string };

export interface Comparison {
  readonly changes: readonly Change[];
  readonly standards: readonly Sums[];
  /** Also true where a rise cannot be ruled out. */
  readonly rose: boolean;
  readonly conclusion: string;
  readonly reasons: readonly string[];
}

/** What arithmetic leaves between two equal sums. */
const DUST = 1e-9;
const MAX_NAMED = 5;

const exceeds = (after: number, before: number): boolean => after > before * (1 + DUST);
const sumOf = ({ clearance }: WeighedClearance): number => clearance.worst.sum;

const weighed = ({ radios, conditions }: Design, { standard, population }: Rules): WeighedClearance =>
  weighTable(radios, { ...conditions, rules: { standard, population, allowances: conditions.allowances } });

const named = (rows: readonly RatedRow[]): string =>
  listOf([...new Set(rows.map(labelOf))], 'and', MAX_NAMED);

/** All that was typed, whether or not it was understood. */
const typedIn = ({ radios: { rows, account, doubts } }: Design): string =>
  JSON.stringify([rows.map(({ values }) => values), [...account, ...doubts].map(({ text }) => text)]);

const whoAdds = ({ conditions: { together, maxRadios } }: Design): string =>
  JSON.stringify([together, maxRadios]);

const approachOf = ({ conditions: { method = 'auto', allowances = [] } }: Design): string =>
  [method, ...allowances].join();

/** A row of the new design beside itself in the earlier one, if it was there. */
interface RowPair extends Pick<Lineage, 'changed'> {
  readonly now: RatedRow;
  readonly was: RatedRow | undefined;
}

/** A ratio to an exemption's threshold is not one to a limit, so away from power density a row must show by itself that it gives no more. */
function isNoMore({ now, was, changed }: RowPair, { route, ratio }: Rating): boolean {
  if (!was) return route.id === 'density';
  const onSameRoute = was.rating?.route.id === route.id ? was.rating : undefined;
  if (onSameRoute && route.id === 'density') return true;
  if (changed.includes('Body')) return false;
  const isMeasured = [now, was].some(({ row }) => row.evaluated !== undefined);
  const isLouder = exceeds(now.eirpMw, was.eirpMw) || exceeds(now.powerMw, was.powerMw);
  return !isLouder && (onSameRoute ? !exceeds(ratio, onSameRoute.ratio) : !isMeasured);
}

class Comparing {
  /** Why exposure rose, and why it may have. */
  readonly rises = new Set<string>();
  readonly doubts = new Set<string>();

  constructor(
    private readonly old: NamedDesign,
    private readonly now: NamedDesign,
    private readonly lineage: readonly Lineage[],
    private readonly isUnchanged: boolean,
  ) {}

  /** The changes that a sum does not follow. */
  private doubtRows(name: string, before: readonly RatedRow[], after: readonly RatedRow[]): void {
    const pairs = after.map((now, row): RowPair => {
      const { order, changed } = this.lineage[row]!;
      return { now, was: order === undefined ? undefined : before[order], changed };
    });
    const doubt = (test: (pair: RowPair) => boolean, say: (names: string) => string): void => {
      const found = pairs.filter(test).map(({ now }) => now);
      if (found.length > 0)
        this.doubts.add(say(found.length > 1 && found.length === after.length ? 'the radios' : named(found)));
    };
    const addsAsBefore = whoAdds(this.old) === whoAdds(this.now);
    const wasAlreadyUnrated = ({ was, changed }: RowPair): boolean =>
      was !== undefined && !was.rating && changed.length === 0 && addsAsBefore;
    doubt(
      (pair) => !pair.now.rating && !wasAlreadyUnrated(pair),
      (names) => `${name}: no route gives a ratio for ${names}, so the sum does not show that change.`,
    );
    doubt(
      ({ now, changed }) =>
        now.row.evaluated !== undefined &&
        changed.length > 0 &&
        !changed.some((header) => header.startsWith('Evaluated')),
      (names) => `${names} changed, and the figure that was measured is as it was.`,
    );
    doubt(
      (pair) => pair.changed.length > 0 && pair.now.rating !== undefined && !isNoMore(pair, pair.now.rating),
      (names) =>
        `A figure of ${names} is new, higher or on another route. Only by power density does the sum show all of that.`,
    );
    doubt(
      ({ was }) => !was && this.now.conditions.together !== undefined && addsAsBefore,
      (names) => `Transmit together is as it was, though ${names} came in.`,
    );
    doubt(
      ({ now, changed }) =>
        changed.length > 0 && this.now.radios.entries[now.row.order]!.lacksChains === true,
      (names) => `One chain was counted for ${names}, where a label says several. Add a Chains column.`,
    );
    // Nearer in, another route may apply, and its ratio is on another scale.
    const nearestCm = lowest(before.map(({ distanceCm }) => distanceCm));
    doubt(
      ({ now, was }) => exceeds(was?.distanceCm ?? nearestCm, now.distanceCm),
      (names) => `People come nearer to ${names} than they did.`,
    );
  }

  /** A kinder method or an allowance lowers the sum and not the exposure, so the earlier design is given them too. */
  private doubtMethod(name: string, rules: Rules, after: number): void {
    const { method, allowances } = this.now.conditions;
    if (approachOf(this.old) === approachOf(this.now)) return;
    const alike = unlessRefused(() =>
      sumOf(weighed({ ...this.old, conditions: { ...this.old.conditions, method, allowances } }, rules)),
    );
    if (alike === undefined)
      this.doubts.add(`${name}: the earlier design cannot be judged by the new method.`);
    else if (exceeds(after, alike))
      this.rises.add(
        `${name}: by the new method and allowances the earlier sum is ${showRatio(alike)}, and the new one is higher.`,
      );
  }

  under(rules: Rules): Sums {
    const { old, now } = this;
    const { standard, population } = rules;
    const name = titleOf(rules);
    const before = at(old.name, () => weighed(old, rules));
    const after = at(now.name, () => weighed(now, rules));
    if (exceeds(sumOf(after), sumOf(before))) this.rises.add(`${name}: the sum of ratios is higher.`);
    else this.doubtMethod(name, rules, sumOf(after));
    this.doubtRows(name, before.clearance.rows, after.clearance.rows);
    const isSettled = this.isUnchanged && !exceeds(after.atWorst?.sum ?? 0, before.atWorst?.sum ?? 0);
    if (after.atWorst && !isSettled && (after.blocks || exceeds(after.atWorst.sum, sumOf(before))))
      this.doubts.add(`${now.name} has open questions that could add exposure. Answer them in its cells.`);
    return {
      standard,
      population,
      before: sumOfRatios(before.clearance) ?? null,
      after: sumOfRatios(after.clearance) ?? null,
      resultBefore: before.result,
      resultAfter: after.result,
    };
  }
}

/** Both designs are judged under every standard and population that either has, so that dropping one hides nothing. */
export function compareDesigns(old: NamedDesign, now: NamedDesign): Comparison {
  const { changes, lineage } = differencesBetween(old, now);
  const comparing = new Comparing(old, now, lineage, changes.length === 0 && typedIn(old) === typedIn(now));
  const all = [...rulesOf(now.conditions), ...rulesOf(old.conditions)];
  const standards = [
    ...new Map(all.map((rules) => [`${rules.standard.id} ${rules.population}`, rules])).values(),
  ].map((rules) => comparing.under(rules));
  const { rises, doubts } = comparing;
  if (old.conditions.population === 'occupational' && now.conditions.population !== 'occupational')
    rises.add('The general population is now exposed, and has lower limits.');
  return {
    changes,
    standards,
    rose: rises.size + doubts.size > 0,
    conclusion:
      rises.size > 0
        ? 'Exposure rose.'
        : doubts.size > 0
          ? 'Exposure may have risen.'
          : 'The worst-case exposure did not rise.',
    reasons: [...rises, ...doubts],
  };
}
