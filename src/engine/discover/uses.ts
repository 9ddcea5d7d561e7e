import type { Node } from "oxc-parser";
import type { Problem } from "../diagnostics.ts";
import type { Declaration } from "../model.ts";
import type { Linker, Target } from "./link.ts";
import type { Module } from "./module.ts";
import { keyOf, spanOf } from "./nodes.ts";
import type { Binding } from "./scopes.ts";

/** Where a file uses `lit` and macros. */
export interface Uses {
  readonly lits: Set<Node>;
  readonly macros: Map<Node, Declaration>;
  /** The imports that were called, and so may have no use left. */
  readonly called: Set<Binding>;
  readonly problems: Problem[];
}

export function usesOf(linker: Linker, module: Module): Uses {
  const uses: Uses = { lits: new Set(), macros: new Map(), called: new Set(), problems: [] };
  const { imports } = linker.workspace;
  const { file, text } = module;
  if (!text.includes("defineMacro") && imports.arePlain(file, text)) return uses;
  const taken = module.imports.map(({ imported }) => imported!);
  const mayDefine = text.includes("defineMacro") || imports.mayMakeMacros(file, taken);
  (mayDefine ? [...module.topLevel.values()] : module.imports).forEach((binding) => {
    if (!binding.imported || imports.mayBeBuildTime(file, binding.imported)) addUses(linker, module, binding, uses);
  });
  return uses;
}

function addUses(linker: Linker, module: Module, binding: Binding, uses: Uses): void {
  const { imported } = binding;
  const target = linker.follow(module, binding);
  const meaning = meaningOf(linker, target);
  if (meaning && imported) uses.called.add(binding);
  if (!meaning && target?.is !== "namespace") return;
  binding.references.forEach((reference) => {
    let node = reference;
    let found = target;
    while (found?.is === "namespace" && node.parent!.type === "MemberExpression" && node.parent!.object === node) {
      const key = keyOf((node = node.parent!));
      found = key === undefined ? undefined : linker.exportOf(found.file, key);
    }
    if (found?.is === "namespace") refuseDestructuring(linker, module, node, found.file, uses);
    const what = found === target ? meaning : meaningOf(linker, found);
    if (!what) return;
    const parent = node.parent!;
    const called = parent.type === "CallExpression" && parent.callee === node;
    if (what === "lit" && called) uses.lits.add(parent);
    else if (what !== "lit" && (called || (parent.type === "TaggedTemplateExpression" && parent.tag === node))) {
      uses.macros.set(parent, what);
    } else if (!/^Export|^TSExportAssignment/.test(parent.type)) uses.problems.push(asValue(module, node));
    if (imported) uses.called.add(binding);
  });
}

function meaningOf(linker: Linker, target: Target | undefined): "lit" | Declaration | undefined {
  if (target?.is !== "binding") return undefined;
  if (linker.intrinsicOf(target) === "lit") return "lit";
  const { module, binding } = target;
  return linker.isMacro(module, binding) ? { file: module.file, name: binding.name } : undefined;
}

function refuseDestructuring(linker: Linker, module: Module, node: Node, file: string, uses: Uses): void {
  const parent = node.parent!;
  if (parent.type !== "VariableDeclarator" || parent.id.type !== "ObjectPattern") return;
  for (const property of parent.id.properties) {
    const key = keyOf(property);
    if (key !== undefined && meaningOf(linker, linker.exportOf(file, key)))
      uses.problems.push(asValue(module, property));
  }
}

function asValue(module: Module, node: Node): Problem {
  const name = module.text.slice(node.start, node.end);
  const message = `${name} exists only during the build, so it cannot be used as a value: call it directly`;
  return { ...spanOf(node), code: "macro-as-value", message };
}
