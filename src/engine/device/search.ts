/** The exact worst that sets of alternatives can do together. */
import { lastOf } from '../lists';
import { sum } from '../units';
import { bandPlans, type Search } from './band-plans';
import type { RadioBand } from './device';
import { extend, frontier, type Plan, type PlanByRadios, SILENCE, together, worse } from './plan';

/** The worst that bands, of which one transmits at a time, can do with each count of radios. */
export function setPlans(bands: readonly RadioBand[], search: Search): Plan[] {
  const best: PlanByRadios = [];
  for (const plan of bands.flatMap((band) => bandPlans(band, search))) {
    best[plan.radios] = worse(best[plan.radios], plan);
  }
  return frontier(best);
}

const strongest = (plans: readonly Plan[]): Plan => plans.at(-1) ?? SILENCE;

const allFit = (sets: readonly Plan[][], { maxRadios }: Search): boolean =>
  sum(sets.map((plans) => strongest(plans).radios)) <= maxRadios;

/** Each plan, with one of the options or with none. */
function joined(plans: readonly Plan[], options: readonly Plan[], { maxRadios, spend }: Search): Plan[] {
  spend(plans.length * (options.length + 1));
  const best: PlanByRadios = [];
  extend(best, plans, [SILENCE, ...options], maxRadios);
  return frontier(best);
}

/** A multiple-choice knapsack over the count of radios: each set runs one of its plans, or none. */
export function worstPlan(sets: readonly Plan[][], search: Search): Plan {
  // Last set first, so that a new term joins the front of its list.
  return allFit(sets, search)
    ? sets.map(strongest).reduceRight(together, SILENCE)
    : strongest(sets.reduceRight((plans, options) => joined(plans, options, search), [SILENCE]));
}

/** For each set, the most that all the others can weigh while it takes up some radios. */
export function weightsBeside(sets: readonly Plan[][], search: Search): ((radios: number) => number)[] {
  if (search.maxRadios === Infinity) {
    const total = sum(sets.map((plans) => strongest(plans).weight));
    return sets.map((plans) => () => total - strongest(plans).weight);
  }
  const running = (ordered: readonly Plan[][]): Plan[][] => {
    const totals: [Plan[], ...Plan[][]] = [[SILENCE]];
    for (const options of ordered) totals.push(joined(lastOf(totals), options, search));
    return totals;
  };
  const [before, after] = [running(sets), running([...sets].reverse())];
  return sets.map((_, index) => {
    const others = joined(before[index]!, after[sets.length - 1 - index]!, search).reverse();
    return (radios) => others.find((plan) => plan.radios + radios <= search.maxRadios)?.weight ?? 0;
  });
}
