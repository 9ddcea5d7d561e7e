import { defineMacro, type TypeofLiteral } from "unplugin-literals/macros";

type Maker = <T extends string | number | bigint | boolean>(literal: T) => () => TypeofLiteral<T>;

/** Makes a function that returns the literal: `maker(10)` is a `() => number`. */
export const maker = defineMacro<Maker>({
  expand(args, { error }) {
    if (args.length !== 1) throw error("it takes one literal", args[1]);
    const [literal] = args;
    if (literal.kind === "array" || literal.kind === "object") throw error("it takes a primitive", literal);
    if (literal.kind !== "integer" || /^(bigint|-?\d+n)$/.test(literal.type)) return literal.value;
    // Every integer arrives as an exact bigint, which has no negative zero.
    return literal.value === 0n && literal.raw.startsWith("-") ? -0 : Number(literal.value);
  },
  into: (value) => () => value,
});
