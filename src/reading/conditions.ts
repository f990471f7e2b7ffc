/** What a radio table is assessed under. */
import type { Allowance, Method, Population, Rules, Standard } from '../engine';
import type { Together } from '../input/together';

export interface Conditions {
  readonly distanceCm: number;
  readonly maxRadios?: number;
  readonly standards: readonly Standard[];
  readonly population: Population;
  readonly method?: Method;
  readonly allowances?: readonly Allowance[];
  readonly together?: Together;
}

export const rulesOf = ({ standards, population, allowances }: Conditions): Rules[] =>
  standards.map((standard) => ({ standard, population, allowances }));
