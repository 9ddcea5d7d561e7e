import type { Node, TSType } from "oxc-parser";
import type { Anchor, Lineage, Step } from "../model.ts";
import type { Kin } from "./kin.ts";
import { unconditional } from "./lineage.ts";
import { nameOf } from "./nodes.ts";

/** A name to ask the checker about, with what its anchor is to have as `shared`. */
export type Name = Pick<Node, "type" | "start"> & { readonly shared?: Lineage };

const PLAIN = /^TS(?:Number|String|Boolean|Void|Null|Undefined)Keyword$|^TSTypePredicate$/;

/**
 * The anchor for a literal that stands `steps` below an annotation. `name` is what the annotation declares, and is
 * given only where the checker's type for it is just the annotation's.
 */
export function anchorOfAnnotation(
  kin: Kin,
  annotation: TSType,
  steps: readonly Step[],
  name?: Name,
): Anchor | undefined {
  let type = annotation;
  let depth = 0;
  for (; typeof steps[depth] === "number" && type.type === "TSArrayType"; depth++) type = type.elementType;
  if (type.type === "TSAnyKeyword" || type.type === "TSUnknownKeyword") return "plain";
  if (depth === steps.length && isPlain(type)) return "plain";
  if (name?.type === "Identifier") return anchorOfName(name, steps);
  if (type.type !== "TSTypeReference" || type.typeArguments) return undefined;
  const { typeName } = type;
  const position = (typeName.type === "TSQualifiedName" ? typeName.right : typeName).start;
  return {
    position,
    shared: unconditional(kin.ofType(type)),
    steps: steps.slice(depth),
    call: undefined,
    names: "type",
  };
}

export function anchorOfName(
  { start, shared }: Name,
  steps: readonly Step[],
  call?: Exclude<Anchor, "plain">["call"],
): Anchor {
  return { position: start, shared, steps, call, names: "value" };
}

/** The anchor for what an `async` function returns. */
export function anchorOfAwaited(annotation: TSType, steps: readonly Step[]): Anchor | undefined {
  if (annotation.type !== "TSTypeReference" || annotation.typeName.type !== "Identifier") return undefined;
  const awaited = annotation.typeName.name === "Promise" ? annotation.typeArguments?.params[0] : undefined;
  return awaited && steps.length === 0 && isPlain(awaited) ? "plain" : undefined;
}

/** The anchor for an argument of a function that the same file declares, where its parameter is plain. */
export function anchorOfParameter(kin: Kin, callee: Node, index: number, steps: readonly Step[]): Anchor | undefined {
  const scopes = kin.module;
  const binding = scopes.references.get(callee);
  if (binding?.node.type !== "FunctionDeclaration") return undefined;
  const { params } = binding.node;
  if (binding.kind === "parameter" || binding.merged.length > 0 || scopes.overloaded.has(binding.name))
    return undefined;
  // A `this` parameter takes no argument.
  const parameter = params[0] && nameOf(params[0]) === "this" ? undefined : params[index];
  const declared = parameter?.type === "AssignmentPattern" ? parameter.left : parameter;
  const annotation = declared?.type === "Identifier" ? declared.typeAnnotation?.typeAnnotation : undefined;
  return annotation && anchorOfAnnotation(kin, annotation, steps) === "plain" ? "plain" : undefined;
}

/** One primitive, perhaps with `null` or `undefined`. No definition can be for such a type. */
function isPlain(type: TSType): boolean {
  if (type.type !== "TSUnionType") return PLAIN.test(type.type);
  const present = type.types.filter(
    (member) => member.type !== "TSNullKeyword" && member.type !== "TSUndefinedKeyword",
  );
  return present.length === 1 && PLAIN.test(present[0].type);
}
