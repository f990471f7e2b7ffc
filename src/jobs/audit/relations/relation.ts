/** A relation says how one kind of figure follows from others. The audit knows no other arithmetic. */
import type { Band, Rules } from '../../../engine';
import { findFunction } from '../../../functions';
import { literal } from '../../../functions/describe';
import { readArgument } from '../../../functions/run';
import { type Kind, KINDS } from '../../../input/vocabulary/kinds';
import { fromBase, type Measure, toBase } from '../../../input/vocabulary/measures';
import { asArgument, call, type Operand, operand } from './operand';

/** "source" is whichever of power, EIRP and ERP a lab holds against a threshold. */
export type Need = Kind | 'rules' | 'source';

/** "loss?" may be absent. "power!" must be printed, not itself worked out. */
export type Input = Need | `${Need}?` | `${Need}!`;

/** What a relation is given: a number in the base unit of its kind, a band, or the rules. */
export type Datum = number | Band | Rules;

type DatumOf<I> = I extends `${string}?`
  ? number | undefined
  : I extends `frequency${string}`
    ? Band
    : I extends 'rules'
      ? Rules
      : number;
type OperandOf<I> = I extends `${string}?` ? Operand | undefined : Operand;

interface Conditions {
  /** In words, for the user: "the far-field equation". */
  readonly name: string;
  readonly result: Kind;
  /** Above 0 for a variant, which is tried after the plain form. */
  readonly cost?: number;
  /** It is only tried for a figure whose label or row has these words. */
  readonly label?: RegExp;
  /** It is only tried on a sheet that has these words. */
  readonly topic?: RegExp;
  /** It is not tried for a figure whose label or row has these words, unless that is in a sentence. */
  readonly notFor?: RegExp;
  /** It gives less exposure, and counts only on a sheet that has these words. */
  readonly onlyIfStated?: RegExp;
  /** It only explains a printed figure, and is no unprinted step towards another. */
  readonly isLastStep?: true;
  /** It undoes another relation, so its first input must stand before its result. */
  readonly isInverse?: true;
  /** It is one of several rules that a label seldom tells apart, so a label alone never proves it. */
  readonly isOneOfMany?: true;
  /** For one that takes any number of figures: what it makes of them. */
  readonly over?: 'sum' | 'worst' | 'as written';
  /** The reflection factor that it holds, though the sheet prints none. */
  readonly reflection?: number;
}

interface Working<Inputs extends readonly Input[]> {
  readonly compute: (...data: { -readonly [K in keyof Inputs]: DatumOf<Inputs[K]> }) => number;
  /** Absent for a variant that we accept but would not write. */
  readonly formula?: (...operands: { -readonly [K in keyof Inputs]: OperandOf<Inputs[K]> }) => Operand;
}

export interface Relation extends Conditions {
  readonly inputs: readonly Input[];
  readonly compute: (...data: (Datum | undefined)[]) => number;
  readonly formula?: (...operands: (Operand | undefined)[]) => Operand;
}

/** Checks a relation against its own inputs, then erases the types so that all fit in one list. */
export const relation = <const Inputs extends readonly Input[]>(
  declared: Conditions & { readonly inputs: Inputs } & Working<Inputs>,
): Relation => declared as unknown as Relation;

export const needOf = (input: Input): Need =>
  (input.endsWith('?') || input.endsWith('!') ? input.slice(0, -1) : input) as Need;

/** A relation that is one of our functions: its declaration gives the arithmetic, the units and the formula. */
export function ofFunction(
  id: string,
  unit: Measure,
  conditions: Conditions & {
    readonly inputs: readonly Input[];
    readonly then?: readonly (string | number | boolean)[];
  },
): Relation {
  const { args, compute } = findFunction(id)!;
  const { inputs, then = [] } = conditions;
  const units = inputs.map((input, index) => {
    const argument = args[index];
    const need = needOf(input);
    const own = argument && 'quantity' in argument ? argument.quantity.unit : undefined;
    return own ?? KINDS[need === 'source' || need === 'rules' ? 'power' : need].unit;
  });
  const cells = [...inputs.map(() => undefined), ...then.map((value) => [[value]])];
  const rest = args
    .slice(inputs.length)
    .map((argument, index) => readArgument(argument, cells, inputs.length + index));
  const literals = then.map(literal);
  return {
    ...conditions,
    compute: (...data) =>
      toBase(
        compute(
          ...units.map((own, index) => {
            const datum = data[index];
            return typeof datum === 'number' ? fromBase(datum, own) : datum;
          }),
          ...rest,
        ) as number,
        unit,
      ),
    formula: (...operands) => {
      const texts = units.map((own, index) => {
        const given = operands[index];
        return given && asArgument(given, own);
      });
      return operand(unit, call(id, ...texts, ...literals));
    },
  };
}
