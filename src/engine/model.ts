// The plain data that moves between the stages: text, sites, typed sites, values, edits.

/** UTF-16 offsets into a file's text, without its byte-order mark. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A file with the text that is to be converted. */
export interface Source {
  readonly file: string;
  readonly text: string;
}

/** A literal after constants and arithmetic are folded. Its span is where the file uses it. */
export interface Value extends Span {
  readonly kind:
    | "integer"
    | "float"
    | "string"
    | "boolean"
    | "null"
    | "undefined"
    | "bytes"
    | "array"
    | "object"
    | "expression";
  readonly raw: string;
  readonly value?: bigint | number | string | boolean | null | Uint8Array;
  readonly decimal?: string;
  /** An integer that JavaScript reads as a bigint. */
  readonly big?: boolean;
  readonly children?: readonly Value[];
  readonly keys?: readonly Value[];
  /** What its type rests on, where kind and value do not tell. */
  readonly form?: Form;
  /** Why an `expression` is not constant. */
  readonly obstacle?: Obstacle;
}

export type Form =
  | { readonly is: "cast"; readonly type: string; readonly forced: boolean }
  | { readonly is: "const"; readonly operand: Value }
  | { readonly is: "operator"; readonly operator: string; readonly operands: readonly Value[] };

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
export type Anchor =
  | "plain"
  | {
      readonly position: number;
      readonly shared: Lineage | undefined;
      readonly names: "value" | "type";
      readonly call: { readonly index: number; readonly construct: boolean } | undefined;
      readonly steps: readonly Step[];
    };

/** How a type follows from imports and globals. In all files of one folder and format, one key has one type. */
export interface Lineage {
  readonly key: string;
  /** What that takes of the types along the way, which only the checker knows. */
  readonly provisos: readonly Proviso[];
}

/**
 * What must hold of the type of the name at a position. One that is called or constructed must have one signature, and
 * no type parameters, or its arguments could sway the result. A constant of a union type is narrowed by its value.
 */
export interface Proviso {
  readonly position: number;
  readonly must: "call" | "construct" | "not be a union";
}

/** Where a literal stands, as far as syntax tells. */
export interface Place {
  readonly anchor?: Anchor;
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

/** A top-level `const`. For a package, `file` is a declaration file. */
export interface Declaration {
  readonly file: string;
  readonly name: string;
}

/** A definition or a schema that the checker found for a type. */
export interface Definition extends Declaration {
  readonly position: number;
  readonly exportedAs?: string;
  /** Its type has parameters. */
  readonly generic: boolean;
  /** For a schema: the way from its output to the type, which is empty for the whole output. */
  readonly schema?: readonly Step[];
  /** For a schema that the declaration only holds: the properties that lead to it. */
  readonly members?: readonly string[];
  /** The name that the user gave a schema's type, which the checker loses. */
  readonly typeName?: string;
  /** A schema that no type names. Several may serve one type, as long as they agree on a literal. */
  readonly lenient?: boolean;
}

export type Primitive = "number" | "string" | "bigint" | "boolean" | "null" | "undefined";

/** One member of an expected type's union. Parts deeper than the literal are left out. */
export type Member =
  | { readonly kind: "any" }
  | { readonly kind: "primitive"; readonly of: Primitive }
  | { readonly kind: "unit"; readonly value: string | number | bigint | boolean }
  | DefinedMember
  | { readonly kind: "array"; readonly elements: Expected[]; readonly required: number; readonly rest?: Expected }
  | {
      readonly kind: "object";
      readonly required: readonly string[];
      readonly properties: ReadonlyMap<string, Expected>;
      readonly index?: Expected;
      /** A class instance or a function: no data can stand for it. */
      readonly nominal: boolean;
    };

export interface DefinedMember {
  readonly kind: "defined";
  readonly name: string;
  /** More than one is an error, unless they are `lenient`. */
  readonly definitions: readonly Definition[];
  readonly typeArguments: readonly Expected[];
}

/** The type that a place expects. */
export interface Expected {
  readonly name: string;
  readonly members: readonly Member[];
}

/** A site whose expected type has a definition. */
export interface TypedSite {
  readonly site: Site;
  readonly expected: Expected;
  /** TypeScript accepts it as written, so it may stay when its definition cannot take it. */
  readonly optional?: boolean;
}

/** A call of a macro whose arguments are folded. */
export interface MacroCall extends Slot {
  readonly file: string;
  readonly name: string;
  readonly macro: Declaration;
  readonly args: readonly Value[];
  readonly tagged: boolean;
}

/** Code for a span. `\0Name\0` in it stands for a global, and `\0index\0` for a function of `builders`. */
export interface Replacement extends Slot {
  readonly code: string;
  readonly builders: readonly Builder[];
}

/** A way for emitted code to reach a definition's `into`. */
export type Builder =
  /** The function that the plugin adds beside a definition in the project. */
  | { readonly via: "split"; readonly file: string; readonly name: string }
  /** A copy of the function, from a package whose entries export all that it uses. */
  | { readonly via: "copy"; readonly name: string; readonly parts: readonly (string | Import | { global: string })[] }
  /** The definition itself, which brings its handlers along. */
  | { readonly via: "definition"; readonly from: Import; readonly key: "~literal" | "~macro" };

export interface Import {
  readonly file: string;
  /** An export's name or `*`; with `local`, the name in `file` itself. */
  readonly name: string;
  readonly local?: string;
  /** The package entry that gives `file`. */
  readonly specifier?: string;
}

/** A literal as the checker should see it: with the type of one of the definitions. With none, whatever type is expected. */
export interface Wrap extends Slot {
  readonly definitions: readonly Definition[];
}
