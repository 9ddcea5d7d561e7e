/** A service with some methods replaced. Another plugin may have made it a Proxy, whose methods a copy would lose. */
export function withOverrides<T extends object>(inner: T, overrides: Partial<T>): T {
  return new Proxy(inner, {
    get: (target, key) => Reflect.get(Object.hasOwn(overrides, key) ? overrides : target, key),
    set: (target, key, value) => Reflect.set(Object.hasOwn(overrides, key) ? overrides : target, key, value),
  });
}
