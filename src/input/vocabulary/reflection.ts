/** The ways that reports state a reflection in words, each as its factor on power density. */
import { FULL_REFLECTION, GROUND_REFLECTION } from '../../engine';
import { findChoice, REFLECTION_WORDS } from '../choices';

export const REFLECTION_LABEL = /reflection|ground effect/i;

/** By name, or by the constants that hold it. */
const GROUND = /ground[- ](reflect|effect)|\b(33\.4|2\.56|0\.64) ?[*x×·(]? ?\(?(ei?rp|p ?[*x×·]? ?g)/i;
const FULL = /(full|total|100 ?%) reflect/i;
const DENIES = /\b(no|not|without|exclud\w*|ignor\w*|neglect\w*)\b|\?/i;
const AFFIRMS = /\b(includ|consider|account|assum|appl[iy]|with\b|us(e|ing))/i;

/** A "not" in another clause denies it too, unless its own clause says that it is counted. */
export function reflectionIn(text: string): number | undefined {
  const clauses = DENIES.test(text)
    ? text.split(/[,;]|\. |\b(?:and|but)\b/i).filter((clause) => AFFIRMS.test(clause) && !DENIES.test(clause))
    : [text];
  if (clauses.some((clause) => GROUND.test(clause))) return GROUND_REFLECTION;
  return clauses.some((clause) => FULL.test(clause)) ? FULL_REFLECTION : undefined;
}

/** A word under or beside a label such as "Ground reflection". */
export function reflectionAnswered(answer: string, label: string): number | undefined {
  if (!REFLECTION_LABEL.test(label)) return undefined;
  if (/^(yes|y|true)$/i.test(answer)) return FULL.test(label) ? FULL_REFLECTION : GROUND_REFLECTION;
  return /^(no|n|false)$/i.test(answer) ? 1 : findChoice(answer, REFLECTION_WORDS);
}
