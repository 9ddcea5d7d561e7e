import { type Type, TypeFlags } from "typescript/sync";
import type { Definition } from "../../model/definition.ts";
import { isDeclarationFile } from "../../model/file-types.ts";
import { isInstalled, isOwnFile } from "../../model/paths.ts";
import type { Problem } from "../../model/problem.ts";
import { anyOf } from "../../model/patterns.ts";
import { type ConstantIndex, type Shift, type TypedConstant } from "./constant-index.ts";
import type { SchemaIndex } from "./schema-index.ts";
import { identityOf } from "./type-identity.ts";
import { isAny, type TypeQueries } from "./type-queries.ts";
import { type Bindings, isSameBrand, primitiveFlags, unify } from "./type-structure.ts";

/** The definitions for one type. */
export interface Match {
  readonly definitions: readonly Definition[];
  readonly typeArguments: readonly Type[];
  /** The type as its definition has it. */
  readonly defined: Type;
}

interface Entry {
  readonly definition: Definition;
  readonly type: Type;
  readonly builtIn: boolean;
  /** It may be only another name for a definition, so it counts where no other does. */
  readonly partOfResult: boolean;
}

const MISPLACED =
  "the build cannot find this definition, so it would check nothing. Assign it to a const at the top level of its file";

/** Every definition in one state of a program, matched to types by identity and never by name. */
export class DefinitionIndex {
  readonly problems: Problem[] = [];
  /** Files that seem to hold definitions but do not parse. */
  readonly unreadable: string[] = [];
  readonly #queries: TypeQueries;
  readonly #entries: Entry[] = [];
  readonly schemas: SchemaIndex;

  constructor(queries: TypeQueries, constantIndex: ConstantIndex, shift: Shift, schemas: SchemaIndex) {
    this.#queries = queries;
    this.schemas = schemas;
    const sources = constantIndex.sources(queries);
    const visited = new Set<string>();
    // The factories, by the names that they are exported under, and by where they are declared.
    const makers = new Set<string>();
    const declared = new Set<string>();
    let hasDefault = false;
    let files = sources.filter((file) => constantIndex.scan(file).defines);
    // A file that calls a factory need not mention `defineLiteral`, so each factory's name widens the search.
    while (files.length > 0) {
      for (const file of files) visited.add(file);
      for (const { file, name, exportedAs } of this.#add(constantIndex.typedConstants(queries, files, shift))) {
        makers.add(exportedAs!);
        declared.add(`${file} ${name}`);
      }
      const renamed = new RegExp(`${anyOf(["defineLiteral", ...makers]).source}\\s+as\\s+([\\w$]+)`, "g");
      for (const file of files.filter((file) => !isInstalled(file) && !isOwnFile(file))) {
        for (const [, name] of constantIndex.scan(file).text.matchAll(renamed)) makers.add(name);
        for (const { start, end } of constantIndex.misplaced(file))
          this.problems.push({
            start,
            end,
            file,
            code: "bad-definition",
            message: MISPLACED,
            cause: `${file} ${start}`,
          });
        if (!constantIndex.scan(file).constants?.length && constantIndex.syntaxError(file)) this.unreadable.push(file);
      }
      makers.delete("default");
      hasDefault ||= declared.size > 0 && files.some((file) => constantIndex.exportsAsDefault(file, declared));
      if (makers.size === 0 && !hasDefault) break;
      const pattern = anyOf(makers);
      // A default export has whatever name its importer gives it, so only the imports can tell.
      const mayCall = (file: string): boolean =>
        (makers.size > 0 && constantIndex.mentions(file, pattern)) ||
        (hasDefault && constantIndex.imports(file, declared));
      files = sources.filter((file) => !visited.has(file) && !isInstalled(file) && mayCall(file));
    }
  }

  /** Changes when a definition comes, goes, or is for another type. */
  get fingerprint(): string {
    const own = this.#entries.filter(({ builtIn }) => !builtIn);
    return [
      ...own.map(({ definition: { file, name }, type }) => `${file} ${name} ${identityOf(this.#queries, type)}`),
      ...this.unreadable,
    ].join("\n");
  }

