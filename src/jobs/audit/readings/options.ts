/** Every reading of one figure, under each meaning that its label allows. */
import { mapNonEmpty, type NonEmpty } from '../../../engine';
import { DOUBT, type Meaning } from '../../../input/vocabulary/meanings';
import { MEASURES } from '../../../input/vocabulary/measures';
import type { Figure, Group } from '../../../reading/figures/figure';
import type { Option } from './choose';
import { costOfDoubt, type Ground } from './leaves';
import { repeatsOf } from './repeats';
import { restatements } from './restatements';
import { Search } from './search';
import type { Term } from './term';
import { totalsOf } from './totals';
import { writtenOut } from './written-out';

/** A cell stands for at most so many rows below it, in a table of at most so many. */
const MAX = { covered: 12, rows: 500 };

/** Its own row, and those that its cell is merged over or that leave its column blank below it. */
export function rowsCoveredBy({ group, series, position }: Figure): NonEmpty<Group> {
  const { groups, shape } = group.table;
  const isInEveryRow = series.figures.length === groups.length;
  if (shape !== 'a row per mode' || group.isTotal || isInEveryRow || groups.length > MAX.rows) return [group];
  const below = groups.slice(groups.indexOf(group) + 1).slice(0, MAX.covered);
  const end = below.findIndex(
    ({ isTotal, figures }) =>
      isTotal === true || figures.some((other) => other.position.column === position.column),
  );
  return [group, ...below.slice(0, end < 0 ? undefined : end)];
}

/** A field in dBµV/m comes from a receiver, and a duty of 0.5 is the lab's choice: neither need follow from anything. */
function isLabsOwn({ value, step }: Figure, { kind, unit }: Meaning, { relation }: Term): boolean {
  if (unit === MEASURES.dBuVm) return relation?.inputs[0] === 'eirp';
  const isRound = value > 0.1 && step >= 0.001 && Number(value.toPrecision(2)) === value;
  return (kind === 'duty' || kind === 'efficiency') && isRound;
}

function termsOf(search: Search, meaning: Meaning, worked: readonly Term[]): Term[] {
  // What its unit is, and that it restates another figure, cannot both be guessed.
  const restated = restatements(search, meaning).map((term) =>
    meaning.doubt === DOUBT.unlikely ? { ...term, isGuess: true } : term,
  );
  return [
    ...writtenOut(search.target, meaning),
    ...restated,
    ...worked,
    ...totalsOf(search),
    ...repeatsOf(search, meaning),
  ];
}

/** The likeliest first. With `isWide`, all that might excuse the figure before it is called wrong. */
export function optionsFor(ground: Ground, figure: Figure, isWide = false): Option[] {
  const { isNamed, meanings: all } = figure.series;
  const meanings = isNamed ? all.filter(({ doubt }) => doubt < DOUBT.possible) : all;
  const options: Option[] = [];
  for (const kind of new Set(meanings.map((meaning) => meaning.kind))) {
    const searches = mapNonEmpty(
      rowsCoveredBy(figure),
      (group) => new Search(ground, figure, kind, group, isWide),
    );
    const worked = searches.flatMap((search) => search.readings());
    for (const meaning of meanings.filter((one) => one.kind === kind))
      for (const term of termsOf(searches[0], meaning, worked))
        options.push({
          meaning,
          term: isLabsOwn(figure, meaning, term) ? { ...term, isGuess: true } : term,
          cost: term.cost + costOfDoubt(meaning),
        });
  }
  return options.sort((a, b) => a.cost - b.cost);
}
