/** Figures that depend on how many of a row's radios are on. */
import { highest, type RadioRow } from '../../../engine';
import { plural } from '../../../input/cell';

export const countsTo = (most: number, from = 1): number[] =>
  Array.from({ length: most + 1 - from }, (_, index) => from + index);

/** The header of one of a set of columns, each for a count of radios. */
export const onRadios = (header: string, count: number, counts: readonly number[]): string =>
  counts.length > 1 ? `${header}, ${plural(count, 'radio')}` : header;

export const mostRadios = (rows: readonly RadioRow[]): number => highest(rows.map(({ radios }) => radios));
