import { type Brand, defineLiteral } from "unplugin-literals";

/** Becomes a negative number. */
export type Minus = Brand<number, "Minus">;
export const Minus = defineLiteral<Minus>({ integer: ({ value }) => -Number(value) });

/** Becomes an object literal. */
export type Point = Brand<{ x: number }, "Point">;
export const Point = defineLiteral<Point>({ integer: ({ value }) => ({ x: Number(value) }) as Point });
