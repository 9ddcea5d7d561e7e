import { log, stopwatch } from "../../model/debug.ts";
import { declarationKey, type Definition } from "../../model/definition.ts";
import type { Expected, TypedSite } from "../../model/expected-type.ts";
import { isTypeScript, TYPESCRIPT_FILES } from "../../model/file-types.ts";
import { type Problem, ProblemError } from "../../model/problem.ts";
import type { MacroCall, Site } from "../../model/site.ts";
import type { Span } from "../../model/span.ts";
import { overrideOf, type TypeOverride } from "../../model/type-override.ts";
import type { Checker } from "../../services/checker/index.ts";
import type { OwningConfig } from "../../services/checker/owning-config.ts";
import type { TypeQueries } from "../../services/checker/type-queries.ts";
import { VirtualFiles } from "../../services/checker/virtual-files.ts";
import { type CompileContext, loadDefinition, logEach, nameInLog } from "../../services/compile-context.ts";
import type { Load } from "../../services/worker/loaded-definition.ts";
import { chooseSchemas } from "./choose-schemas.ts";
import { TypeDescriber } from "./describe-type.ts";
import { askAboutHints } from "./follow-hints.ts";
import { configProblems, siteProblems, unreadableProblems } from "./problems.ts";
import { QueryRound, type RoundOptions } from "./query-types.ts";
import { type AskWith, settle } from "./settle.ts";
import { explainVerdict, typedSites, type Verdict, type Verdicts } from "./verdict.ts";

/** What the checker makes of a file's sites. */
export interface Types {
  /** The sites whose expected type has a definition. No one of them contains another. */
  readonly typed: readonly TypedSite[];
  readonly problems: readonly Problem[];
}

type Overrides = ReadonlyMap<string, readonly TypeOverride[]>;

/** One file in the program of its config. */
interface Subject {
  readonly checker: Checker;
  readonly context: CompileContext;
  readonly file: string;
  readonly config: string;
  /** Set when the config does not cover the file. */
  readonly adopt: string | undefined;
  readonly sites: readonly Site[];
  readonly kindsOf: RoundOptions["kindsOf"];
}

/**
 * Finds each site's expected type and its definition. `overridesOfImports` gives the conversions in imported files
 * that change what those export.
 */
export async function findTypes(
  context: CompileContext,
  sites: readonly Site[],
  directives: readonly Span[],
  overridesOfImports: () => Promise<Overrides>,
): Promise<Types> {
  const elapsed = stopwatch();
  const { file, services } = context;
  const checker = await services.checker();
  const owner = showFile(context, checker);
  const explicit = directives[0] ?? sites.find(({ spelling }) => spelling === "lit");
  if (!owner.config || (explicit && !owner.covered))
    throw new ProblemError("no-project", owner.problem, explicit ?? sites[0]);
  if (services.typeHints && owner.covered)
    await checker.batch.add(owner.config, (queries) => askAboutHints(queries, file, sites));

  // The choice among overloads can rest on which handlers a definition has, and only its code can tell.
  const loads = new Map<string, Load>();
  const wanted = new Set<Definition>();
  const kindsOf: Subject["kindsOf"] = (definition) => {
    const load = loads.get(declarationKey(definition)) ?? services.definitions.peek(definition);
    if (!load) wanted.add(definition);
    return load && "traits" in load ? load.traits.kinds : undefined;
  };
  const subject = {
    checker,
    context,
    file,
    config: owner.config,
    adopt: owner.covered ? undefined : file,
    sites,
    kindsOf,
  };
  const ask = async (imported?: Overrides): Promise<{ verdicts: Verdicts; problems: Problem[] }> => {
    showFile(context, checker);
    const answer = checker.guarded(() => askChecker(subject, imported));
    if (wanted.size === 0) return answer;
    for (const definition of wanted) loads.set(declarationKey(definition), await loadDefinition(context, definition));
    wanted.clear();
    return ask(imported);
  };

  let { verdicts, problems } = await ask();
  const isUnexplained = (verdict: Verdict): boolean => verdict.is === "unresolved" && !verdict.cause;
  const imported = [...verdicts.values()].some(isUnexplained) ? await overridesOfImports() : undefined;
  if (imported?.size) ({ verdicts, problems } = await ask(imported));

  const typed = typedSites(verdicts);
  logEach(log.type, context, sites, (site) => explainVerdict(site, verdicts.get(site)!));
  if (log.type.enabled)
    log.type(`${nameInLog(context)}: ${typed.length} of ${sites.length} have a type with a definition (${elapsed()})`);
  // Under `everywhere`, a file that the config leaves out is at fault only if it has something to convert.
  if (!owner.covered && typed.length > 0) throw new ProblemError("no-project", owner.problem, typed[0].site);
  return { typed, problems: owner.covered ? problems : [] };
}

