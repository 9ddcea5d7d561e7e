import { childrenOf, stepTo, type Value } from "../value.ts";
import {
  type Base,
  isNullish,
  membersOf,
  normalise,
  primitive,
  printType,
  type Property,
  quoteInType,
  union,
  type ValueType,
  widenLiteral,
} from "./type-algebra.ts";

/** The type that TypeScript would declare for `let v = value`, as text. */
export function typeTextOf(value: Value): string {
  if (!value.form && "value" in value && value.kind !== "bytes") return baseOf(value);
  return firstUntyped(value) ? "unknown" : printType(normalise(widenLiteral(typeOf(value, false))));
}

/** The first part of a value whose type only the checker could tell. */
export function firstUntyped(value: Value): Value | undefined {
  const { form } = value;
  if (form?.is === "cast") return undefined;
  if (form?.is === "const") return firstUntyped(form.operand);
  if (!form && value.kind === "expression") return value;
  const parts = form?.operands ?? [...(value.kind === "object" ? value.keys : []), ...childrenOf(value)];
  for (const part of parts) {
    const found = firstUntyped(part);
    if (found) return found;
  }
  return form && !operate(form.operator, form.operands, value, false) ? value : undefined;
}

function baseOf(value: Value): Base {
  if (value.kind === "integer") return value.big ? "bigint" : "number";
  return value.kind === "float" ? "number" : (value.kind as Base);
}

function exactType(value: string | number | bigint | boolean, fresh: boolean): ValueType {
  return { is: "exact", base: typeof value as Base, value: value === 0 ? 0 : value, fresh };
}

/** `frozen` is set under `as const`. */
function typeOf(value: Value, frozen: boolean): ValueType {
  const { form, kind } = value;
  if (form?.is === "cast") return castType(form.type);
  if (form?.is === "const") return settle(typeOf(form.operand, true));
  if (form) return operate(form.operator, form.operands, value, frozen)!;
  const part = (child: Value): ValueType => (frozen ? settle(typeOf(child, true)) : widenLiteral(typeOf(child, false)));
  if (value.kind === "array") {
    const elements = value.children.map(part);
    return frozen ? { is: "tuple", elements } : { is: "array", element: union(elements, true) };
  }
  if (value.kind === "object") {
    const properties = new Map<string, Property>();
    for (const [index, key] of value.keys.entries()) {
      const name = String(stepTo(value, index));
      const type = part(value.children[index]);
      properties.set(name, {
        name,
        spelling: spell(name, key.raw),
        type,
        position: key.start + index / 1e6,
        readonly: frozen,
      });
    }
    return { is: "object", properties: [...properties.values()], position: value.start };
  }
  if (kind === "bytes") return { is: "named", text: "Uint8Array<ArrayBuffer>" };
  if (kind === "null" || kind === "undefined" || (kind === "float" && /^(?:NaN|Infinity)$/.test(value.decimal)))
    return primitive(baseOf(value));
  return literalType(value);
}

function literalType(value: Value): ValueType {
  const held = (value as Value<"integer" | "float" | "string" | "boolean">).value;
  return exactType(baseOf(value) === "number" ? Number(held) : held, true);
}

function settle(type: ValueType): ValueType {
  if (type.is === "union") return { is: "union", members: type.members.map(settle) };
  return type.is === "exact" ? { ...type, fresh: false } : type;
}

function castType(text: string): ValueType {
  const members = membersInText(text);
  if (members.length > 1) return union(members.map(castType), false);
  if (/^(?:undefined|null|string|number|bigint|boolean)$/.test(members[0])) return primitive(members[0] as Base);
  if (/^(?:true|false|-?[1-9]\d*|0|"[^"\\]*")$/.test(members[0])) return exactType(JSON.parse(members[0]), false);
  return { is: "named", text };
}

/** The members of a union as it is written. A function or a conditional type takes in all that follows it. */
function membersInText(text: string): string[] {
  const members = [""];
  let depth = 0;
  for (const token of text.match(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`|=>|[^]/g) ?? []) {
    if (depth === 0 && (token === "=>" || token === "?")) return [text];
    if (token.length === 1) depth += "([{<".includes(token) ? 1 : ")]}>".includes(token) ? -1 : 0;
    if (depth === 0 && token === "|") members.push("");
    else members[members.length - 1] += token;
  }
  return members.map((member) => member.trim()).filter(Boolean);
}

function spell(name: string, raw: string): string {
  if (/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)) return name;
  if (!/^["'`]/.test(raw) && String(Number(name)) === name && !name.startsWith("-")) return name;
  return raw.startsWith("'")
    ? `'${quoteInType(name).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`
    : quoteInType(name);
}

const TYPEOF = ["bigint", "boolean", "function", "number", "object", "string", "symbol", "undefined"];
const FALSY: Readonly<Record<Base, ValueType>> = {
  undefined: primitive("undefined"),
  null: primitive("null"),
  string: exactType("", false),
  number: exactType(0, false),
  bigint: exactType(0n, false),
  boolean: exactType(false, false),
};

const mayBeTruthy = (type: ValueType): boolean => !isNullish(type) && (type.is !== "exact" || !!type.value);
const mayBeFalsy = (type: ValueType): boolean =>
  type.is === "primitive" || type.is === "named" || (type.is === "exact" && !type.value);

/** Undefined when the result rests on a type that only the checker knows. */
function operate(operator: string, operands: readonly Value[], whole: Value, frozen: boolean): ValueType | undefined {
  const types = operands.map((operand) => typeOf(operand, false));
  const [left, right] = types;
  const is = (type: ValueType | undefined, base: Base): boolean =>
    !!type && membersOf(type).every((member) => "base" in member && member.base === base);
  const lefts = membersOf(left);
  switch (operator) {
    case "`":
      return whole.kind === "string" &&
        (frozen || operands.every((operand) => /^(?:string|number)$/.test(baseOf(operand))))
        ? literalType(whole)
        : primitive("string");
    case "typeof":
      return union(
        TYPEOF.map((name) => exactType(name, false)),
        false,
      );
    case "void":
      return primitive("undefined");
    case "!":
      return lefts.some(mayBeTruthy) === lefts.some(mayBeFalsy)
        ? primitive("boolean")
        : exactType(lefts.some(mayBeFalsy), true);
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
        .map((type) => (type.is === "primitive" && type.base === "boolean" ? exactType(true, false) : type));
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
    left.is === "exact" &&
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
