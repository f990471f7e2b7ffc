/** A measured SAR or ratio. */
import { flatLimit, flatThreshold, type PlainRoute } from './route';

export const EVALUATED: PlainRoute = {
  forms: [
    {
      equation: () => 'The value is the measured figure given under Radios: a SAR, or a ratio to the limit.',
      limit: (site) => flatLimit('evaluated', site),
      value: (site) => String(flatThreshold('evaluated', site).valueOf(0, 0)),
    },
  ],
};
