import type { DefinedMember } from "./expected-type.ts";
import { abbreviate, type Problem } from "./problem.ts";
import type { Site, Slot } from "./site.ts";
import type { Value } from "./value.ts";

/** What becomes of a literal or a macro call. */
export type Outcome = Slot &
  (
    | {
        readonly is: "replace";
        readonly replacement: Replacement;
        readonly by: Maker;
        readonly warnings?: readonly Problem[];
      }
    | { readonly is: "keep"; readonly reason: string; readonly warnings?: readonly Problem[] }
    /** The list is empty where a part of it has reported the cause. */
    | { readonly is: "problem"; readonly problems: readonly Problem[] }
  );

/** By site, what became of it. */
export type Outcomes = ReadonlyMap<Site, Outcome>;

/** What made a value: a type or a macro. */
export interface Maker {
  readonly name: string;
  /** Where it is defined, as `file:line:column`. */
  readonly position?: string;
  /** The member of the expected type that took the literal. */
  readonly member?: DefinedMember;
  readonly macro?: true;
}

/** The outcome of a macro call, with its result as a literal in the call's place unless it failed. */
export interface Expansion {
  readonly outcome: Outcome;
  readonly value?: () => Value;
}

/** The outcome for a literal or a call that cannot be converted. */
export function refused({ start, end, grammar }: Slot, problems: readonly Problem[]): Outcome {
  return { start, end, grammar, is: "problem", problems };
}

/** An outcome with its reason, for the debug log. */
export function explainOutcome(outcome: Outcome): string {
  if (outcome.is === "keep") return `stays, as ${outcome.reason}`;
  if (outcome.is === "problem") return `refused: ${outcome.problems[0]?.message ?? "a macro in it failed"}`;
  const code = outcome.replacement.code.replace(/\0\d+\0/g, "into").replaceAll("\0", "");
  return `becomes ${abbreviate(code)}, by ${outcome.by.name}`;
}

/** Code for a span. `\0Name\0` in it stands for a global, and `\0index\0` for a function of `intos`. */
export interface Replacement extends Slot {
  readonly code: string;
  readonly intos: readonly IntoRef[];
}

/** A way for emitted code to reach a definition's `into`. */
export type IntoRef =
  /** The function that the plugin adds beside a definition in the project. */
  | { readonly via: "split"; readonly file: string; readonly name: string }
  /** A copy of the function, from a package whose entries export all that it uses. */
  | { readonly via: "copy"; readonly name: string; readonly parts: readonly (string | Import | { global: string })[] }
  /** The definition itself, which brings its handlers along. */
  | { readonly via: "definition"; readonly from: Import; readonly key: "~literal" | "~macro" };

/** A name that emitted code has to import. */
export interface Import {
  readonly file: string;
  /** An export's name or `*`; with `local`, the name in `file` itself. */
  readonly name: string;
  readonly local?: string;
  /** The package entry that gives `file`. */
  readonly specifier?: string;
}
