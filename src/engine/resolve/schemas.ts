import { IndexKind, type Type, TypeFlags } from "typescript/sync";
import type { Definition, Step } from "../model.ts";
import { isInstalled, isOwnFile } from "../paths.ts";
import { anyOf, type Catalogue, type Scan, type Shift } from "./catalogue.ts";
import { isSameBrand, ownProperties, primitiveFlags } from "./unify.ts";
import { isAny, type View } from "./view.ts";

interface Entry {
  readonly definition: Definition;
  readonly type: Type;
  /** Lower is better: a schema that a type is inferred from, any other of the type, then a part of a larger one. */
  readonly rank: number;
}

const BRANDS = /[bB]rand|\w#\w+["'`]|["']#["']|~standard|StandardSchema/;
const INFERRED =
  /(?:[iI]nfer\w*|[oO]utput|TypeOf)\s*<\s*typeof\s+([\w$.]+)|typeof\s+([\w$.]+?)\.(?:infer|t\b|_output)/g;
// A symbol's or a hidden property's name, which a field called `brand` is not.
const BRAND_KEY = /^[\W_].*brand/i;
const DEPTH = 5;

/** The Standard Schemas of a program, searched only once a literal meets a brand that has no definition. */
export class Schemas {
  readonly #view: View;
  readonly #catalogue: Catalogue;
  readonly #shift: Shift;
  #entries: Entry[] | undefined;

  constructor(view: View, catalogue: Catalogue, shift: Shift) {
    this.#view = view;
    this.#catalogue = catalogue;
    this.#shift = shift;
  }

  /** Changes when a schema for a branded type comes or goes. */
  get fingerprint(): string {
    return this.#all
      .map(({ definition: { file, name }, type, rank }) => `${file} ${name} ${rank} ${this.#view.name(type)}`)
      .join("\n");
  }

  get searched(): boolean {
    return this.#entries !== undefined;
  }

  find(type: Type): Definition[] {
    if (!this.#isBranded(type)) return [];
    const matches = this.#all.filter((entry) => entry.type === type || isSameBrand(this.#view, entry.type, type));
    const best = Math.min(...matches.map(({ rank }) => rank));
    return matches.filter(({ rank }) => rank === best).map(({ definition }) => definition);
  }

  get #all(): readonly Entry[] {
    return (this.#entries ??= this.#search());
  }

  #isBranded(type: Type): boolean {
    if (!type.isIntersectionType()) return false;
    return !!primitiveFlags(this.#view, type) || type.getProperties().some(({ name }) => BRAND_KEY.test(name));
  }

  #search(): Entry[] {
    const view = this.#view;
    const catalogue = this.#catalogue;
    const sources = catalogue.sources(view).filter((file) => !isOwnFile(file));
    const inferred = new Set(sources.flatMap((file) => hints(catalogue.scan(file)).inferred));
    const declares = inferred.size > 0 ? anyOf(inferred, "const\\s+") : undefined;
    const files = sources.filter((file) => {
      const scan = catalogue.scan(file);
      return (
        (hints(scan).brands && /\bconst\b|export default/.test(scan.text)) ||
        (!isInstalled(file) && declares?.test(scan.text))
      );
    });
    const constants = catalogue
      .typedConstants(view, files, this.#shift)
      .filter(({ type, alias }) => !alias && type.flags & (TypeFlags.Object | TypeFlags.Intersection));
    const { checker } = view;
    const outputs = view.each(constants, function* ({ type }) {
      const standard = yield* checker.getTypeOfPropertyOfType.gen(type, "~standard");
      if (!standard || (yield* checker.getTypeOfPropertyOfType.gen(type, "~literal"))) return undefined;
      const types = yield* checker.getTypeOfPropertyOfType.gen(standard, "types");
      return (
        types && (yield* checker.getTypeOfPropertyOfType.gen(yield* checker.getNonNullableType.gen(types), "output"))
      );
    });
    const entries: Entry[] = [];
    for (const [index, { file, name, position, exportedAs }] of constants.entries()) {
      const output = outputs[index];
      if (!output || isAny(output)) continue;
      const named = inferred.has(name) || inferred.has(exportedAs!);
      this.#walk(output, [], new Set(), (type, schema) => {
        const rank = type !== output ? 2 : named ? 0 : 1;
        entries.push({
          type,
          rank,
          definition: { file, name, position, exportedAs, schema, generic: false, lenient: rank > 0 },
        });
      });
    }
    return entries;
  }

  /** Finds the branded types in a schema's output. An array's element and a record's value are both step 0. */
  #walk(type: Type, path: readonly Step[], seen: Set<Type>, found: (type: Type, path: readonly Step[]) => void): void {
    const view = this.#view;
    for (const member of view.present(type)) {
      if (this.#isBranded(member)) found(member, path);
      const isObject = member.flags & (TypeFlags.Object | TypeFlags.Intersection) && !primitiveFlags(view, member);
      if (!isObject || path.length >= DEPTH || seen.has(member)) continue;
      seen.add(member);
      const walk = (part: Type | undefined, step: Step): void => part && this.#walk(part, [...path, step], seen, found);
      if (member.isTupleType()) view.typeArguments(member).forEach(walk);
      else if (member.isTypeReference()) walk(view.typeArguments(member).at(view.element(member) ? 0 : -1), 0);
      else {
        for (const [name, property] of ownProperties(view, member)) if (!BRAND_KEY.test(name)) walk(property, name);
        walk(view.checker.getIndexTypeOfType(member, IndexKind.String), 0);
      }
    }
  }
}

function hints(scan: Scan): NonNullable<Scan["schemas"]> {
  return (scan.schemas ??= {
    brands: BRANDS.test(scan.text),
    inferred: [...scan.text.matchAll(INFERRED)]
      .map((match) => (match[1] ?? match[2]).split(".").at(-1)!)
      .filter(Boolean),
  });
}
