import { fieldsOf, type Schema, type SchemaLibrary, type Structure, wrapper } from "./schema.ts";
import { fromStandard, type StandardResult, vendorOf } from "./standard.ts";
import { whenSettled } from "./steps.ts";

/** A schema or an action. Each type has only some of the parts. */
interface Node extends Readonly<Record<"item" | "key" | "value", Node>> {
  readonly kind: "schema" | "validation" | "transformation" | "metadata";
  readonly type: string;
  readonly entries?: Record<string, Node>;
  readonly items?: readonly Node[];
  readonly options: readonly Node[];
  readonly rest?: Node;
  readonly wrapped?: Node;
  readonly pipe?: readonly Node[];
  readonly fallback?: unknown;
  getter(input: unknown): Node | Promise<Node>;
  "~run"(dataset: { typed?: true; value: unknown }, config: object): StandardResult | Promise<StandardResult>;
  readonly "~standard"?: { validate(input: unknown): StandardResult | Promise<StandardResult> };
}

const wrap: (node: Node) => Schema = wrapper(
  (node, value) =>
    whenSettled(node["~standard"]?.validate(value) ?? node["~run"]({ typed: true, value }, {}), fromStandard),
  structureOf,
);

const ONLY_TYPES = /^(?:brand|flavor|readonly)$/;

function structureOf(node: Node): Structure {
  const { kind, type, pipe, entries, items, rest, wrapped } = node;
  if (kind !== "schema") return { is: kind === "validation" ? "check" : "transform" };
  // A pipe has the properties of its first schema, and a fallback those of the schema in it.
  if ("fallback" in node && (!pipe || pipe[0].fallback !== node.fallback || !("fallback" in pipe[0])))
    return { is: "fallback", inner: withoutFallback(node) };
  if (pipe) {
    const steps = pipe.filter((step) => step.kind !== "metadata" && !ONLY_TYPES.test(step.type));
    return { is: "pipe", steps: steps.map(wrap) };
  }
  if (entries) return { is: "object", fields: fieldsOf(entries, wrap), rest: rest && wrap(rest) };
  if (items) return { is: "list", items: items.map(wrap), rest: rest && wrap(rest) };
  if (wrapped) return { is: "wrapper", inner: wrap(wrapped) };
  switch (type) {
    case "record":
      return { is: "object", fields: new Map(), key: wrap(node.key), rest: wrap(node.value) };
    case "array":
      return { is: "list", items: [], rest: wrap(node.item) };
    case "set":
      return { is: "collection", parameters: [wrap(node.value)] };
    case "map":
      return { is: "collection", parameters: [wrap(node.key), wrap(node.value)] };
    case "union":
    case "variant":
      return { is: "union", options: node.options.map(wrap) };
    case "intersect":
      return { is: "intersection", options: node.options.map(wrap) };
    case "lazy": {
      // A getter that takes the input may give another schema for each.
      const inner = node.getter.length === 0 ? node.getter(undefined) : undefined;
      return inner && "kind" in inner ? { is: "wrapper", inner: wrap(inner) } : { is: "leaf", converts: true };
    }
  }
  return { is: "leaf", type: /^(?:string|number|bigint|boolean)$/.test(type) ? type : undefined };
}

/** A fallback keeps no reference to its schema. It does ask `this` for its value, and passes the failed result. */
function withoutFallback(node: Node): Schema {
  const { fallback: _, ...bare } = node;
  const run: Schema["run"] = (value) => {
    let failed: StandardResult | undefined;
    const spy = { ...node, fallback: (result: StandardResult) => void (failed = result) };
    return whenSettled(spy["~run"]({ value }, {}), (result) => fromStandard(failed ?? result));
  };
  return { run, structure: wrap(bare as Node).structure };
}

/** Valibot, whose schemas are plain objects. */
export const valibot: SchemaLibrary = {
  packages: ["valibot"],
  types: [],
  open: (value) => (vendorOf(value) === "valibot" ? wrap(value as Node) : undefined),
};
