import type { Node, TSAsExpression, TSTypeAssertion } from "oxc-parser";
import type { Place, Slot } from "../model.ts";
import { anchorOfAnnotation, anchorOfAwaited, anchorOfParameter } from "./anchors.ts";
import { Climb } from "./climb.ts";
import type { Kin } from "./kin.ts";
import { keyOf, nameOf } from "./nodes.ts";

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
export function placeOf(kin: Kin, literal: Node): Place | undefined {
  const climb = new Climb(kin, literal);
  let place: Place | undefined | null;
  do place = rise(kin, climb);
  while (place === null);
  return place;
}

/** One step up. Null while the climb goes on. With the loop around it, V8 would compile all this twice. */
function rise(kin: Kin, climb: Climb): Place | undefined | null {
  const { node } = climb;
  let parent = node.parent!;
  switch (parent.type) {
    case "ArrayExpression": {
      const index = indexAmong(parent.elements, node);
      if (index < 0) climb.steps = undefined;
      climb.step(index);
      break;
    }
    case "Property": {
      if (parent.value !== node || parent.parent!.type !== "ObjectExpression") return climb.done();
      const key = keyOf(parent);
      if (key === undefined) climb.steps = undefined;
      climb.step(key!);
      parent = parent.parent!;
      break;
    }
    case "SpreadElement":
      climb.direct = false;
      if (parent.parent!.type === "ObjectExpression") parent = parent.parent!;
      else climb.steps = undefined;
      break;
    case "AwaitExpression":
      climb.steps = undefined;
      break;
    case "ConditionalExpression":
      if (parent.test === node) return climb.done();
      break;
    case "LogicalExpression":
      if (parent.left === node && parent.operator === "&&") return climb.done();
      // With nothing else to go by, the right side is expected to be like the left.
      if (parent.right === node && parent.operator !== "&&" && !climb.satisfied) climb.suggestion(parent.left);
      if (parent.right === node && parent.operator !== "&&") climb.direct = false;
      break;
    case "SequenceExpression":
      if (parent.expressions.at(-1) !== node) return climb.done();
      break;
    case "TSNonNullExpression":
    case "ChainExpression":
      break;
    case "TSAsExpression":
    case "TSTypeAssertion":
      if (isConstAssertion(parent)) break;
      if (parent.typeAnnotation.type.endsWith("Keyword") && parent.typeAnnotation.type !== "TSBigIntKeyword")
        return climb.done();
      if (climb.satisfied) return climb.done();
      climb.origin(parent.typeAnnotation);
      if (climb.direct && climb.steps) climb.anchor = anchorOfAnnotation(kin, parent.typeAnnotation, climb.steps);
      return climb.done(undefined, true);
    case "TSSatisfiesExpression":
      // The expected type is settled, but the expression keeps its own type, so the climb goes on for `infers`.
      if (!climb.satisfied) climb.origin(parent.typeAnnotation);
      climb.satisfied = true;
      climb.direct = false;
      break;
    case "VariableDeclarator":
      if (parent.id.typeAnnotation) return climb.typed(parent.id.typeAnnotation, kin.ofVariable(parent));
      return climb.done(nameOf(parent.id) ?? "");
    case "PropertyDefinition":
    case "AccessorProperty":
      if (parent.value !== node) return climb.done();
      if (parent.typeAnnotation)
        return climb.typed(parent.typeAnnotation, parent.computed || parent.optional ? undefined : parent.key);
      return climb.done(nameOf(parent.key) ?? "");
    case "AssignmentPattern": {
      if (parent.right !== node) return climb.done();
      if ("typeAnnotation" in parent.left && parent.left.typeAnnotation) return climb.typed(parent.left.typeAnnotation);
      // Only a function that is an expression can take its parameters' types from its place.
      if (climb.direct && parent.left.type === "Identifier" && isDeclaredFunction(parent.parent!))
        climb.anchor = "plain";
      let holder: Node = parent;
      while (/Pattern$|^Property$|^RestElement$/.test(holder.parent!.type)) holder = holder.parent!;
      return climb.typed("typeAnnotation" in holder && holder.typeAnnotation ? holder.typeAnnotation : holder);
    }
    case "AssignmentExpression": {
      if (parent.right !== node || !/^(?:\?\?|\|\||&&)?=$/.test(parent.operator)) return climb.done();
      const { left } = parent;
      const name = left.type === "MemberExpression" && !left.computed ? left.property : left;
      return climb.typed(left, parent.operator === "=" ? name : undefined);
    }
    case "CallExpression":
    case "NewExpression": {
      if (parent.callee === node) return climb.done("");
      const { callee } = parent;
      const index = indexAmong(parent.arguments, node);
      const name = callee.type === "MemberExpression" && !callee.computed ? callee.property : callee;
      const named = name.type === "Identifier" && index >= 0 && !parent.typeArguments;
      if (parent.typeArguments && !climb.satisfied) for (const type of parent.typeArguments.params) climb.origin(type);
      const plain = named && climb.direct && climb.steps && anchorOfParameter(kin, callee, index, climb.steps);
      if (plain) climb.anchor = plain;
      climb.argument(parent, callee, index, named && !plain && climb.direct ? kin.ofCallee(parent, name) : undefined);
      break;
    }
    case "TemplateLiteral": {
      const call = parent.parent!;
      if (call.type !== "TaggedTemplateExpression") return climb.done();
      climb.argument(call, call.tag, indexAmong(parent.expressions, node) + 1);
      parent = call;
      break;
    }
    case "JSXExpressionContainer":
      break;
    case "JSXAttribute":
    case "JSXSpreadAttribute":
    case "JSXElement": {
      const element = parent.type === "JSXElement" ? parent.openingElement : (parent.parent as Node & { name: Node });
      if (parent.type === "JSXAttribute" && parent.name.type === "JSXIdentifier") climb.step(parent.name.name);
      else if (parent.type !== "JSXSpreadAttribute") climb.steps = undefined;
      climb.argument(element, element.name, 0);
      return climb.done();
    }
    case "ArrowFunctionExpression":
    case "ReturnStatement":
    case "YieldExpression": {
      while (!/Function/.test(parent.type) && parent.parent) parent = parent.parent;
      if (!("returnType" in parent) && !("params" in parent)) return climb.done();
      if ("returnType" in parent && parent.returnType) {
        const { async, generator } = parent as { async?: boolean; generator?: boolean };
        if (async && !generator && climb.direct && climb.steps)
          climb.anchor = anchorOfAwaited(parent.returnType.typeAnnotation, climb.steps);
        climb.direct &&= !async && !generator;
        return climb.typed(parent.returnType);
      }
      const holder = parent.parent!;
      // A getter takes its type from its setter.
      if ("kind" in holder && holder.kind === "get" && holder.type === "MethodDefinition")
        return climb.typed(holder.key);
      if (parent.type === "FunctionDeclaration") return climb.done(parent.id?.name ?? "");
      climb.steps = undefined;
      break;
    }
    case "ExportDefaultDeclaration":
    case "MemberExpression":
      return climb.done("");
    case "MethodDefinition":
      return climb.done(nameOf(parent.key) ?? "");
    default:
      return climb.done();
  }
  climb.node = parent;
  return null;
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
