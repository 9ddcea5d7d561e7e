import type { Literal } from "../../../define/literal.ts";
import type { Value } from "../../model.ts";
import { typeText } from "../../typing/index.ts";

/** Gives back the object that it is given, so that a subclass adds its fields to that. */
const Same = function (object: object): object {
  return object;
} as unknown as new (object: object) => object;

/** Ties a literal to its value out of a handler's sight. A weak map would do the same, at a high cost to the collector. */
class Behind extends Same {
  readonly #value: Value;

  constructor(literal: object, value: Value) {
    super(literal);
    this.#value = value;
  }

  static read(literal: unknown): Value | undefined {
    return typeof literal === "object" && literal !== null && #value in literal ? literal.#value : undefined;
  }
}

/** A value as handlers and macros see it. */
export function toLiteral(value: Value): Literal {
  const { kind, raw, decimal, children, keys } = value;
  let literal: Record<string, unknown>;
  if (children) {
    // Lazy, since working these out at each level of a deep literal would take quadratic time.
    let plain: unknown;
    literal = {
      kind,
      raw,
      children: children.map(toLiteral),
      get value() {
        return (plain ??= plainData(value));
      },
      get type() {
        return typeText(value);
      },
    };
    if (keys) literal.keys = keys.map(toLiteral);
  } else {
    literal = { kind, value: value.value, raw, type: typeText(value) };
    if (kind === "float") literal.decimal = decimal;
  }
  return new Behind(literal, value) as unknown as Literal;
}

export function valueBehind(literal: Literal): Value | undefined {
  return Behind.read(literal);
}

/** The value as JavaScript would read it. `part` gives the data for an element or a property. */
export function plainData(
  value: Value,
  part: (child: Value, step: string | number) => unknown = (child) => plainData(child),
): unknown {
  if (value.kind === "array") return value.children!.map(part);
  if (value.kind === "object") {
    return Object.fromEntries(
      value.keys!.map((key, index) => [key.value, part(value.children![index], key.value as string)]),
    );
  }
  if (value.kind !== "integer" || value.big) return value.value;
  return value.value === 0n && /^-[\s(]*0[box]?[0_]*[\s)]*$/i.test(value.raw) ? -0 : Number(value.value);
}
