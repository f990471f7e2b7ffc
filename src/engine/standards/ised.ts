import type { Standard } from './standard';

const AVERAGING = '6 min up to 15 GHz, then 616000/f^1.2 min (f in MHz)';
const SAR_CLAUSE = 'RSS-102, SAR over 1 g (limbs: 10 g)';

export const ISED: Standard = {
  id: 'ISED',
  name: 'ISED RSS-102 Issues 5 and 6 (Safety Code 6, 2015)',
  aliases: [
    'RSS-102',
    'IC',
    'RSS-102 Issue 5',
    'RSS-102 Issue 6',
    'ISED RSS-102',
    'Safety Code 6',
    'SC6',
    'Canada',
    'Industry Canada',
  ],
  densityUnit: 'W/m²',
  routes: {
    sarUpToMhz: 6000,
    exemptionFunction: 'RF.ISED_SAR_THRESHOLD_MW',
    near: ['ised-sar', 'ised-1mw'],
    far: ['ised-eirp'],
    implant: ['ised-implant'],
    stimulationBelowMhz: 10,
    sar: {
      general: { clause: SAR_CLAUSE, checked: 'verified', trunk: 1.6, limb: 4, isOver1g: true },
      occupational: { clause: SAR_CLAUSE, checked: 'verified', trunk: 8, limb: 20, isOver1g: true },
    },
    sumRemark:
      'Adding each source’s power over its threshold is our own cautious choice, not a rule of RSS-102.',
  },
  tables: {
    general: [
      {
        clause: 'Issue 6 Table 7 (Issue 5 Table 4)',
        averaging: AVERAGING,
        edges: 'neither',
        checked: 'corroborated',
        fieldsChecked: 'recalled',
        rows: [
          { fromMhz: 10, toMhz: 20, E: [27.46, 0], H: [0.0728, 0], S: [2, 0] },
          { fromMhz: 20, toMhz: 48, E: [58.07, -0.25], H: [0.154, -0.25], S: [8.944, -0.5] },
          { fromMhz: 48, toMhz: 300, E: [22.06, 0], H: [0.05852, 0], S: [1.291, 0] },
          { fromMhz: 300, toMhz: 6000, E: [3.142, 0.3417], H: [0.008335, 0.3417], S: [0.02619, 0.6834] },
          { fromMhz: 6000, toMhz: 150_000, E: [61.4, 0], H: [0.163, 0], S: [10, 0] },
          { fromMhz: 150_000, toMhz: 300_000, E: [0.158, 0.5], H: [4.21e-4, 0.5], S: [6.67e-5, 1] },
        ],
      },
      {
        clause: 'Safety Code 6 (2015), reference levels below 10 MHz, nerve stimulation',
        averaging: 'instantaneous',
        edges: 'neither',
        checked: 'corroborated',
        rows: [{ fromMhz: 0.003, toMhz: 10, E: [83, 0], H: [90, 0] }],
      },
      {
        clause: 'Safety Code 6 (2015), reference levels below 10 MHz, heating',
        averaging: '6 min',
        edges: 'neither',
        checked: 'corroborated',
        rows: [
          { fromMhz: 0.1, toMhz: 1.1, H: [0.73, -1] },
          { fromMhz: 1.1, toMhz: 10, E: [87, -0.5], H: [0.73, -1] },
        ],
      },
    ],
    occupational: [
      {
        clause: 'Issue 6 Table 8 (Issue 5 Table 6)',
        averaging: AVERAGING,
        edges: 'neither',
        checked: 'corroborated',
        fieldsChecked: 'recalled',
        rows: [
          { fromMhz: 10, toMhz: 20, E: [61.4, 0], H: [0.163, 0], S: [10, 0] },
          { fromMhz: 20, toMhz: 48, E: [129.8, -0.25], H: [0.3444, -0.25], S: [44.72, -0.5] },
          { fromMhz: 48, toMhz: 100, E: [49.33, 0], H: [0.1309, 0], S: [6.455, 0] },
          { fromMhz: 100, toMhz: 6000, E: [15.6, 0.25], H: [0.04138, 0.25], S: [0.6455, 0.5] },
          { fromMhz: 6000, toMhz: 150_000, E: [137, 0], H: [0.364, 0], S: [50, 0] },
          { fromMhz: 150_000, toMhz: 300_000, E: [0.354, 0.5], H: [9.4e-4, 0.5], S: [3.33e-4, 1] },
        ],
      },
      {
        clause: 'Safety Code 6 (2015), reference levels below 10 MHz, nerve stimulation',
        averaging: 'instantaneous',
        edges: 'neither',
        checked: 'corroborated',
        rows: [{ fromMhz: 0.003, toMhz: 10, E: [170, 0], H: [180, 0] }],
      },
      {
        clause: 'Safety Code 6 (2015), reference levels below 10 MHz, heating',
        averaging: '6 min',
        edges: 'neither',
        checked: 'corroborated',
        rows: [
          { fromMhz: 0.1, toMhz: 1.29, H: [1.6, -1] },
          { fromMhz: 1.29, toMhz: 10, E: [193, -0.5], H: [1.6, -1] },
        ],
      },
    ],
  },
};
