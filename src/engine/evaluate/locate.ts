import { Refusal } from "../diagnostics.ts";
import { definersOf, type Into } from "../discover/definers.ts";
import { exportsOf } from "../discover/exports.ts";
import type { Linker, Target } from "../discover/link.ts";
import type { Module } from "../discover/module.ts";
import type { Binding } from "../discover/scopes.ts";
import { intoFunction } from "../emit/builders.ts";
import type { Builder, Declaration, Import } from "../model.ts";
import {
  ancestors,
  directoryOf,
  isDeclarationFile,
  isInstalled,
  isOwnFile,
  isTypeScript,
  relativePath,
} from "../paths.ts";

/** The code behind a declaration. For a package that is not its `.d.ts`, but the JavaScript that it describes. */
export type Home = Exclude<Target, { is: "namespace" }>;

interface Package {
  readonly directory: string;
  /** By specifier, the JavaScript file of each entry. */
  readonly entries: ReadonlyMap<string, string>;
}

/** Finds a definition's code, and the way for a program to reach its `into`. */
export class Locator {
  readonly #linker: Linker;

  constructor(linker: Linker) {
    this.#linker = linker;
  }

  /** Throws a `Refusal` when there is no such code. */
  home({ file, name, exportedAs }: Declaration & { readonly exportedAs?: string }): Home {
    const linker = this.#linker;
    if (!isDeclarationFile(file)) {
      const module = linker.modules.get(file);
      const binding = module.topLevel.get(name);
      if (binding) return { is: "binding", module, binding };
    }
    const usable = (target: Target | undefined): target is Home => !!target && target.is !== "namespace";
    const sibling = file.replace(/\.d\.([cm]?)ts$/, ".$1js");
    const module = linker.workspace.files.text(sibling) === undefined ? undefined : linker.modules.tryGet(sibling);
    const found = this.#package(file);
    // A bundled `.d.ts` need not mirror the JavaScript, but each entry of the two exports the same names.
    for (const [specifier, entry] of found?.entries ?? []) {
      const types = linker.workspace.specifiers.resolveTypes(`${found!.directory}/package.json`, specifier);
      const declared = types && this.#exportedFrom(types, file, name);
      const target = declared ? linker.exportOf(entry, declared) : undefined;
      if (usable(target)) return target;
    }
    const local = module?.commonjs ? undefined : module?.topLevel.get(name);
    const candidates = [
      module && linker.exportOf(sibling, exportedAs ?? name),
      local && linker.follow(module!, local),
      ...[...(found?.entries.values() ?? [])].map((entry) => linker.exportOf(entry, name)),
    ];
    const target = candidates.find(usable);
    if (target) return target;
    const where = relativePath(linker.workspace.root, file);
    throw new Refusal(
      "bad-definition",
      `${where} declares it, but no JavaScript beside it or in its package exports it`,
    );
  }

  /** The folder of the package that a file is in. */
  packageDirectory(file: string): string | undefined {
    return this.#manifest(file)?.directory;
  }

