/** A result as a copy of one that was worked out elsewhere on the sheet. */
import { isLimit, type Kind, KINDS, POWERS } from '../../../input/vocabulary/kinds';
import { DOUBT, type Meaning } from '../../../input/vocabulary/meanings';
import { toBase } from '../../../input/vocabulary/measures';
import { type Figure, type Group, isKind, kindOf, type Table } from '../../../reading/figures/figure';
import { cellName } from '../../../sheet/address';
import { COST } from '../weights';
import { areOfOneRadio, isNamedIn, isOfOtherRadio, isOfOtherTechnology, saidBy } from './alike';
import { agrees, shownOf } from './fit';
import { type Ground, leafOf } from './leaves';
import type { Search } from './search';
import { isLineOfEachBlock, isWorstCaseRow, worstOf } from './summaries';
import type { Term } from './term';
import { ratioOf } from './totals';

const WORST = /\bmax|worst|highest/;
/** So many of a column's figures tell whether it is one of copies, and so many rows have their ratio worked out for it. */
const MAX = { compared: 10, rows: 60 };
const SUMMARISED: readonly Kind[] = ['density', 'limit', 'ratio', 'exclusion'];

/** A line that repeats a result from above, as "Max result: 0.117" does. */
function repeats(search: Search): Term[] {
  const { target, kind } = search;
  const isGuess = !KINDS[kind].isResult;
  if (isGuess && target.form !== 'prose') return [];
  const isWorst = WORST.test(target.series.name);
  const isElsewhere = (figure: Figure): boolean =>
    figure.group !== target.group || (isWorst && isLineOfEachBlock(figure, target));
  const isRecalled = ({ position }: Figure): boolean =>
    position.row < target.position.row && (target.form === 'prose' || isLimit(kind));
  const sources = (isGuess ? search.widened() : search)
    .printed(kind)
    .filter(({ step, figure }) => step && (isElsewhere(figure) || isRecalled(figure)));
  const its = sources.filter(({ figure }) => !isOfOtherRadio(search.ground.found, target, figure.group));
  const worst = Math.max(...(its.length > 0 ? its : sources).map(({ value }) => value));
  return sources
    .toSorted((a, b) => Number(b.value === worst) - Number(a.value === worst))
    .map((leaf) => ({
      ...leaf,
      isGuess,
      cost: isWorst ? COST.borrowed : COST.unlikely,
      caveat:
        isWorst && leaf.value < worst && !isLimit(kind)
          ? `it repeats ${cellName(leaf.figure.position)}, which is not the highest`
          : undefined,
    }));
}

interface Source {
  readonly row: Group;
  readonly term: Term;
  readonly printed: number;
}

/** The results of a kind in the tables above. A ratio may be worked out only for the rows that are carried forward. */
function sourcesAbove(ground: Ground, target: Figure, kind: Kind): Source[] {
  const printed = ground.scope.elsewhere(target, kind).flatMap((figure) => {
    const reading = figure.order < target.order ? ground.readingOf(figure) : undefined;
    if (!reading || reading === 'busy' || reading.meaning.kind !== kind) return [];
    const term = { ...leafOf(figure, reading.meaning, reading), isBorrowed: true };
    return { row: figure.group, term, printed: term.printed };
  });
  if (printed.length > 0 || kind !== 'ratio') return printed;
  return ground.found.tables
    .filter((table) => table !== target.group.table && table.area.top < target.position.row)
    .flatMap(({ groups }) => groups)
    .slice(0, MAX.rows)
    .flatMap((row) => {
      const term = row.isTotal ? undefined : ratioOf(ground, target, row);
      return term ? { row, term: { ...term, isRepeat: true }, printed: term.value } : [];
    });
}

const isTableOfResults = ({ shape, series }: Table): boolean =>
  shape !== 'labels and values' && !series.some((one) => isKind(one, ...POWERS));

/** A table of results with no powers of its own, such as one of radios that transmit together, repeats those above it. */
function summarised({ ground, target, kind }: Search, meaning: Meaning): Term[] {
  const { table, isTotal } = target.group;
  const maySummarise = SUMMARISED.includes(kind) && !isTotal && meaning.doubt <= DOUBT.likely;
  if (!maySummarise || !isTableOfResults(table)) return [];
  const sources = sourcesAbove(ground, target, kind);
  const isRepeatedBy = (figure: Figure, source: Source): boolean =>
    agrees(shownOf(figure, figure.series.meanings[0]!), source.printed);
  const others = table.series
    .filter((series) => kindOf(series) === kind)
    .flatMap(({ figures }) => figures.slice(0, MAX.compared))
    .filter((figure) => figure !== target);
  if (!others.some((figure) => sources.some((source) => isRepeatedBy(figure, source)))) return [];
  const value = toBase(target.value, meaning.unit);
  const nearest = sources
    .filter(({ row }) => !isOfOtherTechnology(target, row))
    .sort((a, b) => Math.abs(a.printed - value) - Math.abs(b.printed - value));
  return nearest.slice(0, 2).flatMap((source) => {
    const [worst] = sources
      .filter(({ row }) => areOfOneRadio(ground.found, row, source.row))
      .sort((a, b) => b.term.value - a.term.value);
    const isPassedOver =
      worst !== undefined &&
      !isLimit(kind) &&
      !isNamedIn(saidBy(target), source.row) &&
      ![target, ...others].some((figure) => isRepeatedBy(figure, worst));
    const caveat = isPassedOver ? 'it repeats a mode that is not the highest of its radio' : undefined;
    return [{ ...source.term, cost: 0, caveat }, ...(isPassedOver ? [{ ...worst.term, cost: 0 }] : [])];
  });
}

/** A row headed "Worst case" repeats the worst of each column. */
function worstAbove({ ground, target, kind }: Search, meaning: Meaning): Term[] {
  if (!KINDS[kind].isResult || !isWorstCaseRow(target.group)) return [];
  const above = target.series.figures.flatMap((figure) => {
    const reading = figure.order < target.order ? ground.readingOf(figure) : 'busy';
    return reading === 'busy' ? [] : { ...leafOf(figure, meaning, reading), isBorrowed: true };
  });
  if (above.length === 0) return [];
  // Its limit is that of whichever row is the worst.
  const same = above.find(({ value }) => isLimit(kind) && agrees(shownOf(target, meaning), value));
  return [{ ...(same ?? worstOf(above)), cost: COST.borrowed }];
}

export const repeatsOf = (search: Search, meaning: Meaning): Term[] => [
  ...(search.target.group.table.groups.length === 1 ? repeats(search) : []),
  ...summarised(search, meaning),
  ...worstAbove(search, meaning),
];
