import type { Function as FunctionNode, Node, Program, VariableDeclaration } from "oxc-parser";
import { memo } from "../../model/memo.ts";
import { USE_ENTRY } from "../../model/source.ts";
import { EVERYTHING, type Span, spanOf } from "../../model/span.ts";
import { CHILD_KEYS, nameOf } from "./nodes.ts";
import type { ImportedName } from "./scan-imports.ts";

/** A declared value. Types have none: they are the checker's business. */
export interface Binding {
  readonly name: string;
  readonly kind: "const" | "variable" | "import" | "parameter" | "other";
  /** The declarator, import specifier, function, class, enum or namespace. */
  readonly node: Node;
  /** Later declarations that merge with it, as a namespace does with a class. */
  readonly merged: Node[];
  readonly topLevel: boolean;
  readonly references: Node[];
  imported: ImportedName | undefined;
}

/** What a file declares, and what each of its names refers to. */
export interface Scopes {
  readonly topLevel: Map<string, Binding>;
  /** Every use of a name, with undefined for a global. */
  readonly references: Map<Node, Binding | undefined>;
  /** Every name that any scope declares. */
  readonly names: Set<string>;
  /** Each `"use literals"` and each import that stands for it, with the code that it covers. */
  readonly directives: (Span & { readonly covers: Span })[];
  /** Each `"use literals"` that stands too late to be a directive. */
  readonly strays: Span[];
  readonly decorators: Span[];
  /** Expressions that may be literals, outer ones first. */
  readonly candidates: Node[];
  /** Whether the file holds any TypeScript syntax. */
  hasTypes: boolean;
}

interface Scope {
  readonly parent: Scope | undefined;
  readonly hoists: boolean;
  bindings: Map<string, Binding> | undefined;
  /** One block of a namespace. Its parent holds what all the blocks export. */
  readonly isNamespace?: boolean;
  /** By name, what the declarations of each namespace or enum in this scope share. */
  merged?: Map<string, Pick<Scope, "bindings" | "merged">>;
}

const TYPES_ONLY = /^TS(?:InterfaceDeclaration|TypeAliasDeclaration|DeclareFunction|IndexSignature|Abstract|EmptyBody)/;

