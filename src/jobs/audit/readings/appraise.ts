/** Holds a reading to what its group states: every factor once, and the highest power and gain. */
import { chainOf } from '../../../input/header-meaning';
import { isPower, type Kind, KINDS } from '../../../input/vocabulary/kinds';
import { DOUBT, type Meaning } from '../../../input/vocabulary/meanings';
import { toBase } from '../../../input/vocabulary/measures';
import { type Figure, type Group, isBlock, isKind, kindOf, mayBe } from '../../../reading/figures/figure';
import { cellName } from '../../../sheet/address';
import { meaningOf } from '../figures';
import { COST } from '../weights';
import { AFTER_LOSS, AVERAGED, type Factor, FACTORS, holds, isFactor, owes } from './factors';
import { isPowerLeaf, type Leaf, leavesOf, lineageOf, type Term } from './term';

/** Two powers closer than this may be one, rounded two ways. */
const SAME_POWER_DB = 0.1;
/** A numeric gain may have only two digits. */
const SAME_GAIN_DB = 0.25;

const DERIVED_GAIN = /directional|total|combined|effective|\bnet\b|loss/;
const TITLED_TOTALS = /totals? (on|of|over|for) all/i;

/** A blank need not mean the figure above it, but a merged cell does. */
const certainFigures = (group: Group): Figure[] =>
  group.carried.length === 0
    ? group.figures
    : [...group.figures, ...group.carried.filter(({ isMerged }) => isMerged).map(({ figure }) => figure)];

/** A reading, and the figure that it is of. */
interface Case {
  readonly target: Figure;
  readonly group: Group;
  readonly kind: Kind;
  /** The figures that are certainly the group's. */
  readonly own: readonly Figure[];
  readonly leaves: readonly Leaf[];
  readonly lineage: readonly Leaf[];
  /** The first power in its lineage. */
  readonly power: Leaf;
  /** The figure stands for the exposure, and is no step on the way to it. */
  readonly answers: boolean;
}

/** Whether another figure of the group is a power that the reading could have taken in place of `used`. */
function isRivalPower(other: Figure, meaning: Meaning, used: Leaf, { target, group, kind }: Case): boolean {
  const isSameKind = meaning.kind === used.meaning.kind;
  // The SAR formulas take the conducted power, so a lower EIRP will not do.
  const isConductedForSar = meaning.kind === 'power' && (kind === 'exclusion' || kind === 'sar');
  if (meaning.doubt > DOUBT.likely || !(isSameKind || isConductedForSar)) return false;
  if (other === used.figure || other.order > target.order || other.form === 'operand') return false;
  const { name } = other.series;
  return isBlock(group)
    ? /tune|toleran/.test(name) || !isSameKind
    : !chainOf(other.series) && !/peak|burst|pep/.test(name);
}

/** A higher power of the same kind that stands before the figure, and that the reading passes over. */
function higherPower(leaf: Leaf, its: Case): Figure | undefined {
  const usedDbm = Math.max(leaf.value, leaf.printed);
  const higher = its.own.find((other) => {
    const meaning = other.series.meanings[0];
    if (!meaning || !isRivalPower(other, meaning, leaf, its)) return false;
    const isUsed = meaning.kind === leaf.meaning.kind && its.lineage.some(({ figure }) => figure === other);
    return !isUsed && toBase(other.value, meaning.unit) > usedDbm + SAME_POWER_DB;
  });
  const { name } = leaf.figure.series;
  return higher && !AVERAGED.test(name) && !AFTER_LOSS.test(name) ? higher : undefined;
}

/** A higher gain in its row that the reading passes over, though the row has no second result to take it. */
function higherGain(leaf: Leaf, { target, group, kind }: Case): Figure | undefined {
  if (isBlock(group) || leaf.isBorrowed) return undefined;
  const usedDbi = Math.max(leaf.value, leaf.printed);
  const higher = group.figures.find(({ series, value, order, form }) => {
    const meaning = meaningOf(series);
    const isOtherGain = meaning?.kind === 'gain' && series.isNamed && series.name !== leaf.figure.series.name;
    return (
      isOtherGain &&
      order < target.order &&
      form !== 'operand' &&
      toBase(value, meaning.unit) > usedDbi + SAME_GAIN_DB
    );
  });
  if (!higher || DERIVED_GAIN.test(leaf.figure.series.name)) return undefined;
  const isOneOfSeveral =
    lineageOf(leaf).some(({ figure }) => figure === higher) ||
    group.figures.some(({ series }) => kindOf(series) === kind && series.name !== target.series.name);
  return isOneOfSeveral ? undefined : higher;
}

/** What counts against a reading. */
type Objection = Partial<Pick<Term, 'cost' | 'caveat' | 'isGuess'>>;

const mayHold = ({ meaning: { kind } }: Leaf, { kinds }: Factor): boolean =>
  isPower(kind) || (kind === 'gain' && (kinds[0] === 'loss' || kinds[0] === 'arrayGain'));

/** Whether a power, a gain or a title says that the factor is already in the reading's inputs. */
const isHeldBy = (factor: Factor, { group, lineage }: Case): boolean =>
  (factor.isCount === true && TITLED_TOTALS.test(group.table.title ?? '')) ||
  lineage.some((leaf) => mayHold(leaf, factor) && holds(factor, leaf));

