/** A file that defines the string brand `T`, whose handler returns `result`. */
export const definition = (result: string, before = "") => `${before}
import { type Brand, defineLiteral } from "unplugin-literals";
export type T = Brand<string, "T">;
export const T = defineLiteral<T>({ async string({ value }) { return ${result}; } });`;

/** Prints a converted literal beside what `parse` gives. */
export const BOTH = `"use literals"; import { T } from "./def.ts"; const a: T = "a"; console.log(a, await T.parse("a"));`;

export const macro = (result: string) =>
  `import { defineMacro } from "unplugin-literals/macros"; export const m = defineMacro({ expand: () => ${result} });`;
