/** Holds a reading to what its group states: every factor once, and the highest power. */
import { chainOf, isNominal } from '../../../input/header-meaning';
import {
  DOUBT,
  type Figure,
  type Group,
  isBlock,
  kindOf,
  mayBe,
  type Meaning,
} from '../../../reading/figures/figure';
import { isPower, type Kind, KINDS } from '../../../reading/figures/kinds';
import { toBase } from '../../../reading/figures/measures';
import { cellName } from '../../../sheet/address';
import { NEEDS_PROOF } from '../relations/relation';
import { type Leaf, leavesOf, lineageOf, type Term } from './term';

const COST = { leftOut: 1.2, twice: 1.4, unnamed: 1.5, lowerPower: 1.2, secondDuty: 0.2 };
/** Two powers closer than this may be one, rounded two ways. */
const SAME_POWER_DB = 0.1;

interface Factor {
  readonly kinds: readonly Kind[];
  /** The words of a power that already holds it. */
  readonly held: RegExp;
  readonly raises: (figure: Figure) => boolean;
}

const AVERAGED = /(time|frame|source)[ a-z]* av|source based|duty|\bav(g|e|erage|eraged)?\b|mean/;
const AFTER_LOSS =
  /(to|at|into) (the )?(antenna|feed|omt)|antenna (input|flange)|\bp ant|\bnet\b|effective gain|(incl\w*|after|less|with|minus) (the )?(cable|line|loss)|delivered/;
const COUNTED = /total|combined|\bsum\b|composite|mimo/;
const TITLED_TOTALS = /totals? (on|of|over|for) all/i;
const never = (): boolean => false;

const FACTORS: readonly Factor[] = [
  { kinds: ['tolerance'], held: /tune|toleran|incl|\bmax/, raises: ({ value }) => value > 0 },
  { kinds: ['arrayGain'], held: /directional|total|beam/, raises: ({ value }) => value > 0 },
  { kinds: ['chains'], held: COUNTED, raises: ({ value }) => value > 1 },
  {
    kinds: ['radios', 'correction'],
    held: COUNTED,
    raises: ({ value, series }) => value > Number(kindOf(series) === 'radios'),
  },
  { kinds: ['loss'], held: AFTER_LOSS, raises: never },
  { kinds: ['duty', 'dutyLevel'], held: AVERAGED, raises: never },
  { kinds: ['cap'], held: /cap/, raises: never },
  { kinds: ['reflection'], held: /reflect/, raises: ({ value }) => value > 1 },
];

const FACTOR_KINDS = new Set(FACTORS.flatMap(({ kinds }) => kinds));

export const isFactor = (kind: Kind | undefined): boolean => FACTOR_KINDS.has(kind!);

const holds = ({ held, kinds }: Factor, { figure: { series, tolerance } }: Pick<Leaf, 'figure'>): boolean =>
  kinds[0] === 'tolerance'
    ? tolerance !== undefined || (held.test(series.name) && !isNominal(series))
    : held.test(series.name);

/** Whether it adds to a power, and none of these says that it already holds it. */
export function mayBeOwed(stated: Figure, powers: readonly Figure[]): boolean {
  const kind = kindOf(stated.series);
  const factor = FACTORS.find(({ kinds }) => kind && kind !== 'reflection' && kinds.includes(kind));
  return factor !== undefined && factor.raises(stated) && !powers.some((figure) => holds(factor, { figure }));
}

const ownFigures = (group: Group): Figure[] =>
  group.carried.length === 0
    ? group.figures
    : [...group.figures, ...group.carried.filter(({ isMerged }) => isMerged).map(({ figure }) => figure)];

/** A result owes every factor of its group. A power on the way owes those that stand before it, or that it names. */
function owes(target: Figure, kind: Kind, factor: Factor, stated: Figure, isRestated: boolean): boolean {
  if (factor.kinds[0] === 'reflection')
    return /^(density|field|ratio|safeDistance|margin|marginFactor|verdict)$/.test(kind);
  if (!isPower(kind)) return true;
  const { name } = target.series;
  if (holds(factor, { figure: target })) return true;
  const isExcused =
    factor.kinds[0] === 'duty'
      ? /peak|burst/.test(name)
      : /\bper\b|single|each/.test(name) && factor.held === COUNTED;
  return !isRestated && stated.order < target.order && !isExcused;
}

