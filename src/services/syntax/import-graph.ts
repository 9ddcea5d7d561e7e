import { isScript, isScriptOrJson, isTypeScript } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import { isInstalled, isOwnFile } from "../../model/paths.ts";
import { hasLanguageTool, languageOf } from "../../support/languages/index.ts";
import type { FileStore } from "../files/file-store.ts";
import type { ImportResolver } from "../files/import-resolver.ts";
import { type ImportedName, type ImportsAndExports, scanImports } from "./scan-imports.ts";

/** Where an exported name comes from in the end. */
export type Origin =
  | { readonly is: "local"; readonly file: string; readonly name: string }
  | { readonly is: "namespace"; readonly file: string }
  /** An export of a file that cannot be looked into. */
  | { readonly is: "opaque"; readonly file: string; readonly name: string };

/** Whether an import leads to the code that runs, or to its declarations. */
type Side = "code" | "types";

/** Which file imports which, and where each exported name comes from. */
export class ImportGraph {
  readonly #files: FileStore;
  readonly #resolver: ImportResolver;
  readonly #scans = new Map<string, ImportsAndExports>();
  readonly #targets = new Map<string, readonly string[]>();

  constructor(files: FileStore, resolver: ImportResolver) {
    this.#files = files;
    this.#resolver = resolver;
  }

  /** `moved` says that files came or went, so that any import may now lead elsewhere. */
  invalidate(file: string, moved: boolean): void {
    this.#scans.delete(file);
    if (moved) this.#targets.clear();
    else this.#targets.delete(file);
  }

  /** Says that any import may now lead elsewhere. */
  relink(): void {
    this.#targets.clear();
  }

  /** Where all of a file's imports lead, as a text to compare. */
  links(file: string): string {
    return this.scan(file)
      .sources.map((source) => this.#resolver.likely(file, source))
      .join();
  }

  /** `text` is for a bundler's version of the file, which may not be the one that the engine holds. */
  scan(file: string, text?: string): ImportsAndExports {
    if (text !== undefined && text !== this.#files.text(file)) return scanImports(file, text);
    return memo(this.#scans, file, () => scanImports(file, languageOf(file) ? (this.#files.text(file) ?? "") : ""));
  }

  /** The project files that a file imports, for their code or their types. Installed packages are taken not to change. */
  targets(file: string): readonly string[] {
    return memo(this.#targets, file, () =>
      this.scan(file)
        .sources.flatMap((source) => {
          const runs = this.#resolver.likely(file, source);
          return runs && isTypeScript(runs)
            ? runs
            : [runs ?? [], this.#resolver.resolveTypes(file, source) ?? []].flat();
        })
        .filter(
          (target) => !isInstalled(target) && !isOwnFile(target) && (isScriptOrJson(target) || hasLanguageTool(target)),
        ),
    );
  }

  /** A file with its targets, their targets, and so on. */
  closure(file: string, imports: Pick<ImportGraph, "targets"> = this): Set<string> {
    const found = new Set([file]);
    for (const next of found) for (const target of imports.targets(next)) found.add(target);
    return found;
  }

  /** The files that declare what a file imports, the barrels on the way, and the same for each of those, whose imports may be factories. */
  sourcesOfImports(file: string): string[] {
    const direct = (importer: string): string[] => {
      const seen = new Set<string>();
      const origins = this.scan(importer).imports.flatMap((each) => this.follow(importer, each, "code", seen) ?? []);
      const namespaces = origins.filter((origin) => origin.is === "namespace" && !isInstalled(origin.file));
      for (const { file: each } of namespaces)
        for (const name of this.exportNames(each)) this.originOf(each, name, "code", seen);
      const passed = [...seen].map((key) => key.slice(key.indexOf(" ") + 1));
      return [...passed, ...origins.map((origin) => origin.file)].filter((each) => isScript(each) && !isOwnFile(each));
    };
    const near = new Set(direct(file));
    return [...new Set([...near, ...[...near].filter((each) => !isInstalled(each)).flatMap(direct)])];
  }

  /** Follows an import through renames and barrels. Undefined when it leads nowhere. */
  follow(
    importer: string,
    { source, name }: ImportedName,
    side: Side = "code",
    seen?: Set<string>,
  ): Origin | undefined {
    const file = this.#resolve(importer, source, side);
    return file === undefined ? undefined : this.originOf(file, name, side, seen);
  }

  /** The same from a file's exported name. */
  originOf(file: string, name: string, side: Side = "code", seen: Set<string> = new Set()): Origin | undefined {
    if (name === "*") return { is: "namespace", file };
    const key = `${name} ${file}`;
    if (seen.has(key)) return undefined;
    seen.add(key);
    if (!isScript(file) || this.scan(file).opaque) return { is: "opaque", file, name };
    const exported = this.scan(file).exports.get(name);
    if (typeof exported === "string") return { is: "local", file, name: exported };
    return exported ? this.follow(file, exported, side, seen) : this.#throughStars(file, name, side, seen)?.origin;
  }

  /** The first step of that way: a top-level name of the file, or what it forwards. */
  exported(file: string, name: string): string | ImportedName | undefined {
    return this.scan(file).exports.get(name) ?? this.#throughStars(file, name, "code", new Set())?.step;
  }

  /** The name under which a file exports one of its own top-level names. */
  exportedAs(file: string, local: string): string | undefined {
    return [...this.scan(file).exports].find(([, exported]) => exported === local)?.[0];
  }

  /** The names that a file exports, through `export *` too. */
  exportNames(file: string, side: Side = "code", seen: Set<string> = new Set()): string[] {
    if (seen.has(file) || !isScript(file)) return [];
    seen.add(file);
    const { exports, stars } = this.scan(file);
    const starred = stars
      .flatMap((source) => this.#resolve(file, source, side) ?? [])
      .flatMap((target) => this.exportNames(target, side, seen));
    return [...new Set([...exports.keys(), ...starred.filter((name) => name !== "default")])];
  }

  /** An opaque file may have any name, so it counts only when no other has this one. */
  #throughStars(
    file: string,
    name: string,
    side: Side,
    seen: Set<string>,
  ): { step: ImportedName; origin: Origin } | undefined {
    let opaque;
    for (const source of name === "default" ? [] : this.scan(file).stars) {
      const step = { source, name };
      const origin = this.follow(file, step, side, seen);
      if (origin && origin.is !== "opaque") return { step, origin };
      opaque ??= origin && { step, origin };
    }
    return opaque;
  }

  #resolve(importer: string, source: string, side: Side): string | undefined {
    return side === "code" ? this.#resolver.resolve(importer, source) : this.#resolver.resolveTypes(importer, source);
  }
}
