import type { Node } from "oxc-parser";
import { isOwnFile } from "../../model/paths.ts";
import type { BuildTimeImports } from "./build-time-imports.ts";
import type { ImportGraph, Origin } from "./import-graph.ts";
import type { ModuleCache } from "./module-cache.ts";
import { initializerOf, type Module } from "./module.ts";
import { keyOf, withoutCasts } from "./nodes.ts";
import type { Binding } from "./scopes.ts";

/** The functions of this package that the engine has to know when it sees them. */
export type Intrinsic = "lit" | "defineLiteral" | "defineMacro";

/** What a name stands for, after imports, renames and barrels. */
export type Referent =
  | { readonly is: "binding"; readonly module: Module; readonly binding: Binding }
  | Exclude<Origin, { is: "local" }>;

/** Ties the names in a module to their declarations, in whichever module those stand. */
export class Linker {
  readonly #graph: ImportGraph;
  readonly #buildTime: BuildTimeImports;
  readonly #modules: ModuleCache;

  constructor(graph: ImportGraph, buildTime: BuildTimeImports, modules: ModuleCache) {
    this.#graph = graph;
    this.#buildTime = buildTime;
    this.#modules = modules;
  }

  /** What an identifier, or a member of a namespace, stands for. */
  referentOf(module: Module, node: Node): Referent | undefined {
    if (node.type === "MemberExpression") {
      const key = keyOf(node);
      const object = key === undefined ? undefined : this.referentOf(module, node.object);
      return object?.is === "namespace" ? this.exportOf(object.file, key!) : undefined;
    }
    const binding = module.references.get(node);
    return binding && this.follow(module, binding);
  }

  /** What a binding stands for: itself, unless it is an import. */
  follow(module: Module, binding: Binding, seen: Set<string> = new Set()): Referent | undefined {
    if (!binding.imported) return { is: "binding", module, binding };
    return this.#declarationOf(this.#graph.follow(module.file, binding.imported, "code", seen), seen);
  }

  /** What a file exports under a name. */
  exportOf(file: string, name: string): Referent | undefined {
    return this.#declarationOf(this.#graph.originOf(file, name), new Set());
  }

  #declarationOf(origin: Origin | undefined, seen: Set<string>): Referent | undefined {
    if (origin?.is !== "local") return origin;
    const module = this.#modules.tryGet(origin.file);
    if (!module || module.commonjs) return { ...origin, is: "opaque" };
    const binding = module.topLevel.get(origin.name);
    // To the import graph, a constant that is set to a `require()` is the file's own.
    return binding && this.follow(module, binding, seen);
  }

  /** Which of our functions a name stands for, if any. */
  intrinsicOf(referent: Referent | undefined): Intrinsic | undefined {
    if (referent?.is !== "binding") return undefined;
    const name = /^(lit|defineLiteral|defineMacro)(?:\$\d+)?$/.exec(referent.binding.name)?.[1] as
      | Intrinsic
      | undefined;
    if (!name || isOwnFile(referent.module.file)) return name;
    // A package may have bundled its own copy of ours.
    const mark = { lit: undefined, defineLiteral: '"~literal": ', defineMacro: '"~macro": ' }[name];
    return mark && referent.module.text.includes(mark) ? name : undefined;
  }

  /** False when a module can reach neither `defineLiteral` nor `defineMacro`. */
  mayDefine({ file, text, imports }: Module): boolean {
    if (/define(?:Literal|Macro)/.test(text) || isOwnFile(file)) return true;
    return imports.some(({ imported }) => this.#buildTime.mayBe(file, imported!));
  }

  /** The call of `defineLiteral` or `defineMacro` that a top-level binding is set to. */
  defineCallOf(
    module: Module,
    binding: Binding,
  ): { call: Node & { type: "CallExpression" }; by: Intrinsic } | undefined {
    const call = this.#callOf(binding);
    if (!call || !this.#mayBeBuildTime(module, call.callee)) return undefined;
    const by = this.intrinsicOf(this.referentOf(module, call.callee));
    return by && by !== "lit" ? { call, by } : undefined;
  }

  /** Whether a binding holds a macro: from `defineMacro`, or from a function that returns its result. */
  isMacro(module: Module, binding: Binding, depth = 0): boolean {
    const call = this.#callOf(binding);
    return !!call && this.#makesMacro(module, call, depth);
  }

  #makesMacro(module: Module, call: Node | null | undefined, depth: number): boolean {
    if (call?.type !== "CallExpression" || depth > 8 || !this.#mayBeBuildTime(module, call.callee)) return false;
    const callee = this.referentOf(module, call.callee);
    if (this.intrinsicOf(callee)) return this.intrinsicOf(callee) === "defineMacro";
    if (callee?.is !== "binding") return false;
    const factory = withoutCasts(initializerOf(callee.binding) ?? callee.binding.node);
    const body = /Function/.test(factory.type) ? (factory as Node & { body: Node | null }).body : undefined;
    const last = body?.type === "BlockStatement" ? body.body.at(-1) : undefined;
    const result = last?.type === "ReturnStatement" ? last.argument : body;
    return !!result && this.#makesMacro(callee.module, withoutCasts(result), depth + 1);
  }

  #callOf(binding: Binding): (Node & { type: "CallExpression" }) | undefined {
    const initializer = binding.topLevel ? initializerOf(binding) : undefined;
    const call = initializer && withoutCasts(initializer);
    return call?.type === "CallExpression" ? call : undefined;
  }

  /** Spares the parse of every module that a top-level call happens to come from. */
  #mayBeBuildTime(module: Module, callee: Node): boolean {
    while (callee.type === "MemberExpression") callee = callee.object;
    const binding = module.references.get(callee);
    if (!binding?.imported) return !!binding;
    return isOwnFile(module.file) || this.#buildTime.mayBe(module.file, binding.imported);
  }
}
