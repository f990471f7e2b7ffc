/** A comparison as text, for the command and the pane alike. */
import { show } from '../../engine';
import type { Change, Sums } from '.';

/** Enough to see a rise of 0.01 dB. */
const DIGITS = 4;

const sumText = (sum: number | null, result: string): string =>
  sum === null ? result : `${show(sum, DIGITS)} ${result}`;
const valueText = (value: Change['before']): string =>
  typeof value === 'number' ? show(value, 8) : (value ?? '–');

export const sumRows = (standards: readonly Sums[]): string[][] => [
  ['Sum of ratios', 'Before', 'After'],
  ...standards.map(({ standard, population, before, after, resultBefore, resultAfter }) => [
    population === 'general' ? standard.id : `${standard.id} occupational`,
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
