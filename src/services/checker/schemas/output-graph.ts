import { type APIRequestGenerator, SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { log } from "../../../model/debug.ts";
import type { SchemaStep, SchemaUse, UnionMember } from "../../../model/definition.ts";
import { memo } from "../../../model/memo.ts";
import { isLibrary } from "../../../model/paths.ts";
import type { TypeQueries } from "../type-queries.ts";
import { primitiveFlags } from "../type-structure.ts";
import { type Branded, brandedAmong, dataOf, isTagKey } from "./brands.ts";

type Edge = readonly [step: Exclude<SchemaStep, UnionMember>, type: Type];

/** A branded type in a schema's output. */
export type Part = Pick<SchemaUse, "path" | "uncertain" | "others">;

// Only a generic type that makes a new one at each level comes this far.
const DEPTH = 100;
const TYPES = 100_000;

/** What the output types of a program's schemas are made of, at any depth. */
export class OutputGraph {
  readonly #queries: TypeQueries;
  /** By each object type, its parts. */
  readonly #edges = new Map<Type, readonly Edge[]>();
  /** By the type of each output and part, the types that have it as a part of one of their members. */
  readonly #holders = new Map<Type, Type[]>();
  #brands: ReadonlyMap<Type, readonly Branded[]> | undefined;

  constructor(queries: TypeQueries, outputs: readonly Type[]) {
    this.#queries = queries;
    let level = [...new Set(outputs)];
    for (const type of level) this.#holders.set(type, []);
    for (let depth = 0; level.length > 0; depth++) {
      if (depth === DEPTH || this.#edges.size > TYPES) {
        log.type(`the search for the parts of schemas ends ${depth} levels down`);
        break;
      }
      const objects = [...new Set(level.flatMap((type) => this.#objectsIn(type)))].filter(
        (type) => !this.#edges.has(type),
      );
      queries
        .each(objects, (type) => edgesOf(queries, type))
        .forEach((edges, index) => this.#edges.set(objects[index], edges));
      const next: Type[] = [];
      for (const type of level)
        for (const [, part] of this.#objectsIn(type).flatMap((object) => this.#edges.get(object)!))
          memo(this.#holders, part, () => (next.push(part), [])).push(type);
      level = next;
    }
  }

  /** The brands of each type in the graph that has any. */
  get brands(): ReadonlyMap<Type, readonly Branded[]> {
    const queries = this.#queries;
    return (this.#brands ??= new Map(
      [...this.#holders.keys()]
        .map((type) => [type, brandedAmong(queries, queries.present(type))] as const)
        .filter(([, brands]) => brands.length > 0),
    ));
  }

  /** Some types, and all that have one of them as a part at any depth. */
  reaching(types: Iterable<Type>): Set<Type> {
    const found = new Set(types);
    for (const type of found) for (const holder of this.#holders.get(type) ?? []) found.add(holder);
    return found;
  }

  /** Gives, for an output type, each place in it where `pick` finds some wanted types among the brands. */
  search(pick: (brands: readonly Branded[]) => readonly Type[] | undefined): (output: Type) => Part[] {
    const targets = new Map<Type, readonly Type[]>();
    for (const [type, brands] of this.brands) {
      const wanted = pick(brands);
      if (wanted) targets.set(type, wanted);
    }
    const reaching = this.reaching(targets.keys());
    return (output) => {
      const parts: Part[] = [];
      const seen = new Set<Type>();
      const visit = (type: Type, path: readonly SchemaStep[]): void => {
        if (!reaching.has(type)) return;
        if (targets.has(type)) parts.push(this.#partAt(type, targets.get(type)!, path));
        const objects = this.#objectsIn(type);
        for (const object of objects.filter((each) => !seen.has(each))) {
          seen.add(object);
          const edges = this.#edges.get(object) ?? [];
          const isObject =
            dataOf(this.#queries, object).kind === "object" && edges.some(([step]) => typeof step === "string");
          const member = objects.length > 1 && isObject ? [this.#memberStep(object)] : [];
          for (const [step, part] of edges) visit(part, [...path, ...member, step]);
          // Two fields can have the same array type, and yet each its own schema for the elements.
          if (!isObject) seen.delete(object);
        }
      };
      visit(output, []);
      return parts;
    };
  }

  #partAt(type: Type, types: readonly Type[], path: readonly SchemaStep[]): Part {
    const queries = this.#queries;
    const kinds = types.map((each) => dataOf(queries, each).kind);
    const siblings = queries.present(type).filter((each) => !types.includes(each));
    if (siblings.length === 0) return { path };
    const rivals = siblings.map((each) => dataOf(queries, each)).filter(({ kind }) => kinds.includes(kind));
    if (rivals.length > 0 && types.length === 1 && kinds[0] === "object")
      return { path: [...path, this.#memberStep(types[0])] };
    const others = rivals.flatMap(({ value }) => value ?? []);
    return { path, others, uncertain: others.length < rivals.length };
  }

  #memberStep(object: Type): UnionMember {
    const properties = (this.#edges.get(object) ?? []).filter(
      (edge): edge is [string, Type] => typeof edge[0] === "string",
    );
    const tags = properties.flatMap(([key, type]) => {
      const { value } = dataOf(this.#queries, this.#queries.present(type)[0] ?? type);
      return value === undefined ? [] : [[key, value] as const];
    });
    return { keys: properties.map(([key]) => key), tags };
  }

  #objectsIn(type: Type): Type[] {
    return this.#queries
      .present(type)
      .filter(
        (member) =>
          member.flags & (TypeFlags.Object | TypeFlags.Intersection) && !primitiveFlags(this.#queries, member),
      );
  }
}

function* edgesOf({ checker }: TypeQueries, type: Type): APIRequestGenerator<Edge[]> {
  for (const part of type.isIntersectionType() ? yield* type.getTypes.gen() : [type]) {
    if (!part.isTypeReference()) continue;
    const symbol = yield* part.getSymbol.gen();
    const builtIn = !!symbol?.declarations[0] && isLibrary(symbol.declarations[0].path);
    if (!builtIn && !part.isTupleType()) continue;
    const types = yield* checker.getTypeArguments.gen(part);
    if (part.isTupleType() || symbol!.name.endsWith("Array")) return types.map((each, index) => [index, each]);
    return /^(?:Readonly)?(?:Set|Map)$/.test(symbol!.name) ? types.map((each, argument) => [{ argument }, each]) : [];
  }
  const symbols = (yield* checker.getPropertiesOfType.gen(type)).filter(
    ({ name, flags, declarations }) =>
      !(flags & SymbolFlags.Method) &&
      !name.startsWith("__@") &&
      !(isTagKey(name) && type.isIntersectionType()) &&
      !(declarations[0] && isLibrary(declarations[0].path)),
  );
  const types = symbols.length > 0 ? yield* checker.getTypeOfSymbol.gen(symbols) : [];
  const indexes = yield* checker.getIndexInfosOfType.gen(type);
  return [
    ...symbols.map(({ name }, index): Edge => [name, types[index]]),
    ...indexes.flatMap(({ keyType, valueType }): Edge[] => [
      [{ record: "key" }, keyType],
      [{ record: "rest" }, valueType],
    ]),
  ];
}
