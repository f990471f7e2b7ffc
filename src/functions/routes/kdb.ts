/** The FCC's older test exclusion, KDB 447498 D01: a figure up to 50 mm, and a threshold beyond, or below 100 MHz. */
import {
  estimatedSarWKg,
  isInside,
  KDB_ESTIMATE_RULE,
  KDB_FAR_RULE,
  KDB_LOW_RULE,
  KDB_NEAR_RULE,
  KDB_OTHER_ESTIMATE_RULE,
  KDB_SHARE_AT_THRESHOLD,
  mapNonEmpty,
  type RadioRow,
  SAR_ESTIMATE_REACH,
  SAR_EXCLUSION_REACH,
  SAR_THRESHOLD_REACH,
  sarExclusion,
  sarExclusionLimit,
  sarExclusionThresholdMw,
} from '../../engine';
import { flag } from '../argument';
import { cellFunction, type Declaration } from '../declaration';
import { distanceMm, frequency, power, TIME_AVERAGED } from '../declarations/arguments';
import {
  floored,
  type Formula,
  inReach,
  linear,
  lowestOf,
  type PlainBand,
  type PlainChoice,
  type PlainLimit,
  type PlainSteps,
  pointsOf,
  rounded,
  select,
  within,
} from '../plain';
import type { PlainForm, PlainRoute } from './route';

const THRESHOLD_CLAUSE = 'KDB 447498 D01 v06, 4.3.1';

const figureOf = (powerMw: Formula, mm: Formula, { high }: PlainBand): Formula =>
  `${powerMw}/${floored(mm)}*SQRT(${high}/1000)`;

const byExtremity = (extremity: PlainChoice, of: (isExtremity: boolean) => number): Formula =>
  select(extremity, { TRUE: String(of(true)), FALSE: String(of(false)) });

/** `figure` is the highest that is excluded. */
function thresholdAt(band: PlainBand, mm: Formula, figure: Formula, steps: PlainSteps): PlainLimit {
  const { low, high, fixed } = band;
  const step = (label: string, formula: Formula): Formula => steps.step(label, formula, THRESHOLD_CLAUSE);
  const near = step('Distance up to 50 mm (mm)', `MIN(${floored(rounded(mm))},50)`);
  const beyond = step('Distance beyond 50 mm (mm)', `MAX(${rounded(mm)}-50,0)`);
  const from100 = (f: Formula): Formula => `${figure}*${near}/SQRT(${f}/1000)+${beyond}*MIN(${f},1500)/150`;
  const below100 = (f: Formula): Formula =>
    `IF(${beyond}>0,${from100('100')},${figure}*50/SQRT(0.1)/2)*(1+LOG10(100/${f}))`;
  const isUpper = fixed !== undefined && fixed.lowMhz >= 100;
  const at = (f: Formula): Formula => (isUpper ? from100(f) : `IF(${f}>=100,${from100(f)},${below100(f)})`);
  const edges = mapNonEmpty(pointsOf(band), ({ frequency, where }) => ({
    label: `Threshold${where} (mW)`,
    frequency,
    limit: at(frequency),
  }));
  if (low === high) return edges[0];

  // Beyond 50 mm one term falls with frequency and the other rises. And the threshold jumps at 100 MHz.
  const dip = step(
    'Dip (MHz)',
    `MEDIAN(${low},MAX((75*${figure}*50*SQRT(1000)/MAX(${beyond},1E-9))^(2/3),100),${high})`,
  );
  const atDip = { label: 'Threshold at the dip (mW)', frequency: dip, limit: at(dip) };
  const atJump = {
    label: 'Threshold up to 100 MHz (mW)',
    frequency: `MIN(${high},100)`,
    limit: `IF(${low}<100,${below100(`MIN(${high},100)`)},${from100(low)})`,
  };
  return lowestOf([...edges, atDip, ...(isUpper ? [] : [atJump])], step);
}

