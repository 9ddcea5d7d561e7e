import { type Expression, type Node, SyntaxKind } from "typescript/ast";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { parseNotes } from "../../model/expected-type.ts";
import type { View } from "./view.ts";

type Fields = Node & Partial<Record<"initializer" | "expression" | "left" | "right" | "name", Node>>;

/** The notes for TypeScript's error about a mismatch, if it is about a variable where a defined type is expected. */
export function variableNotes(view: View, { start, end }: Diagnostic): string[] {
  const { checker, program } = view.queries;
  const source = program.getSourceFile(view.subject.file);
  const value = source && valueBlamedAt(innermost(source, start, end));
  const expected = value && checker.getContextualType(value as Expression);
  if (!expected || !view.describer.isDefined(expected)) return [];
  const isDefined = view.describer.isDefined(checker.getTypeAtLocation(value));
  // A value of the right type that may be `undefined` needs no parsing.
  return isDefined ? [] : parseNotes(view.describer.describeShallow(expected));
}

function innermost(node: Node, start: number, end: number): Node {
  const child = node.forEachChild((each) => (each.pos <= start && end <= each.end ? each : undefined));
  return child ? innermost(child, start, end) : node;
}

/** TypeScript points at the name that is declared or assigned to, at `return`, or at the value itself. */
function valueBlamedAt(node: Fields): Node | undefined {
  const parent = node.parent as Fields | undefined;
  if (node.kind === SyntaxKind.ReturnStatement) return node.expression;
  if (parent?.left === node) return parent.right;
  const value =
    parent?.name === node && parent.kind !== SyntaxKind.ShorthandPropertyAssignment
      ? (parent.initializer as Fields)
      : node;
  return value?.kind === SyntaxKind.JsxExpression ? value.expression : value;
}
