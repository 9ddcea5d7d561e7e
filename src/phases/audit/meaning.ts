import type { Class, Node } from "oxc-parser";
import { isDeclarationFile } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import type { Project } from "../../services/project.ts";
import { initializerOf, type Module } from "../../services/syntax/module.ts";
import { keyOf, nameOf, withoutCasts } from "../../services/syntax/nodes.ts";
import type { Binding } from "../../services/syntax/scopes.ts";
import { GLOBALS_BY_MODULE } from "../../support/calls/index.ts";
import { hasValidators } from "../../support/calls/validators.ts";
import { followImport, type Home, type InPackage } from "./follow-import.ts";
import { isMarked, outlineOf, type Signature, signatureOf } from "./outline.ts";

/** What an expression resolves to. */
export type Meaning =
  | { readonly is: "global"; readonly path: readonly string[] }
  | InPackage
  /** A function or a class with `@literal`. */
  | { readonly is: "marked" }
  /** Any other function or class of the project. */
  | { readonly is: "function"; readonly file: string; readonly signature: Signature }
  /** A constant that syntax cannot see into. `madeBy` is a function of the project whose result holds it. */
  | { readonly is: "constant"; readonly madeBy?: string };

type Path = readonly string[];

/** The step of a path that stands for a call. */
export const CALL = "()";
const CONSTANT: Meaning = { is: "constant" };
const MARKED: Meaning = { is: "marked" };
const GLOBAL_OBJECT = /^(?:globalThis|window|self|global)$/;

/** Resolves expressions through constants, destructuring, imports and barrels. */
export class Meanings {
  readonly #project: Project;
  readonly #known = new Map<string, Meaning | undefined>();
  readonly #open = new Set<Binding>();

  constructor(project: Project) {
    this.#project = project;
    project.onChange(() => this.#known.clear());
    project.onRelink(() => this.#known.clear());
  }

  /** The meaning of an expression with some steps after it. Undefined when only the running program knows. */
  of(module: Module, written: Node, path: Path = []): Meaning | undefined {
    const node = withoutCasts(written);
    const [step, ...rest] = path;
    switch (node.type) {
      case "ChainExpression":
        return this.of(module, node.expression, path);
      case "MemberExpression": {
        const key = keyOf(node);
        return key === undefined ? undefined : this.of(module, node.object, [key, ...path]);
      }
      case "CallExpression":
      case "NewExpression": {
        const meaning = this.of(module, node.callee, [CALL, ...path]);
        // The last step is the method, and the one before it says that the schema is only a part of the result.
        const isPart = meaning?.is === "constant" && path.length > 1 && !path.includes(CALL) && step !== "shape";
        const isOwn = isPart && this.of(module, node.callee)?.is === "function";
        return isOwn ? { is: "constant", madeBy: module.text.slice(node.callee.start, node.callee.end) } : meaning;
      }
      case "Identifier": {
        const binding = module.references.get(node);
        return binding ? this.ofBinding(module, binding, path) : globalAt([node.name, ...path]);
      }
      case "ObjectExpression": {
        const found = node.properties.findLast((each) => (keyOf(each) ?? step) === step);
        if (found?.type !== "Property" || found.kind !== "init" || keyOf(found) !== step) return CONSTANT;
        return rest.length === 0 && isMarked(module.text, found) ? MARKED : this.of(module, found.value, rest);
      }
      case "ClassDeclaration":
      case "ClassExpression":
        return this.#ofClass(module, node, path);
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression": {
        if (path.length === 0) return { is: "function", file: module.file, signature: signatureOf(node)! };
        const [only, second] = node.body?.type === "BlockStatement" ? node.body.body : [];
        const result = only ? only.type === "ReturnStatement" && !second && only.argument : node.body;
        const made = step === CALL && result && !node.async ? this.of(module, result, rest) : undefined;
        return made?.is === "package" && hasValidators(made.name) ? made : CONSTANT;
      }
      case "ConditionalExpression":
      case "LogicalExpression":
        return CONSTANT;
    }
    return undefined;
  }

  ofBinding(module: Module, binding: Binding, path: Path): Meaning | undefined {
    const { node, imported, kind, name } = binding;
    if (imported) return this.at(followImport(this.#project, module.file, imported, path, "value"));
    if (kind === "parameter" || this.#open.has(binding)) return undefined;
    if (path.length === 0) {
      const statement = node.type === "VariableDeclarator" ? node.parent! : node;
      const outline = binding.topLevel ? outlineOf(this.#project, module.file) : undefined;
      if (outline ? outline.marked.has(name) : isMarked(module.text, statement)) return MARKED;
      const signature = outline?.functions.get(name);
      if (signature && kind !== "variable") return { is: "function", file: module.file, signature };
    }
    if (kind === "variable") return undefined;
    if (node.type === "TSModuleDeclaration" || binding.merged.length > 0) return CONSTANT;
    const keys = node.type === "VariableDeclarator" ? keysTo(node.id, name) : [];
    const value = node.type === "VariableDeclarator" ? node.init : (initializerOf(binding) ?? node);
    if (!value || !keys) return isDeclarationFile(module.file) ? CONSTANT : undefined;
    this.#open.add(binding);
    try {
      return this.of(module, value, [...keys, ...path]);
    } finally {
      this.#open.delete(binding);
    }
  }

  /** The meaning of what an import was followed to. */
  at(home: Home | undefined): Meaning | undefined {
    if (!home) return undefined;
    if (home.is === "package") {
      const from = home.path.indexOf(GLOBALS_BY_MODULE.get(home.name)!);
      return from < 0 ? home : globalAt(home.path.slice(from));
    }
    const { file, name, path } = home;
    return memo(this.#known, `${file}\0${name}\0${path}`, () => {
      const { marked, functions } = outlineOf(this.#project, file);
      // The outline spares another parse of the file.
      if (path.length === 0 && marked.has(name)) return MARKED;
      if (path.length === 0 && functions.has(name)) return { is: "function", file, signature: functions.get(name)! };
      const module = this.#project.modules.tryGet(file);
      const binding = module?.topLevel.get(name);
      return binding && this.ofBinding(module!, binding, path);
    });
  }

  #ofClass(module: Module, node: Class, path: Path): Meaning | undefined {
    const [step, ...rest] = path;
    if (step === CALL) return CONSTANT;
    const member = node.body.body.find(
      (each) => "key" in each && nameOf(each.key) === (step ?? "constructor") && each.static === (step !== undefined),
    );
    if (member && rest.length === 0 && isMarked(module.text, member)) return MARKED;
    if (member) return "value" in member && member.value ? this.of(module, member.value, rest) : undefined;
    // Effect's classes are schemas by what they extend.
    const inherited = node.superClass && this.of(module, node.superClass, path);
    return inherited?.is === "package" && hasValidators(inherited.name) ? inherited : undefined;
  }
}

function globalAt(path: Path): Meaning {
  return { is: "global", path: path.slice(path.findIndex((name) => !GLOBAL_OBJECT.test(name))) };
}

/** The keys that lead to a name in a pattern. Undefined where a default or a rest has a say. */
function keysTo(pattern: Node, name: string): Path | undefined {
  if (pattern.type === "Identifier") return pattern.name === name ? [] : undefined;
  for (const property of pattern.type === "ObjectPattern" ? pattern.properties : []) {
    const inner = property.type === "Property" && keyOf(property) !== undefined && keysTo(property.value, name);
    if (inner) return [keyOf(property)!, ...inner];
  }
  return undefined;
}
