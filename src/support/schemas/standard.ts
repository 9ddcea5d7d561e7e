import type { Step } from "../../model/value.ts";

/** What a schema objects to, and where in the input. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

/** A schema's output, or its issues. */
export interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly SchemaIssue[];
}

/** A [Standard Schema](https://standardschema.dev), with whatever else its library puts on it. */
export type Schema = Record<string, unknown> & {
  readonly "~standard": { readonly vendor: string; validate(input: unknown): SchemaResult | Promise<SchemaResult> };
};

/** The way into one library's schemas, which the standard does not give. */
export interface SchemaLibrary {
  /** What its schemas have as `~standard.vendor`. */
  readonly vendor: string;
  /** What may be the schema of a property or an element. The first that is a schema is taken. */
  parts(schema: Schema, step: Step): readonly unknown[];
  /** What may be the schemas that an optional, a union, a pipe or the like is made of. */
  wrapped(schema: Schema): readonly unknown[];
}

/** Whether a value is a Standard Schema. */
export const isSchema = (value: unknown): value is Schema =>
  Object(value) === value && "~standard" in (value as object);
