/** Figures that depend on how many of a row's radios are on. */
import { highest, mapNonEmpty, type NonEmpty, type RadioRow } from '../../../engine';
import type { Formula } from '../../../functions/plain';
import { plural } from '../../../input/cell';
import { type Column, rangeAcross } from '../working/steps';

export const countsTo = (most: number, from = 1): number[] =>
  Array.from({ length: most + 1 - from }, (_, index) => from + index);

export const mostRadios = (rows: readonly RadioRow[]): number => highest(rows.map(({ radios }) => radios));

/** One figure, in columns side by side: on one radio, on two, and so on. */
export class ByCount {
  private readonly columns: NonEmpty<Column>;

  /** `add` makes the column for each count up to `most`. */
  constructor(
    name: string,
    readonly most: number,
    add: (header: string, count: number) => Column,
  ) {
    this.columns = mapNonEmpty([1, ...countsTo(most, 2)], (count) =>
      add(most > 1 ? `${name}, ${plural(count, 'radio')}` : name, count),
    );
  }

  on(count: number): Column {
    return this.columns[count - 1]!;
  }

  /** Its cells on every count, from one index up to another. */
  range(from?: number, to?: number): Formula {
    return rangeAcross(this.columns, from, to);
  }
}
