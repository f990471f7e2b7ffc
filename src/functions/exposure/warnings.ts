/** The notes that a reader of the result must not miss. A report prints them. */
import {
  ALLOWANCE_RULES,
  ALLOWANCES,
  CHARGER_CONDITION,
  CHARGERS_UP_TO_MHZ,
  type Clearance,
  conductedDbm,
  FCC,
  fieldsIn,
  FIELDS_UP_TO_MHZ,
  groupBy,
  highest,
  KDB_SHARE_AT_THRESHOLD,
  lowest,
  measuredField,
  MOBILE_DISTANCE_CM,
  needsStimulation,
  type RatedRow,
  routesOf,
  SAR_EXCLUSION_REACH,
  show,
  sum,
  underServiceCap,
} from '../../engine';
import { listOf } from '../../input/cell';
import { nameOf, notesAbout } from './notes';

/** A report prints what lies between these in the Notes. */
export const WARNINGS_START = 'Important: ';
export const WARNINGS_END = '(End of the important notes.)';

export const fenced = (warnings: readonly string[]): string[] =>
  warnings.length > 0 ? [WARNINGS_START + warnings.join(' '), WARNINGS_END] : [];

/** Less than this over a cap is rounding. */
export const OVER_CAP_DB = 0.05;

export const overServiceCap = (names: string): string =>
  `Exposure apart, the FCC’s ERP or EIRP cap for user equipment in the band is exceeded by ${names}.`;

export const isChargerCoil = ({ row, rating }: RatedRow): boolean =>
  rating?.route.id === 'field' && row.frequency.highMhz <= CHARGERS_UP_TO_MHZ;

/** A printed page has no row numbers, so rows go by their names too; or by their band's, if it is all of them. */
const printedNames = (rows: readonly RatedRow[]): string =>
  listOf(
    groupBy(rows, ({ band }) => band).flatMap((own) =>
      own.length > 1 && own.length === own[0].band.rows.length ? own[0].band.name : own.map(nameOf),
    ),
  );

const warningsAbout = (clearance: Clearance): ReturnType<typeof notesAbout> =>
  notesAbout(clearance, printedNames);

/** It is a condition for filing without an inquiry, and no limit. */
function chargerCondition({ rows, rules }: Clearance): string[] {
  const coils = rows.filter(isChargerCoil);
  if (rules.standard !== FCC || coils.length === 0) return [];
  const ratioOf = (rated: RatedRow): number => {
    const { valueOf, limit } = measuredField({ ...rated, rules: { ...rules, population: 'general' } })!;
    return valueOf(0, 0) / limit;
  };
  const sources = groupBy(coils, ({ band }) => band);
  const share = sum(sources.map((source) => highest(source.map(ratioOf))));
  const isShown = sources.every(
    (source) =>
      source.some(({ row }) => fieldsIn(row)?.hAM) &&
      lowest(source.map(({ distanceCm }) => distanceCm)) <= MOBILE_DISTANCE_CM,
  );
  const state =
    share >= 0.5
      ? `is not met, at ${show(100 * share, 4)} %, so ask the FCC before filing`
      : isShown
        ? `is met, at ${show(100 * share, 4)} %, if the fields were measured as it says: with every coil on, at 15 cm around and 20 cm above`
        : `cannot be judged without H at ${MOBILE_DISTANCE_CM} cm or nearer`;
  return [`The 50 % condition for chargers (${CHARGER_CONDITION.clause}) ${state}.`];
}

function aboutStimulation(clearance: Clearance): string[] {
  const { standard } = clearance.rules;
  const about = warningsAbout(clearance);
  const lead = `Below ${routesOf(standard).stimulationBelowMhz} MHz, nerve stimulation must be assessed too`;
  const isConcerned = ({ row, rules }: RatedRow): boolean => needsStimulation(row, rules);
  return [
    ...about(
      (rated) => isConcerned(rated) && !rated.rating,
      (names) => `${lead}, and no exemption here covers that. It has not been judged for ${names}.`,
    ),
    ...about(
      (rated) => isConcerned(rated) && rated.rating,
      (names) =>
        `${lead}, so the figures measured for ${names} must be the highest at any instant, with no averaging over time.`,
    ),
  ];
}

/** Near a coil, neither field tells the other. */
function aboutOneField(clearance: Clearance): string[] {
  const lacking = (key: 'eVM' | 'hAM'): Set<unknown> =>
    new Set(clearance.device.filter(({ rows }) => rows.every((row) => fieldsIn(row)?.[key] === undefined)));
  const ways = [
    ['H', 'E', lacking('eVM')],
    ['E', 'H', lacking('hAM')],
  ] as const;
  return ways.flatMap(([given, missing, bands]) =>
    warningsAbout(clearance)(
      ({ row, band }) => fieldsIn(row) && row.frequency.lowMhz <= FIELDS_UP_TO_MHZ && bands.has(band),
      (names) =>
        `Only ${given} is given for ${names}. Near a source ${missing} must meet its own limit, and it has not been judged.`,
    ),
  );
}

/** Those that no power or gain can change. */
export function standingWarnings(clearance: Clearance): string[] {
  const about = warningsAbout(clearance);
  return [
    ...aboutStimulation(clearance),
    ...chargerCondition(clearance),
    ...aboutOneField(clearance),
    ...about(
      ({ row }) => row.isImplant && !row.evaluated,
      (names) => `An implant has no exemption but one for 1 mW, so no other was tried for ${names}.`,
    ),
    ...ALLOWANCES.flatMap((one) =>
      about(
        ({ rating }) => rating?.threshold.allowance === one,
        (names) =>
          `The allowance "${one}" was taken for ${names}: ${ALLOWANCE_RULES[one].effect} (${ALLOWANCE_RULES[one].clause}). We cannot confirm it.`,
      ),
    ),
    ...about(
      ({ row, rating }) =>
        rating?.route.id === 'kdb' && row.frequency.lowMhz < SAR_EXCLUSION_REACH.band.lowMhz,
      (names) =>
        `KDB 447498 D01 gives no estimate of SAR below ${SAR_EXCLUSION_REACH.band.lowMhz} MHz. However weak, an excluded source there adds ${KDB_SHARE_AT_THRESHOLD} to the sum, as if it stood at its threshold: ${names}.`,
    ),
    ...about(
      ({ row, rating }) =>
        rating?.route.isExemption && conductedDbm(row) === undefined && rating.threshold.valueOf(1, 0) > 0,
      (names) =>
        `The conducted power was taken to equal the EIRP, which is too low if the gain is under 0 dBi. Give the Power or the Gain of ${names}.`,
    ),
  ];
}

export const warningsOf = (clearance: Clearance): string[] => [
  ...standingWarnings(clearance),
  ...warningsAbout(clearance)(
    (rated) => (underServiceCap(rated)?.marginDb ?? 0) < -OVER_CAP_DB,
    overServiceCap,
  ),
];
