import type { Node } from "oxc-parser";
import { memo } from "../../model/memo.ts";
import { type Span, spanOf } from "../../model/span.ts";
import type { Module } from "./module.ts";
import { keyOf } from "./nodes.ts";
import type { Binding } from "./scopes.ts";

/** A top-level declaration or statement that can run without the rest of its file. */
export interface Statement extends Span {
  readonly node: Node;
  /** What makes it a statement again, such as the `const` of one declarator among several. */
  readonly prefix: string;
  /** Every use of a name in it. */
  readonly references: Node[];
  /** Top-level names. `member` is the property that is read, which narrows what a namespace must give. */
  readonly uses: (Span & { readonly name: string; readonly member?: string })[];
  readonly globals: Set<string>;
}

/** The local name of an anonymous `export default` in a slice. */
export const DEFAULT_NAME = "$default";

const cache = new WeakMap<Module, Map<Node, Statement>>();

function cutAll(module: Module): Map<Node, Statement> {
  return memo(cache, module, () => {
    const statements = new Map<Node, Statement>();
    for (const [node, binding] of module.references) {
      const { name } = node as Node & { name: string };
      const parent = node.parent!;
      const member = parent.type === "MemberExpression" && parent.object === node ? keyOf(parent) : undefined;
      const holder = holderOf(node);
      const statement = memo(statements, holder, () => cut(module, holder));
      statement.references.push(node);
      if (binding?.topLevel) statement.uses.push({ ...spanOf(node), name, member });
      else if (!binding) statement.globals.add(name);
    }
    return statements;
  });
}

/** The statements of a module that use any name, less its lists of exports. */
export function statementsOf(module: Module): Statement[] {
  return [...cutAll(module).values()].filter(({ node }) => !/^ExportSpecifier|^ExportNamed|^TSExport/.test(node.type));
}

/** The statements that declare a top-level name. An import has none. */
export function declarationsOf(module: Module, binding: Binding): Statement[] {
  const holders = binding.imported ? [] : [binding.node, ...binding.merged].map(holderOf);
  return holders.map((holder) => memo(cutAll(module), holder, () => cut(module, holder)));
}

/** The top-level declarator, declaration or statement around a node. */
function holderOf(node: Node): Node {
  let holder = node;
  const isTop = ({ parent }: Node): boolean =>
    parent!.type === "Program" || (parent!.type === "ExportNamedDeclaration" && isTop(parent!));
  while (!isTop(holder) && !(holder.type === "VariableDeclarator" && isTop(holder.parent!))) holder = holder.parent!;
  return holder;
}

function cut({ text }: Module, holder: Node): Statement {
  const node = holder.type === "ExportDefaultDeclaration" ? holder.declaration : holder;
  const named = node === holder || (node.type.endsWith("Declaration") && "id" in node && node.id);
  let prefix = named ? "" : `const ${DEFAULT_NAME} = `;
  if (node.type === "VariableDeclarator") prefix = `${(node.parent as Node & { kind: string }).kind} `;
  // A decorator may stand before `export`, and so outside its class.
  for (const { start, end } of node.type === "ClassDeclaration" ? node.decorators : [])
    if (start < node.start) prefix += `${text.slice(start, end).replace(/\s*\/\/.*\n|\s*\n/g, " ")} `;
  return { ...spanOf(node), node, prefix, references: [], uses: [], globals: new Set() };
}
