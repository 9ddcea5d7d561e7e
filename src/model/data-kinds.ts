import type { DataKind } from "./definition.ts";
import type { Value } from "./value.ts";

/** Every kind. */
export const DATA_KINDS: readonly DataKind[] = ["string", "number", "bigint", "boolean", "array", "object"];

/** The kinds of data that a literal can be given to a schema as. */
export function kindsOfLiteral(value: Value): readonly DataKind[] {
  if (value.kind === "integer") return value.big ? ["bigint"] : ["number", "bigint"];
  return value.kind === "float" ? ["number"] : DATA_KINDS.filter((kind) => kind === value.kind);
}

/** The kind of some data, or whatever else `typeof` says of it. */
export const kindOfData = (data: unknown): string => (Array.isArray(data) ? "array" : typeof data);

/** Whether a schema that takes some kinds can take a literal. One whose kinds are not known may. */
export const mayTake = (takes: readonly string[] | undefined, kinds: readonly string[]): boolean =>
  !takes || kinds.some((kind) => takes.includes(kind));
