/** A result as a copy of one that was worked out elsewhere on the sheet. */
import { isLimit, type Kind, KINDS, POWERS } from '../../../input/vocabulary/kinds';
import { DOUBT, type Meaning } from '../../../input/vocabulary/meanings';
import { toBase } from '../../../input/vocabulary/measures';
import { type Figure, isKind, kindOf } from '../../../reading/figures/figure';
import { cellName } from '../../../sheet/address';
import { agrees, shownOf } from './fit';
import { leafOf } from './leaves';
import type { Search } from './search';
import type { Term } from './term';

const WORST = /\bmax|worst|highest/;
/** So many of a column's figures tell whether it is one of copies. */
const MOST_COMPARED = 10;
const SUMMARISED: readonly Kind[] = ['density', 'limit', 'ratio', 'exclusion'];

/** A line that repeats a result from above, as "Max result: 0.117" does. */
function repeats(search: Search): Term[] {
  const { target, kind } = search;
  const isGuess = !KINDS[kind].isResult;
  if (isGuess && target.form !== 'prose') return [];
  const isWorst = WORST.test(target.series.name);
  const sources = (isGuess ? search.widened() : search)
    .printed(kind)
    .filter(
      ({ step, figure }) =>
        (step && figure.group !== target.group) ||
        (step && figure.position.row < target.position.row && (target.form === 'prose' || isLimit(kind))),
    );
  const worst = Math.max(...sources.map(({ value }) => value));
  return sources.map((leaf) => ({
    ...leaf,
    isGuess,
    cost: (isWorst ? 0.6 : 1.6) + (leaf.value === worst ? 0 : 0.2),
    caveat:
      isWorst && leaf.value < worst && !isLimit(kind)
        ? `it repeats ${cellName(leaf.figure.position)}, which is not the highest`
        : undefined,
  }));
}

/** A table of results with no powers of its own, such as one of radios that transmit together, repeats those above it. */
function summarised({ ground, target, kind }: Search, meaning: Meaning): Term[] {
  const { table, isTotal } = target.group;
  if (
    !SUMMARISED.includes(kind) ||
    isTotal ||
    meaning.doubt > DOUBT.likely ||
    table.shape === 'labels and values' ||
    table.series.some((series) => isKind(series, ...POWERS))
  )
    return [];
  const sources = ground.scope.elsewhere(target, kind).flatMap((figure) => {
    const reading = figure.order < target.order ? ground.readingOf(figure) : undefined;
    return reading && reading !== 'busy' && reading.meaning.kind === kind
      ? { ...leafOf(figure, reading.meaning, reading), isBorrowed: true }
      : [];
  });
  const repeatsOne = (figure: Figure): boolean =>
    sources.some(({ printed }) => agrees(shownOf(figure, figure.series.meanings[0]!), printed));
  const others = table.series
    .filter((series) => kindOf(series) === kind)
    .flatMap(({ figures }) => figures.slice(0, MOST_COMPARED))
    .filter((figure) => figure !== target);
  if (!others.some(repeatsOne)) return [];
  const value = toBase(target.value, meaning.unit);
  const nearest = sources.sort((a, b) => Math.abs(a.printed - value) - Math.abs(b.printed - value));
  return nearest.slice(0, 2).map((leaf) => ({ ...leaf, cost: 1 }));
}

export const repeatsOf = (search: Search, meaning: Meaning): Term[] => [
  ...(search.target.group.table.groups.length === 1 ? repeats(search) : []),
  ...summarised(search, meaning),
];
