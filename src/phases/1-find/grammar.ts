import type { Node } from "oxc-parser";
import type { Slot } from "../../model/site.ts";

const LISTS = /^(?:Program|BlockStatement|StaticBlock|SwitchCase|TSModuleBlock)$/;
const FREE = new Set([
  "VariableDeclarator",
  "ArrayExpression",
  "Property",
  "PropertyDefinition",
  "ReturnStatement",
  "JSXExpressionContainer",
  "AssignmentPattern",
  "TemplateLiteral",
]);

/** What the grammar asks of a replacement for an expression. */
export function grammarOf(node: Node): Slot["grammar"] {
  const { start } = node;
  const parent = node.parent!;
  if (parent.type === "Property" && parent.shorthand) return "shorthand";
  if (parent.type === "JSXAttribute") return "attribute";
  let outer = node;
  while (outer.parent!.start === start && outer.parent!.type.endsWith("Expression")) outer = outer.parent!;
  const holder = outer.parent!;
  // Only in a list of statements can it run on from the one before.
  if (holder.type === "ExpressionStatement" && holder.start === start)
    return LISTS.test(holder.parent!.type) ? "statement" : "operand";
  const isArgument = (parent.type === "CallExpression" || parent.type === "NewExpression") && parent.callee !== node;
  return isArgument || FREE.has(parent.type) ? undefined : "operand";
}

/** An expression's span, with what the grammar asks there. */
export const slotOf = (node: Node): Slot => ({ start: node.start, end: node.end, grammar: grammarOf(node) });
