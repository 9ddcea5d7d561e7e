import { ElementFlags, type IndexInfo, IndexKind, type Type, TypeFlags } from "typescript/sync";
import type { Step } from "../../model/value.ts";
import type { TypeQueries } from "./type-queries.ts";

/** The types found at the place of each type parameter, by the parameter's id. */
export type Bindings = Map<number, Type[]>;

/**
 * Walks a type that has parameters beside one that has none, and notes what stands where each parameter does.
 * Returns whether the two had the same properties all the way. `depth` is how far it looks into properties.
 */
export function unify(queries: TypeQueries, pattern: Type, actual: Type, bindings: Bindings, depth: number): boolean {
  if (pattern.isTypeParameter()) {
    bindings.set(pattern.id, [...(bindings.get(pattern.id) ?? []), actual]);
    return true;
  }
  if (pattern === actual) return true;
  const all = (patterns: readonly Type[], actuals: readonly Type[]): boolean =>
    patterns.length === actuals.length &&
    patterns.map((part, index) => unify(queries, part, actuals[index], bindings, depth)).every(Boolean);
  if (pattern.isUnionType() || actual.isUnionType()) {
    const [only, ...others] = queries.present(pattern);
    if (only?.isTypeParameter() && others.length === 0) return unify(queries, only, actual, bindings, depth);
    const pairs = others.length === 0 && only ? queries.present(actual) : [];
    return pairs.map((member) => unify(queries, only, member, bindings, depth)).some(Boolean);
  }
  const element = queries.element(pattern);
  if (element) return !!queries.element(actual) && all([element], [queries.element(actual)!]);
  if (pattern.isTypeReference()) {
    const related = actual.isTypeReference() && pattern.getTarget() === actual.getTarget();
    return related && all(queries.typeArguments(pattern), queries.typeArguments(actual));
  }
  if (!(pattern.flags & (TypeFlags.Object | TypeFlags.Intersection))) return false;
  const alias = pattern.getAliasSymbol();
  const parameters = alias ? pattern.getAliasTypeArguments() : [];
  if (parameters.length > 0 && alias === actual.getAliasSymbol())
    return all(parameters, actual.getAliasTypeArguments());
  // `Readonly<T>` and the like have the properties of `T`.
  if (pattern.isMappedType() && parameters.length === 1 && parameters[0].isTypeParameter())
    return all(parameters, [actual]);
  if (depth === 0 || primitiveFlags(queries, pattern) !== primitiveFlags(queries, actual)) return false;
  const own = ownProperties(queries, pattern);
  const theirs = ownProperties(queries, actual);
  const matches = [...own].map(
    ([name, type]) => theirs.has(name) && unify(queries, type, theirs.get(name)!, bindings, depth - 1),
  );
  return own.size === theirs.size && matches.every(Boolean);
}

const PRIMITIVE = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.BooleanLike;

/** Which primitive a type is, or brands. Zero for none. */
export function primitiveFlags(queries: TypeQueries, type: Type): number {
  return queries.parts(type).reduce((flags, part) => flags | (part.flags & PRIMITIVE), 0);
}

/** A type's properties, without those that its primitive part brings. */
export function ownProperties(queries: TypeQueries, type: Type): ReadonlyMap<string, Type> {
  return queries.once(`own ${type.id}`, () => {
    const objects = queries.parts(type).filter((part) => part.flags & TypeFlags.Object);
    const names = new Set(objects.flatMap((part) => part.getProperties().map((symbol) => symbol.name)));
    const symbols = names.size === 0 ? [] : type.getProperties().filter((symbol) => names.has(symbol.name));
    const types = symbols.length === 0 ? [] : queries.checker.getTypeOfSymbol(symbols);
    return new Map(symbols.map((symbol, index) => [symbol.name, types[index]]));
  });
}

/** The types of one part of a value, for each member of a union that has that part. */
export function stepInto(queries: TypeQueries, type: Type, step: Step): Type[] {
  return queries.present(type).flatMap((member) => {
    if (member.flags & (TypeFlags.Any | TypeFlags.Unknown)) return [member];
    // A branded string can be indexed too, but no array is one.
    if (!(member.flags & (TypeFlags.Object | TypeFlags.Intersection)) || isBrandedPrimitive(queries, member)) return [];
    const index = (kind: IndexKind): Type | undefined =>
      queries.once(`index ${member.id} ${kind}`, () => queries.checker.getIndexTypeOfType(member, kind));
    if (typeof step === "string")
      return queries.property(member, step) ?? indexFor(queries, member, step)?.valueType ?? [];
    if (!member.isTupleType()) return queries.element(member) ?? index(IndexKind.Number) ?? [];
    const rest = member.getTarget().elementFlags.findIndex((flags) => flags & ElementFlags.Variable);
    return queries.typeArguments(member)[rest < 0 ? step : Math.min(step, rest)] ?? [];
  });
}

/** `stepInto` for each step in turn. */
export function followSteps(queries: TypeQueries, types: readonly Type[], steps: readonly Step[]): readonly Type[] {
  return steps.reduce((found, step) => found.flatMap((type) => stepInto(queries, type, step)), types);
}

/** The checker gives one brand a new identity under each alias, so brands are compared by what they admit. */
export function isSameBrand(queries: TypeQueries, a: Type, b: Type): boolean {
  if (!a.isIntersectionType() || !b.isIntersectionType()) return a === b;
  return queries.parts(a).length === queries.parts(b).length && queries.assignable(a, b) && queries.assignable(b, a);
}

/** The index signature that serves a property's name as it is written. */
export function indexFor(queries: TypeQueries, type: Type, name: string): IndexInfo | undefined {
  const { checker } = queries;
  const fits = ({ keyType }: IndexInfo): boolean => {
    if (keyType.flags & TypeFlags.Number) return String(Number(name)) === name;
    return !(keyType.flags & TypeFlags.String) && queries.assignable(checker.getStringLiteralType(name), keyType);
  };
  const [all] = queries.indexes([type]);
  return all.find(fits) ?? all.find(({ keyType }) => keyType.flags & TypeFlags.String);
}

/** Whether a type is a primitive with a brand. */
export const isBrandedPrimitive = (queries: TypeQueries, type: Type): boolean =>
  type.isIntersectionType() && primitiveFlags(queries, type) !== 0;