/** The type that a macro call's place expects. The call may stand in a file whose constant this one uses. */
export async function findTypeOfCall(context: CompileContext, call: MacroCall): Promise<Expected> {
  const { file, name } = call;
  if (!isTypeScript(file))
    throw new ProblemError(
      "unsupported-file",
      `${name} needs the type that its place expects, so it works only in ${TYPESCRIPT_FILES}`,
    );
  const checker = await context.services.checker();
  showFile(context, checker);
  const { config, covered, problem } = checker.owningConfig(file);
  if (!config) throw new ProblemError("no-project", problem, call);
  const subject = {
    checker,
    context,
    file,
    config,
    adopt: covered ? undefined : file,
    sites: [],
    kindsOf: () => undefined,
  };
  return checker.guarded(() => {
    const queries = checker.programs.queries(config, subject.adopt);
    return describerFor(checker, queries).describeWhole(roundFor(subject, queries).typesForCall(call), call.args);
  });
}

/** Has the checker see the text that is being compiled. Returns the file's config. */
function showFile(context: CompileContext, checker: Checker): OwningConfig {
  const { file, text, fromHost, services } = context;
  if (fromHost) services.project.files.override(file, text);
  else if (services.project.files.text(file) !== text)
    throw new ProblemError("checker", "the file changed while it was being checked");
  return (context.owner ??= checker.owningConfig(file));
}

function askChecker(subject: Subject, imported: Overrides | undefined): { verdicts: Verdicts; problems: Problem[] } {
  const { checker, context, file, config, sites } = subject;
  const { files, root } = context.services.project;
  const queries = checker.programs.queries(config, subject.adopt);
  const askWith: AskWith = (typed, probes, asked) => {
    const own = [
      ...typed.filter(({ site }) => site.spelling !== "lit").map((each) => overrideOf(each)),
      ...probes.map((site) => ({ ...site, definitions: [] })),
    ];
    const virtual = new VirtualFiles(new Map([...(imported ?? []), [file, own]]), (each) => files.text(each) ?? "");
    return checker.programs.withTexts(config, virtual.texts, (changed) =>
      roundFor(subject, changed, virtual, probes.length > 0).queryTypes(asked),
    );
  };
  const verdicts = imported ? askWith([], [], sites) : roundFor(subject, queries).queryTypes(sites);
  settle(verdicts, context.text, askWith);
  const unchecked = chooseSchemas(context, queries, checker.definitions(queries).schemas, verdicts);

  const definitions = checker.definitions(queries);
  if (definitions.schemas.searched) checker.withSchemas.add(config);
  const problems = [
    ...configProblems(checker.programs.config(config)),
    ...definitions.problems,
    ...unreadableProblems(definitions.unreadable, checker.constants),
    ...siteProblems(root, file, verdicts),
    ...unchecked,
  ];
  return { verdicts, problems };
}

function describerFor(checker: Checker, queries: TypeQueries, virtual?: VirtualFiles): TypeDescriber {
  return queries.once("describer", () => new TypeDescriber(queries, checker.definitions(queries, virtual)));
}

function roundFor(subject: Subject, queries: TypeQueries, virtual?: VirtualFiles, probing = false): QueryRound {
  const { checker, context, file, sites, kindsOf } = subject;
  return new QueryRound({
    queries,
    describer: describerFor(checker, queries, virtual),
    resolver: context.services.project.resolver,
    file,
    sites,
    kindsOf,
    forward: virtual && ((span) => virtual.forward(file, span)),
    probing,
    hints: context.services.typeHints && !virtual,
  });
}
