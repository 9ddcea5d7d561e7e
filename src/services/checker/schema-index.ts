import { type Type, TypeFlags } from "typescript/sync";
import { DATA_KINDS } from "../../model/data-kinds.ts";
import type { DataKind, SchemaUse } from "../../model/definition.ts";
import type { DefinedMember } from "../../model/expected-type.ts";
import { isInstalled } from "../../model/paths.ts";
import type { ConstantIndex, Shift } from "./constant-index.ts";
import {
  type Branded,
  brandedAmong,
  dataOf,
  isSameOrNarrower,
  isWithin,
  mayBeBranded,
  tagParts,
  tagProperties,
} from "./schemas/brands.ts";
import type { FoundSchema } from "./schemas/find-schemas.ts";
import { findLostBrands, type LostBrand } from "./schemas/lost-brands.ts";
import { isOfSchemaLibrary } from "./schemas/schema-files.ts";
import { SchemaSearch } from "./schemas/schema-search.ts";
import { comesFrom, RANK, type SchemaDefinition, shortlist } from "./schemas/shortlist.ts";
import { TypeTracer } from "./schemas/written-type.ts";
import { isAny, type TypeQueries } from "./type-queries.ts";

/** All that could serve a type, from which the way a literal's type is written can still choose. */
export interface Choices {
  readonly candidates: readonly SchemaDefinition[];
  /** The aliases that the program has for the type. */
  readonly names: readonly string[];
  /** Some brand of the type has no schema, so a literal may be checked, but not be given the type. */
  readonly partial: boolean;
}

const choices = new WeakMap<DefinedMember, Choices>();

/** Undefined for a member that has a definition. */
export const choicesOf = (member: DefinedMember): Choices | undefined => choices.get(member);

/** The schemas of a program, matched to branded types. They are searched for only once a brand has no definition. */
export class SchemaIndex {
  readonly tracer: TypeTracer;
  readonly #queries: TypeQueries;
  readonly #constants: ConstantIndex;
  readonly #shift: Shift;
  readonly #original: (() => SchemaIndex) | undefined;
  #search: SchemaSearch | undefined;

  /** For a copy of a program, `original` gives the index of the state that it was made of. */
  constructor(queries: TypeQueries, constants: ConstantIndex, shift: Shift, original?: () => SchemaIndex) {
    this.#original = original;
    this.#queries = queries;
    this.#constants = constants;
    this.#shift = shift;
    this.tracer = new TypeTracer(queries, constants);
  }

  /** Changes when a schema for a branded type comes or goes. */
  get fingerprint(): string {
    return this.#found.fingerprint;
  }

