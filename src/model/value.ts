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
export type Value<Kind extends Content["kind"] = Content["kind"]> = Extract<Content, { kind: Kind }> &
  Span & { readonly raw: string; readonly form?: Form };

/** A property's name. A spread, or a name that only the running program knows, is an `expression`. */
export type Key = Value<"string" | "expression">;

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

/** The first part of a literal that is not constant. */
export function firstExpression(value: Value): Value<"expression"> | undefined {
  if (!isComposite(value)) return value.kind === "expression" ? value : undefined;
  for (const [index, child] of value.children.entries()) {
    const found = (value.kind === "object" && firstExpression(value.keys[index])) || firstExpression(child);
    if (found) return found;
  }
  return undefined;
}
