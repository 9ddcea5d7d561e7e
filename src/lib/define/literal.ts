interface Spelled {
  /** The source spelling, sign included: `-0xFF`, `"a\n"`, `[1, 2]`. A constant has the spelling of its value. */
  readonly raw: string;
  /** The type that TypeScript would declare for `let v = <this literal>`, as text. */
  readonly type: string;
}

interface Literals {
  integer: { readonly kind: "integer"; readonly value: bigint };
  float: {
    readonly kind: "float";
    readonly value: number;
    /** The exact digits as spelled, without separators: `-1000.50`, `1.5e-7`. */
    readonly decimal: string;
  };
  string: {
    readonly kind: "string";
    readonly value: string;
    /** The pieces, when the string is joined by `+` or by a template with substitutions. */
    readonly children?: readonly Literal[];
  };
  boolean: { readonly kind: "boolean"; readonly value: boolean };
  null: { readonly kind: "null"; readonly value: null };
  undefined: { readonly kind: "undefined"; readonly value: undefined };
  /** The result of a macro that gives a `Uint8Array`. */
  bytes: { readonly kind: "bytes"; readonly value: Uint8Array };
  array: {
    readonly kind: "array";
    /** The array as JavaScript would read it. `children` has the exact values. */
    readonly value: readonly unknown[];
    readonly children: readonly Literal[];
  };
  object: {
    readonly kind: "object";
    /** The object as JavaScript would read it. `children` has the exact values. */
    readonly value: Readonly<Record<string, unknown>>;
    /** The keys in source order, repeats included. */
    readonly keys: readonly Literal<"string">[];
    /** The value of each of `keys`. */
    readonly children: readonly Literal[];
  };
  /** Has a type but no value. Only a macro that sets `expressions` gets one. */
  expression: { readonly kind: "expression"; readonly value: undefined };
}

/** What a handler or a macro gets for a literal. Narrow it by `kind`, or name one: `Literal<"integer">`. */
export type Literal<Kind extends keyof Literals = keyof Literals> = { [K in Kind]: Literals[K] & Spelled }[Kind];

/** The value that JavaScript itself gives a literal: `1` is a number, `1n` a bigint. */
export function plainValue(literal: Literal): unknown {
  if (literal.kind !== "integer" || literal.type === "bigint" || isBigIntSpelling(literal)) return literal.value;
  return isNegativeZero(literal) ? -0 : Number(literal.value);
}

// A cast or `as const` changes `type`, so the spelling has the last word.
function isBigIntSpelling({ type, raw }: Literal): boolean {
  return type !== "number" && /^[^a-z]*(?:0x[\da-f_]+|0[bo]|\d)[\d_]*n/i.test(raw);
}

/** A bigint has no negative zero, so only the spelling tells. */
export function isNegativeZero(literal: Literal<"integer">): boolean {
  return literal.value === 0n && /^-[\s(]*0[box]?[0_]*[\s)]*$/i.test(literal.raw);
}

/** Describes a run-time value as the literal that would spell it. */
export function literalOf(value: unknown): Literal {
  switch (typeof value) {
    case "bigint":
      return { kind: "integer", value, raw: `${value}n`, type: "bigint" };
    case "number": {
      const raw = Object.is(value, -0) ? "-0" : String(value);
      // Past 2^53 a double is not the integer that its digits suggest, so it stays a float.
      return Number.isSafeInteger(value)
        ? { kind: "integer", value: BigInt(value), raw, type: "number" }
        : { kind: "float", value, decimal: raw, raw, type: "number" };
    }
    case "string":
      return { kind: "string", value, raw: JSON.stringify(value), type: "string" };
    case "boolean":
      return { kind: "boolean", value, raw: String(value), type: "boolean" };
    case "undefined":
      return { kind: "undefined", value, raw: "undefined", type: "undefined" };
  }
  if (value === null) return { kind: "null", value, raw: "null", type: "null" };
  if (value instanceof Uint8Array) {
    return { kind: "bytes", value, raw: `new Uint8Array([${value.join(", ")}])`, type: "Uint8Array<ArrayBuffer>" };
  }
  if (Array.isArray(value)) {
    const children = Array.from(value, literalOf);
    const raw = `[${children.map((child) => child.raw).join(", ")}]`;
    return { kind: "array", value, children, raw, type: "unknown[]" };
  }
  if (!isPlainObject(value)) {
    return { kind: "expression", value: undefined, raw: Object.prototype.toString.call(value), type: "unknown" };
  }
  const keys = Object.keys(value).map(literalOf) as Literal<"string">[];
  const children = Object.values(value).map(literalOf);
  const raw = `{ ${keys.map((key, index) => `${key.raw}: ${children[index].raw}`).join(", ")} }`;
  return { kind: "object", value, keys, children, raw, type: "object" };
}

/** Whether a value is an object that `{}` or `Object.create(null)` could have made. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}
