/** ISED's exemption for 1 mW above 6 GHz. */
import { ISED_1MW_SHARE } from '../../engine';
import { flatLimit, type PlainRoute, powerOrEirp } from './route';

export const ISED_1MW: PlainRoute = {
  forms: [
    {
      equation: () =>
        'The value is the greater of the conducted power and the EIRP, and the limit is 1 mW from 6 to 30 GHz. In a sum, each mW counts as 0.1.',
      limit: (site) => flatLimit('ised-1mw', site),
      value: powerOrEirp,
      share: (site) => `${ISED_1MW_SHARE}*${powerOrEirp(site)}`,
      eirpAt: (_, limit, room) => `MIN(${limit},${room}/${ISED_1MW_SHARE})`,
    },
  ],
};
