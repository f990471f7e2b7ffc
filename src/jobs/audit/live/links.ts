/** Figures that were copied by hand from a result elsewhere on the sheet, where a change would stop short of the conclusion. */
import { isLimit, isPower, KINDS } from '../../../input/vocabulary/kinds';
import type { Meaning } from '../../../input/vocabulary/meanings';
import { toBase } from '../../../input/vocabulary/measures';
import { type Figure, type Group, kindOf } from '../../../reading/figures/figure';
import { cellName } from '../../../sheet/address';
import type { Check } from '../check';
import { agrees, bitsOf, shownOf } from '../readings/fit';
import type { Prover } from '../readings/prover';
import { isLeaf } from '../readings/term';
import { inUnit, operand } from '../relations/operand';

/** Either the formula that links a copy to its source, or why it is still typed. */
export interface Link {
  readonly figure: Figure;
  readonly formula?: string;
  readonly source?: Check;
  readonly reason?: string;
}

const MOST = { rows: 200, sources: 5000 };
/** A source is certain if chance would not give such a match this often. */
const MOST_CHANCE = { ofTheWorst: 0.15, ofAny: 0.02 };
/** Frequencies within this factor are of one band. */
const SAME_BAND = 1.06;

function bandOf({ scope }: Prover, figure: Figure, group: Group): readonly [number, number] | undefined {
  const [nearest] = scope.candidates(figure, group, 'frequency', 'limit', false);
  const unit = nearest?.figure.series.meanings[0]?.unit;
  if (!nearest || !unit || (nearest.isBorrowed && group === figure.group && group.isTotal)) return undefined;
  return [toBase(nearest.figure.value, unit), toBase(nearest.figure.high ?? nearest.figure.value, unit)];
}

function linkOf(
  prover: Prover,
  figure: Figure,
  meaning: Meaning,
  results: readonly Check[],
): Link | undefined {
  const shown = shownOf(figure, meaning);
  const sources = results.filter(
    (source) =>
      source.figure.group.table !== figure.group.table &&
      source.figure.series !== figure.series &&
      source.figure.series.isNamed &&
      kindOf(source.figure.series) === meaning.kind,
  );
  const matching = sources.filter(({ terms }) => agrees(shown, terms[0]!.value));
  const faulty = sources.find(
    ({ status, printed, unit }) => status !== 'right' && printed === figure.value && unit === shown.unit,
  );
  if (faulty && !matching.includes(faulty))
    return {
      figure,
      reason: `it repeats ${cellName(faulty.position)}, which does not follow from its inputs.`,
    };
  const inItsUnit = matching.filter(({ unit }) => unit === shown.unit);
  const [source, rival] = inItsUnit.length > 0 ? inItsUnit : matching;
  if (!source) return undefined;

  // What is carried forward is a total or the worst of a column, and of the right band, far more often than any other row.
  const own = bandOf(prover, figure, figure.group);
  const isOfItsBand = ({ figure: other }: Check): boolean => {
    const its = other.group.isTotal ? undefined : bandOf(prover, other, other.group);
    return !own || !its || (its[0] <= own[1] * SAME_BAND && own[0] <= its[1] * SAME_BAND);
  };
  const worst = new Map<Figure['series'], Check>();
  for (const one of sources)
    if (one.terms[0]!.value > (worst.get(one.figure.series)?.terms[0]!.value ?? -Infinity))
      worst.set(one.figure.series, one);
  const likely = [...worst.values()].filter(
    (one) => one.unit === source.unit && isOfItsBand(one) && one.figure.order < figure.order,
  );
  const chance = (likely.includes(source) ? likely : sources).length * 2 ** -bitsOf(figure, meaning);
  if (
    !rival &&
    chance <= (likely.includes(source) ? MOST_CHANCE.ofTheWorst : MOST_CHANCE.ofAny) &&
    source.status !== 'query' &&
    source.figure.form === 'number'
  )
    return { figure, source, formula: inUnit(operand(source.unit!, cellName(source.position)), shown.unit) };
  const places = [source, rival].flatMap((one) => (one ? cellName(one.position) : [])).join(' or ');
  return chance <= 1 ? { figure, reason: `it may repeat ${places}, but that is not certain.` } : undefined;
}

/** `cells` are the sheet's results. */
export function linksOn(prover: Prover, cells: readonly Check[]): Link[] {
  if (prover.found.tables.length < 2) return [];
  const results = cells
    .filter(({ terms, expected }) => terms.length === 1 && typeof expected === 'number')
    .slice(0, MOST.sources);
  const links = prover.found.tables
    .flatMap(({ groups }) => (groups.length > MOST.rows ? [] : groups.flatMap(({ figures }) => figures)))
    .flatMap((figure) => {
      const [meaning] = figure.series.meanings;
      const kind = kindOf(figure.series);
      const settled = prover.settled.get(figure);
      // The later of a pair may be the original, with more digits than the earlier.
      const isInput = !settled || settled.isWeak || (settled.fit === 'loose' && isLeaf(settled.term));
      const isCarried = kind && (isPower(kind) || (KINDS[kind].isResult === true && !isLimit(kind)));
      return (
        (meaning &&
          isCarried &&
          isInput &&
          figure.form === 'number' &&
          linkOf(prover, figure, meaning, results)) ||
        []
      );
    });
  // In a column of inputs, one that matches a result does so by chance.
  const isOfCopies = ({ figures }: Figure['series']): boolean =>
    2 * links.filter(({ figure }) => figure.series === figures[0]!.series).length > figures.length;
  return links.filter(({ figure }) => isOfCopies(figure.series));
}
