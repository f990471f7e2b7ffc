/** The radios that a sheet's own working gives, whether or not it has a radio table. */
import { type Band, band, highest, lowest } from '../../../engine';
import { isPower } from '../../../input/vocabulary/kinds';
import { DOUBT } from '../../../input/vocabulary/meanings';
import { MEASURES } from '../../../input/vocabulary/measures';
import { type Figure, type Group, kindOf } from '../../../reading/figures/figure';
import type { Proof, StatedTolerance } from '../../../reading/settle-roles';
import { cellName } from '../../../sheet/address';
import { appraised } from '../readings/appraise';
import { follows } from '../readings/fit';
import type { Prover } from '../readings/prover';
import { Search } from '../readings/search';
import { byCost, type Leaf, leavesOf, lineageOf, type Term } from '../readings/term';
import { NEEDS_PROOF } from '../relations/relation';
import { reflectionOfGroup } from './reflection';
import { givesTolerance } from './tolerance';

const LONGEST_STATEMENT = 60;

export interface Source {
  readonly name: string;
  readonly eirpDbm: number;
  readonly powerDbm?: number;
  readonly band?: Band;
  readonly reflection: number;
  /** The figures that its EIRP comes from. */
  readonly figures: readonly Figure[];
  /** Set where a tolerance that is stated apart from it was added. */
  readonly tolerance?: StatedTolerance;
  /** Its power is only mentioned in passing, and no result on the sheet follows from it. */
  readonly isHearsay: boolean;
}

/** "The output power is 2 W" states a figure. A longer sentence may speak of anything. */
export const isInPassing = ({ form, series, context }: Figure): boolean =>
  form === 'prose' && (!series.isNamed || context.length > LONGEST_STATEMENT);

const isWorkedFrom = ({ settled }: Prover, input: Figure): boolean =>
  [...settled.values()].some(
    ({ fit, term }) => follows(fit) && lineageOf(term).some(({ figure }) => figure === input),
  );

/** The likeliest, widened to every frequency that the group itself states: its lowest limit may be at any of them. */
function bandOf(search: Search): Band | undefined {
  const bands = search
    .printed('frequency')
    .filter(({ meaning }) => meaning.doubt <= DOUBT.likely)
    .filter(
      ({ figure, isBorrowed }, rank) =>
        rank === 0 || !(isBorrowed || figure.isNominal || isInPassing(figure)),
    )
    .map(({ datum }) => datum as Band);
  return bands.length > 0
    ? band(lowest(bands.map(({ lowMhz }) => lowMhz)), highest(bands.map(({ highMhz }) => highMhz)))
    : undefined;
}

/** A field in V/m is an exposure, and not one that was measured at the usual 3 m. */
function lacksRange(term: Term): boolean {
  const meanings = leavesOf(term).map(({ meaning }) => meaning);
  return (
    meanings.some(({ unit }) => unit === MEASURES.Vm) && !meanings.some(({ kind }) => kind === 'distance')
  );
}

/** One group's EIRP with all its factors, or the printed one if that is higher. */
export function sourceIn(prover: Prover, group: Group, proof: Proof): Source | undefined {
  const last = group.figures.at(-1);
  if (!last || group.isTotal) return undefined;
  const search = new Search(
    prover,
    { ...last, order: Infinity, series: { ...last.series, name: '', label: '', given: [] } },
    'density',
    group,
  );
  const isSound = ({ meaning, figure }: Leaf): boolean =>
    meaning.doubt <= DOUBT.likely && (!isPower(meaning.kind) || figure.group === group);
  // The EIRP owes every factor of the density but this one.
  const owed = { ...group, figures: group.figures.filter(({ series }) => kindOf(series) !== 'reflection') };
  const [best] = search
    .termsFor('eirp')
    .map((term) => appraised(term, search.target, owed, search))
    .filter(
      (term) => !term.caveat && term.cost < NEEDS_PROOF && leavesOf(term).every(isSound) && !lacksRange(term),
    )
    .sort(byCost);
  if (!best) return undefined;
  const sheet = prover.found.sheet.name;
  const lineage = lineageOf(best);
  const gainDbi = lineage.find(({ meaning }) => meaning.kind === 'gain')?.value;
  const tolerance = lineage.some(({ figure }) => givesTolerance(figure)) ? undefined : proof.tolerance;
  const eirpDbm = Math.max(best.value + (tolerance?.db ?? 0), best.printed ?? -Infinity);
  return {
    name: group.words[0] ?? `${sheet}!${cellName(lineage[0]!.figure.position)}`,
    eirpDbm,
    powerDbm: gainDbi === undefined ? undefined : eirpDbm - gainDbi,
    band: bandOf(search),
    reflection: reflectionOfGroup(group, sheet) ?? proof.reflection,
    figures: lineage.map(({ figure }) => figure),
    tolerance,
    isHearsay: lineage.some(
      ({ figure, meaning }) => isPower(meaning.kind) && isInPassing(figure) && !isWorkedFrom(prover, figure),
    ),
  };
}
