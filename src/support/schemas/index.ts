import type { Step } from "../../model/value.ts";
import { arktype } from "./arktype.ts";
import { isSchema, type Schema, type SchemaLibrary } from "./standard.ts";
import { valibot } from "./valibot.ts";
import { zod } from "./zod.ts";

const LIBRARIES: readonly SchemaLibrary[] = [zod, valibot, arktype];

// A lazy schema can wrap itself.
const WRAPPERS = 8;

/** The schema for a property or an element of a schema's output. Undefined for a library that is not listed here. */
export function schemaPart(schema: Schema, step: Step, depth = 0): Schema | undefined {
  const library = LIBRARIES.find(({ vendor }) => vendor === schema["~standard"].vendor);
  const direct = library?.parts(schema, step).find(isSchema);
  if (!library || direct || depth > WRAPPERS) return direct;
  for (const inner of library.wrapped(schema).filter(isSchema)) {
    const found = schemaPart(inner, step, depth + 1);
    if (found) return found;
  }
  return undefined;
}
