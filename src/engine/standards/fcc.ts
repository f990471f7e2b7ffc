import type { LimitTable, Standard } from './standard';

/** Table 1 starts at 300 kHz. The FCC's guidance carries its first row down for wireless chargers, and has its own levels below 100 kHz. */
const CHARGERS: LimitTable = {
  clause: 'KDB 680106, wireless power transfer',
  averaging: 'as § 1.1310',
  edges: 'row above',
  checked: 'one source',
  rows: [
    { fromMhz: 0.003, toMhz: 0.1, E: [83, 0], H: [90, 0] },
    { fromMhz: 0.1, toMhz: 0.3, E: [614, 0], H: [1.63, 0] },
  ],
};

export const FCC: Standard = {
  id: 'FCC',
  name: 'FCC 47 CFR 1.1310',
  aliases: ['47 CFR 1.1310', '1.1310', 'FCC 1.1310', 'OET 65', 'US', 'USA'],
  densityUnit: 'mW/cm²',
  routes: {
    sarUpToMhz: 6000,
    exemptionFunction: 'RF.FCC_EXEMPTION',
    near: ['fcc-sar', 'fcc-erp', 'density'],
    olderNear: ['kdb', 'density'],
    far: ['fcc-sar', 'fcc-erp'],
    wholeDevice: 'fcc-1mw',
    sar: {
      general: {
        clause: '47 CFR 1.1310(c), SAR over 1 g (limbs: 10 g)',
        checked: 'verified',
        trunk: 1.6,
        limb: 4,
        isOver1g: true,
      },
      occupational: {
        clause: '47 CFR 1.1310(b), SAR over 1 g (limbs: 10 g)',
        checked: 'verified',
        trunk: 8,
        limb: 20,
        isOver1g: true,
      },
    },
    sumRule: { clause: '47 CFR 1.1307(b)(3)(ii)', checked: 'verified' },
    sumsAreGeneral: true,
    densityWarning:
      '§ 1.1310(d)(3) allows it above 6 GHz, but grants for portable 6 GHz Wi-Fi show measured SAR. Ask your certification body.',
    hasServiceCaps: true,
  },
  tables: {
    general: [
      {
        clause: '§ 1.1310(e)(1), Table 1',
        averaging: '30 min',
        edges: 'neither',
        checked: 'verified',
        rows: [
          { fromMhz: 0.3, toMhz: 1.34, E: [614, 0], H: [1.63, 0], S: [100, 0] },
          { fromMhz: 1.34, toMhz: 30, E: [824, -1], H: [2.19, -1], S: [180, -2] },
          { fromMhz: 30, toMhz: 300, E: [27.5, 0], H: [0.073, 0], S: [0.2, 0] },
          { fromMhz: 300, toMhz: 1500, S: [1 / 1500, 1] },
          { fromMhz: 1500, toMhz: 100_000, S: [1, 0] },
        ],
      },
      CHARGERS,
    ],
    occupational: [
      {
        clause: '§ 1.1310(e)(1), Table 1',
        averaging: '6 min',
        edges: 'neither',
        checked: 'verified',
        rows: [
          { fromMhz: 0.3, toMhz: 3, E: [614, 0], H: [1.63, 0], S: [100, 0] },
          { fromMhz: 3, toMhz: 30, E: [1842, -1], H: [4.89, -1], S: [900, -2] },
          { fromMhz: 30, toMhz: 300, E: [61.4, 0], H: [0.163, 0], S: [1, 0] },
          { fromMhz: 300, toMhz: 1500, S: [1 / 300, 1] },
          { fromMhz: 1500, toMhz: 100_000, S: [5, 0] },
        ],
      },
      CHARGERS,
    ],
  },
};
