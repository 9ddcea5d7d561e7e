import type {
  CallExpression,
  NewExpression,
  Node,
  SpreadElement,
  SwitchStatement,
  VariableDeclaration,
} from "oxc-parser";
import { memo } from "../../model/memo.ts";
import type { Place } from "../../model/site.ts";
import type { Step } from "../../model/value.ts";
import { isConstAssertion, keyOf } from "../../services/syntax/nodes.ts";
import { slotOf } from "./grammar.ts";
import { demandLens, getterLens, shorthandLens, spreadLens } from "./lenses.ts";
import { PlaceBuilder } from "./place-builder.ts";
import { variablesOf } from "./surroundings.ts";
import { hintOfAnnotation, hintOfAwaited } from "./type-hints.ts";

/**
 * Walks up from an expression to whatever gives it an expected type, the way TypeScript's contextual typing does.
 * Undefined where nothing can, so that the checker is not asked. The calls in `openLits` pass their type on.
 */
export function findPlace(literal: Node, text: string, openLits: ReadonlySet<Node>): Place | undefined {
  const place = new PlaceBuilder(literal);
  for (; ; place.depth++) {
    const found = stepUp(place, text, openLits);
    if (found !== null) return found;
  }
}

/** Null while the walk goes on. */
function stepUp(place: PlaceBuilder, text: string, openLits: ReadonlySet<Node>): Place | undefined | null {
  const { node } = place;
  let parent = node.parent!;
  switch (parent.type) {
    case "ArrayExpression": {
      const index = indexAmong(parent.elements, node);
      const spread = node.type === "SpreadElement" ? undefined : spreadIntoCall(parent);
      if (spread && !openLits.has(spread.parent!)) {
        // Each element is an argument, and its place among the others is not worked out.
        place.lens(spreadLens(text, spread));
        parent = spread.parent!;
        inCall(place, parent as CallExpression, -1);
        break;
      }
      place.step(index < 0 ? undefined : index);
      break;
    }
    case "Property": {
      if (parent.value !== node || parent.parent!.type !== "ObjectExpression") return place.done();
      if (parent.kind === "get") place.lens(getterLens(parent));
      // A method or a getter is no expression that could be masked.
      place.step(parent.method || parent.kind !== "init" ? undefined : keyOf(parent));
      parent = parent.parent!;
      break;
    }
    case "SpreadElement":
      place.direct = false;
      if (parent.parent!.type === "ObjectExpression") parent = parent.parent!;
      else {
        place.step();
        place.lens(spreadLens(text, parent));
      }
      break;
    case "AwaitExpression":
      place.step();
      break;
    case "ConditionalExpression":
      if (parent.test === node) return place.done();
      break;
    case "LogicalExpression":
      if (parent.left === node && parent.operator === "&&") return place.done();
      // With nothing else to go by, the right side is expected to be like the left.
      if (parent.right === node && parent.operator !== "&&") place.fallback(parent);
      break;
    case "SequenceExpression":
      if (parent.expressions.at(-1) !== node) return place.done();
      break;
    case "TSNonNullExpression":
    case "ChainExpression":
      break;
    case "TSAsExpression":
    case "TSTypeAssertion":
      if (isConstAssertion(parent)) break;
      if (parent.typeAnnotation.type.endsWith("Keyword") && parent.typeAnnotation.type !== "TSBigIntKeyword")
        return place.done();
      place.origin(parent.typeAnnotation);
      if (place.direct && place.steps) place.hint = hintOfAnnotation(parent.typeAnnotation, place.steps);
      if (place.depth > 0) place.demand = demandOf(text, node, parent.typeAnnotation);
      return place.done(parent);
    case "TSSatisfiesExpression":
      place.origin(parent.typeAnnotation);
      place.changesTypes = "always";
      return place.done();
    case "VariableDeclarator":
      place.changesTypes = "of a union";
      // A `var` may be declared twice, and then its name has the first annotation's type.
      if (parent.id.typeAnnotation)
        return place.typed(
          parent.id.typeAnnotation,
          (parent.parent as VariableDeclaration).kind === "var" ? undefined : parent.id,
        );
      return place.done();
    case "PropertyDefinition":
    case "AccessorProperty":
      if (parent.value !== node) return place.done();
      if (parent.typeAnnotation)
        return place.typed(parent.typeAnnotation, parent.computed || parent.optional ? undefined : parent.key);
      return place.done();
    case "AssignmentPattern": {
      if (parent.right !== node) return place.done();
      if ("typeAnnotation" in parent.left && parent.left.typeAnnotation) return place.typed(parent.left.typeAnnotation);
      // Only a function that is an expression can take its parameters' types from its place.
      if (place.direct && parent.left.type === "Identifier" && isDeclaredFunction(parent.parent!)) place.hint = "plain";
      let holder: Node = parent;
      let steps = place.direct ? place.steps : undefined;
      for (; /Pattern$|^Property$|^RestElement$/.test(holder.parent!.type); holder = holder.parent!)
        steps &&= stepsInPattern(holder, steps);
      const isAssigned = /^(?:Assignment|For)/.test(holder.parent!.type);
      if (!isAssigned && steps && steps.length > place.steps!.length) place.patternSteps = steps;
      if ("typeAnnotation" in holder && holder.typeAnnotation) return place.typed(holder.typeAnnotation);
      place.changesTypes = "always";
      // A new variable takes in the type of its default. One that is assigned to has its type already.
      if (isAssigned && (parent.parent as { shorthand?: boolean }).shorthand) place.lens(shorthandLens(text, parent));
      if (holder === parent || isAssigned) return place.typed(holder);
      place.suggestion(holder);
      place.default = slotOf(node);
      return place.done();
    }
    case "AssignmentExpression": {
      if (parent.right !== node || !/^(?:\?\?|\|\||&&)?=$/.test(parent.operator)) return place.done();
      const { left } = parent;
      place.changesTypes = "of a union";
      const name = left.type === "MemberExpression" && !left.computed ? left.property : left;
      return place.typed(left, parent.operator === "=" ? name : undefined);
    }
    case "CallExpression":
    case "NewExpression": {
      // A function that is called at once returns what the call's place expects.
      if (parent.callee === node && parent.type === "CallExpression" && /Function/.test(node.type)) break;
      if (parent.callee === node) return place.done();
      if (openLits.has(parent)) {
        place.direct = false;
        if (parent.typeArguments) return place.typed(parent.typeArguments.params[0]);
        break;
      }
      inCall(place, parent, indexAmong(parent.arguments, node));
      break;
    }
    case "TemplateLiteral": {
      const call = parent.parent!;
      if (call.type !== "TaggedTemplateExpression") return place.done();
      place.argument(call, call.tag, indexAmong(parent.expressions, node) + 1);
      parent = call;
      break;
    }
    case "JSXExpressionContainer":
      break;
    case "JSXAttribute":
    case "JSXSpreadAttribute":
    case "JSXElement": {
      const element = parent.type === "JSXElement" ? parent.openingElement : (parent.parent as Node & { name: Node });
      if (parent.type === "JSXAttribute" && parent.name.type === "JSXIdentifier") place.step(parent.name.name);
      else if (parent.type !== "JSXSpreadAttribute") place.step();
      place.argument(element, element.name, 0);
      return place.done();
    }
    case "ArrowFunctionExpression":
    case "ReturnStatement":
    case "YieldExpression": {
      while (!/Function/.test(parent.type) && parent.parent) parent = parent.parent;
      if (!("returnType" in parent) && !("params" in parent)) return place.done();
      if ("returnType" in parent && parent.returnType) {
        const { async, generator } = parent as { async?: boolean; generator?: boolean };
        if (async && !generator && place.direct && place.steps)
          place.hint = hintOfAwaited(parent.returnType.typeAnnotation, place.steps);
        place.direct &&= !async && !generator;
        return place.typed(parent.returnType);
      }
      const holder = parent.parent!;
      // A getter takes its type from its setter.
      if ("kind" in holder && holder.kind === "get" && holder.type === "MethodDefinition")
        return place.typed(holder.key);
      if (parent.type === "FunctionDeclaration") return place.done();
      // A method's function starts at its parameters, and is no expression.
      const isMethod =
        holder.type === "Property" ? holder.method || holder.kind !== "init" : /Method/.test(holder.type);
      if (!isMethod) place.functions = [...place.functions, slotOf(parent)];
      place.step();
      break;
    }
    case "MemberExpression":
      return parent.object === node ? place.done() : place.beside(parent.object, "indexed");
    case "BinaryExpression":
      if (!/^(?:[=!]==?|[<>]=?)$/.test(parent.operator)) return place.done();
      return place.beside(parent.left === node ? parent.right : parent.left, "compared");
    case "SwitchCase":
      return place.beside((parent.parent as SwitchStatement).discriminant, "compared");
    default:
      return place.done();
  }
  place.node = parent;
  return null;
}

