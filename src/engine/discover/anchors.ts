import type { Node, TSType } from "oxc-parser";
import type { Anchor, Step } from "../model.ts";

const PLAIN = /^TS(?:Number|String|Boolean|Void|Null|Undefined)Keyword$|^TSTypePredicate$/;

/**
 * The anchor for a literal that stands `steps` below an annotation. `name` is what the annotation declares, and is
 * given only where the checker's type for it is just the annotation's.
 */
export function anchorOfAnnotation(annotation: TSType, steps: readonly Step[], name?: Node): Anchor | undefined {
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

/** One primitive, perhaps with `null` or `undefined`. No definition can be for such a type. */
function isPlain(type: TSType): boolean {
  if (type.type !== "TSUnionType") return PLAIN.test(type.type);
  const present = type.types.filter(
    (member) => member.type !== "TSNullKeyword" && member.type !== "TSUndefinedKeyword",
  );
  return present.length === 1 && PLAIN.test(present[0].type);
}
