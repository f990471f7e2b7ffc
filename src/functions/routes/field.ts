/** Measured E and H. */
import { MOBILE_DISTANCE_CM, needsSarNear } from '../../engine';
import { tidyNumber } from '../plain';
import { limitTables } from '../plain-curve';
import { flatThreshold, type PlainRoute } from './route';

export const FIELD: PlainRoute = {
  forms: [
    {
      equation: () =>
        'The value is the measured E or H, whichever is nearer its limit. The ratio is the field over the limit, not squared, in sums too. The positions and loads of one source are alternatives.',
      reaches: ({ row, rules, cm }) => `${cm}>=${needsSarNear(row, rules) ? MOBILE_DISTANCE_CM : 0}`,
      limit: (site, { show }) => {
        const { frequencyMhz, limit } = flatThreshold('field', site);
        for (const table of limitTables(site.rules)) show(table);
        return { frequency: tidyNumber(frequencyMhz), limit: tidyNumber(limit) };
      },
      value: (site) => tidyNumber(flatThreshold('field', site).valueOf(0, 0)),
    },
  ],
};
