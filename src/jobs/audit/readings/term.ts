/** One reading of a figure: a tree of relations whose leaves are other figures on the sheet. */
import { type Band, RfError, type Rules } from '../../../engine';
import { isPower } from '../../../input/vocabulary/kinds';
import type { Meaning } from '../../../input/vocabulary/meanings';
import type { Figure } from '../../../reading/figures/figure';
import type { Datum, Relation } from '../relations/relation';

export interface Term {
  /** From the sheet's inputs alone, in the base unit of its kind. */
  readonly value: number;
  /** For a frequency, and for the rules. */
  readonly datum?: Band | Rules;
  /** How unlikely a lab is to have meant it. The cheapest reading is the proper one. */
  readonly cost: number;
  /** What it takes for granted. It then counts only where it gives no less exposure than the proper reading. */
  readonly caveat?: string;
  /** An input that the sheet does not print, such as "a distance of 20 cm". */
  readonly assumed?: string;
  /** Nothing on the sheet points to it, so a figure that does not follow from it is no query. */
  readonly isGuess?: boolean;
  /** It is what another table's row comes to, as others in the figure's column are. */
  readonly isRepeat?: boolean;

  readonly relation?: Relation;
  readonly inputs?: readonly (Term | undefined)[];

  readonly figure?: Figure;
  readonly meaning?: Meaning;
  /** What the leaf's cell shows, where that is a step and `value` is what it should show. */
  readonly printed?: number;
  /** How that step was worked out. */
  readonly step?: Term;
  /** The step does not follow, so what is worked from it does not either. */
  readonly isOff?: boolean;
  /** It stands outside the group of the figure that is being read. */
  readonly isBorrowed?: boolean;
}

export type Leaf = Term & Required<Pick<Term, 'figure' | 'meaning' | 'printed'>>;

/** A relation over its inputs. */
type Applied = Term & Required<Pick<Term, 'relation' | 'inputs'>>;

const NONE: readonly Term[] = [];

export const isLeaf = (term: Term): term is Leaf => term.figure !== undefined;
export const isApplied = (term: Term): term is Applied => term.relation !== undefined;

export const isBand = (datum: Term['datum']): datum is Band => datum !== undefined && 'lowMhz' in datum;
export const isRules = (datum: Term['datum']): datum is Rules => datum !== undefined && 'standard' in datum;

function compute(relation: Relation, data: (Datum | undefined)[]): number {
  try {
    return relation.compute(...data);
  } catch (error) {
    if (error instanceof RfError) return NaN;
    throw error;
  }
}

/** Undefined where the relation gives nothing for these inputs. */
export function applied(
  relation: Relation,
  inputs: readonly (Term | undefined)[],
  cost: number,
): Term | undefined {
  const value = compute(
    relation,
    inputs.map((input) => input && (input.datum ?? input.value)),
  );
  if (!Number.isFinite(value)) return undefined;
  let total = cost;
  let caveat: string | undefined;
  let assumed: string | undefined;
  for (const input of inputs) {
    total += input?.cost ?? 0;
    caveat ??= input?.caveat;
    assumed ??= input?.assumed;
  }
  return { value, cost: total, caveat, assumed, relation, inputs };
}

/** What `make` gives for each input that is there. Undefined if it gives nothing for one of them. */
export function mapInputs<T extends object>(
  { inputs }: Applied,
  make: (input: Term) => T | undefined,
): (T | undefined)[] | undefined {
  const made = inputs.map((input) => input && make(input));
  for (let index = 0; index < inputs.length; index++) if (inputs[index] && !made[index]) return undefined;
  return made;
}

type Replacer = (leaf: Leaf) => Datum | undefined;

function datumWith(part: Term, replace: Replacer): Datum {
  if (isLeaf(part)) return replace(part) ?? part.datum ?? part.value;
  return part.relation ? valueWith(part, replace) : (part.datum ?? part.value);
}

/** Its value with other values for some leaves. */
export function valueWith(term: Term, replace: Replacer): number {
  if (isApplied(term)) {
    const data = term.inputs.map((input) => input && datumWith(input, replace));
    return compute(term.relation, data);
  }
  if (term.datum) return term.value;
  const datum = datumWith(term, replace);
  return typeof datum === 'number' ? datum : term.value;
}

/** The figures that it is worked out from directly. */
export function leavesOf(term: Term, leaves: Leaf[] = []): Leaf[] {
  if (isLeaf(term)) leaves.push(term);
  for (const input of term.inputs ?? NONE) if (input) leavesOf(input, leaves);
  return leaves;
}

export const restsOn = (term: Term, figure: Figure): boolean =>
  term.figure === figure ||
  (term.inputs?.some((input) => input !== undefined && restsOn(input, figure)) ?? false);

/** Those figures, and all that they in turn are worked out from. */
export function lineageOf(term: Term, lineage: Leaf[] = []): Leaf[] {
  if (isLeaf(term)) lineage.push(term);
  if (term.step) lineageOf(term.step, lineage);
  for (const input of term.inputs ?? NONE) if (input) lineageOf(input, lineage);
  return lineage;
}

/** It, and every relation and leaf in it. */
export function partsOf(term: Term, parts: Term[] = []): Term[] {
  parts.push(term);
  for (const input of term.inputs ?? NONE) if (input) partsOf(input, parts);
  return parts;
}

export const isPowerLeaf = ({ meaning }: Leaf): boolean => isPower(meaning.kind);

export const byCost = (a: Term, b: Term): number => a.cost - b.cost;
