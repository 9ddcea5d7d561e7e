import type { Step } from "./value.ts";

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
  readonly schema?: SchemaUse;
}

/** Code that could stand at the end of a file. `uses` has the top-level names in it, as `name` or `name.member`. */
export interface Expression {
  readonly code: string;
  readonly uses: readonly string[];
}

/** What the worker can load: a declaration, or an expression in its place. The name `*` is all that a file exports. */
export interface Loadable extends Declaration {
  readonly schema?: SchemaUse;
  readonly expression?: Expression;
}

/** The value of a literal type. */
export type ExactValue = string | number | bigint | boolean;

/** What is told apart in a schema's input and output: `typeof`, with arrays on their own. */
export type DataKind = "string" | "number" | "bigint" | "boolean" | "array" | "object";

/** Picks out one member of a union of objects, by its properties and the values of those that have only one. */
export interface UnionMember {
  readonly keys: readonly string[];
  readonly tags: readonly (readonly [key: string, value: ExactValue])[];
}

/** From a type down to a part of it. An array's element is step 0, and `argument` is for a `Set` or a `Map`. */
export type SchemaStep = Step | { readonly record: "key" | "rest" } | { readonly argument: number } | UnionMember;

/** How a schema serves one type. */
export interface SchemaUse {
  /** The properties that lead from the declaration to the schema, where it only holds that. */
  readonly members: readonly string[];
  /** The way from the schema's output to the type. */
  readonly path: readonly SchemaStep[];
  /** The output has other types there, which the same literal could be. */
  readonly uncertain?: boolean;
  /** The output has other types there, which kind or value tells apart. These are the values. */
  readonly others?: readonly ExactValue[];
  /** What the type holds. The schema may give more. */
  readonly gives: readonly { readonly kind: DataKind; readonly value?: ExactValue }[];
  /** What its input type takes. Absent for a part. */
  readonly takes?: readonly DataKind[];
  /** From the declaration's type to the type, where that is the whole output. */
  readonly keysToType?: readonly string[];
  /** Among the schemas of one brand, a lower rank is preferred. */
  readonly rank: number;
  /** Tells the brands of a stacked type apart. Each must accept a literal. */
  readonly brand: number;
  /** It checks the value that the other brands make, and has no say in it. */
  readonly checksOnly?: boolean;
  /** It is a field that happens to give a brand of the user's making, so under a cast it only checks. */
  readonly incidental?: boolean;
}

/** Tells one declaration from all others. */
export const declarationKey = ({ file, name }: Declaration): string => `${name} ${file}`;

/**
 * The properties that lead from the type of a definition's constant to the type that it gives. Any of them may be
 * optional. Undefined where there is no such way, as for a part of a schema.
 */
export function keysToType({ schema }: Definition): readonly string[] | undefined {
  return schema ? schema.keysToType : ["~literal", "type"];
}
