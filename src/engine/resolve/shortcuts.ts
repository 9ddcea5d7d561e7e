import { type Type, TypeFlags } from "typescript/sync";
import type { Anchor, Site } from "../model.ts";
import type { Errands } from "./errands.ts";
import { isAny, isGeneric, type View } from "./view.ts";

const PLAIN =
  TypeFlags.String |
  TypeFlags.Number |
  TypeFlags.BooleanLike |
  TypeFlags.StringLiteral |
  TypeFlags.NumberLiteral |
  TypeFlags.Undefined |
  TypeFlags.Null;
const NOTHING: readonly Type[] = [];

/**
 * Answers for the sites whose expected type follows from one name's type by steps that leave no choice. This needs
 * one round trip for a file and no syntax tree, and each step is asked once for a whole program. It gives an empty
 * list where nothing can be converted, and undefined wherever the checker might say otherwise.
 */
export function shortcuts(view: View, file: string, sites: readonly Site[]): (readonly Type[] | undefined)[] {
  const anchors = anchorsOf(sites);
  const types =
    view.anchors.get(sites) ?? (anchors.size > 0 ? view.checker.getTypeAtPosition(file, [...anchors.keys()]) : []);
  return sites.map(({ place: { anchor } }) => {
    const type = typeof anchor === "object" ? types[anchors.get(anchor.position)!] : undefined;
    return anchor === "plain" ? NOTHING : type && fromAnchor(view, type, anchor!);
  });
}

/** Sends the questions that `shortcuts` will have about some files. The function that is returned takes the answers in. */
export function askAhead(
  view: View,
  errands: Errands,
  files: readonly { readonly file: string; readonly sites: readonly Site[] }[],
): () => void {
  const anchors = files.map(({ sites }) => anchorsOf(sites));
  const receive = errands.send(
    files.map(({ file }, index) => view.checker.getTypeAtPosition.gen(file, [...anchors[index].keys()])),
  );
  return () => {
    const calls: [callee: Type, construct: boolean, index: number][] = [];
    for (const [index, types] of receive().entries()) {
      const { sites } = files[index];
      view.anchors.set(sites, types);
      for (const { place } of sites) {
        if (typeof place.anchor !== "object" || !place.anchor.call) continue;
        const { position, call } = place.anchor;
        const callee = types[anchors[index].get(position)!];
        if (callee?.isObjectType()) calls.push([callee, call.construct, call.index]);
      }
    }
    view.learnParameters(calls);
  };
}

/** Numbers the positions to ask about. */
function anchorsOf(sites: readonly Site[]): Map<number, number> {
  const indexes = new Map<number, number>();
  for (const { place } of sites)
    if (typeof place.anchor === "object" && !indexes.has(place.anchor.position))
      indexes.set(place.anchor.position, indexes.size);
  return indexes;
}

function fromAnchor(
  view: View,
  named: Type,
  { call, steps, names }: Exclude<Anchor, "plain">,
): readonly Type[] | undefined {
  let type: Type | undefined = named;
  // For a type's name the checker gives `any` when it is lost, and a generic declaration without its defaults.
  if (type.isErrorType() || (names === "type" && (isAny(type) || view.hasParameters(type)))) return undefined;
  if (call) {
    if (isAny(type)) return NOTHING;
    const signatures = view.signatures(type, call.construct);
    if (signatures.length === 0) return undefined;
    if (signatures.length > 1 || isGeneric(signatures[0])) {
      const inert = signatures.every((signature) =>
        isInert(view, view.parameter(signature, call.index), signature.hasRestParameter && isGeneric(signature)),
      );
      return inert ? NOTHING : undefined;
    }
    type = view.parameter(signatures[0], call.index);
  }
  for (const step of steps) {
    if (type.isErrorType()) return undefined;
    if (isAny(type)) return NOTHING;
    const [only, other]: readonly Type[] = view.present(type);
    if (!only || other || !only.isObjectType() || only.isTupleType()) return undefined;
    type = typeof step === "number" ? view.element(only) : view.property(only, step);
    if (!type) return undefined;
  }
  // A type that is still generic is one that the checker instantiates in context.
  return type.isErrorType() || view.members(type).some(({ flags }) => flags & TypeFlags.Instantiable)
    ? undefined
    : [type];
}

/** Whether a parameter's type is plain whatever is inferred. A generic rest parameter only looks like `any`. */
function isInert(view: View, type: Type, genericRest: boolean): boolean {
  if (isAny(type)) return !type.isErrorType() && !genericRest;
  return view.members(type).every(({ flags }) => flags & PLAIN && !(flags & TypeFlags.EnumLike));
}
