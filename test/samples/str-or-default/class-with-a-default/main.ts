import { defineLiteral } from "unplugin-literals";
import { strOrDefault } from "unplugin-literals/macros";

class Box {
  constructor(readonly n: number) {}
}
const _box = defineLiteral({ integer: ({ value }) => Number(value), default: 7, into: (n: number) => new Box(n) });

export const x: Box = strOrDefault("a");
