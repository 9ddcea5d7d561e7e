import type { Node } from "oxc-parser";
import type { Declaration } from "../../model/definition.ts";
import type { Problem } from "../../model/problem.ts";
import { spanOf } from "../../model/span.ts";
import type { Project } from "../../services/project.ts";
import { dynamicImportsOf } from "../../services/syntax/dynamic-imports.ts";
import type { Linker, Referent } from "../../services/syntax/linker.ts";
import type { Module } from "../../services/syntax/module.ts";
import { keyOf } from "../../services/syntax/nodes.ts";
import type { Binding } from "../../services/syntax/scopes.ts";

/** Where a file uses `lit` and macros. */
export interface BuildTimeCalls {
  readonly lits: Set<Node>;
  readonly macros: Map<Node, Declaration>;
  /** The imports that were called, and so may have no use left. */
  readonly called: Set<Binding>;
  readonly problems: Problem[];
}

/** Follows a module's names to `lit` and to macros. One that is used without being called is a problem. */
export function findBuildTimeCalls(project: Project, module: Module): BuildTimeCalls {
  const { linker, buildTimeImports } = project;
  const calls: BuildTimeCalls = { lits: new Set(), macros: new Map(), called: new Set(), problems: [] };
  const { file, text, imports, topLevel } = module;
  const mayDefine = buildTimeImports.mayMakeMacros(
    file,
    text,
    imports.map(({ imported }) => imported!),
  );
  for (const binding of mayDefine ? topLevel.values() : imports)
    if (!binding.imported || buildTimeImports.mayBe(file, binding.imported)) addCalls(linker, module, binding, calls);
  refuseDynamicImports(project, module, calls);
  return calls;
}

/** What `import()` gives exists only at run time, by when a macro can no longer run. */
function refuseDynamicImports(
  { linker, buildTimeImports, resolver, graph }: Project,
  module: Module,
  calls: BuildTimeCalls,
): void {
  const { file, text } = module;
  const isMentioned = (name: string): boolean =>
    new RegExp(`[.{,]\\s*${name.replaceAll("$", "\\$")}(?![\\w$])`).test(text);
  for (const { start, end, names, sources } of dynamicImportsOf(module)) {
    for (const source of sources().filter((each) => buildTimeImports.mayBe(file, { source: each, name: "*" }))) {
      const target = resolver.resolve(file, source);
      const taken = !target
        ? []
        : names.includes("*")
          ? graph.exportNames(target).filter((each) => /^[\w$]+$/.test(each) && isMentioned(each))
          : names;
      const name = taken.find((each) => meaningOf(linker, linker.exportOf(target!, each)));
      const message = `${name} exists only during the build, so import() cannot give it: use an import statement`;
      if (name) calls.problems.push({ start, end, code: "macro-as-value", message });
    }
  }
}

function addCalls(linker: Linker, module: Module, binding: Binding, calls: BuildTimeCalls): void {
  const { imported } = binding;
  const referent = linker.follow(module, binding);
  const meaning = meaningOf(linker, referent);
  if (meaning && imported) calls.called.add(binding);
  if (!meaning && referent?.is !== "namespace") return;
  binding.references.forEach((reference) => {
    let node = reference;
    let found = referent;
    while (found?.is === "namespace" && node.parent!.type === "MemberExpression" && node.parent!.object === node) {
      const key = keyOf((node = node.parent!));
      found = key === undefined ? undefined : linker.exportOf(found.file, key);
    }
    if (found?.is === "namespace") refuseDestructuring(linker, module, node, found.file, calls);
    const what = found === referent ? meaning : meaningOf(linker, found);
    if (!what) return;
    const parent = node.parent!;
    const called = parent.type === "CallExpression" && parent.callee === node;
    if (what === "lit" && called) calls.lits.add(parent);
    else if (what !== "lit" && (called || (parent.type === "TaggedTemplateExpression" && parent.tag === node))) {
      calls.macros.set(parent, what);
    } else if (!/^Export|^TSExportAssignment/.test(parent.type)) calls.problems.push(asValue(module, node));
    if (imported) calls.called.add(binding);
  });
}

function meaningOf(linker: Linker, referent: Referent | undefined): "lit" | Declaration | undefined {
  if (referent?.is !== "binding") return undefined;
  if (linker.intrinsicOf(referent) === "lit") return "lit";
  const { module, binding } = referent;
  return linker.isMacro(module, binding) ? { file: module.file, name: binding.name } : undefined;
}

function refuseDestructuring(linker: Linker, module: Module, node: Node, file: string, calls: BuildTimeCalls): void {
  const parent = node.parent!;
  if (parent.type !== "VariableDeclarator" || parent.id.type !== "ObjectPattern") return;
  for (const property of parent.id.properties) {
    const key = keyOf(property);
    if (key !== undefined && meaningOf(linker, linker.exportOf(file, key)))
      calls.problems.push(asValue(module, property));
  }
}

function asValue(module: Module, node: Node): Problem {
  const name = module.text.slice(node.start, node.end);
  const message = `${name} exists only during the build, so it cannot be used as a value: call it directly`;
  return { ...spanOf(node), code: "macro-as-value", message };
}