/** Below 100 MHz the threshold stops short of its farthest distance. */
const stopsShort = ({ low }: PlainBand, mm: Formula): Formula =>
  `OR(${low}>=100,${rounded(mm)}<${SAR_THRESHOLD_REACH.farthestMm})`;

const extremity = flag(
  'extremity',
  'TRUE for 10 g extremity SAR (7.5). Default FALSE: 1 g head and body (3.0).',
  false,
);

export const SAR_EXCLUSION: Declaration = cellFunction({
  id: 'SAR_EXCLUSION',
  description:
    'The SAR test exclusion figure of KDB 447498 D01. Excluded at or below 3.0 (1 g), or 7.5 (extremity).',
  args: [
    power,
    frequency,
    distanceMm,
    flag(
      'rounded',
      'TRUE (default) rounds as the rule says: whole mW and mm, then one decimal. FALSE does not round.',
      true,
    ),
  ],
  equation: 'figure = (P / d)·√f, in mW, mm and GHz',
  remarks: `It covers 100 MHz to 6 GHz, up to 50 mm. ${TIME_AVERAGED}`,
  rules: [KDB_NEAR_RULE],
  example: { args: [5, 2480, 5], result: '0.9' },
  compute: sarExclusion,
  plain: ([power, band, mm, isRounded], { step }) => {
    const used = (label: string, value: Formula): Formula =>
      isRounded.known === 'FALSE'
        ? value
        : step(label, select(isRounded, { TRUE: rounded(value), FALSE: value }));
    const powerMw = used('Power, rounded (mW)', linear(power));
    const usedMm = used('Distance, rounded (mm)', mm);
    const figure = figureOf(powerMw, usedMm, band);
    const applies = step('The formula applies', inReach(SAR_EXCLUSION_REACH, band, usedMm));
    return `IF(${applies},${select(isRounded, { TRUE: rounded(figure, 1), FALSE: figure })},NA())`;
  },
});

export const SAR_EXCLUSION_THRESHOLD: Declaration = cellFunction({
  id: 'SAR_EXCLUSION_THRESHOLD_MW',
  description:
    'The power in mW that KDB 447498 D01 excludes from SAR tests. Unconfirmed below 100 MHz, and beyond 50 mm up to 1500 MHz.',
  args: [frequency, distanceMm, extremity],
  equation:
    'P = 3.0·d/√f (f in GHz) up to 50 mm; beyond, P(50 mm) + (d − 50)·min(f in MHz, 1500)/150; ' +
    'below 100 MHz, the 100 MHz value × (1 + log10(100/f)), and within 50 mm half that of 50 mm',
  remarks:
    'It covers 100 kHz to 6 GHz, up to 200 mm. The distance is rounded to a whole mm, as the rule says.',
  rules: [KDB_NEAR_RULE, KDB_FAR_RULE, KDB_LOW_RULE],
  example: { args: [2480, 5], result: '9.525' },
  compute: sarExclusionThresholdMw,
  plain: ([band, mm, extremity], steps) => {
    const applies = steps.step(
      'The threshold applies',
      `AND(${inReach(SAR_THRESHOLD_REACH, band, mm)},${stopsShort(band, mm)})`,
    );
    return `IF(${applies},${thresholdAt(band, mm, byExtremity(extremity, sarExclusionLimit), steps).limit},NA())`;
  },
});

