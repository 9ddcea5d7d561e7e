/**
 * Gives a class the name that users know it by, which a minifier cannot change. `console.log` prints the name, and
 * `toEqual`, which ignores prototypes, compares the tag.
 */
export function named<Class extends { prototype: object }>(name: string, type: Class): Class {
  Object.defineProperty(type.prototype, Symbol.toStringTag, { value: name });
  return Object.defineProperty(type, "name", { value: name });
}
