/** The EU's low-power exclusion. */
import {
  EU_LOW_POWER_MW,
  EU_LOW_POWER_OTHER_RULE,
  EU_LOW_POWER_REACH,
  EU_LOW_POWER_RULE,
  euLowPowerThresholdMw,
} from '../../engine';
import { flag } from '../argument';
import { cellFunction, type Declaration } from '../declaration';
import { frequency, population, TIME_AVERAGED } from '../declarations/arguments';
import { type Formula, inReach, select } from '../plain';
import { asEirp, flatLimit, type PlainRoute, powerOrEirp } from './route';

export const EU_LOW_POWER_THRESHOLD: Declaration = cellFunction({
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
});

const topic = /62479|50663|low.power|\bp ?max\b/i;

export const EU_LOW_POWER: PlainRoute = {
  forms: [
    {
      equation: () =>
        'The value is the greater of the conducted power and the EIRP. A source within the limit complies at any distance.',
      limit: (site) => flatLimit('eu-low-power', site),
      value: powerOrEirp,
      eirpAt: asEirp,
    },
  ],
  printed: [
    {
      name: 'the low-power level of EN 62479',
      mw: EU_LOW_POWER_MW.general.trunk,
      topic,
      notFor: /limb|worker/i,
    },
    { name: 'the level of EN 62479 for limbs', mw: EU_LOW_POWER_MW.general.limb, topic, isFor: 'limbs' },
    {
      name: 'the level of EN 62479 for workers',
      mw: EU_LOW_POWER_MW.occupational.trunk,
      topic,
      isFor: 'workers',
      notFor: /limb|public/i,
    },
    {
      name: 'the level of EN 62479 for workers’ limbs',
      mw: EU_LOW_POWER_MW.occupational.limb,
      topic,
      isFor: 'workers',
      notFor: /head|public/i,
    },
  ],
};
