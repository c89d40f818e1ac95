/** The value for `key`, made and stored when there is none yet. */
export function getOrCreate<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) getOrCreate(groups, keyOf(value), () => []).push(value);
  return groups;
}

export function unique<V>(values: Iterable<V>): V[] {
  return [...new Set(values)];
}

/** Keeps the first value of each key. */
export function uniqueBy<V>(values: Iterable<V>, keyOf: (value: V) => unknown): V[] {
  return [...groupBy(values, keyOf).values()].map((group) => group[0] as V);
}

export function sum<V>(values: Iterable<V>, amountOf: (value: V) => number): number {
  let total = 0;
  for (const value of values) total += amountOf(value);
  return total;
}

/** Adds up records of one shape, field by field. */
export function sumFields<R extends Record<keyof R, number>>(records: readonly R[]): R {
  const names = Object.keys(records[0] ?? {}) as (keyof R)[];
  return Object.fromEntries(names.map((name) => [name, sum(records, (record) => record[name])])) as unknown as R;
}

export function count<V>(values: Iterable<V>, test: (value: V) => unknown): number {
  return sum(values, (value) => (test(value) ? 1 : 0));
}

/** `push(...values)` overflows the stack on a long list. */
export function append<V>(target: V[], values: Iterable<V>): void {
  for (const value of values) target.push(value);
}
