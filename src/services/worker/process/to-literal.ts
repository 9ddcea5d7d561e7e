import type { Literal } from "../../../lib/define/literal.ts";
import { typeTextOf } from "../../../model/value-type/type-of-value.ts";
import { childrenOf, isComposite, stepTo, type Value } from "../../../model/value.ts";

/** Ties each literal to its value, out of a handler's sight. */
const values = new WeakMap<object, Value>();

/** A value as handlers and macros see it. */
export function toLiteral(value: Value): Literal {
  const { kind, raw } = value;
  let literal: Record<string, unknown>;
  if (isComposite(value) || (value.kind === "string" && value.children)) {
    // Lazy, since working these out at each level of a deep literal would take quadratic time.
    let plain: unknown;
    literal = {
      kind,
      raw,
      children: childrenOf(value).map(toLiteral),
      get value() {
        return (plain ??= plainData(value));
      },
      get type() {
        return typeTextOf(value);
      },
    };
    if (value.kind === "object") literal.keys = value.keys.map(toLiteral);
  } else {
    literal = { kind, value: "value" in value ? value.value : undefined, raw, type: typeTextOf(value) };
    if (value.kind === "float") literal.decimal = value.decimal;
  }
  values.set(literal, value);
  return literal as unknown as Literal;
}

/** The value that `toLiteral` made a literal from. Undefined for one that a handler made itself. */
export function valueBehind(literal: Literal): Value | undefined {
  return values.get(literal);
}

/** The value as JavaScript would read it. `part` gives the data for an element or a property. */
export function plainData(
  value: Value,
  part: (child: Value, step: string | number) => unknown = (child) => plainData(child),
): unknown {
  if (value.kind === "expression") return undefined;
  if (value.kind === "array") return value.children.map(part);
  if (value.kind === "object") {
    const names = value.keys.map((_, index) => String(stepTo(value, index)));
    return Object.fromEntries(names.map((name, index) => [name, part(value.children[index], name)]));
  }
  if (value.kind !== "integer" || value.big) return value.value;
  return value.value === 0n && /^-[\s(]*0[box]?[0_]*[\s)]*$/i.test(value.raw) ? -0 : Number(value.value);
}
