import type { Node, TSType } from "oxc-parser";
import type { TypeHint } from "../../model/site.ts";
import type { Step } from "../../model/value.ts";

const PLAIN = /^TS(?:Number|String|Boolean|Void|Null|Undefined)Keyword$|^TSTypePredicate$/;

/**
 * The hint for a literal that stands `steps` below an annotation. `name` is what the annotation declares, and is
 * given only where the checker's type for it is just the annotation's.
 */
export function hintOfAnnotation(annotation: TSType, steps: readonly Step[], name?: Node): TypeHint | undefined {
  let type = annotation;
  let depth = 0;
  for (; typeof steps[depth] === "number" && type.type === "TSArrayType"; depth++) type = type.elementType;
  if (type.type === "TSAnyKeyword" || type.type === "TSUnknownKeyword") return "plain";
  if (depth === steps.length && isPlain(type)) return "plain";
  if (name?.type === "Identifier") return hintOfName(name, steps);
  if (type.type !== "TSTypeReference" || type.typeArguments) return undefined;
  const { typeName } = type;
  const position = (typeName.type === "TSQualifiedName" ? typeName.right : typeName).start;
  return { position, steps: steps.slice(depth), call: undefined, names: "type" };
}

/** The hint for a literal that stands `steps` below a name, or below an argument of a call of it. */
export function hintOfName(
  { start }: Node,
  steps: readonly Step[],
  call?: Exclude<TypeHint, "plain">["call"],
): TypeHint {
  return { position: start, steps, call, names: "value" };
}

/** The hint for what an `async` function returns. */
export function hintOfAwaited(annotation: TSType, steps: readonly Step[]): TypeHint | undefined {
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
