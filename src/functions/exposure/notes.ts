/** A clearance in words: what its rows are called, and what qualifies the result. */
import {
  addsExemptSources,
  type Clearance,
  describeProvenance,
  fieldOf,
  isConfirmed,
  isWithin,
  methodUnder,
  MOBILE_DISTANCE_CM,
  type RatedRow,
  routesOf,
  show,
  sourcesUsed,
} from '../../engine';
import { listOf } from '../../input/cell';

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

export const nameOf = (rated: RatedRow): string =>
  wordsFor(rated) ? `${rated.row.name} (${wordsFor(rated)})` : rated.row.name;
export const namesOf = (rows: readonly RatedRow[]): string => listOf(rows.map(({ row }) => row.name));

export const isNear = ({ distanceCm }: RatedRow): boolean => distanceCm < MOBILE_DISTANCE_CM;

export const densityUsedNear = (names: string): string =>
  `Power density was used nearer than ${MOBILE_DISTANCE_CM} cm for ${names}.`;

/** Gives a note once, with the names of all the rows that it applies to; or none, if there are none. */
export const notesAbout =
  ({ rows }: Clearance, named = namesOf) =>
  (applies: (rated: RatedRow) => unknown, note: (names: string) => string): string[] => {
    const some = rows.filter(applies);
    return some.length > 0 ? [note(named(some))] : [];
  };

/** What qualifies the result, whatever it is. */
export function caveats(clearance: Clearance): string[] {
  const { rows, rules, conditions, worst } = clearance;
  const { standard } = rules;
  const { densityWarning, sumRemark } = routesOf(standard);
  const { method = 'auto' } = conditions;
  const about = notesAbout(clearance);
  const exemptions = rows.flatMap(({ rating }) => (rating?.route.isExemption ? rating : []));
  const [tightest] = exemptions.filter(({ threshold }) => threshold.inSums).sort((a, b) => b.ratio - a.ratio);
  const elsewhere = rows.filter(({ distanceCm }) => distanceCm !== conditions.distanceCm);
  const fields = worst.terms.flatMap(({ rated }) => {
    const field = fieldOf(rated);
    return field
      ? `${show(field.valueVM, 4)} V/m against ${show(field.limitVM, 4)} for ${rated.row.name}`
      : [];
  });
  const sumRemarks = [
    ...exemptions.map(({ route }) => route.sumRemark),
    addsExemptSources(clearance) && sumRemark,
  ];
  return [
    ...(elsewhere.length > 0
      ? [
          `Judged at the row’s own Distance, not at ${showDistance(conditions.distanceCm)}: ` +
            `${listOf(elsewhere.slice(0, 12).map(({ row, distanceCm }) => `${row.name} (${showDistance(distanceCm)})`))}${elsewhere.length > 12 ? ', and more' : ''}.`,
        ]
      : []),
    ...sourcesUsed(clearance)
      .filter(({ checked }) => !isConfirmed(checked))
      .map((source) => `${standard.id} ${describeProvenance(source)}`),
    ...about(
      (rated) => densityWarning && isNear(rated) && rated.rating?.route.id === 'density',
      (names) => `${densityUsedNear(names)} ${densityWarning}`,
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
    ...(rules === conditions.rules
      ? []
      : ['A sum with an exempt source is held to the general population’s limits, so those were used.']),
    ...(methodUnder(rules, method) === method
      ? []
      : [`${standard.id} has no method "${method}", so "auto" was used.`]),
    ...new Set(sumRemarks.filter((remark) => typeof remark === 'string')),
    ...(tightest && tightest.ratio > worst.sum * 1.001
      ? about(
          ({ rating }) => rating === tightest,
          (name) =>
            `Judged alone, ${name} is nearer its limit than the sum is: ${showRatio(tightest.ratio)}.`,
        )
      : []),
    ...(fields.length > 0 ? [`As field strength: ${listOf(fields)}. The sum is of power densities.`] : []),
  ];
}
