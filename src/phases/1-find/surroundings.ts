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

/** The parts of a call's arguments that are no literals. A function stands for its result. */
export function variablesIn(call: Node): Variable[] {
  if (call.type === "JSXOpeningElement") return call.attributes.flatMap(variablesOf);
  if (call.type === "TaggedTemplateExpression") return call.quasi.expressions.flatMap(variablesOf);
  return "arguments" in call ? call.arguments.flatMap(variablesOf) : [];
}

/** The same for an expression. */
export function variablesOf(node: Node | null): Variable[] {
  if (!node || /^(?:Literal|TemplateLiteral|JSX(?:Element|Fragment|EmptyExpression))$/.test(node.type)) return [];
  if (isConstAssertion(node)) return variablesOf((node as { expression: Node }).expression);
  switch (node.type) {
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return variablesOf(resultIn(node.body)).map((variable) => ({ ...variable, resultOf: spanOf(node) }));
    case "ArrayExpression":
      return node.elements.flatMap(variablesOf);
    case "ObjectExpression":
      return node.properties.flatMap(variablesOf);
    case "Property":
    case "JSXAttribute":
      return variablesOf(node.value);
    case "SpreadElement":
    case "JSXSpreadAttribute":
      return variablesOf(node.argument);
    case "JSXExpressionContainer":
      return variablesOf(node.expression);
    case "UnaryExpression":
    case "BinaryExpression":
      return [];
    default:
      return [{ ...slotOf(node), spread: node.parent!.type === "SpreadElement" }];
  }
}

/** What a function's body ends in. */
function resultIn(body: Node | null): Node | null {
  if (body?.type !== "BlockStatement") return body;
  const last = body.body.at(-1);
  return last?.type === "ReturnStatement" ? last.argument : null;
}
