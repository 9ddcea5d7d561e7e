import { type Type, TypeFlags } from "typescript/sync";
import type { Place, Site } from "../model.ts";
import { isAny, isGeneric, type View } from "./view.ts";

const PLAIN =
  TypeFlags.String |
  TypeFlags.Number |
  TypeFlags.BooleanLike |
  TypeFlags.StringLiteral |
  TypeFlags.NumberLiteral |
  TypeFlags.Undefined |
  TypeFlags.Null;

/**
 * Answers for the sites whose expected type follows from one name's type by steps that leave no choice. This needs
 * one round trip for a file and no syntax tree, and each step is asked once for a whole program. It gives an empty
 * list where nothing can be converted, and no entry wherever the checker might say otherwise.
 */
export function shortcuts(view: View, file: string, sites: readonly Site[]): Map<Site, readonly Type[]> {
  const indexes = new Map<number, number>();
  for (const { place } of sites)
    if (place.anchor && !indexes.has(place.anchor.position)) indexes.set(place.anchor.position, indexes.size);
  const answers = new Map<Site, readonly Type[]>();
  if (indexes.size === 0) return answers;
  const types = view.checker.getTypeAtPosition(file, [...indexes.keys()]);
  for (const site of sites) {
    const { anchor } = site.place;
    const type = anchor && types[indexes.get(anchor.position)!];
    const answer = type && fromAnchor(view, type, anchor);
    if (answer && (answer.length > 0 || site.spelling !== "lit")) answers.set(site, answer);
  }
  return answers;
}

function fromAnchor(view: View, anchorType: Type, { call, steps }: NonNullable<Place["anchor"]>): Type[] | undefined {
  let type: Type | undefined = anchorType;
  if (type.isErrorType()) return undefined;
  if (call) {
    if (isAny(type)) return [];
    const signatures = view.signatures(type, call.construct);
    if (signatures.length === 0) return undefined;
    if (signatures.length > 1 || isGeneric(signatures[0])) {
      const inert = signatures.every((signature) =>
        isInert(view, view.parameter(signature, call.index), signature.hasRestParameter && isGeneric(signature)),
      );
      return inert ? [] : undefined;
    }
    type = view.parameter(signatures[0], call.index);
  }
  for (const step of steps) {
    if (type.isErrorType()) return undefined;
    if (isAny(type)) return [];
    const [only, other]: readonly Type[] = view.present(type);
    if (!only || other || !only.isObjectType() || only.isTupleType()) return undefined;
    type = typeof step === "number" ? view.element(only) : view.property(only, step);
    if (!type) return undefined;
  }
  // A type that is still generic is one that the checker instantiates in context.
  return type.isErrorType() || view.members(type).some(({ flags }) => flags & TypeFlags.Instantiable)
    ? undefined
    : [type];
}

/** Whether a parameter's type is plain whatever is inferred. A generic rest parameter only looks like `any`. */
function isInert(view: View, type: Type, genericRest: boolean): boolean {
  if (isAny(type)) return !type.isErrorType() && !genericRest;
  return view.members(type).every(({ flags }) => flags & PLAIN && !(flags & TypeFlags.EnumLike));
}
