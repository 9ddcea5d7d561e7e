import { ElementFlags, IndexKind, type Type, TypeFlags } from "typescript/sync";
import type { Step } from "../model.ts";
import type { View } from "./view.ts";

/** The types found at the place of each type parameter, by the parameter's id. */
export type Bindings = Map<number, Type[]>;

/**
 * Walks a type that has parameters beside one that has none, and notes what stands where each parameter does.
 * Returns whether the two had the same properties all the way. `depth` is how far it looks into properties.
 */
export function unify(view: View, pattern: Type, actual: Type, bindings: Bindings, depth: number): boolean {
  if (pattern.isTypeParameter()) {
    bindings.set(pattern.id, [...(bindings.get(pattern.id) ?? []), actual]);
    return true;
  }
  if (pattern === actual) return true;
  const all = (patterns: readonly Type[], actuals: readonly Type[]): boolean =>
    patterns.length === actuals.length &&
    patterns.map((part, index) => unify(view, part, actuals[index], bindings, depth)).every(Boolean);
  if (pattern.isUnionType() || actual.isUnionType()) {
    const [only, ...others] = view.present(pattern);
    if (only?.isTypeParameter() && others.length === 0) return unify(view, only, actual, bindings, depth);
    const pairs = others.length === 0 && only ? view.present(actual) : [];
    return pairs.map((member) => unify(view, only, member, bindings, depth)).some(Boolean);
  }
  const element = view.element(pattern);
  if (element) return !!view.element(actual) && all([element], [view.element(actual)!]);
  if (pattern.isTypeReference()) {
    const related = actual.isTypeReference() && pattern.getTarget() === actual.getTarget();
    return related && all(view.typeArguments(pattern), view.typeArguments(actual));
  }
  if (!(pattern.flags & (TypeFlags.Object | TypeFlags.Intersection))) return false;
  const alias = pattern.getAliasSymbol();
  const parameters = alias ? pattern.getAliasTypeArguments() : [];
  if (parameters.length > 0 && alias === actual.getAliasSymbol())
    return all(parameters, actual.getAliasTypeArguments());
  // `Readonly<T>` and its kin have the properties of `T`.
  if (pattern.isMappedType() && parameters.length === 1 && parameters[0].isTypeParameter())
    return all(parameters, [actual]);
  if (depth === 0 || primitiveFlags(view, pattern) !== primitiveFlags(view, actual)) return false;
  const own = ownProperties(view, pattern);
  const theirs = ownProperties(view, actual);
  const matches = [...own].map(
    ([name, type]) => theirs.has(name) && unify(view, type, theirs.get(name)!, bindings, depth - 1),
  );
  return own.size === theirs.size && matches.every(Boolean);
}

const PRIMITIVE = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.BooleanLike;

/** Which primitive a type is, or brands. Zero for none. */
export function primitiveFlags(view: View, type: Type): number {
  return view.parts(type).reduce((flags, part) => flags | (part.flags & PRIMITIVE), 0);
}

/** A type's properties, without those that its primitive part brings. */
export function ownProperties(view: View, type: Type): ReadonlyMap<string, Type> {
  return view.once(`own ${type.id}`, () => {
    const objects = view.parts(type).filter((part) => part.flags & TypeFlags.Object);
    const names = new Set(objects.flatMap((part) => part.getProperties().map((symbol) => symbol.name)));
    const symbols = names.size === 0 ? [] : type.getProperties().filter((symbol) => names.has(symbol.name));
    const types = symbols.length === 0 ? [] : view.checker.getTypeOfSymbol(symbols);
    return new Map(symbols.map((symbol, index) => [symbol.name, types[index]]));
  });
}

/** The types of one part of a value, for each member of a union that has that part. */
export function stepInto(view: View, type: Type, step: Step): Type[] {
  return view.present(type).flatMap((member) => {
    if (member.flags & (TypeFlags.Any | TypeFlags.Unknown)) return [member];
    if (!(member.flags & (TypeFlags.Object | TypeFlags.Intersection))) return [];
    const index = (kind: IndexKind): Type | undefined =>
      view.once(`index ${member.id} ${kind}`, () => view.checker.getIndexTypeOfType(member, kind));
    if (typeof step === "string") return view.property(member, step) ?? index(IndexKind.String) ?? [];
    if (!member.isTupleType()) return view.element(member) ?? index(IndexKind.Number) ?? [];
    const rest = member.getTarget().elementFlags.findIndex((flags) => flags & ElementFlags.Variable);
    return view.typeArguments(member)[rest < 0 ? step : Math.min(step, rest)] ?? [];
  });
}

export function follow(view: View, types: readonly Type[], steps: readonly Step[]): readonly Type[] {
  return steps.reduce((found, step) => found.flatMap((type) => stepInto(view, type, step)), types);
}

/** The checker gives one brand a new identity under each alias, so brands are compared by what they admit. */
export function isSameBrand(view: View, a: Type, b: Type): boolean {
  if (!a.isIntersectionType() || !b.isIntersectionType()) return a === b;
  return view.parts(a).length === view.parts(b).length && view.assignable(a, b) && view.assignable(b, a);
}
