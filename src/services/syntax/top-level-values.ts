import type { Node } from "oxc-parser";
import { isDeclarationFile } from "../../model/file-types.ts";
import type { ImportGraph } from "./import-graph.ts";
import { initializerOf, type Module } from "./module.ts";
import { withoutCasts } from "./nodes.ts";
import type { Binding } from "./scopes.ts";

/** A name that the checker can be asked about. */
export interface NameAt {
  readonly name: string;
  readonly position: number;
}

/** A top-level variable, class or namespace. */
export interface TopLevelValue extends NameAt {
  readonly exportedAs?: string;
  /** It is only another name for something else. */
  readonly alias: boolean;
}

/** The top-level values that may be a schema or hold one. */
export function valuesOf(graph: ImportGraph, module: Module): TopLevelValue[] {
  const exportedAs = new Map([...graph.scan(module.file).exports].map(([as, local]) => [local, as]));
  return [...module.topLevel.values()].flatMap((binding) => {
    const { name, node } = binding;
    if (binding.imported || ![node, ...binding.merged].some((each) => mayHold(module, binding, each))) return [];
    const initializer = initializerOf(binding);
    const alias = !!initializer && /^(?:Identifier|MemberExpression)$/.test(withoutCasts(initializer).type);
    const position = name === "default" ? module.text.indexOf("default", node.start) : positionIn(node, name);
    return position === undefined ? [] : [{ name, position, exportedAs: exportedAs.get(name), alias }];
  });
}

function mayHold({ file }: Module, binding: Binding, node: Node): boolean {
  // Outside a declaration file, `declare` says that there is no code.
  const declaration = node.type === "VariableDeclarator" ? node.parent! : node;
  if ("declare" in declaration && declaration.declare && !isDeclarationFile(file)) return false;
  if (node.type === "ClassDeclaration" || node.type === "TSModuleDeclaration") return true;
  if (binding.kind !== "const" && binding.kind !== "variable") return false;
  const initializer = initializerOf(binding);
  if (initializer) return !isInert(initializer);
  return node.type !== "VariableDeclarator" || node.id.typeAnnotation?.typeAnnotation.type !== "TSFunctionType";
}

/** Whether syntax shows a function, or data with no name in it. */
function isInert(expression: Node | null): boolean {
  const node = expression && withoutCasts(expression);
  if (node?.type === "ArrayExpression") return node.elements.every(isInert);
  if (node?.type === "ObjectExpression")
    return node.properties.every(
      (each) =>
        each.type === "Property" && each.kind === "init" && !/Function/.test(each.value.type) && isInert(each.value),
    );
  return !node || /Literal$|Function|^(?:Unary|Binary)Expression|^JSX/.test(node.type);
}

/** Where a declaration has a name, which may be deep in a pattern. */
function positionIn(node: Node | null | undefined, name: string): number | undefined {
  if (!node) return undefined;
  if (node.type === "Identifier") return node.name === name ? node.start : undefined;
  const { id, left, argument, value, properties, elements } = node as unknown as Partial<
    Record<"id" | "left" | "argument" | "value", Node> & Record<"properties" | "elements", Node[]>
  >;
  const parts = properties ?? elements ?? [id ?? left ?? argument ?? value];
  return parts.map((part) => positionIn(part, name)).find((position) => position !== undefined);
}

const PLAIN_TYPE = /^TS(?:TypeLiteral|(?:Function|Array|Tuple|Mapped|Literal)Type|\w+Keyword)$/;

/** The type aliases of a file and its namespaces that may stand for a branded type. */
export function aliasesOf({ program }: Module): NameAt[] {
  const within = (node: Node | null | undefined): NameAt[] => {
    if (node?.type === "Program" || node?.type === "TSModuleBlock") return node.body.flatMap(within);
    if (node?.type === "TSModuleDeclaration") return within(node.body);
    if (node?.type === "ExportNamedDeclaration") return within(node.declaration);
    if (node?.type !== "TSTypeAliasDeclaration" || node.typeParameters) return [];
    return PLAIN_TYPE.test(node.typeAnnotation.type) ? [] : [{ name: node.id.name, position: node.id.start }];
  };
  return within(program);
}
