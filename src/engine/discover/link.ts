import type { Node } from "oxc-parser";
import type { Workspace } from "../filter/index.ts";
import type { Taken } from "../filter/outline.ts";
import { isOwnFile, isScript } from "../paths.ts";
import { exportsOf } from "./exports.ts";
import { initializerOf, type Module, type Modules, withoutCasts } from "./module.ts";
import { keyOf } from "./nodes.ts";
import type { Binding } from "./scopes.ts";

export type Intrinsic = "lit" | "defineLiteral" | "defineMacro";

/** What a name stands for, after imports, renames and barrels. */
export type Target =
  | { readonly is: "binding"; readonly module: Module; readonly binding: Binding }
  | { readonly is: "namespace"; readonly file: string }
  /** An export of a file that cannot be looked into. */
  | { readonly is: "opaque"; readonly file: string; readonly name: string };

/** Follows names from module to module. */
export class Linker {
  readonly workspace: Workspace;
  readonly modules: Modules;

  constructor(workspace: Workspace, modules: Modules) {
    this.workspace = workspace;
    this.modules = modules;
  }

  /** What an identifier, or a member of a namespace, stands for. */
  targetOf(module: Module, node: Node): Target | undefined {
    if (node.type === "MemberExpression") {
      const key = keyOf(node);
      const object = key === undefined ? undefined : this.targetOf(module, node.object);
      return object?.is === "namespace" ? this.exportOf(object.file, key!) : undefined;
    }
    const binding = module.references.get(node);
    return binding && this.follow(module, binding);
  }

  follow(module: Module, binding: Binding, seen: Set<string> = new Set()): Target | undefined {
    return binding.imported ? this.take(module.file, binding.imported, seen) : { is: "binding", module, binding };
  }

  take(importer: string, { source, name }: Taken, seen: Set<string> = new Set()): Target | undefined {
    const file = this.workspace.specifiers.resolve(importer, source);
    return file === undefined ? undefined : this.exportOf(file, name, seen);
  }

  exportOf(file: string, name: string, seen: Set<string> = new Set()): Target | undefined {
    if (name === "*") return { is: "namespace", file };
    const key = `${file}\0${name}`;
    if (seen.has(key)) return undefined;
    seen.add(key);
    const module = isScript(file) ? this.modules.tryGet(file) : undefined;
    if (!module || module.commonjs) return { is: "opaque", file, name };
    const exported = exportsOf(module).named.get(name);
    if (typeof exported === "object") return this.take(file, exported, seen);
    if (exported !== undefined) {
      const binding = module.topLevel.get(exported);
      return binding && this.follow(module, binding, seen);
    }
    const found =
      name === "default" ? [] : exportsOf(module).stars.map((source) => this.take(file, { source, name }, seen));
    return found.find((target) => target && target.is !== "opaque") ?? found.find(Boolean);
  }

  /** The names that a module exports, through `export *` too. */
  exportNames(file: string, seen: Set<string> = new Set()): string[] {
    const module = seen.has(file) || !isScript(file) ? undefined : this.modules.tryGet(file);
    if (!module) return [];
    seen.add(file);
    const starred = exportsOf(module).stars.flatMap((source) => {
      const target = this.workspace.specifiers.resolve(file, source);
      return target ? this.exportNames(target, seen).filter((name) => name !== "default") : [];
    });
    return [...new Set([...exportsOf(module).named.keys(), ...starred])];
  }

  intrinsicOf(target: Target | undefined): Intrinsic | undefined {
    if (target?.is !== "binding") return undefined;
    const name = /^(lit|defineLiteral|defineMacro)(?:\$\d+)?$/.exec(target.binding.name)?.[1] as Intrinsic | undefined;
    if (!name || isOwnFile(target.module.file)) return name;
    // A package may have bundled its own copy of ours.
    const mark = { lit: undefined, defineLiteral: '"~literal": ', defineMacro: '"~macro": ' }[name];
    return mark && target.module.text.includes(mark) ? name : undefined;
  }

  /** False when a module can reach neither `defineLiteral` nor `defineMacro`. */
  mayDefine({ file, text, imports }: Module): boolean {
    if (/define(?:Literal|Macro)/.test(text) || isOwnFile(file)) return true;
    if (this.workspace.imports.arePlain(file, text)) return false;
    return imports.some(({ imported }) => this.workspace.imports.mayBeBuildTime(file, imported!));
  }

  /** The call of `defineLiteral` or `defineMacro` that a top-level binding is set to. */
  definerOf(module: Module, binding: Binding): { call: Node & { type: "CallExpression" }; by: Intrinsic } | undefined {
    const call = this.#callOf(binding);
    if (!call || !this.#mayBeBuildTime(module, call.callee)) return undefined;
    const by = this.intrinsicOf(this.targetOf(module, call.callee));
    return by && by !== "lit" ? { call, by } : undefined;
  }

  /** Whether a binding holds a macro: from `defineMacro`, or from a function that returns its result. */
  isMacro(module: Module, binding: Binding, depth = 0): boolean {
    const call = this.#callOf(binding);
    return !!call && this.#makesMacro(module, call, depth);
  }

  #makesMacro(module: Module, call: Node | null | undefined, depth: number): boolean {
    if (call?.type !== "CallExpression" || depth > 8 || !this.#mayBeBuildTime(module, call.callee)) return false;
    const callee = this.targetOf(module, call.callee);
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
    return isOwnFile(module.file) || this.workspace.imports.mayBeBuildTime(module.file, binding.imported);
  }
}
