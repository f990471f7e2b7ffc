/** Narrows what a label proposes by what stands beside it: "Limit" is the limit on its neighbour. */
import type { NonEmpty } from '../../engine';
import { isLimit, type Kind, LIMIT_OF, POWERS } from '../../input/vocabulary/kinds';
import { DOUBT, type Meaning, meaningsFor } from '../../input/vocabulary/meanings';
import { MEASURES, toBase } from '../../input/vocabulary/measures';
import { type Figure, isBlock, isKind, kindOf, mayBe, type Series } from './figure';

const { named, likely, unlikely, possible } = DOUBT;

/** So many figures of a series show what its sizes are. */
const SAMPLE = 20;

const EXEMPTION_WORDS = /\bsar\b|exempt|exclu|thresh|\bp ?th\b|447498|62479|50663|1\.1307|2\.1093|rss.?102/i;
const LOW_POWER_WORDS = /62479|50663|low.power|\ben ?\d|\bce\b|\bred\b/i;
const EXCLUSION_WORDS = /\bsar\b|exclusion|\b(1|10)[- ]?g\b|√ ?\(?f|2\.1093/i;

/** A series whose label points to a kind, which is that of its first meaning. */
interface OfKind extends Series {
  meanings: NonEmpty<Meaning>;
}

const hasKind = (series: Series): series is OfKind => kindOf(series) !== undefined;

type Narrow<S = Series> = (series: S, neighbours: readonly Series[], sheetText: string) => readonly Meaning[];

/** The other series of its first figure's group: those before it, nearest first, then those after. */
function neighboursOf({ group, order, series }: Figure): Series[] {
  const others = group.figures.filter((other) => other.series !== series && other.form !== 'operand');
  const own = [
    ...others.filter((other) => other.order < order).reverse(),
    ...others.filter((other) => other.order > order),
  ];
  return [
    ...new Set([
      ...own.map((other) => other.series),
      ...group.table.series.filter((other) => other !== series),
    ]),
  ];
}

const anyIs = (all: readonly Series[], ...kinds: Kind[]): boolean => all.some((one) => isKind(one, ...kinds));
const sorted = (meanings: readonly Meaning[]): Meaning[] => [...meanings].sort((a, b) => a.doubt - b.doubt);

function resultMeanings(series: Series, neighbours: readonly Series[], sheetText: string): Meaning[] {
  const isInMm = neighbours.some(
    (other) => kindOf(other) === 'distance' && other.meanings[0]?.unit === MEASURES.mm,
  );
  const has = (kind: Kind): boolean => anyIs(neighbours, kind);
  const isSum =
    /total|sum|σ|simultan/.test(series.name) || series.figures[0].worked?.arithmetic.isSimple === true;
  const textSaysExclusion = (): boolean =>
    EXCLUSION_WORDS.test(sheetText) && !has('limit') && !has('density');
  const isExclusion = !isSum && (isInMm || has('rootFrequency') || textSaysExclusion());
  const isRatio = isSum || has('density') || (has('threshold') && !isExclusion);
  return sorted([
    ...meaningsFor('exclusion', undefined, isExclusion ? likely : possible),
    ...meaningsFor('ratio', undefined, isRatio && !isExclusion ? likely : unlikely),
    ...meaningsFor('density', undefined, isExclusion || isRatio ? possible : likely),
    ...(isSum ? meaningsFor('sar', undefined, unlikely) : []),
  ]);
}

function limitMeanings(series: Series, neighbours: readonly Series[], sheetText: string): Meaning[] {
  const partner = neighbours.find((other) => other.vague !== 'limit' && LIMIT_OF[kindOf(other) ?? 'verdict']);
  const [held] = partner?.meanings ?? [];
  const isExclusion = EXCLUSION_WORDS.test(series.label) || (!held && EXCLUSION_WORDS.test(sheetText));
  const kind =
    isExclusion && held?.kind !== 'sar' ? 'exclusionLimit' : (LIMIT_OF[held?.kind ?? 'density'] ?? 'limit');
  const unit = held && LIMIT_OF[held.kind] === kind ? held.unit : undefined;
  const others = neighbours.flatMap(({ meanings }) =>
    meanings.flatMap((meaning) => (meaning.doubt <= likely && LIMIT_OF[meaning.kind]) || []),
  );
  return sorted([
    ...meaningsFor(kind, unit, held && held.doubt > named ? likely : isExclusion && !held ? likely : named),
    ...[...new Set([...others, 'limit' as const])].flatMap((other) =>
      meaningsFor(other, undefined, unlikely),
    ),
    ...(EXEMPTION_WORDS.test(sheetText) ? meaningsFor('threshold', undefined, unlikely) : []),
    // "Threshold" also heads the figure that is worked out to compare with it.
    ...(/thresh/.test(series.name) && kind === 'exclusionLimit' && !held
      ? meaningsFor('exclusion', undefined, likely)
      : []),
  ]);
}

/** Changes the doubt of a kind in its usual unit. */
function withDoubt({ meanings }: Series, kind: Kind, doubt: number): Meaning[] {
  const usual = meanings.find((meaning) => meaning.kind === kind);
  return sorted(meanings.map((meaning) => (meaning === usual ? { ...meaning, doubt } : meaning)));
}

const asLimit = (series: Series): Meaning[] =>
  sorted([
    ...withDoubt(series, 'limit', likely).filter((meaning) => meaning.kind === 'limit'),
    ...withDoubt(series, 'density', unlikely).filter((meaning) => meaning.kind === 'density'),
  ]);

/** For a power density, or the limit on one. */
function densityMeanings(series: OfKind, neighbours: readonly Series[]): readonly Meaning[] {
  const { kind, doubt } = series.meanings[0];
  const lender = neighbours.find(
    ({ hasUnit, meanings }) => hasUnit && meanings[0]?.unit.dimension === 'density',
  );
  if (!series.hasUnit && lender)
    return [
      ...meaningsFor(kind, lender.meanings[0]?.unit, doubt),
      ...series.meanings.map((meaning) => ({ ...meaning, doubt: unlikely })),
    ];
  if (kind === 'limit' || series.given.length > 0 || anyIs(neighbours, 'limit')) return series.meanings;
  // Beside a power density, a bare "MPE" is its limit.
  const other = neighbours.find((one) => isKind(one, 'density') && one.name !== series.name);
  if (other && /^(\w+ )?mpe$/.test(series.name)) return asLimit(series);
  if (other && /^(\w+ )?mpe$/.test(other.name)) return series.meanings;
  // A bare "S" with no distance to be taken at is the limit that a distance was worked out from.
  const distances = neighbours.filter(
    (other) => mayBe(other, 'distance', unlikely) && !isKind(other, 'statedDistance'),
  );
  const mayFollow = (other: Series): boolean =>
    mayBe(other, 'safeDistance') && other.figures[0].order > series.figures[0].order;
  return distances.length > 0 && distances.every(mayFollow) ? asLimit(series) : series.meanings;
}

/** The only result beside a limit is not one more limit, however well it fits: the two may have changed places. */
function withoutLimit(series: OfKind, neighbours: readonly Series[]): readonly Meaning[] {
  const { kind } = series.meanings[0];
  const limit = LIMIT_OF[kind];
  const hasLimit = limit && neighbours.some((other) => other.isNamed && isKind(other, limit));
  const isOnly = neighbours.every((other) => !isKind(other, kind) || other.name === series.name);
  return hasLimit && isOnly ? series.meanings.filter((one) => !isLimit(one.kind)) : series.meanings;
}

const needsDistance = (series: Series): boolean =>
  isKind(series, 'threshold') ||
  (isKind(series, 'density', 'field', 'exclusion', 'ratio', 'maxGain', 'margin', 'sar') &&
    !series.given.some((figure) => isKind(figure.series, 'distance')));

const isRound = ({ figures, meanings }: OfKind): boolean =>
  figures.slice(0, SAMPLE).every(({ value }) => /[05]\.0+$/.test(toBase(value, meanings[0].unit).toFixed(6)));

/** A round "MPE distance" that stands before the power is the one that the results are worked out at. */
function safeDistanceMeanings(series: OfKind, neighbours: readonly Series[]): readonly Meaning[] {
  const { group, order } = series.figures[0];
  const power = group.figures.find((figure) => isKind(figure.series, ...POWERS));
  const isBeforePower = power !== undefined && power.order > order;
  const isInput =
    isBeforePower && isRound(series) && neighbours.some(needsDistance) && !anyIs(neighbours, 'distance');
  return isInput ? meaningsFor('distance', series.meanings[0].unit) : series.meanings;
}

/** A distance that nothing is worked out at is itself a result. */
function distanceMeanings(series: OfKind, neighbours: readonly Series[]): readonly Meaning[] {
  const { figures, meanings } = series;
  if (!mayBe(series, 'safeDistance', unlikely)) return meanings;
  const asResult = (doubt: number): Meaning[] => withDoubt(series, 'safeDistance', doubt);
  if (/\bcalculated\b/.test(series.name) && !isRound(series)) return asResult(named);
  const canBeWorkedOut =
    anyIs(neighbours, ...POWERS) && anyIs(neighbours, 'limit', 'fieldLimit', 'frequency');
  if (isRound(series) || !canBeWorkedOut || anyIs(neighbours, 'safeDistance')) return asResult(possible);
  if (!figures[0].worked && neighbours.some(needsDistance))
    return asResult(figures.length > 2 ? unlikely : possible);
  return asResult(mayBe(series, 'safeDistance') ? named : likely);
}

/** A later step with no unit of its own is likeliest in that of the power before it. */
function powerMeanings(series: OfKind, neighbours: readonly Series[]): readonly Meaning[] {
  const { kind, doubt } = series.meanings[0];
  const lender = neighbours.find(
    (other) => other.hasUnit && isKind(other, ...POWERS) && other.figures[0].order < series.figures[0].order,
  );
  const lent = series.meanings.find((one) => one.kind === kind && one.unit === lender?.meanings[0]?.unit);
  if (!lent || doubt > likely) return series.meanings;
  return [{ ...lent, doubt: named }, ...series.meanings.filter((one) => one !== lent)];
}

/** In "Gain | 4.5 dBi | 2.818" the bare number is the same figure in another unit. */
function twinMeanings(
  { figures: [figure], name, meanings }: Series,
  [before]: readonly Series[],
): readonly Meaning[] {
  const isTwin =
    before?.hasUnit &&
    before.name === name &&
    isBlock(figure.group) &&
    before.figures[0].position.row === figure.position.row;
  if (!isTwin || !hasKind(before)) return meanings;
  const [twin] = before.meanings;
  const other = meanings.find(({ kind, unit }) => kind === twin.kind && unit !== twin.unit);
  return other ? [{ ...other, doubt: likely }] : meanings;
}

/** Beside "Power per port", "Ports" is a count of them. */
function countMeanings(series: Series, neighbours: readonly Series[]): readonly Meaning[] {
  const [, thing] = /([a-z]{2,}?)e?s$/.exec(series.name) ?? [];
  const each = new RegExp(`\\b(per|each) (\\w+ )?${thing}`);
  const isCount = thing && neighbours.some((other) => isKind(other, ...POWERS) && each.test(other.name));
  return isCount ? meaningsFor('chains', undefined) : series.meanings;
}

/** In base units, for figures that have no label. */
const USUAL_RANGES: Partial<Record<Kind, readonly [number, number]>> = {
  frequency: [13, 100_000],
  power: [-40, 60],
  gain: [-15, 45],
  distance: [0.5, 1000],
  eirp: [-40, 80],
  limit: [0.1, 10],
  density: [1e-9, 100],
  safeDistance: [0.01, 10_000],
};
const isWithinRange = (
  value: number,
  [low, high]: readonly [number, number] = [-Infinity, Infinity],
): boolean => value >= low && value <= high;

/** No duty is 50, and no channel lies at 2.4 MHz. */
function isOffScale({ kind, unit }: Meaning, figures: readonly Figure[]): boolean {
  const anyExceeds = (most: number): boolean => figures.some(({ value }) => value > most);
  if (unit === MEASURES.MHz) return figures.every(({ value }) => value < 13.5);
  if (unit === MEASURES.dBm) return kind !== 'threshold' && anyExceeds(90);
  if (unit === MEASURES.dBi) return anyExceeds(70);
  return unit === MEASURES.fraction && (kind === 'duty' || kind === 'efficiency') && anyExceeds(1);
}

/** A number's size rules some units out. */
function plausible(series: Series): readonly Meaning[] {
  const values = series.figures.slice(0, SAMPLE).map(({ value }) => value);
  if (!kindOf(series) && !series.hasUnit)
    return series.meanings.filter(({ kind, unit }) =>
      values.every((value) => isWithinRange(toBase(value, unit), USUAL_RANGES[kind])),
    );
  if (series.hasUnit && series.meanings[0]?.kind !== 'duty') return series.meanings;
  if (!series.hasUnit && isKind(series, 'duty') && values.every((value) => value > 0 && value <= 1))
    return series.meanings.filter(({ kind }) => kind === 'duty');
  const { figures, meanings } = series;
  const [first, second] = meanings;
  if (
    first?.kind === 'duty' &&
    first.unit === MEASURES.percent &&
    figures.every(({ value, unit }) => value <= 1 && !unit)
  )
    return [{ ...first, doubt: likely }, ...meaningsFor('duty', MEASURES.fraction, likely)];
  return first && second?.kind === first.kind && first.doubt < possible && isOffScale(first, figures)
    ? meanings
        .slice(1)
        .filter(({ kind }) => kind === first.kind)
        .map((meaning) => ({ ...meaning, doubt: likely }))
    : meanings;
}

/** The body of a grid has its frequency at the side, its distance above, and no power. */
function isBodyOfGrid({ given, figures }: Series): boolean {
  const { table } = figures[0].group;
  return (
    given.some((axis) => kindOf(axis.series) === 'distance') &&
    table.shape === 'a row per mode' &&
    table.series.every((other) => !isKind(other, ...POWERS) || other.given.length > 0)
  );
}

const mayBeThreshold = ({ isNamed, vague, meanings }: Series): boolean =>
  (!isNamed || vague !== undefined) && meanings[0]?.unit.dimension !== 'density';

export function narrowMeanings(all: readonly Series[], sheetText: string): void {
  const narrowEach = <S extends Series>(some: readonly S[], narrow: Narrow<S>): void => {
    for (const series of some)
      if (!series.isAnswered) series.meanings = narrow(series, neighboursOf(series.figures[0]), sheetText);
  };
  const pass = (which: (series: Series) => boolean, narrow: Narrow): void =>
    narrowEach(all.filter(which), narrow);
  const passOfKind = (which: (series: OfKind) => boolean, narrow: Narrow<OfKind>): void =>
    narrowEach(all.filter(hasKind).filter(which), narrow);
  for (const series of all) series.meanings = plausible(series);
  pass(({ isNamed, hasUnit, name }) => !isNamed && !hasUnit && name !== '', countMeanings);
  passOfKind((series) => !series.hasUnit && isKind(series, ...POWERS), powerMeanings);
  pass((series) => !series.hasUnit && isKind(series, 'gain', ...POWERS), twinMeanings);
  pass(({ vague }) => vague === 'result', resultMeanings);
  pass(({ vague, hasUnit }) => vague === 'limit' && !hasUnit, limitMeanings);
  passOfKind((series) => !series.vague && isKind(series, 'density', 'limit'), densityMeanings);
  passOfKind(({ meanings }) => meanings[0].kind in LIMIT_OF, withoutLimit);
  passOfKind((series) => isKind(series, 'distance'), distanceMeanings);
  passOfKind((series) => isKind(series, 'safeDistance') && series.hasUnit, safeDistanceMeanings);
  // Beside a bandwidth, "Channels" is the room in the band, and takes proof to be a count of carriers.
  pass(
    (series) => isKind(series, 'radios') && /channels/.test(series.name),
    ({ meanings }, neighbours) =>
      neighbours.some(({ name }) => /band ?width|\bbw\b/.test(name))
        ? meanings.map((meaning) => ({ ...meaning, doubt: possible }))
        : meanings,
  );
  // "Pmax" is a threshold only in the European standards.
  pass(
    (series) => /^p ?max$/.test(series.name) && !LOW_POWER_WORDS.test(sheetText),
    ({ meanings }) => meanings.filter(({ kind }) => kind === 'power'),
  );
  pass(
    (series) => mayBeThreshold(series) && isBodyOfGrid(series) && EXEMPTION_WORDS.test(sheetText),
    ({ hasUnit, meanings }) => meaningsFor('threshold', hasUnit ? meanings[0]?.unit : undefined, likely),
  );
}
