import { type Expression, type Node, type NodeArray, SyntaxKind } from "typescript/ast";
import type { TreeNode, TypeTracer, WrittenType } from "../../services/checker/schemas/written-type.ts";
import type { TypeQueries } from "../../services/checker/type-queries.ts";

/** How the type of a literal's place is written, and the property that the literal is under. */
export interface WrittenAt {
  readonly written: WrittenType;
  readonly key: string | undefined;
}

type Call = TreeNode & { readonly arguments?: NodeArray<Node>; readonly typeArguments?: NodeArray<Node> };

const ANNOTATED = new Set([
  SyntaxKind.AsExpression,
  SyntaxKind.TypeAssertionExpression,
  SyntaxKind.SatisfiesExpression,
  SyntaxKind.VariableDeclaration,
  SyntaxKind.Parameter,
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.ArrowFunction,
  SyntaxKind.FunctionExpression,
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.GetAccessor,
]);

/** Walks up from a literal to the nearest written type that comes from some value. */
export function writtenAt(queries: TypeQueries, tracer: TypeTracer, literal: Node): WrittenAt {
  const aliases: string[] = [];
  let key: string | undefined;
  let types: readonly (Node | undefined)[] = (literal as Call).typeArguments ?? [];
  for (let node = literal as TreeNode; ; node = node.parent) {
    const written = tracer.trace(types);
    aliases.push(...written.aliases);
    const isLast = !node.parent || (node !== literal && isLastWord(node));
    if (written.values.length > 0 || isLast) return { written: { ...written, aliases }, key };
    if (node.parent.kind === SyntaxKind.PropertyAssignment) key ??= node.parent.name!.text;
    types = typesFor(queries, tracer, node);
  }
}

/** Nothing around such a node has a say in the type of what is in it. */
function isLastWord(node: TreeNode): boolean {
  if (node.kind === SyntaxKind.ExpressionStatement || node.kind === SyntaxKind.VariableDeclaration) return true;
  return ANNOTATED.has(node.kind) && !!node.type && node.type.typeName?.text !== "const";
}

/** The types that a node's parent writes for it. */
function typesFor({ checker }: TypeQueries, tracer: TypeTracer, node: TreeNode): (Node | undefined)[] {
  const { parent } = node;
  const annotations = (declarations: readonly TreeNode[]): (Node | undefined)[] => declarations.map(({ type }) => type);
  if (ANNOTATED.has(parent.kind)) return [parent.type];
  switch (parent.kind) {
    case SyntaxKind.PropertyAssignment:
    case SyntaxKind.ShorthandPropertyAssignment:
    case SyntaxKind.JsxAttribute: {
      const holder = checker.getContextualType(parent.parent as Node as Expression);
      const name = parent.name!.text;
      const property =
        holder && name !== undefined ? checker.getPropertyOfType(checker.getNonNullableType(holder), name) : undefined;
      return annotations(tracer.declarationsOf(property));
    }
    case SyntaxKind.BinaryExpression:
      return parent.right === node ? annotations(tracer.declarationsAt(parent.left!.name ?? parent.left!)) : [];
    case SyntaxKind.CallExpression:
    case SyntaxKind.NewExpression: {
      const { arguments: given, typeArguments = [], expression } = parent as Call;
      const index = given?.indexOf(node) ?? -1;
      if (index < 0) return [];
      const parameters = checker.getResolvedSignature(parent).getParameters();
      const own = tracer.declarationsOf(parameters[index] ?? parameters.at(-1));
      // A method of a `Map<Id, …>` or an array has its types from the receiver.
      const receiver = own.length === 0 ? expression?.expression : undefined;
      return [...annotations(receiver ? tracer.declarationsAt(receiver.name ?? receiver) : own), ...typeArguments];
    }
    default:
      return [];
  }
}
