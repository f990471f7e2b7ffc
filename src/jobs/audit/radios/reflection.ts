/** The reflection factor that a sheet states, or that its results hold. */
import { at, highest } from '../../../engine';
import { type Figure, type Group, isBlock } from '../../../reading/figures/figure';
import { follows } from '../readings/fit';
import type { Prover } from '../readings/prover';
import { statedReflection } from '../readings/reflection';

const statedIn = (figures: readonly Figure[], sheet: string): number[] =>
  at(sheet, () => figures.flatMap((figure) => statedReflection(figure) ?? []));

/** Undefined where the group states none. */
export function reflectionOfGroup({ figures, carried }: Group, sheet: string): number | undefined {
  const stated = statedIn([...figures, ...carried.map(({ figure }) => figure)], sheet);
  return stated.length > 0 ? highest(stated) : undefined;
}

/** What stands apart from the tables holds for the whole sheet. */
export function reflectionOfSheet({ found, settled }: Prover): number {
  const apart = found.series
    .flatMap(({ figures }) => figures)
    .filter(({ group, form }) => isBlock(group) || form === 'prose');
  const held = [...settled.values()].map(({ fit, term }) => (follows(fit) && term.relation?.reflection) || 1);
  return highest([1, ...statedIn(apart, found.sheet.name), ...held]);
}
