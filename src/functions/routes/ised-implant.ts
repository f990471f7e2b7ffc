/** ISED's exemption for an implant. */
import { asEirp, flatLimit, type PlainRoute, powerOrEirp } from './route';

export const ISED_IMPLANT: PlainRoute = {
  forms: [
    {
      equation: () =>
        'The value is the greater of the conducted power and the EIRP. For an implant the limit is 1 mW, in place of the SAR table.',
      limit: (site) => flatLimit('ised-implant', site),
      value: powerOrEirp,
      eirpAt: asEirp,
    },
  ],
};
