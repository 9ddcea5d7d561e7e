import { memo } from "../../model/memo.ts";
import type { Schema, Structure } from "./schema.ts";

// A lazy schema can make new parts without end.
const DEPTH = 32;

/** Makes a test of whether some part of a schema may have a property. It errs on the side of yes. */
export function anywhere(has: (structure: Structure) => boolean): (schema: Schema) => boolean {
  const known = new WeakMap<Schema, boolean>();
  const search = (schema: Schema | undefined, seen: Set<Schema>, depth: number): boolean => {
    if (!schema || seen.has(schema)) return false;
    seen.add(schema);
    const structure = schema.structure();
    return depth > DEPTH || has(structure) || partsOf(structure).some((part) => search(part, seen, depth + 1));
  };
  return (schema) => memo(known, schema, () => search(schema, new Set(), 0));
}

function partsOf(structure: Structure): readonly (Schema | undefined)[] {
  switch (structure.is) {
    case "object":
      return [...structure.fields.values(), structure.key, structure.rest];
    case "list":
      return [...structure.items, structure.rest, ...(structure.tail ?? [])];
    case "collection":
      return structure.parameters;
    case "union":
    case "intersection":
      return structure.options;
    case "wrapper":
    case "fallback":
      return [structure.inner];
    case "pipe":
      return structure.steps;
    default:
      return [];
  }
}
