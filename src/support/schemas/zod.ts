import type { Step } from "../../model/value.ts";
import type { Schema, SchemaLibrary } from "./standard.ts";

const definitionOf = (schema: Schema): Record<string, unknown> => ({ ...((schema.def ?? schema._def) as object) });

/** Zod, which keeps a schema's parts in its `def`. */
export const zod: SchemaLibrary = {
  vendor: "zod",
  parts(schema, step) {
    const { shape, items, element, valueType, rest } = definitionOf(schema);
    const named = (schema.shape ?? shape ?? items) as Record<Step, unknown> | undefined;
    return [named?.[step], element, valueType, rest];
  },
  wrapped(schema) {
    const { innerType, getter, out, in: input, left, right, options } = definitionOf(schema);
    return [innerType, typeof getter === "function" && getter(), out, input, left, right, options].flat();
  },
};
