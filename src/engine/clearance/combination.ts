/** Who transmits together, and the worst sum that they can make. */
import type { Search, Weigh } from '../device/band-plans';
import { type Device, exclusiveSets, type RadioBand, type RadioRow } from '../device/device';
import { listTerms, type Plan, searchBudget } from '../device/plan';
import { setPlans, worstPlan } from '../device/search';
import { type RatedRow, shareWeigher } from './rate-row';

/** Alternatives: one of its bands transmits at a time, on one row unless that band has `spectrumMhz`. */
export interface Member {
  readonly name: string;
  readonly bands: readonly RadioBand[];
}

/** Members that transmit at once. */
export interface Combination {
  readonly name: string;
  readonly members: readonly Member[];
}

/** The one combination that the table's own Band, Transmitter and Exclusive group columns imply. */
export const impliedCombination = (device: Device): Combination => ({
  name: 'All bands',
  members: exclusiveSets(device).map((bands) => ({
    name: bands.map(({ name }) => name).join(' or '),
    bands,
  })),
});

export interface SumTerm {
  readonly member: Member;
  readonly rated: RatedRow;
  readonly radios: number;
  /** Total and time-averaged, on that many radios. */
  readonly eirpMw: number;
  readonly share: number;
}

export interface CombinationSum {
  readonly combination: Combination;
  /** In the table's order. A row with no route has no term. */
  readonly terms: readonly SumTerm[];
  readonly sum: number;
}

export type RatedRows = ReadonlyMap<RadioRow, RatedRow>;

const weigherOf = ({ row, rating }: RatedRow): Weigh | undefined =>
  rating && shareWeigher(row, rating.threshold);

export const searchOver = (
  rows: RatedRows,
  maxRadios: number,
  counts: (rated: RatedRow) => boolean = () => true,
): Search => ({
  maxRadios,
  spend: searchBudget(),
  weigher: (row) => {
    const rated = rows.get(row);
    return rated && counts(rated) ? weigherOf(rated) : undefined;
  },
});

/** Searches each member once, however many combinations it is in. */
export function memberPlanner(search: Search): (member: Member) => Plan[] {
  const known = new Map<Member, Plan[]>();
  return (member) => {
    const plans = known.get(member) ?? setPlans(member.bands, search);
    known.set(member, plans);
    return plans;
  };
}

export function worstSums(
  combinations: readonly Combination[],
  rows: RatedRows,
  search: Search,
): CombinationSum[] {
  const plansOf = memberPlanner(search);
  return combinations.map((combination) => {
    const { members } = combination;
    const memberOf = new Map(
      members.flatMap((member) => member.bands.map((band) => [band, member] as const)),
    );
    const plan = worstPlan(members.map(plansOf), search);
    const terms = listTerms(plan).map(({ band, row, radios, eirpMw, weight }) => ({
      member: memberOf.get(band)!,
      rated: rows.get(row)!,
      radios,
      eirpMw,
      share: weight,
    }));
    return { combination, terms, sum: plan.weight };
  });
}
