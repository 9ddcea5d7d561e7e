import type { CallExpression, Node } from "oxc-parser";
import { log, stopwatch } from "../../model/debug.ts";
import type { ModuleInfo } from "../../model/module-info.ts";
import type { Expansion, Replacement } from "../../model/outcome.ts";
import type { Problem } from "../../model/problem.ts";
import type { FileSites, MacroCall, Site, Slot } from "../../model/site.ts";
import { EVERYTHING, heldBy, outermost, type Span, spanOf } from "../../model/span.ts";
import { type CompileContext, logEach, nameInLog } from "../../services/compile-context.ts";
import { withinStack } from "../../services/syntax/parse.ts";
import { describeModule } from "./describe-module.ts";
import { callsIn, foldConstant, startFolding } from "./fold-constant.ts";
import { grammarOf, slotOf } from "./grammar.ts";
import { litLens } from "./lenses.ts";
import { bareSite, isOpenLit, litSite } from "./make-site.ts";
import { refuseMisplacedOptIn } from "./misplaced-opt-in.ts";
import { findSuppressions } from "./suppressions.ts";

/** What a file asks of the later phases. */
export interface Found extends FileSites {
  /** Macro calls whose arguments are ready. */
  readonly waiting: readonly MacroCall[];
  /** False when those calls' results may be literals or arguments in turn, so that this phase must run again. */
  readonly complete: boolean;
  /** The edits that take away each of `openLits`. */
  readonly removals: readonly Replacement[];
  /** The macro calls that no other one contains. */
  readonly macros: readonly Slot[];
  readonly problems: readonly Problem[];
  readonly module: ModuleInfo;
}

/**
 * Finds a file's macro calls, and its literals whose place may expect a type. `everywhere` opts the whole file in.
 * It never waits, so that the syntax tree is soon gone. Throws a `ProblemError` when the whole file is at fault.
 */
export function findSites(
  context: CompileContext,
  everywhere: boolean,
  expansions: ReadonlyMap<string, Expansion>,
): Found {
  const elapsed = stopwatch();
  const { project } = context.services;
  const module = project.modules.inHand(context);
  const folding = startFolding(project, expansions);
  const { lits, macros, called, problems: misuses } = callsIn(folding, module);
  refuseMisplacedOptIn(module, lits);
  const wanted = heldBy(outermost(context.within ?? [EVERYTHING]));
  const problems = misuses.filter(wanted);
  const calls = outermost([...macros.keys()].filter(wanted));
  const optedIn = everywhere ? [EVERYTHING] : outermost(module.directives.map(({ covers }) => covers));
  const typed = optedIn.length > 0 || lits.size > 0;

  const openLits = new Set<Node>();
  const sites = withinStack(() => {
    for (const call of calls) foldConstant(folding, module, call);
    if (!typed || folding.waiting.size > 0) return [];
    // What stands inside the arguments of a macro is the macro's to read.
    const outer = new Set<Node>(calls);
    const isInMacro = heldBy(calls);
    const candidates = module.candidates.filter((node) => wanted(node) && (outer.has(node) || !isInMacro(node)));
    const own = candidates.filter((node) => lits.has(node));
    for (const node of own) if (isOpenLit(folding, module, node)) openLits.add(node);
    const isInLit = heldBy(outermost(own.filter((node) => !openLits.has(node))));
    const isOptedIn = heldBy(outermost([...optedIn, ...openLits]));
    const search = { folding, module, openLits, problems };
    const found = candidates
      .sort((a, b) => a.start - b.start)
      .flatMap((node) => {
        if (openLits.has(node)) return [];
        if (lits.has(node)) {
          const isPart = !(node as CallExpression).typeArguments && isInLit(node.parent!);
          return (!isPart && litSite(search, node)) || [];
        }
        const site = isOptedIn(node) && bareSite(search, node, outer.has(node));
        // `lit` gives its type to all that is in it, but for a cast.
        return site && (site.place.cast || !isInLit(node)) ? site : [];
      });
    if (log.find.enabled) logPassedOver(context, candidates, found, isOptedIn);
    return found;
  });

  const waiting = [...folding.waiting.values()];
  const counts = `${sites.length} literals in typed places, ${calls.length} macro calls, ${waiting.length} to run`;
  if (log.find.enabled) log.find(`${nameInLog(context)}: ${counts} (${elapsed()})`);
  return {
    waiting,
    complete: waiting.length === 0 || (!typed && !folding.deferred),
    sites,
    openLits: [...openLits].map((call) => ({ ...spanOf(call), lenses: litLens(module.text, call as CallExpression) })),
    removals: [...openLits].flatMap((call) => removalOf(call as CallExpression)),
    suppressions: sites.length > 0 ? findSuppressions(module) : [],
    directives: module.directives,
    macros: calls.map(slotOf),
    problems,
    module: describeModule(project.linker, module, called),
  };
}

/** Leaves the brackets around a call's one argument. */
function removalOf(call: CallExpression): Replacement[] {
  const [argument] = call.arguments;
  const edit = (start: number, end: number, code: string): Replacement => ({
    start,
    end,
    code,
    grammar: "punctuation",
    intos: [],
  });
  const opening = grammarOf(call) === "statement" ? ";(" : "(";
  return [edit(call.start, argument.start, opening), edit(argument.end, call.end, ")")];
}

function logPassedOver(
  context: CompileContext,
  nodes: Node[],
  sites: Site[],
  isOptedIn: (span: Span) => boolean,
): void {
  const isInSite = heldBy(outermost(sites));
  const literals = nodes.filter((node) => node.type === "Literal" && !isInSite(node));
  logEach(log.find, context, literals, (node) =>
    isOptedIn(node) ? "stays, as its place expects no type" : "stays, as no directive covers it",
  );
}
