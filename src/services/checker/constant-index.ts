import type { Type } from "typescript/sync";
import { isScript } from "../../model/file-types.ts";
import { isLibrary, isOwnFile } from "../../model/paths.ts";
import { caughtProblem, type ProblemError } from "../../model/problem.ts";
import type { Span } from "../../model/span.ts";
import type { Project } from "../project.ts";
import { misplacedDefinitions } from "../syntax/define-calls.ts";
import { type Constant, constantsOf } from "../syntax/top-level-constants.ts";
import type { TypeQueries } from "./type-queries.ts";

/** What one reading of a file's text tells. It decides which files are worth a parse and a question. */
export interface Scan {
  readonly text: string;
  readonly defines: boolean;
  constants?: readonly Constant[];
  /** For each list of names that was searched for, whether the text has one. */
  mentions?: { readonly pattern: string; readonly found: boolean };
  /** Filled by the search for schemas. */
  schemas?: {
    readonly brands: boolean;
    /** Each `typeof a.b` that a type is inferred from, with that type's name. */
    readonly inferred: readonly { readonly path: readonly string[]; readonly alias: string | undefined }[];
  };
  misplaced?: readonly Span[];
}

/** A top-level constant with the type that the checker gives it. */
export interface TypedConstant extends Constant {
  readonly file: string;
  readonly type: Type;
}

/** The top-level constants of a program's files. What it knows of a file lasts until the file's text changes. */
export class ConstantIndex {
  readonly #project: Project;
  readonly #scans = new Map<string, Scan>();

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
    const mentions = text.includes("defineLiteral") || text.includes("LiteralType");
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

  /** A top-level name's value, also where it is an object, a class or a namespace. */
  typedValue(queries: TypeQueries, file: string, name: string, shift: Shift): TypedConstant | undefined {
    const { checker } = queries;
    const module = this.#project.modules.tryGet(file);
    const constant = module && constantsOf(this.#project.graph, module, name)[0];
    const symbol = constant && checker.getSymbolAtPosition(file, shift(file, constant.position));
    const type = symbol && checker.getTypeOfSymbol(symbol);
    return type && { ...constant!, file, type };
  }

  /** Each constant of the files with its type. */
  typedConstants(queries: TypeQueries, files: readonly string[], shift: Shift): TypedConstant[] {
    const constants = files.map((file) => {
      const scan = this.scan(file);
      const module = scan.constants ? undefined : this.#project.modules.tryGet(file);
      return (scan.constants ??= module ? constantsOf(this.#project.graph, module) : []);
    });
    const indexes = files.map((_, index) => index).filter((index) => constants[index].length > 0);
    const types = queries.each(indexes, (index) => {
      const positions = constants[index].map(({ position }) => shift(files[index], position));
      return queries.checker.getTypeAtPosition.gen(files[index], positions);
    });
    return indexes.flatMap((index, nth) =>
      constants[index].flatMap((constant, position) => {
        const file = files[index];
        const type = constant.name === "default" ? defaultExport(queries, file) : types[nth][position];
        return type ? [{ ...constant, file, type }] : [];
      }),
    );
  }
}

/** Maps an offset in a file to the text that the checker has for it. */
export type Shift = (file: string, offset: number) => number;

function defaultExport({ checker }: TypeQueries, file: string): Type | undefined {
  const module = checker.getSymbolOfSourceFile(file);
  const symbol = module && checker.getMemberInModuleExports(module, "default");
  return symbol && checker.getTypeOfSymbol(symbol);
}

/** A pattern for any of some identifiers, as whole words. */
export function anyOf(names: Iterable<string>, before = ""): RegExp {
  return new RegExp(`${before}(?<![\\w$])(?:${[...names].join("|").replaceAll("$", "\\$")})(?![\\w$])`);
}
