/** A clearance in words: what to do next, and what qualifies the result. */
import {
  addsExemptSources,
  ALLOWANCE_RULES,
  ALLOWANCES,
  allowancesThatClear,
  backOffDb,
  type Clearance,
  clearingDistanceCm,
  conductedDbm,
  describeProvenance,
  fieldOf,
  findLimit,
  isCleared,
  isConfirmed,
  isExempting,
  isWithin,
  methodUnder,
  MOBILE_DISTANCE_CM,
  nearFieldCm,
  NERVE_STIMULATION,
  type RatedRow,
  routesOf,
  show,
  showBand,
  sourcesUsed,
  underServiceCap,
} from '../../engine';
import { listOf, plural } from '../../input/cell';

/** Past this, rows are counted and not described. */
const MOST_ROWS_DESCRIBED = 5;

/** Never rounds a ratio that is over 1 down to it. */
export const showRatio = (ratio: number): string =>
  !isWithin(ratio, 1) && ratio < 1.001 ? '1.001' : show(ratio, ratio < 1 ? 3 : 4);

export const showDistance = (distanceCm: number): string =>
  distanceCm < 5 ? `${show(10 * distanceCm, 4)} mm` : `${show(distanceCm, 6)} cm`;

/** What the table calls a row, if anything. */
const wordsFor = ({ band, row }: Pick<RatedRow, 'band' | 'row'>): string =>
  [band.name === row.name ? '' : band.name, band.name.includes(`(${row.mode})`) ? '' : row.mode]
    .filter(Boolean)
    .join(' ');

export const labelOf = (rated: Pick<RatedRow, 'band' | 'row'>): string => wordsFor(rated) || rated.row.name;

const nameOf = (rated: RatedRow): string =>
  wordsFor(rated) ? `${rated.row.name} (${wordsFor(rated)})` : rated.row.name;
const namesOf = (rows: readonly RatedRow[]): string => listOf(rows.map(({ row }) => row.name));
const sentence = (text: string): string =>
  text.replace(/^(row|column)/, (word) => word[0]!.toUpperCase() + word.slice(1));

const isNear = ({ distanceCm }: RatedRow): boolean => distanceCm < MOBILE_DISTANCE_CM;
const isUnderSar = (rated: RatedRow): boolean =>
  isNear(rated) && rated.row.frequency.lowMhz <= routesOf(rated.rules.standard).sarUpToMhz;

function measurementFor(rated: RatedRow): string {
  if (isUnderSar(rated) && rated.row.frequency.lowMhz >= 30)
    return 'measure its SAR and enter it under Evaluated';
  const what = rated.row.frequency.lowMhz < 300 ? 'E and H (see RF.FIELD_LIMIT)' : 'power density';
  return `measure its ${what} and enter the ratio to the limit under Evaluated`;
}

function whyNoRoute(rated: RatedRow): string {
  const { row, rules, distanceCm } = rated;
  if (row.evaluated)
    return `${nameOf(rated)} has a SAR over 10 g, but ${rules.standard.id} limits the head and trunk over 1 g. It is not in the sum. Give that figure, or mark the row as limb-worn.`;
  const why = !findLimit(rules, 'S', row.frequency)
    ? `${rules.standard.id} has no power-density limit for ${showBand(row.frequency)}`
    : isUnderSar(rated)
      ? `SAR applies nearer than ${MOBILE_DISTANCE_CM} cm`
      : distanceCm < nearFieldCm(row)
        ? `it is inside λ/2π (${showDistance(Number(show(nearFieldCm(row), 3)))}), where power density does not hold`
        : 'calculated power density is not open to it';
  return `${nameOf(rated)} has no route at ${showDistance(distanceCm)}: ${why}, and no exemption reaches it. It is not in the sum. To clear it, ${measurementFor(rated)}.`;
}

function whyOver(rated: RatedRow): string {
  const { route, value, ratio, threshold } = rated.rating!;
  const [unit, lessDb] = [
    threshold.unit && ` ${threshold.unit}`,
    backOffDb([{ rated, eirpMw: rated.eirpMw }]),
  ];
  const remedies = [
    lessDb === undefined ? 'lower its power and measure again' : `lower its power by ${lessDb} dB`,
    ...(route.isExemption ? [measurementFor(rated)] : []),
  ];
  return (
    `${nameOf(rated)} is at ${showRatio(ratio)} times its ${route.isExemption ? 'threshold' : 'limit'} ` +
    `(${route.name}: ${show(value, 4)}${unit} against ${show(threshold.limit, 4)}${unit}). To clear it, ${remedies.join(', or ')}.`
  );
}

