import { type Type, TypeFlags } from "typescript/sync";
import type { TypeQueries } from "../../services/checker/type-queries.ts";
import { isBrandedPrimitive, ownProperties } from "../../services/checker/type-structure.ts";
import { withConstraints } from "./judge.ts";
import type { View } from "./view.ts";

/**
 * Whether a type has a definition, or has a brand with one among its type arguments, properties or results. It decides
 * only where the checker is asked about code that TypeScript accepts as written, for a literal at some depth.
 */
export function mayHoldDefinition(view: View, type: Type, depth = 0): boolean {
  const members = withConstraints(view, type).flatMap((each) => view.queries.members(each));
  const isDefined = members.some((member) => view.describer.isDefined(member));
  return isDefined || holds(view, type, Math.max(2, depth + 1), "brand");
}

/** The same for any type with a definition. */
export const holdsAnyDefinition = (view: View, type: Type, depth: number): boolean =>
  holds(view, type, depth + 1, "any");

/** All of those types. */
export function definedTypesIn(view: View, type: Type, depth: number): Type[] {
  if (!holdsAnyDefinition(view, type, depth)) return [];
  return view.queries.once(`defined in ${type.id} ${depth}`, () => {
    const found = view.queries.present(type).flatMap((member) => {
      if (view.describer.isDefined(member)) return member;
      return depth < 0 ? [] : innerTypes(view.queries, member).flatMap((part) => definedTypesIn(view, part, depth - 1));
    });
    return [...new Set(found)];
  });
}

function holds(view: View, type: Type, depth: number, what: "brand" | "any"): boolean {
  const { queries } = view;
  return queries.once(`holds ${what} ${type.id} ${depth}`, () =>
    queries.present(type).some((member) => {
      if (isBrandedPrimitive(queries, member)) return view.describer.isDefined(member);
      if (what === "any" && view.describer.isDefined(member)) return true;
      return depth > 0 && innerTypes(queries, member).some((part) => holds(view, part, depth - 1, what));
    }),
  );
}

function innerTypes(queries: TypeQueries, type: Type): readonly Type[] {
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection)) || isBrandedPrimitive(queries, type)) return [];
  const given = queries.parts(type).flatMap((part) => (part.isTypeReference() ? queries.typeArguments(part) : []));
  const inner = type.isTypeReference() ? given : [...given, ...ownProperties(queries, type).values()];
  return inner.length > 0 ? inner : resultsOf(queries, type);
}

/** What a function returns, or a record holds. */
const resultsOf = (queries: TypeQueries, type: Type): Type[] => [
  ...queries.signatures(type, false).map((signature) => signature.getReturnType()),
  ...queries.indexes([type])[0].map(({ valueType }) => valueType),
];
