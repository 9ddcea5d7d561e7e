import { all, type APIRequestGenerator, type Symbol, SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { log } from "../../../model/debug.ts";
import { isInstalled, isLibrary } from "../../../model/paths.ts";
import { SCHEMA_TYPES } from "../../../support/schemas/index.ts";
import type { TopLevelValue } from "../../syntax/top-level-values.ts";
import { isAny, type TypeQueries } from "../type-queries.ts";
import { packageOf } from "./schema-files.ts";

/** A top-level value with its type. */
interface TypedValue extends TopLevelValue {
  readonly file: string;
  readonly type: Type;
}

/** What the checker knows of a schema. */
interface SchemaTypes {
  readonly input: Type | undefined;
  readonly output: Type;
  /** From the schema's type to its output type. */
  readonly keys: readonly string[] | undefined;
}

/** A schema that a top-level value is, or holds at `members`. */
export interface FoundSchema extends SchemaTypes {
  readonly value: TypedValue;
  readonly members: readonly string[];
}

interface Holder {
  readonly value: TypedValue;
  readonly members: readonly string[];
  readonly type: Type;
  /** The types on the way here. */
  readonly trail: readonly Type[];
  /** Another package declares the property, so what it holds is that package's own business. */
  readonly foreign: boolean;
}

// Only a generic type that makes a new one at each level comes this far.
const DEPTH = 24;
const HOLDERS = 200_000;

const isObject = (type: Type): boolean => !!(type.flags & (TypeFlags.Object | TypeFlags.Intersection));

/** The schemas among some values, and in their properties at any depth. Each level takes a few round trips. */
export function findSchemas(queries: TypeQueries, values: readonly TypedValue[]): FoundSchema[] {
  const found: FoundSchema[] = [];
  const schemas = new Map<Type, SchemaTypes | "other" | undefined>();
  const properties = new Map<Type, (readonly [Symbol, Type])[]>();
  const learn = <T>(
    known: Map<Type, T>,
    holders: readonly Holder[],
    ask: (type: Type) => APIRequestGenerator<T>,
  ): void => {
    const types = [...new Set(holders.map(({ type }) => type))].filter((type) => !known.has(type));
    queries.each(types, ask).forEach((answer, index) => known.set(types[index], answer));
  };
  let level = values.map((value): Holder => ({ value, members: [], type: value.type, trail: [], foreign: false }));
  for (let depth = 0; level.length > 0; depth++) {
    level = level.filter(({ type, trail }) => isObject(type) && !trail.includes(type));
    learn(schemas, level, (type) => schemaTypes(queries, type));
    for (const { value, members, type } of level) {
      const schema = schemas.get(type);
      if (typeof schema === "object") found.push({ ...schema, value, members });
    }
    const holders = level.filter(({ type, foreign }) => !foreign && !schemas.get(type));
    if (depth === DEPTH || holders.length > HOLDERS) {
      log.type(`the search for schemas ends ${depth} levels down, as in ${holders[0]?.value.name}`);
      break;
    }
    learn(properties, holders, (type) => heldBy(queries, type));
    level = holders.flatMap(({ value, members, type, trail }) =>
      properties.get(type)!.map(([{ name, declarations }, inner]) => {
        const declaredIn = declarations[0]?.path;
        const foreign =
          !!declaredIn &&
          isInstalled(declaredIn) &&
          packageOf(declaredIn)?.toLowerCase() !== packageOf(value.file)?.toLowerCase();
        return { value, members: [...members, name], type: inner, trail: [...trail, type], foreign };
      }),
    );
  }
  return found;
}

function* heldBy({ checker }: TypeQueries, type: Type): APIRequestGenerator<(readonly [Symbol, Type])[]> {
  const symbols = (yield* checker.getPropertiesOfType.gen(type)).filter(
    ({ name, flags, declarations }) =>
      !(flags & (SymbolFlags.Method | SymbolFlags.Function | SymbolFlags.Prototype | SymbolFlags.EnumMember)) &&
      !/^(?:__@|__#|#)/.test(name) &&
      !(declarations[0] && isLibrary(declarations[0].path)),
  );
  const types = symbols.length > 0 ? yield* checker.getTypeOfSymbol.gen(symbols) : [];
  return symbols.map((symbol, index) => [symbol, types[index]] as const).filter(([, inner]) => isObject(inner));
}

const MARKS = ["~literal", "~macro", ...new Set(SCHEMA_TYPES.map(({ marks }) => marks[0]))];

/** `other` is for a definition, and for a schema whose output is not known: neither holds schemas of the user's. */
function* schemaTypes({ checker }: TypeQueries, type: Type): APIRequestGenerator<SchemaTypes | "other" | undefined> {
  function* follow(keys: readonly string[]): APIRequestGenerator<Type | undefined> {
    let part: Type | undefined = type;
    for (const key of keys) {
      if (part?.isUnionType()) part = yield* checker.getNonNullableType.gen(part);
      part = part && (yield* checker.getTypeOfPropertyOfType.gen(part, key));
    }
    return part;
  }
  const present = yield* all(...MARKS.map((mark) => checker.getPropertyOfType.gen(type, mark)));
  if (present[0] || present[1]) return "other";
  for (const { marks, keys } of SCHEMA_TYPES) {
    if (!present[MARKS.indexOf(marks[0])]) continue;
    if ((yield* all(...marks.map((mark) => checker.getPropertyOfType.gen(type, mark)))).includes(undefined)) continue;
    const [signature] = keys ? [] : yield* type.getCallSignatures.gen();
    if (!keys && !signature) continue;
    const [input, output] = keys
      ? yield* all(follow(keys.input), follow(keys.output))
      : yield* all(checker.getParameterType.gen(signature, 0), signature.getReturnType.gen());
    return output && !isAny(output) ? { input, output, keys: keys?.output } : "other";
  }
  return undefined;
}