function whySumIsOver({ worst: { terms, sum } }: Clearance): string[] {
  if (isWithin(sum, 1) || terms.length < 2) return [];
  const largest = terms.reduce((held, next) => (next.share > held.share ? next : held));
  const [allDb, rest] = [backOffDb(terms), sum - largest.share];
  const exempt = terms.filter(({ rated }) => isExempting(rated)).sort((a, b) => b.share - a.share)[0];
  const remedies = [
    ...(rest < 1 ? [`bring that share down to ${show(Math.floor(1000 * (1 - rest)) / 1000)}`] : []),
    allDb === undefined ? 'lower the powers' : `lower every power by ${allDb} dB`,
    ...(exempt ? [`for ${exempt.rated.row.name}, ${measurementFor(exempt.rated)}`] : []),
  ];
  return [
    `The sum of ratios is ${showRatio(sum)}, of which ${nameOf(largest.rated)} makes up ${showRatio(largest.share)}. To bring it to 1, ${remedies.join(', or ')}.`,
  ];
}

/** The FCC's other way to add sources of a milliwatt turns on a spacing that the table does not give. */
const mayBeSpacedApart = ({ rules, rows, conditions }: Clearance): boolean =>
  routesOf(rules.standard).wholeDevice !== undefined &&
  conditions.method !== 'kdb-d01' &&
  rows.every(({ row, powerMw }) => !row.evaluated && isWithin(powerMw / row.radios, 1));

function allowanceOffer(clearance: Clearance): string[] {
  const { method = 'auto', rules } = clearance.conditions;
  const helping = allowancesThatClear(clearance);
  if (helping.length === 0) return [];
  const effects = helping.map((one) => `${ALLOWANCE_RULES[one].effect} (${ALLOWANCE_RULES[one].clause})`);
  const asked = [method, ...(rules.allowances ?? []), ...helping].join(', ');
  return [
    `Some labs take ${listOf(effects)}, which would clear it. We cannot confirm that, and did not use it. If your certification body accepts it, give method as "${asked}".`,
  ];
}

/** For a device that is not cleared: which rows, by how much, and what would clear them. */
export function whatToDo(clearance: Clearance): string[] {
  const { rows, conditions } = clearance;
  const over = rows.filter(({ result }) => !isCleared(result));
  const worstFirst = over.sort(
    (a, b) => (b.rating?.ratio ?? Number.MAX_VALUE) - (a.rating?.ratio ?? Number.MAX_VALUE),
  );
  const others = worstFirst.slice(MOST_ROWS_DESCRIBED);
  // λ/2π is a condition of the method, and no distance to advise.
  const waitsOnNearField = over.some(({ row, rating }) => !rating && nearFieldCm(row) > MOBILE_DISTANCE_CM);
  const distanceCm = waitsOnNearField ? undefined : clearingDistanceCm(clearance);
  const isAtOneDistance = rows.every((rated) => rated.distanceCm === conditions.distanceCm);
  const isFarExemption =
    conditions.method === 'exemption' && rows.some((rated) => isExempting(rated) && !isNear(rated));
  return [
    ...worstFirst
      .slice(0, MOST_ROWS_DESCRIBED)
      .map((rated) => sentence(rated.rating ? whyOver(rated) : whyNoRoute(rated))),
    ...(others.length > 0
      ? [`Not cleared either, ${plural(others.length, 'row')}: ${namesOf(others)}.`]
      : []),
    ...whySumIsOver(clearance),
    ...(distanceCm === undefined
      ? []
      : [
          `As it is, the device is cleared ${isAtOneDistance ? 'at' : 'once no row is nearer than'} ${showDistance(distanceCm)}.`,
        ]),
    ...(isFarExemption
      ? [`From ${MOBILE_DISTANCE_CM} cm, the method "auto" judges by power density instead.`]
      : []),
    ...allowanceOffer(clearance),
    ...(mayBeSpacedApart(clearance)
      ? [
          'No source is over 1 mW, so 47 CFR 1.1307(b)(3)(ii)(A) exempts the device if its antennas are all 2 cm apart.',
        ]
      : []),
  ];
}

