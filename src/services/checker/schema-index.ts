import { IndexKind, type Type, TypeFlags } from "typescript/sync";
import type { Definition } from "../../model/definition.ts";
import type { DefinedMember } from "../../model/expected-type.ts";
import { isInstalled, isOwnFile } from "../../model/paths.ts";
import type { Step } from "../../model/value.ts";
import { anyOf, type ConstantIndex, type Scan, type Shift, type TypedConstant } from "./constant-index.ts";
import { isAny, type TypeQueries } from "./type-queries.ts";
import { isSameBrand, ownProperties, primitiveFlags } from "./type-structure.ts";

interface Entry {
  readonly definition: Definition;
  readonly type: Type;
  /** Lower is better: a schema that a type is inferred from, any other of the type, then a part of a larger one. */
  readonly rank: number;
}

type Hints = NonNullable<Scan["schemas"]>;
type Candidate = TypedConstant & Pick<Definition, "members">;

const BRANDS = /[bB]rand|\w#\w+["'`]|["']#["']|~standard|StandardSchema/;
const INFERRED =
  /(?:[iI]nfer\w*|[oO]utput|TypeOf)\s*<\s*typeof\s+([\w$.]+)|typeof\s+([\w$.]+?)\.(?:infer|t\b|_output)/g;
// A symbol's or a hidden property's name, which a field called `brand` is not.
const BRAND_KEY = /^[\W_].*brand/i;
const ALIAS = /\btype\s+([\w$]+)\s*=\s*[\w$.]*$/;
const DECLARED = /\b(?:const|class|namespace)\s+([\w$]+)/g;
const DEPTH = 5;

/** The Standard SchemaIndex of a program, searched only once a literal meets a brand that has no definition. */
export class SchemaIndex {
  readonly #queries: TypeQueries;
  readonly #constantIndex: ConstantIndex;
  readonly #shift: Shift;
  #entries: Entry[] | undefined;

  constructor(queries: TypeQueries, constantIndex: ConstantIndex, shift: Shift) {
    this.#queries = queries;
    this.#constantIndex = constantIndex;
    this.#shift = shift;
  }

  /** Changes when a schema for a branded type comes or goes. */
  get fingerprint(): string {
    return this.#all
      .map(({ definition: { file, name }, type, rank }) => `${file} ${name} ${rank} ${this.#queries.name(type)}`)
      .join("\n");
  }

  get searched(): boolean {
    return this.#entries !== undefined;
  }

