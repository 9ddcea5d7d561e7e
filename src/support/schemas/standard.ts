import { type SchemaLibrary, type SchemaResult, wrapper } from "./schema.ts";
import { whenSettled } from "./steps.ts";

/** A result as the standard has it. */
export interface StandardResult {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
  }[];
}

/** A [Standard Schema](https://standardschema.dev). */
export interface StandardSchema {
  readonly "~standard": { readonly vendor: string; validate(input: unknown): StandardResult | Promise<StandardResult> };
}

/** The library that a value names as its maker, if it is a Standard Schema. */
export const vendorOf = (value: object): string | undefined => (value as Partial<StandardSchema>)["~standard"]?.vendor;

/** The same result with plain paths. */
export function fromStandard({ value, issues }: StandardResult): SchemaResult {
  if (!issues) return { value };
  // ArkType's lists are of classes of its own, which `map` would try to build.
  return {
    issues: Array.from(issues, ({ message, path = [] }) => ({
      message,
      path: Array.from(path, (segment) => (typeof segment === "object" ? segment.key : segment)),
    })),
  };
}

/** Runs a Standard Schema. */
export const runStandard = (schema: StandardSchema, input: unknown): SchemaResult | Promise<SchemaResult> =>
  whenSettled(schema["~standard"].validate(input), fromStandard);

const wrap = wrapper(runStandard, () => ({ is: "leaf", converts: true }));

/** Any other Standard Schema. The standard gives no way to its parts, so it counts as a whole. */
export const standard: SchemaLibrary = {
  packages: ["@standard-schema/spec"],
  types: [
    {
      marks: ["~standard"],
      keys: { input: ["~standard", "types", "input"], output: ["~standard", "types", "output"] },
    },
  ],
  open: (value) => ("~standard" in value ? wrap(value as StandardSchema) : undefined),
};
