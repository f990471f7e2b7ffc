/** A reading, in words. */
import { describeRules, show } from '../../engine';
import { listOf } from '../../input/cell';
import { type Kind, KINDS } from '../../input/vocabulary/kinds';
import { DOUBT } from '../../input/vocabulary/meanings';
import { fromBase } from '../../input/vocabulary/measures';
import type { Figure } from '../../reading/figures/figure';
import { cellName } from '../../sheet/address';
import { showIn, withUnit } from './describe';
import { shownOf } from './readings/fit';
import type { Ground } from './readings/leaves';
import { Search } from './readings/search';
import { isLeaf, isRules, type Leaf, leavesOf, partsOf, type Term } from './readings/term';
import { isWrittenOut } from './readings/written-out';
import { relationsFor } from './relations';
import { type Input, needOf } from './relations/relation';

/** "Power density" within a sentence, but "EIRP" as it is. */
const inSentence = (name: string): string =>
  /^[A-Z]([a-z]|$)/.test(name) ? name.charAt(0).toLowerCase() + name.slice(1) : name;

/** With the figure that was used, which for a step that does not follow is not the one in its cell. */
function leafInWords({ figure, meaning, isOff, value }: Leaf): string {
  const name = inSentence(KINDS[meaning.kind].name);
  const cell = cellName(figure.position);
  const { unit, value: printed } = shownOf(figure, meaning);
  if (isOff) return `the ${name} of ${withUnit(fromBase(value, unit), unit)} that ${cell} should hold`;
  if (meaning.kind === 'chains' || meaning.kind === 'radios') return `${show(printed)} ${name} in ${cell}`;
  const { high = printed } = figure;
  const from = high === printed ? '' : `${show(printed)} to `;
  const tolerance = figure.tolerance ? ' and its tolerance' : '';
  return `the ${name} of ${from}${showIn(high, unit)}${tolerance} in ${cell}`;
}

export const rulesInWords = (term: Term): string[] =>
  partsOf(term).flatMap(({ datum }) => (isRules(datum) ? describeRules(datum) : []));

/** Such as "the far-field equation, with the EIRP of 30 dBm in B2 and the distance of 20 cm in C2". */
export function readingInWords(term: Term): string {
  if (isLeaf(term)) return `the same as ${leafInWords(term)}`;
  const rules = rulesInWords(term);
  const inputs = isWrittenOut(term)
    ? []
    : [...new Set([...leavesOf(term).map(leafInWords), ...rules, ...(term.assumed ? [term.assumed] : [])])];
  return `${term.relation?.name}${inputs.length > 0 ? `, with ${listOf(inputs, 'and', 8)}` : ''}`;
}

/** The inputs that the nearest of a figure's relations lacks. */
export function whatIsMissing(ground: Ground, figure: Figure, kind: Kind): string {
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
