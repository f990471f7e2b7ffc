/** A figure as an earlier one in another unit, or as the top of its tolerance. */
import { isPower } from '../../../input/vocabulary/kinds';
import { DOUBT, type Meaning } from '../../../input/vocabulary/meanings';
import { MEASURES } from '../../../input/vocabulary/measures';
import { type Figure, isBlock, kindOf, type Series } from '../../../reading/figures/figure';
import { sameCell } from '../../../sheet/address';
import { COST } from '../weights';
import { shownOf } from './fit';
import type { Search } from './search';
import { isLeaf, type Leaf, type Term } from './term';

/** Words that tell two powers of one row apart. */
const QUALIFIER = /tune|target|peak|\bav|mean|measured|\bmin|(ant|chain|tx) ?\d/;

const qualifierOf = ({ name }: Series): string | undefined => QUALIFIER.exec(name)?.[0];

/** Such as a tune-up power and a measured one. */
export function areOtherQuantities(a: Series, b: Series): boolean {
  const [one, other] = [qualifierOf(a), qualifierOf(b)];
  return one !== undefined && other !== undefined && one !== other;
}

function isOtherForm(target: Figure, meaning: Meaning, leaf: Leaf): boolean {
  const { unit } = shownOf(target, meaning);
  return leaf.meaning.unit !== unit && shownOf(leaf.figure, leaf.meaning).unit !== unit;
}

function mayRestate({ target, kind }: Search, meaning: Meaning, leaf: Leaf): boolean {
  const { figure } = leaf;
  if (leaf.isBorrowed || leaf.meaning.doubt > DOUBT.likely || figure.form === 'name') return false;
  if (
    target.form === 'prose' &&
    !isPower(kind) &&
    kind !== 'gain' &&
    !sameCell(figure.position, target.position)
  )
    return false;
  if (kind === 'frequency' && (figure.position.row !== target.position.row || figure.isNominal)) return false;
  if (figure.high && kind !== 'power') return false;
  return figure.tolerance !== undefined || isOtherForm(target, meaning, leaf);
}

/** Nothing for a pair that stands together or shares its label; more as the two look like different quantities. */
function costOfPair({ target, kind, group }: Search, meaning: Meaning, leaf: Leaf): number {
  const { figure, step } = leaf;
  const { name } = target.series;
  const between = group.figures.filter(
    ({ order, form }) => order > figure.order && order < target.order && form !== 'operand',
  );
  const others = between.filter(({ series }) => kindOf(series) === kind && series.name !== name);
  const isTwin = figure.series.name === name && others.length === 0;

  // A figure that is already one of a pair has no second partner in the same unit.
  const restatesSameUnit = step !== undefined && isLeaf(step) && step.meaning.unit === meaning.unit;
  const isTaken =
    restatesSameUnit ||
    (isOtherForm(target, meaning, leaf) &&
      others.some(({ series }) => series.meanings[0]?.unit === meaning.unit));
  const isOtherQuantity = figure.tolerance
    ? name.includes('measured')
    : areOtherQuantities(target.series, figure.series);
  const mayStandApart = isPower(kind) || kind === 'gain' || kind === 'field' || isTwin;
  if (isTaken || isOtherQuantity || (between.length > 0 && !mayStandApart)) return COST.needsProof;
  const isQualified = qualifierOf(target.series) && !qualifierOf(figure.series) && !figure.tolerance;
  const isBeside = between.length === 0 && (sameCell(figure.position, target.position) || !isQualified);
  return isTwin || isBeside ? 0 : COST.unlikely;
}

/** A table of numeric gains may have the gain in dBi in a remark. */
function gainsInRemarks(search: Search, { unit }: Meaning): Term[] {
  if (unit !== MEASURES.numeric || search.printed('gain').length > 0) return [];
  return search
    .widened()
    .printed('gain')
    .filter(({ figure, meaning }) => isBlock(figure.group) && meaning.unit !== unit);
}

export function restatements(search: Search, meaning: Meaning): Term[] {
  const remarks = gainsInRemarks(search, meaning);
  if (remarks.length > 0) return remarks;
  return search
    .printed(search.kind)
    .filter((leaf) => mayRestate(search, meaning, leaf))
    .map((leaf) => ({ ...leaf, cost: leaf.cost + costOfPair(search, meaning, leaf) }));
}
