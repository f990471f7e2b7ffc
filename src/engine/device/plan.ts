/** Plans (which rows run, on how many radios) and the order in which one beats another. */
import { InputError } from '../errors';
import { FLOAT_SLACK } from '../units';
import type { RadioBand, RadioRow } from './device';

/** One row running on some radios. */
export interface Term {
  readonly band: RadioBand;
  readonly row: RadioRow;
  readonly radios: number;
  /** Total and time-averaged. */
  readonly eirpMw: number;
  /** What it adds to the sum that the search makes highest. */
  readonly weight: number;
}

/** Terms in row order, linked so that the many plans of a search share their tails. */
export type Terms = { readonly first: Term; readonly rest: Terms } | undefined;

export interface Plan {
  readonly weight: number;
  readonly radios: number;
  readonly terms: Terms;
}

export const SILENCE: Plan = { weight: 0, radios: 0, terms: undefined };

export const planOf = (term: Term): Plan => ({
  weight: term.weight,
  radios: term.radios,
  terms: { first: term, rest: undefined },
});

export function listTerms(plan: Plan): Term[] {
  const list: Term[] = [];
  for (let link = plan.terms; link; link = link.rest) list.push(link.first);
  return list;
}

function merge(a: Terms, b: Terms): Terms {
  const ahead: Term[] = [];
  while (a && b) {
    if (b.first.row.order < a.first.row.order) [a, b] = [b, a];
    ahead.push(a.first);
    a = a.rest;
  }
  return ahead.reduceRight<Terms>((rest, first) => ({ first, rest }), a ?? b);
}

export const together = (a: Plan, b: Plan): Plan => ({
  weight: a.weight + b.weight,
  radios: a.radios + b.radios,
  terms: merge(a.terms, b.terms),
});

function usesEarlierRows(a: Terms, b: Terms): boolean {
  for (; a && b; a = a.rest, b = b.rest) {
    if (a.first.row !== b.first.row) return a.first.row.order < b.first.row.order;
    if (a.first.radios !== b.first.radios) return a.first.radios > b.first.radios;
  }
  return false;
}

export const clearlyExceeds = (a: number, b: number): boolean => a > b * (1 + FLOAT_SLACK);

/** The plan with more exposure. Ties go to fewer radios, then to the earlier row. */
export function worse(held: Plan | undefined, rival: Plan): Plan {
  if (!held || clearlyExceeds(rival.weight, held.weight)) return rival;
  if (clearlyExceeds(held.weight, rival.weight)) return held;
  if (rival.radios !== held.radios) return rival.radios < held.radios ? rival : held;
  return usesEarlierRows(rival.terms, held.terms) ? rival : held;
}

/** Indexed by count of radios, with holes. */
export type PlanByRadios = (Plan | undefined)[];

/** Drops each plan that one with fewer radios matches: no worst case can hold it. */
export function frontier(plans: PlanByRadios): Plan[] {
  const kept: Plan[] = [];
  for (const plan of plans) {
    const last = kept.at(-1);
    if (plan && (!last || clearlyExceeds(plan.weight, last.weight))) kept.push(plan);
  }
  return kept;
}

/** Enters each way of adding an option to a plan into `best`, where it beats what is there. */
export function extend(
  best: PlanByRadios,
  plans: readonly Plan[],
  options: readonly Plan[],
  maxRadios: number,
): void {
  // From the top down, so that a strong candidate comes first and most others are never built.
  for (const option of [...options].reverse()) {
    for (const plan of plans) {
      const radios = plan.radios + option.radios;
      if (radios > maxRadios) break;
      const held = best[radios];
      if (held && clearlyExceeds(held.weight, plan.weight + option.weight)) continue;
      best[radios] = worse(held, together(option, plan));
    }
  }
}

const MAX_SEARCH_STEPS = 20_000_000;

export class SearchTooLarge extends InputError {
  constructor() {
    super('There are too many combinations to search exactly. Lower Radios, Channels or max_radios.');
  }
}

/** Counts a search's steps, so that an absurd table is refused within a second or two, never approximated. */
export type Spend = (steps: number) => void;

export function searchBudget(): Spend {
  let left = MAX_SEARCH_STEPS;
  return (steps) => {
    left -= steps;
    if (left < 0) {
      throw new SearchTooLarge();
    }
  };
}
