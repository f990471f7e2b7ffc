/** A comparison as text, for the command and the pane alike. */
import { type Population, type Rules, show, type Standard } from '../../engine';
import type { Result } from '../../functions/exposure/answer';
import type { Change } from './changes';

export interface Sums {
  readonly standard: Standard;
  readonly population: Population;
  /** Null where no row has a route. */
  readonly before: number | null;
  readonly after: number | null;
  readonly resultBefore: Result;
  readonly resultAfter: Result;
}

export const titleOf = ({ standard, population }: Rules): string =>
  population === 'general' ? standard.id : `${standard.id} occupational`;

/** Enough to see a rise of 0.01 dB. */
const DIGITS = 4;

const sumText = (sum: number | null, result: string): string =>
  sum === null ? result : `${show(sum, DIGITS)} ${result}`;
const valueText = (value: Change['before']): string =>
  typeof value === 'number' ? show(value, 8) : (value ?? '–');

export const sumRows = (standards: readonly Sums[]): string[][] => [
  ['Sum of ratios', 'Before', 'After'],
  ...standards.map(({ standard, population, before, after, resultBefore, resultAfter }) => [
    titleOf({ standard, population }),
    sumText(before, resultBefore),
    sumText(after, resultAfter),
  ]),
];

export const changeRows = (changes: readonly Change[]): string[][] => [
  ['What differs', 'Before', 'After'],
  ...changes.map(({ what, before, after }) => [what, valueText(before), valueText(after)]),
];

export const NO_CHANGES =
  'No radio, antenna or condition differs. Notes that change no figure are not compared.';
