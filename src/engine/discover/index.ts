import type { Node } from "oxc-parser";
import type { Problem } from "../diagnostics.ts";
import { contains, heldBy, outermost } from "../matching.ts";
import type { MacroCall, Place, Site, Slot, Span, Value } from "../model.ts";
import { isTypeScript } from "../paths.ts";
import { type Folder, mayHoldPrimitive } from "./fold.ts";
import { Kin } from "./kin.ts";
import type { Linker } from "./link.ts";
import { isMemberOfVariable, type Module } from "./module.ts";
import { EVERYTHING, spanOf } from "./nodes.ts";
import { isCast, isConstAssertion, grammarOf, placeOf } from "./places.ts";

/** What a file asks of the later stages. */
export interface Discovery {
  /** Macro calls whose arguments are ready. */
  readonly waiting: readonly MacroCall[];
  /** False when those calls' results may be literals or arguments in turn, so that discovery must run again. */
  readonly complete: boolean;
  readonly sites: readonly Site[];
  /** The macro calls that no other one contains. */
  readonly macros: readonly Slot[];
  readonly problems: readonly Problem[];
}

/** `everywhere` opts the whole file in. `within` limits the search to those spans. */
export function discover(
  linker: Linker,
  folder: Folder,
  module: Module,
  everywhere: boolean,
  within?: readonly Span[],
): Discovery {
  const uses = folder.uses(module);
  const wanted = (node: Span): boolean => !within || within.some((span) => contains(span, node));
  const problems = uses.problems.filter(wanted);
  const calls = uses.macros.size > 0 ? outermost([...uses.macros.keys()].filter(wanted)) : [];
  calls.forEach((call) => folder.fold(module, call));
  const sites: Site[] = [];
  const covered = everywhere ? [EVERYTHING] : outermost(module.directives.map(({ covers }) => covers));

  const typed = covered.length > 0 || uses.lits.size > 0;

  if (typed && folder.waiting.size === 0) {
    // What stands inside a macro's or `lit`'s arguments is theirs to read.
    const claimed = new Cursor(uses.lits.size > 0 ? outermost([...calls, ...uses.lits]) : calls);
    const opted = new Cursor(covered);
    const kin = new Kin(module);
    inSourceOrder(within ? module.candidates.filter(heldBy(outermost(within))) : module.candidates).forEach((node) => {
      const claim = claimed.around(node);
      if (claim && claim !== node) return;
      const site =
        claim && uses.lits.has(node)
          ? litSite(folder, kin, node, problems)
          : opted.around(node) && bareSite(linker, folder, kin, node, !!claim);
      if (site) sites.push(site);
    });
  }
  const waiting = folder.waiting.size > 0 ? [...folder.waiting.values()] : [];
  const macros = calls.map((call) => ({ start: call.start, end: call.end, grammar: grammarOf(call) }));
  return { waiting, complete: waiting.length === 0 || (!typed && !folder.deferred), sites, macros, problems };
}

/** They nearly always are already. */
function inSourceOrder(nodes: readonly Node[]): readonly Node[] {
  let last = 0;
  return nodes.every(({ start }) => last <= (last = start)) ? nodes : nodes.toSorted((a, b) => a.start - b.start);
}

function bareSite(linker: Linker, folder: Folder, kin: Kin, node: Node, macro: boolean): Site | undefined {
  const { module } = kin;
  const { type } = node;
  const named = type === "Identifier" || type === "MemberExpression";
  if (!macro && (named ? !mayNameConstant(module, node) : !mayBeLiteral(module, node))) return undefined;
  const place = placeOf(kin, node);
  if (!place) return undefined;
  const value = folder.fold(module, node);
  if (!isLiteral(value) || (place.cast && value.children && value.kind !== "string")) return undefined;
  const target = named ? linker.targetOf(module, node) : undefined;
  const declared = macro || (target?.is === "binding" && !isTypeScript(target.module.file));
  return siteOf(node, value, place, macro ? "macro" : "bare", declared);
}

/** Most names are plainly variables, and this spares the search for their place. */
function mayNameConstant(module: Module, node: Node): boolean {
  if (node.type === "MemberExpression") return !isMemberOfVariable(module, node) && mayBeLiteral(module, node);
  const binding = module.references.get(node);
  return !!binding && (!!binding.imported || mayHoldPrimitive(binding)) && mayBeLiteral(module, node);
}

function litSite(folder: Folder, kin: Kin, node: Node, problems: Problem[]): Site | undefined {
  const call = node as Node & { type: "CallExpression" };
  if (call.arguments.length !== 1) {
    problems.push({ ...spanOf(call), code: "not-constant", message: "lit() takes exactly one literal" });
    return undefined;
  }
  const place = call.typeArguments ? undefined : placeOf(kin, call);
  const origins = call.typeArguments?.params.map(spanOf) ?? [];
  const value = folder.fold(kin.module, call.arguments[0]);
  return siteOf(call, value, place ?? { calls: [], origins, cast: false }, "lit", false);
}

// Here and on every other path that runs for each literal, a spread would cost more than all the rest.
function siteOf(node: Node, value: Value, place: Place, spelling: Site["spelling"], declared: boolean): Site {
  return { start: node.start, end: node.end, grammar: grammarOf(node), value, place, spelling, declared };
}

export function mayBeLiteral(module: Module, node: Node): boolean {
  if (isConstAssertion(node.parent!)) return false;
  if (isCast(node)) return isConstAssertion(node);
  if (node.type === "CallExpression" || node.type === "TaggedTemplateExpression") return false;
  if (node.type !== "Identifier") return true;
  const binding = module.references.get(node);
  return binding?.kind === "const" || !!binding?.imported;
}

/** Arithmetic over literals counts even when it cannot be folded, so that it is refused and not passed over. */
function isLiteral({ kind, obstacle, decimal, form }: Value): boolean {
  if (kind === "expression") return obstacle!.cause === "inexact" || obstacle!.cause === "limit";
  if (kind === "float") return !/NaN|Infinity/.test(decimal!);
  return kind !== "null" && kind !== "undefined" && kind !== "bytes" && form?.is !== "cast";
}

/** Finds which of some sorted, separate spans holds a node, for nodes that come in source order. */
class Cursor<T extends Span> {
  readonly #spans: readonly T[];
  #index = 0;

  constructor(spans: readonly T[]) {
    this.#spans = spans;
  }

  around(node: Span): T | undefined {
    const spans = this.#spans;
    while (this.#index < spans.length && spans[this.#index].end <= node.start) this.#index++;
    return this.#index < spans.length && contains(spans[this.#index], node) ? spans[this.#index] : undefined;
  }
}
