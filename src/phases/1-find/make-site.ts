import type { CallExpression, Node } from "oxc-parser";
import type { Problem } from "../../model/problem.ts";
import type { Place, Site } from "../../model/site.ts";
import { spanOf } from "../../model/span.ts";
import { isComposite, partsOf, type Value } from "../../model/value.ts";
import type { Module } from "../../services/syntax/module.ts";
import { isCast, isConstAssertion } from "../../services/syntax/nodes.ts";
import { mayBeConstantMember, mayHaveConstantMembers } from "./constant-members.ts";
import { mayHoldPrimitive } from "./constant-names.ts";
import { findPlace } from "./find-place.ts";
import { foldConstant, type Folding } from "./fold-constant.ts";
import { slotOf } from "./grammar.ts";
import { PlaceBuilder } from "./place-builder.ts";

/** A file whose sites are being made. */
export interface SiteSearch {
  readonly folding: Folding;
  readonly module: Module;
  /** The calls of `lit` for which `isOpenLit` holds. */
  readonly openLits: ReadonlySet<Node>;
  readonly problems: Problem[];
}

/** The site for a literal, a constant's name or a macro's result, if its place may expect a type. */
export function bareSite({ folding, module, openLits }: SiteSearch, node: Node, macro: boolean): Site | undefined {
  const place = macro || mayBeLiteral(module, node) ? findPlace(node, module.text, openLits) : undefined;
  if (!place) return undefined;
  const value = foldConstant(folding, module, node);
  const special = value.kind === "null" || (value.kind === "float" && /NaN|Infinity/.test(value.decimal));
  if (!isLiteral(value) || (place.other && (special || isComposite(value)))) return undefined;
  if (place.cast && (special || (isComposite(value) && (macro || value.member)))) return undefined;
  const ifRejected = special || value.member || (place.cast && value.kind === "array");
  return { ...slotOf(node), value, place, spelling: macro ? "macro" : "bare", ifRejected };
}

/** The site for a call of `lit`. */
export function litSite({ folding, module, openLits, problems }: SiteSearch, node: Node): Site | undefined {
  const { start, end, typeArguments, arguments: args } = node as CallExpression;
  if (args.length !== 1) {
    problems.push({ start, end, code: "not-constant", message: "lit() takes exactly one literal" });
    return undefined;
  }
  const place = (!typeArguments && findPlace(node, module.text, openLits)) || ownPlace(node as CallExpression);
  return { ...slotOf(node), value: foldConstant(folding, module, args[0]), place, spelling: "lit" };
}

function ownPlace(call: CallExpression): Place {
  const builder = new PlaceBuilder(call);
  builder.origin(call);
  return { ...builder.done()!, origins: call.typeArguments?.params.map(spanOf) ?? [], exported: false };
}

/** Whether a call of `lit` has conditionals, and is constant apart from their tests. */
export function isOpenLit(folding: Folding, module: Module, node: Node): boolean {
  const { arguments: args } = node as CallExpression;
  let conditionals = 0;
  const isConstant = (value: Value): boolean =>
    [...partsOf(value)].every(({ kind, form }) => {
      if (kind !== "expression") return true;
      return (
        form?.is === "operator" && form.operator === "?:" && ++conditionals && form.operands.slice(1).every(isConstant)
      );
    });
  return args.length === 1 && isConstant(foldConstant(folding, module, args[0])) && conditionals > 0;
}

/** Most names are plainly variables, and this spares the search for their place. */
function mayBeLiteral(module: Module, node: Node): boolean {
  if (isConstAssertion(node.parent!)) return false;
  if (isCast(node)) return isConstAssertion(node);
  // Any other type after `satisfies` is the literal's own place.
  if (node.type === "TSSatisfiesExpression")
    return /^TS(?:Number|String|Boolean)Keyword$/.test(node.typeAnnotation.type);
  if (node.type === "CallExpression" || node.type === "TaggedTemplateExpression") return false;
  if (node.type === "MemberExpression") return mayHaveConstantMembers(module, node.object);
  if (node.type !== "Identifier") return true;
  const binding = module.references.get(node);
  if (!binding) return node.name === "NaN" || node.name === "Infinity";
  return (
    !!binding.imported ||
    (binding.kind === "const" && (mayHoldPrimitive(binding) || mayBeConstantMember(module, binding)))
  );
}

/** Arithmetic over literals counts even when it cannot be folded, so that it is refused and not passed over. */
function isLiteral(value: Value): boolean {
  if (value.kind === "expression") return value.obstacle.cause === "inexact" || value.obstacle.cause === "limit";
  return value.kind !== "undefined" && value.kind !== "bytes" && value.form?.is !== "cast";
}
