import { type Type, TypeFlags } from "typescript/sync";
import type { Problem } from "../diagnostics.ts";
import type { Definition } from "../model.ts";
import { isInstalled, isOwnFile } from "../paths.ts";
import { anyOf, type Catalogue, type Shift, type TypedConstant } from "./catalogue.ts";
import { Schemas } from "./schemas.ts";
import { type Bindings, isSameBrand, primitiveFlags, unify } from "./unify.ts";
import { isAny, type View } from "./view.ts";

/** The definitions for one type. */
export interface Match {
  readonly definitions: readonly Definition[];
  readonly typeArguments: readonly Type[];
}

interface Entry {
  readonly definition: Definition;
  readonly type: Type;
  readonly builtIn: boolean;
}

const MISPLACED =
  "the build cannot find this definition, so it would check nothing. Assign it to a const at the top level of its file";

/** Every definition in one state of a program, matched to types by identity and never by name. */
export class Definitions {
  readonly problems: Problem[] = [];
  /** Files that seem to hold definitions but do not parse. */
  readonly unreadable: string[] = [];
  readonly #view: View;
  readonly #entries: Entry[] = [];
  readonly schemas: Schemas;

  constructor(view: View, catalogue: Catalogue, shift: Shift) {
    this.#view = view;
    this.schemas = new Schemas(view, catalogue, shift);
    const sources = catalogue.sources(view);
    const visited = new Set<string>();
    const makers = new Set<string>();
    let files = sources.filter((file) => !view.omitted.has(file) && catalogue.scan(file).defines);
    // A file that calls a factory need not mention `defineLiteral`, so each factory's name widens the search.
    while (files.length > 0) {
      for (const file of files) visited.add(file);
      const known = makers.size;
      for (const name of this.#add(catalogue.typedConstants(view, files, shift))) makers.add(name);
      const renamed = new RegExp(`${anyOf(["defineLiteral", ...makers]).source}\\s+as\\s+([\\w$]+)`, "g");
      for (const file of files.filter((file) => !isInstalled(file) && !isOwnFile(file))) {
        for (const [, name] of catalogue.scan(file).text.matchAll(renamed)) makers.add(name);
        for (const { start, end } of catalogue.misplaced(file))
          this.problems.push({
            start,
            end,
            file,
            code: "bad-definition",
            message: MISPLACED,
            cause: `${file} ${start}`,
          });
        if (!catalogue.scan(file).constants?.length && catalogue.syntaxError(file)) this.unreadable.push(file);
      }
      if (makers.size === known) break;
      const pattern = anyOf(makers);
      files = sources.filter((file) => !visited.has(file) && !isInstalled(file) && catalogue.mentions(file, pattern));
    }
  }

  /** Changes when a definition comes, goes, or is for another type. */
  get fingerprint(): string {
    const own = this.#entries.filter(({ builtIn }) => !builtIn);
    return [
      ...own.map(({ definition: { file, name }, type }) => `${file} ${name} ${this.#view.name(type)}`),
      ...this.unreadable,
    ].join("\n");
  }

  /** The definitions whose type is itself a union, such as a branded boolean. */
  get unions(): readonly Type[] {
    return this.#view.once("unions", () => [
      ...new Set(this.#entries.map(({ type }) => type).filter((type) => type.isUnionType())),
    ]);
  }

