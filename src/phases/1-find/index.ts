import type { Node } from "oxc-parser";
import { log, stopwatch } from "../../model/debug.ts";
import type { ModuleInfo } from "../../model/module-info.ts";
import type { Expansion } from "../../model/outcome.ts";
import type { Problem } from "../../model/problem.ts";
import type { MacroCall, Site, Slot } from "../../model/site.ts";
import { EVERYTHING, heldBy, outermost, type Span } from "../../model/span.ts";
import { type CompileContext, logEach, nameInLog } from "../../services/compile-context.ts";
import { withinStack } from "../../services/syntax/parse.ts";
import { describeModule } from "./describe-module.ts";
import { callsIn, foldConstant, startFolding } from "./fold-constant.ts";
import { grammarOf } from "./grammar.ts";
import { bareSite, litSite } from "./make-site.ts";
import { refuseMisplacedOptIn } from "./misplaced-opt-in.ts";

/** What a file asks of the later phases. */
export interface Found {
  /** Macro calls whose arguments are ready. */
  readonly waiting: readonly MacroCall[];
  /** False when those calls' results may be literals or arguments in turn, so that this phase must run again. */
  readonly complete: boolean;
  /** In source order, outer ones first. */
  readonly sites: readonly Site[];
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

  const sites = withinStack(() => {
    for (const call of calls) foldConstant(folding, module, call);
    if (!typed || folding.waiting.size > 0) return [];
    // What stands inside the arguments of a macro or of `lit` is theirs to read.
    const claims = new Set<Node>(outermost([...calls, ...lits]));
    const isClaimed = heldBy([...claims]);
    const isOptedIn = heldBy(optedIn);
    const candidates = module.candidates.filter((node) => wanted(node) && (claims.has(node) || !isClaimed(node)));
    const found = candidates
      .sort((a, b) => a.start - b.start)
      .flatMap((node) => {
        if (lits.has(node)) return litSite(folding, module, node, problems) ?? [];
        return (isOptedIn(node) && bareSite(folding, module, node, claims.has(node))) || [];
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
    macros: calls.map((call) => ({ start: call.start, end: call.end, grammar: grammarOf(call) })),
    problems,
    module: describeModule(project.linker, module, called),
  };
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
