/** A figure as a total: down a column, or along a row. */
import { groupBy } from '../../../engine';
import { technologiesIn } from '../../../input/band-name';
import { chainOf } from '../../../input/header-meaning';
import { isLevelKind, isPower, type Kind } from '../../../input/vocabulary/kinds';
import { DOUBT } from '../../../input/vocabulary/meanings';
import type { SheetFigures } from '../../../reading/figures';
import { type Figure, type Group, isBlock, kindOf } from '../../../reading/figures/figure';
import { DENSITY_OVER_LIMIT } from '../relations/exposure';
import { ADDITIONS, DIRECTIONAL, HIGHEST, LOWEST } from '../relations/lists';
import { type Relation } from '../relations/relation';
import { COST } from '../weights';
import { isNamedIn, rowsNamedBy, saidBy, technologyInName } from './alike';
import { type Ground, leafOf } from './leaves';
import { Search } from './search';
import { isLineOfEachBlock } from './summaries';
import { applied, byCost, type Leaf, leavesOf, type Term } from './term';

const TOTAL = /total|\bsum\b|combined|composite|simultan|aggregate|cumulative|resultant|σ|∑|co.?locat|\+/;
/** Beyond this many rows a total is not looked for, nor beyond the second a choice among them. */
const MAX = { rows: 2000, choices: 10 };

function over(relation: Relation, terms: readonly Term[], cost = 0, caveat?: string): Term[] {
  const term = terms.length > 1 ? applied(relation, terms, 0) : undefined;
  return term ? [{ ...term, cost, caveat: caveat ?? term.caveat }] : [];
}

interface Row {
  readonly group: Group;
  readonly term: Term;
}

/** The likeliest ratio of a group that prints none. */
export function ratioOf(ground: Ground, target: Figure, group: Group): Term | undefined {
  const last = group.figures.at(-1);
  if (!last) return undefined;
  const search = new Search(
    ground,
    { ...target, order: Math.max(last.order + 1, target.order) },
    'ratio',
    group,
  );
  const [best] = search.readings().sort(byCost);
  const isItsOwn = (term: Term): boolean =>
    leavesOf(term).some(({ figure, meaning }) => figure.group === group && isLevelKind(meaning.kind));
  return best && best.cost < COST.needsProof && isItsOwn(best) ? best : undefined;
}

/** What one group adds to a total: its printed figure, in the total's own column if it has one, or else its best reading. */
function shareOf(ground: Ground, target: Figure, kind: Kind, group: Group): Term | undefined {
  const along =
    group.table === target.group.table && group.table.shape === 'a column per mode' ? 'row' : 'column';
  const isAbove = ({ position }: Figure): boolean => position[along] === target.position[along];
  const isShare = ({ series }: Figure): boolean =>
    kindOf(series) === kind && !TOTAL.test(series.name.replace('total eirp', ''));
  const mayBeAdded = (figure: Figure): boolean =>
    figure !== target && figure.form !== 'operand' && (group !== target.group || figure.order < target.order);
  const own = group.figures
    .filter((figure) => mayBeAdded(figure) && (isAbove(figure) || isShare(figure)))
    .sort((a, b) => Number(isAbove(b)) - Number(isAbove(a)) || b.order - a.order);
  for (const figure of own) {
    const reading = ground.readingOf(figure);
    if (reading === 'busy') continue;
    const meaning = reading?.meaning ?? figure.series.meanings[0];
    if (!meaning) continue;
    const isPowerAbove = isPower(kind) && isPower(meaning.kind) && isAbove(figure);
    if (meaning.kind === kind || isPowerAbove) return leafOf(figure, meaning, reading);
  }
  return kind === 'ratio' ? ratioOf(ground, target, group) : undefined;
}

/** The groups that a total may add up. */
function groupsAbove(found: SheetFigures, target: Figure): Group[] {
  const { group, series } = target;
  const { groups } = group.table;
  const others = (): Group[] =>
    found.tables
      .flatMap((table) => table.groups.slice(0, MAX.rows))
      .filter(
        ({ table, isTotal, figures: [first] }) =>
          table !== group.table && !isTotal && first && first.order < target.order,
      );
  // The lines under the last radio's block are read as part of it.
  if (isBlock(group))
    return [...others(), ...(group.figures.some((one) => isLineOfEachBlock(one, target)) ? [group] : [])];
  const hasNothingToAdd = group.table.series.every(
    (one) => one.name === series.name || !isLevelKind(kindOf(one) ?? 'limit'),
  );
  if (hasNothingToAdd && TOTAL.test(series.name)) return others();
  if (
    groups.length > MAX.rows ||
    (!group.isTotal && series.figures.length === groups.length && groups.length > 1)
  )
    return [];
  const at = groups.indexOf(group);
  if (!group.isTotal) {
    // A total in a column of its own stands at the top of the rows that it adds, or at the bottom.
    const next = groups.findIndex(
      (other, index) => index > at && other.figures.some((figure) => figure.series === series),
    );
    const below = groups.slice(at, next < 0 ? undefined : next).filter(({ isTotal }) => !isTotal);
    return series.figures.length === 1 || below.length < 2 ? groups : below;
  }
  const end = groups.findLastIndex((other, index) => index < at && !other.isTotal);
  return groups.slice(groups.findLastIndex((other, index) => index < end && other.isTotal) + 1, end + 1);
}

const strongest = (rows: readonly Row[]): Row => rows.reduce((a, b) => (b.term.value > a.term.value ? b : a));

