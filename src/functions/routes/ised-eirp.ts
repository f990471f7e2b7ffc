/** RSS-102's exemption by EIRP, beyond 20 cm. */
import { ISED_EIRP_RULE, ISED_EIRP_W, isedEirpThresholdMw, NERVE_STIMULATION } from '../../engine';
import { cellFunction, type Declaration } from '../declaration';
import { frequency } from '../declarations/arguments';
import type { PlainBand, PlainLimit, PlainSteps } from '../plain';
import { curveTable, lowestOnCurve } from '../plain-curve';
import { asEirp, type PlainRoute, RSS_102 } from './route';

function limitIn(band: PlainBand, { step, show }: PlainSteps): PlainLimit {
  const { frequency, limit } = lowestOnCurve(ISED_EIRP_W, band);
  show(curveTable('The EIRP that RSS-102 exempts beyond 20 cm', 'EIRP (W)', ISED_EIRP_W));
  return {
    frequency,
    limit: `1000*${band.fixed ? limit : step('Threshold EIRP (W)', limit, ISED_EIRP_RULE.clause)}`,
  };
}

export const ISED_EIRP_THRESHOLD: Declaration = cellFunction({
  id: 'ISED_EIRP_THRESHOLD_MW',
  description:
    'The EIRP in mW that RSS-102 exempts beyond 20 cm. Unconfirmed: check it against the standard.',
  args: [frequency],
  equation: 'threshold = 13.1·f^0.6834 mW from 300 to 6000 MHz; the rule’s table elsewhere',
  remarks: `Compare it with the time-averaged EIRP, with tune-up tolerance. ${NERVE_STIMULATION}`,
  rules: [ISED_EIRP_RULE],
  example: { args: [2402], result: '2676' },
  compute: isedEirpThresholdMw,
  plain: ([band], steps) => limitIn(band, steps).limit,
});

export const ISED_EIRP: PlainRoute = {
  forms: [
    {
      equation: () =>
        'The value is the EIRP. The limit in W is 1 below 20 MHz, 4.49/√f up to 48 MHz, 0.6 up to 300 MHz, 0.0131·f^0.6834 up to 6000 MHz and 5 above, with f in MHz.',
      limit: ({ band }, steps) => limitIn(band, steps),
      value: ({ eirp }) => eirp,
      eirpAt: asEirp,
    },
  ],
  printed: [
    {
      name: 'the EIRP exemption of RSS-102',
      of: ISED_EIRP_THRESHOLD,
      inputs: ['frequency'],
      topic: RSS_102,
      notFor: /\bsar\b|fcc/i,
      rarity: 'variant',
    },
  ],
};
