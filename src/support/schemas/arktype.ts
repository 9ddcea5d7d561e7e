import { orUndefined } from "../../model/debug.ts";
import type { Step } from "../../model/value.ts";
import type { Schema, SchemaLibrary } from "./standard.ts";

/** ArkType, whose `get` throws for a key that some member of a union lacks. */
export const arktype: SchemaLibrary = {
  vendor: "arktype",
  parts: (schema, step) =>
    [schema, ...((schema.branches as Schema[] | undefined) ?? [])].map((branch) =>
      orUndefined(`asking ArkType for the part at ${step}`, () =>
        (branch.get as (key: Step) => Schema).call(branch, step),
      ),
    ),
  wrapped: () => [],
};
