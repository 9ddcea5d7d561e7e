import type { Step } from "../../model/value.ts";
import type { SchemaLibrary } from "./standard.ts";

/** Valibot, whose schemas are plain objects. */
export const valibot: SchemaLibrary = {
  vendor: "valibot",
  parts: ({ entries, items, item, value, rest }, step) => [
    ((entries ?? items) as Record<Step, unknown> | undefined)?.[step],
    item,
    value,
    rest,
  ],
  wrapped: ({ wrapped, getter, options }) => [wrapped, typeof getter === "function" && getter(), options].flat(),
};
