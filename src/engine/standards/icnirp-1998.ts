import type { Standard } from './standard';

const AVERAGING = '6 min up to 10 GHz, then 68/f^1.05 min (f in GHz)';

export const ICNIRP1998: Standard = {
  id: 'ICNIRP1998',
  name: 'ICNIRP 1998 (EU Recommendation 1999/519/EC, EN 62311)',
  aliases: ['EN 62311', 'EU', '1999/519/EC', 'EN 50385', 'EN 50665', 'Europe', 'CE'],
  densityUnit: 'W/m²',
  scope: 'The occupational limits are those of ICNIRP, not the action levels of Directive 2013/35/EU.',
  routes: {
    sarUpToMhz: 10_000,
    exemptionFunction: 'RF.EU_LOW_POWER_THRESHOLD_MW',
    near: ['eu-low-power', 'density'],
    far: ['eu-low-power'],
    stimulationBelowMhz: 10,
    sar: {
      general: { clause: '1999/519/EC Annex II, SAR over 10 g', checked: 'corroborated', trunk: 2, limb: 4 },
      occupational: {
        clause: 'ICNIRP 1998, occupational SAR over 10 g',
        checked: 'recalled',
        trunk: 10,
        limb: 20,
      },
    },
    sumRule: { clause: 'EN 62479, several sources added as ratios', checked: 'recalled' },
    showsField: true,
  },
  tables: {
    general: [
      {
        clause: 'Table 7 (1999/519/EC Annex III Table 2)',
        averaging: AVERAGING,
        edges: 'neither',
        checked: 'corroborated',
        rows: [
          { fromMhz: 0.1, toMhz: 0.15, E: [87, 0], H: [5, 0] },
          { fromMhz: 0.15, toMhz: 1, E: [87, 0], H: [0.73, -1] },
          { fromMhz: 1, toMhz: 10, E: [87, -0.5], H: [0.73, -1] },
          { fromMhz: 10, toMhz: 400, E: [28, 0], H: [0.073, 0], S: [2, 0] },
          { fromMhz: 400, toMhz: 2000, E: [1.375, 0.5], H: [0.0037, 0.5], S: [1 / 200, 1] },
          { fromMhz: 2000, toMhz: 300_000, E: [61, 0], H: [0.16, 0], S: [10, 0] },
        ],
      },
      {
        clause: '1999/519/EC Annex III Table 2, below 100 kHz',
        averaging: 'instantaneous',
        edges: 'neither',
        checked: 'one source',
        rows: [{ fromMhz: 0.003, toMhz: 0.1, E: [87, 0], H: [5, 0] }],
      },
    ],
    occupational: [
      {
        clause: 'Table 6',
        averaging: AVERAGING,
        edges: 'neither',
        // S agrees with Table 2 of Ericsson's manual EN/LZT 720 0399.
        checked: 'corroborated',
        fieldsChecked: 'recalled',
        rows: [
          { fromMhz: 0.1, toMhz: 1, E: [610, 0], H: [1.6, -1], checked: 'one source' },
          { fromMhz: 1, toMhz: 10, E: [610, -1], H: [1.6, -1], checked: 'one source' },
          { fromMhz: 10, toMhz: 400, E: [61, 0], H: [0.16, 0], S: [10, 0] },
          { fromMhz: 400, toMhz: 2000, E: [3, 0.5], H: [0.008, 0.5], S: [1 / 40, 1] },
          { fromMhz: 2000, toMhz: 300_000, E: [137, 0], H: [0.36, 0], S: [50, 0] },
        ],
      },
      {
        clause: 'Table 6, below 100 kHz',
        averaging: 'instantaneous',
        edges: 'neither',
        checked: 'recalled',
        rows: [
          { fromMhz: 0.003, toMhz: 0.065, E: [610, 0], H: [24.4, 0] },
          { fromMhz: 0.065, toMhz: 0.1, E: [610, 0], H: [1.6, -1] },
        ],
      },
    ],
  },
};
