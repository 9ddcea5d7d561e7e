"use literals";
import { type Brand, defineLiteral } from "unplugin-literals";

type N = Brand<number, "Made">;

function make() {
  const made = defineLiteral<N>({ integer: ({ value }) => Number(value) + 1 });
  return made;
}
const N = make();
function read() {
  const local = defineLiteral<N>({ integer: ({ value }) => Number(value) + 1 });
  return local.parse(5);
}
export const n = [1 as N, read()];
