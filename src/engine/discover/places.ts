import type { Node, TSAsExpression, TSTypeAssertion } from "oxc-parser";
import type { Anchor, Argument, Place, Slot, Span, Step } from "../model.ts";
import { anchorOfAnnotation, anchorOfAwaited } from "./anchors.ts";
import { keyOf, nameOf, spanOf } from "./scopes.ts";

export function isCast(node: Node): node is TSAsExpression | TSTypeAssertion {
  return node.type === "TSAsExpression" || node.type === "TSTypeAssertion";
}

export function isConstAssertion(node: Node): boolean {
  if (!isCast(node) || node.typeAnnotation.type !== "TSTypeReference") return false;
  return nameOf(node.typeAnnotation.typeName) === "const";
}

/**
 * Climbs from an expression to whatever gives it an expected type, the way TypeScript's contextual typing does.
 * Undefined where nothing can, so that the checker is not asked.
 */
export function placeOf(literal: Node): Place | undefined {
  const calls: Argument[] = [];
  const origins: Span[] = [];
  let anchor: Anchor | undefined;
  /** From the expression in hand down to the literal or the last call; undefined where steps cannot say it. */
  let steps: Step[] | undefined = [];
  /** Whether the checker's answer is sure to be the anchor's type, followed down the steps. */
  let direct = true;
  let satisfied = false;

  const done = (infers?: string, cast = false): Place | undefined =>
    origins.length > 0 ? { anchor, calls, origins, cast: cast && calls.length === 0, infers } : undefined;
  const typed = (origin: Node, name?: Node): Place | undefined => {
    if (!satisfied) origins.push(spanOf(origin.type === "TSTypeAnnotation" ? origin.typeAnnotation : origin));
    if (!direct || !steps) return done();
    if (origin.type === "TSTypeAnnotation") anchor = anchorOfAnnotation(origin.typeAnnotation, steps, name);
    else if (name?.type === "Identifier") anchor = { position: name.start, steps, call: undefined, names: "value" };
    return done();
  };
  const argument = (call: Node, callee: Node, index: number, name?: Node): void => {
    if (satisfied) return;
    if (direct && steps && name) {
      anchor = {
        position: name.start,
        steps,
        call: { index, construct: call.type === "NewExpression" },
        names: "value",
      };
    }
    calls.push({ call: spanOf(call), index, steps });
    origins.push(spanOf(callee));
    steps = [];
    direct = false;
  };

  for (let node = literal; ;) {
    let parent = node.parent!;
    switch (parent.type) {
      case "ArrayExpression": {
        const index = indexAmong(parent.elements, node);
        if (index < 0) steps = undefined;
        steps?.unshift(index);
        break;
      }
      case "Property": {
        if (parent.value !== node || parent.parent!.type !== "ObjectExpression") return done();
        const key = keyOf(parent);
        if (key === undefined) steps = undefined;
        steps?.unshift(key!);
        parent = parent.parent!;
        break;
      }
      case "SpreadElement":
        direct = false;
        if (parent.parent!.type === "ObjectExpression") parent = parent.parent!;
        else steps = undefined;
        break;
      case "AwaitExpression":
        steps = undefined;
        break;
      case "ConditionalExpression":
        if (parent.test === node) return done();
        break;
      case "LogicalExpression":
        if (parent.left === node && parent.operator === "&&") return done();
        // With nothing else to go by, the right side is expected to be like the left.
        if (parent.right === node && parent.operator !== "&&" && !satisfied) origins.push(spanOf(parent.left));
        if (parent.right === node && parent.operator !== "&&") direct = false;
        break;
      case "SequenceExpression":
        if (parent.expressions.at(-1) !== node) return done();
        break;
      case "TSNonNullExpression":
      case "ChainExpression":
        break;
      case "TSAsExpression":
      case "TSTypeAssertion":
        if (isConstAssertion(parent)) break;
        if (parent.typeAnnotation.type.endsWith("Keyword") && parent.typeAnnotation.type !== "TSBigIntKeyword")
          return done();
        if (satisfied) return done();
        origins.push(spanOf(parent.typeAnnotation));
        if (direct && steps) anchor = anchorOfAnnotation(parent.typeAnnotation, steps);
        return done(undefined, true);
      case "TSSatisfiesExpression":
        // The expected type is settled, but the expression keeps its own type, so the climb goes on for `infers`.
        if (!satisfied) origins.push(spanOf(parent.typeAnnotation));
        satisfied = true;
        direct = false;
        break;
      case "VariableDeclarator":
        if (parent.id.typeAnnotation) return typed(parent.id.typeAnnotation, parent.id);
        return done(nameOf(parent.id) ?? "");
      case "PropertyDefinition":
      case "AccessorProperty":
        if (parent.value !== node) return done();
        if (parent.typeAnnotation)
          return typed(parent.typeAnnotation, parent.computed || parent.optional ? undefined : parent.key);
        return done(nameOf(parent.key) ?? "");
      case "AssignmentPattern": {
        if (parent.right !== node) return done();
        if ("typeAnnotation" in parent.left && parent.left.typeAnnotation) return typed(parent.left.typeAnnotation);
        // Only a function that is an expression can take its parameters' types from its place.
        if (direct && parent.left.type === "Identifier" && isDeclaredFunction(parent.parent!)) anchor = "plain";
        let holder: Node = parent;
        while (/Pattern$|^Property$|^RestElement$/.test(holder.parent!.type)) holder = holder.parent!;
        return typed("typeAnnotation" in holder && holder.typeAnnotation ? holder.typeAnnotation : holder);
      }
      case "AssignmentExpression": {
        if (parent.right !== node || !/^(?:\?\?|\|\||&&)?=$/.test(parent.operator)) return done();
        const { left } = parent;
        const name = left.type === "MemberExpression" && !left.computed ? left.property : left;
        return typed(left, parent.operator === "=" ? name : undefined);
      }
      case "CallExpression":
      case "NewExpression": {
        if (parent.callee === node) return done("");
        const { callee } = parent;
        const index = indexAmong(parent.arguments, node);
        const name = callee.type === "MemberExpression" && !callee.computed ? callee.property : callee;
        const named = name.type === "Identifier" && index >= 0 && !parent.typeArguments;
        if (parent.typeArguments && !satisfied) origins.push(...parent.typeArguments.params.map(spanOf));
        argument(parent, callee, index, named ? name : undefined);
        break;
      }
      case "TemplateLiteral": {
        const call = parent.parent!;
        if (call.type !== "TaggedTemplateExpression") return done();
        argument(call, call.tag, indexAmong(parent.expressions, node) + 1);
        parent = call;
        break;
      }
      case "JSXExpressionContainer":
        break;
      case "JSXAttribute":
      case "JSXSpreadAttribute":
      case "JSXElement": {
        const element = parent.type === "JSXElement" ? parent.openingElement : (parent.parent as Node & { name: Node });
        if (parent.type === "JSXAttribute" && parent.name.type === "JSXIdentifier") steps?.unshift(parent.name.name);
        else if (parent.type !== "JSXSpreadAttribute") steps = undefined;
        argument(element, element.name, 0);
        return done();
      }
      case "ArrowFunctionExpression":
      case "ReturnStatement":
      case "YieldExpression": {
        while (!/Function/.test(parent.type) && parent.parent) parent = parent.parent;
        if (!("returnType" in parent) && !("params" in parent)) return done();
        if ("returnType" in parent && parent.returnType) {
          const { async, generator } = parent as { async?: boolean; generator?: boolean };
          if (async && !generator && direct && steps) anchor = anchorOfAwaited(parent.returnType.typeAnnotation, steps);
          direct &&= !async && !generator;
          return typed(parent.returnType);
        }
        const holder = parent.parent!;
        // A getter takes its type from its setter.
        if ("kind" in holder && holder.kind === "get" && holder.type === "MethodDefinition") return typed(holder.key);
        if (parent.type === "FunctionDeclaration") return done(parent.id?.name ?? "");
        steps = undefined;
        break;
      }
      case "ExportDefaultDeclaration":
      case "MemberExpression":
        return done("");
      case "MethodDefinition":
        return done(nameOf(parent.key) ?? "");
      default:
        return done();
    }
    node = parent;
  }
}

function isDeclaredFunction(node: Node): boolean {
  if (node.type === "FunctionDeclaration") return true;
  // A setter's parameter takes its type from the getter.
  return node.type === "FunctionExpression" && node.parent!.type === "MethodDefinition" && node.parent!.kind !== "set";
}

const FIRST_SPREAD = new WeakMap<readonly (Node | null)[], number>();

/** A node's index in a list, by bisection, as lists can be long. It is -1 after a spread, which hides it. */
function indexAmong(list: readonly (Node | null)[], node: Node): number {
  let spread = list.length < 8 ? undefined : FIRST_SPREAD.get(list);
  if (spread === undefined) {
    spread = list.findIndex((item) => !item || item.type === "SpreadElement");
    if (list.length >= 8) FIRST_SPREAD.set(list, spread);
  }
  let low = 0;
  for (let high = spread < 0 ? list.length : spread; low < high;) {
    const middle = (low + high) >> 1;
    if (list[middle]!.start < node.start) low = middle + 1;
    else high = middle;
  }
  return list[low] === node && low !== spread ? low : -1;
}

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
