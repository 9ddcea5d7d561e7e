import { type APIRequestGenerator, type Type, TypeFlags } from "typescript/sync";
import type { Anchor, Site, Step } from "../model.ts";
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
const ANSWER = Symbol();

/**
 * Answers for the sites whose expected type follows from one name's type by steps that leave no choice. This needs
 * one round trip for a file and no syntax tree, and each step is asked once for a whole program. It gives an empty
 * list where nothing can be converted, and undefined wherever the checker might say otherwise.
 */
export function shortcuts(view: View, file: string, sites: readonly Site[]): (readonly Type[] | undefined)[] {
  const positions = view.anchors.has(sites) ? [] : positionsOf(sites);
  const types = positions.length > 0 ? view.checker.getTypeAtPosition(file, positions) : [];
  const named = view.anchors.get(sites) ?? bySite(sites, types);
  view.anchors.delete(sites);
  return sites.map(({ place: { anchor } }, index) =>
    anchor === "plain" ? NOTHING : named[index] && fromAnchor(view, named[index], anchor!),
  );
}

/** The questions that `shortcuts` will have about a file, for the view to remember the answers. */
export function* askAhead(view: View, file: string, sites: readonly Site[]): APIRequestGenerator<void> {
  const positions = positionsOf(sites);
  if (positions.length === 0) return;
  const named = bySite(sites, yield* view.checker.getTypeAtPosition.gen(file, positions));
  view.anchors.set(sites, named);
  for (let index = 0; index < sites.length; index++) {
    const callee = named[index];
    const call = callee?.isObjectType() && (sites[index].place.anchor as Exclude<Anchor, "plain">).call;
    if (call && !view.knowsParameter(callee, call.construct, call.index))
      yield* view.learnParameter(callee, call.construct, call.index);
  }
}

/** Neighbours often share their anchor, as the elements of an array do, and then it is asked about once. */
function positionsOf(sites: readonly Site[]): number[] {
  const positions: number[] = [];
  for (const { place } of sites)
    if (typeof place.anchor === "object" && place.anchor.position !== positions.at(-1))
      positions.push(place.anchor.position);
  return positions;
}

/** From the types at `positionsOf`, the type of each site's anchor. */
function bySite(sites: readonly Site[], types: readonly (Type | undefined)[]): (Type | undefined)[] {
  let index = -1;
  let last = -1;
  return sites.map(({ place: { anchor } }) => {
    if (typeof anchor !== "object") return undefined;
    if (anchor.position !== last) index++;
    last = anchor.position;
    return types[index];
  });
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
    type = view.about(type, typeof step === "number" ? 0 : step, stepInto);
    if (!type) return undefined;
  }
  return view.about(type, ANSWER, answerFor);
}

function stepInto(view: View, type: Type, step: Step): Type | undefined {
  const [only, other]: readonly Type[] = view.present(type);
  if (!only || other || !only.isObjectType() || only.isTupleType()) return undefined;
  return typeof step === "number" ? view.element(only) : view.property(only, step);
}

function answerFor(view: View, type: Type): readonly Type[] | undefined {
  // A type that is still generic is one that the checker instantiates in context.
  if (type.isErrorType() || view.members(type).some(({ flags }) => flags & TypeFlags.Instantiable)) return undefined;
  return [type];
}

/** Whether a parameter's type is plain whatever is inferred. A generic rest parameter only looks like `any`. */
function isInert(view: View, type: Type, genericRest: boolean): boolean {
  if (isAny(type)) return !type.isErrorType() && !genericRest;
  return view.members(type).every(({ flags }) => flags & PLAIN && !(flags & TypeFlags.EnumLike));
}
