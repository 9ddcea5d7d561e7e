import { type Node, visitorKeys } from "oxc-parser";
import { contains } from "../matching.ts";
import type { Span } from "../model.ts";
import type { Module } from "./module.ts";
import { isCast, isConstAssertion } from "./places.ts";
import { spanOf } from "./scopes.ts";

// It covers the next line that is neither empty nor a comment.
const SUPPRESSED = /@ts-(?:ignore|expect-error).*(?:\s*\/\/.*)*\s*(.*\S)/dg;

export interface Doubt extends Span {
  /** Where the name stands whose type alone says what is expected here. The span holds no literal inside another. */
  readonly like?: number;
}

/**
 * The parts of a file in which a literal may not fit its expected type, given TypeScript's errors there. They are
 * the statements with an error, shown or suppressed, and the places that expect a type without demanding it.
 */
export function doubtsIn({ program, text }: Module, errors: readonly Span[]): Doubt[] {
  const whole = { start: 0, end: text.length };
  if (text.includes("@ts-nocheck")) return [whole];
  const faults = [...errors, ...[...text.matchAll(SUPPRESSED)].map(({ indices }) => spanFrom(indices![1]!))];
  const statements = new Map(faults.map((fault): [Span, Span] => [fault, whole]));
  const spans: Doubt[] = [];
  for (const pending: Node[] = [program]; pending.length > 0;) {
    const node = pending.pop()!;
    const lenient = lenientPart(node);
    if (lenient) spans.push({ ...spanOf(lenient), like: modelOf(node) });
    for (const fault of faults) {
      if (!contains(node, fault)) continue;
      // A node is visited before those in it, so the innermost statement is the one that stays.
      if (/(?:Statement|Declaration)$/.test(node.type)) statements.set(fault, spanOf(node));
      // A wrong argument, such as the seed of `reduce`, can show as an error in the callback beside it.
      if (node.type === "CallExpression" || node.type === "NewExpression")
        for (const argument of node.arguments) if (!contains(argument, fault)) spans.push(spanOf(argument));
    }
    for (const key of visitorKeys[node.type]) {
      const child = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
      for (const each of Array.isArray(child) ? child : [child]) if (each) pending.push(each);
    }
  }
  return [...spans, ...statements.values()];
}

const spanFrom = ([start, end]: [number, number]): Span => ({ start, end });

/** In `date ?? "never"` the string is expected to be a Date, and TypeScript widens the result if it is not. */
function lenientPart(node: Node): Node | undefined {
  if (node.type === "LogicalExpression") return node.operator === "&&" ? undefined : node.right;
  if (node.type === "AssignmentPattern") return node.right;
  if (node.type === "SpreadElement" || node.type === "JSXSpreadAttribute") return node.argument;
  return isCast(node) && !isConstAssertion(node) ? node.expression : undefined;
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
