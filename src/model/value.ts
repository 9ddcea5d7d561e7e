import type { Span } from "./span.ts";

/** What a literal holds, apart from where and how it is written. */
export type Content =
  /** `big` says that JavaScript reads it as a bigint. */
  | { readonly kind: "integer"; readonly value: bigint; readonly big?: boolean }
  /** `decimal` has the written digits. */
  | { readonly kind: "float"; readonly value: number; readonly decimal: string }
  /** `children` are the pieces of joined text. */
  | { readonly kind: "string"; readonly value: string; readonly children?: readonly Value[] }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "null"; readonly value: null }
  | { readonly kind: "undefined"; readonly value: undefined }
  | { readonly kind: "bytes"; readonly value: Uint8Array }
  | { readonly kind: "array"; readonly children: readonly Value[] }
  | { readonly kind: "object"; readonly keys: readonly Key[]; readonly children: readonly Value[] }
  | { readonly kind: "expression"; readonly obstacle: Obstacle };

/** A literal after constants and arithmetic are folded. Its span is where the file uses it. */
export type Value<Kind extends Content["kind"] = Content["kind"]> = Extract<Content, { kind: Kind }> & Span & Spelling;

/** How a value came to be. */
export interface Spelling {
  readonly raw: string;
  readonly form?: Form;
  /** What JavaScript computes for arithmetic, where that is not the exact result. */
  readonly computed?: number;
  /** The names and macro calls that it is made of, if their declared types may be more than a primitive. */
  readonly declaredAt?: readonly Ingredient[];
  /** It is made of a member of an enum, or of an object under `as const`. */
  readonly member?: boolean;
}

/** Code that a value is made of. `placed` is for a literal under `satisfies`, which may be converted where it stands. */
export interface Ingredient extends Span {
  readonly file: string;
  readonly placed?: boolean;
}

/** A property's name. A spread, or a name that only the running program knows, is an `expression`. */
export type Key = Value<"string" | "expression"> & { readonly bracketed?: boolean };

/** How a value was written, where its type rests on that. */
export type Form =
  | { readonly is: "cast"; readonly type: string; readonly forced: boolean }
  | { readonly is: "const"; readonly operand: Value }
  | { readonly is: "operator"; readonly operator: string; readonly operands: readonly Value[] };

/** Why an `expression` is not constant. */
export interface Obstacle extends Span {
  /**
   * `variable` is ordinary run-time code. `inexact` is made of literals but cannot be folded exactly. `pending`
   * waits for a macro, and `failed` follows one that has its own error.
   */
  readonly cause: "variable" | "inexact" | "limit" | "pending" | "failed";
  readonly detail?: string;
}

/** From an array or object down to one of its parts: a property name, or an element's index. */
export type Step = string | number;

/** Whether a value has elements or properties. */
export function isComposite(value: Value): value is Value<"array" | "object"> {
  return value.kind === "array" || value.kind === "object";
}

/** A value's elements, property values or joined pieces. */
export function childrenOf(value: Value): readonly Value[] {
  return isComposite(value) || value.kind === "string" ? (value.children ?? []) : [];
}

/** The step from an array or object to its child at an index. A key that is not constant has none. */
export function stepTo(value: Value<"array" | "object">, index: number): Step | undefined {
  if (value.kind === "array") return index;
  const key = value.keys[index];
  return key.kind === "string" ? key.value : undefined;
}

/** A value, and all that is in it if it is an array or object. Outer ones come first. */
export function* partsOf(value: Value): Generator<Value> {
  yield value;
  if (!isComposite(value)) return;
  for (const [index, child] of value.children.entries()) {
    if (value.kind === "object") yield value.keys[index];
    if (isComposite(child)) yield* partsOf(child);
    else yield child;
  }
}

/** The first part of a literal that is not constant, and passes a test. */
export function firstExpression(
  value: Value,
  counts: (part: Value) => boolean = () => true,
): Value<"expression"> | undefined {
  for (const part of partsOf(value)) if (part.kind === "expression" && counts(part)) return part;
  return undefined;
}

/** A property's name as the number that it spells, if it spells one as JavaScript would. */
export function keyAsNumber(key: Key): Value | undefined {
  if (key.kind !== "string" || String(Number(key.value)) !== key.value || !/\d/.test(key.value)) return undefined;
  const { start, end, raw, value } = key;
  if (/^-?\d+$/.test(value)) return { start, end, raw, kind: "integer", value: BigInt(value) };
  return { start, end, raw, kind: "float", value: Number(value), decimal: value };
}