/** What qualifies the result, whatever it is. */
export function caveats(clearance: Clearance): string[] {
  const { rows, rules, conditions, worst } = clearance;
  const { standard } = rules;
  const { densityWarning, sumRemark } = routesOf(standard);
  const { method = 'auto' } = conditions;
  const about = (applies: (rated: RatedRow) => unknown, note: (names: string) => string): string[] => {
    const some = rows.filter(applies);
    return some.length > 0 ? [note(namesOf(some))] : [];
  };
  const exempt = rows.filter(isExempting);
  const [tightest] = exempt
    .filter(({ rating }) => rating!.threshold.inSums)
    .sort((a, b) => b.rating!.ratio - a.rating!.ratio);
  const elsewhere = rows.filter(({ distanceCm }) => distanceCm !== conditions.distanceCm);
  const fields = worst.terms.flatMap(({ rated }) => {
    const field = fieldOf(rated);
    return field
      ? `${show(field.valueVM, 4)} V/m against ${show(field.limitVM, 4)} for ${rated.row.name}`
      : [];
  });
  const sumRemarks = [
    ...exempt.map(({ rating }) => rating!.route.sumRemark),
    addsExemptSources(clearance) && sumRemark,
  ];
  return [
    ...(elsewhere.length > 0
      ? [
          `Judged at the row’s own Distance, not at ${showDistance(conditions.distanceCm)}: ` +
            `${listOf(elsewhere.slice(0, 12).map(({ row, distanceCm }) => `${row.name} (${showDistance(distanceCm)})`))}${elsewhere.length > 12 ? ', and more' : ''}.`,
        ]
      : []),
    ...ALLOWANCES.flatMap((one) =>
      about(
        ({ rating }) => rating?.threshold.allowance === one,
        (names) =>
          `The allowance "${one}" was taken for ${names}: ${ALLOWANCE_RULES[one].effect} (${ALLOWANCE_RULES[one].clause}). We cannot confirm it.`,
      ),
    ),
    ...sourcesUsed(clearance)
      .filter(({ checked }) => !isConfirmed(checked))
      .map((source) => `${standard.id} ${describeProvenance(source)}`),
    ...about(
      (rated) => densityWarning && isNear(rated) && rated.rating?.route.id === 'density',
      (names) =>
        `Power density was used nearer than ${MOBILE_DISTANCE_CM} cm for ${names}. ${densityWarning}`,
    ),
    ...about(
      ({ row }) => standard.id === 'ISED' && row.frequency.lowMhz < 10,
      (names) => `${NERVE_STIMULATION} That concerns ${names}.`,
    ),
    ...about(
      ({ row, rating }) =>
        rating?.route.isExemption && conductedDbm(row) === undefined && rating.threshold.valueOf(1, 0) > 0,
      (names) =>
        `The conducted power was taken to equal the EIRP, which is too low if the gain is under 0 dBi. Give the Power of ${names}.`,
    ),
    ...about(
      ({ row, rating }) => row.reflection && rating && rating.route.id !== 'density',
      (names) => `Reflection counts only in power density, so not for ${names}.`,
    ),
    ...about(
      ({ row }) => row.evaluated && 'sarWKg' in row.evaluated,
      (names) =>
        `The SAR of ${names} must have been measured as for ${routesOf(standard).sar[rules.population].clause}.`,
    ),
    ...about(
      (rated) => (underServiceCap(rated)?.marginDb ?? 0) < -0.05,
      (names) =>
        `Exposure apart, the FCC’s ERP or EIRP cap for user equipment in the band is exceeded by ${names}.`,
    ),
    ...(rules === conditions.rules
      ? []
      : ['A sum with an exempt source is held to the general population’s limits, so those were used.']),
    ...(methodUnder(rules, method) === method
      ? []
      : [`${standard.id} has no method "${method}", so "auto" was used.`]),
    ...new Set(sumRemarks.filter((remark) => typeof remark === 'string')),
    ...about(
      (rated) => rated === tightest && rated.rating!.ratio > worst.sum * 1.001,
      (name) =>
        `Judged alone, ${name} is nearer its limit than the sum is: ${showRatio(tightest!.rating!.ratio)}.`,
    ),
    ...(fields.length > 0 ? [`As field strength: ${listOf(fields)}. The sum is of power densities.`] : []),
  ];
}