  builder(home: Home, key: "~literal" | "~macro"): Builder {
    if (home.is === "opaque") return { via: "definition", key, from: this.#publicName(home) ?? home };
    const { module, binding } = home;
    const definer = definersOf(this.#linker, module).find(({ name }) => name === binding.name);
    // A package may be external to the build or bundled ahead of it, so nothing may rest on our rewriting it.
    const published =
      !isTypeScript(module.file) &&
      (isInstalled(module.file) || isOwnFile(module.file) || this.#hasTypings(module.file));
    const copy = published && definer?.into && this.#copy(module, binding.name, definer.into);
    if (copy) return copy;
    const open = published ? this.#publicName(home) : undefined;
    if (!open && definer?.split) return { via: "split", file: module.file, name: definer.split };
    return {
      via: "definition",
      key,
      from: open ?? { file: module.file, name: exportedName(module, binding) ?? "", local: binding.name },
    };
  }

  #hasTypings(file: string): boolean {
    return this.#linker.workspace.files.text(file.replace(/\.([cm]?)js$/, ".d.$1ts")) !== undefined;
  }

  #copy(module: Module, name: string, into: Into): Builder | undefined {
    const imports = new Map<number, Import | { global: string }>();
    for (const use of into.free) {
      const target = use.binding && this.#linker.follow(module, use.binding);
      const { imported } = use.binding ?? {};
      const foreign = imported && !imported.source.startsWith(".") && !imported.source.startsWith("#");
      const file = foreign
        ? (this.#linker.workspace.specifiers.resolve(module.file, imported.source) ?? imported.source)
        : undefined;
      const found = !use.binding
        ? { global: use.name }
        : foreign
          ? { file: file!, name: imported.name, specifier: imported.source }
          : target && target.is !== "namespace" && this.#publicName(target);
      if (!found || use.shorthand || use.name === "arguments") return undefined;
      imports.set(use.start, found);
    }
    const parts = intoFunction(into, ({ start, end }) => {
      const pieces: (string | Import | { global: string })[] = [];
      for (const use of into.free
        .filter((use) => use.start >= start && use.end <= end)
        .sort((a, b) => a.start - b.start)) {
        pieces.push(module.text.slice(start, use.start), imports.get(use.start)!);
        start = use.end;
      }
      return [...pieces, module.text.slice(start, end)];
    });
    return { via: "copy", name, parts };
  }

  /** The entry of its package that exports something, and under which name. */
  #publicName(target: Home): Import | undefined {
    const linker = this.#linker;
    const file = target.is === "binding" ? target.module.file : target.file;
    const entries = [...(this.#package(file)?.entries ?? [])];
    for (const [specifier, entry] of entries.sort(([, a], [, b]) => Number(b === file) - Number(a === file))) {
      if (target.is === "opaque" && entry === file) return { file, name: target.name, specifier };
      const name = linker.exportNames(entry).find((name) => {
        const other = linker.exportOf(entry, name);
        if (target.is === "opaque") return other?.is === "opaque" && other.file === file && other.name === target.name;
        return other?.is === "binding" && other.module.file === file && other.binding.name === target.binding.name;
      });
      if (name !== undefined) return { file: entry, name, specifier };
    }
    return undefined;
  }

  /** The name under which a declaration file exports a constant that another one declares. */
  #exportedFrom(types: string, file: string, name: string, seen = new Set<string>()): string | undefined {
    const module = seen.has(types) ? undefined : this.#linker.modules.tryGet(types);
    if (!module) return undefined;
    seen.add(types);
    const through = (source: string): string | undefined => {
      const next = source.startsWith(".") ? this.#linker.workspace.specifiers.resolveTypes(types, source) : undefined;
      return next && this.#exportedFrom(next, file, name, new Set(seen));
    };
    const answers = new Map<string, string | undefined>();
    for (const [as, exported] of exportsOf(module).named) {
      const taken = typeof exported === "string" ? module.topLevel.get(exported)?.imported : exported;
      if (!taken && types === file && exported === name) return as;
      if (taken && !answers.has(taken.source)) answers.set(taken.source, through(taken.source));
      if (taken && answers.get(taken.source) === taken.name) return as;
    }
    return exportsOf(module).stars.map(through).find(Boolean);
  }

  #manifest(file: string): { directory: string; name: string; exports?: unknown } | undefined {
    for (const directory of ancestors(directoryOf(file))) {
      try {
        const { name, exports } = JSON.parse(this.#linker.workspace.files.text(`${directory}/package.json`) ?? "{}");
        if (typeof name === "string") return { directory, name, exports };
      } catch {
        // Not a manifest that any tool could use.
      }
    }
    return undefined;
  }

  #package(file: string): Package | undefined {
    const manifest = this.#manifest(file);
    if (!manifest) return undefined;
    const { directory, name, exports } = manifest;
    const listed = Object.keys(Object(exports) === exports ? exports! : {}).filter(
      (key) => /^\.(?:$|\/)/.test(key) && !key.includes("*"),
    );
    // Of our own entries, only those that applications import can hold a definition.
    const subpaths = isOwnFile(file) ? ["./std-runtime", "./std", "./macros"] : listed.length > 0 ? listed : ["."];
    const { specifiers } = this.#linker.workspace;
    const entries = subpaths.flatMap((subpath) => {
      const specifier = name + subpath.slice(1);
      const entry = specifiers.resolve(`${directory}/package.json`, exports ? specifier : "./");
      return entry && /\.[cm]?[jt]sx?$/.test(entry) ? [[specifier, entry] as const] : [];
    });
    return { directory, entries: new Map(entries) };
  }
}

export function exportedName(module: Module, binding: Binding): string | undefined {
  return [...exportsOf(module).named].find(([, local]) => local === binding.name)?.[0];
}
