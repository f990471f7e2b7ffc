const MAX_REMEMBERED = 10_000;
const LONGEST_REMEMBERED = 300;

/** A workbook's formulas read the same labels at every recalculation, so what each one says is worked out once. */
export function remembering<T extends object | string>(read: (label: string) => T): (label: string) => T {
  const known = new Map<string, T>();
  return (label) => {
    const answer = known.get(label);
    if (answer !== undefined) return answer;
    if (known.size >= MAX_REMEMBERED) known.clear();
    const found = read(label);
    if (label.length <= LONGEST_REMEMBERED) known.set(label, found);
    return found;
  };
}

/** Works a thing out once for each object, such as a header or a row, which must not change afterwards. */
export function oncePer<K extends object, T>(work: (key: K) => T): (key: K) => T {
  const known = new WeakMap<K, { found: T }>();
  return (key) => {
    let held = known.get(key);
    if (!held) known.set(key, (held = { found: work(key) }));
    return held.found;
  };
}
