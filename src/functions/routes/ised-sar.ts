/** RSS-102's exemption from SAR evaluation. */
import {
  allows,
  describeProvenance,
  groupBy,
  ISED_SAR_COLUMNS_MM,
  ISED_SAR_REACH,
  ISED_SAR_TABLES,
  ISED_USE_FACTORS,
  type IsedIssue,
  isedSarColumn,
  isedSarThresholdMw,
  type IsedUse,
  isedUseOf,
  lowest,
  mapNonEmpty,
  NERVE_STIMULATION,
  type NonEmpty,
} from '../../engine';
import { words } from '../../input/choices';
import { choice } from '../argument';
import { cellFunction, type Declaration } from '../declaration';
import { distanceMm, frequency } from '../declarations/arguments';
import {
  floored,
  type Formula,
  inReach,
  known,
  lowestOf,
  type PlainBand,
  type PlainChoice,
  type PlainLimit,
  type PlainSteps,
  pointsOf,
  type RuleTable,
  select,
} from '../plain';
import {
  asEirp,
  type PlainRoute,
  type PlainSite,
  powerOrEirp,
  type PrintedThreshold,
  RSS_102,
} from './route';

/** The rule's own rows, and one more at the top of its reach. */
function tableOf(issue: IsedIssue): RuleTable {
  const table = ISED_SAR_TABLES[issue];
  const points = ISED_SAR_COLUMNS_MM.flatMap((_, column) => isedSarColumn(table, column).slice(1));
  const last = table.lastColumnIncludesEdge ? '≥ ' : '> ';
  return {
    title:
      'SAR exemption limits in mW. The first row also holds below it; the last is ours, and carries on any fall',
    source: describeProvenance(table),
    header: [
      'Frequency (MHz)',
      ...ISED_SAR_COLUMNS_MM.map((mm, column) => `${column === 0 ? '≤ ' : mm === 50 ? last : ''}${mm} mm`),
    ],
    rows: groupBy(points, ({ frequencyMhz }) => frequencyMhz).map((row) => [
      row[0].frequencyMhz,
      ...row.map(({ thresholdMw }) => thresholdMw),
    ]),
  };
}

function limitAt(
  band: PlainBand,
  mm: Formula,
  issue: PlainChoice,
  use: PlainChoice,
  steps: PlainSteps,
): PlainLimit {
  const issues: NonEmpty<IsedIssue> = issue.known === undefined ? [6, 5] : [issue.known === '5' ? 5 : 6];
  const byIssue = (of: (one: IsedIssue) => Formula): Formula =>
    select(issue, Object.fromEntries(issues.map((one) => [one, of(one)])));
  const clause = issues.map((one) => ISED_SAR_TABLES[one].clause).join(', or ');
  const step = (label: string, formula: Formula): Formula => steps.step(label, formula, clause);
  const table = byIssue((one) => steps.show(tableOf(one), `SAR_issue_${one}`));
  const rowsMhz = tableOf(issues[0]).rows.map(([mhz]) => mhz as number);

  const nearer = `1+INT(MIN(${floored(mm)},50)/5)`;
  const column = step(
    'Column of the table',
    byIssue((one) => (ISED_SAR_TABLES[one].lastColumnIncludesEdge ? nearer : `IF(${mm}=50,10,${nearer})`)),
  );
  const firstMhz = lowest(rowsMhz);
  const lastRow = rowsMhz.length - 1;
  /** The row at or below a frequency, and how far that is on the way to the next. */
  const placeOf = (frequency: Formula, where: string): { row: Formula; next: Formula; part: Formula } => {
    if (band.fixed) {
      const mhz = Math.max(Number(frequency), firstMhz);
      const row = Math.min(rowsMhz.findLastIndex((rowMhz) => rowMhz <= mhz) + 1, lastRow);
      const [from, to] = rowsMhz.slice(row - 1);
      return { row: `${row}`, next: `${row + 1}`, part: `(${mhz}-${from})/(${to}-${from})` };
    }
    const mhz = `MAX(${frequency},${firstMhz})`;
    const row = step(`Table row${where}`, `MIN(MATCH(${mhz},INDEX(${table},0,1)),${lastRow})`);
    const [from, to] = [row, `${row}+1`].map((at) => `INDEX(${table},${at},1)`);
    return {
      row,
      next: `${row}+1`,
      part: step(`Interpolation${where}`, `(${mhz}-${from})/(${to}-${from})`),
    };
  };
  const limits = mapNonEmpty(pointsOf(band, rowsMhz), ({ frequency, where }) => {
    const { row, next, part } = placeOf(frequency, where);
    const [below, above] = [row, next].map((at) => `INDEX(${table},${at},${column})`);
    return { label: `Limit${where} (mW)`, frequency, limit: `${below}+${part}*(${above}-${below})` };
  });
  const strictest = lowestOf(limits, step);
  const factors = Object.entries(ISED_USE_FACTORS).map(([name, value]) => [name, String(value)] as const);
  const factor = select(use, Object.fromEntries(factors));
  return factor === '1' ? strictest : { ...strictest, limit: `${factor}*(${strictest.limit})` };
}

