"use literals";
import { type Brand, defineLiteral } from "unplugin-literals";

type N = Brand<number, "N">;

export class A {
  static literal = defineLiteral<N>({ integer: ({ value }) => Number(value) + 1 });
}
export const n = 1 as N;
