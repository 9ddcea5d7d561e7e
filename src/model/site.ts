import type { Declaration } from "./definition.ts";
import type { Span } from "./span.ts";
import type { Step, Value } from "./value.ts";

/** A call, `new` or JSX element that a literal is part of an argument of. */
export interface Argument {
  readonly call: Span;
  readonly index: number;
  /** From the argument down to the literal, or to the call before this one. Undefined through a function. */
  readonly steps: readonly Step[] | undefined;
}

/**
 * A name whose type leads to the expected type, so that the checker needs no syntax tree. `plain` says that syntax
 * alone shows a type that can have no definition.
 */
export type TypeHint =
  | "plain"
  | {
      readonly position: number;
      readonly names: "value" | "type";
      readonly call: { readonly index: number; readonly construct: boolean } | undefined;
      readonly steps: readonly Step[];
    };

/** Where a literal stands, as far as syntax tells. */
export interface Place {
  readonly hint?: TypeHint;
  /** The calls around the literal whose inference it can take part in, innermost first. */
  readonly calls: readonly Argument[];
  /** The code that the expected type comes from. */
  readonly origins: readonly Span[];
  /** The expected type comes from a cast. */
  readonly cast: boolean;
  /** Nothing demands the type: it is only that of what stands left of `??` or `||`. */
  readonly suggested?: boolean;
  /** The variable or function whose inferred type changes when the literal is converted. */
  readonly infers?: string;
}

/** How a replacement must be written to fit its place. */
export interface Slot extends Span {
  readonly grammar?: "shorthand" | "attribute" | "statement" | "operand";
}

/** A literal in a place that expects a type. */
export interface Site extends Slot {
  readonly value: Value;
  readonly place: Place;
  readonly spelling: "bare" | "lit" | "macro";
  /** Its declared type may not be the primitive that it holds: a macro's result, or a package's constant. */
  readonly declared?: boolean;
}

/** A call of a macro whose arguments are folded. */
export interface MacroCall extends Slot {
  readonly file: string;
  readonly name: string;
  readonly macro: Declaration;
  readonly args: readonly Value[];
  readonly tagged: boolean;
}

/** Tells one macro call from all others. */
export const callKey = (file: string, { start, end }: Span): string => `${start}:${end}:${file}`;
