import type { CallExpression, Node } from "oxc-parser";
import { isTypeScript } from "../../model/file-types.ts";
import type { Problem } from "../../model/problem.ts";
import type { Site } from "../../model/site.ts";
import { spanOf } from "../../model/span.ts";
import { isComposite, type Value } from "../../model/value.ts";
import { isMemberOfVariable, type Module } from "../../services/syntax/module.ts";
import { isCast, isConstAssertion } from "../../services/syntax/nodes.ts";
import { mayHoldPrimitive } from "./constant-names.ts";
import { findPlace } from "./find-place.ts";
import { foldConstant, type Folding } from "./fold-constant.ts";
import { grammarOf } from "./grammar.ts";

/** The site for a literal, a constant's name or a macro's result, if its place may expect a type. */
export function bareSite(folding: Folding, module: Module, node: Node, macro: boolean): Site | undefined {
  const place = macro || mayBeLiteral(module, node) ? findPlace(node) : undefined;
  if (!place) return undefined;
  const value = foldConstant(folding, module, node);
  if (!isLiteral(value) || (place.cast && isComposite(value))) return undefined;
  const named = node.type === "Identifier" || node.type === "MemberExpression";
  const referent = named ? folding.project.linker.referentOf(module, node) : undefined;
  const declared = macro || (referent?.is === "binding" && !isTypeScript(referent.module.file));
  const { start, end } = node;
  return { start, end, grammar: grammarOf(node), value, place, spelling: macro ? "macro" : "bare", declared };
}

/** The site for a call of `lit`. */
export function litSite(folding: Folding, module: Module, node: Node, problems: Problem[]): Site | undefined {
  const { start, end, typeArguments, arguments: args } = node as CallExpression;
  if (args.length !== 1) {
    problems.push({ start, end, code: "not-constant", message: "lit() takes exactly one literal" });
    return undefined;
  }
  const origins = typeArguments?.params.map(spanOf) ?? [];
  const place = (!typeArguments && findPlace(node)) || { calls: [], origins, cast: false };
  const value = foldConstant(folding, module, args[0]);
  return { start, end, grammar: grammarOf(node), value, place, spelling: "lit" };
}

/** Most names are plainly variables, and this spares the search for their place. */
function mayBeLiteral(module: Module, node: Node): boolean {
  if (isConstAssertion(node.parent!)) return false;
  if (isCast(node)) return isConstAssertion(node);
  if (node.type === "CallExpression" || node.type === "TaggedTemplateExpression") return false;
  if (node.type !== "Identifier") return !isMemberOfVariable(module, node);
  const binding = module.references.get(node);
  return !!binding?.imported || (binding?.kind === "const" && mayHoldPrimitive(binding));
}

/** Arithmetic over literals counts even when it cannot be folded, so that it is refused and not passed over. */
function isLiteral(value: Value): boolean {
  if (value.kind === "expression") return value.obstacle.cause === "inexact" || value.obstacle.cause === "limit";
  if (value.kind === "float") return !/NaN|Infinity/.test(value.decimal);
  return value.kind !== "null" && value.kind !== "undefined" && value.kind !== "bytes" && value.form?.is !== "cast";
}
