import type { SchemaStep, UnionMember } from "../../model/definition.ts";
import { memo } from "../../model/memo.ts";
import { outputIssues } from "./check-output.ts";
import { type Schema, type SchemaResult, type Structure } from "./schema.ts";
import { finish, settled, type Steps } from "./steps.ts";

/** One of the schemas that a union comes down to. */
export interface Alternative {
  readonly schema: Schema;
  readonly structure: Structure;
}

type Side = "input" | "output";

// A lazy schema can make a new wrapper of itself each time.
const WRAPPERS = 200;
const known = { input: new WeakMap<Schema, Alternative[]>(), output: new WeakMap<Schema, Alternative[]>() };

/** What takes a schema's input or gives its output, once unions, wrappers and pipes are opened. */
export function alternativesOf(schema: Schema, side: Side, depth = 0): Alternative[] {
  return memo(known[side], schema, () => {
    const structure = depth > WRAPPERS ? ({ is: "transform" } as const) : schema.structure();
    const open = (inner: Schema): Alternative[] => alternativesOf(inner, side, depth + 1);
    // The outer schema may have checks of its own, so it stands for its only alternative.
    const through = (inner: Schema): Alternative[] => {
      const found = open(inner);
      return found.length === 1 ? [{ schema, structure: found[0].structure }] : found;
    };
    switch (structure.is) {
      case "union":
        return structure.options.flatMap(open);
      case "wrapper":
      case "fallback":
        return through(structure.inner);
      case "pipe":
        return through(
          structure.steps.filter((step) => step.structure().is !== "check").at(side === "input" ? 0 : -1)!,
        );
      case "intersection":
        return structure.options
          .map(open)
          .reduce((left, right) => left.flatMap((a) => right.map((b) => intersect(schema, a.structure, b.structure))));
      default:
        return [{ schema, structure }];
    }
  });
}

function intersect(schema: Schema, a: Structure, b: Structure): Alternative {
  if (a.is === "leaf" && b.is === "leaf") return { schema, structure: { is: "leaf", type: a.type ?? b.type } };
  if (a.is !== "object" || b.is !== "object") return { schema, structure: { is: "transform" } };
  const names = new Set([...a.fields.keys(), ...b.fields.keys()]);
  const fields = new Map([...names].map((name) => [name, both(a.fields.get(name), b.fields.get(name))!]));
  return { schema, structure: { is: "object", fields, key: both(a.key, b.key), rest: both(a.rest, b.rest) } };
}

function both(a: Schema | undefined, b: Schema | undefined): Schema | undefined {
  if (!a || !b) return a ?? b;
  function* run(input: unknown): Steps<SchemaResult> {
    const first = yield* settled(a!.run(input));
    const second = yield* settled(b!.run(input));
    return first.issues || (!second.issues && first.value !== input) ? first : second;
  }
  return { run: (input) => finish(run(input)), structure: () => ({ is: "intersection", options: [a, b] }) };
}

/** The `typeof` of what each alternative of some schemas takes or gives, with `array` apart. Undefined where it is not known. */
export function typesOf(schemas: readonly Schema[], side: Side): (string | undefined)[] {
  return schemas
    .flatMap((schema) => alternativesOf(schema, side))
    .map(({ structure }) =>
      structure.is === "leaf"
        ? structure.type
        : ({ list: "array", object: "object" } as Record<string, string>)[structure.is],
    );
}

/**
 * The schemas that may give a part of a schema's output. It is one of them for certain, and the list is empty where
 * that cannot be said, as behind a transform.
 */
export function* partsAt(schema: Schema, path: readonly SchemaStep[]): Steps<Schema[]> {
  let schemas = [schema];
  for (const step of path) {
    const all = schemas.flatMap((each) => alternativesOf(each, "output"));
    const hidden = all.some(({ structure }) => structure.is === "transform");
    if (typeof step === "object" && "keys" in step) {
      if (hidden && step.tags.length === 0) return [];
      schemas = [];
      for (const each of all) if (yield* mayBe(each.structure, step)) schemas.push(each.schema);
    } else {
      if (hidden) return [];
      schemas = all.flatMap(({ structure }) => partOf(structure, step) ?? []);
    }
    schemas = [...new Set(schemas)];
  }
  return schemas;
}

function partOf(structure: Structure, step: Exclude<SchemaStep, UnionMember>): Schema | undefined {
  if (typeof step === "object" && "argument" in step)
    return structure.is === "collection" ? structure.parameters[step.argument] : undefined;
  if (typeof step === "number") {
    // A tuple's type has one place for its rest.
    return structure.is === "list" ? [...structure.items, structure.rest, ...(structure.tail ?? [])][step] : undefined;
  }
  if (structure.is !== "object") return undefined;
  // A record whose keys are listed has them as properties.
  return typeof step === "string" ? (structure.fields.get(step) ?? structure.rest) : structure[step.record];
}

function* mayBe(structure: Structure, { keys, tags }: UnionMember): Steps<boolean> {
  if (structure.is !== "object") return false;
  const { fields, rest } = structure;
  if ([...fields.keys()].some((name) => !keys.includes(name))) return false;
  if (!rest && keys.some((name) => !fields.has(name))) return false;
  for (const [name, value] of tags) {
    const field = fields.get(name);
    if (field && (yield* outputIssues(field, value)).issues.length > 0) return false;
  }
  return true;
}
