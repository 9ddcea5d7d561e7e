import type { Source } from "../../model/source.ts";
import type { Span } from "../../model/span.ts";

/** A script inside a component. */
export interface EmbeddedScript extends Span {
  /** The component's other scripts can see what it declares. */
  readonly shared: boolean;
}

/** A kind of file that can hold literals or macro calls. */
export interface Language {
  readonly extensions: readonly string[];
  /**
   * The scripts in a file. Undefined when all of the text is one script, as when a bundler hands over a component's
   * script alone, under the component's name.
   */
  scriptsIn(text: string): readonly EmbeddedScript[] | undefined;
}

/** TypeScript or JavaScript that stands for a component, or for a part of one. */
export interface GeneratedScript {
  readonly text: string;
  readonly extension: string;
  /** Set for a script that is a module by itself, and shares nothing with the template: where it stands. */
  readonly apart?: Span;
  /** Where a character was copied from. Undefined for one that the tool made up. */
  origin(offset: number): number | undefined;
  /** Where the framework's own checker would show an error with this number. Empty where it shows none. */
  errorSpans(span: Span, number: number): readonly Span[];
}

/** What a framework's tool made of a component. */
export interface Generated {
  /** The first is the one that an import of the component means. */
  readonly scripts: readonly GeneratedScript[];
  /** What the tool itself objects to. */
  readonly errors: readonly (Span & { readonly message: string })[];
  /** Set when the tool has passed over the template, whose literals then have no types. */
  readonly unread?: Span & { readonly message: string };
  /** The declaration files that the scripts rest on. One with a text is read with that in place of its own. */
  readonly typeFiles?: readonly { readonly file: string; readonly text?: string }[];
  /** The options with which the framework's checker overrides a project's. */
  readonly compilerOptions?: Readonly<Record<string, unknown>>;
}

/** New text for a span. */
export interface TextEdit extends Span {
  readonly code: string;
}

/** An attribute's value with its quotes, or the name in an attribute that is its own value, as `{max}` and `:max` are. */
export interface AttributeSlot extends Span {
  readonly shorthand: boolean;
}

/** Markup with scripts in it. */
export interface ComponentLanguage extends Language {
  /** Whether its code is TypeScript. */
  isTyped(text: string): boolean;
  /** Runs the project's own copy of the framework's tool. Throws a `ProblemError` when that is missing. */
  generate(component: Source, tsconfig: string | undefined): Generated;
  /** Takes away what a generated template puts around those names that `isPlain` accepts. No offset changes. */
  unwrapNames?(script: GeneratedScript, text: string, isPlain: (name: string) => boolean): string;
  /** What the framework's checker inserts in a script that is no component. */
  insertionsIn?(file: string, read: () => string): readonly { readonly at: number; readonly code: string }[];
  /** A value as a template can hold it. `declare` moves it to a script, and gives the code that gets it from there. */
  inTemplate?(text: string, code: string, declare: (code: string) => string): string | undefined;
  /** Makes an attribute hold an expression. */
  bindAttribute(text: string, slot: AttributeSlot, code: string): TextEdit;
  /** Adds imports and function declarations where all of the component can see them. */
  addDeclarations(text: string, imports: readonly string[], functions: readonly string[]): TextEdit;
}
