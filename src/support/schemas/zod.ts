import { orUndefined } from "../../model/debug.ts";
import { fieldsOf, type Schema, type SchemaLibrary, type Structure, withStructure, wrapper } from "./schema.ts";
import { fromStandard, runStandard, type StandardResult, type StandardSchema } from "./standard.ts";
import { whenSettled } from "./steps.ts";

interface Node extends StandardSchema {
  readonly _zod: { readonly def: Def; readonly constr: new (def: object) => Node; readonly innerType: Node };
}

type Child = "element" | "keyType" | "valueType" | "left" | "right" | "innerType" | "in" | "out";

/** Each type of schema has only some of these. */
interface Def extends Readonly<Record<Child, Node>> {
  readonly type: string;
  readonly shape: Record<string, Node>;
  readonly items: readonly Node[];
  readonly options: readonly Node[];
  readonly catchall?: Node;
  readonly rest?: Node | null;
  readonly coerce?: boolean;
  /** One that has a `tx` replaces the value. */
  readonly checks?: readonly { readonly _zod: { readonly def: { readonly tx?: (value: unknown) => unknown } } }[];
  /** A codec's `decode`. */
  readonly transform?: (value: unknown, payload: StandardResult) => unknown;
}

const wrap: (node: Node) => Schema = wrapper(runStandard, structureOf);

function structureOf(node: Node): Structure {
  const { def } = node._zod;
  switch (def.type) {
    case "object":
      return { is: "object", fields: fieldsOf(def.shape, wrap), rest: def.catchall && wrap(def.catchall) };
    case "record":
      return { is: "object", fields: new Map(), key: wrap(def.keyType), rest: wrap(def.valueType) };
    case "array":
      return { is: "list", items: [], rest: wrap(def.element) };
    case "tuple":
      return { is: "list", items: def.items.map(wrap), rest: def.rest ? wrap(def.rest) : undefined };
    case "set":
      return { is: "collection", parameters: [wrap(def.valueType)] };
    case "map":
      return { is: "collection", parameters: [wrap(def.keyType), wrap(def.valueType)] };
    case "union":
      return { is: "union", options: def.options.map(wrap) };
    case "intersection":
      return { is: "intersection", options: [wrap(def.left), wrap(def.right)] };
    case "lazy":
      return { is: "wrapper", inner: wrap(node._zod.innerType) };
    case "catch":
      return { is: "fallback", inner: wrap(def.innerType) };
    case "pipe":
      return { is: "pipe", steps: stepsOf(node) };
    case "transform":
    case "success":
      return { is: "transform" };
  }
  if (def.innerType) return { is: "wrapper", inner: wrap(def.innerType) };
  const overwrites = def.checks?.flatMap((check) => check._zod.def.tx ?? []) ?? [];
  const converts = def.coerce || overwrites.length > 0;
  const remakes = !overwrites.every(onlyTidies);
  // A coerced bigint takes anything, but only a bigint keeps all digits.
  const typed = def.type === "bigint" || (!def.coerce && /^(?:string|number|boolean)$/.test(def.type));
  return { is: "leaf", type: typed ? def.type : undefined, converts, remakes };
}

/** Zod's `trim`, `normalize` and changes of case are calls of `overwrite` too, and show only in the method that they call. */
function onlyTidies(overwrite: (value: unknown) => unknown): boolean {
  const tidied = Symbol("tidied");
  const tidy = (): symbol => tidied;
  const text = { trim: tidy, normalize: tidy, toLowerCase: tidy, toUpperCase: tidy };
  return orUndefined("trying a schema's overwrite", () => overwrite(text)) === tidied;
}

const same = <T>(value: T): T => value;
const PASS = { _zod: { run: same } };

function stepsOf({ _zod: { def, constr } }: Node): Schema[] {
  const steps = [wrap(def.in), wrap(def.out)];
  const { transform } = def;
  if (transform) {
    const run: Schema["run"] = (input) => {
      const payload = { value: input, issues: [] };
      return whenSettled(transform(input, payload), (value) =>
        fromStandard(payload.issues.length ? payload : { value }),
      );
    };
    steps.splice(1, 0, withStructure({ run }, { is: "transform" }));
  }
  if (!def.checks?.length) return steps;
  const checks = new constr({ ...def, in: PASS, out: PASS, transform: transform && same });
  return [...steps, withStructure(wrap(checks), { is: "check" })];
}

/** Zod 4 and `zod/mini`. */
export const zod: SchemaLibrary = {
  packages: ["zod"],
  types: [],
  wrappedOutput: ["_zod", "def", "innerType", "_zod", "output"],
  open: (value) => ("_zod" in value && "~standard" in value ? wrap(value as Node) : undefined),
};
