import type { ExportDefaultDeclaration, Node } from "oxc-parser";
import type { Files } from "../files.ts";
import type { Taken } from "../filter/outline.ts";
import { isDeclarationFile } from "../paths.ts";
import { keyOf, nameOf } from "./nodes.ts";
import { parse, type Parsed, tooDeep } from "./parse.ts";
import { analyseScopes, type Binding, bindingOf, type Scopes } from "./scopes.ts";

/** A parsed file. Other stages pass it around, but only this folder looks at its nodes. */
export interface Module extends Parsed, Scopes {
  readonly file: string;
  readonly text: string;
  /** The top-level bindings that another module gives. */
  readonly imports: readonly Binding[];
  /** It exports by assignment, so no `export` statement can be added to it. */
  readonly commonjs: boolean;
}

/** Throws a `Refusal` for text that does not parse. */
function parseModule(file: string, text: string): Module {
  const parsed = parse(file, text);
  let scopes: Scopes;
  try {
    scopes = analyseScopes(parsed.program, isDeclarationFile(file));
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(0) : error;
  }
  const { program, component } = parsed;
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
  return Object.assign(scopes, { program, component, file, text, imports, commonjs });
}

/** The name of what an `export default` exports, if it has one. */
export function defaultName({ declaration: node }: ExportDefaultDeclaration): string | undefined {
  if (node.type === "Identifier") return node.name;
  return node.type.endsWith("Declaration") && "id" in node ? node.id?.name : undefined;
}

/** `const { a } = require("m")` and `const m = require("m")` are imports too. */
function requiredBy({ name, node }: Binding, { references }: Scopes): Taken | undefined {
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

/** The top-level statement that holds a node. */
export function statementOf(node: Node): Node {
  while (node.parent!.type !== "Program") node = node.parent!;
  return node;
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

/** An expression without the casts around it. */
export function withoutCasts(node: Node): Node {
  while (/^TS(?:As|Satisfies|NonNull|Instantiation)Expression|^TSTypeAssertion/.test(node.type)) {
    node = (node as Node & { expression: Node }).expression;
  }
  return node;
}

// Enough for the files that many others import, without holding a large project's trees.
const KEPT = 200;

/** Parsed files, by the text that the engine holds for them. */
export class Modules {
  readonly #files: Files;
  readonly #cache = new Map<string, Module>();
  #passing: Module | undefined;

  constructor(files: Files) {
    this.#files = files;
  }

  /** Throws a `Refusal` for a file that does not parse. A missing file is empty. */
  get(file: string, text: string = this.#files.text(file) ?? ""): Module {
    const module = this.#known(file, text) ?? parseModule(file, text);
    this.#cache.delete(file);
    this.#cache.set(file, module);
    if (this.#cache.size > KEPT) this.#cache.delete(this.#cache.keys().next().value!);
    return module;
  }

  /** For the file in hand, which is seldom wanted again. Its tree is kept only until the next one's. */
  passing(file: string, text: string): Module {
    return (this.#passing = this.#known(file, text) ?? parseModule(file, text));
  }

  /** For a look into a file whose errors are not ours to report. */
  tryGet(file: string): Module | undefined {
    try {
      return this.get(file);
    } catch {
      return undefined;
    }
  }

  #known(file: string, text: string): Module | undefined {
    const kept = this.#cache.get(file);
    if (kept?.text === text) return kept;
    return this.#passing?.file === file && this.#passing.text === text ? this.#passing : undefined;
  }
}
