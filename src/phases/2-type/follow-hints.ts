import { type APIRequestGenerator, type Type, TypeFlags } from "typescript/sync";
import type { Site, TypeHint } from "../../model/site.ts";
import type { Step } from "../../model/value.ts";
import { isAny, isGeneric, type Questions, type TypeQueries } from "../../services/checker/type-queries.ts";

const PLAIN =
  TypeFlags.String |
  TypeFlags.Number |
  TypeFlags.BooleanLike |
  TypeFlags.StringLiteral |
  TypeFlags.NumberLiteral |
  TypeFlags.Undefined |
  TypeFlags.Null;
const NOTHING: readonly Type[] = [];

/**
 * Answers for the sites whose expected type follows from one name's type by steps that leave no choice. This needs
 * one round trip for a file and no syntax tree, and each step is asked once for a whole program. It gives an empty
 * list where nothing can be converted, and undefined wherever the checker might say otherwise.
 */
export function typesFromHints(
  queries: TypeQueries,
  file: string,
  sites: readonly Site[],
): (readonly Type[] | undefined)[] {
  const named = queries.hintTypes.get(sites) ?? queries.each([file], () => typesAtHints(queries, file, sites))[0];
  queries.hintTypes.delete(sites);
  const hints = sites.map(({ place: { hint } }) => hint);
  let reached = hints.map((hint, index): Reached =>
    hint === "plain" ? hint : named[index] && startOf(queries, named[index], hint!),
  );
  // Each level of steps is asked for all sites at once.
  for (let depth = 0; ; depth++) {
    const steps = hints.map((hint, index) =>
      typeof reached[index] === "object" ? (hint as Named).steps[depth] : undefined,
    );
    queries.learnTypes(reached.filter((type) => typeof type === "object"));
    if (steps.every((step) => step === undefined)) break;
    const holders = steps.map((step, index) =>
      typeof step === "string" ? onlyObjectIn(queries, reached[index] as Type) : undefined,
    );
    queries.learnProperties(
      holders.flatMap((holder, index) => (holder ? [[holder, steps[index] as string] as const] : [])),
    );
    reached = reached.map((type, index) =>
      steps[index] === undefined ? type : partOf(queries, type as Type, steps[index]),
    );
  }
  return reached.map((type) => {
    if (type === "plain") return NOTHING;
    // A type that is still generic is one that the checker instantiates in context.
    const unsure =
      !type || type.isErrorType() || queries.members(type).some(({ flags }) => flags & TypeFlags.Instantiable);
    return unsure ? undefined : [type];
  });
}

/** The questions that `typesFromHints` will have about a file, asked in a batch with those of other files. */
export function* askAboutHints(queries: TypeQueries, file: string, sites: readonly Site[]): Questions {
  const named = yield* typesAtHints(queries, file, sites);
  queries.hintTypes.set(sites, named);
  for (const [index, { place }] of sites.entries()) {
    const { hint } = place;
    const callee = named[index];
    const call = hint !== "plain" && hint?.call;
    if (call && callee?.isObjectType() && !queries.knowsParameter(callee, call.construct, call.index))
      yield* queries.learnParameter(callee, call.construct, call.index);
  }
}

/** For each site, the type of the name that its hint points at. */
function* typesAtHints(
  { checker }: TypeQueries,
  file: string,
  sites: readonly Site[],
): APIRequestGenerator<(Type | undefined)[]> {
  const all = sites.map(({ place: { hint } }) => (typeof hint === "object" ? hint.position : undefined));
  const positions = [...new Set(all)].filter((position) => position !== undefined);
  const types = positions.length > 0 ? yield* checker.getTypeAtPosition.gen(file, positions) : [];
  const byPosition = new Map<number | undefined, Type | undefined>(positions.map((at, index) => [at, types[index]]));
  return all.map((position) => byPosition.get(position));
}

type Named = Exclude<TypeHint, "plain">;

function startOf(queries: TypeQueries, named: Type, { call, names }: Named): Reached {
  // For a type's name the checker gives `any` when it does not resolve, and a generic declaration without its defaults.
  if (named.isErrorType() || (names === "type" && (isAny(named) || queries.hasParameters(named)))) return undefined;
  return call ? argumentOf(queries, named, call.construct, call.index) : named;
}

/** Where a step leads: to a type, to one that can have no definition, or nowhere for sure. */
type Reached = Type | "plain" | undefined;

function argumentOf(queries: TypeQueries, callee: Type, construct: boolean, index: number): Reached {
  if (isAny(callee)) return "plain";
  const signatures = queries.signatures(callee, construct);
  if (signatures.length === 0) return undefined;
  if (signatures.length === 1 && !isGeneric(signatures[0])) return queries.parameter(signatures[0], index);
  const inert = signatures.every((signature) =>
    isInert(queries, queries.parameter(signature, index), signature.hasRestParameter && isGeneric(signature)),
  );
  return inert ? "plain" : undefined;
}

function partOf(queries: TypeQueries, type: Type, step: Step): Reached {
  if (isAny(type)) return type.isErrorType() ? undefined : "plain";
  const only = onlyObjectIn(queries, type);
  return only && (typeof step === "number" ? queries.element(only) : queries.property(only, step));
}

function onlyObjectIn(queries: TypeQueries, type: Type): Type | undefined {
  const [only, other]: readonly Type[] = queries.present(type);
  return only && !other && only.isObjectType() && !only.isTupleType() ? only : undefined;
}

/** Whether a parameter's type is plain whatever is inferred. A generic rest parameter only looks like `any`. */
function isInert(queries: TypeQueries, type: Type, genericRest: boolean): boolean {
  if (isAny(type)) return !type.isErrorType() && !genericRest;
  return queries.members(type).every(({ flags }) => flags & PLAIN && !(flags & TypeFlags.EnumLike));
}
