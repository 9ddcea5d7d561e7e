import { isNegativeZero, type Literal } from "./literal.ts";

/** What a handler knows beside its literal. */
export interface HandlerContext {
  /**
   * The expected type's arguments. A literal type is its value, so `Int<0, 100>` gives `[0, 100]`. Any other type
   * is `{ name }`, its text. In `parse(input, ...typeArguments)` they are the arguments given there.
   */
  readonly typeArguments: readonly unknown[];
  /**
   * Overloads a literal as the type argument at `index`, and reports a failure at that literal. Where that type
   * has an `into`, the result is a stand-in to place in your data; equal literals give the same stand-in.
   *
   * @example
   * array: ({ children }, { convert }) => children.map((child) => convert(child, 0))
   */
  convert(this: void, literal: Literal, index: number): unknown;
  /**
   * Makes an error to throw that points at one literal, or at a `range` of a string literal's `value`.
   * Throw an `AggregateError` of these to report several.
   */
  error(this: void, message: string, at?: Literal, range?: readonly [start: number, end: number]): Error;
}

/** The kinds of literal that a definition can handle. */
export type HandlerKind = "integer" | "float" | "string" | "boolean" | "array" | "object";

/** A function for each kind of literal that a type takes. It returns data, or throws to reject. */
export type Handlers<Result> = {
  readonly [Kind in HandlerKind]?: (literal: Literal<Kind>, context: HandlerContext) => Result;
};

export const HANDLER_KINDS: readonly HandlerKind[] = ["integer", "float", "string", "boolean", "array", "object"];

/** The literal as the handler that takes it will see it, or undefined when there is no such handler. */
export function fitToHandlers(literal: Literal, has: (kind: HandlerKind) => boolean): Literal<HandlerKind> | undefined {
  if (has(literal.kind as HandlerKind)) return literal as Literal<HandlerKind>;
  const { raw, type } = literal;
  if (literal.kind === "integer" && has("float")) {
    const decimal = isNegativeZero(literal) ? "-0" : String(literal.value);
    return { kind: "float", value: Number(decimal), decimal, raw, type };
  }
  if (literal.kind === "float" && has("integer")) {
    const value = wholeValue(literal.decimal);
    if (value !== undefined) return { kind: "integer", value, raw, type };
  }
  return undefined;
}

/** Calls the handler for a literal that `fitToHandlers` gave. */
export function callHandler<R>(handlers: Handlers<R>, literal: Literal<HandlerKind>, context: HandlerContext): R {
  return (handlers[literal.kind] as (literal: Literal, context: HandlerContext) => R).call(handlers, literal, context);
}

/** Why a literal found no handler: "it takes an integer or a string, not a float". */
export function describeMismatch(literal: Literal, has: (kind: HandlerKind) => boolean): string {
  const named = (kind: string): string => (/^(null|undefined|bytes)/.test(kind) ? kind : withArticle(kind));
  const taken = HANDLER_KINDS.filter(has).map(named).join(" or ") || "no literal";
  return `it takes ${taken}, not ${literal.kind === "expression" ? literal.raw : named(literal.kind)}`;
}

function withArticle(noun: string): string {
  return `${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`;
}

/** The exact value of decimal digits such as `60e3` or `1.0`, when it is whole. */
export function wholeValue(decimal: string): bigint | undefined {
  const match = /^(-?)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(decimal);
  if (!match) return undefined;
  const [, sign, whole, fraction, exponent = "0"] = match;
  const digits = whole + fraction;
  let length = digits.length;
  while (length > 0 && digits[length - 1] === "0") length--;
  if (length === 0) return 0n;
  const zeros = Number(exponent) + whole.length - length;
  // The upper bound keeps `1e999999999` from filling the memory.
  if (zeros < 0 || zeros > 20_000) return undefined;
  return BigInt(sign + digits.slice(0, length)) * 10n ** BigInt(zeros);
}
