import type { Function as FunctionNode, Node, TSType } from "oxc-parser";
import type { Lineage, Proviso } from "../model.ts";
import type { Module } from "./module.ts";
import type { Binding } from "./scopes.ts";

/** The keys of what a file imports. */
export interface ImportKeys {
  ofImport(name: string): string | undefined;
  ofType(type: TSType): string | undefined;
}

const NONE: readonly Proviso[] = [];
const LONGEST_CHAIN = 8;

export const unconditional = (key: string | undefined): Lineage | undefined =>
  key === undefined ? undefined : { key, provisos: NONE };

/** Tells how the types of a file's values follow from its imports and from globals, where nothing in it has a say. */
export class Lineages {
  readonly #module: Module;
  readonly #keys: ImportKeys;
  readonly #roots = new Map<Binding | string, Lineage | undefined>();
  /** The scopes know nothing of a name that `declare` or a namespace brings in, and it may hide any other. */
  readonly #blind: boolean;
  #globals: Map<string, Node[]> | undefined;

  constructor(module: Module, keys: ImportKeys) {
    this.#module = module;
    this.#keys = keys;
    this.#blind = !module.ownTypes || /\bdeclare\s/.test(module.text);
  }

  of(node: Node, depth = 0): Lineage | undefined {
    if (this.#blind || depth > LONGEST_CHAIN) return undefined;
    if (node.type === "Identifier") {
      const root = this.#module.references.get(node) ?? node.name;
      if (!this.#roots.has(root))
        this.#roots.set(root, typeof root === "string" ? this.#ofGlobal(root) : this.#ofBinding(root, depth));
      return this.#roots.get(root);
    }
    if (node.type === "MemberExpression") {
      const plain = node.property.type === "Identifier" && !node.computed && !node.optional;
      const object = plain ? this.of(node.object, depth + 1) : undefined;
      return object && { key: `${object.key}.${(node.property as { name: string }).name}`, provisos: object.provisos };
    }
    if (node.type !== "NewExpression" && (node.type !== "CallExpression" || node.optional)) return undefined;
    const { callee } = node;
    const name = callee.type === "MemberExpression" ? callee.property : callee;
    const called = name.type === "Identifier" && !node.typeArguments ? this.of(callee, depth + 1) : undefined;
    const must = node.type === "NewExpression" ? "construct" : "call";
    return called && { key: `${called.key}(${must})`, provisos: [...called.provisos, { position: name.start, must }] };
  }

  #ofGlobal(name: string): Lineage | undefined {
    // An import of types alone has no binding either.
    if (name === "arguments" || this.#keys.ofImport(name)) return undefined;
    if (!this.#globals) {
      const globals = (this.#globals = new Map<string, Node[]>());
      this.#module.references.forEach((binding, node) => {
        const { name } = node as { name: string };
        if (!binding && !globals.get(name)?.push(node)) globals.set(name, [node]);
      });
    }
    return keepsItsType(this.#globals.get(name) ?? [], true) ? { key: `(global ${name})`, provisos: NONE } : undefined;
  }

  #ofBinding({ kind, name, node, merged, references }: Binding, depth: number): Lineage | undefined {
    if (merged.length > 0) return undefined;
    if (kind === "import") return rootOf("import", this.#keys.ofImport(name), references, NONE);
    if (kind === "parameter") {
      const parameter = (node as FunctionNode).params.find((each) => each.type === "Identifier" && each.name === name);
      const type = parameter?.type === "Identifier" && !parameter.optional ? parameter.typeAnnotation : undefined;
      return type ? rootOf("parameter", this.#keys.ofType(type.typeAnnotation), references, NONE) : undefined;
    }
    if (kind !== "const" || node.type !== "VariableDeclarator" || node.id.type !== "Identifier") return undefined;
    const { id, init } = node;
    if (id.typeAnnotation) {
      const key = this.#keys.ofType(id.typeAnnotation.typeAnnotation);
      return rootOf("const", key, references, [{ position: id.start, must: "not be a union" }]);
    }
    if (!init || !keepsItsType(references, false)) return undefined;
    if (init.type === "ArrayExpression") return ofArray(init.elements);
    const value = this.of(init, depth + 1);
    return value && { key: `(const ${value.key})`, provisos: value.provisos };
  }
}

function rootOf(
  kind: string,
  key: string | undefined,
  references: readonly Node[],
  provisos: readonly Proviso[],
): Lineage | undefined {
  return key !== undefined && keepsItsType(references, true) ? { key: `(${kind} ${key})`, provisos } : undefined;
}

function ofArray(elements: readonly (Node | null)[]): Lineage | undefined {
  const kindOf = (element: Node | null | undefined): unknown => element?.type === "Literal" && typeof element.value;
  const kind = kindOf(elements[0]);
  const alike = (kind === "number" || kind === "string") && elements.every((element) => kindOf(element) === kind);
  return alike ? { key: `(${kind}[])`, provisos: NONE } : undefined;
}

/**
 * Whether no use of a name can narrow it, or a property of it, for another use. TypeScript honours an assertion only
 * on a name whose type is `declared`, and not inferred.
 */
function keepsItsType(references: readonly Node[], declared: boolean): boolean {
  return references.length === 1 || references.every((reference) => narrowsNothing(reference, declared));
}

function narrowsNothing(reference: Node, declared: boolean): boolean {
  let node = reference;
  let parent = node.parent!;
  for (; parent.type === "MemberExpression" && parent.object === node; parent = node.parent!) {
    if (parent.optional) return false;
    node = parent;
  }
  if (parent.type === "NewExpression") return true;
  if (parent.type !== "CallExpression") return takesValue(parent);
  if (parent.callee !== node || parent.optional) return false;
  if (node === reference) return true;
  // A method may be a guard or an assertion on its object.
  const user = parent.parent!;
  return user.type === "ExpressionStatement" ? !declared : user.type === "MemberExpression" || takesValue(user);
}

/** Whether a node neither tests its parts, assigns to them, nor gives them a name that could be tested. */
function takesValue(node: Node): boolean {
  switch (node.type) {
    case "ArrayExpression":
    case "ExportDefaultDeclaration":
    case "ExportSpecifier":
    case "JSXExpressionContainer":
    case "ReturnStatement":
    case "TemplateLiteral":
      return true;
    case "Property":
      return node.parent!.type === "ObjectExpression";
    case "BinaryExpression":
      return "+-**/%".includes(node.operator);
    default:
      return false;
  }
}
