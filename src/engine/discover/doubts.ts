import { type Node, visitorKeys } from "oxc-parser";
import { contains } from "../matching.ts";
import type { Span } from "../model.ts";
import { mayBeLiteral } from "./index.ts";
import { isMemberOfVariable, type Module } from "./module.ts";
import { spanOf } from "./nodes.ts";
import { isCast, isConstAssertion } from "./places.ts";

// It covers the next line that is neither empty nor a comment.
const SUPPRESSED = /@ts-(?:ignore|expect-error).*(?:\s*\/\/.*)*\s*(.*\S)/dg;

export interface Doubt extends Span {
  /** Where the name stands whose type alone says what is expected here. The span holds no literal inside another. */
  readonly like?: number;
}

/**
 * The parts of a file in which a literal may not fit its expected type, given TypeScript's errors there. They are
 * the statements with an error, shown or suppressed, and the places that expect a type without demanding it.
 * `fallbacks` counts the right sides of `??` and `||` among those.
 */
export function doubtsIn(module: Module, errors: readonly Span[], fallbacks: boolean): Doubt[] {
  const { program, text } = module;
  if (text.includes("@ts-nocheck")) return [{ start: 0, end: text.length }];
  const faults = [...errors, ...[...text.matchAll(SUPPRESSED)].map(({ indices }) => spanFrom(indices![1]!))];
  const doubts: Doubt[] = faults.flatMap((fault) => around(program, fault, text.length));
  for (const candidate of module.candidates) {
    if (!mayBeLiteral(module, candidate)) continue;
    for (let node = candidate; ; node = node.parent!) {
      const parent = node.parent!;
      if (lenientPart(parent) === node && (fallbacks || parent.type !== "LogicalExpression")) {
        if (!isMemberOfVariable(module, candidate))
          doubts.push({ start: node.start, end: node.end, like: modelOf(parent) });
        break;
      }
      if (!PASSES_TYPE_ON.test(parent.type)) break;
    }
  }
  return doubts;
}

const PASSES_TYPE_ON = /^(?:Conditional|Logical|Sequence|TSNonNull|ArrowFunction)Expression$/;

/** The innermost statement that holds a fault, and the other arguments of each call that does. */
function around(program: Node, fault: Span, length: number): Span[] {
  let statement: Span = { start: 0, end: length };
  const spans: Span[] = [];
  for (let node: Node | undefined = program; node; node = childrenOf(node).find((child) => contains(child, fault))) {
    if (/(?:Statement|Declaration)$/.test(node.type)) statement = spanOf(node);
    // A wrong argument, such as the seed of `reduce`, can show as an error in the callback beside it.
    if (node.type === "CallExpression" || node.type === "NewExpression")
      for (const argument of node.arguments) if (!contains(argument, fault)) spans.push(spanOf(argument));
  }
  return [...spans, statement];
}

function childrenOf(node: Node): Node[] {
  const fields = node as unknown as Record<string, Node | (Node | null)[] | null>;
  return visitorKeys[node.type].flatMap((key) => fields[key]).filter((child) => !!child);
}

const spanFrom = ([start, end]: [number, number]): Span => ({ start, end });

/** In `date ?? "never"` the string is expected to be a Date, and TypeScript widens the result if it is not. */
function lenientPart(node: Node): Node | undefined {
  if (node.type === "LogicalExpression") return node.operator === "&&" ? undefined : node.right;
  if (node.type === "AssignmentPattern") return node.right;
  if (node.type === "SpreadElement" || node.type === "JSXSpreadAttribute") return node.argument;
  if (!isCast(node) || isConstAssertion(node)) return undefined;
  return /^TS(?!BigInt).*Keyword$/.test(node.typeAnnotation.type) ? undefined : node.expression;
}

/** The position of `b` in `a.b ?? []`. */
function modelOf(node: Node): number | undefined {
  if (node.type !== "LogicalExpression" || !isFlat(node.right)) return undefined;
  const left = node.left.type === "ChainExpression" ? node.left.expression : node.left;
  const name = left.type === "MemberExpression" && !left.computed ? left.property : left;
  return name.type === "Identifier" ? name.start : undefined;
}

function isFlat(node: Node): boolean {
  if (node.type === "ArrayExpression") return node.elements.length === 0;
  return node.type === "ObjectExpression" ? node.properties.length === 0 : node.type === "Literal";
}
