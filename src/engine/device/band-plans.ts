/** The worst that one band can do with each count of radios. */
import { groupBy } from '../lists';
import { dbmToMw, highest, sum } from '../units';
import type { RadioBand, RadioRow } from './device';
import {
  clearlyExceeds,
  extend,
  frontier,
  listTerms,
  type Plan,
  type PlanByRadios,
  planOf,
  SILENCE,
  type Spend,
  together,
  worse,
} from './plan';

/** A row's weight at a total, time-averaged EIRP. It never falls as the EIRP rises. */
export type Weigh = (eirpMw: number) => number;

export interface Search {
  /** A row with no weight takes no part. */
  readonly weigher: (row: RadioRow) => Weigh | undefined;
  readonly maxRadios: number;
  readonly spend: Spend;
}

interface WeighedRow {
  readonly row: RadioRow;
  readonly weigh: Weigh;
  readonly duty: number;
}

/** The worst single row for each count. */
function oneRowPlans(band: RadioBand, rows: readonly WeighedRow[], search: Search): PlanByRadios {
  const best: PlanByRadios = [];
  for (const { row, weigh, duty } of rows) {
    const radioMw = dbmToMw(row.eirpDbm);
    const capMw = dbmToMw(row.capDbm);
    const most = Math.min(row.radios, search.maxRadios);
    search.spend(most);
    for (let radios = 1; radios <= most; radios++) {
      const eirpMw = Math.min(radios * radioMw, capMw) * duty;
      const held = best[radios];
      const weight = weigh(eirpMw);
      if (held && !clearlyExceeds(weight, held.weight)) continue;
      best[radios] = planOf({ band, row, radios, eirpMw, weight });
    }
  }
  return best;
}

/** A knapsack over the band's spectrum: each mode runs on some radios, or not at all. */
function mixedPlans(
  band: RadioBand,
  rows: readonly WeighedRow[],
  spectrumMhz: number,
  search: Search,
): Plan[] {
  // Unnamed rows cannot be known to be one mode, and letting them mix gives the more exposure.
  const modes = groupBy(rows, ({ row }) => (row.mode ? `${row.widthMhz} ${row.mode}` : row));
  const byUsedMhz = new Map<number, PlanByRadios>([[0, [SILENCE]]]);
  for (const mode of modes.reverse()) {
    const options = frontier(oneRowPlans(band, mode, search));
    const widthMhz = mode[0].row.widthMhz ?? spectrumMhz;
    const before = [...byUsedMhz].map(([usedMhz, plans]) => ({ usedMhz, plans: frontier(plans) }));
    for (const { usedMhz, plans } of before) {
      for (const option of options) {
        const neededMhz = usedMhz + option.radios * widthMhz;
        if (neededMhz > spectrumMhz) break;
        search.spend(plans.length);
        const best = byUsedMhz.get(neededMhz) ?? [];
        extend(best, plans, [option], search.maxRadios);
        byUsedMhz.set(neededMhz, best);
      }
    }
  }
  return [...byUsedMhz.values()].flatMap(frontier);
}

/** Backs every mode off alike until the total meets the cap. */
function heldToCap(plan: Plan, capMw: number, weighs: ReadonlyMap<RadioRow, Weigh>): Plan {
  const terms = listTerms(plan);
  const scale = capMw / sum(terms.map((term) => term.eirpMw));
  if (scale >= 1) return plan;
  return terms
    .map((term) => {
      const eirpMw = term.eirpMw * scale;
      return planOf({ ...term, eirpMw, weight: weighs.get(term.row)!(eirpMw) });
    })
    .reduce(together);
}

/** Modes that mix are all weighed as the band's strictest, and at its highest duty. A measured row speaks only for itself. */
function weighedAlike(rows: readonly WeighedRow[], duty: number): WeighedRow[] {
  const atMw = dbmToMw(highest(rows.map(({ row }) => row.eirpDbm)));
  const strictest = rows
    .map(({ weigh }) => weigh)
    .filter((weigh) => weigh(0) === 0)
    .reduce<Weigh>(
      (held, weigh) => (weigh(atMw) > held(atMw) ? weigh : held),
      () => 0,
    );
  return rows.map(({ row, weigh }) => ({ row, duty, weigh: (mw) => Math.max(weigh(mw), strictest(mw)) }));
}

export function bandPlans(band: RadioBand, search: Search): Plan[] {
  const rows: WeighedRow[] = [];
  for (const row of band.rows) {
    const weigh = search.weigher(row);
    if (weigh) rows.push({ row, weigh, duty: row.duty });
  }
  if (band.spectrumMhz === undefined || rows.length === 0) return frontier(oneRowPlans(band, rows, search));

  const duty = highest(rows.map(({ row }) => row.duty));
  const alike = weighedAlike(rows, duty);
  const weighs = new Map(alike.map(({ row, weigh }) => [row, weigh]));
  const capMw = dbmToMw(highest(rows.map(({ row }) => row.capDbm))) * duty;
  // At the cap many plans tie, and the knapsack keeps only the strongest: single rows compete on their own.
  const best = oneRowPlans(band, alike, search);
  for (const plan of mixedPlans(band, alike, band.spectrumMhz, search)) {
    if (plan.radios > 0) best[plan.radios] = worse(best[plan.radios], heldToCap(plan, capMw, weighs));
  }
  return frontier(best);
}
