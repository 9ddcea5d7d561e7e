import type { Source } from "./source.ts";
import type { Span } from "./span.ts";

/** What the later phases need of a file, as plain data, so that its syntax tree can be dropped. */
export interface ModuleInfo extends Source {
  /** Every name that any scope declares. */
  readonly names: ReadonlySet<string>;
  /** It exports by assignment, so no `export` statement can be added to it. */
  readonly commonjs: boolean;
  /** For a component: the script in which helper functions can go. */
  readonly componentScript: Span | undefined;
  readonly directives: readonly Span[];
  readonly defineCalls: readonly DefineCall[];
  /** Where an added import goes: after the shebang, the directives and the leading imports, on a line that exists. */
  readonly importPosition: number;
  readonly imports: readonly ImportUses[];
  /** The static fields and blocks of each top-level class. While they run, only code inside the class can reach it. */
  readonly statics: readonly (Span & { readonly className: string })[];
}

/** An imported name, and where the file uses it. */
export interface ImportUses {
  readonly name: string;
  readonly source: string;
  readonly uses: readonly Span[];
  /** Set for `lit` and macros, whose import goes with their last use. */
  readonly statement?: ImportStatement;
}

/** An `import`, or a `const` that is set to a `require()`. */
export interface ImportStatement extends Span {
  readonly parts: readonly { name: string; text: string; named: boolean; typeOnly: boolean }[];
  /** An `import` from its quoted source to its end. */
  readonly tail?: string;
}

/** A top-level `const name = defineLiteral(…)` or `defineMacro(…)`. */
export interface DefineCall {
  readonly name: string;
  readonly key: "~literal" | "~macro";
  readonly call: Span;
  readonly statement: Span;
  /** What it takes for a bundler to drop the call when it is unused: nothing more, a comment, or a function around it. */
  readonly purity: "marked" | "comment" | "function";
  /** The name of the function that the plugin adds for its `into`. Absent when it surely has none. */
  readonly split?: string;
  /** Its `into`, when a copy elsewhere would do the same. */
  readonly into?: Into;
}

/** The source of an `into`. */
export interface Into extends Span {
  readonly property: Span;
  /** An arrow function's parameter and expression can become a function declaration as they are. */
  readonly form: "method" | "expression" | { readonly parameters: Span; readonly body: Span };
  /** Its uses of top-level and global names. */
  readonly free: readonly (Span & { readonly name: string; readonly global: boolean; readonly shorthand: boolean })[];
}

/**
 * An `into` as the rest of a function declaration, after its name. A declaration is hoisted, so a literal may stand
 * above its definition, or in an import cycle with it.
 */
export function intoFunction<Part>(into: Into, slice: (span: Span) => readonly Part[]): (string | Part)[] {
  const { form } = into;
  if (form === "method") return [...slice(into)];
  if (form === "expression") return ["(data_) { return (", ...slice(into), ")(data_); }"];
  return ["(", ...slice(form.parameters), ") { return (", ...slice(form.body), "); }"];
}
