import { orUndefined } from "../../model/debug.ts";
import { fieldsOf, type Schema, type SchemaLibrary, type Structure, withStructure, wrapper } from "./schema.ts";
import { fromStandard, type StandardResult } from "./standard.ts";
import { whenSettled } from "./steps.ts";

interface Parsed {
  readonly data?: unknown;
  readonly error?: StandardResult;
}

interface Node {
  readonly _def: Def;
  safeParse(input: unknown): Parsed;
  safeParseAsync(input: unknown): Promise<Parsed>;
}

type Child = "type" | "catchall" | "keyType" | "valueType" | "left" | "right" | "innerType" | "in" | "out" | "schema";

/** Each type of schema has only some of these. */
interface Def extends Readonly<Record<Child, Node>> {
  readonly typeName: string;
  shape(): Record<string, Node>;
  getter(): Node;
  readonly items: readonly Node[];
  readonly options: readonly Node[];
  readonly rest?: Node | null;
  readonly effect: { readonly type: "refinement" | "transform" | "preprocess" };
  readonly coerce?: boolean;
  readonly checks?: readonly { readonly kind: string }[];
}

function run(node: Node, input: unknown): ReturnType<Schema["run"]> {
  // `safeParse` throws when it meets a promise.
  const parsed = orUndefined("running a schema synchronously", () => node.safeParse(input));
  return whenSettled(parsed ?? node.safeParseAsync(input), ({ data, error }) => fromStandard(error ?? { value: data }));
}

const wrap: (node: Node) => Schema = wrapper(run, structureOf);

function structureOf(node: Node): Structure {
  const def = node._def;
  const type = def.typeName.slice("Zod".length).toLowerCase();
  switch (type) {
    case "object": {
      const rest = def.catchall._def.typeName === "ZodNever" ? undefined : wrap(def.catchall);
      return { is: "object", fields: fieldsOf(def.shape(), wrap), rest };
    }
    case "record":
      return { is: "object", fields: new Map(), key: wrap(def.keyType), rest: wrap(def.valueType) };
    case "array":
      return { is: "list", items: [], rest: wrap(def.type) };
    case "tuple":
      return { is: "list", items: def.items.map(wrap), rest: def.rest ? wrap(def.rest) : undefined };
    case "set":
      return { is: "collection", parameters: [wrap(def.valueType)] };
    case "map":
      return { is: "collection", parameters: [wrap(def.keyType), wrap(def.valueType)] };
    case "union":
    case "discriminatedunion":
      return { is: "union", options: def.options.map(wrap) };
    case "intersection":
      return { is: "intersection", options: [wrap(def.left), wrap(def.right)] };
    case "lazy":
      return { is: "wrapper", inner: wrap(def.getter()) };
    case "branded":
      return { is: "wrapper", inner: wrap(def.type) };
    case "catch":
      return { is: "fallback", inner: wrap(def.innerType) };
    case "pipeline":
      return { is: "pipe", steps: [wrap(def.in), wrap(def.out)] };
    case "effects":
      return { is: "pipe", steps: stepsOf(node) };
  }
  if (def.innerType) return { is: "wrapper", inner: wrap(def.innerType) };
  const converts = def.coerce || def.checks?.some(({ kind }) => /^(?:trim|to\w+Case)$/.test(kind));
  // A coerced bigint takes anything, but only a bigint keeps all digits.
  const typed = type === "bigint" || (!def.coerce && /^(?:string|number|boolean)$/.test(type));
  return { is: "leaf", type: typed ? type : undefined, converts };
}

const pass = ({ data }: Parsed): object => ({ status: "valid", value: data });
const PASS = { _parse: pass, _parseSync: pass, _parseAsync: async (input: Parsed) => pass(input) };

function stepsOf(node: Node): Schema[] {
  const { schema, effect } = node._def;
  const alone = new (node.constructor as new (def: object) => Node)({ ...node._def, schema: PASS });
  const step = withStructure(wrap(alone), { is: effect.type === "refinement" ? "check" : "transform" });
  return effect.type === "preprocess" ? [step, wrap(schema)] : [wrap(schema), step];
}

/** Zod 3, which is a Standard Schema only from 3.24. */
export const zod3: SchemaLibrary = {
  wrappedOutput: ["_def", "innerType", "_output"],
  packages: ["zod"],
  types: [{ marks: ["_def", "safeParseAsync"], keys: { input: ["_input"], output: ["_output"] } }],
  open: (value) => ("safeParseAsync" in value && (value as Node)._def?.typeName ? wrap(value as Node) : undefined),
};
