import type { APIRequestGenerator, Type } from "typescript/sync";
import { orUndefined } from "../../model/debug.ts";
import { declarationKey } from "../../model/definition.ts";
import { isScript } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import { isLibrary, isOwnFile } from "../../model/paths.ts";
import { caughtProblem, type ProblemError } from "../../model/problem.ts";
import type { Span } from "../../model/span.ts";
import type { Project } from "../project.ts";
import { misplacedDefinitions } from "../syntax/define-calls.ts";
import type { Origin } from "../syntax/import-graph.ts";
import type { Module } from "../syntax/module.ts";
import { type Constant, constantsOf } from "../syntax/top-level-constants.ts";
import { aliasesOf, type NameAt, type TopLevelValue, valuesOf } from "../syntax/top-level-values.ts";
import type { TypeQueries } from "./type-queries.ts";

/** What one reading of a file's text tells. It decides which files are worth a parse and a question. */
export interface Scan {
  readonly text: string;
  readonly defines: boolean;
  constants?: readonly Constant[];
  /** For each list of names that was searched for, whether the text has one. */
  mentions?: { readonly pattern: string; readonly found: boolean };
  /** These three are filled by the search for schemas. */
  values?: readonly TopLevelValue[];
  aliases?: readonly NameAt[];
  quotedNames?: readonly string[];
  misplaced?: readonly Span[];
}

type Typed<Name> = Name & { readonly file: string; readonly type: Type };

/** The `declarationKey` of each name to ask about. */
type Only = ReadonlySet<string>;

/** A top-level constant with the type that the checker gives it. */
export type TypedConstant = Typed<Constant>;

