import { defineLiteral, type LiteralType } from "../define/define-literal.ts";
import type { WrappingInteger } from "./classes/wrapping.ts";
import { WrappingValue } from "./runtime.ts";
import type { FixedWidth } from "./width.ts";

/**
 * An integer whose arithmetic wraps around. `T` is `U8` to `U128` or `I8` to `I128`, and checks the literal.
 *
 * @example
 * const counter: Wrapping<U8> = 255;
 * counter.add(1).get(); // 0
 */
export interface Wrapping<T extends number | bigint> extends WrappingInteger<T> {}

interface WrappingType extends LiteralType<Wrapping<number | bigint>> {
  /** Checks a run-time value as the given width. */
  parse<T extends number | bigint>(this: void, input: unknown, width: LiteralType<T>): Wrapping<T>;
}

/** Checks a run-time value: `Wrapping.parse(input, U8)`. */
export const Wrapping: WrappingType = /* @__PURE__ */ defineLiteral({
  name: "Wrapping",
  integer(literal, { typeArguments: [type], convert }): [number | bigint, FixedWidth] {
    const name = (type as { name?: string } | undefined)?.name;
    // A type's text is qualified where it was imported through a namespace.
    const width = /(?:^|\.)([UI](?:8|16|32|64|128))$/.exec(name ?? "")?.[1] as FixedWidth | undefined;
    if (!width) {
      throw new TypeError(`Wrapping needs a fixed width, U8 to U128 or I8 to I128${name ? `, not ${name}` : ""}`);
    }
    return [convert(literal, 0) as number | bigint, width];
  },
  instanceOf: WrappingValue,
  into: (data: [number | bigint, FixedWidth]) => new WrappingValue(data[0], data[1]),
}) as WrappingType;
