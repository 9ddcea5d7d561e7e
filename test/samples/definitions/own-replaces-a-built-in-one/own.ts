import { defineLiteral } from "unplugin-literals";
import type { U8 } from "unplugin-literals/std";

export const relative = defineLiteral({
  string: ({ value }) => value,
  into: (path: string) => new URL(path, "https://own.test"),
});
export const clamped = defineLiteral<U8>({ integer: ({ value }) => Math.min(255, Number(value)) });
