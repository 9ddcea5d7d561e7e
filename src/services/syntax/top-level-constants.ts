import type { Node } from "oxc-parser";
import type { ImportGraph } from "./import-graph.ts";
import { initializerOf, type Module } from "./module.ts";
import { withoutCasts } from "./nodes.ts";

const MAKES_A_VALUE = /^(?:Call|New|Member|Conditional|Await)Expression|^Identifier/;

/** A top-level constant as the checker can be asked about it. */
export interface Constant {
  readonly name: string;
  readonly position: number;
  readonly exportedAs?: string;
  /** It is only another name for something else, and no definition of its own. */
  readonly alias: boolean;
  /** It is a part of what a call returns, and so may be a new definition or another name for one. */
  readonly partOfResult: boolean;
  /** Its code names `defineLiteral` or `LiteralType`, so it may lead to a definition even if it is none. */
  readonly mentionsDefining: boolean;
}

/** The top-level bindings that may be definitions, or may make them. */
export function constantsOf(graph: ImportGraph, module: Module): Constant[] {
  const exportedAs = new Map([...graph.scan(module.file).exports].map(([as, local]) => [local, as]));
  const renamed = module.imports.filter(({ imported }) => imported!.name === "defineLiteral").map(({ name }) => name);
  const defining = new Set(["defineLiteral", "LiteralType", ...renamed]);
  const mentions = Array.from(module.text.matchAll(/[\w$]+/g)).filter(([word]) => defining.has(word));
  return [...module.topLevel.values()].flatMap((binding) => {
    const { name, node } = binding;
    const isDestructured = node.type === "VariableDeclarator" && node.id.type !== "Identifier";
    const initializer = isDestructured ? (node.init ?? undefined) : initializerOf(binding);
    const value = initializer && withoutCasts(initializer);
    const type = value?.type;
    const callable = /Function/.test(type ?? node.type);
    const unlikely = !callable && (binding.kind === "other" || (value && !MAKES_A_VALUE.test(value.type)));
    const mentionsDefining = [node, ...binding.merged].some(({ start, end }) =>
      mentions.some(({ index }) => start <= index && index < end),
    );
    if (binding.imported || (unlikely && !mentionsDefining)) return [];
    const id = "id" in node && node.id ? nameIn(node.id, name) : undefined;
    if (!id && name !== "default") return [];
    const position = id?.start ?? module.text.indexOf("default", node.start);
    const partOfResult = (isDestructured || type === "MemberExpression") && !!value && isFromCall(value);
    // The type at the name of a class is that of its instances.
    const alias =
      !partOfResult && (isDestructured || /^(?:Identifier|MemberExpression|ClassDeclaration)$/.test(type ?? node.type));
    return [{ name, position, exportedAs: exportedAs.get(name), alias, partOfResult, mentionsDefining }];
  });
}

function isFromCall(node: Node): boolean {
  while (node.type === "MemberExpression") node = withoutCasts(node.object);
  return node.type === "CallExpression";
}

/** The identifier with which a pattern declares a name. */
function nameIn(pattern: Node | null, name: string): Node | undefined {
  if (pattern?.type === "Identifier") return pattern.name === name ? pattern : undefined;
  if (pattern?.type === "Property") return nameIn(pattern.value, name);
  const parts =
    pattern?.type === "ObjectPattern" ? pattern.properties : pattern?.type === "ArrayPattern" ? pattern.elements : [];
  return parts.map((part) => nameIn(part, name)).find(Boolean);
}
