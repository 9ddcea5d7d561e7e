import type { Value } from "../model.ts";
import {
  type Base,
  isNullish,
  membersOf,
  normalise,
  primitive,
  print,
  type Property,
  quote,
  type Type,
  union,
  widenLiteral,
} from "./types.ts";

/** The type that TypeScript would declare for `let v = value`, as text. */
export function typeText(value: Value): string {
  if (!value.form && !value.children && value.kind !== "bytes" && value.kind !== "expression") return baseOf(value);
  return firstUntyped(value) ? "unknown" : print(normalise(widenLiteral(typeOf(value, false))));
}

/** The first part of a value whose type only the checker could tell. */
export function firstUntyped(value: Value): Value | undefined {
  const { form } = value;
  if (form?.is === "cast") return undefined;
  if (form?.is === "const") return firstUntyped(form.operand);
  if (!form && value.kind === "expression") return value;
  const parts = form?.operands ?? [...(value.keys ?? []), ...(value.children ?? [])];
  for (const part of parts) {
    const found = firstUntyped(part);
    if (found) return found;
  }
  return form && !operate(form.operator, form.operands, value, false) ? value : undefined;
}

function baseOf({ kind, big }: Value): Base {
  return kind === "integer" || kind === "float" ? (big ? "bigint" : "number") : (kind as Base);
}

function unit(value: string | number | bigint | boolean, fresh: boolean): Type {
  return { is: "unit", base: typeof value as Base, value: value === 0 ? 0 : value, fresh };
}

/** `frozen` is set under `as const`. */
function typeOf(value: Value, frozen: boolean): Type {
  const { form, kind } = value;
  if (form?.is === "cast") return castType(form.type);
  if (form?.is === "const") return settle(typeOf(form.operand, true));
  if (form) return operate(form.operator, form.operands, value, frozen)!;
  const part = (child: Value): Type => (frozen ? settle(typeOf(child, true)) : widenLiteral(typeOf(child, false)));
  if (kind === "array") {
    const elements = value.children!.map(part);
    return frozen ? { is: "tuple", elements } : { is: "array", element: union(elements, true) };
  }
  if (kind === "object") {
    const properties = new Map<string, Property>();
    for (const [index, key] of value.keys!.entries()) {
      const name = key.value as string;
      const type = part(value.children![index]);
      properties.set(name, { name, spelling: spell(key), type, position: key.start + index / 1e6, readonly: frozen });
    }
    return { is: "object", properties: [...properties.values()], position: value.start };
  }
  if (kind === "bytes") return { is: "named", text: "Uint8Array<ArrayBuffer>" };
  if (kind === "null" || kind === "undefined" || /^(?:NaN|Infinity)$/.test(value.decimal ?? ""))
    return primitive(baseOf(value));
  return literalType(value);
}

function literalType(value: Value): Type {
  return unit(baseOf(value) === "number" ? Number(value.value) : (value.value as string), true);
}

function settle(type: Type): Type {
  if (type.is === "union") return { is: "union", members: type.members.map(settle) };
  return type.is === "unit" ? { ...type, fresh: false } : type;
}

function castType(text: string): Type {
  return /^(?:undefined|null|string|number|bigint|boolean)$/.test(text)
    ? primitive(text as Base)
    : { is: "named", text };
}

function spell({ value, raw }: Value): string {
  const name = value as string;
  if (/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)) return name;
  if (!/^["'`]/.test(raw) && String(Number(name)) === name && !name.startsWith("-")) return name;
  return raw.startsWith("'")
    ? `'${quote(name).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`
    : quote(name);
}

const TYPEOF = ["bigint", "boolean", "function", "number", "object", "string", "symbol", "undefined"];
const FALSY: Readonly<Record<Base, Type>> = {
  undefined: primitive("undefined"),
  null: primitive("null"),
  string: unit("", false),
  number: unit(0, false),
  bigint: unit(0n, false),
  boolean: unit(false, false),
};

const mayBeTruthy = (type: Type): boolean => !isNullish(type) && (type.is !== "unit" || !!type.value);
const mayBeFalsy = (type: Type): boolean =>
  type.is === "primitive" || type.is === "named" || (type.is === "unit" && !type.value);

/** Undefined when the result rests on a type that only the checker knows. */
function operate(operator: string, operands: readonly Value[], whole: Value, frozen: boolean): Type | undefined {
  const types = operands.map((operand) => typeOf(operand, false));
  const [left, right] = types;
  const is = (type: Type | undefined, base: Base): boolean =>
    !!type && membersOf(type).every((member) => "base" in member && member.base === base);
  const lefts = membersOf(left);
  switch (operator) {
    case "`":
      return whole.kind === "string" &&
        (frozen || operands.every(({ kind, big }) => !big && /^(?:string|integer|float)/.test(kind)))
        ? literalType(whole)
        : primitive("string");
    case "typeof":
      return union(
        TYPEOF.map((name) => unit(name, false)),
        false,
      );
    case "void":
      return primitive("undefined");
    case "!":
      return lefts.some(mayBeTruthy) === lefts.some(mayBeFalsy)
        ? primitive("boolean")
        : unit(lefts.some(mayBeFalsy), true);
    case ",":
      return types.at(-1);
    case "?:":
      return union(types.slice(1), true);
    case "&&": {
      const falsy = lefts.filter(mayBeFalsy).map((type) => (type.is === "primitive" ? FALSY[type.base] : type));
      if (lefts.some((type) => type.is === "named")) return undefined;
      return lefts.some(mayBeTruthy) ? union([...falsy, right], false) : left;
    }
    case "||": {
      const truthy = lefts
        .filter(mayBeTruthy)
        .map((type) => (type.is === "primitive" && type.base === "boolean" ? unit(true, false) : type));
      return lefts.some(mayBeFalsy) ? union([...truthy, right], true) : left;
    }
    case "??":
      return lefts.some(isNullish) ? union([...lefts.filter((type) => !isNullish(type)), right], true) : left;
  }
  if (/^(?:[<>]=?|[=!]==?|in|instanceof|delete)$/.test(operator)) return primitive("boolean");
  if (
    !right &&
    operator !== "~" &&
    /^[-+]\s*[\d.]/.test(whole.raw) &&
    left.is === "unit" &&
    whole.kind !== "expression"
  )
    return literalType(whole);
  if (operator === "+" && !right) return primitive("number");
  if (operator === "+" && types.some((type) => is(type, "string"))) return primitive("string");
  if (operator === "+" && types.some((type) => type.is === "named")) {
    return types.some((type) => is(type, "bigint"))
      ? primitive("bigint")
      : types.some((type) => is(type, "number"))
        ? primitive("number")
        : undefined;
  }
  if (types.some((type) => is(type, "bigint"))) return primitive("bigint");
  return types.every((type) => type.is === "named") ? undefined : primitive("number");
}
