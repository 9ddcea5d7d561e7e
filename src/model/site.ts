import type { Declaration } from "./definition.ts";
import type { Span } from "./span.ts";
import { isComposite, type Step, type Value } from "./value.ts";

/** An expression that has a type of its own. What a `spread` one gives to its place is the type of its elements. */
export interface Variable extends Slot {
  readonly spread?: boolean;
  /** The outermost function of which it is the result. */
  readonly resultOf?: Span;
}

/** A call, `new`, tagged template or JSX element. */
export interface CallSpan extends Span {
  /** The parts of its arguments that have types of their own. A function stands for its result. */
  readonly variables: readonly Variable[];
}

/** The argument of a call that a literal is part of. */
export interface Argument {
  readonly call: CallSpan;
  readonly index: number;
  /** From the argument down to the literal, or to the call before this one. Undefined through a function. */
  readonly steps: readonly Step[] | undefined;
  /** The same, or else as far down as steps can say it. */
  readonly firstSteps: readonly Step[];
  /** How many expressions stand between the argument and the literal. */
  readonly depth: number;
  /** The argument, and the expression that each of the first steps leads to. JSX has no one expression for its props. */
  readonly parts: readonly (Slot | undefined)[];
}

/** A `??` or `||` on whose right side a literal stands. */
export interface Fallback {
  readonly whole: Span;
  readonly left: Span;
  readonly right: Slot;
  /** From the right side down to the literal. Undefined through a function or a call. */
  readonly steps: readonly Step[] | undefined;
  /** How many of the place's calls stand inside it. */
  readonly calls: number;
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
  /** How many expressions stand between the literal and what gives it a type. */
  readonly depth: number;
  /** The code that the expected type comes from. */
  readonly origins: readonly Span[];
  /** The statement in which TypeScript would report a mismatch. */
  readonly statement: Span;
  /** The expected type comes from a cast. */
  readonly cast: boolean;
  /** An expression whose type is expected with no complaint if it is not met: a cast, or the left side of a fallback. */
  readonly loose?: Span;
  /** For a part of what is cast. Under the lens, TypeScript complains of all that the cast lets pass. */
  readonly demand?: { readonly lens: Wrapper; readonly variables: readonly Variable[] };
  /** The function expressions that return or yield the literal, innermost first. */
  readonly functions: readonly Slot[];
  /** The default in a pattern with no annotation that the literal is part of. */
  readonly default?: Slot;
  /** The fallbacks around the literal, innermost first. */
  readonly fallbacks: readonly Fallback[];
  /** Syntax shows that nothing demands the type: it is a fallback's, or that of a pattern with no annotation. */
  readonly suggested: boolean;
  /** The fallback's value becomes text at once. For a `+`, that holds if this sum is a string. */
  readonly plainUse?: true | Span;
  /** In place of an expected type: what the literal is compared with, or is a key of. */
  readonly other?: Span & { readonly is: "compared" | "indexed" };
  /** For a default in a pattern that declares names: from the value that is destructured down to the literal. */
  readonly patternSteps?: readonly Step[];
  /** Edits under which TypeScript gives an expected type where it has none, as in a spread. */
  readonly lenses: readonly Wrapper[];
  /** A conversion changes the type that the expression or a variable has. An assignment does so only to a union. */
  readonly changesTypes?: "always" | "of a union";
  /** No annotation keeps such a change from other files. */
  readonly exported: boolean;
}

/** Text that only the checker sees, around a span. */
export interface Wrapper extends Span {
  readonly before: string;
  readonly after: string;
  /** It makes a comment of the span. */
  readonly hides?: boolean;
}

/** How a replacement must be written to fit its place. */
export interface Slot extends Span {
  /** `punctuation` is for an edit that is no value, as the removal of `lit(` around a conditional. */
  readonly grammar?: "shorthand" | "key" | "shorthand key" | "attribute" | "statement" | "operand" | "punctuation";
}

/** A literal in a place that expects a type. */
export interface Site extends Slot {
  readonly value: Value;
  readonly place: Place;
  readonly spelling: "bare" | "lit" | "macro";
  /** It counts only where TypeScript rejects it as written: `null`, `NaN`, a read-only member, or an array under a cast. */
  readonly ifRejected?: boolean;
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

/** Whether a site is an array or object under a cast. That stays as written, and only its keys and parts are converted. */
export const isCastWhole = ({ place, value, spelling, ifRejected }: Site): boolean =>
  place.cast && spelling !== "lit" && !ifRejected && isComposite(value);

/** A line that `@ts-expect-error` or `@ts-ignore` covers. */
export interface Suppression {
  /** The word after the `@`. */
  readonly word: Span;
  readonly line: Span;
  readonly kind: "expect-error" | "ignore" | "nocheck";
}

/** What the search for types needs of a file. */
export interface FileSites {
  /** In source order, outer ones first. */
  readonly sites: readonly Site[];
  /** Each call of `lit` whose argument has conditionals, so that the literals in it are sites by themselves. */
  readonly openLits: readonly (Span & { readonly lenses: readonly Wrapper[] })[];
  readonly suppressions: readonly Suppression[];
  /** Where the file asks for types in so many words. */
  readonly directives: readonly Span[];
}
