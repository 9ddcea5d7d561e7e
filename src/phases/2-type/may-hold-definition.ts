import { type Type, TypeFlags } from "typescript/sync";
import type { TypeQueries } from "../../services/checker/type-queries.ts";
import { isBrandedPrimitive, ownProperties } from "../../services/checker/type-structure.ts";
import type { View } from "./view.ts";

/**
 * Whether a type has a definition, or has a brand with one among its type arguments, properties or results. It decides
 * only where the checker is asked about code that TypeScript accepts as written, for a literal at some depth.
 */
export function mayHoldDefinition(view: View, type: Type, depth = 0): boolean {
  const isDefined = view.queries.members(type).some((member) => view.describer.isDefined(member));
  return isDefined || holds(view, type, Math.max(2, depth + 1), "brand");
}

/** The same for any type with a definition. */
export const holdsAnyDefinition = (view: View, type: Type, depth: number): boolean =>
  holds(view, type, depth + 1, "any");

function holds(view: View, type: Type, depth: number, what: "brand" | "any"): boolean {
  const { queries } = view;
  return queries.once(`holds ${what} ${type.id} ${depth}`, () =>
    queries.present(type).some((member) => {
      if (isBrandedPrimitive(queries, member)) return view.describer.isDefined(member);
      if (what === "any" && view.describer.isDefined(member)) return true;
      if (depth === 0 || !(member.flags & (TypeFlags.Object | TypeFlags.Intersection))) return false;
      const inner = member.isTypeReference()
        ? queries.typeArguments(member)
        : [...ownProperties(queries, member).values()];
      return (inner.length > 0 ? inner : resultsOf(queries, member)).some((part) => holds(view, part, depth - 1, what));
    }),
  );
}

/** What a function returns, or a record holds. */
const resultsOf = (queries: TypeQueries, type: Type): Type[] => [
  ...queries.signatures(type, false).map((signature) => signature.getReturnType()),
  ...queries.indexes([type])[0].map(({ valueType }) => valueType),
];
