/** Lists whose type says that they have a first item. */

export type NonEmpty<T> = readonly [T, ...T[]];

export const isNonEmpty = <T>(items: readonly T[]): items is NonEmpty<T> => items.length > 0;

export const lastOf = <T>(items: NonEmpty<T>): T => items[items.length - 1] as T;

/** `map`, for a list that is to keep its type. */
export const mapNonEmpty = <T, U>(items: NonEmpty<T>, make: (item: T, index: number) => U): NonEmpty<U> =>
  items.map(make) as [U, ...U[]];

/** In the order in which each key first comes. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): [T, ...T[]][] {
  const groups = new Map<unknown, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}