export const ISED_SAR_THRESHOLD: Declaration = cellFunction({
  id: 'ISED_SAR_THRESHOLD_MW',
  description:
    'The power in mW that RSS-102 exempts from SAR, up to 200 mm. Unconfirmed tables: check them against the standard.',
  args: [
    frequency,
    distanceMm,
    choice('issue', words([6, 5] as const), 'The issue of RSS-102: 6 (default) or 5.', '6'),
    choice(
      'use',
      words(Object.keys(ISED_USE_FACTORS) as IsedUse[]),
      '"general" (default), "limb" (× 2.5) or "controlled" (× 5).',
      'general',
    ),
  ],
  equation: 'the rule’s table, linear in frequency, in the nearer-in distance column',
  remarks:
    'Compare it with the greater of the conducted power and the EIRP. From 5800 to 6000 MHz the trend of the last two rows ' +
    'goes on where it falls; otherwise the last row holds. Issue 6 heads its last column "> 50 mm", so exactly 50 mm takes the 45 mm column. ' +
    NERVE_STIMULATION,
  rules: [ISED_SAR_TABLES[6], ISED_SAR_TABLES[5]],
  example: { args: [2450, 10], result: '7' },
  compute: isedSarThresholdMw,
  plain: ([band, mm, issue, use], steps) => {
    const applies = steps.step('The table applies', inReach(ISED_SAR_REACH, band, mm));
    return `IF(${applies},${limitAt(band, mm, issue, use, steps).limit},NA())`;
  },
});

export const isedSarWords = (issue: IsedIssue): Pick<PrintedThreshold, 'name' | 'topic' | 'notFor'> => ({
  name: `the SAR exemption table of RSS-102 Issue ${issue}`,
  topic: RSS_102,
  notFor: new RegExp(`issue ${11 - issue}`, 'i'),
});

function printedIn(issue: IsedIssue): PrintedThreshold[] {
  const shared = {
    ...isedSarWords(issue),
    of: ISED_SAR_THRESHOLD,
    inputs: ['frequency', 'distance'],
  } as const;
  return [
    { ...shared, then: [issue], rarity: 'variant' },
    { ...shared, then: [issue, 'limb'], isFor: 'limbs', notFor: undefined },
    { ...shared, then: [issue, 'controlled'], isFor: 'workers', rarity: 'rareVariant' },
  ];
}

function limitOfRow(site: PlainSite, steps: PlainSteps): PlainLimit {
  const { band, mm, rules } = site;
  const limitIn = (atMm: Formula, own: PlainSteps): PlainLimit =>
    limitAt(band, atMm, known('6'), known(isedUseOf(site)), own);
  const nearer = limitIn(mm, steps);
  if (!allows(rules, 'interpolation')) return nearer;
  const next: PlainSteps = { ...steps, step: (label, ...rest) => steps.step(`Next: ${label}`, ...rest) };
  const own = steps.step('Limit in its column (mW)', nearer.limit);
  // Just past the next column, since the last one starts above its 50 mm.
  const farther = steps.step('Limit in the next column (mW)', limitIn(`(5*INT(${mm}/5)+5.1)`, next).limit);
  const between = `${own}+MAX(${farther}-${own},0)*MOD(${mm},5)/5`;
  return { ...nearer, limit: `IF(AND(${mm}>5,${mm}<50),${between},${own})` };
}

export const ISED_SAR: PlainRoute = {
  forms: [
    {
      equation: () =>
        'The value is the greater of the conducted power and the EIRP. The limit is from the table’s column at or below the distance, interpolated in frequency; it is 2.5 times as much for a limb, and 5 times for controlled use.',
      reaches: ({ mm }) => `${mm}<=${ISED_SAR_REACH.farthestMm}`,
      limit: limitOfRow,
      value: powerOrEirp,
      eirpAt: asEirp,
    },
  ],
  printed: /* @__PURE__ */ ([6, 5] as const).flatMap(printedIn),
};
