import { isPlainObject } from "../../lib/define/literal.ts";
import { memo } from "../../model/memo.ts";
import type { Step } from "../../model/value.ts";

/** What a schema objects to, and where in the data. */
export interface SchemaIssue {
  readonly message: string;
  readonly path: readonly PropertyKey[];
}

/** A schema's output, or its issues. */
export interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly SchemaIssue[];
}

/** A schema of any library, or one step of one. */
export interface Schema {
  run(input: unknown): SchemaResult | Promise<SchemaResult>;
  structure(): Structure;
}

/** What a schema is made of, one level deep. */
export type Structure =
  /**
   * It has no parts. `type` is the `typeof` of all that it takes, and `converts` says that it may change a value. With
   * `remakes`, a function of the user's does so, and the rules need not hold for the result.
   */
  | { readonly is: "leaf"; readonly type?: string; readonly converts?: boolean; readonly remakes?: boolean }
  /** An object or a record. `key` and `rest` are for the keys that are no field. */
  | {
      readonly is: "object";
      readonly fields: ReadonlyMap<string, Schema>;
      readonly key?: Schema;
      readonly rest?: Schema;
    }
  /** An array or a tuple. `tail` comes after the `rest`. */
  | {
      readonly is: "list";
      readonly items: readonly Schema[];
      readonly rest?: Schema;
      readonly tail?: readonly Schema[];
    }
  /** A `Set` or a `Map`, with a schema for each type argument. */
  | { readonly is: "collection"; readonly parameters: readonly Schema[] }
  | { readonly is: "union" | "intersection"; readonly options: readonly Schema[] }
  /** It hands on whatever is not `null` or `undefined`, as `optional`, `default` and `lazy` do. */
  | { readonly is: "wrapper"; readonly inner: Schema }
  /** It gives some other value when the inner schema fails. */
  | { readonly is: "fallback"; readonly inner: Schema }
  /** Each step takes the output of the one before. */
  | { readonly is: "pipe"; readonly steps: readonly Schema[] }
  /** A step that gives its input back, or rejects it. */
  | { readonly is: "check" }
  /** A step whose output a function makes. */
  | { readonly is: "transform" }
  /** It only names a brand, and takes anything. */
  | { readonly is: "nominal" };

/** How the checker tells a library's schemas, and reads their types. */
export interface SchemaType {
  /** Properties that each of them has. */
  readonly marks: readonly string[];
  /** The properties that lead to each type. Absent for a function, which takes the one and returns the other. */
  readonly keys?: { readonly input: readonly string[]; readonly output: readonly string[] };
}

/** Imports a module as the schema's own file would. */
export type Importer = (specifier: string) => Promise<unknown>;

/** One library's schemas, as types and as values. */
export interface SchemaLibrary {
  /** Where a wrapper can drop a brand: the keys from its type to the output type of the schema inside. */
  readonly wrappedOutput?: readonly string[];
  /** The names of its packages. */
  readonly packages: readonly string[];
  /** For those of its schemas that are no Standard Schema. */
  readonly types: readonly SchemaType[];
  /** Undefined for a value that is none of its schemas. */
  open(value: object, load: Importer): Schema | Promise<Schema> | undefined;
}

/** Wraps a library's own objects, each one once, so that a recursive schema can be told by identity. */
export function wrapper<Node extends object>(
  run: (node: Node, input: unknown) => ReturnType<Schema["run"]>,
  structureOf: (node: Node) => Structure,
): (node: Node) => Schema {
  const schemas = new WeakMap<Node, Schema>();
  return (node) =>
    memo(schemas, node, () => {
      let structure: Structure | undefined;
      return { run: (input) => run(node, input), structure: () => (structure ??= structureOf(node)) };
    });
}

/** A step that runs as a schema does, but shows another structure. */
export const withStructure = ({ run }: Pick<Schema, "run">, structure: Structure): Schema => ({
  run,
  structure: () => structure,
});

/** The fields of an object schema, from a record of the library's own schemas. */
export const fieldsOf = <Node>(shape: Record<string, Node>, wrap: (node: Node) => Schema): Map<string, Schema> =>
  new Map(Object.entries(shape).map(([key, node]) => [key, wrap(node)]));

/** The schema for a property, or for an element of an array of some length. */
export function childOf(structure: Structure, step: Step, length: number): Schema | undefined {
  if (structure.is === "object") return structure.fields.get(String(step)) ?? structure.rest;
  if (structure.is !== "list" || typeof step !== "number") return undefined;
  const { items, rest, tail = [] } = structure;
  return items[step] ?? tail[step - (length - tail.length)] ?? rest;
}

/** The properties of a plain object or the elements of an array. Other data has none. */
export function entriesOf(data: unknown): [Step, unknown][] {
  if (Array.isArray(data)) return [...data.entries()];
  return Object(data) === data && isPlainObject(data) ? Object.entries(data as object) : [];
}

/** The issues of a part as those of the whole. */
export const under = (step: Step, issues: readonly SchemaIssue[]): SchemaIssue[] =>
  issues.map(({ message, path }) => ({ message, path: [step, ...path] }));
