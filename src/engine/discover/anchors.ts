import type { Node, TSType, VariableDeclarator } from "oxc-parser";
import { memo } from "../memo.ts";
import type { Anchor, Step } from "../model.ts";
import { nameOf, type Scopes } from "./scopes.ts";

export type Name = Pick<Node, "type" | "start">;

const PLAIN = /^TS(?:Number|String|Boolean|Void|Null|Undefined)Keyword$|^TSTypePredicate$/;

/**
 * The anchor for a literal that stands `steps` below an annotation. `name` is what the annotation declares, and is
 * given only where the checker's type for it is just the annotation's.
 */
export function anchorOfAnnotation(annotation: TSType, steps: readonly Step[], name?: Name): Anchor | undefined {
  let type = annotation;
  let depth = 0;
  for (; typeof steps[depth] === "number" && type.type === "TSArrayType"; depth++) type = type.elementType;
  if (type.type === "TSAnyKeyword" || type.type === "TSUnknownKeyword") return "plain";
  if (depth === steps.length && isPlain(type)) return "plain";
  if (name?.type === "Identifier") return { position: name.start, steps, call: undefined, names: "value" };
  if (type.type !== "TSTypeReference" || type.typeArguments) return undefined;
  const { typeName } = type;
  const position = (typeName.type === "TSQualifiedName" ? typeName.right : typeName).start;
  return { position, steps: steps.slice(depth), call: undefined, names: "type" };
}

/** The anchor for what an `async` function returns. */
export function anchorOfAwaited(annotation: TSType, steps: readonly Step[]): Anchor | undefined {
  if (annotation.type !== "TSTypeReference" || annotation.typeName.type !== "Identifier") return undefined;
  const awaited = annotation.typeName.name === "Promise" ? annotation.typeArguments?.params[0] : undefined;
  return awaited && steps.length === 0 && isPlain(awaited) ? "plain" : undefined;
}

/** The anchor for an argument of a function that the same file declares, where its parameter is plain. */
export function anchorOfParameter(
  scopes: Scopes,
  callee: Node,
  index: number,
  steps: readonly Step[],
): Anchor | undefined {
  const binding = scopes.references.get(callee);
  if (binding?.node.type !== "FunctionDeclaration") return undefined;
  const { params } = binding.node;
  if (binding.kind === "parameter" || binding.merged.length > 0 || scopes.overloaded.has(binding.name))
    return undefined;
  // A `this` parameter takes no argument.
  const parameter = params[0] && nameOf(params[0]) === "this" ? undefined : params[index];
  const declared = parameter?.type === "AssignmentPattern" ? parameter.left : parameter;
  const annotation = declared?.type === "Identifier" ? declared.typeAnnotation?.typeAnnotation : undefined;
  return annotation && anchorOfAnnotation(annotation, steps) === "plain" ? "plain" : undefined;
}

// It holds no node: a minor collection keeps the values of a weak map, and with them the whole tree.
const FIRST_OF_TYPE = new WeakMap<Node, Map<string, Name>>();

/** The first variable of a block that is annotated with the same name. All have one type, so one question serves. */
export function firstOfItsType(declarator: VariableDeclarator): Name {
  const { id } = declarator;
  const type = id.typeAnnotation?.typeAnnotation;
  if (id.type !== "Identifier" || type?.type !== "TSTypeReference" || type.typeArguments) return id;
  const name = nameOf(type.typeName);
  if (name === undefined) return id;
  const holder = declarator.parent!.parent!;
  const block = holder.type === "ExportNamedDeclaration" ? holder.parent : holder;
  const firsts = memo(FIRST_OF_TYPE, block, () => new Map());
  return memo(firsts, name, () => ({ type: id.type, start: id.start }));
}

/** One primitive, perhaps with `null` or `undefined`. No definition can be for such a type. */
function isPlain(type: TSType): boolean {
  if (type.type !== "TSUnionType") return PLAIN.test(type.type);
  const present = type.types.filter(
    (member) => member.type !== "TSNullKeyword" && member.type !== "TSUndefinedKeyword",
  );
  return present.length === 1 && PLAIN.test(present[0].type);
}
