import { type Symbol, type Type, TypeFlags } from "typescript/sync";
import type { DataKind, SchemaUse } from "../../../model/definition.ts";
import { memo } from "../../../model/memo.ts";
import type { TypeQueries } from "../type-queries.ts";
import { isSameBrand, primitiveFlags } from "../type-structure.ts";

/** The members of a union that carry the same brands, as those of `z.enum(…).brand()` do. Mostly it is one type. */
export interface Branded {
  readonly types: readonly Type[];
  /** A text for each brand, sorted. Equal texts only make two brands worth comparing. */
  readonly tags: readonly string[];
}

// A symbol's name or a hidden property's, which a field called `brand` or `_id` is not.
const TAG_KEY =
  /^__@(?!(?:asyncI|i)terator|toStringTag|toPrimitive|(?:asyncD|d)ispose)|^[\W_].*(?:brand|flavou?r|opaque|nominal)|^__(?:tag|type|kind)_*$/i;

/** Whether a property can only be a brand, and holds no data. */
export const isTagKey = (name: string): boolean => TAG_KEY.test(name);

/** Among data, a symbol is a brand only if its name says so. */
const isMergedTagKey = (name: string): boolean =>
  isTagKey(name) && (!name.startsWith("__@") || /brand|flavou?r|opaque|nominal/i.test(name));

/** False for a type that surely has no brand. It asks the checker nothing. */
export const mayBeBranded = (type: Type): boolean => type.isIntersectionType() || type.isMappedType();

/** The properties of one of `tagParts` that are its brand. */
export function tagProperties(part: Type): readonly Symbol[] {
  const all = part.getProperties();
  const merged = part.isMappedType() ? all.filter(({ name }) => isMergedTagKey(name)) : [];
  return merged.length > 0 ? merged : all;
}

/**
 * The parts of an intersection that are brands: on a primitive any with a property, on an object those with no data.
 * A mapped type such as `Readonly<T>` merges the brand with the data, and is its own only part.
 */
export function tagParts(queries: TypeQueries, type: Type): readonly Type[] {
  if (type.isMappedType())
    return queries.once(`tags ${type.id}`, () =>
      type.getProperties().some(({ name }) => isMergedTagKey(name)) ? [type] : [],
    );
  if (!type.isIntersectionType()) return [];
  return queries.once(`tags ${type.id}`, () => {
    const primitive = !!primitiveFlags(queries, type);
    const parts = queries.parts(type);
    const tags = parts.filter((part) => {
      const properties = part.flags & TypeFlags.Object && !queries.element(part) ? part.getProperties() : [];
      return properties.length > 0 && (primitive || properties.every(({ name }) => isTagKey(name)));
    });
    return tags.length < parts.length ? tags : [];
  });
}

function tagText(queries: TypeQueries, part: Type): string {
  return queries.once(`tag ${part.id}`, () => {
    const properties = tagProperties(part);
    const types = queries.checker.getTypeOfSymbol(properties);
    // A symbol's name ends in a number that differs from one state of the program to the next.
    return properties.map(({ name }, index) => `${name.replace(/@\d+$/, "")}: ${queries.name(types[index])}`).join();
  });
}

/** The branded ones among the members of a union. */
export function brandedAmong(queries: TypeQueries, types: readonly Type[]): Branded[] {
  const groups = new Map<string, { types: Type[]; tags: string[] }>();
  for (const type of types) {
    const tags = [...new Set(tagParts(queries, type).map((part) => tagText(queries, part)))].sort();
    if (tags.length > 0) memo(groups, tags.join("&"), () => ({ types: [], tags })).types.push(type);
  }
  return [...groups.values()];
}

/** Whether all values of one branded type are among those of another, which has its brands or some of them. */
export function isWithin(queries: TypeQueries, inner: Branded, outer: Branded): boolean {
  if (!outer.tags.every((tag) => inner.tags.includes(tag))) return false;
  const dataParts = (type: Type): number => queries.parts(type).length - tagParts(queries, type).length;
  const fits = (type: Type, wide: Type): boolean => {
    if (primitiveFlags(queries, type)) return queries.assignable(type, wide);
    // An object with more properties is another type, which the schema knows nothing of.
    if (type.isMappedType() || wide.isMappedType())
      return (
        type.getProperties().length === wide.getProperties().length &&
        queries.assignable(type, wide) &&
        queries.assignable(wide, type)
      );
    if (inner.tags.length === outer.tags.length) return isSameBrand(queries, type, wide);
    return dataParts(type) === dataParts(wide) && queries.assignable(type, wide);
  };
  return inner.types.every((type) => outer.types.includes(type) || outer.types.some((wide) => fits(type, wide)));
}

/** Whether a schema for `outer` is one for `inner` too. */
export const isSameOrNarrower = (queries: TypeQueries, inner: Branded, outer: Branded): boolean =>
  inner.tags.length === outer.tags.length && isWithin(queries, inner, outer);

const KINDS: readonly [number, DataKind][] = [
  [TypeFlags.StringLike, "string"],
  [TypeFlags.NumberLike, "number"],
  [TypeFlags.BigIntLike, "bigint"],
  [TypeFlags.BooleanLike, "boolean"],
];

/** A mapped type makes an object of a branded primitive or array, and only its methods tell what it was. */
const METHODS: Readonly<Record<string, DataKind>> = { charCodeAt: "string", toFixed: "number", reduceRight: "array" };

/** The kind of data that a type holds, and its value if it has only one. The type is no union. */
export function dataOf(queries: TypeQueries, type: Type): SchemaUse["gives"][number] {
  const flags = primitiveFlags(queries, type);
  const parts = queries.parts(type);
  const kind = KINDS.find(([mask]) => flags & mask)?.[1];
  if (kind) return { kind, value: parts.find((part) => part.isLiteralType())?.value };
  const isMerged = type.isMappedType() && tagParts(queries, type).length > 0;
  const method = isMerged && type.getProperties().find(({ name }) => Object.hasOwn(METHODS, name));
  if (method) return { kind: METHODS[method.name] };
  return { kind: parts.some((part) => part.isTupleType() || queries.element(part)) ? "array" : "object" };
}
