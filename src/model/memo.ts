/** The value for a key, made on first use. */
export function memo<K, V>(
  cache: { has(key: K): boolean; get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as V;
  const value = make();
  cache.set(key, value);
  return value;
}

/** A key for plain data, which may hold bigints. */
export const keyOfData = (data: unknown): string =>
  JSON.stringify(data, (_, part) => (typeof part === "bigint" ? { bigint: String(part) } : part));
