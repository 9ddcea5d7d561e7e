import type { CallExpression, NewExpression, Node, TSType, VariableDeclarator } from "oxc-parser";
import { memo } from "../memo.ts";
import type { Name } from "./anchors.ts";
import type { Module } from "./module.ts";
import { nameOf } from "./nodes.ts";
import type { Binding } from "./scopes.ts";

/**
 * Tells from syntax which names of a file are sure to have one type, so that the checker is asked about one of them.
 * It serves one walk over the file's literals, in source order.
 */
export class Kin {
  readonly module: Module;
  /** By the local name of an import, a text for what it names. */
  readonly #imports = new Map<string, string>();
  readonly #callees = new Map<Binding, string | undefined>();
  readonly #variables = new Map<Node, Map<string, Name>>();
  readonly #shared = new Map<string, Name>();
  #last: { readonly declarator: VariableDeclarator; readonly name: Name | undefined } | undefined;
  #run: { readonly call: CallExpression; readonly name: Name } | undefined;

  constructor(module: Module) {
    this.module = module;
    module.program.body.forEach((statement) => {
      // An attribute can change where an import leads.
      if (statement.type !== "ImportDeclaration" || statement.attributes.length > 0) return;
      statement.specifiers.forEach((specifier) => {
        const { name } = specifier.local;
        const taken = specifier.type === "ImportSpecifier" ? `{${nameOf(specifier.imported)}}` : specifier.type;
        this.#imports.set(name, `${name} ${taken} ${statement.source.raw}`);
      });
    });
  }

  /** A key for an imported type, or an array of one. Other files of the folder have the same key for it. */
  ofType(type: TSType): string | undefined {
    if (type.type === "TSArrayType") {
      const element = this.ofType(type.elementType);
      return element && `${element}[]`;
    }
    const name = plainName(type);
    return name === undefined || this.module.ownTypes?.has(name) !== false ? undefined : this.#imports.get(name);
  }

  /** A variable that has the type of this one: the first of its block that is annotated with the same name. */
  ofVariable(declarator: VariableDeclarator): Name | undefined {
    if (this.#last?.declarator !== declarator) this.#last = { declarator, name: this.#ofVariable(declarator) };
    return this.#last.name;
  }

  #ofVariable(declarator: VariableDeclarator): Name | undefined {
    const { id } = declarator;
    const declaration = declarator.parent as Node & { type: "VariableDeclaration" };
    const type = id.typeAnnotation!.typeAnnotation;
    // A `var` may be declared twice, and then its name has the first annotation's type.
    if (id.type !== "Identifier" || declaration.kind === "var") return undefined;
    const key = this.ofType(type);
    if (key) return memo(this.#shared, key, () => ({ type: id.type, start: id.start, shared: `let ${key}` }));
    const name = plainName(type);
    if (name === undefined) return id;
    const holder = declaration.parent!;
    const block = holder.type === "ExportNamedDeclaration" ? holder.parent! : holder;
    let firsts = this.#variables.get(block);
    if (!firsts) this.#variables.set(block, (firsts = new Map()));
    if (!firsts.has(name)) firsts.set(name, id);
    return firsts.get(name)!;
  }

  /** A name that has the type of a call's own. `name` is that: the callee, or its property. */
  ofCallee(call: CallExpression | NewExpression, name: Node): Name {
    if (call.callee === name) return { type: name.type, start: name.start, shared: this.#ofImport(name) };
    if (call.type !== "CallExpression" || call.parent!.type !== "ExpressionStatement") return name;
    const run = this.#run;
    if (run?.call !== call) this.#run = { call, name: run && this.#repeats(run.call, call) ? run.name : name };
    return this.#run!.name;
  }

  /** Nothing can narrow an import that is only ever called. */
  #ofImport(callee: Node): string | undefined {
    const binding = this.module.references.get(callee);
    if (binding?.kind !== "import") return undefined;
    if (!this.#callees.has(binding)) {
      const sure = binding.merged.length === 0 && binding.references.every(isCalled);
      const key = sure ? this.#imports.get(binding.name) : undefined;
      this.#callees.set(binding, key && `call ${key}`);
    }
    return this.#callees.get(binding);
  }

  /**
   * Whether two statements in a row call one method of one constant, with nothing between them that could narrow it.
   * The first call could as an assertion, but TypeScript honours none on a variable that has no annotation.
   */
  #repeats(first: CallExpression, next: CallExpression): boolean {
    const { text, references } = this.module;
    const before = first.parent!;
    const after = next.parent!;
    const { callee } = first;
    const binding = callee.type === "MemberExpression" ? references.get(callee.object) : undefined;
    const declarator = binding?.kind === "const" ? binding.node : undefined;
    return (
      declarator?.type === "VariableDeclarator" &&
      !!declarator.init &&
      !declarator.id.typeAnnotation &&
      before.parent === after.parent &&
      /^(?:Program|BlockStatement)$/.test(before.parent!.type) &&
      text.slice(before.end, after.start).trim() === "" &&
      text.slice(callee.start, callee.end) === text.slice(next.callee.start, next.callee.end) &&
      first.arguments.every(({ type }) => type === "Literal" || type === "Identifier")
    );
  }
}

function plainName(type: TSType): string | undefined {
  return type.type === "TSTypeReference" && !type.typeArguments ? nameOf(type.typeName) : undefined;
}

function isCalled(node: Node): boolean {
  const parent = node.parent!;
  const calls = parent.type === "NewExpression" || (parent.type === "CallExpression" && !parent.optional);
  return calls && parent.callee === node;
}
