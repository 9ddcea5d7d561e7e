import type { Node } from "oxc-parser";
import { memo } from "../../model/memo.ts";
import { type Span, spanOf } from "../../model/span.ts";
import type { Module } from "./module.ts";
import { keyOf } from "./nodes.ts";
import type { Binding } from "./scopes.ts";

/** A top-level declaration or statement that can run without the rest of its file. */
export interface Statement extends Span {
  /** What makes it a statement again, such as the `const` of one declarator among several. */
  readonly prefix: string;
  /** Top-level names. `member` is the property that is read, which narrows what a namespace must give. */
  readonly uses: (Span & { readonly name: string; readonly member?: string })[];
  readonly globals: Set<string>;
}

/** The local name of an anonymous `export default` in a slice. */
export const DEFAULT_NAME = "$default";

const MUTATORS = /^(?:set|add|push|unshift|splice|pop|shift|sort|reverse|fill|delete|clear|extend|config|register)$/;
const OBJECT_MUTATORS = /^(?:assign|defineProperty|defineProperties|setPrototypeOf|freeze|set)$/;
const INERT_GLOBALS =
  /^(?:Object|Array|Map|Set|Number|String|BigInt|Boolean|Math|JSON|RegExp|Symbol|\w*Error|undefined|NaN|Infinity)$/;

const cache = new WeakMap<Module, ReadonlyMap<string, readonly Statement[]>>();

/**
 * For each top-level name, the statements that give it its value: its declarations, and the statements that plainly
 * fill it in, such as `reserved.add(22)`. Without those a handler would check against a table that is still empty.
 */
export function statementsOf(module: Module): ReadonlyMap<string, readonly Statement[]> {
  return memo(cache, module, () => {
    const statements = new Map<Node, Statement>();
    const statementAround = (node: Node): Statement => {
      const holder = holderOf(node);
      return memo(statements, holder, () => cut(holder));
    };
    for (const [node, binding] of module.references) {
      const { name } = node as Node & { name: string };
      const parent = node.parent!;
      const member = parent.type === "MemberExpression" && parent.object === node ? keyOf(parent) : undefined;
      if (binding?.topLevel) statementAround(node).uses.push({ ...spanOf(node), name, member });
      else if (!binding) statementAround(node).globals.add(name);
    }
    const declarations = (binding: Binding): Statement[] =>
      binding.imported ? [] : [binding.node, ...binding.merged].map(statementAround);
    const isInert = (statement: Statement, seen: Set<Statement>): boolean =>
      seen.has(statement) ||
      (!!seen.add(statement) &&
        [...statement.globals].every((name) => INERT_GLOBALS.test(name)) &&
        statement.uses.every(({ name }) => {
          const used = module.topLevel.get(name)!;
          return !used.imported && declarations(used).every((own) => isInert(own, seen));
        }));

    const fillers = (binding: Binding): Statement[] =>
      binding.references.filter(mutates).flatMap((reference) => {
        const enclosing = deferringFunction(reference);
        if (!enclosing) {
          const statement = statementAround(reference);
          return [...statement.globals].every((name) => name in globalThis) ? [statement] : [];
        }
        // `register("a")` counts when the function can touch nothing outside this file's own data.
        const owner = enclosing.type === "FunctionDeclaration" ? enclosing : enclosing.parent!;
        const name = "id" in owner && owner.id?.type === "Identifier" ? owner.id.name : "main";
        const helper =
          name === "main" || reference.parent!.type !== "MemberExpression" ? undefined : module.topLevel.get(name);
        const calls =
          helper?.node === owner
            ? helper.references.filter((use) => !deferringFunction(use) && isStatement(holderOf(use)))
            : [];
        return calls.map(statementAround).filter((statement) => isInert(statement, new Set()));
      });
    return new Map(
      [...module.topLevel.values()].map((binding) => [
        binding.name,
        [...new Set([...declarations(binding), ...fillers(binding)])],
      ]),
    );
  });
}

/** The top-level declarator, declaration or statement around a node. */
function holderOf(node: Node): Node {
  let holder = node;
  const isTop = ({ parent }: Node): boolean =>
    parent!.type === "Program" || (parent!.type === "ExportNamedDeclaration" && isTop(parent!));
  while (!isTop(holder) && !(holder.type === "VariableDeclarator" && isTop(holder.parent!))) holder = holder.parent!;
  return holder;
}

const isStatement = ({ type }: Node): boolean => type.endsWith("Statement");

function cut(holder: Node): Statement {
  const statement = (span: Span, prefix: string): Statement => ({
    ...spanOf(span),
    prefix,
    uses: [],
    globals: new Set(),
  });
  if (holder.type === "VariableDeclarator")
    return statement(holder, `${(holder.parent as Node & { kind: string }).kind} `);
  if (holder.type !== "ExportDefaultDeclaration") return statement(holder, "");
  const { declaration } = holder;
  const named = declaration.type.endsWith("Declaration") && "id" in declaration && declaration.id;
  return statement(declaration, named ? "" : `const ${DEFAULT_NAME} = `);
}

function mutates(reference: Node): boolean {
  let node = reference;
  const climbs = (parent: Node): boolean =>
    parent.type === "MemberExpression" ? parent.object === node : /^TS(?:As|NonNull)/.test(parent.type);
  while (climbs(node.parent!)) node = node.parent!;
  const parent = node.parent!;
  if (parent.type === "AssignmentExpression") return parent.left === node;
  if (parent.type === "UpdateExpression" || (parent.type === "UnaryExpression" && parent.operator === "delete"))
    return true;
  if (parent.type !== "CallExpression")
    return parent.type === "ArrayPattern" || parent.parent?.type === "ObjectPattern";
  const method = keyOf(parent.callee) ?? "";
  if (parent.callee === node) return MUTATORS.test(method);
  const owner =
    parent.callee.type === "MemberExpression" && parent.callee.object.type === "Identifier"
      ? parent.callee.object.name
      : "";
  return parent.arguments[0] === node && /^(?:Object|Reflect)$/.test(owner) && OBJECT_MUTATORS.test(method);
}

/** The outermost function or class that keeps a node from running when its file does. */
function deferringFunction(node: Node): Node | undefined {
  let found: Node | undefined;
  for (let outer = node; outer.parent; outer = outer.parent) {
    if (!/Function|^Class(?:Declaration|Expression)/.test(outer.type)) continue;
    const call = outer.parent;
    const runsNow =
      call.type === "CallExpression" &&
      (call.callee === outer
        ? !(outer as { async?: boolean }).async
        : /^(?:forEach|map)$/.test(keyOf(call.callee) ?? ""));
    if (!runsNow) found = outer;
  }
  return found;
}
