import { arktype } from "./arktype.ts";
import { effect } from "./effect.ts";
import type { Importer, Schema, SchemaLibrary, SchemaType } from "./schema.ts";
import { standard } from "./standard.ts";
import { valibot } from "./valibot.ts";
import { zod } from "./zod.ts";
import { zod3 } from "./zod3.ts";

const LIBRARIES: readonly SchemaLibrary[] = [zod, zod3, valibot, arktype, effect];

/** The packages that schemas are made with. */
export const SCHEMA_PACKAGES: ReadonlySet<string> = new Set([standard, ...LIBRARIES].flatMap((each) => each.packages));

/** The ways to tell a schema by its type. The first that fits is taken. */
export const SCHEMA_TYPES: readonly SchemaType[] = [standard, ...LIBRARIES].flatMap(({ types }) => types);

/** The ways from the type of a schema that wraps another to the output type of that one. */
export const WRAPPED_OUTPUTS: readonly (readonly string[])[] = LIBRARIES.flatMap(({ wrappedOutput }) =>
  wrappedOutput ? [wrappedOutput] : [],
);

/** A value as a schema. Undefined if it is none. */
export function openSchema(value: unknown, load: Importer): Schema | Promise<Schema> | undefined {
  if (Object(value) !== value) return undefined;
  for (const library of [...LIBRARIES, standard]) {
    const schema = library.open(value as object, load);
    if (schema) return schema;
  }
  return undefined;
}
