import { ElementFlags, SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import type { Expected, Member, Primitive } from "../../model/expected-type.ts";
import { memo } from "../../model/memo.ts";
import { isComposite, type Value } from "../../model/value.ts";
import type { DefinitionIndex } from "../../services/checker/definition-index.ts";
import { tagParts } from "../../services/checker/schemas/brands.ts";
import type { TypeQueries } from "../../services/checker/type-queries.ts";
import { indexFor } from "../../services/checker/type-structure.ts";

/** How much of a type a literal needs described. */
interface Need {
  /** Levels of arrays and objects. */
  readonly depth: number;
  /** The properties to describe. Undefined for every required one, as a default value needs. */
  readonly keys: ReadonlySet<string> | undefined;
  /** Its strings, for the types that take only some, such as `${number}px`. */
  readonly strings: ReadonlySet<string>;
  readonly seen: Map<string, Expected>;
}

const NOTHING: Value = { start: 0, end: 0, raw: "", kind: "null", value: null };
const NONE: ReadonlySet<string> = new Set();
const PRIMITIVES: readonly [number, Primitive][] = [
  [TypeFlags.Number | TypeFlags.Enum, "number"],
  [TypeFlags.String, "string"],
  [TypeFlags.BigInt, "bigint"],
  [TypeFlags.Null, "null"],
  [TypeFlags.Undefined | TypeFlags.Void, "undefined"],
];
const PATTERN = TypeFlags.TemplateLiteral | TypeFlags.StringMapping;
// Type arguments can nest without end, as in a recursive generic class.
const ARGUMENT_DEPTH = 3;

/** Turns the checker's types into plain data. */
export class TypeDescriber {
  readonly #queries: TypeQueries;
  readonly #definitions: DefinitionIndex;
  readonly #shallow = new Map<Type | string, Expected>();
  readonly #mayBeDefined = new Map<Type, boolean>();

  constructor(queries: TypeQueries, definitions: DefinitionIndex) {
    this.#queries = queries;
    this.#definitions = definitions;
  }

  /** The union of some types, as deep as a literal goes when `deep` is set or a definition takes it. */
  describe(types: readonly Type[], value: Value, deep: boolean): Expected {
    const key = types.length === 1 ? types[0] : types.map(({ id }) => id).join();
    let shallow = this.#shallow.get(key);
    if (!shallow)
      this.#shallow.set(
        key,
        (shallow = this.#union(types, { depth: 0, keys: NONE, strings: NONE, seen: new Map() }, 0)),
      );
    const composite = isComposite(value);
    if (!composite && value.kind !== "string") return shallow;
    if (!deep && !shallow.members.some((member) => member.kind === "defined")) return shallow;
    if (!composite && !types.some((type) => this.#hasPattern(type))) return shallow;
    return this.#union(types, needOf(value), 0);
  }

  /** False only when no member would be described as defined. It saves most of the questions about a plain type. */
  readonly mayBeDefined = (type: Type): boolean => this.#mayBeDefined.get(type) ?? this.#learnIfDefined(type);

  /** A type's members, without their parts. */
  describeShallow(type: Type): Expected {
    return this.describe([type], NOTHING, false);
  }

  /** Whether a type has a definition or a schema. */
  isDefined(type: Type): boolean {
    return this.mayBeDefined(type) && this.describeShallow(type).members.some(({ kind }) => kind === "defined");
  }

  /** A type with all that its default value needs. */
  describeWhole(types: readonly Type[], values: readonly Value[]): Expected {
    const strings = new Set(values.flatMap((value) => [...needOf(value).strings]));
    return this.#union(types, { depth: 8, keys: undefined, strings, seen: new Map() }, 0);
  }

  #learnIfDefined(type: Type): boolean {
    const queries = this.#queries;
    const definitions = this.#definitions;
    const members = queries.members(type);
    const may =
      members.some((member) => definitions.find(member) || tagParts(queries, member).length > 0) ||
      definitions.unions.some((union) => queries.members(union).some((member) => members.includes(member)));
    this.#mayBeDefined.set(type, may);
    return may;
  }

  #hasPattern(type: Type): boolean {
    return this.#queries
      .members(type)
      .some(
        (member) => member.flags & PATTERN || this.#queries.typeArguments(member).some(({ flags }) => flags & PATTERN),
      );
  }

  #union(types: readonly Type[], need: Need, level: number): Expected {
    const queries = this.#queries;
    let parts = [...new Set(types.flatMap((type) => queries.members(type)))];
    for (const union of this.#definitions.unions) {
      const own = queries.members(union);
      if (own.every((member) => parts.includes(member)))
        parts = [union, ...parts.filter((part) => !own.includes(part))];
    }
    const schemas = this.#definitions.schemas.among(parts, (part) => !!this.#definitions.find(part));
    const members = [...schemas.members, ...schemas.rest.flatMap((part) => this.#members(part, need, level))];
    const takes = (value: boolean): boolean =>
      members.some((member) => member.kind === "exact" && member.value === value);
    if (takes(true) && takes(false)) members.push({ kind: "primitive", of: "boolean" });
    const name = [...new Set(types.map((type) => queries.name(type)))].join(" | ");
    return { name, members, unchecked: schemas.unchecked };
  }

  #nested(type: Type, need: Need, depth: number, level: number): Expected {
    return memo(need.seen, `${type.id} ${depth} ${level}`, () => this.#union([type], { ...need, depth }, level));
  }

  #members(type: Type, need: Need, level: number): Member[] {
    const queries = this.#queries;
    const { checker } = queries;
    if (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) return [{ kind: "any" }];
    const primitive = PRIMITIVES.find(([flags]) => type.flags & flags)?.[1];
    if (primitive && primitive !== "bigint") return [{ kind: "primitive", of: primitive }];
    const defined = (
      definitions: Extract<Member, { kind: "defined" }>["definitions"],
      typeArguments: readonly Type[],
    ): Member => ({
      kind: "defined",
      // The key of a `Record` has lost its alias.
      name: queries.name(match && !definitions[0].generic && queries.name(type).includes(" & ") ? match.defined : type),
      definitions,
      typeArguments:
        level >= ARGUMENT_DEPTH + need.depth
          ? []
          : typeArguments.map((argument) => this.#nested(argument, need, need.depth, level + 1)),
    });
    const match = this.#definitions.find(type);
    const plain: Member[] = primitive ? [{ kind: "primitive", of: primitive }] : [];
    if (match) return [...plain, defined(match.definitions, match.typeArguments)];
    if (primitive) return plain;
    if (type.isLiteralType()) return [{ kind: "exact", value: type.value }];
    if (type.flags & PATTERN) {
      const taken = [...need.strings].filter((text) => queries.assignable(checker.getStringLiteralType(text), type));
      return taken.map((value) => ({ kind: "exact", value }));
    }
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection | TypeFlags.NonPrimitive))) return [];
    const members: Member[] = this.#primitivesTaken(type).map((of) => ({ kind: "primitive", of }));
    if (queries.parts(type).some(({ flags }) => !(flags & (TypeFlags.Object | TypeFlags.NonPrimitive)))) return members;
    return [...members, ...this.#structure(type, need, level)];
  }

  /** `{}`, `Iterable<string>` and `string & {}` take primitives too. */
  #primitivesTaken(type: Type): Primitive[] {
    const queries = this.#queries;
    const { checker } = queries;
    const wide = queries.once("primitives", () => [
      checker.getNumberType(),
      checker.getStringType(),
      checker.getBigIntType(),
      checker.getBooleanType(),
    ]);
    return queries.once(`takes ${type.id}`, () => {
      const fits = queries.each(wide, (primitive) => checker.isTypeAssignableTo.gen(primitive, type));
      return (["number", "string", "bigint", "boolean"] as const).filter((_, index) => fits[index]);
    });
  }

  #structure(type: Type, need: Need, level: number): Member[] {
    const queries = this.#queries;
    const anything: Expected = { name: "unknown", members: need.keys ? [{ kind: "any" }] : [] };
    const part = (inner: Type): Expected =>
      need.depth > 0 ? this.#nested(inner, need, need.depth - 1, level) : anything;
    const element = queries.element(type);
    if (element) return [{ kind: "array", elements: [], required: 0, rest: part(element) }];
    if (type.isTupleType()) {
      const { elementFlags, fixedLength } = type.getTarget();
      const types = queries.typeArguments(type).slice(0, elementFlags.length);
      const required = elementFlags.filter((flags) => flags & ElementFlags.Required).length;
      const rest = types.length > fixedLength ? part(types[fixedLength]) : undefined;
      const tail = types.slice(fixedLength + 1).map(part);
      return [{ kind: "array", elements: types.slice(0, fixedLength).map(part), required, rest, tail }];
    }
    const symbols = type.flags & TypeFlags.NonPrimitive ? [] : type.getProperties();
    const required = symbols.filter(({ flags }) => !(flags & SymbolFlags.Optional));
    const callable = queries.signatures(type, false).length + queries.signatures(type, true).length > 0;
    const nominal =
      callable ||
      required.some(({ flags }) => flags & SymbolFlags.Method) ||
      !!((type.getSymbol()?.flags ?? 0) & SymbolFlags.Class);
    const wanted =
      need.depth === 0 || nominal ? [] : need.keys ? symbols.filter(({ name }) => need.keys!.has(name)) : required;
    const properties = new Map(wanted.map(({ name }) => [name, part(queries.property(type, name)!)]));
    const [indexes] = need.depth > 0 ? queries.indexes([type]) : [[]];
    const isForAll = indexes.some(({ keyType }) => keyType.flags & TypeFlags.String);
    const others =
      indexes.length > Number(isForAll) && !nominal ? [...(need.keys ?? [])].filter((key) => !properties.has(key)) : [];
    for (const key of others) {
      const found = indexFor(queries, type, key);
      if (found) properties.set(key, part(found.valueType));
    }
    const index = indexes.find(({ keyType }) =>
      isForAll ? keyType.flags & TypeFlags.String : this.isDefined(keyType),
    );
    const open = symbols.length === 0 && indexes.length === 0;
    const object: Member = {
      kind: "object",
      required: required.map(({ name }) => name),
      properties,
      index: index ? part(index.valueType) : open ? anything : undefined,
      keys: index && !isForAll ? part(index.keyType) : undefined,
      nominal,
      // A key with a brand that nothing checks is not ours to refuse.
      complete: !!need.keys && need.depth > 0 && !indexes.some(({ keyType }) => keyType.isIntersectionType()),
    };
    // `object`, `Iterable<T>` and `ArrayLike<T>` take arrays too.
    const takesArrays =
      required.every(({ name }) => /^(?:length$|__@iterator)/.test(name)) && (open || required.length > 0);
    if (!takesArrays || callable) return [object];
    const [item] = queries.typeArguments(type);
    return [object, { kind: "array", elements: [], required: 0, rest: item ? part(item) : anything }];
  }
}

function needOf(value: Value): Need {
  const keys = new Set<string>();
  const strings = new Set<string>();
  const depthOf = (part: Value): number => {
    if (part.kind === "string") strings.add(part.value);
    if (!isComposite(part)) return 0;
    for (const key of part.kind === "object" ? part.keys : [])
      if (key.kind === "string") for (const set of [keys, strings]) set.add(key.value);
    return 1 + part.children.reduce((deepest, child) => Math.max(deepest, depthOf(child)), 0);
  };
  return { depth: depthOf(value), keys, strings, seen: new Map() };
}