export const ESTIMATED_SAR: Declaration = cellFunction({
  id: 'ESTIMATED_SAR',
  description: 'The SAR in W/kg that KDB 447498 D01 assigns to an excluded source, for sums. Unconfirmed.',
  args: [
    power,
    frequency,
    distanceMm,
    { ...extremity, description: 'TRUE for 10 g extremity SAR. Default FALSE: 1 g head and body.' },
  ],
  equation:
    'SAR = (P / d)·√f / 7.5 (extremity: 18.75), in mW, mm and GHz, up to 50 mm; beyond, 0.4 (extremity: 1.0)',
  remarks: `It covers 100 MHz to 6 GHz, up to 200 mm, and holds only for a source that is excluded on its own. Sources together are excluded if their SAR adds up to at most 1.6 W/kg (extremity: 4). ${TIME_AVERAGED}`,
  rules: [KDB_ESTIMATE_RULE, KDB_OTHER_ESTIMATE_RULE],
  example: { args: ['14.13 mW', 914.9, 0], result: '0.36' },
  compute: estimatedSarWKg,
  plain: ([power, band, mm, extremity], steps) => {
    const applies = steps.step('The estimate applies', inReach(SAR_ESTIMATE_REACH, band, mm));
    const { limit } = thresholdAt(band, mm, byExtremity(extremity, sarExclusionLimit), steps);
    const isExcluded = within(linear(power), steps.step('Threshold (mW)', limit, THRESHOLD_CLAUSE));
    const far = steps.step(
      'Estimate beyond 50 mm (W/kg)',
      `IF(${isExcluded},${byExtremity(extremity, (is) => (is ? 1 : 0.4))},NA())`,
      KDB_OTHER_ESTIMATE_RULE.clause,
    );
    const near = `${figureOf(linear(power), mm, band)}/${byExtremity(extremity, (is) => (is ? 18.75 : 7.5))}`;
    return `IF(${applies},IF(${mm}<=50,${near},${far}),NA())`;
  },
});

const figureLimit = ({ isLimbWorn = false }: RadioRow): Formula => String(sarExclusionLimit(isLimbWorn));
const isNear = (mm: Formula): Formula => `${rounded(mm)}<=${SAR_EXCLUSION_REACH.farthestMm}`;

const BY_FIGURE: PlainForm = {
  unit: '',
  equation: () =>
    'The value is (P / d)·√f, with P in whole mW, d in whole mm (at least 5) and f in GHz, to one decimal. The limit is 3.0, or 7.5 for an extremity. In a sum, an excluded source counts as its estimated SAR over the SAR limit.',
  reaches: ({ mm }) => isNear(mm),
  limit: ({ row, band }) => ({ frequency: band.high, limit: figureLimit(row) }),
  value: ({ power, mm, band }) => rounded(figureOf(rounded(power), rounded(mm), band), 1),
  share: ({ power, mm, band }, limit) => `${KDB_SHARE_AT_THRESHOLD}*${figureOf(power, mm, band)}/${limit}`,
};

const BY_THRESHOLD: PlainForm = {
  unit: 'mW',
  equation: () =>
    'The value is the conducted power. The limit is 3.0·50/√(f in GHz) + (d − 50)·min(f, 1500)/150 mW, with d in mm, f in MHz and 7.5 for an extremity; below 100 MHz it is scaled by 1 + log10(100/f). In a sum, an excluded source counts as a quarter of the SAR limit.',
  reaches: ({ row, band, mm }) => {
    const other = isInside(row.frequency, SAR_EXCLUSION_REACH.band)
      ? `NOT(${isNear(mm)})`
      : stopsShort(band, mm);
    return `AND(${mm}<=${SAR_THRESHOLD_REACH.farthestMm},${other})`;
  },
  limit: ({ row, band, mm }, steps) => thresholdAt(band, mm, figureLimit(row), steps),
  value: ({ power }) => power,
  share: () => String(KDB_SHARE_AT_THRESHOLD),
};

export const KDB_WORDS = /447498|\bsar\b|exclusion/i;

export const KDB: PlainRoute = {
  forms: [BY_FIGURE, BY_THRESHOLD],
  printed: [
    {
      name: 'the KDB 447498 threshold',
      of: SAR_EXCLUSION_THRESHOLD,
      inputs: ['frequency', 'distance'],
      topic: KDB_WORDS,
      notFor: /rss|\bised|\bp ?th\b/i,
    },
    {
      name: 'the KDB 447498 threshold for an extremity',
      of: SAR_EXCLUSION_THRESHOLD,
      inputs: ['frequency', 'distance'],
      then: [true],
      topic: KDB_WORDS,
      isFor: 'limbs',
    },
  ],
};
