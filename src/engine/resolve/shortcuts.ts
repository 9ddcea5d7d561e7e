import { type Type, TypeFlags } from "typescript/sync";
import type { Anchor, Site, Step } from "../model.ts";
import { Question } from "./question.ts";
import { isAny, isGeneric, type Questions, type View } from "./view.ts";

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
  let named = view.anchors.get(sites);
  if (!named) {
    const question = new Question(view, file, sites);
    const { positions } = question;
    named = question.bySite(positions.length > 0 ? view.checker.getTypeAtPosition(file, positions) : []);
  }
  view.anchors.delete(sites);
  return sites.map(({ place: { anchor } }, index) =>
    anchor === "plain" ? NOTHING : named[index] && fromAnchor(view, named[index], anchor!),
  );
}

/** The questions that `shortcuts` will have about a file, for the view to remember the answers. */
export function* askAhead(view: View, file: string, sites: readonly Site[]): Questions {
  const question = new Question(view, file, sites);
  const { positions } = question;
  const named = question.bySite(positions.length > 0 ? yield* view.checker.getTypeAtPosition.gen(file, positions) : []);
  view.anchors.set(sites, named);
  const isNew = ({ place }: Site, index: number): boolean => {
    const callee = named[index];
    const call = callee && (place.anchor as Exclude<Anchor, "plain">).call;
    return !!call && callee.isObjectType() && !view.knowsParameter(callee, call.construct, call.index);
  };
  if (!sites.some(isNew)) return;
  for (const [index, site] of sites.entries()) {
    const call = isNew(site, index) && (site.place.anchor as Exclude<Anchor, "plain">).call;
    if (call) yield* view.learnParameter(named[index]!, call.construct, call.index);
  }
}

function fromAnchor(
  view: View,
  named: Type,
  { call, steps, names }: Exclude<Anchor, "plain">,
): readonly Type[] | undefined {
  let route = view.about(named, names, startOf);
  if (call && route.type) {
    const routes = call.construct ? route.news : route.calls;
    route = routes[call.index] ??= argumentOf(view, route.type, call.construct, call.index);
  }
  for (let index = 0; index < steps.length && route.type; index++) {
    const step = typeof steps[index] === "number" ? 0 : steps[index];
    let next = route.parts.get(step);
    if (!next) route.parts.set(step, (next = partOf(view, route.type, step)));
    route = next;
  }
  return route.type ? (route.answer ??= answerFor(view, route.type)) : route.answer;
}

/** A type that was reached from an anchor, and the ways on from it that were tried. With no type, it ends there. */
interface Route {
  readonly type: Type | undefined;
  answer: readonly Type[] | undefined;
  readonly calls: Route[];
  readonly news: Route[];
  readonly parts: Map<Step, Route>;
}

const routeTo = (type?: Type, answer?: readonly Type[]): Route => ({
  type,
  answer,
  calls: [],
  news: [],
  parts: new Map(),
});
const UNSURE = routeTo();
const INERT = routeTo(undefined, NOTHING);

function startOf(view: View, type: Type, names: "value" | "type"): Route {
  // For a type's name the checker gives `any` when it is lost, and a generic declaration without its defaults.
  return type.isErrorType() || (names === "type" && (isAny(type) || view.hasParameters(type))) ? UNSURE : routeTo(type);
}

function argumentOf(view: View, callee: Type, construct: boolean, index: number): Route {
  if (isAny(callee)) return INERT;
  const signatures = view.signatures(callee, construct);
  if (signatures.length === 0) return UNSURE;
  if (signatures.length === 1 && !isGeneric(signatures[0])) return routeTo(view.parameter(signatures[0], index));
  const inert = signatures.every((signature) =>
    isInert(view, view.parameter(signature, index), signature.hasRestParameter && isGeneric(signature)),
  );
  return inert ? INERT : UNSURE;
}

function partOf(view: View, type: Type, step: Step): Route {
  if (type.isErrorType()) return UNSURE;
  if (isAny(type)) return INERT;
  const [only, other]: readonly Type[] = view.present(type);
  if (!only || other || !only.isObjectType() || only.isTupleType()) return UNSURE;
  return routeTo(typeof step === "number" ? view.element(only) : view.property(only, step));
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