  /** What defines a type, short of a schema. */
  find(type: Type): Match | undefined {
    return this.#view.once(`definition ${type.id}`, () => {
      for (const builtIn of [false, true]) {
        const entries = this.#entries.filter((entry) => entry.builtIn === builtIn);
        const match = this.#best(entries, type);
        // Two copies of this package are not two definitions.
        if (match) return builtIn ? { ...match, definitions: match.definitions.slice(0, 1) } : match;
      }
      return undefined;
    });
  }

  /** For each name in a file, whether its type is known, and has no member that `find` or a schema could define. */
  areAbsentAt(file: string, positions: readonly number[]): boolean[] {
    const view = this.#view;
    const isPlain = (member: Type): boolean => !member.isIntersectionType() && !this.find(member);
    return view.checker
      .getTypeAtPosition(file, [...positions])
      .map((type) => !!type && !type.isErrorType() && view.members(type).every(isPlain));
  }

  #best(entries: readonly Entry[], type: Type): Match | undefined {
    const view = this.#view;
    const found = (matches: readonly Entry[]): Match | undefined => {
      if (matches.length === 0) return undefined;
      const typeArguments = this.#argumentsFor(matches[0], type) ?? [];
      const generic = typeArguments.length > 0 && matches[0].type !== type;
      return { definitions: matches.map(({ definition }) => ({ ...definition, generic })), typeArguments };
    };
    const exact = found(entries.filter((entry) => entry.type === type));
    if (exact || !(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return exact;
    const alike = entries.filter((entry) => primitiveFlags(view, entry.type) === primitiveFlags(view, type));
    return (
      found(alike.filter((entry) => isSameBrand(view, entry.type, type))) ??
      found(alike.filter((entry) => this.#instantiates(entry, type)))
    );
  }

  /** Whether `type` is the entry's generic type, with arguments that the entry's own cover. */
  #instantiates(entry: Entry, type: Type): boolean {
    const view = this.#view;
    const actual = this.#argumentsFor(entry, type);
    if (!actual?.length) return false;
    if (entry.builtIn && view.assignable(entry.type, type)) return true;
    return this.#argumentsFor(entry, entry.type)!.every((wide, index) => {
      // A definition for `Box<number>` does not know the rules of a `Box<Port>`.
      const hidesBrand = wide.flags & (TypeFlags.Number | TypeFlags.String) && actual[index].isIntersectionType();
      return isAny(wide) || (view.assignable(actual[index], wide) && (entry.builtIn || !hidesBrand));
    });
  }

  #argumentsFor({ type: defined }: Entry, type: Type): readonly Type[] | undefined {
    const view = this.#view;
    if (defined.isTypeReference()) {
      const related = type.isTypeReference() && type.getTarget() === defined.getTarget();
      return related ? view.typeArguments(type).slice(0, defined.getTarget().getTypeParameters().length) : undefined;
    }
    const alias = defined.getAliasTypeArguments().length > 0 ? defined.getAliasSymbol() : undefined;
    if (!alias) return undefined;
    if (type.getAliasSymbol() === alias) return type.getAliasTypeArguments();
    // `type Percent = Int<0, 100>` has lost the alias `Int`, so its arguments are read from its structure.
    const pattern = view.once(`declared ${alias.id}`, () => view.checker.getDeclaredTypeOfSymbol(alias));
    const bindings: Bindings = new Map();
    if (!unify(view, pattern, type, bindings, 4)) return undefined;
    const bound = pattern.getAliasTypeArguments().map((parameter) => bindings.get(parameter.id)?.[0]);
    return bound.every((argument) => argument !== undefined) ? bound : undefined;
  }

  /** Keeps the definitions among some constants, and returns the names of the functions that make one. */
  #add(constants: readonly TypedConstant[]): string[] {
    const { checker } = this.#view;
    const objects = constants.filter(({ type }) => type.flags & (TypeFlags.Object | TypeFlags.Intersection));
    const makers: string[] = [];
    const defined = this.#view.each(objects, function* ({ type, file, name, exportedAs }) {
      const mark = yield* checker.getTypeOfPropertyOfType.gen(type, "~literal");
      if (mark) return yield* checker.getTypeOfPropertyOfType.gen(mark, "type");
      const [signature] = exportedAs && !isOwnFile(file) ? yield* type.getCallSignatures.gen() : [];
      const result = signature && (yield* signature.getReturnType.gen());
      const makes = result && !isAny(result) && (yield* checker.getTypeOfPropertyOfType.gen(result, "~literal"));
      if (makes) makers.push(exportedAs === "default" ? name : exportedAs!);
      return undefined;
    });
    const seen = new Set<string>();
    for (const [index, { file, name, position, exportedAs, alias }] of objects.entries()) {
      const type = defined[index];
      // A package's ESM and CommonJS declarations describe one definition.
      const key = `${file.replace(/\.d\.[cm]?ts$/, "")} ${name}`;
      if (!type || isAny(type) || alias || seen.has(key)) continue;
      seen.add(key);
      if (type.flags & (TypeFlags.Number | TypeFlags.String | TypeFlags.Boolean)) {
        const message =
          `${name} is a definition for plain ${this.#view.name(type)}, which would change every literal. ` +
          "Name a branded type, as in defineLiteral<Port>(…), or give it an into";
        const span = { start: position, end: position + name.length };
        this.problems.push({ ...span, file, code: "bad-definition", message, cause: key });
      } else {
        this.#entries.push({
          definition: { file, name, position, exportedAs, generic: false },
          type,
          builtIn: isOwnFile(file),
        });
      }
    }
    return makers;
  }
}
