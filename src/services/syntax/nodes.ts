import { type Node, type TSAsExpression, type TSTypeAssertion, visitorKeys } from "oxc-parser";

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

/** The top-level statement that holds a node. */
export function statementOf(node: Node): Node {
  while (node.parent!.type !== "Program") node = node.parent!;
  return node;
}

/** An expression without the casts around it. */
export function withoutCasts(node: Node): Node {
  while (/^TS(?:As|Satisfies|NonNull|Instantiation)Expression|^TSTypeAssertion/.test(node.type)) {
    node = (node as Node & { expression: Node }).expression;
  }
  return node;
}

/** Whether a node is `x as T` or `<T>x`. */
export function isCast(node: Node): node is TSAsExpression | TSTypeAssertion {
  return node.type === "TSAsExpression" || node.type === "TSTypeAssertion";
}

/** Whether a node is `x as const`. */
export function isConstAssertion(node: Node): boolean {
  if (!isCast(node) || node.typeAnnotation.type !== "TSTypeReference") return false;
  return nameOf(node.typeAnnotation.typeName) === "const";
}