/** Walks a file once: sets each node's `parent`, and ties each use of a name to its declaration. */
export function analyseScopes(program: Program, declarationFile: boolean): Scopes {
  const top: Scope = { parent: undefined, hoists: true, bindings: new Map() };
  const result: Scopes = {
    topLevel: top.bindings!,
    references: new Map(),
    names: new Set(),
    directives: [],
    strays: [],
    decorators: [],
    candidates: [],
    hasTypes: false,
  };
  const uses: { readonly node: Node & { name: string }; readonly from: Scope }[] = [];
  const inner = (parent: Scope, hoists = false): Scope => ({ parent, hoists, bindings: undefined });

  function declare(name: string, kind: Binding["kind"], node: Node, scope: Scope): Binding {
    result.names.add(name);
    const known = (scope.bindings ??= new Map()).get(name);
    if (known) return (known.merged.push(node), known);
    const binding = bindingOf(name, kind, node, scope === top);
    scope.bindings.set(name, binding);
    return binding;
  }

  /** Declares the names of a pattern in `target`, and visits its defaults and computed keys in `scope`. */
  function pattern(node: Node | null, parent: Node, scope: Scope, add: (name: string) => void): void {
    if (!node) return;
    node.parent = parent;
    const { typeAnnotation, decorators } = node as { typeAnnotation?: Node | null; decorators?: Node[] };
    if (typeAnnotation) result.hasTypes = true;
    if (decorators?.length) for (const decorator of decorators) visit(decorator, node, scope);
    if (node.type === "Identifier") add(node.name);
    else if (node.type === "ObjectPattern") for (const part of node.properties) pattern(part, node, scope, add);
    else if (node.type === "ArrayPattern") for (const part of node.elements) pattern(part, node, scope, add);
    else if (node.type === "RestElement") pattern(node.argument, node, scope, add);
    else if (node.type === "TSParameterProperty") pattern(node.parameter, node, scope, add);
    else if (node.type === "AssignmentPattern") {
      pattern(node.left, node, scope, add);
      visit(node.right, node, scope);
    } else if (node.type === "Property") {
      if (node.computed) visit(node.key, node, scope);
      pattern(node.value, node, scope, add);
    }
  }

  function visitFunction(node: Pick<FunctionNode, "params"> & Node & { body: Node | null }, outer: Scope): void {
    const scope = inner(outer, true);
    if (node.type === "FunctionExpression" && node.id) declare(node.id.name, "other", node, scope);
    if ("returnType" in node && (node.returnType || node.typeParameters)) result.hasTypes = true;
    for (const parameter of node.params)
      pattern(parameter, node, scope, (name) => declare(name, "parameter", node, scope));
    if (node.body) visit(node.body, node, inner(scope, true));
  }

  function children(node: Node, scope: Scope, except?: string): void {
    const { code, types } = CHILD_KEYS.get(node.type)!;
    const fields = node as unknown as Record<string, Node | (Node | null)[] | null>;
    for (let index = 0; index < types.length && !result.hasTypes; index++) result.hasTypes = !!fields[types[index]];
    for (let index = 0; index < code.length; index++) {
      const child = fields[code[index]];
      if (!child || code[index] === except) continue;
      if (!Array.isArray(child)) visit(child, node, scope);
      else for (let item = 0; item < child.length; item++) if (child[item]) visit(child[item]!, node, scope);
    }
  }

  function visit(node: Node, parent: Node, scope: Scope): void {
    node.parent = parent;
    const { type } = node;
    if (type === "Literal" || type === "Identifier") {
      result.candidates.push(node);
      return type === "Identifier" ? void uses.push({ node, from: scope }) : undefined;
    }
    if ((node as { declare?: boolean }).declare && !declarationFile) return void (result.hasTypes = true);
    switch (type) {
      case "MemberExpression":
        result.candidates.push(node);
        return children(node, scope, node.computed ? undefined : "property");
      case "TemplateLiteral":
      case "ArrayExpression":
      case "ObjectExpression":
      case "UnaryExpression":
      case "BinaryExpression":
      case "CallExpression":
      case "TaggedTemplateExpression":
      case "TSAsExpression":
      case "TSTypeAssertion":
      case "TSSatisfiesExpression":
        result.candidates.push(node);
        return children(node, scope);
      case "Property":
      case "MethodDefinition":
      case "PropertyDefinition":
      case "AccessorProperty":
        return children(node, scope, node.computed ? undefined : "key");
      case "ExpressionStatement":
        if (node.directive === "use literals")
          result.directives.push({ start: node.start, end: node.end, covers: coverage(parent) });
        if (node.directive) return;
        if (node.expression.type === "Literal" && node.expression.value === "use literals")
          result.strays.push(spanOf(node));
        return children(node, scope);
      case "VariableDeclaration":
        return visitVariables(node, scope);
      case "FunctionDeclaration":
        if (node.id) declare(node.id.name, "other", node, scope);
        return visitFunction(node, scope);
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return visitFunction(node, scope);
      case "BlockStatement":
        return children(node, inner(scope));
      default:
        return visitOther(node, parent, scope);
    }
  }

  function visitVariables(node: VariableDeclaration, scope: Scope): void {
    let target = scope;
    while (node.kind === "var" && !target.hoists) target = target.parent!;
    const kind = node.kind === "const" ? "const" : "variable";
    node.declarations.forEach((declarator) => {
      declarator.parent = node;
      pattern(declarator.id, declarator, scope, (name) => declare(name, kind, declarator, target));
      if (declarator.init) visit(declarator.init, declarator, scope);
    });
  }

  /** All declarations of one namespace or enum see each other's exports. */
  function sharedScope(id: Node, declaration: Node, scope: Scope): Scope {
    const outer = id.type === "TSQualifiedName" ? sharedScope(id.left, declaration, scope) : scope;
    const name = id.type === "TSQualifiedName" ? id.right.name : (nameOf(id) ?? "");
    const exported = outer.isNamespace && declaration.parent!.type === "ExportNamedDeclaration";
    const owner = exported ? outer.parent! : outer;
    const { bindings, merged } = memo((owner.merged ??= new Map()), name, () => ({
      bindings: new Map(),
      merged: new Map(),
    }));
    return { parent: outer, hoists: false, bindings, merged };
  }

  function visitNamespace(block: Node, shared: Scope): void {
    const own = { ...inner(shared, true), isNamespace: true };
    children(block, own);
    for (const [name, binding] of own.bindings ?? []) {
      const declaration = binding.node.type === "VariableDeclarator" ? binding.node.parent! : binding.node;
      if (declaration.parent?.type === "ExportNamedDeclaration") shared.bindings!.set(name, binding);
    }
  }

  function visitOther(node: Node, parent: Node, scope: Scope): void {
    switch (node.type) {
      case "ClassDeclaration":
      case "ClassExpression": {
        const own = inner(scope);
        if (node.id) declare(node.id.name, "other", node, node.type === "ClassDeclaration" ? scope : own);
        return children(node, own, "id");
      }
      case "CatchClause": {
        const own = inner(scope);
        pattern(node.param, node, own, (name) => declare(name, "other", node, own));
        return visit(node.body, node, own);
      }
      case "ForStatement":
      case "ForInStatement":
      case "ForOfStatement":
      case "SwitchStatement":
        return children(node, inner(scope));
      case "StaticBlock":
        return children(node, inner(scope, true));
      case "TSModuleBlock":
        return visitNamespace(node, scope);
      case "ImportDeclaration":
        if (node.source.value === USE_ENTRY && node.specifiers.length === 0 && node.importKind !== "type")
          result.directives.push({ start: node.start, end: node.end, covers: EVERYTHING });
        for (const specifier of node.specifiers) {
          specifier.parent = node;
          if (node.importKind === "type" || ("importKind" in specifier && specifier.importKind === "type")) {
            result.hasTypes = true;
            continue;
          }
          const whole = specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
          const name = specifier.type === "ImportSpecifier" ? nameOf(specifier.imported)! : whole;
          declare(specifier.local.name, "import", specifier, scope).imported = { source: node.source.value, name };
        }
        return;
      case "TSImportEqualsDeclaration": {
        if (node.importKind === "type") return;
        const target = node.moduleReference;
        const binding = declare(node.id.name, "other", node, scope);
        if (target.type !== "TSExternalModuleReference") return visit(target, node, scope);
        return void (binding.imported = { source: target.expression.value, name: "*" });
      }
      case "Decorator":
        result.decorators.push(spanOf(node));
        return children(node, scope);
      case "TSQualifiedName":
        return visit(node.left, node, scope);
      case "ExportNamedDeclaration":
        if (node.declaration) return visit(node.declaration, node, scope);
        return node.source ? undefined : children(node, scope);
      case "ExportSpecifier":
        return visit(node.local, node, scope);
      case "ExportAllDeclaration":
      case "MetaProperty":
        return;
      case "TSEnumDeclaration":
      case "TSModuleDeclaration":
        result.hasTypes = true;
        for (let id: Node = node.id; ; id = id.left) {
          if (id.type === "Identifier") declare(id.name, "other", node, scope);
          if (id.type !== "TSQualifiedName") return children(node, sharedScope(node.id, node, scope), "id");
        }
      case "TSEnumMember":
        if (node.id.type === "Identifier") declare(node.id.name, "other", node, scope);
        return children(node, scope, "id");
      case "JSXMemberExpression":
        return visit(node.object, node, scope);
      case "JSXIdentifier": {
        const component = parent.type === "JSXOpeningElement" && !/^[a-z]/.test(node.name);
        return component || parent.type === "JSXMemberExpression" ? void uses.push({ node, from: scope }) : undefined;
      }
      default:
        if (node.type.startsWith("TS")) result.hasTypes = true;
        if (!TYPES_ONLY.test(node.type)) children(node, scope);
    }
  }

  program.body.forEach((statement) => visit(statement, program, top));
  uses.forEach(({ node, from }) => {
    let binding: Binding | undefined;
    for (let scope: Scope | undefined = from; scope && !binding; scope = scope.parent) {
      binding = scope.bindings?.get(node.name);
    }
    binding?.references.push(node);
    result.references.set(node, binding);
  });
  return result;
}

/** A binding with no uses yet. */
export function bindingOf(name: string, kind: Binding["kind"], node: Node, topLevel: boolean): Binding {
  return { name, kind, node, merged: [], topLevel, references: [], imported: undefined };
}

/** A directive in a function's body covers its parameters' defaults too. */
function coverage(body: Node): Span {
  return body.type === "Program" ? EVERYTHING : spanOf(body.parent!);
}