  get lostBrands(): readonly LostBrand[] {
    if (this.#original) return this.#original().lostBrands;
    return this.#queries.once("lost brands", () => findLostBrands(this.#queries, this.#constants, this.#shift));
  }

  get searched(): boolean {
    return this.#search !== undefined;
  }

  /** The members of a union that schemas check, and its other types. `isDefined` tells those that need no schema. */
  among(
    types: readonly Type[],
    isDefined: (type: Type) => boolean,
  ): { members: DefinedMember[]; rest: readonly Type[]; unchecked?: string[] } {
    const queries = this.#queries;
    const brands = brandedAmong(
      queries,
      types.filter((type) => mayBeBranded(type) && !isDefined(type)),
    );
    if (brands.length === 0) return { members: [], rest: types };
    const union = brands.length > 1 ? this.#memberForUnion(brands) : undefined;
    const found = union ? [union] : brands.map((branded) => this.#memberFor(branded));
    const taken = new Set(brands.flatMap((branded, index) => (union || found[index].member ? branded.types : [])));
    return {
      members: found.flatMap(({ member }) => member ?? []),
      rest: types.filter((type) => !taken.has(type)),
      unchecked: found.flatMap(({ unchecked }) => unchecked ?? []),
    };
  }

  get #found(): SchemaSearch {
    const original = this.#search ? undefined : this.#original && this.#original().#found;
    return (this.#search ??= new SchemaSearch(this.#queries, this.#constants, this.#shift, this.tracer, original));
  }

  /** A union of several brands is checked as one by a schema that gives just that union. */
  #memberForUnion(brands: readonly Branded[]): { member: DefinedMember; unchecked?: undefined } | undefined {
    const queries = this.#queries;
    const types = brands.flatMap((branded) => branded.types);
    const isUnion = (theirs: readonly Branded[]): boolean =>
      theirs.length === brands.length &&
      brands.every((branded) => theirs.some((each) => isSameOrNarrower(queries, branded, each)));
    const wholes = this.#found.wholes
      .filter((whole) => isUnion(whole.brands))
      .map(({ schema }) => this.#definitionOf(schema, types, { rank: RANK.whole }));
    // Where a literal's kind tells the brands apart, each is checked by its own schema.
    const overlap = new Set(types.map((type) => dataOf(queries, type).kind)).size < brands.length;
    const pick = (theirs: readonly Branded[]): Type[] | undefined =>
      isUnion(theirs) ? theirs.flatMap((each) => each.types) : undefined;
    const candidates = wholes.length > 0 || !overlap ? wholes : this.#partsFor(types, pick);
    if (candidates.length === 0) return undefined;
    const name = brands.map((branded) => this.#nameOf(branded)).join(" | ");
    return { member: memberOf(name, { candidates, names: [], partial: false }) };
  }

  #memberFor(branded: Branded): { member?: DefinedMember; unchecked?: string } {
    const queries = this.#queries;
    return queries.once(`schemas ${branded.types.map(({ id }) => id)}`, () => {
      const own = this.#candidatesFor(branded, branded.types);
      const stacked = this.#stackedIn(branded, own.length > 0);
      const candidates = [
        ...own,
        // A schema for the whole stack has the last word on the value.
        ...stacked.flatMap((each, index) =>
          this.#candidatesFor(each, branded.types, {
            brand: index + 1,
            checksOnly: own.length > 0,
            keysToType: undefined,
          }),
        ),
      ];
      const name = this.#nameOf(branded);
      if (candidates.length === 0)
        return { unchecked: `${name} has no validator: no definition or schema gives this type` };
      const partial = own.length === 0 && !covers(stacked, branded);
      const names = this.#found.aliasesOf(branded).map((alias) => alias.name);
      return {
        member: memberOf(name, { candidates, names, partial }),
        unchecked: partial ? `${name} has no validator: only some of its brands have a schema` : undefined,
      };
    });
  }

