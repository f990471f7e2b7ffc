/** Canada's and the EU's exemptions. */
import {
  EU_LOW_POWER_MW,
  EU_LOW_POWER_OTHER_RULE,
  EU_LOW_POWER_REACH,
  EU_LOW_POWER_RULE,
  euLowPowerThresholdMw,
  ISED_EIRP_RULE,
  ISED_EIRP_W,
  ISED_SAR_REACH,
  ISED_SAR_TABLES,
  ISED_USE_FACTORS,
  isedEirpThresholdMw,
  isedSarThresholdMw,
  type IsedUse,
  NERVE_STIMULATION,
} from '../../engine';
import { words } from '../../input/choices';
import { choice, flag } from '../argument';
import { cellFunction, type Declaration } from '../declaration';
import { type Formula, floored, inReach, select } from '../plain';
import { plainCurve } from '../plain-curve';
import { distanceMm, frequency, population, TIME_AVERAGED } from './arguments';

export const OTHER_EXEMPTION_FUNCTIONS: readonly Declaration[] = [
  cellFunction({
    id: 'ISED_EIRP_THRESHOLD_MW',
    description:
      'The EIRP in mW that RSS-102 exempts beyond 20 cm. Unconfirmed: check it against the standard.',
    args: [frequency],
    equation: 'threshold = 13.1·f^0.6834 mW from 300 to 6000 MHz; the rule’s table elsewhere',
    remarks: `Compare it with the time-averaged EIRP, with tune-up tolerance. ${NERVE_STIMULATION}`,
    rules: [ISED_EIRP_RULE],
    example: { args: [2402], result: '2676' },
    compute: isedEirpThresholdMw,
    plain: ([band]) => `1000*${plainCurve(ISED_EIRP_W, band)}`,
  }),
  cellFunction({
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
    plain: ([band, distanceMm, issue, use], { isedSarMw }) => {
      const nearer = `5*INT(MIN(${floored(distanceMm)},50)/5)`;
      const column = (which: 5 | 6): Formula =>
        ISED_SAR_TABLES[which].lastColumnIncludesEdge ? nearer : `IF(${distanceMm}=50,45,${nearer})`;
      const factor = select(
        use,
        Object.fromEntries(Object.entries(ISED_USE_FACTORS).map(([name, value]) => [name, String(value)])),
      );
      return `IF(${inReach(ISED_SAR_REACH, band, distanceMm)},${factor}*${isedSarMw(issue, select(issue, { 5: column(5), 6: column(6) }), band)},NA())`;
    },
  }),
  cellFunction({
    id: 'EU_LOW_POWER_THRESHOLD_MW',
    description: 'The power in mW up to which EN 62479 and EN 50663 clear a source at any distance.',
    args: [
      frequency,
      population,
      flag('limb', 'TRUE for a device used only on a limb. Default FALSE: head and trunk.', false),
    ],
    equation: 'public: 20 mW, or 40 for limbs; workers: 100 mW, or 200 for limbs',
    remarks: `It covers 10 MHz to 300 GHz. Compare it with the greater of the conducted power and the EIRP. ${TIME_AVERAGED} Only the 20 mW is confirmed.`,
    rules: [EU_LOW_POWER_RULE, EU_LOW_POWER_OTHER_RULE],
    example: { args: ['BLE'], result: '20' },
    compute: euLowPowerThresholdMw,
    plain: ([band, population, limb]) => {
      const byPopulation = Object.entries(EU_LOW_POWER_MW).map(([name, mw]): [string, Formula] => [
        name,
        select(limb, { TRUE: String(mw.limb), FALSE: String(mw.trunk) }),
      ]);
      return `IF(${inReach(EU_LOW_POWER_REACH, band, '0')},${select(population, Object.fromEntries(byPopulation))},NA())`;
    },
  }),
];