const demands = new WeakMap<Node, Place["demand"]>();

const demandOf = (text: string, operand: Node, type: Node): Place["demand"] =>
  memo(demands, operand, () => ({ lens: demandLens(text, operand, type), variables: variablesOf(operand) }));

function inCall(place: PlaceBuilder, call: CallExpression | NewExpression, index: number): void {
  const { callee, typeArguments } = call;
  const name = callee.type === "MemberExpression" && !callee.computed ? callee.property : callee;
  const named = name.type === "Identifier" && index >= 0 && !typeArguments;
  for (const type of typeArguments?.params ?? []) place.origin(type);
  place.argument(call, callee, index, named ? name : undefined);
}

/** The spread by which an array literal becomes the arguments of a call. */
function spreadIntoCall(list: Node): SpreadElement | undefined {
  let spread = list.parent!;
  for (let node = list; isConstAssertion(spread) || (spread.type === "ConditionalExpression" && spread.test !== node);)
    [node, spread] = [spread, spread.parent!];
  return spread.type === "SpreadElement" && /^(?:Call|New)Expression$/.test(spread.parent!.type) ? spread : undefined;
}

/** The way from what holds a part of a pattern, given the way from that part. Undefined where steps cannot say it. */
function stepsInPattern(part: Node, below: readonly Step[]): readonly Step[] | undefined {
  const parent = part.parent!;
  if (parent.type === "ArrayPattern") return [(parent.elements as readonly unknown[]).indexOf(part), ...below];
  if (parent.type !== "Property") return parent.type === "RestElement" ? undefined : below;
  const key = keyOf(parent);
  return key === undefined ? undefined : [key, ...below];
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
