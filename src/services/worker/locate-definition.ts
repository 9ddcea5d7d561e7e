import { orUndefined } from "../../model/debug.ts";
import type { Declaration } from "../../model/definition.ts";
import {
  declarationFileFor,
  isDeclarationFile,
  isScript,
  isTypeScript,
  javaScriptFor,
} from "../../model/file-types.ts";
import { type Into, intoFunction } from "../../model/module-info.ts";
import type { Import, IntoRef } from "../../model/outcome.ts";
import { ancestors, directoryOf, isInstalled, isOwnFile, relativePath } from "../../model/paths.ts";
import { ProblemError } from "../../model/problem.ts";
import type { Project } from "../project.ts";
import { defineCallsOf } from "../syntax/define-calls.ts";
import type { Referent } from "../syntax/linker.ts";
import type { Module } from "../syntax/module.ts";

/** The code behind a declaration. For a package that is not its `.d.ts`, but the JavaScript that it describes. */
export type DefinitionCode = Exclude<Referent, { is: "namespace" }>;

interface Package {
  readonly directory: string;
  /** By specifier, the JavaScript file of each entry. */
  readonly entries: ReadonlyMap<string, string>;
}

/** Finds a definition's code, and the way for a program to reach its `into`. */
export class DefinitionLocator {
  readonly #project: Project;

  constructor(project: Project) {
    this.#project = project;
  }

  /** Throws a `ProblemError` when there is no such code. */
  locate({ file, name, exportedAs }: Declaration & { readonly exportedAs?: string }): DefinitionCode {
    const { linker, modules, files, resolver, root } = this.#project;
    if (name === "*") return { is: "opaque", file, name };
    if (!isDeclarationFile(file)) {
      const module = modules.get(file);
      const binding = module.topLevel.get(name);
      if (binding) return { is: "binding", module, binding };
    }
    const usable = (target: Referent | undefined): target is DefinitionCode => !!target && target.is !== "namespace";
    const sibling = javaScriptFor(file);
    const module = files.text(sibling) === undefined ? undefined : modules.tryGet(sibling);
    const found = this.#package(file);
    // A bundled `.d.ts` need not mirror the JavaScript, but each entry of the two exports the same names.
    for (const [specifier, entry] of found?.entries ?? []) {
      const types = resolver.resolveTypes(`${found!.directory}/package.json`, specifier);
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
    const where = relativePath(root, file);
    throw new ProblemError(
      "bad-definition",
      `${where} declares it, but no JavaScript beside it or in its package exports it`,
    );
  }

  /** The folder of the package that a file is in. */
  packageDirectory(file: string): string | undefined {
    return this.#manifest(file)?.directory;
  }

  /** How emitted code reaches the `into` of a definition or a macro. */
  intoRef(code: DefinitionCode, key: "~literal" | "~macro"): IntoRef {
    if (code.is === "opaque") return { via: "definition", key, from: this.#publicName(code) ?? code };
    const { module, binding } = code;
    const defineCall = defineCallsOf(this.#project.linker, module).find(({ name }) => name === binding.name);
    // A package may be external to the build or bundled ahead of it, so nothing may rest on our rewriting it.
    const published =
      !isTypeScript(module.file) &&
      (isInstalled(module.file) || isOwnFile(module.file) || this.#hasTypings(module.file));
    const copy = published && defineCall?.into && this.#copy(module, binding.name, defineCall.into);
    if (copy) return copy;
    const open = published ? this.#publicName(code) : undefined;
    if (!open && defineCall?.split) return { via: "split", file: module.file, name: defineCall.split };
    return {
      via: "definition",
      key,
      from: open ?? {
        file: module.file,
        name: this.#project.graph.exportedAs(module.file, binding.name) ?? "",
        local: binding.name,
      },
    };
  }

  #hasTypings(file: string): boolean {
    return this.#project.files.text(declarationFileFor(file)) !== undefined;
  }

  #copy(module: Module, name: string, into: Into): IntoRef | undefined {
    const imports = new Map<number, Import | { global: string }>();
    for (const use of into.free) {
      const binding = use.global ? undefined : module.topLevel.get(use.name);
      const target = binding && this.#project.linker.follow(module, binding);
      const { imported } = binding ?? {};
      const foreign = imported && !imported.source.startsWith(".") && !imported.source.startsWith("#");
      const file = foreign
        ? (this.#project.resolver.resolve(module.file, imported.source) ?? imported.source)
        : undefined;
      const found = !binding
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
  #publicName(target: DefinitionCode): Import | undefined {
    const { linker, graph } = this.#project;
    const file = target.is === "binding" ? target.module.file : target.file;
    const entries = [...(this.#package(file)?.entries ?? [])];
    for (const [specifier, entry] of entries.sort(([, a], [, b]) => Number(b === file) - Number(a === file))) {
      if (target.is === "opaque" && entry === file) return { file, name: target.name, specifier };
      const name = graph.exportNames(entry).find((name) => {
        const other = linker.exportOf(entry, name);
        if (target.is === "opaque") return other?.is === "opaque" && other.file === file && other.name === target.name;
        return other?.is === "binding" && other.module.file === file && other.binding.name === target.binding.name;
      });
      if (name !== undefined) return { file: entry, name, specifier };
    }
    return undefined;
  }

  /** The name under which a declaration file exports a constant that another one declares. */
  #exportedFrom(types: string, file: string, name: string): string | undefined {
    const { graph } = this.#project;
    return graph.exportNames(types, "types").find((exported) => {
      const origin = graph.originOf(types, exported, "types");
      return origin?.is === "local" && origin.file === file && origin.name === name;
    });
  }

  #manifest(file: string): { directory: string; name: string; exports?: unknown } | undefined {
    for (const directory of ancestors(directoryOf(file))) {
      const text = this.#project.files.text(`${directory}/package.json`) ?? "{}";
      const { name, exports } = orUndefined(`parsing ${directory}/package.json`, () => JSON.parse(text)) ?? {};
      if (typeof name === "string") return { directory, name, exports };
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
    const { resolver } = this.#project;
    const entries = subpaths.flatMap((subpath) => {
      const specifier = name + subpath.slice(1);
      const entry = resolver.resolve(`${directory}/package.json`, exports ? specifier : "./");
      return entry && isScript(entry) ? [[specifier, entry] as const] : [];
    });
    return { directory, entries: new Map(entries) };
  }
}