/** The likeliest first. */
function downTheColumn(
  found: SheetFigures,
  rows: readonly Row[],
  target: Figure,
  addition: Relation,
): Term[] {
  const terms = (chosen: readonly Row[]): Term[] => chosen.map(({ term }) => term);
  const worstBy = (keyOf: (row: Row) => unknown): Term[] =>
    over(addition, terms(groupBy(rows, keyOf).map(strongest)));
  const said = `${saidBy(target)} ${target.context.toLowerCase()}`;
  const technologies = technologiesIn(said.slice(0, 250));
  const named = rows.filter(({ group }) => isNamedIn(said, group));
  // "WLAN 2.4G + BT" adds the worst of each.
  const parts = said.split(/\+|&|\band\b/).map((part) => rowsNamedBy(found, part, rows));
  const last = rows.at(-1)?.group.table;
  const pairs =
    rows.length > MAX.choices ? [] : rows.flatMap((a, index) => rows.slice(index + 1).map((b) => [a, b]));
  return [
    ...over(addition, terms(named)),
    ...over(
      addition,
      terms(parts.every(({ length }) => length > 0) ? [...new Set(parts.map(strongest))] : []),
    ),
    ...over(
      addition,
      terms(
        groupBy(
          rows.filter((row) => technologies.some((one) => one === technologyInName(row.group))),
          ({ group }) => technologyInName(group),
        ).map(strongest),
      ),
    ),
    ...over(addition, terms(rows)),
    ...over(addition, terms(rows.filter(({ group }) => group.table === last))),
    ...worstBy((row) => technologyInName(row.group) ?? row),
    ...worstBy((row) => row.group.words[0] ?? row),
    ...worstBy(({ group }) => group.table),
    ...pairs.flatMap((pair) => over(addition, terms(pair), 0, 'it adds only two of the rows')),
  ];
}

/** Each density over the limit that stands after it, where they come in pairs. */
function ratiosOfPairs(densities: readonly Leaf[], limits: readonly Leaf[]): Term[] {
  return densities.length === limits.length
    ? densities.flatMap((density, index) => applied(DENSITY_OVER_LIMIT, [density, limits[index]], 0) ?? [])
    : [];
}

function alongTheRow(search: Search, isTotal: boolean): Term[] {
  const { target, kind } = search;
  const earlier = (of: Kind): Leaf[] =>
    search
      .printed(of)
      .filter(
        (leaf) =>
          !leaf.isBorrowed &&
          leaf.figure.order < target.order &&
          leaf.figure.form !== 'operand' &&
          leaf.meaning.doubt <= DOUBT.unlikely,
      )
      .sort((a, b) => a.figure.order - b.figure.order);
  const labelled = (of: Kind): Leaf[] => earlier(of).filter(({ meaning }) => meaning.doubt <= DOUBT.likely);
  const byUnit = groupBy(labelled(kind), (leaf) => leaf.meaning.unit).map((leaves) =>
    leaves.filter(({ figure }) => !TOTAL.test(figure.series.name)),
  );
  const addition = ADDITIONS[kind];
  const costOfAdding = (leaves: readonly Leaf[]): number =>
    isPower(kind) && !leaves.every(({ figure }) => chainOf(figure.series)) ? COST.unlikely : 0;
  return [
    ...byUnit.flatMap((leaves) =>
      addition ? over(addition, leaves, isTotal ? costOfAdding(leaves) : COST.needsProof) : [],
    ),
    ...(addition && kind === 'ratio' && isTotal
      ? over(addition, ratiosOfPairs(labelled('density'), labelled('limit')))
      : []),
    ...(kind === 'gain' && /directional|combined|total|mimo/.test(target.series.name)
      ? DIRECTIONAL.flatMap((relation) => byUnit.flatMap((leaves) => over(relation, leaves)))
      : []),
    ...byUnit.flatMap((leaves) => over(HIGHEST, leaves, COST.needsProof)),
    ...(kind === 'maxGain'
      ? over(
          LOWEST,
          [...earlier('maxGain'), ...earlier('gain')].filter(
            (leaf, index, all) => all.findIndex(({ figure }) => figure === leaf.figure) === index,
          ),
          COST.needsProof,
        )
      : []),
  ];
}

function isCalledTotal({ target: { group, series, context }, kind }: Search): boolean {
  if (group.isTotal || TOTAL.test(series.name)) return true;
  if (!isBlock(group) || isPower(kind)) return false;
  const [beforeEquals = ''] = context.toLowerCase().split('=');
  return TOTAL.test(beforeEquals.slice(0, 80));
}

/** "Total EIRP" heads a column of one mode's radios, or a block's own EIRP. */
function mayBeOfOtherRows(search: Search): boolean {
  const { group } = search.target;
  if (group.isTotal || !isPower(search.kind)) return true;
  return isBlock(group) && search.printed('power').every(({ isBorrowed }) => isBorrowed);
}

export function totalsOf(search: Search): Term[] {
  const { ground, target, kind } = search;
  const isTotal = isCalledTotal(search);
  const addition = ADDITIONS[kind];
  const mayAddRows = addition && isTotal && mayBeOfOtherRows(search);
  const rows = mayAddRows
    ? groupsAbove(ground.found, target).flatMap((group) => {
        const term = shareOf(ground, target, kind, group);
        return term ? { group, term } : [];
      })
    : [];
  return [
    ...alongTheRow(search, isTotal),
    ...(addition ? downTheColumn(ground.found, rows, target, addition) : []),
  ];
}