const QUOTED_NAME = /\b(?:from|import|require)[\s(]*["']((?:@[\w.-]+\/)?\w[\w.-]*)|~standard/g;

/** The top-level constants of a program's files. What it knows of a file lasts until the file's text changes. */
export class ConstantIndex {
  /** Set once some brand was looked for among the parts of schemas, in any state of a program. */
  partsMatter = false;
  readonly #project: Project;
  readonly #scans = new Map<string, Scan>();
  readonly #packageNames = new Map<string, string>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** The program's scripts, less TypeScript's own libraries. */
  sources(queries: TypeQueries): readonly string[] {
    return queries.once("sources", () => [...queries.files].filter((file) => isScript(file) && !isLibrary(file)));
  }

  scan(file: string): Scan {
    const text = this.#project.files.text(file) ?? "";
    const known = this.#scans.get(file);
    if (known?.text === text) return known;
    const mentions = /\b(?:defineLiteral|LiteralType)/.test(text);
    // Some of this package's files only declare those two names.
    const scan = { text, defines: mentions && (!isOwnFile(file) || text.includes("declare const")) };
    this.#scans.set(file, scan);
    return scan;
  }

  mentions(file: string, names: RegExp): boolean {
    const scan = this.scan(file);
    if (scan.mentions?.pattern !== names.source)
      scan.mentions = { pattern: names.source, found: names.test(scan.text) };
    return scan.mentions.found;
  }

  /** Whether one of some top-level names is a file's default export. Each is a file, a space and a name. */
  exportsAsDefault(file: string, declared: ReadonlySet<string>): boolean {
    return isAmong(this.#project.graph.originOf(file, "default", "types"), declared);
  }

  /** Whether a file imports one of those, under any name and through any barrels. */
  imports(file: string, declared: ReadonlySet<string>): boolean {
    const { graph } = this.#project;
    return graph.scan(file).imports.some((each) => {
      const origin = graph.follow(file, each, "types");
      return origin?.is === "namespace" ? this.exportsAsDefault(origin.file, declared) : isAmong(origin, declared);
    });
  }

  syntaxError(file: string): ProblemError | undefined {
    try {
      return void this.#project.modules.get(file);
    } catch (error) {
      return caughtProblem(`parsing ${file}`, error);
    }
  }

  /** The calls of `defineLiteral` in a file whose result no search for constants can find. */
  misplaced(file: string): readonly Span[] {
    const scan = this.scan(file);
    const module = scan.misplaced ? undefined : this.#project.modules.tryGet(file);
    return (scan.misplaced ??= module ? misplacedDefinitions(module) : []);
  }

  /** The packages that a file may import, and `~standard` if it has that. */
  quotedNames(file: string): readonly string[] {
    const scan = this.scan(file);
    return (scan.quotedNames ??= [
      ...new Set(Array.from(scan.text.matchAll(QUOTED_NAME), (match) => match[1] ?? match[0])),
    ]);
  }

  /** The name in the `package.json` of an installed package, which its folder need not have. */
  packageName(folder: string): string {
    return memo(this.#packageNames, folder, () => {
      const text = this.#project.files.text(`${folder}/package.json`) ?? "{}";
      return String(orUndefined(`parsing ${folder}/package.json`, () => JSON.parse(text).name));
    });
  }

  /** Each constant of the files that may be a definition, with its type. */
  typedConstants(queries: TypeQueries, files: readonly string[], shift: Shift): TypedConstant[] {
    return this.#typed(queries, files, shift, "constants", (module) => constantsOf(this.#project.graph, module));
  }

  /** Each top-level value that may be a schema or hold one, with its type. */
  typedValues(queries: TypeQueries, files: readonly string[], shift: Shift, only?: Only): Typed<TopLevelValue>[] {
    const read = (module: Module): readonly TopLevelValue[] => {
      // The file's tree may be gone by the time its aliases are wanted.
      this.scan(module.file).aliases ??= aliasesOf(module);
      return valuesOf(this.#project.graph, module);
    };
    return this.#typed(queries, files, shift, "values", read, only);
  }

  /** Each type alias that may stand for a brand, with its type. */
  typedAliases(queries: TypeQueries, files: readonly string[], shift: Shift, only?: Only): Typed<NameAt>[] {
    return this.#typed(queries, files, shift, "aliases", aliasesOf, only);
  }

  #typed<Name extends NameAt>(
    queries: TypeQueries,
    files: readonly string[],
    shift: Shift,
    list: "constants" | "values" | "aliases",
    read: (module: Module) => readonly Name[],
    only?: Only,
  ): Typed<Name>[] {
    const { checker } = queries;
    const names = files.map((file) => {
      const scan = this.scan(file) as Partial<Record<typeof list, readonly NameAt[]>>;
      const module = scan[list] ? undefined : this.#project.modules.tryGet(file);
      const all = (scan[list] ??= module ? read(module) : []) as readonly Name[];
      return only ? all.filter(({ name }) => only.has(declarationKey({ file, name }))) : all;
    });
    const indexes = files.map((_, index) => index).filter((index) => names[index].length > 0);
    const types = queries.each(indexes, function* (index): APIRequestGenerator<(Type | undefined)[]> {
      const file = files[index];
      const positions = names[index].map(({ position }) => shift(file, position));
      if (list !== "values") return yield* checker.getTypeAtPosition.gen(file, positions);
      // At the name of a class, the type is that of its instances.
      const symbols = yield* checker.getSymbolAtPosition.gen(file, positions);
      const known = symbols.filter((symbol) => symbol !== undefined);
      const found = known.length > 0 ? [...(yield* checker.getTypeOfSymbol.gen(known))] : [];
      return symbols.map((symbol) => symbol && found.shift());
    });
    return indexes.flatMap((index, nth) =>
      names[index].flatMap((each, position) => {
        const file = files[index];
        const type = each.name === "default" ? defaultExport(queries, file) : types[nth][position];
        return type ? [{ ...each, file, type }] : [];
      }),
    );
  }
}

/** Maps an offset in a file to the text that the checker has for it. */
export type Shift = (file: string, offset: number) => number;

const isAmong = (origin: Origin | undefined, declared: ReadonlySet<string>): boolean =>
  origin?.is === "local" && declared.has(`${origin.file} ${origin.name}`);

function defaultExport({ checker }: TypeQueries, file: string): Type | undefined {
  const module = checker.getSymbolOfSourceFile(file);
  const symbol = module && checker.getMemberInModuleExports(module, "default");
  return symbol && checker.getTypeOfSymbol(symbol);
}
