import type { Definition, Step, Value } from "../../model.ts";
import { Pointed } from "./failures.ts";
import { plainData } from "./literals.ts";
import type { Loaded } from "./load.ts";

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

interface Result {
  readonly value?: unknown;
  readonly issues?: readonly Issue[];
}

type Schema = Record<string, unknown> & {
  readonly "~standard": { readonly vendor: string; validate(input: unknown): Result | Promise<Result> };
};

/** The output of a Standard Schema, or of the part that the definition names, for a literal. Throws its issues. */
export function validate(unit: Loaded, { members = [], schema: path = [] }: Definition, value: Value): unknown {
  const whole = members.reduce((holder, key) => (holder as Record<string, unknown> | undefined)?.[key], unit.value);
  const schema = path.reduce((outer, step) => outer && partOf(outer, step, 0), isSchema(whole) ? whole : undefined);
  if (!schema) {
    const message = `the part of ${unit.name} at ${[...members, ...path].join(".")} cannot be reached. Give that schema a top-level const of its own`;
    throw Object.assign(new Pointed(message), { kind: "bad-definition" });
  }
  const finish = ({ value: output, issues }: Result): unknown => {
    if (!issues) return output;
    // One error for each part at fault, with all that the schema says of it.
    const messages = new Map<Value, string[]>();
    for (const issue of issues) {
      const at = partAt(value, issue);
      messages.set(at, [...(messages.get(at) ?? []), issue.message]);
    }
    throw new AggregateError(
      [...messages].map(([at, all]) => Object.assign(new Pointed(all.join("; ")), { at })),
      "the schema rejected it",
    );
  };
  const result = schema["~standard"].validate(plainData(value));
  return result instanceof Promise ? result.then(finish) : finish(result);
}

function partAt(value: Value, { path = [] }: Issue): Value {
  let part = value;
  for (const segment of path) {
    const key = typeof segment === "object" ? segment.key : segment;
    const index = part.keys ? part.keys.findLastIndex((own) => own.value === key) : Number(String(key));
    const child = part.kind === "string" ? undefined : part.children?.[index];
    if (!child) break;
    part = child;
  }
  return part;
}

const isSchema = (value: unknown): value is Schema => Object(value) === value && "~standard" in (value as object);

/** Standard Schema has no way into a schema's parts, so this knows the shapes of Zod, Valibot and ArkType. */
function partOf(schema: Schema, step: Step, depth: number): Schema | undefined {
  if (schema["~standard"].vendor === "arktype") return arkPart(schema, step);
  const inside = { ...schema, ...((schema.def ?? schema._def) as object | undefined) } as Record<string, unknown>;
  const shape = (schema.shape ?? inside.shape ?? inside.entries ?? inside.items) as Record<Step, unknown> | undefined;
  const direct = [shape?.[step], inside.element, inside.item, inside.valueType, inside.value, inside.rest].find(
    isSchema,
  );
  if (direct || depth > 8) return direct;
  const lazy = typeof inside.getter === "function" ? (inside.getter as () => unknown)() : undefined;
  const wrapped = [
    inside.innerType,
    inside.wrapped,
    lazy,
    inside.out,
    inside.in,
    inside.left,
    inside.right,
    inside.options,
  ].flat();
  for (const inner of wrapped.filter(isSchema)) {
    const found = partOf(inner, step, depth + 1);
    if (found) return found;
  }
  return undefined;
}

function arkPart(schema: Schema, step: Step): Schema | undefined {
  const branches = [schema, ...((schema.branches as Schema[] | undefined) ?? [])];
  for (const branch of branches) {
    try {
      return (branch.get as (key: Step) => Schema).call(branch, step);
    } catch {
      // This member of a union has no such key.
    }
  }
  return undefined;
}
