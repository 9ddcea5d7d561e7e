import type { CallExpression, Node } from "oxc-parser";
import { keyOf, nameOf } from "./nodes.ts";

/** What is done with a name and the properties that are read from it, as in `a.b.c(…)`. */
export type Use = { readonly path: readonly string[] } & (
  | { readonly is: "read" }
  | { readonly is: "written" }
  /** `dropped` says that the result is not used, so that the call is made for its effect. */
  | { readonly is: "called"; readonly dropped: boolean; readonly args: readonly Node[] }
  | { readonly is: "passed"; readonly dropped: boolean; readonly call: CallExpression; readonly index: number }
);

const WRAPPER = /^TS(?:As|NonNull|Satisfies|TypeAssertion|Instantiation)|^ChainExpression/;
const CALLS_BACK = /^(?:forEach|map|flatMap|filter|reduce|some|every|from|each|forOwn|forIn|times)$/;

/** Reads the syntax around a reference. A computed key is an empty name in `path`. */
export function useOf(reference: Node): Use {
  const path: string[] = [];
  let node = reference;
  for (let parent = node.parent!; ; node = parent, parent = node.parent!) {
    if (parent.type === "MemberExpression" && parent.object === node) path.push(keyOf(parent) ?? "");
    else if (!WRAPPER.test(parent.type)) break;
  }
  const parent = node.parent!;
  if (
    (parent.type === "AssignmentExpression" && parent.left === node) ||
    (parent.type === "UnaryExpression" && parent.operator === "delete") ||
    parent.type === "UpdateExpression" ||
    parent.type === "ArrayPattern" ||
    (parent.type === "Property" && parent.value === node && parent.parent!.type === "ObjectPattern")
  )
    return { is: "written", path };
  if (parent.type === "Decorator") return { is: "called", path, dropped: false, args: [] };
  if (parent.type !== "CallExpression" && parent.type !== "NewExpression") return { is: "read", path };
  const dropped = isDropped(parent);
  if (parent.callee === node) return { is: "called", path, dropped, args: parent.arguments };
  const index = parent.arguments.indexOf(node as never);
  return { is: "passed", path, dropped, call: parent as CallExpression, index };
}

function isDropped({ parent, start }: Node): boolean {
  if (!parent || parent.type === "ExpressionStatement") return true;
  if (parent.type === "UnaryExpression") return parent.operator === "void";
  if (parent.type === "ArrowFunctionExpression")
    return keyOf((parent.parent as CallExpression).callee ?? parent) === "forEach";
  if (parent.type === "LogicalExpression" && parent.left.start === start) return false;
  return /^(?:Await|Chain|Sequence|Logical)Expression/.test(parent.type) && isDropped(parent);
}

/** Whether a call runs the functions that it is given before it returns, as an array's methods do, or before an `await` of it ends. */
export function callsBack(call: CallExpression): boolean {
  const name = keyOf(call.callee) ?? nameOf(call.callee) ?? "";
  if (!/^(?:then|finally)$/.test(name)) return CALLS_BACK.test(name);
  let chain: Node = call;
  while (/^(?:Member|Call|Array)Expression/.test(chain.parent!.type)) chain = chain.parent!;
  return chain.parent!.type === "AwaitExpression";
}

/** Whether a call runs the function that is its argument at an index. */
export type RunsArgument = (call: CallExpression, index: number) => boolean;

/** Whether a node stands in a function or an instance's field, and so does not run when its file, or `within`, does. */
export function isDeferred(node: Node, runs: RunsArgument, within?: Node): boolean {
  for (let outer = node; outer.parent && outer !== within; outer = outer.parent) {
    const { parent } = outer;
    if (/^(?:PropertyDefinition|AccessorProperty)$/.test(parent.type)) {
      const field = parent as Node & { static: boolean; value: Node | null };
      if (!field.static && field.value === outer) return true;
    }
    if (!/Function/.test(outer.type)) continue;
    if (parent.type !== "CallExpression") return true;
    const waits = !(outer as { async?: boolean }).async || parent.parent!.type === "AwaitExpression";
    if (parent.callee === outer ? !waits : !runs(parent, parent.arguments.indexOf(outer as never))) return true;
  }
  return false;
}

/** The name at the start of `a.b.c`, with the keys after it. */
export function startOfChain(node: Node): { readonly reference: Node; readonly path: string[] } | undefined {
  const path: string[] = [];
  while (node.type !== "Identifier") {
    if (node.type === "MemberExpression") [node] = [node.object, path.unshift(keyOf(node) ?? "")];
    else if (WRAPPER.test(node.type)) node = (node as Node & { expression: Node }).expression;
    else return undefined;
  }
  return { reference: node, path };
}
