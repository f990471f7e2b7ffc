/** What to do about a device that is not cleared. Whatever is said to clear it has been tried on the whole device. */
import {
  ALLOWANCE_RULES,
  allowancesThatClear,
  backOffDb,
  type Clearance,
  clearingDistanceCm,
  fieldsIn,
  findLimit,
  isCleared,
  isExempting,
  isUnderSar,
  isWithin,
  MOBILE_DISTANCE_CM,
  nearFieldCm,
  needsSarNear,
  needsStimulation,
  type RatedRow,
  type Rating,
  routesOf,
  show,
  showBand,
} from '../../engine';
import { listOf, plural } from '../../input/cell';
import { isNear, nameOf, namesOf, showDistance, showRatio } from './notes';
import { capitalised } from '../../input/text';

/** Past this, rows are counted and not described. */
const MAX_ROWS_DESCRIBED = 5;
/** From here up, what is measured is the power density. */
const DENSITY_FROM_MHZ = 300;

const sentence = (text: string): string => text.replace(/^(row|column)/, capitalised);

function measurementFor(rated: RatedRow): string {
  const { row, rules } = rated;
  if (row.isImplant || (isNear(rated) && needsSarNear(row, rules)))
    return 'measure its SAR and enter it under Evaluated';
  return row.frequency.lowMhz < DENSITY_FROM_MHZ
    ? 'measure its fields and enter them under "Evaluated E-field (V/m)" and "Evaluated H-field (A/m)"'
    : 'measure its power density and enter the ratio to the limit under Evaluated';
}

function whatBars(rated: RatedRow): string {
  const { row, rules, distanceCm } = rated;
  const { id } = rules.standard;
  const isPortable = `SAR applies nearer than ${MOBILE_DISTANCE_CM} cm`;
  if (fieldsIn(row))
    return isNear(rated) && needsSarNear(row, rules)
      ? isPortable
      : `${id} has no limit on its field at ${showBand(row.frequency)}`;
  if (needsStimulation(row, rules)) return 'it needs a measured field';
  if (row.isImplant) return 'no exemption reaches this implant';
  const why = !findLimit(rules, 'S', row.frequency)
    ? `${id} has no power-density limit for ${showBand(row.frequency)}`
    : isNear(rated) && isUnderSar(row, rules)
      ? isPortable
      : distanceCm < nearFieldCm(row)
        ? `it is inside λ/2π (${showDistance(Number(show(nearFieldCm(row), 3)))}), where power density does not hold`
        : 'calculated power density is not open to it';
  return `${why}, and no exemption reaches it`;
}

function whyNoRoute(rated: RatedRow): string {
  const { row, rules, distanceCm } = rated;
  if (row.evaluated && 'sarWKg' in row.evaluated && !needsStimulation(row, rules))
    return `${nameOf(rated)} has a SAR over 10 g, but ${rules.standard.id} limits the head and trunk over 1 g. It is not in the sum. Give that figure, or mark the row as limb-worn.`;
  const next = fieldsIn(row) && !needsSarNear(row, rules) ? 'check its frequency' : measurementFor(rated);
  return `${nameOf(rated)} has no route at ${showDistance(distanceCm)}: ${whatBars(rated)}. It is not in the sum. To judge it, ${next}.`;
}

function whyOver(rated: RatedRow, { route, value, ratio, threshold }: Rating): string {
  const unit = threshold.unit && ` ${threshold.unit}`;
  return (
    `${nameOf(rated)} is at ${showRatio(ratio)} times its ${route.isExemption ? 'threshold' : 'limit'} ` +
    `(${route.name}: ${show(value, 4)}${unit} against ${show(threshold.limit, 4)}${unit}).`
  );
}

function lowerPowers(clearance: Clearance, largest: RatedRow | undefined): string[] {
  const { rows, worst } = clearance;
  const unmeasured = rows.filter(({ row }) => !row.evaluated);
  if (unmeasured.length === 0 || rows.some(({ rating }) => !rating)) return [];
  const allDb = backOffDb(clearance);
  if (allDb === undefined) return [];
  // The figures of one antenna of a radio hold those of its others.
  const mayDoAlone = largest && worst.terms.length > 1 && unmeasured.length > 1 && !largest.row.otherAntennas;
  const aloneDb = mayDoAlone ? backOffDb(clearance, largest.row) : undefined;
  const every =
    rows.length === 1
      ? 'its power'
      : unmeasured.length < rows.length
        ? 'the power of every row that was not measured'
        : 'every power';
  return [
    `lower ${every} by ${allDb} dB`,
    ...(mayDoAlone && aloneDb !== undefined
      ? [`lower that of ${largest.row.name} alone by ${aloneDb} dB`]
      : []),
  ];
}

