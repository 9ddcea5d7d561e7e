import { type Type, TypeFlags } from "typescript/sync";
import { memo } from "../../model/memo.ts";
import type { Site } from "../../model/site.ts";
import { keyAsNumber, type Value } from "../../model/value.ts";
import { indexFor, primitiveFlags } from "../../services/checker/type-structure.ts";
import { isOnlySuggested } from "./fallbacks.ts";
import { judge } from "./judge.ts";
import type { Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

const keySites = new WeakMap<Site, Map<string, Site>>();

/** Adds a typed site for each key of an object whose type is a `Record<Brand, …>` or the like. */
export function judgeKeys(view: View, types: ReadonlyMap<Site, readonly Type[]>, verdicts: Verdicts): void {
  const { queries } = view;
  const objects = [...types].filter(
    ([site]) => site.value.kind === "object" && site.spelling === "bare" && !site.place.other,
  );
  queries.indexes(objects.flatMap(([, expected]) => objectsIn(view, expected)));
  for (const [object, expected] of objects) {
    if (brandedKeysOf(view, expected).length === 0 || verdicts.get(object)!.is === "typed") continue;
    const { keys, children } = object.value as Value<"object">;
    for (const [index, key] of keys.entries()) {
      const keyTypes = key.kind === "string" && key.form?.is !== "cast" ? keyTypesOf(view, expected, key) : [];
      if (keyTypes.length === 0) continue;
      const numeric = keyTypes.every((type) => primitiveFlags(queries, type) & TypeFlags.NumberLike);
      const value = (numeric && keyAsNumber(key)) || key;
      const grammar = key.bracketed
        ? undefined
        : children[index].start === key.start && children[index].end === key.end
          ? "shorthand key"
          : "key";
      const site = memo(
        memo(keySites, object, () => new Map()),
        `${index} ${value.kind}`,
        (): Site => {
          const place = { ...object.place, hint: undefined, cast: false, lenses: [] };
          return { start: key.start, end: key.end, grammar, value, place, spelling: "bare" };
        },
      );
      const verdict = judge(view, site, keyTypes);
      const lenient = isOnlySuggested(view, object) ? "fallback" : undefined;
      if (verdict.is === "typed")
        verdicts.set(site, {
          ...verdict,
          typed: { ...verdict.typed, keyOf: object, lenient },
          final: true,
          changesTypes: true,
        });
    }
  }
}

/** The branded types that a key must have, to be one of some object types. None if one takes it as written. */
export function keyTypesOf(view: View, types: readonly Type[], key: Value): Type[] {
  const { queries } = view;
  const branded = brandedKeysOf(view, types);
  if (branded.length === 0 || !("value" in key)) return [];
  const name = String(key.value);
  const takes = (type: Type): boolean => !!(queries.property(type, name) ?? indexFor(queries, type, name));
  return objectsIn(view, types).some(takes) ? [] : branded;
}

function brandedKeysOf(view: View, types: readonly Type[]): Type[] {
  const indexes = view.queries.indexes(objectsIn(view, types)).flat();
  return indexes.map(({ keyType }) => keyType).filter((type) => type.isIntersectionType());
}

function objectsIn({ queries }: View, types: readonly Type[]): Type[] {
  return types
    .flatMap((type) => queries.present(type))
    .filter(({ flags }) => flags & (TypeFlags.Object | TypeFlags.Intersection));
}
