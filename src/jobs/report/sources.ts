/** The routes that a report may come to use as its figures change, each with its equation and the rules that it rests on. */
import {
  CHECKED,
  type Clearance,
  groupBy,
  isConfirmed,
  MOBILE_DISTANCE_CM,
  type Provenance,
  type RatedRow,
  rateRow,
  type Rating,
  routesOf,
  underServiceCap,
} from '../../engine';
import { NO_ROUTE } from '../../functions/exposure/tables';
import { formOf } from '../../functions/routes';
import { listOf } from '../../input/cell';
import { REPORT_WORDS } from '../../reading/own-report';
import type { Formula, Item } from '../../sheet/document/document';
import type { Calls } from './calls';
import type { Inputs } from './inputs';
import { NO_ROUTE_WORDS } from './wording';

/** Between them, these take a row through every route that its distance can open. */
const TRIAL_DISTANCES_CM = [0.5, 10, MOBILE_DISTANCE_CM - 0.1, 2 * MOBILE_DISTANCE_CM, 1e5];

interface Use {
  readonly sentence: string;
  readonly sources: readonly Provenance[];
  /** How many rows take the route. */
  readonly count: Item;
}

const distinct = (sources: readonly Provenance[]): Provenance[] =>
  groupBy(sources, ({ clause, checked }) => clause + isConfirmed(checked)).map(([first]) => first);

function possibleRatings(calls: Calls): Rating[] {
  const { wholeDevice } = routesOf(calls.standard);
  const all = [calls.clearance, ...TRIAL_DISTANCES_CM.map((distanceCm) => calls.clearanceAt(distanceCm))];
  const asWhole = (rated: RatedRow): readonly Rating[] =>
    wholeDevice ? rateRow(rated.band, rated, [[wholeDevice]]).candidates : [];
  const open = (rated: RatedRow): readonly Rating[] =>
    // Where the whole-device route is taken, the rows' own are hidden behind it.
    rated.rating?.route.id === wholeDevice
      ? rateRow(rated.band, rated, [routesOf(calls.standard).near, ['density']]).candidates
      : rated.candidates;
  return all.flatMap(({ rows }) => rows.flatMap((rated) => [...open(rated), ...asWhole(rated)]));
}

const addsRows = ({ sums }: Clearance): boolean =>
  sums.some(
    ({ combination: { members } }) =>
      members.length > 1 ||
      members.some(({ bands }) => bands.some(({ rows }) => rows.some(({ radios }) => radios > 1))),
  );

function usesOf(calls: Calls): Use[] {
  const { working, clearance, radios, standard, name } = calls;
  const { sumRule, sumRemark, sumsAreGeneral, densityWarning } = routesOf(standard);
  const adds = addsRows(clearance);
  const hasReflection = radios.entries.some(({ reflection }) => reflection);
  const uses = groupBy(possibleRatings(calls), ({ route, threshold }) =>
    formOf(route.id, threshold.unit),
  ).map((ratings): Use => {
    const { route, threshold } = ratings[0];
    const form = formOf(route.id, threshold.unit);
    const sources = distinct([
      ...ratings.flatMap((rating) => [
        ...rating.threshold.sources,
        ...((adds && rating.threshold.inSums?.sources) || []),
      ]),
      ...(adds && route.isExemption && route.id !== 'kdb' && sumRule ? [sumRule] : []),
    ]);
    const remarks = [
      adds &&
        route.isExemption &&
        sumRemark &&
        'Each source’s ratio to its limit is added, as a cautious way to treat those that transmit together.',
      route.isExemption &&
        sumsAreGeneral &&
        calls.rules.population !== 'general' &&
        'With an exempt source, the other rows are held to the general population’s limits.',
      route.id === 'density' &&
        densityWarning &&
        clearance.rows.some(
          (rated) => rated.rating?.route === route && rated.distanceCm < MOBILE_DISTANCE_CM,
        ) &&
        'Nearer than 20 cm it is used only above 6 GHz, as § 1.1310(d)(3) allows.',
    ].filter(Boolean);
    // The table of limits has just been cited.
    const clauses =
      route.id === 'density' && calls.takesDensity
        ? ''
        : [...new Set(sources.map(({ clause }) => clause))].join('; ');
    const hasUnit: Formula = (at) =>
      form.unit === undefined ? '*1' : `*(${calls.column(at, 'Unit')}="${form.unit}")`;
    return {
      sentence: [
        `${route.name}${clauses && `, by ${clauses}`}.`,
        form.equation(threshold.unit, hasReflection),
        ...remarks,
      ].join(' '),
      sources,
      count: working.add(
        `${name}: rows by "${route.name}"`,
        (at) => `SUMPRODUCT((${calls.column(at, 'Route')}="${route.name}")${hasUnit(at)})`,
      ),
    };
  });
  return [
    ...uses,
    {
      sentence: NO_ROUTE_WORDS,
      sources: [],
      count: working.add(`${name}: rows with no route`, (at) => calls.count(at, 'Route', NO_ROUTE)),
    },
  ];
}