/** For a factor that the reading counts twice, counts unasked, or leaves out. */
function objectionOver(factor: Factor, its: Case): Objection | undefined {
  const { target, kind, leaves, lineage } = its;
  const isOf = ({ meaning }: Leaf): boolean => factor.kinds.includes(meaning.kind);
  const stated = its.own.find(({ series }) => isKind(series, ...factor.kinds));
  const used = leaves.filter(isOf);
  const [first] = used;
  if (!stated && !first) return undefined;
  const all = lineage.filter(isOf);
  const isInStep = all.some(
    (leaf) => !used.includes(leaf) && !used.some(({ step }) => step && lineageOf(step).includes(leaf)),
  );
  const isHeld = isInStep || isHeldBy(factor, its);
  const isRestated =
    kind === 'power' || (isPower(kind) && !leaves.some(({ meaning }) => meaning.kind === 'gain'));

  if (!first) {
    if (!stated || isHeld || !owes(target, kind, factor, stated, isRestated)) return undefined;
    const what = `the ${KINDS[kindOf(stated.series)!].name.toLowerCase()} in ${cellName(stated.position)}`;
    return its.answers && factor.raises(stated) ? { caveat: `it leaves out ${what}` } : undefined;
  }
  const isSecondDuty =
    first.meaning.kind === 'duty' &&
    all.length > 1 &&
    new Set(all.map(({ figure }) => figure)).size === all.length &&
    all.every(({ step }) => !step);
  if (isSecondDuty) return undefined;
  const isDoubled = used.length > 1 && used.some(({ meaning }) => meaning.kind !== 'duty');
  if (isHeld || isDoubled)
    return {
      cost: isInStep || isDoubled ? COST.needsProof : COST.unlikely,
      caveat:
        isInStep && !factor.raises(first.figure)
          ? `it counts ${cellName(first.figure.position)} twice`
          : undefined,
    };
  if (owes(target, kind, factor, first.figure, isRestated)) return undefined;
  const isOnTheWay =
    first.figure.order < target.order &&
    first.figure.order > its.power.figure.order &&
    !target.series.name.includes('measured');
  const isTooEarly = first.figure.order > target.order && isBlock(its.group) && !factor.raises(first.figure);
  return {
    cost: COST.unlikely,
    isGuess: isRestated && !isOnTheWay,
    caveat: isTooEarly ? `it takes off ${cellName(first.figure.position)}, which comes after it` : undefined,
  };
}

/** For a power or a gain that is not the highest, and a conducted power that is taken as radiated. */
function objectionTo(leaf: Leaf, its: Case): Objection | undefined {
  const { figure, meaning, step } = leaf;
  if (meaning.kind !== 'gain' && !isPower(meaning.kind)) return undefined;
  const what = meaning.kind === 'gain' ? 'gain' : 'power';
  const higher = what === 'gain' ? higherGain(leaf, its) : higherPower(leaf, its);
  if (higher)
    return {
      caveat: `it takes the ${what} in ${cellName(figure.position)}, though ${cellName(higher.position)} is higher`,
    };
  const isTakenAsRadiated = what === 'power' && meaning.kind !== 'power' && kindOf(figure.series) === 'power';
  const gain = isTakenAsRadiated && !step && its.own.find(({ series }) => mayBe(series, 'gain'));
  return gain ? { caveat: `it leaves out the gain in ${cellName(gain.position)}` } : undefined;
}

function isRadiated({ series }: Figure): boolean {
  const kind = kindOf(series);
  return kind === 'eirp' || kind === 'erp';
}

const isLastPower = ({ order, series: { name } }: Figure, own: readonly Figure[]): boolean =>
  !own.some((other) => other.order > order && isRadiated(other) && other.series.name !== name);

const withObjection = (term: Term, objection: Objection | undefined): Term =>
  objection
    ? {
        ...term,
        cost: term.cost + (objection.cost ?? 0),
        caveat: term.caveat ?? objection.caveat,
        isGuess: term.isGuess === true || objection.isGuess,
      }
    : term;

/** The term with the cost of what it leaves out or counts twice, and a caveat where that lowers exposure. */
export function appraised(term: Term, target: Figure, group: Group, { kind }: Pick<Meaning, 'kind'>): Term {
  const lineage = lineageOf(term);
  const power = lineage.find(isPowerLeaf);
  if (!power) return term;
  const own = certainFigures(group);
  const leaves = leavesOf(term);
  const answers = !isPower(kind) || (kind !== 'power' && isLastPower(target, own));
  const its = { target, group, kind, own, leaves, lineage, power, answers };
  const hasFactors =
    own.some(({ series }) => isFactor(kindOf(series))) ||
    leaves.some(({ meaning }) => isFactor(meaning.kind));
  let result = term;
  if (hasFactors) for (const factor of FACTORS) result = withObjection(result, objectionOver(factor, its));
  if (answers) for (const leaf of leaves) result = withObjection(result, objectionTo(leaf, its));
  return result;
}