  /** The members of a union that schemas check, and its other types. `isDefined` tells those that need no schema. */
  among(
    types: readonly Type[],
    isDefined: (type: Type) => boolean,
  ): { members: DefinedMember[]; rest: Type[]; unchecked?: string[] } {
    const members: DefinedMember[] = [];
    const rest: Type[] = [];
    for (const type of types) {
      const definitions = isDefined(type) ? [] : this.#find(type);
      if (definitions.length === 0) rest.push(type);
      else {
        const name = schemaTypeName(this.#queries.name(type), definitions[0]);
        members.push({ kind: "defined", name, definitions, typeArguments: [] });
      }
    }
    return { members, rest };
  }

  #find(type: Type): Definition[] {
    if (!this.#isBranded(type)) return [];
    const matches = this.#all.filter((entry) => entry.type === type || isSameBrand(this.#queries, entry.type, type));
    const best = Math.min(...matches.map(({ rank }) => rank));
    return matches.filter(({ rank }) => rank === best).map(({ definition }) => definition);
  }

  get #all(): readonly Entry[] {
    return (this.#entries ??= this.#search());
  }

  #isBranded(type: Type): boolean {
    if (!type.isIntersectionType()) return false;
    return !!primitiveFlags(this.#queries, type) || type.getProperties().some(({ name }) => BRAND_KEY.test(name));
  }

  #search(): Entry[] {
    const queries = this.#queries;
    const constantIndex = this.#constantIndex;
    const sources = constantIndex.sources(queries).filter((file) => !isOwnFile(file));
    const mentions = sources.flatMap((file) => hints(constantIndex.scan(file)).inferred);
    // By the schema's name, the name of its type.
    const inferred = new Map<string, string | undefined>();
    for (const { path, alias } of mentions) inferred.set(path.at(-1)!, inferred.get(path.at(-1)!) ?? alias);
    const declares = inferred.size > 0 ? anyOf(inferred.keys(), "const\\s+") : undefined;
    const files = sources.filter((file) => {
      const scan = constantIndex.scan(file);
      return (
        (hints(scan).brands && /\bconst\b|export default/.test(scan.text)) ||
        (!isInstalled(file) && declares?.test(scan.text))
      );
    });
    const constants: Candidate[] = [
      ...constantIndex.typedConstants(queries, files, this.#shift),
      ...this.#held(sources, mentions),
    ].filter(({ type, alias }) => !alias && type.flags & (TypeFlags.Object | TypeFlags.Intersection));
    const { checker } = queries;
    const outputs = queries.each(constants, function* ({ type }) {
      const standard = yield* checker.getTypeOfPropertyOfType.gen(type, "~standard");
      if (!standard || (yield* checker.getTypeOfPropertyOfType.gen(type, "~literal"))) return undefined;
      const types = yield* checker.getTypeOfPropertyOfType.gen(standard, "types");
      return (
        types && (yield* checker.getTypeOfPropertyOfType.gen(yield* checker.getNonNullableType.gen(types), "output"))
      );
    });
    const entries: Entry[] = [];
    for (const [index, { file, name, position, exportedAs, members }] of constants.entries()) {
      const output = outputs[index];
      if (!output || isAny(output)) continue;
      const named = !members && (inferred.has(name) || inferred.has(exportedAs!));
      const alias = members ? inferred.get(members.at(-1)!) : (inferred.get(name) ?? inferred.get(exportedAs!));
      this.#walk(output, [], new Set(), (type, schema) => {
        const rank = type !== output ? 2 : named ? 0 : 1;
        const typeName = rank < 2 ? alias : undefined;
        entries.push({
          type,
          rank,
          definition: {
            file,
            name,
            position,
            exportedAs,
            schema,
            members,
            typeName,
            generic: false,
            lenient: rank > 0,
          },
        });
      });
    }
    return entries;
  }

  /** What `typeof Schemas.Email` reaches in an object, a class or a namespace. */
  #held(sources: readonly string[], mentions: Hints["inferred"]): Candidate[] {
    const queries = this.#queries;
    // Any name but the last may be the holder, as those before it may be imported namespaces.
    const paths = new Set(mentions.flatMap(({ path }) => path.slice(1).map((_, index) => path.slice(index).join("."))));
    const declaredIn = new Map([...paths].map((path) => [path.split(".")[0], new Set<string>()]));
    for (const file of paths.size > 0 ? sources.filter((each) => !isInstalled(each)) : [])
      for (const [, name] of this.#constantIndex.scan(file).text.matchAll(DECLARED)) declaredIn.get(name)?.add(file);
    return [...paths].flatMap((path) => {
      const [name, ...members] = path.split(".");
      return [...declaredIn.get(name)!].flatMap((file) => {
        const holder = this.#constantIndex.typedValue(queries, file, name, this.#shift);
        // The parts of a schema are found through its output.
        if (!holder || queries.property(holder.type, "~standard")) return [];
        const type = members.reduce<Type | undefined>(
          (outer, key) => outer && queries.property(outer, key),
          holder.type,
        );
        return type ? [{ ...holder, type, members }] : [];
      });
    });
  }

  /** Finds the branded types in a schema's output. An array's element and a record's value are both step 0. */
  #walk(type: Type, path: readonly Step[], seen: Set<Type>, found: (type: Type, path: readonly Step[]) => void): void {
    const queries = this.#queries;
    for (const member of queries.present(type)) {
      if (this.#isBranded(member)) found(member, path);
      const isObject = member.flags & (TypeFlags.Object | TypeFlags.Intersection) && !primitiveFlags(queries, member);
      if (!isObject || path.length >= DEPTH || seen.has(member)) continue;
      seen.add(member);
      const walk = (part: Type | undefined, step: Step): void => part && this.#walk(part, [...path, step], seen, found);
      if (member.isTupleType()) queries.typeArguments(member).forEach(walk);
      else if (member.isTypeReference()) walk(queries.typeArguments(member).at(queries.element(member) ? 0 : -1), 0);
      else {
        for (const [name, property] of ownProperties(queries, member)) if (!BRAND_KEY.test(name)) walk(property, name);
        walk(queries.checker.getIndexTypeOfType(member, IndexKind.String), 0);
      }
    }
  }
}

/** The checker spells out an inferred type, as `string & $brand<"Email">`. */
function schemaTypeName(spelled: string, { typeName }: Definition): string {
  if (/^[\w$]+$/.test(spelled)) return spelled;
  return typeName ?? /[bB]rand\w*<[^<>]*?"([^"]+)">$/.exec(spelled)?.[1] ?? spelled;
}

function hints(scan: Scan): Hints {
  return (scan.schemas ??= {
    brands: BRANDS.test(scan.text),
    inferred: [...scan.text.matchAll(INFERRED)]
      .map((match) => ({
        path: (match[1] ?? match[2]).split("."),
        alias: ALIAS.exec(scan.text.slice(Math.max(0, match.index - 100), match.index))?.[1],
      }))
      .filter(({ path }) => path.every(Boolean)),
  });
}
