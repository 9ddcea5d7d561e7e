import type { Node } from "oxc-parser";
import type { Files } from "../files.ts";
import type { Taken } from "../filter/outline.ts";
import { isDeclarationFile } from "../paths.ts";
import { parse, type Parsed, tooDeep } from "./parse.ts";
import { analyseScopes, type Binding, keyOf, nameOf, type Scopes } from "./scopes.ts";

/** A parsed file. Other stages pass it around, but only this folder looks at its nodes. */
export interface Module extends Parsed, Scopes {
  readonly file: string;
  readonly text: string;
  /** By exported name: a top-level binding's name, or what is forwarded from another module. */
  readonly exports: ReadonlyMap<string, string | Taken>;
  readonly stars: readonly string[];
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
  const exports = new Map<string, string | Taken>();
  const stars: string[] = [];
  let syntax: "esm" | "assignment" | undefined;
  for (const statement of parsed.program.body) {
    if (/^(?:Import|Export)/.test(statement.type)) syntax ??= "esm";
    if (statement.type === "TSExportAssignment") syntax = "assignment";
    else if (statement.type === "ExportAllDeclaration" && statement.exportKind !== "type") {
      if (statement.exported) exports.set(nameOf(statement.exported)!, { source: statement.source.value, name: "*" });
      else stars.push(statement.source.value);
    } else if (statement.type === "ExportNamedDeclaration") {
      for (const { local, exported, exportKind } of statement.specifiers) {
        if (statement.exportKind === "type" || exportKind === "type") continue;
        const name = nameOf(local)!;
        exports.set(nameOf(exported)!, statement.source ? { source: statement.source.value, name } : name);
      }
    } else if (statement.type === "ExportDefaultDeclaration") {
      const node = statement.declaration;
      const named = node.type === "Identifier" ? node : node.type.endsWith("Declaration") && "id" in node && node.id;
      exports.set("default", named ? named.name : "default");
      const binding: Binding = {
        name: "default",
        kind: "const",
        node: statement,
        merged: [],
        topLevel: true,
        references: [],
      };
      if (!named) scopes.topLevel.set("default", binding);
    }
  }
  for (const binding of scopes.topLevel.values()) {
    const isExported = (node: Node): boolean => statementOf(node).type === "ExportNamedDeclaration";
    if ([binding.node, ...binding.merged].some(isExported)) exports.set(binding.name, binding.name);
    binding.imported ??= requiredBy(binding, scopes);
  }
  const assigns = !syntax && (file.endsWith(".cjs") || /\b(?:module\.exports|exports\.\w+)\s*=|\brequire\(/.test(text));
  return Object.assign(scopes, parsed, { file, text, exports, stars, commonjs: syntax === "assignment" || assigns });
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

const MAKES_A_VALUE = /^(?:Call|New|Member|Conditional|Await)Expression|^Identifier/;

/** A top-level constant as the checker can be asked about it. */
export interface Constant {
  readonly name: string;
  readonly position: number;
  readonly exportedAs?: string;
  /** It is only another name for something else. */
  readonly alias: boolean;
  readonly callable: boolean;
}

/** The top-level bindings that may be definitions, schemas, or functions that make them. With `only`, that name, whatever it holds. */
export function constantsOf(module: Module, only?: string): Constant[] {
  const exportedAs = new Map([...module.exports].map(([as, local]) => [local, as]));
  return [...module.topLevel.values()].flatMap((binding) => {
    const { name, node } = binding;
    const initializer = initializerOf(binding);
    const type = initializer && withoutCasts(initializer).type;
    const callable = /Function/.test(type ?? node.type);
    const unlikely = !callable && (binding.kind === "other" || (type && !MAKES_A_VALUE.test(type)));
    if (binding.imported || (only === undefined ? unlikely : name !== only)) return [];
    const id = "id" in node && node.id?.type === "Identifier" ? node.id : undefined;
    if (!id && name !== "default") return [];
    const position = id?.start ?? module.text.indexOf("default", node.start);
    const alias = type === "Identifier" || type === "MemberExpression";
    return [{ name, position, exportedAs: exportedAs.get(name), alias, callable }];
  });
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
    return [this.#cache.get(file), this.#passing].find((module) => module?.file === file && module.text === text);
  }
}
