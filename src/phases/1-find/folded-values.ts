import type { Node } from "oxc-parser";
import { type Span, spanOf } from "../../model/span.ts";
import { childrenOf, type Form, isComposite, type Obstacle, partsOf, type Value } from "../../model/value.ts";
import type { Module } from "../../services/syntax/module.ts";
import { type Folded, foldNumber, foldString } from "./arithmetic.ts";
import { jsxText } from "./jsx-text.ts";

// The making and reading of values, which needs none of the state of a fold.

/** A value at a place. With nothing folded, it is ordinary run-time code. */
export function valueOf({ start, end }: Span, raw: string, folded: Folded | Obstacle | undefined, form?: Form): Value {
  if (folded && "kind" in folded) return { start, end, raw, form, ...folded };
  // An operand's obstacle keeps its own span.
  return { start, end, raw, form, kind: "expression", obstacle: { start, end, cause: "variable", ...folded } };
}

/** The value of one literal token. */
export function foldToken(module: Module, node: Node & { type: "Literal" }): Value {
  const { value } = node;
  const raw = module.text.slice(node.start, node.end);
  if (typeof value === "string")
    return valueOf(node, raw, foldString(node.parent?.type === "JSXAttribute" ? jsxText(raw) : value));
  if (typeof value === "number" || typeof value === "bigint") return valueOf(node, raw, foldNumber(raw, value));
  if ("regex" in node) return valueOf(node, raw, undefined, { is: "cast", type: "RegExp", forced: false });
  return valueOf(node, raw, typeof value === "boolean" ? { kind: "boolean", value } : { kind: "null", value: null });
}

/** A primitive value at the place where its name is used. */
export function movedTo(module: Module, node: Node, held: Value): Value | undefined {
  if (isComposite(held) || held.kind === "bytes") return undefined;
  const { start, end } = node;
  // A constant with a cast has its type already.
  const obstacle = obstacleIn(held);
  if (obstacle) {
    const value = valueOf(node, module.text.slice(start, end), { ...obstacle, start, end }, held.form);
    return held.kind === "expression" ? { ...value, computed: held.computed, ...madeOf([held]) } : value;
  }
  const moved = (part: Value): Value =>
    part.kind === "string" ? { ...part, start, end, children: part.children?.map(moved) } : { ...part, start, end };
  return moved(held);
}

/** What a result inherits from its operands. */
export function madeOf(operands: readonly Value[]): Pick<Value, "declaredAt" | "member"> | undefined {
  if (!operands.some(({ declaredAt }) => declaredAt)) return undefined;
  const declaredAt = [...new Set(operands.flatMap((operand) => operand.declaredAt ?? []))];
  return { declaredAt, member: operands.some(({ member }) => member) };
}

/** A macro runs before any type is known, so it cannot have a value that may be converted where it is declared. */
export function withoutPlaced(argument: Value): Value {
  const part = [...partsOf(argument)].find(({ declaredAt }) => declaredAt?.some(({ placed }) => placed));
  const detail = "it stands under `satisfies`, which may convert it. Give it a const of its own";
  return part ? valueOf(argument, argument.raw, { ...spanOf(part), cause: "variable", detail }) : argument;
}

/** What keeps a value from being an operand or a constant. */
export function obstacleIn(value: Value): Obstacle | undefined {
  if (value.kind === "expression") return value.obstacle;
  return value.form?.is === "cast" ? { start: value.start, end: value.end, cause: "variable" } : undefined;
}

/** Whether some part of a value waits for a macro's result. */
export function isPending(value: Value): boolean {
  if (value.kind === "expression" && value.obstacle.cause === "pending") return true;
  const keys = value.kind === "object" ? value.keys : [];
  const operands = value.form?.is === "operator" ? value.form.operands : [];
  return value.kind !== "string" && [childrenOf(value), keys, operands].some((parts) => parts.some(isPending));
}

/** The pieces of a template's text, with the values of its holes between them. */
export function interleave(module: Module, template: Node & { type: "TemplateLiteral" }, values: Value[]): Value[] {
  let start = template.start + 1;
  return template.quasis.flatMap(({ value, end: tokenEnd, tail }, index) => {
    // A TypeScript tree counts the delimiters into each piece, and a JavaScript tree does not.
    const delimited = template.quasis[0].start === template.start;
    if (index > 0) start = template.quasis[index].start + (delimited ? 1 : 0);
    const end = tokenEnd - (delimited ? (tail ? 1 : 2) : 0);
    const piece: Value = {
      start,
      end,
      kind: "string",
      value: value.cooked ?? value.raw,
      raw: module.text.slice(start, end),
    };
    return tail ? [piece] : [piece, values[index]];
  });
}
