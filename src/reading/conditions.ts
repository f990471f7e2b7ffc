/** What a radio table is assessed under. */
import {
  type Allowance,
  ICNIRP1998,
  type Method,
  type Population,
  type Rules,
  type Standard,
} from '../engine';
import type { Together } from '../input/together';

export type Populations = Population | 'both';

export interface Conditions {
  readonly distanceCm: number;
  readonly maxRadios?: number;
  readonly standards: readonly Standard[];
  readonly population: Populations;
  readonly method?: Method;
  readonly allowances?: readonly Allowance[];
  readonly together?: Together;
}

/** For both populations: the general one's under every standard, and then the workers' under each that has any. */
export function rulesOf({ standards, population, allowances }: Conditions): Rules[] {
  if (population !== 'both') return standards.map((standard) => ({ standard, population, allowances }));
  return [
    ...standards.map((standard): Rules => ({ standard, population: 'general', allowances })),
    ...standards
      .filter(({ tables }) => tables.occupational.length > 0)
      .map((standard): Rules => ({
        standard,
        population: 'occupational',
        allowances,
        isBesideGeneral: true,
      })),
  ];
}

export const shortName = (standard: Standard): string => (standard === ICNIRP1998 ? 'EU' : standard.id);

/** A standard's name, told apart from the same standard's for the general population. */
export const nameUnder = ({ isBesideGeneral }: Rules, name: string): string =>
  isBesideGeneral ? `${name} occupational` : name;
