import { type Node, SyntaxKind } from "typescript/ast";
import { type Symbol, SymbolFlags } from "typescript/sync";
import type { Declaration } from "../../../model/definition.ts";
import { memo } from "../../../model/memo.ts";
import { isLibrary } from "../../../model/paths.ts";
import type { ConstantIndex } from "../constant-index.ts";
import type { TypeQueries } from "../type-queries.ts";
import { isOfSchemaLibrary } from "./schema-files.ts";

/** What the text of a type leads to. The checker keeps none of it in a type that is inferred from a schema. */
export interface WrittenType {
  /** The aliases on the way, nearest first. */
  readonly aliases: readonly string[];
  /** Each value that it takes a `typeof` of, with the properties that it goes on to. */
  readonly values: readonly (Declaration & { readonly members: readonly string[] })[];
}

type Child =
  | "name"
  | "type"
  | "typeName"
  | "qualifier"
  | "exprName"
  | "left"
  | "right"
  | "indexType"
  | "literal"
  | "expression";
/** A node of the checker's tree, with the children that some kinds have. */
export type TreeNode = Node & { readonly [Key in Child]?: TreeNode } & {
  readonly text?: string;
  readonly parent: TreeNode;
};

/** Follows types as they are written, through aliases and imports. */
export class TypeTracer {
  readonly #queries: TypeQueries;
  readonly #constants: ConstantIndex;
  readonly #symbols = new Map<Node, Symbol | undefined>();

  constructor(queries: TypeQueries, constants: ConstantIndex) {
    this.#queries = queries;
    this.#constants = constants;
  }

  trace(nodes: readonly (Node | undefined)[]): WrittenType {
    const aliases: string[] = [];
    const values: WrittenType["values"][number][] = [];
    const seen = new Set<Node>();
    const visit = (node: TreeNode | undefined): void => {
      if (!node || seen.has(node)) return;
      seen.add(node);
      const name = node.exprName ?? node.typeName ?? node.qualifier;
      if (node.exprName || (node.qualifier && (node as { isTypeOf?: boolean }).isTypeOf))
        values.push(...this.#valuesOf(node, name!));
      else if (name) {
        for (const declaration of this.declarationsOf(this.#symbolAt(name.right ?? name))) {
          if (declaration.kind !== SyntaxKind.TypeAliasDeclaration) continue;
          aliases.push(declaration.name!.text!);
          visit(declaration.type);
        }
      }
      node.forEachChild((child) => void visit(child as TreeNode));
    };
    for (const node of nodes) visit(node as TreeNode | undefined);
    return { aliases, values };
  }

  /** The declarations of a name, but for those of TypeScript's libraries and the schema libraries. */
  declarationsAt(name: Node): TreeNode[] {
    return this.declarationsOf(this.#symbolAt(name));
  }

  declarationsOf(symbol: Symbol | undefined): TreeNode[] {
    return (symbol?.declarations ?? [])
      .filter(({ path }) => !isLibrary(path) && !isOfSchemaLibrary(this.#constants, path))
      .flatMap((handle) => (handle.resolve() as TreeNode | undefined) ?? []);
  }

  #symbolAt(name: Node): Symbol | undefined {
    const { checker } = this.#queries;
    return memo(this.#symbols, name, () => {
      const symbol = checker.getSymbolAtLocation(name);
      return symbol && symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    });
  }

  #valuesOf(query: TreeNode, name: TreeNode): WrittenType["values"] {
    const names: TreeNode[] = [];
    for (let rest: TreeNode | undefined = name; rest; rest = rest.left) names.unshift(rest.right ?? rest);
    const keys = names.map(({ text }) => text!);
    for (let outer = query.parent; outer.kind !== SyntaxKind.TypeAliasDeclaration && outer.parent; outer = outer.parent)
      if (outer.indexType?.literal?.text !== undefined) keys.push(outer.indexType.literal.text);
    // The names before the first value are those of imported modules.
    for (const [index, each] of names.entries()) {
      const found = this.declarationsAt(each).flatMap((declaration) => {
        const [top, ...inner] = namesOf(declaration);
        const members = [...inner, ...keys.slice(index + 1)];
        return top ? [{ file: declaration.getSourceFile().fileName, name: top, members }] : [];
      });
      if (found.length > 0) return found;
    }
    return [];
  }
}

/** A declaration's name, after those of the namespaces around it. */
function namesOf(declaration: TreeNode): string[] {
  if (declaration.kind === SyntaxKind.ExportAssignment) return ["default"];
  const names = declaration.name?.text ? [declaration.name.text] : [];
  for (let outer = declaration.parent; outer && names.length > 0; outer = outer.parent)
    if (outer.kind === SyntaxKind.ModuleDeclaration) names.unshift(outer.name!.text!);
  return names;
}
