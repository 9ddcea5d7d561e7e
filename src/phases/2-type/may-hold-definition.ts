import { type Type, TypeFlags } from "typescript/sync";
import { isBrandedPrimitive, ownProperties } from "../../services/checker/type-structure.ts";
import type { View } from "./view.ts";

/**
 * Whether a type has a definition, or has a brand with one among its type arguments or properties. It decides only
 * where the checker is asked about code that TypeScript accepts as written.
 */
export function mayHoldDefinition(view: View, type: Type): boolean {
  return view.queries.members(type).some((member) => view.describer.isDefined(member)) || holdsBrand(view, type, 2);
}

function holdsBrand(view: View, type: Type, depth: number): boolean {
  const { queries } = view;
  return queries.once(`holds ${type.id} ${depth}`, () =>
    queries.present(type).some((member) => {
      if (isBrandedPrimitive(queries, member)) return view.describer.isDefined(member);
      if (depth === 0 || !(member.flags & (TypeFlags.Object | TypeFlags.Intersection))) return false;
      const inner = member.isTypeReference() ? queries.typeArguments(member) : ownProperties(queries, member).values();
      return [...inner].some((part) => holdsBrand(view, part, depth - 1));
    }),
  );
}
