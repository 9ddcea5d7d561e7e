import type { Node } from "oxc-parser";
import type { Span } from "../model.ts";
import { type Module, statementOf } from "./module.ts";
import { type Binding, spanOf } from "./scopes.ts";

/** Where an added import goes: after the shebang, the directives and the leading imports, on a line that exists. */
export function importPosition(module: Module): number {
  const { component, program } = module;
  const body = program.body.filter(
    ({ start }) => !component || (start >= component.scriptStart && start < component.scriptEnd),
  );
  let position = body[0]?.start ?? component?.scriptStart ?? 0;
  for (const statement of body) {
    if (statement.type !== "ImportDeclaration" && !(statement.type === "ExpressionStatement" && statement.directive))
      break;
    position = statement.end;
  }
  return position;
}

/** What becomes of the imports whose every use was replaced. */
export function importEdits(
  module: Module,
  buildTime: ReadonlySet<Binding>,
  isReplaced: (use: Span) => boolean,
): { readonly removed: readonly (Span & { readonly code: string })[]; readonly kept: readonly string[] } {
  const unused = new Map<Node, Set<Binding>>();
  const kept = new Set<string>();
  for (const binding of module.topLevel.values()) {
    const { imported, references, name } = binding;
    if (!imported || !references.every(isReplaced)) continue;
    if (!buildTime.has(binding)) {
      // A compiler drops an import with no uses left, and its side effects with it.
      if (references.length > 0 && binding.kind === "import") kept.add(imported.source);
    } else if (
      !module.component ||
      !new RegExp(`[{"'][^<>]*(?<![\\w$.])${name.replaceAll("$", "\\$")}\\s*[(\`.]`).test(module.component.markup)
    ) {
      const statement = statementOf(binding.node);
      unused.set(statement, (unused.get(statement) ?? new Set<Binding>()).add(binding));
    }
  }
  const text = ({ start, end }: Span): string => module.text.slice(start, end);
  const removed = [...unused].flatMap(([statement, bindings]) => {
    const gone = new Set([...bindings].map(({ node }) => node));
    if (statement.type !== "ImportDeclaration") {
      const declared = [...module.topLevel.values()].filter(({ node }) => statementOf(node) === statement);
      return declared.every((binding) => bindings.has(binding)) ? [{ ...spanOf(statement), code: "" }] : [];
    }
    const rest = statement.specifiers.filter((specifier) => !gone.has(specifier));
    const named = rest.filter(({ type }) => type === "ImportSpecifier");
    const onlyTypes = rest.every(
      (specifier) => specifier.type === "ImportSpecifier" && specifier.importKind === "type",
    );
    const tail = module.text.slice(statement.source.start, statement.end);
    // Under `verbatimModuleSyntax`, `import { type A }` still loads its module, and `import type { A }` does not.
    const clause = onlyTypes
      ? `type { ${named.map((specifier) => text(specifier).replace(/^type\s+/, "")).join(", ")} }`
      : [
          ...rest.filter((specifier) => !named.includes(specifier)).map(text),
          ...(named.length > 0 ? [`{ ${named.map(text).join(", ")} }`] : []),
        ].join(", ");
    return [{ ...spanOf(statement), code: rest.length === 0 ? "" : `import ${clause} from ${tail}` }];
  });
  return { removed, kept: [...kept] };
}
