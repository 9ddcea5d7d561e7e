import type { Files } from "../files.ts";
import { memo } from "../memo.ts";
import { isInstalled, isOwnFile, isScript } from "../paths.ts";
import type { Glance } from "./glance.ts";
import { type Outline, outlineOf, type Taken } from "./outline.ts";
import type { Specifiers } from "./specifiers.ts";

const BUILD_TIME = /^(?:lit|defineLiteral|\*)$/;

/** The import graph, as far as it can be known without a parser. */
export class Imports {
  readonly #files: Files;
  readonly #specifiers: Specifiers;
  readonly #glance: Glance;
  readonly #outlines = new Map<string, Outline>();
  readonly #answers = new Map<string, boolean>();
  readonly #targets = new Map<string, readonly string[]>();

  constructor(files: Files, specifiers: Specifiers, glance: Glance) {
    this.#files = files;
    this.#specifiers = specifiers;
    this.#glance = glance;
  }

  /** `moved` says that files came or went, so that any import may now lead elsewhere. */
  invalidate(file: string, moved: boolean): void {
    this.#outlines.delete(file);
    this.#answers.clear();
    this.#glance.invalidate(file, moved);
    if (moved) this.#targets.clear();
    else this.#targets.delete(file);
  }

  /** Whether a glance shows that none of a file's imports is `lit`, a macro or a way to define one. */
  arePlain(file: string, text: string): boolean {
    return !text.includes("unplugin-literals") && !this.#glance.mayUseBuildTimeCode(file, text);
  }

  /** Whether a file may import `lit`, a macro or a way to define one, by whatever route. */
  usesBuildTimeCode(file: string, text: string): boolean {
    if (this.arePlain(file, text)) return false;
    for (const taken of this.#outline(file, text).imports.values()) if (this.mayBeBuildTime(file, taken)) return true;
    return false;
  }

  mayBeBuildTime(importer: string, { source, name }: Taken, seen?: Set<string>): boolean {
    if (source === "unplugin-literals") return BUILD_TIME.test(name);
    if (source.startsWith("unplugin-literals/")) return source === "unplugin-literals/macros";
    const file = this.#specifiers.resolve(importer, source);
    if (!file || !isScript(file)) return false;
    const key = `${file}\0${name}`;
    // An answer found part-way round a cycle may be incomplete, so only the outermost one is kept.
    if (!seen) return memo(this.#answers, key, () => this.#mayExport(file, name, new Set([key])));
    return this.#answers.get(key) ?? (!seen.has(key) && this.#mayExport(file, name, seen.add(key)));
  }

  /** The project files that a file imports, directly or not. Installed packages are taken not to change. */
  closure(file: string): Set<string> {
    const found = new Set([file]);
    for (const next of found) for (const target of this.targets(next)) found.add(target);
    return found;
  }

  targets(file: string): readonly string[] {
    return memo(this.#targets, file, () => {
      if (!isScript(file) && !this.#outlines.has(file)) return [];
      const found = this.#outline(file).sources.flatMap((source) => {
        const runs = this.#specifiers.resolve(file, source);
        return /\.[cm]?tsx?$/.test(runs ?? "") ? [runs] : [runs, this.#specifiers.resolveTypes(file, source)];
      });
      return found.filter(
        (target): target is string =>
          !!target && !isInstalled(target) && !isOwnFile(target) && (isScript(target) || target.endsWith(".json")),
      );
    });
  }

  #mayExport(file: string, name: string, seen: Set<string>): boolean {
    if (this.#glance.namesDefineMacro(file)) return true;
    const { forwards, stars, imports } = this.#outline(file);
    const reaches = (taken: Taken): boolean => this.mayBeBuildTime(file, taken, seen);
    const forward = forwards.get(name);
    if (forward) return reaches(forward);
    if (name === "*" && [...forwards.values()].some(reaches)) return true;
    if (stars.some((source) => reaches({ source, name }))) return true;
    return this.mayMakeMacros(file, imports.values());
  }

  /** Whether a file may make a macro with a factory among its imports, or with `defineMacro` under another name. */
  mayMakeMacros(file: string, imports: Iterable<Taken>): boolean {
    if (isInstalled(file)) return false;
    for (const taken of imports) if (this.#definesMacros(file, taken)) return true;
    return false;
  }

  #definesMacros(importer: string, { source }: Taken): boolean {
    const file = source.startsWith("unplugin-literals") ? undefined : this.#specifiers.resolve(importer, source);
    return !!file && isScript(file) && this.#glance.namesDefineMacro(file);
  }

  #outline(file: string, text?: string): Outline {
    if (text !== undefined && text !== this.#files.text(file)) return outlineOf(text);
    return memo(this.#outlines, file, () => outlineOf(this.#files.text(file) ?? ""));
  }
}
