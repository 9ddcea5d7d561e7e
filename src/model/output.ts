import type { Diagnostic } from "./diagnostic.ts";
import type { TypeOverride } from "./type-override.ts";

/** A source map in the form that every bundler takes. */
export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

/** A file's new text. */
export interface Rewritten {
  readonly code: string;
  /** False when all that is left of the source has kept its line and column. */
  readonly moved: boolean;
  /** Made on demand, as not every build wants one. */
  readonly map: () => SourceMap;
}

/** A literal or a macro call that was replaced. */
export interface Conversion {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
  /** The source text. */
  readonly raw: string;
  /** The type that it took, or the macro's name. */
  readonly type: string;
  /** Where that is defined, as `file:line:column` from the root. */
  readonly definedAt?: string;
  /** The code that stands in its place. */
  readonly code: string;
}

/** What was checked in a file, and what was not. */
export interface Coverage {
  /** The literals that a definition or a schema accepted or rejected. */
  readonly checked: number;
  /** The casts to a brand that has no validator. The message names the brand and the reason. */
  readonly unchecked: readonly (Pick<Conversion, "line" | "column" | "raw"> & { readonly message: string })[];
}

/** What became of a file. */
export interface Output {
  /** The text that the positions refer to: the file's, without a byte-order mark. */
  readonly source: string;
  /** Absent when nothing changed, or when there are diagnostics. */
  readonly rewritten?: Rewritten;
  /** The errors. */
  readonly diagnostics: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  conversions(): readonly Conversion[];
  coverage(): Coverage;
  /** The files that the result rests on. Empty unless watching. */
  readonly dependencies: ReadonlySet<string>;
  /** The `tsconfig.json` that gave its types, if it used any. */
  readonly config?: string;
  /** The converted literals as the checker should see them. */
  readonly overrides: readonly TypeOverride[];
  /** Some conversion changes a type that other code infers. */
  readonly infers: boolean;
}

/** What an editor shows for one file. */
export interface FileCheck {
  /** Our errors and warnings. One may stand in another file, as that of a config does. */
  readonly ours: readonly Diagnostic[];
  /** TypeScript's semantic errors once the literals are converted. Absent when its own stand as they are. */
  readonly typescript?: readonly Diagnostic[];
  /** The text does not parse, so no literal is known, and TypeScript objects to each valid one. */
  readonly unparsed?: boolean;
  readonly conversions: readonly Conversion[];
}
