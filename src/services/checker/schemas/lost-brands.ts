import type { Type } from "typescript/sync";
import type { Declaration } from "../../../model/definition.ts";
import { isInstalled } from "../../../model/paths.ts";
import { WRAPPED_OUTPUTS } from "../../../support/schemas/index.ts";
import type { ConstantIndex, Shift } from "../constant-index.ts";
import type { TypeQueries } from "../type-queries.ts";
import { brandedAmong } from "./brands.ts";
import { findSchemas } from "./find-schemas.ts";

/** A schema that a top-level value is, or holds at `members`. */
export type LostBrand = Declaration & { readonly members: readonly string[] };

/** The schemas that wrap a branded one and give a type with no brand, as Zod's `readonly` does with an array. */
export function findLostBrands(queries: TypeQueries, constants: ConstantIndex, shift: Shift): LostBrand[] {
  const files = constants
    .sources(queries)
    .filter((file) => !isInstalled(file) && constants.scan(file).text.includes("readonly("));
  if (files.length === 0) return [];
  const follow = (from: Type, keys: readonly string[]): Type | undefined =>
    keys.reduce<Type | undefined>((type, key) => type && queries.property(type, key), from);
  const isBranded = (type: Type | undefined): boolean =>
    !!type && brandedAmong(queries, queries.present(type)).length > 0;
  const isList = (type: Type): boolean => type.isTupleType() || !!queries.element(type);
  return findSchemas(queries, constants.typedValues(queries, files, shift))
    .filter(({ output }) => queries.present(output).some(isList))
    .filter(({ value, members }) =>
      WRAPPED_OUTPUTS.some((keys) => isBranded(follow(value.type, [...members, ...keys]))),
    )
    .map(({ value: { file, name }, members }) => ({ file, name, members }));
}
