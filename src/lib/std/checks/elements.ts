import { type HandlerContext, wholeValue } from "../../define/handlers.ts";
import { isNegativeZero, type Literal } from "../../define/literal.ts";
import { limitsOf, type Width } from "../width.ts";
import { FLOAT32_RANGE, nearestFloat32 } from "./float32.ts";

/** Like `map`, but goes on after a failure, so that one build reports every bad element. */
function mapAll<Item, Result>(items: readonly Item[], read: (item: Item, index: number) => Result): Result[] {
  const results: Result[] = [];
  const errors: unknown[] = [];
  for (const [index, item] of items.entries()) {
    try {
      results.push(read(item, index));
    } catch (error) {
      for (const each of error instanceof AggregateError ? error.errors : [error]) errors.push(each);
    }
  }
  if (errors.length === 0) return results;
  if (errors.length === 1) throw errors[0];
  const messages = new Set(errors.map((error) => (error instanceof Error ? error.message : String(error))));
  throw new AggregateError(errors, [...messages].join("; "));
}

/** The elements of an integer array. A whole float such as `1e3` counts, as it does for a lone literal. */
export function readIntegers({ children }: Literal<"array">, context: HandlerContext, width: Width): bigint[] {
  const [min, max] = limitsOf(width);
  return mapAll(children, (child) => {
    const value =
      child.kind === "integer" ? child.value : child.kind === "float" ? wholeValue(child.decimal) : undefined;
    if (value !== undefined && value >= min && value <= max) return value;
    throw context.error(`an element is an integer from ${min} to ${max}`, child);
  });
}

/** The elements of a float array. `NaN` and `Infinity` count, but digits that overflow do not. */
export function readFloats({ children }: Literal<"array">, context: HandlerContext, bits: 32 | 64): number[] {
  const range = bits === 32 ? FLOAT32_RANGE : "-1.7976931348623157e308 to 1.7976931348623157e308";
  return mapAll(children, (child) => {
    if (child.kind === "float" && !/\d/.test(child.decimal)) return child.value;
    if (child.kind === "integer" && isNegativeZero(child)) return -0;
    if (child.kind === "integer" || child.kind === "float") {
      const decimal = child.kind === "float" ? child.decimal : String(child.value);
      const value = bits === 32 ? nearestFloat32(decimal) : Number(decimal);
      if (Number.isFinite(value)) return value;
    }
    throw context.error(`an element is a number from ${range}`, child);
  });
}

/** A set of the elements, each overloaded as the first type argument. */
export function readSet({ children }: Literal<"array">, context: HandlerContext): Set<unknown> {
  const set = new Set<unknown>();
  mapAll(children, (child) => {
    const element = context.convert(child, 0);
    if (set.has(element)) throw context.error(`the element ${child.raw} is a duplicate`, child);
    set.add(element);
  });
  return set;
}

/** A map from `[key, value]` pairs or from an object's properties, overloaded as the two type arguments. */
export function readMap(literal: Literal<"array" | "object">, context: HandlerContext): Map<unknown, unknown> {
  const keys = new Set<unknown>();
  const readKey = (written: Literal): unknown => {
    const key = context.convert(written, 0);
    if (keys.has(key)) throw context.error(`the key ${written.raw} is a duplicate`, written);
    keys.add(key);
    return key;
  };
  const entries = mapAll(literal.children, (child, index) => {
    const pair =
      literal.kind === "object" ? [literal.keys[index], child] : child.kind === "array" ? child.children : [];
    if (pair.length !== 2) throw context.error("an entry is a [key, value] pair", child);
    return mapAll(pair, (part, side) => (side === 0 ? readKey(part) : context.convert(part, 1))) as [unknown, unknown];
  });
  return new Map(entries);
}
