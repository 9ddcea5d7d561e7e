import { type Node, visitorKeys } from "oxc-parser";
import type { Span } from "../model.ts";

const TYPE_KEYS = new Set(["typeAnnotation", "typeArguments", "typeParameters", "returnType", "superTypeArguments"]);
const SKIPPED_KEYS = new Set(["label", "implements", "meta", "closingElement", "attributes"]);
/** By a node's type, the keys under which it has code, and those under which it has types. */
export const CHILD_KEYS: ReadonlyMap<string, { readonly code: string[]; readonly types: string[] }> = new Map(
  Object.entries(visitorKeys).map(([type, keys]) => {
    const isCode = (key: string): boolean =>
      !TYPE_KEYS.has(key) && (!SKIPPED_KEYS.has(key) || type === "JSXOpeningElement");
    return [type, { code: keys.filter(isCode), types: keys.filter((key) => TYPE_KEYS.has(key)) }];
  }),
);

/** Longer than any string. With `Infinity` for one end, V8 would keep the end of every span as a float. */
export const EVERYTHING: Span = { start: 0, end: 0x3f_ff_ff_ff };

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** The text of a key or an exported name that is written as an identifier or a literal. */
export function nameOf(node: Node): string | undefined {
  if (node.type === "Identifier") return node.name;
  return node.type === "Literal" ? String(node.value) : undefined;
}

/** The name that a property or a member access has, when syntax alone tells. */
export function keyOf(node: Node): string | undefined {
  const key = node.type === "MemberExpression" ? node.property : node.type === "Property" ? node.key : undefined;
  return key && (!(node as { computed: boolean }).computed || key.type === "Literal") ? nameOf(key) : undefined;
}
