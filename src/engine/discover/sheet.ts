import type { Node } from "oxc-parser";
import type { Span } from "../model.ts";
import { type Definer, definersOf } from "./definers.ts";
import type { Linker } from "./link.ts";
import { type Module, statementOf } from "./module.ts";
import { spanOf } from "./nodes.ts";
import type { Binding } from "./scopes.ts";

/**
 * What the later stages need of a file, as plain data. A build has every file under way at once, and trees that wait
 * so long cost more to collect than they did to parse.
 */
export interface Sheet extends Pick<Module, "file" | "text" | "names" | "commonjs" | "component" | "directives"> {
  readonly definers: readonly Definer[];
  /** Where an added import goes: after the shebang, the directives and the leading imports, on a line that exists. */
  readonly importPosition: number;
  readonly imports: readonly ImportedName[];
}

export interface ImportedName {
  readonly name: string;
  readonly source: string;
  readonly uses: readonly Span[];
  /** Set for `lit` and macros, whose import goes with their last use. */
  readonly statement?: ImportStatement;
}

/** An `import`, or a `const` that is set to a `require()`. */
export interface ImportStatement extends Span {
  readonly parts: readonly { name: string; text: string; named: boolean; typeOnly: boolean }[];
  /** An `import` from its quoted source to its end. */
  readonly tail?: string;
}

/** `buildTime` holds the imports of `lit` and of macros. */
export function sheetOf(linker: Linker, module: Module, buildTime?: ReadonlySet<Binding>): Sheet {
  const { file, text, names, commonjs, component, directives } = module;
  const statements = new Map<Node, ImportStatement>();
  const imports: ImportedName[] = [];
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
  const definers = definersOf(linker, module);
  return { file, text, names, commonjs, component, directives, definers, imports, importPosition: position(module) };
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
    ? program.body.filter(({ start }) => start >= component.scriptStart && start < component.scriptEnd)
    : program.body;
  let position = body[0]?.start ?? component?.scriptStart ?? 0;
  for (const statement of body) {
    if (statement.type !== "ImportDeclaration" && !(statement.type === "ExpressionStatement" && statement.directive))
      break;
    position = statement.end;
  }
  return position;
}
