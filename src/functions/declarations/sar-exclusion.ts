/** The FCC's older test exclusion, KDB 447498 D01. */
import {
  estimatedSarWKg,
  FLOAT_SLACK,
  KDB_ESTIMATE_RULE,
  KDB_FAR_RULE,
  KDB_LOW_RULE,
  KDB_NEAR_RULE,
  KDB_OTHER_ESTIMATE_RULE,
  SAR_ESTIMATE_REACH,
  SAR_EXCLUSION_REACH,
  SAR_THRESHOLD_REACH,
  sarExclusion,
  sarExclusionThresholdMw,
} from '../../engine';
import { flag } from '../argument';
import { cellFunction, type Declaration } from '../declaration';
import {
  acrossBand,
  type Formula,
  floored,
  inReach,
  linear,
  type PlainBand,
  type PlainChoice,
  select,
  within,
} from '../plain';
import { distanceMm, frequency, power, TIME_AVERAGED } from './arguments';

const roundHalfUp = (value: Formula, digits = 0): Formula => `ROUND(${value}*${1 + FLOAT_SLACK},${digits})`;

function plainKdbThreshold(band: PlainBand, realMm: Formula, extremity: PlainChoice): Formula {
  const [distanceMm, figure] = [roundHalfUp(realMm), select(extremity, { TRUE: '7.5', FALSE: '3' })];
  const { low, high } = band;
  const [nearMm, beyondMm] = [`MIN(${floored(distanceMm)},50)`, `MAX(${distanceMm}-50,0)`];
  const from100 = (frequency: Formula): Formula =>
    `${figure}*${nearMm}/SQRT(${frequency}/1000)+${beyondMm}*MIN(${frequency},1500)/150`;
  const dip = `(75*${figure}*50*SQRT(1000)/MAX(${distanceMm}-50,1E-9))^(2/3)`;
  const upper = acrossBand('MIN', low === high ? band : { low: `MAX(${low},100)`, high }, from100, [dip]);
  const lower = `IF(${distanceMm}=200,NA(),IF(${distanceMm}>50,${from100('100')},${figure}*50/SQRT(0.1)/2)*(1+LOG10(100/MIN(${high},100))))`;
  return `IF(${low}>=100,${upper},${low === high ? lower : `IF(${high}<100,${lower},MIN(${lower},${upper}))`})`;
}

const extremity = flag(
  'extremity',
  'TRUE for 10 g extremity SAR (7.5). Default FALSE: 1 g head and body (3.0).',
  false,
);

export const SAR_EXCLUSION_FUNCTIONS: readonly Declaration[] = [
  cellFunction({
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
    plain: ([power, band, distanceMm, rounded]) => {
      const figure = (powerMw: Formula, usedMm: Formula): Formula =>
        `IF(${inReach(SAR_EXCLUSION_REACH, band, usedMm)},${powerMw}/${floored(usedMm)}*SQRT(${band.high}/1000),NA())`;
      return select(rounded, {
        TRUE: roundHalfUp(figure(roundHalfUp(linear(power)), roundHalfUp(distanceMm)), 1),
        FALSE: figure(linear(power), distanceMm),
      });
    },
  }),
  cellFunction({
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
    plain: ([band, distanceMm, extremity]) =>
      `IF(${inReach(SAR_THRESHOLD_REACH, band, distanceMm)},${plainKdbThreshold(band, distanceMm, extremity)},NA())`,
  }),
  cellFunction({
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
    plain: ([power, band, distanceMm, extremity]) => {
      const near = `${linear(power)}/${floored(distanceMm)}*SQRT(${band.high}/1000)/${select(extremity, { TRUE: '18.75', FALSE: '7.5' })}`;
      const isExcluded = within(linear(power), `(${plainKdbThreshold(band, distanceMm, extremity)})`);
      const far = `IF(${isExcluded},${select(extremity, { TRUE: '1', FALSE: '0.4' })},NA())`;
      return `IF(${inReach(SAR_ESTIMATE_REACH, band, distanceMm)},IF(${distanceMm}<=50,${near},${far}),NA())`;
    },
  }),
];
