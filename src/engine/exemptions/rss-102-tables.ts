import type { Provenance } from '../checked';
import { type Curve, curveOf } from '../curve';
import type { NonEmpty } from '../lists';

export const ISED_EIRP_RULE: Provenance = {
  clause: 'RSS-102 Issue 6, 6.6 (Issue 5, 2.5.2)',
  checked: 'one source',
};

/** The time-averaged EIRP, in W, that is exempt beyond 20 cm. */
export const ISED_EIRP_W: Curve = curveOf(
  [
    { fromMhz: 0.003, toMhz: 20, law: [1, 0] },
    { fromMhz: 20, toMhz: 48, law: [4.49, -0.5] },
    { fromMhz: 48, toMhz: 300, law: [0.6, 0] },
    { fromMhz: 300, toMhz: 6000, law: [0.0131, 0.6834] },
    { fromMhz: 6000, toMhz: 300_000, law: [5, 0] },
  ],
  'row above',
  ISED_EIRP_RULE,
);

export const ISED_SAR_COLUMNS_MM: readonly number[] = [5, 10, 15, 20, 25, 30, 35, 40, 45, 50];

export interface SarTable extends Provenance {
  /** Whether the last column is headed "≥ 50 mm" rather than "> 50 mm". */
  readonly lastColumnIncludesEdge: boolean;
  /** The first row also holds for every lower frequency. */
  readonly rows: NonEmpty<{ readonly frequencyMhz: number; readonly thresholdsMw: readonly number[] }>;
}

export type IsedIssue = 5 | 6;

export const ISED_SAR_TABLES: Readonly<Record<IsedIssue, SarTable>> = {
  5: {
    clause: 'RSS-102 Issue 5, 2.5.1, Table 1',
    checked: 'recalled',
    lastColumnIncludesEdge: true,
    rows: [
      { frequencyMhz: 300, thresholdsMw: [71, 101, 132, 162, 193, 223, 254, 284, 315, 345] },
      { frequencyMhz: 450, thresholdsMw: [52, 70, 88, 106, 123, 141, 159, 177, 195, 213] },
      { frequencyMhz: 835, thresholdsMw: [17, 30, 42, 55, 67, 80, 92, 105, 117, 130] },
      { frequencyMhz: 1900, thresholdsMw: [7, 10, 18, 34, 60, 99, 153, 225, 316, 431] },
      { frequencyMhz: 2450, thresholdsMw: [4, 7, 15, 30, 52, 83, 123, 173, 235, 309] },
      { frequencyMhz: 3500, thresholdsMw: [2, 6, 16, 32, 55, 86, 124, 170, 225, 290] },
      { frequencyMhz: 5800, thresholdsMw: [1, 6, 15, 27, 41, 56, 71, 85, 97, 106] },
    ],
  },
  6: {
    clause: 'RSS-102 Issue 6, 6.3, Table 11',
    checked: 'recalled',
    lastColumnIncludesEdge: false,
    rows: [
      { frequencyMhz: 300, thresholdsMw: [45, 116, 139, 163, 189, 216, 246, 280, 319, 362] },
      { frequencyMhz: 450, thresholdsMw: [32, 71, 87, 104, 124, 147, 175, 208, 248, 296] },
      { frequencyMhz: 835, thresholdsMw: [21, 32, 41, 54, 72, 96, 129, 172, 228, 298] },
      { frequencyMhz: 1900, thresholdsMw: [6, 10, 18, 33, 57, 92, 138, 194, 257, 323] },
      { frequencyMhz: 2450, thresholdsMw: [3, 7, 16, 32, 56, 89, 128, 170, 209, 245] },
      { frequencyMhz: 3500, thresholdsMw: [2, 6, 15, 29, 50, 72, 94, 114, 134, 158] },
      { frequencyMhz: 5800, thresholdsMw: [1, 5, 13, 23, 32, 41, 54, 74, 102, 128] },
    ],
  },
};

export const ISED_USE_FACTORS = { general: 1, limb: 2.5, controlled: 5 } as const;
export type IsedUse = keyof typeof ISED_USE_FACTORS;
