/** Lists, set out for a table. */
import type { NonEmpty } from '../../engine';
import type { Matrix } from '../../input/cell';

/** The rows of some columns of one length, or the columns of some rows. */
export function transposed<T>(lines: Matrix<T>): T[][] {
  const turned: T[][] = [];
  lines.forEach((line, from) => line.forEach((item, to) => ((turned[to] ??= [])[from] = item)));
  return turned;
}

/** The last run may be shorter. */
export const inRunsOf = <T>(length: number, items: readonly T[]): NonEmpty<T>[] =>
  items.flatMap((first, index): NonEmpty<T>[] =>
    index % length === 0 ? [[first, ...items.slice(index + 1, index + length)]] : [],
  );
