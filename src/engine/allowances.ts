/** What labs take, and the rule does not give or we cannot confirm. None is ever taken unasked. */
import type { Provenance } from './checked';

export const ALLOWANCES = ['limb', 'interpolation', 'far-field'] as const;
export type Allowance = (typeof ALLOWANCES)[number];

export interface AllowanceRule extends Provenance {
  /** What it does, as a phrase. */
  readonly effect: string;
}

export const ALLOWANCE_RULES: Readonly<Record<Allowance, AllowanceRule>> = {
  limb: {
    effect: '2.5 times the FCC’s SAR-based threshold for a limb',
    clause: 'KDB 447498 D04',
    checked: 'recalled',
  },
  interpolation: {
    effect: 'interpolation between the distances of ISED’s SAR table',
    clause: 'RSS-102 Issue 6',
    checked: 'recalled',
  },
  'far-field': {
    effect: 'power density inside λ/2π',
    clause: 'labs’ practice, which no rule gives',
    checked: 'recalled',
  },
};

export const LIMB_ALLOWANCE_FACTOR = 2.5;