function moveAway(clearance: Clearance): string[] {
  const { rows, conditions } = clearance;
  // λ/2π is a condition of the method, and no distance to advise. A measured figure holds only where it was measured.
  const cannotMove = ({ row, rating }: RatedRow): boolean =>
    !rating && (nearFieldCm(row) > MOBILE_DISTANCE_CM || row.evaluated !== undefined);
  const distanceCm = rows.some(cannotMove) ? undefined : clearingDistanceCm(clearance);
  if (distanceCm === undefined) return [];
  const isAtOneDistance = rows.every((rated) => rated.distanceCm === conditions.distanceCm);
  return [`keep ${isAtOneDistance ? 'it' : 'every row at least'} ${showDistance(distanceCm)} from people`];
}

/** The sum, and each change that would clear the device by itself. */
function remedies(clearance: Clearance): string[] {
  const { terms, sum } = clearance.worst;
  const [largest] = [...terms].sort((a, b) => b.share - a.share);
  const changes = [...lowerPowers(clearance, largest?.rated), ...moveAway(clearance)];
  const sentences = [
    largest &&
      terms.length > 1 &&
      !isWithin(sum, 1) &&
      `The sum of ratios is ${showRatio(sum)}, of which ${nameOf(largest.rated)} makes up ${showRatio(largest.share)}.`,
    changes.length > 0 && `To clear the device, ${changes.join(', or ')}.`,
  ].filter(Boolean);
  return sentences.length > 0 ? [sentences.join(' ')] : [];
}

/** An exemption is cautious, so a measurement may show less. */
function evaluationOffer({ rows, worst }: Clearance): string[] {
  const summed = [...worst.terms].sort((a, b) => b.share - a.share).map(({ rated }) => rated);
  const isOver = (rated: RatedRow): boolean => isExempting(rated) && !isCleared(rated.result);
  const exempt = rows.find(isOver) ?? (isWithin(worst.sum, 1) ? undefined : summed.find(isExempting));
  return exempt
    ? [`A test can take the place of an exemption: for ${exempt.row.name}, ${measurementFor(exempt)}.`]
    : [];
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

/** What changes the result comes first, and then the rows that stand in the way. */
export function whatToDo(clearance: Clearance): string[] {
  const { rows, conditions } = clearance;
  const worstFirst = rows
    .filter(({ result }) => !isCleared(result))
    .sort((a, b) => (b.rating?.ratio ?? Number.MAX_VALUE) - (a.rating?.ratio ?? Number.MAX_VALUE));
  const others = worstFirst.slice(MAX_ROWS_DESCRIBED);
  const isFarExemption =
    conditions.method === 'exemption' && rows.some((rated) => isExempting(rated) && !isNear(rated));
  return [
    ...remedies(clearance),
    ...worstFirst
      .slice(0, MAX_ROWS_DESCRIBED)
      .map((rated) => sentence(rated.rating ? whyOver(rated, rated.rating) : whyNoRoute(rated))),
    ...(others.length > 0
      ? [`Not cleared either, ${plural(others.length, 'row')}: ${namesOf(others)}.`]
      : []),
    ...allowanceOffer(clearance),
    ...evaluationOffer(clearance),
    ...(worstFirst.some(({ row, rating }) => row.evaluated && rating)
      ? [
          'A measured figure holds only as it was measured. Lower the power or move farther away, and measure again.',
        ]
      : []),
    ...(isFarExemption
      ? [`From ${MOBILE_DISTANCE_CM} cm, the method "auto" judges by power density instead.`]
      : []),
    ...(mayBeSpacedApart(clearance)
      ? [
          'No source is over 1 mW, so 47 CFR 1.1307(b)(3)(ii)(A) exempts the device if its antennas are all 2 cm apart.',
        ]
      : []),
  ];
}
