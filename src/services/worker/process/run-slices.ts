import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { fileURLToPath } from "node:url";
import vm from "node:vm";
import { logCaught } from "../../../model/debug.ts";
import { isTypeScript } from "../../../model/file-types.ts";
import { memo } from "../../../model/memo.ts";
import { DIRECTIVE } from "../../../model/source.ts";
import type { Code, Surroundings } from "../protocol.ts";
import { withoutNeeds } from "./confine.ts";
import { type Exports, importWhole, importWithJiti, resolveWithJiti } from "./import-whole.ts";
import { fillImportMeta } from "./program-values.ts";
import { LoadError, noteOrigin } from "./thrown-at.ts";

// A package that is imported for its effect on a page, or to mark a file, sets up nothing for a definition.
const NEEDS_A_PAGE =
  /\b(?:window|document|self|navigator|location|customElements|\w*Element) is not defined|\.(?:s?css|less)\b/;
const MARKER = /\/node_modules\/(?:server|client)-only\//;

type View = (file: string, exports: Exports) => Exports;

/** Runs the modules of some code in the program's order. Node's own loader links them, so cycles, live bindings and top-level `await` work as in any module. */
export class SliceRunner {
  readonly #code: Code;
  readonly #surroundings: Surroundings;
  readonly #view: View;
  readonly #modules = new Map<string, vm.Module>();
  /** By a module in a cycle, where in the trail that cycle starts. */
  readonly #waitsFor = new Map<string, number>();
  readonly #imported = new Map<string, Promise<Exports>>();

  /** The files that it has loaded whole. */
  readonly whole: string[] = [];

  /** `view` has a say in what the code sees of such a file. */
  constructor(code: Code, surroundings: Surroundings, view: View = (_, exports) => exports) {
    this.#view = view;
    this.#code = code;
    this.#surroundings = surroundings;
  }

  /** The exports of a file, once it has run. */
  import(file: string): Promise<Exports> {
    return memo(this.#imported, file, async () => {
      await this.#visit(file, []);
      const module = this.#modules.get(file)!;
      // Another import may have come first, and be under way.
      if (module.status === "unlinked") await module.link((specifier) => this.#modules.get(specifier)!);
      await module.evaluate();
      return module.namespace as Exports;
    });
  }

  /**
   * A package has to be loaded before a module that imports it can be linked, and a polyfill has to run before that.
   * So each module runs as soon as it can. Gives the index of the first importer in `trail` that a cycle leads back to.
   */
  async #visit(file: string, trail: readonly string[]): Promise<number> {
    if (trail.includes(file)) return trail.indexOf(file);
    const known = this.#modules.get(file);
    if (known) return known.status === "unlinked" ? (this.#waitsFor.get(file) ?? 0) : Infinity;
    try {
      const module = await this.#create(file);
      this.#modules.set(file, module);
      let first = Infinity;
      for (const next of module instanceof vm.SourceTextModule ? module.dependencySpecifiers : [])
        first = Math.min(first, await this.#visit(next, [...trail, file]));
      if (first < trail.length) return (this.#waitsFor.set(file, first), first);
      if (module.status === "unlinked") await module.link((specifier) => this.#modules.get(specifier)!);
      await module.evaluate();
      return Infinity;
    } catch (error) {
      throw noteOrigin(error, file, this.#code, this.#surroundings.root);
    }
  }

  async #create(file: string): Promise<vm.Module> {
    const sliced = this.#code.modules.get(file);
    if (!sliced) return synthesise(await this.#whole(file));
    return new vm.SourceTextModule(sliced.code, {
      identifier: file,
      initializeImportMeta: (meta) => fillImportMeta(meta, file, this.#surroundings),
      importModuleDynamically: async (specifier) => {
        const module = synthesise(await this.#dynamic(file, specifier));
        await module.link(() => module);
        await module.evaluate();
        return module;
      },
    });
  }

  async #whole(file: string): Promise<Exports> {
    try {
      this.whole.push(file);
      const { root } = this.#surroundings;
      return this.#view(file, await withoutNeeds(() => importWhole(file, root, this.#code.alternatives.get(file))));
    } catch (error) {
      logCaught(`importing ${file}`, error);
      if (this.#code.forEffect.has(file) && (MARKER.test(file) || NEEDS_A_PAGE.test(String(error)))) return {};
      throw error;
    }
  }

  async #dynamic(importer: string, specifier: string): Promise<Exports> {
    const key = `${importer}\0${specifier}`;
    const target = this.#code.dynamic.get(key);
    // What the handler catches has to be what was thrown.
    const unwrap = (error: unknown): never => {
      throw error instanceof LoadError ? error.thrown : error;
    };
    if (typeof target === "string") return this.import(target).catch(unwrap);
    if (target && "problem" in target) throw refusal(target.problem);
    if (target)
      return memo(this.#imported, key, () => new SliceRunner(target, this.#surroundings).import(target.entry)).catch(
        unwrap,
      );
    if (isBuiltin(specifier)) return this.#view(specifier, await import(specifier));
    const url = await resolveWithJiti(importer, specifier);
    const text = url?.startsWith("file:") && isTypeScript(url) ? readFileSync(fileURLToPath(url), "utf8") : "";
    if (DIRECTIVE.test(text) || /\blit\(|unplugin-literals\/macros/.test(text))
      throw refusal(
        `the literals of "${specifier}" cannot be converted, as its import() is computed. Name the file in it`,
      );
    return importWithJiti(importer, specifier);
  }
}

/** An error that is no handler's verdict, though it passes through one. */
const refusal = (message: string): Error => Object.assign(new Error(message), { literalsCode: "bad-definition" });

function synthesise(exports: Exports): vm.Module {
  const names = Object.keys(exports);
  return new vm.SyntheticModule(names, function () {
    for (const name of names) this.setExport(name, exports[name]);
  });
}
