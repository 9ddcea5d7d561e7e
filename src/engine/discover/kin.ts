import type { CallExpression, NewExpression, Node, TSType, VariableDeclarator } from "oxc-parser";
import { memo } from "../memo.ts";
import type { Name } from "./anchors.ts";
import { Lineages, unconditional } from "./lineage.ts";
import type { Module } from "./module.ts";
import { nameOf } from "./nodes.ts";

type Call = CallExpression | NewExpression;

/**
 * Tells from syntax which names of a file are sure to have one type, so that the checker is asked about one of them.
 * It serves one walk over the file's literals, in source order.
 */
export class Kin {
  readonly module: Module;
  /** By the local name of an import, a text for what it names. */
  readonly #imports = new Map<string, string>();
  readonly #lineages: Lineages;
  readonly #variables = new Map<Node, Map<string, Name>>();
  readonly #shared = new Map<string, Name>();
  #last: { readonly declarator: VariableDeclarator; readonly name: Name | undefined } | undefined;
  #callee: { readonly call: Call; readonly name: Name } | undefined;

  constructor(module: Module) {
    this.module = module;
    this.#lineages = new Lineages(module, this);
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

  ofImport(name: string): string | undefined {
    return this.#imports.get(name);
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
    if (key)
      return memo(this.#shared, key, () => ({ type: id.type, start: id.start, shared: unconditional(`let ${key}`) }));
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
  ofCallee(call: Call, name: Node): Name {
    const last = this.#callee;
    if (last?.call === call) return last.name;
    const same = last && this.#repeats(last.call, call);
    const shared = same ? undefined : this.#lineages.of(call.callee);
    this.#callee = { call, name: same ? last.name : { type: name.type, start: name.start, shared } };
    return this.#callee.name;
  }

  /**
   * Whether two statements in a row call one method of one constant, with nothing between them that could narrow it.
   * The first call could as an assertion, but TypeScript honours none on a variable that has no annotation.
   */
  #repeats(first: Call, next: Call): boolean {
    const { text, references } = this.module;
    const before = first.parent!;
    const after = next.parent!;
    if (before.type !== "ExpressionStatement" || after.type !== "ExpressionStatement") return false;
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
