import type { Outcome } from "./outcome.ts";

/** A replacement in a generated script, at its place in the component. */
export type Placed = Outcome & {
  readonly is: "replace";
  /** An `attribute` is plain text in quotes, and a `shorthand` one is its own name, as `{max}` is. */
  readonly stands: "in a script" | "in an expression" | "attribute" | "shorthand attribute";
};
