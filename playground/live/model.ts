import type { Emitted, Problem } from "../tour/model.ts";

/** Where the page posts a `Draft`, and gets a `Result`. */
export const RUN_PATH = "/@run";

/** A card as it is typed. Names are paths from the playground's folder. */
export interface Draft {
  /** The example. */
  readonly main: string;
  /** The text of the example, and of each definition that the card shows. */
  readonly files: Readonly<Record<string, string>>;
}

/** What the engine makes of a draft. */
export interface Result {
  /** The errors and warnings of `literals check`. */
  readonly problems: readonly Problem[];
  /** Absent when a literal fails the build. */
  readonly output?: Emitted & {
    /** The example as one module for the browser, or why there is none. */
    readonly bundle: { readonly code: string } | { readonly failure: string };
  };
}