  /** The definitions whose type is itself a union, such as a branded boolean. */
  get unions(): readonly Type[] {
    return this.#queries.once("unions", () => [
      ...new Set(this.#entries.map(({ type }) => type).filter((type) => type.isUnionType())),
    ]);
  }

  /** What defines a type, short of a schema. */
  find(type: Type): Match | undefined {
    return this.#queries.once(`definition ${type.id}`, () => {
      for (const builtIn of [false, true]) {
        const entries = this.#entries.filter((entry) => entry.builtIn === builtIn && !entry.partOfResult);
        const match = this.#best(entries, type);
        // Two copies of this package are not two definitions.
        if (match) return builtIn ? { ...match, definitions: match.definitions.slice(0, 1) } : match;
      }
      const parts = this.#entries.filter(({ partOfResult }) => partOfResult);
      return this.#best(parts, type) ?? this.#findBehindReadonly(type);
    });
  }

  /** `Readonly<Date>` has the definition of `Date`. A mapped type that drops or loosens a property has none. */
  #findBehindReadonly(type: Type): Match | undefined {
    const queries = this.#queries;
    const template = type.isMappedType() ? type.getTemplateType() : undefined;
    const source = template?.isIndexedAccessType() ? template.getObjectType() : undefined;
    const match = source && source !== type ? this.find(source) : undefined;
    if (!match || !queries.assignable(source!, type)) return undefined;
    // A mapped type lacks the private members of a class, so it cannot be assigned back.
    const isWhole = queries.assignable(type, source!) || type.getAliasSymbol()?.name === "Readonly";
    return isWhole ? match : undefined;
  }

  #best(entries: readonly Entry[], type: Type): Match | undefined {
    const queries = this.#queries;
    const found = (matches: readonly Entry[]): Match | undefined => {
      if (matches.length === 0) return undefined;
      const typeArguments = this.#argumentsFor(matches[0], type) ?? [];
      const generic = typeArguments.length > 0 && matches[0].type !== type;
      return {
        definitions: matches.map(({ definition }) => ({ ...definition, generic })),
        typeArguments,
        defined: matches[0].type,
      };
    };
    const exact = found(entries.filter((entry) => entry.type === type));
    if (exact || !(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return exact;
    const alike = entries.filter((entry) => primitiveFlags(queries, entry.type) === primitiveFlags(queries, type));
    return (
      found(alike.filter((entry) => isSameBrand(queries, entry.type, type))) ??
      found(alike.filter((entry) => this.#instantiates(entry, type)))
    );
  }

  /** Whether `type` is the entry's generic type, with arguments that the entry's own cover. */
  #instantiates(entry: Entry, type: Type): boolean {
    const queries = this.#queries;
    const actual = this.#argumentsFor(entry, type);
    if (!actual?.length) return false;
    if (entry.builtIn && queries.assignable(entry.type, type)) return true;
    return this.#argumentsFor(entry, entry.type)!.every((wide, index) => {
      // A definition for `Box<number>` does not know the rules of a `Box<Port>`.
      const hidesBrand = wide.flags & (TypeFlags.Number | TypeFlags.String) && actual[index].isIntersectionType();
      return isAny(wide) || (queries.assignable(actual[index], wide) && (entry.builtIn || !hidesBrand));
    });
  }

  #argumentsFor({ type: defined }: Entry, type: Type): readonly Type[] | undefined {
    const queries = this.#queries;
    if (defined.isTypeReference()) {
      const related = type.isTypeReference() && type.getTarget() === defined.getTarget();
      return related ? queries.typeArguments(type).slice(0, defined.getTarget().getTypeParameters().length) : undefined;
    }
    const alias = defined.getAliasTypeArguments().length > 0 ? defined.getAliasSymbol() : undefined;
    if (!alias) return undefined;
    if (type.getAliasSymbol() === alias) return type.getAliasTypeArguments();
    // `type Percent = Int<0, 100>` has lost the alias `Int`, so its arguments are read from its structure.
    const pattern = queries.once(`declared ${alias.id}`, () => queries.checker.getDeclaredTypeOfSymbol(alias));
    const bindings: Bindings = new Map();
    if (!unify(queries, pattern, type, bindings, 4)) return undefined;
    const bound = pattern.getAliasTypeArguments().map((parameter) => bindings.get(parameter.id)?.[0]);
    return bound.every((argument) => argument !== undefined) ? bound : undefined;
  }

  /** Keeps the definitions among some constants, and returns the exported ones that may make one. */
  #add(constants: readonly TypedConstant[]): TypedConstant[] {
    const { checker } = this.#queries;
    const objects = constants.filter(({ type }) => type.flags & (TypeFlags.Object | TypeFlags.Intersection));
    const makers: TypedConstant[] = [];
    const defined = this.#queries.each(objects, function* (constant) {
      const { type, file, exportedAs, mentionsDefining } = constant;
      const mark = yield* checker.getTypeOfPropertyOfType.gen(type, "~literal");
      if (mark) return yield* checker.getTypeOfPropertyOfType.gen(mark, "type");
      if (!exportedAs || isOwnFile(file)) return undefined;
      const [signature] = mentionsDefining ? [] : yield* type.getCallSignatures.gen();
      const result = signature && (yield* signature.getReturnType.gen());
      const makes = result && !isAny(result) && (yield* checker.getTypeOfPropertyOfType.gen(result, "~literal"));
      if (makes || mentionsDefining) makers.push(constant);
      return undefined;
    });
    const seen = new Set<string>();
    for (const [index, { file, name, position, exportedAs, alias, partOfResult }] of objects.entries()) {
      const type = defined[index];
      // A package's ESM and CommonJS declarations describe one definition.
      const key = `${isDeclarationFile(file) ? file.slice(0, file.lastIndexOf(".d.")) : file} ${name}`;
      if (!type || isAny(type) || alias || seen.has(key)) continue;
      seen.add(key);
      if (type.flags & (TypeFlags.Number | TypeFlags.String | TypeFlags.Boolean)) {
        const message =
          `${name} is a definition for plain ${this.#queries.name(type)}, which would change every literal. ` +
          "Name a branded type, as in defineLiteral<Port>(…), or give it an into";
        const span = { start: position, end: position + name.length };
        this.problems.push({ ...span, file, code: "bad-definition", message, cause: key });
      } else {
        this.#entries.push({
          definition: { file, name, position, exportedAs, generic: false },
          type,
          builtIn: isOwnFile(file),
          partOfResult,
        });
      }
    }
    return makers;
  }
}
