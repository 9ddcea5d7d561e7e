import type { Node } from "oxc-parser";
import type { ImportStatement, ImportUses, ModuleInfo } from "../../model/module-info.ts";
import { spanOf } from "../../model/span.ts";
import { defineCallsOf } from "../../services/syntax/define-calls.ts";
import type { Linker } from "../../services/syntax/linker.ts";
import type { Module } from "../../services/syntax/module.ts";
import { statementOf } from "../../services/syntax/nodes.ts";
import type { Binding } from "../../services/syntax/scopes.ts";

/** What the later phases need of a module. `buildTime` holds its imports of `lit` and of macros. */
export function describeModule(linker: Linker, module: Module, buildTime?: ReadonlySet<Binding>): ModuleInfo {
  const { file, text, names, commonjs, component, directives } = module;
  const statements = new Map<Node, ImportStatement>();
  const imports: ImportUses[] = [];
  module.imports.forEach((binding) => {
    const { imported, references, name } = binding;
    let statement: ImportStatement | undefined;
    if (buildTime?.has(binding)) {
      if (component && isCalledIn(component.markup, name)) return;
      const node = statementOf(binding.node);
      statements.set(node, (statement = statements.get(node) ?? describe(module, node)));
    } else if (references.length === 0 || binding.kind !== "import") return;
    imports.push({ name, source: imported!.source, uses: references.map(spanOf), statement });
  });
  const defineCalls = defineCallsOf(linker, module);
  return {
    file,
    text,
    names,
    commonjs,
    componentScript: component?.script,
    directives,
    defineCalls,
    imports,
    importPosition: position(module),
    statics: defineCalls.length > 0 ? staticsOf(module) : [],
  };
}

function staticsOf({ topLevel }: Module): ModuleInfo["statics"] {
  return [...topLevel.values()].flatMap(({ name, node }) =>
    (node.type === "ClassDeclaration" ? node.body.body : [])
      .filter((member) => member.type === "StaticBlock" || (member.type !== "MethodDefinition" && member.static))
      .map((member) => ({ ...spanOf(member), className: name })),
  );
}

function isCalledIn(markup: string, name: string): boolean {
  return new RegExp(`[{"'][^<>]*(?<![\\w$.])${name.replaceAll("$", "\\$")}\\s*[(\`.]`).test(markup);
}

function describe(module: Module, node: Node): ImportStatement {
  const { start, end } = node;
  if (node.type !== "ImportDeclaration") {
    const declared = [...module.topLevel.values()].filter((binding) => statementOf(binding.node) === node);
    return { start, end, parts: declared.map(({ name }) => ({ name, text: name, named: true, typeOnly: false })) };
  }
  const parts = node.specifiers.map((specifier) => ({
    name: specifier.local.name,
    text: module.text.slice(specifier.start, specifier.end),
    named: specifier.type === "ImportSpecifier",
    typeOnly: specifier.type === "ImportSpecifier" && specifier.importKind === "type",
  }));
  return { start, end, parts, tail: module.text.slice(node.source.start, end) };
}

function position({ component, program }: Module): number {
  const body = component
    ? program.body.filter(({ start }) => start >= component.script.start && start < component.script.end)
    : program.body;
  let position = body[0]?.start ?? component?.script.start ?? 0;
  for (const statement of body) {
    if (statement.type !== "ImportDeclaration" && !(statement.type === "ExpressionStatement" && statement.directive))
      break;
    position = statement.end;
  }
  return position;
}
