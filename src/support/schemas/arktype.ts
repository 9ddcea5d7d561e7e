import { type Schema, type SchemaLibrary, type Structure, withStructure, wrapper } from "./schema.ts";
import { runStandard, type StandardSchema, vendorOf } from "./standard.ts";

interface Sequence {
  readonly prefix?: readonly Node[];
  readonly defaultables?: readonly (readonly [Node, unknown])[];
  readonly optionals?: readonly Node[];
  readonly variadic?: Node;
  readonly postfix?: readonly Node[];
}

type Property = { readonly key: string | symbol; readonly value: Node };

/** Each kind of node has only some of these. */
interface Node extends StandardSchema {
  readonly kind: string;
  readonly branches: readonly Node[];
  readonly resolution: Node;
  readonly inner: {
    readonly domain?: string | Node;
    /** ArkType 2 has the input of a morph here, and ArkType 3 as the first of `morphs`. */
    readonly in?: Node;
    readonly morphs: readonly (Node | ((input: unknown) => unknown))[];
    readonly structure?: {
      readonly inner: {
        readonly required?: readonly Property[];
        readonly optional?: readonly Property[];
        readonly index?: readonly { readonly signature: Node; readonly value: Node }[];
        readonly sequence?: { readonly inner: Sequence };
      };
    };
  };
  readonly $: { readonly type: (definition: "unknown") => { pipe(morph: unknown): Node } };
}

const wrap: (node: Node) => Schema = wrapper(runStandard, structureOf);

function structureOf(node: Node): Structure {
  const { kind, inner } = node;
  if (kind === "alias") return { is: "wrapper", inner: wrap(node.resolution) };
  if (kind === "union") return { is: "union", options: node.branches.map(wrap) };
  if (kind === "morph") {
    const stepOf = (step: Node["inner"]["morphs"][number]): Schema =>
      "kind" in step
        ? wrap(step)
        : withStructure({ run: (input) => runStandard(node.$.type("unknown").pipe(step), input) }, { is: "transform" });
    return { is: "pipe", steps: [...(inner.in ? [inner.in] : []), ...inner.morphs].map(stepOf) };
  }
  if (!inner.structure) {
    const type = typeof inner.domain === "string" ? inner.domain : (inner.domain?.inner.domain as string | undefined);
    return { is: "leaf", type: type === "object" ? undefined : type };
  }
  const { required = [], optional = [], index = [], sequence } = inner.structure.inner;
  if (sequence) {
    const { prefix = [], defaultables = [], optionals = [], variadic, postfix } = sequence.inner;
    const items = [...prefix, ...defaultables.map(([item]) => item), ...optionals].map(wrap);
    return { is: "list", items, rest: variadic && wrap(variadic), tail: postfix?.map(wrap) };
  }
  const fields = new Map([...required, ...optional].map(({ key, value }) => [String(key), wrap(value)]));
  // Among several index signatures, only a key could tell which one holds.
  const only = index.length === 1 ? index[0] : undefined;
  return { is: "object", fields, key: only && wrap(only.signature), rest: only && wrap(only.value) };
}

/** ArkType, whose schemas are trees of nodes. */
export const arktype: SchemaLibrary = {
  packages: ["arktype", "@ark/schema", "@ark/util"],
  types: [],
  open: (value) => (vendorOf(value) === "arktype" ? wrap(value as Node) : undefined),
};
