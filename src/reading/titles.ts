/** The rules that a title or a header names. */
import { type Population, type Rules, type Standard, STANDARDS } from '../engine';
import { tidy } from '../input/text';

const NAMES_POPULATION: Record<Population, RegExp> = {
  general: /uncontrolled|general (pop|public)|\bpublic\b|^general\b/i,
  occupational: /(?<!un-?)controlled|occupational/i,
};

const spaced = (text: string): string =>
  ` ${tidy(text)
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, ' ')} `;
/** Too short or too common to mean a standard in running text. */
const WEAK_ALIASES = ['US', 'CE', 'MIC', 'JP', 'CN', 'USA'];

export function standardsIn(text: string): Standard[] {
  // "FCC ID" and "IC:" introduce certificate numbers.
  const words = spaced(text.replace(/\bFCC ?ID\b|\b(IC|ISED) ?(:|ID|No\b|number)/gi, ''));
  return STANDARDS.filter(({ id, aliases }) =>
    [id, id.replace(/(\D)(\d)/, '$1 $2'), ...aliases].some(
      (name) => !WEAK_ALIASES.includes(name) && words.includes(spaced(name)),
    ),
  );
}

/** The standard and the population that a text names, where it names exactly one. */
export function rulesNamedIn(text: string): Partial<Rules> {
  const standards = standardsIn(text);
  const populations = (Object.keys(NAMES_POPULATION) as Population[]).filter((population) =>
    NAMES_POPULATION[population].test(text),
  );
  return {
    standard: standards.length === 1 ? standards[0] : undefined,
    population: populations.length === 1 ? populations[0] : undefined,
  };
}