/** A higher power of the same kind that stands before the figure, and that the reading passes over. */
function higherPower(
  target: Figure,
  group: Group,
  leaf: Leaf,
  lineage: readonly Leaf[],
  kind: Kind,
): Figure | undefined {
  const used = leaf.figure;
  // The SAR formulas take the conducted power, so a lower EIRP will not do.
  const rivals: readonly Kind[] =
    kind === 'exclusion' || kind === 'sar' ? [leaf.meaning.kind, 'power'] : [leaf.meaning.kind];
  const higher = ownFigures(group).find((other) => {
    const [meaning] = other.series.meanings;
    if (
      other === used ||
      !meaning ||
      meaning.doubt > DOUBT.likely ||
      !rivals.includes(meaning.kind) ||
      other.order > target.order ||
      other.form === 'operand'
    )
      return false;
    const { name } = other.series;
    const isRival = isBlock(group)
      ? /tune|toleran/.test(name) || meaning.kind !== leaf.meaning.kind
      : !chainOf(other.series) && !/peak|burst|pep/.test(name);
    return (
      isRival &&
      toBase(other.value, meaning.unit) > Math.max(leaf.value, leaf.printed) + SAME_POWER_DB &&
      !lineage.some(({ figure }) => figure === other && meaning.kind === leaf.meaning.kind)
    );
  });
  return higher && !AVERAGED.test(used.series.name) && !AFTER_LOSS.test(used.series.name)
    ? higher
    : undefined;
}

/** The term with the cost of what it leaves out or counts twice, and a caveat where that lowers exposure. */
export function appraised(term: Term, target: Figure, group: Group, { kind }: Pick<Meaning, 'kind'>): Term {
  const lineage = lineageOf(term);
  const powers = lineage.filter(({ meaning }) => isPower(meaning.kind));
  if (powers.length === 0) return term;
  const own = ownFigures(group);
  const leaves = leavesOf(term);
  const isLastPower = (): boolean =>
    !own.some(
      (other) =>
        other.order > target.order &&
        isPower(kindOf(other.series) ?? 'verdict') &&
        other.series.meanings[0]?.kind !== 'power' &&
        other.series.name !== target.series.name,
    );
  const answers = KINDS[kind].isResult === true || !isPower(kind) || (kind !== 'power' && isLastPower());
  const isRestated =
    kind === 'power' || (isPower(kind) && !leaves.some(({ meaning }) => meaning.kind === 'gain'));
  let { cost, caveat, isGuess } = term;

  const hasFactors =
    own.some(({ series }) => isFactor(kindOf(series))) ||
    leaves.some(({ meaning }) => isFactor(meaning.kind));
  for (const factor of hasFactors ? FACTORS : []) {
    const isOf = ({ meaning }: Leaf): boolean => factor.kinds.includes(meaning.kind);
    const stated = own.find(({ series }) => factor.kinds.some((one) => kindOf(series) === one));
    const used = leaves.filter(isOf);
    if (!stated && used.length === 0) continue;
    const isInStep = lineage.some(
      (leaf) =>
        isOf(leaf) &&
        !used.includes(leaf) &&
        !used.some(({ step }) => step && lineageOf(step).includes(leaf)),
    );
    const isHeld =
      isInStep ||
      (factor.held === COUNTED && TITLED_TOTALS.test(group.table.title ?? '')) ||
      lineage.some(
        (leaf) =>
          (isPower(leaf.meaning.kind) ||
            (leaf.meaning.kind === 'gain' && /loss|arrayGain/.test(factor.kinds[0]!))) &&
          holds(factor, leaf),
      );
    const [first] = used;
    const isDoubled = used.length > 1 && used.some(({ meaning }) => meaning.kind !== 'duty');
    const isSecondDuty =
      first?.meaning.kind === 'duty' &&
      lineage.filter(isOf).length > 1 &&
      new Set(lineage.filter(isOf).map(({ figure }) => figure)).size === lineage.filter(isOf).length &&
      lineage.filter(isOf).every(({ step }) => !step);
    if (isSecondDuty) cost += COST.secondDuty;
    else if (first && (isHeld || isDoubled)) {
      cost += isInStep || isDoubled ? NEEDS_PROOF : COST.twice;
      if (isInStep && !factor.raises(first.figure))
        caveat ??= `it counts ${cellName(first.figure.position)} twice`;
    } else if (first && !owes(target, kind, factor, first.figure, isRestated)) {
      const isOnTheWay =
        first.figure.order < target.order &&
        first.figure.order > powers[0]!.figure.order &&
        !/measured/.test(target.series.name);
      cost += COST.unnamed;
      isGuess ||= isRestated && !isOnTheWay;
    } else if (!first && stated && !isHeld && owes(target, kind, factor, stated, isRestated)) {
      cost += COST.leftOut;
      if (answers && factor.raises(stated))
        caveat ??= `it leaves out the ${KINDS[kindOf(stated.series)!].name.toLowerCase()} in ${cellName(stated.position)}`;
    }
  }

  for (const leaf of answers ? leaves.filter(({ meaning }) => isPower(meaning.kind)) : []) {
    const higher = higherPower(target, group, leaf, lineage, kind);
    const gain =
      leaf.meaning.kind !== 'power' &&
      kindOf(leaf.figure.series) === 'power' &&
      !leaf.step &&
      own.find(({ series }) => mayBe(series, 'gain'));
    if (higher) cost += COST.lowerPower;
    if (higher)
      caveat ??= `it takes the power in ${cellName(leaf.figure.position)}, though ${cellName(higher.position)} is higher`;
    if (gain) caveat ??= `it leaves out the gain in ${cellName(gain.position)}`;
  }
  return cost === term.cost && caveat === term.caveat ? term : { ...term, cost, caveat, isGuess };
}
