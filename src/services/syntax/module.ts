import type { ExportDefaultDeclaration, Node } from "oxc-parser";
import { isDeclarationFile } from "../../model/file-types.ts";
import { keyOf, nameOf } from "./nodes.ts";
import { parse, type Parsed, withinStack } from "./parse.ts";
import type { ImportedName } from "./scan-imports.ts";
import { analyseScopes, type Binding, bindingOf, type Scopes } from "./scopes.ts";

/** A parsed file with its scopes. */
export interface Module extends Parsed, Scopes {
  readonly file: string;
  readonly text: string;
  /** The top-level bindings that another module gives. */
  readonly imports: readonly Binding[];
  /** It exports by assignment, so no `export` statement can be added to it. */
  readonly commonjs: boolean;
}

/** Throws a `ProblemError` for text that does not parse. */
export function parseModule(file: string, text: string): Module {
  const parsed = parse(file, text);
  const scopes = withinStack(() => analyseScopes(parsed.program, isDeclarationFile(file)));
  const { program, component, comments } = parsed;
  let syntax: "esm" | "assignment" | undefined;
  program.body.forEach((statement) => {
    const { type } = statement;
    if (type === "TSExportAssignment") syntax = "assignment";
    else if (!syntax && /^(?:Import|Export)/.test(type)) syntax = "esm";
    if (type === "ExportDefaultDeclaration" && defaultName(statement) === undefined)
      scopes.topLevel.set("default", bindingOf("default", "const", statement, true));
  });
  const imports: Binding[] = [];
  const requires = text.includes("require");
  scopes.topLevel.forEach((binding) => {
    if (requires) binding.imported ??= requiredBy(binding, scopes);
    if (binding.imported) imports.push(binding);
  });
  const assigns = !syntax && (file.endsWith(".cjs") || /\b(?:module\.exports|exports\.\w+)\s*=|\brequire\(/.test(text));
  const commonjs = syntax === "assignment" || assigns;
  return Object.assign(scopes, { program, component, comments, file, text, imports, commonjs });
}

/** The name of what an `export default` exports, if it has one. */
function defaultName({ declaration: node }: ExportDefaultDeclaration): string | undefined {
  if (node.type === "Identifier") return node.name;
  return node.type.endsWith("Declaration") && "id" in node ? node.id?.name : undefined;
}

/** `const { a } = require("m")` and `const m = require("m")` are imports too. */
function requiredBy({ name, node }: Binding, { references }: Scopes): ImportedName | undefined {
  if (node.type !== "VariableDeclarator" || node.init?.type !== "CallExpression") return undefined;
  const { callee, arguments: args } = node.init;
  if (callee.type !== "Identifier" || callee.name !== "require" || references.get(callee)) return undefined;
  if (args[0]?.type !== "Literal" || typeof args[0].value !== "string") return undefined;
  if (node.id.type === "Identifier") return { source: args[0].value, name: "*" };
  const properties = node.id.type === "ObjectPattern" ? node.id.properties : [];
  const property = properties.find((part) => part.type === "Property" && nameOf(part.value) === name);
  const key = property && keyOf(property);
  return key === undefined ? undefined : { source: args[0].value, name: key };
}

/** What a `const name = …` or an `export default …` is set to. */
export function initializerOf({ node }: Binding): Node | undefined {
  if (node.type === "ExportDefaultDeclaration") return node.declaration;
  return node.type === "VariableDeclarator" && node.id.type === "Identifier" ? (node.init ?? undefined) : undefined;
}

/** Whether a node is an `a.b` that cannot be a constant, since only an imported namespace's member can. */
export function isMemberOfVariable(module: Module, node: Node): boolean {
  let root = node;
  while (root.type === "MemberExpression") root = root.object;
  return root !== node && !module.references.get(root)?.imported;
}
