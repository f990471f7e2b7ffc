/** A reading, in words. */
import { describeRules } from '../../engine';
import { listOf } from '../../input/cell';
import { KINDS } from '../../input/vocabulary/kinds';
import { DOUBT } from '../../input/vocabulary/meanings';
import { type Figure, kindOf } from '../../reading/figures/figure';
import { cellName } from '../../sheet/address';
import type { Ground } from './readings/leaves';
import { Search } from './readings/search';
import { isLeaf, type Leaf, leavesOf, partsOf, type Term } from './readings/term';
import { isWrittenOut } from './readings/written-out';
import { relationsFor } from './relations';
import { type Input, needOf } from './relations/relation';

/** "Power density" within a sentence, but "EIRP" as it is. */
const inSentence = (name: string): string =>
  /^[A-Z]([a-z]|$)/.test(name) ? name[0]!.toLowerCase() + name.slice(1) : name;

const leafInWords = ({ figure, meaning }: Leaf): string =>
  `${cellName(figure.position)} as the ${inSentence(KINDS[meaning.kind].name)}${meaning.unit.dimension === 'fraction' || figure.form === 'name' ? '' : ` in ${meaning.unit.symbol}`}`;

/** Such as "the far-field equation, with B2 as the EIRP in dBm and C2 as the distance in cm". */
export function readingInWords(term: Term): string {
  if (isLeaf(term)) return `the same as ${leafInWords(term)}`;
  const rules = partsOf(term).flatMap(({ datum }) =>
    datum && 'standard' in datum ? describeRules(datum) : [],
  );
  const inputs = isWrittenOut(term)
    ? []
    : [...new Set([...leavesOf(term).map(leafInWords), ...rules, ...(term.assumed ? [term.assumed] : [])])];
  return `${term.relation?.name}${inputs.length > 0 ? `, with ${listOf(inputs, 'and', 6)}` : ''}`;
}

/** The inputs that the nearest of a figure's relations lacks. */
export function whatIsMissing(ground: Ground, figure: Figure): string {
  const kind = kindOf(figure.series)!;
  const search = new Search(ground, figure, kind);
  const isThere = (input: Input): boolean =>
    search
      .termsFor(input)
      .some((term) => !term.assumed && leavesOf(term).every(({ meaning }) => meaning.doubt <= DOUBT.likely));
  const nameOf = (input: Input): string => {
    const need = needOf(input);
    if (need === 'eirp' && isThere('power!')) return 'a gain';
    const name =
      need === 'source' || need === 'eirp' || need === 'rules' ? 'power' : inSentence(KINDS[need].name);
    return `${/^[aeiouEH]/.test(name) ? 'an' : 'a'} ${name}`;
  };
  const lacking = relationsFor(kind)
    .filter((relation) => search.costOf(relation, true) !== undefined && !relation.isInverse)
    .map(({ inputs }) => inputs.filter((input) => !input.endsWith('?') && !isThere(input)));
  const [nearest] = lacking;
  if (!nearest) return 'the sheet does not say which rule it comes from.';
  return nearest.length > 0
    ? `it cannot be worked out without ${listOf(nearest.map(nameOf))}.`
    : 'the figures that it follows from give no finite value, or its rule does not cover them.';
}
