/** The FCC's exemption for 1 mW. */
import { flatLimit, type PlainRoute } from './route';

export const FCC_1MW: PlainRoute = {
  forms: [
    {
      equation: () =>
        'The value is the conducted power. A device is exempt at any distance with at most 1 mW from one source, or less than 1 mW from all together.',
      limit: (site) => flatLimit('fcc-1mw', site),
      value: ({ power }) => power,
    },
  ],
  printed: [
    {
      name: 'the 1 mW exemption',
      mw: 1,
      topic: /\b1[- ]?mw\b|1\.1307/i,
      rarity: 'rareVariant',
      isLastStep: true,
    },
  ],
};