  /** The types with only some of a type's brands that a schema gives. */
  #stackedIn(branded: Branded, hasSchema: boolean): Branded[] {
    if (branded.tags.length === 1) return [];
    const queries = this.#queries;
    const found: Branded[] = [];
    const add = (all: Branded[]): void => {
      for (const each of all.sort((a, b) => b.tags.length - a.tags.length)) {
        const isNew = (): boolean => !found.some((other) => isSameOrNarrower(queries, each, other));
        if (each.tags.length < branded.tags.length && isWithin(queries, branded, each) && isNew()) found.push(each);
      }
    };
    add(this.#found.wholes.flatMap(({ brands }) => brands));
    if (!hasSchema && !covers(found, branded)) add([...this.#found.graph.brands.values()].flat());
    return found;
  }

  #candidatesFor(branded: Branded, types: readonly Type[], use: Partial<SchemaUse> = {}): SchemaDefinition[] {
    const queries = this.#queries;
    const search = this.#found;
    const isWanted = (each: Branded): boolean => isSameOrNarrower(queries, branded, each);
    const sources = search.aliasesOf(branded).map((alias) => alias.written());
    const ranked = (definition: SchemaDefinition): SchemaDefinition => {
      const inferred = sources.some((written) => comesFrom(written, definition));
      const rank =
        (inferred ? RANK.inferred : definition.schema.rank) + (isInstalled(definition.file) ? RANK.installed : 0);
      return { ...definition, schema: { ...definition.schema, ...use, rank } };
    };
    const wholes = search.wholes.filter(({ brands }) => brands.length === 1 && isWanted(brands[0]));
    const found = wholes.map(({ schema }) => {
      const plain =
        !schema.value.alias && queries.present(schema.output).length === queries.members(schema.output).length;
      return ranked(this.#definitionOf(schema, types, { rank: plain ? RANK.whole : RANK.renamed }));
    });
    const isExplained = sources.every(
      (written) => written.values.length === 0 || found.some((each) => comesFrom(written, each)),
    );
    const hasOwn = found.some(({ file }) => !isInstalled(file));
    if (hasOwn && isExplained) return found;

    const handMade =
      (sources.length > 0 && sources.every(({ values }) => values.length === 0)) || !this.#isLibraryBrand(branded);
    const parts = this.#partsFor(
      types,
      (brands) => brands.find(isWanted)?.types,
      wholes.map(({ schema }) => schema),
    ).map((part) => ranked({ ...part, schema: { ...part.schema, incidental: handMade } }));
    // Beside a whole schema, a part counts only where an alias names it, or that schema is a dependency's.
    const counts = ({ file, schema }: SchemaDefinition): boolean =>
      found.length === 0 || schema.rank === RANK.inferred || (!hasOwn && !handMade && !isInstalled(file));
    return [...found, ...parts.filter(counts)];
  }

  #partsFor(
    types: readonly Type[],
    pick: (brands: readonly Branded[]) => readonly Type[] | undefined,
    wholes: readonly FoundSchema[] = [],
  ): SchemaDefinition[] {
    const { graph, schemas } = this.#found;
    const partsOf = graph.search(pick);
    const use = { rank: RANK.part, takes: undefined, keysToType: undefined };
    return schemas
      .filter((schema) => !wholes.includes(schema))
      .flatMap((schema) =>
        partsOf(schema.output).map((part) => this.#definitionOf(schema, types, { ...part, ...use })),
      );
  }

  #isLibraryBrand({ types }: Branded): boolean {
    return tagParts(this.#queries, types[0])
      .flatMap(tagProperties)
      .every(({ declarations }) => declarations.some(({ path }) => isOfSchemaLibrary(this.#constants, path)));
  }

  #definitionOf(
    schema: FoundSchema,
    types: readonly Type[],
    use: Partial<SchemaUse> & { rank: number },
  ): SchemaDefinition {
    const queries = this.#queries;
    const { value, members, input, output, keys } = schema;
    const { file, name, position, exportedAs } = value;
    const exact = keys && members.length === 0 && queries.members(output).length === types.length;
    const whole = {
      members,
      path: [],
      brand: 0,
      gives: types.map((type) => dataOf(queries, type)),
      takes: this.#kindsIn(input),
      keysToType: exact ? keys : undefined,
    };
    return { file, name, position, exportedAs, generic: false, schema: { ...whole, ...use } };
  }

  #kindsIn(type: Type | undefined): readonly DataKind[] {
    const queries = this.#queries;
    if (!type || isAny(type)) return DATA_KINDS;
    return queries.once(`kinds ${type.id}`, () => [
      ...new Set(
        queries.present(type).flatMap((member) => {
          const { kind } = dataOf(queries, member);
          const wide =
            kind === "object" && (member.flags & TypeFlags.NonPrimitive || member.getProperties().length === 0);
          return wide ? (["array", "object"] as const) : [kind];
        }),
      ),
    ]);
  }

  /** The checker spells out an inferred type, as `string & $brand<"Email">`. */
  #nameOf(branded: Branded): string {
    const spelled = branded.types.map((type) => this.#queries.name(type));
    if (spelled.length === 1 && /^[\w$]+$/.test(spelled[0])) return spelled[0];
    const aliases = this.#found.aliasesOf(branded);
    const alias = aliases.find(({ file }) => !isInstalled(file)) ?? aliases[0];
    const brand = branded.tags.length === 1 ? /(?:[bB]rand|Flavor)\w*<.*?"([^"]+)">$/.exec(spelled[0])?.[1] : undefined;
    const whole = this.#found.wholes.find(
      ({ brands }) => brands.length === 1 && brands[0].types[0] === branded.types[0],
    );
    return alias?.name ?? brand ?? whole?.schema.members.at(-1) ?? whole?.schema.value.name ?? spelled.join(" | ");
  }
}

const covers = (some: readonly Branded[], { tags }: Branded): boolean =>
  tags.every((tag) => some.some((each) => each.tags.includes(tag)));

function memberOf(name: string, all: Choices): DefinedMember {
  const member: DefinedMember = { kind: "defined", name, definitions: shortlist(all.candidates), typeArguments: [] };
  choices.set(member, all);
  return member;
}
