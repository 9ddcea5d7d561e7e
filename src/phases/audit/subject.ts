import type { Node } from "oxc-parser";
import { contains } from "../../model/span.ts";
import { CHILD_KEYS, keyOf, withoutCasts } from "../../services/syntax/nodes.ts";
import type { Binding } from "../../services/syntax/scopes.ts";
import { hasValidators, mayBeSchema } from "../../support/calls/validators.ts";
import type { Search, Subject } from "./site.ts";

const BOUND = /^(?:ThisExpression|Super|AwaitExpression|YieldExpression|PrivateIdentifier)$/;

/**
 * Makes some expressions runnable at the end of their file, with the local constants that they use. `write` is given
 * their texts, and returns the code for the result.
 */
export function subjectOf(search: Search, nodes: readonly Node[], write: (texts: string[]) => string): Subject {
  const { module } = search;
  const locals = new Map<string, Binding>();
  const uses = new Set<string>();
  const outer = new Set<string>();
  let obstacle: string | undefined;
  const visit = (node: Node, whole: Node): void => {
    if (BOUND.test(node.type) && !isBoundWithin(node, whole)) obstacle ??= textOf(search, node).split(/\s/)[0];
    if (module.references.has(node)) {
      const binding = module.references.get(node);
      const { name } = node as Node & { name: string };
      const member = binding?.imported?.name === "*" && node.parent!.type === "MemberExpression" && keyOf(node.parent!);
      if (!binding || binding.topLevel) outer.add(name);
      if (binding?.topLevel) uses.add(member ? `${name}.${member}` : name);
      else if (binding && !isDeclaredIn(binding, whole) && locals.get(name) !== binding) {
        if (locals.has(name) || !isHarmless(search, binding)) obstacle ??= name;
        else visit(locals.set(name, binding).get(name)!.node, binding.node);
      }
    }
    const fields = node as unknown as Record<string, Node | (Node | null)[] | null>;
    for (const key of CHILD_KEYS.get(node.type)?.code ?? [])
      for (const child of [fields[key]].flat()) if (child) visit(child, whole);
  };
  for (const node of nodes) visit(node, node);
  obstacle ??= [...locals.keys()].find((name) => outer.has(name));
  if (obstacle) return { is: "missing", reason: `it rests on ${obstacle}, which only the running program knows` };
  const declarations = [...locals.values()]
    .sort((a, b) => a.node.start - b.node.start)
    .map(({ node }) => `${node.type === "VariableDeclarator" ? "const " : ""}${textOf(search, node)};`);
  const result = write(nodes.map((node) => `(${textOf(search, node)})`));
  const code = `() => { ${declarations.join(" ")} return ${result}; }`;
  return { is: "expression", code, uses: [...uses].sort() };
}

const textOf = ({ module }: Search, { start, end }: Node): string => module.text.slice(start, end);

const isDeclaredIn = ({ node }: Binding, whole: Node): boolean => contains(whole, node);

function isBoundWithin(node: Node, whole: Node): boolean {
  const binds = /^(?:Await|Yield)/.test(node.type) ? /Function/ : /^(?:Function|Class)/;
  for (let outer = node; outer !== whole && outer.parent; outer = outer.parent)
    if (binds.test(outer.parent.type)) return true;
  return false;
}

/** Whether declaring a local name once more runs nothing but a schema library. */
function isHarmless({ module, meanings, fold }: Search, { node, kind }: Binding): boolean {
  if (kind === "other") return node.type === "FunctionDeclaration";
  if (kind !== "const" || node.type !== "VariableDeclarator" || !node.init) return false;
  const value = withoutCasts(node.init);
  if (/Function|^Literal$/.test(value.type)) return true;
  const isConstant = (each: ReturnType<Search["fold"]>): boolean =>
    each.kind !== "expression" && (!("children" in each) || (each.children ?? []).every(isConstant));
  const meaning = meanings.of(module, value);
  return (
    (meaning?.is === "package" && hasValidators(meaning.name) && mayBeSchema(meaning.path)) || isConstant(fold(value))
  );
}
