"use literals";
import { type Brand, defineLiteral } from "unplugin-literals";

type N = Brand<number, "N">;

export function f() {
  const _literal = defineLiteral<N>({ integer: ({ value }) => Number(value) + 1 });
  return 2 as N;
}
export const n = 1 as N;
