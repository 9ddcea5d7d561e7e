import type { Node } from "oxc-parser";
import type { Place, Variable } from "../../model/site.ts";
import { type Span, spanOf } from "../../model/span.ts";
import { isConstAssertion } from "../../services/syntax/nodes.ts";
import { slotOf } from "./grammar.ts";

// What the syntax around a literal says of it, apart from where its type comes from.

const STATEMENT = /Statement$|Declaration$|Definition$|^VariableDeclarator$|^AccessorProperty$|^Program$/;

/** The innermost statement, declaration or class member that holds a node. */
export function enclosingStatement(node: Node): Span {
  while (!STATEMENT.test(node.type)) node = node.parent!;
  return spanOf(node);
}

/** False where an annotation or a statement with no result keeps an expression's type from all that the file exports. */
export function mayReachExports(node: Node): boolean {
  for (let parent = node.parent; parent; node = parent, parent = parent.parent) {
    const { returnType, body } = parent as { returnType?: unknown; body?: unknown };
    // A parameter takes its type from its default.
    if (returnType && node === body) return false;
    // `f.limit = …` adds a property to a function's type.
    if (parent.type === "Program" && node.type === "ExpressionStatement")
      return node.expression.type === "AssignmentExpression";
    const annotation =
      parent.type === "VariableDeclarator"
        ? parent.id.typeAnnotation
        : parent.type === "PropertyDefinition" && parent.typeAnnotation;
    // The first value of a variable narrows its union.
    if (annotation && annotation.typeAnnotation.type !== "TSUnionType") return false;
  }
  return true;
}

/** Whether the value of a fallback goes straight into a template, a sum or a JSX element's children. */
export function plainUseOf(fallback: Node): Place["plainUse"] {
  let node = fallback;
  while (passesOn(node.parent!, node)) node = node.parent!;
  const parent = node.parent!;
  if (parent.type === "TemplateLiteral") return parent.parent!.type !== "TaggedTemplateExpression" || undefined;
  if (parent.type === "JSXExpressionContainer") return parent.parent!.type !== "JSXAttribute" || undefined;
  const isSum = "operator" in parent && (parent.operator === "+" || parent.operator === "+=");
  return isSum && parent.type !== "UnaryExpression" ? spanOf(parent) : undefined;
}

function passesOn(parent: Node, node: Node): boolean {
  if (parent.type === "ConditionalExpression") return parent.test !== node;
  return /^(?:Logical|Await|TSNonNull|Chain)Expression$/.test(parent.type);
}

/** The parts of a call's arguments, or of an array or object, that are neither literals nor functions. */
export function variablesIn(call: Node): Variable[] {
  const found: Variable[] = [];
  const visit = (node: Node | null): void => {
    // The result of `() => price` rests on no parameter, so it has a type of its own too.
    if (node?.type === "ArrowFunctionExpression" && node.expression && node.params.length === 0)
      return visit(node.body);
    if (!node || /^(?:Literal|TemplateLiteral|JSX(?:Element|Fragment|EmptyExpression))$|Function/.test(node.type))
      return;
    if (node.type === "ArrayExpression") node.elements.forEach(visit);
    else if (node.type === "ObjectExpression") node.properties.forEach(visit);
    else if (node.type === "Property" || node.type === "JSXAttribute") visit(node.value);
    else if (node.type === "SpreadElement" || node.type === "JSXSpreadAttribute") visit(node.argument);
    else if (node.type === "JSXExpressionContainer" || isConstAssertion(node))
      visit((node as { expression: Node }).expression);
    else if (node.type !== "UnaryExpression" && node.type !== "BinaryExpression")
      found.push({ ...slotOf(node), spread: node.parent!.type === "SpreadElement" });
  };
  if (call.type === "JSXOpeningElement") call.attributes.forEach(visit);
  else if (call.type === "TaggedTemplateExpression") call.quasi.expressions.forEach(visit);
  else if ("arguments" in call) call.arguments.forEach(visit);
  else visit(call);
  return found;
}