export interface Sources {
  /** The equation of each route in use. */
  readonly equations: Item;
  /** Empty unless the result rests on a table that nobody has confirmed. Undefined if it never could. */
  readonly warning?: Item;
  /** Who checked the tables that we could not, where someone has. */
  readonly checked?: Item;
  /** How well each table was checked, and where the engineer records their own check. */
  readonly aside: Item[][];
}

export function sourcesOf(calls: Calls, { checkOf, checksAre }: Inputs): Sources {
  const { working, name, clearance } = calls;
  const uses = usesOf(calls);
  const sentences = uses.map(({ count, sentence }) => ({
    count,
    words: working.add(`${name}: equation`, sentence),
  }));
  const equations: Item = {
    formula: (at) =>
      `MID(${sentences.map(({ count, words }) => `IF(${at.cell(count)},CHAR(10)&${at.cell(words)},"")`).join('&')},2,32767)`,
    spareLines: 2,
  };

  const caps = clearance.rows.flatMap((rated) => underServiceCap(rated)?.cap ?? []);
  const aside: Item[][] = [
    [{ value: 'The rule tables that these rows could take, and how well we checked each:' }],
  ];
  const checks: [clause: Item, by: Item][] = [];
  const warnings = distinct([...uses.flatMap(({ sources }) => sources), ...caps]).flatMap((source) => {
    const clause: Item = { value: source.clause };
    aside.push([clause, { value: CHECKED[source.checked] }]);
    if (isConfirmed(source.checked)) return [];
    const by = checkOf(source.clause);
    if (calls.options.confirmed?.[source.clause]) checks.push([clause, by]);
    aside.push([{ value: REPORT_WORDS.confirm }, by]);
    const counts = uses
      .filter(({ sources }) =>
        sources.some((one) => one.clause === source.clause && !isConfirmed(one.checked)),
      )
      .map(({ count }) => count);
    const isUsed: Formula = (at) =>
      counts.length > 0 ? `${counts.map((count) => at.cell(count)).join('+')}>0,` : '';
    return working.add(
      `${name}: used and not confirmed`,
      (at) => `IF(AND(${isUsed(at)}${at.cell(by)}=""),"; "&${at.cell(clause)},"")`,
    );
  });
  if (warnings.length === 0) return { equations, aside };
  const list = working.add(
    `${name}: all of those`,
    (at) => `MID(${warnings.map((item) => at.cell(item)).join('&')},3,32767)`,
  );
  const warning: Item = {
    formula: (at) =>
      `IF(${at.cell(list)}="","","UNCONFIRMED: "&${at.cell(list)}&". Check it against the standard before filing, and record that ${checksAre}.")`,
  };
  const checked: Item = {
    formula: (at) =>
      checks
        .map(
          ([clause, by]) =>
            `IF(${at.cell(by)}="","",${at.cell(clause)}&" was checked against the standard by "&${at.cell(by)}&". ")`,
        )
        .join('&'),
  };
  return { equations, warning, checked: checks.length > 0 ? checked : undefined, aside };
}

export const capClauses = ({ clearance }: Calls): string =>
  listOf([
    ...new Set(
      clearance.rows.flatMap((rated) => underServiceCap(rated)?.cap.clause.replace('47 CFR ', '') ?? []),
    ),
  ]);
