import type { CallExpression } from "typescript/ast";
import { log, stopwatch } from "../../model/debug.ts";
import { declarationKey, type Definition } from "../../model/definition.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Expected, TypedSite } from "../../model/expected-type.ts";
import { isTypeScript, TYPESCRIPT_FILES } from "../../model/file-types.ts";
import type { Outcomes } from "../../model/outcome.ts";
import { type Problem, ProblemError } from "../../model/problem.ts";
import type { FileSites, MacroCall } from "../../model/site.ts";
import { contains, heldBy, outermost, type Span } from "../../model/span.ts";
import { NO_OVERRIDES, type Overrides, type TypeOverride } from "../../model/type-override.ts";
import type { Checker } from "../../services/checker/index.ts";
import type { OwningConfig } from "../../services/checker/owning-config.ts";
import { type CompileContext, loadDefinition, logEach, nameInLog } from "../../services/compile-context.ts";
import type { Load } from "../../services/worker/loaded-definition.ts";
import { askAboutHints } from "./follow-hints.ts";
import { configProblems, siteProblems, unreadableProblems } from "./problems.ts";
import { convertedIn, exportedAmong, nextRound, type Search, startSearch } from "./type-search.ts";
import { variableNotes } from "./variable-notes.ts";
import { explainVerdict, typedSites } from "./verdict.ts";
import { type Subject, View } from "./view.ts";

/** What the checker makes of a file's sites, once no conversion changes that. */
export interface Types {
  readonly problems: readonly Problem[];
  /** The converted file as the checker should see it. */
  readonly overrides: readonly TypeOverride[];
  /** Those of the overrides that may change a type which the file exports. */
  readonly exported: readonly TypeOverride[];
}

/** The search for one file's expected types, which takes turns with the handlers. */
export interface Typing {
  /** The typed sites of the program as converted so far. Undefined once they are the same as last time. */
  next(outcomes: Outcomes): Promise<readonly TypedSite[] | undefined>;
  finish(outcomes: Outcomes): Types;
}

/** `imported` are the conversions in other files that change what those export. Without `mayLoad`, no definition is run. */
export async function startTyping(
  context: CompileContext,
  found: FileSites,
  imported: Overrides,
  mayLoad: boolean,
): Promise<Typing> {
  const elapsed = stopwatch();
  const { file, services } = context;
  const { sites } = found;
  const checker = await services.checker();
  const owner = showFile(context, checker);
  const explicit = found.directives[0] ?? found.openLits[0] ?? sites.find(({ spelling }) => spelling === "lit");
  if (!owner.config || (explicit && !owner.covered))
    throw new ProblemError("no-project", owner.problem, explicit ?? sites[0]);
  if (services.typeHints && owner.covered && imported.size + found.suppressions.length + found.openLits.length === 0)
    await checker.batch.add(owner.config, (queries) => askAboutHints(queries, file, sites));

  // The choice among overloads can rest on which handlers a definition has, and only its code can tell.
  const loads = new Map<string, Load>();
  const wanted = new Set<Definition>();
  const kindsOf: Subject["kindsOf"] = (definition) => {
    const load = loads.get(declarationKey(definition)) ?? services.definitions.peek(definition);
    if (!load && mayLoad) wanted.add(definition);
    return load && "traits" in load ? load.traits.kinds : undefined;
  };
  const adopt = owner.covered ? undefined : file;
  const mayExport = heldBy(outermost(sites.flatMap(({ place }) => (place.exported ? place.statement : []))));
  const isLiteral = ({ start, end }: Span): boolean => sites.some((site) => site.start === start && site.end === end);
  let search = startSearch(
    { checker, context, file, config: owner.config, adopt, imported, mayExport, isLiteral, kindsOf },
    found,
  );

  return {
    async next(outcomes) {
      for (;;) {
        const ask = (): Search => {
          showFile(context, checker);
          return checker.guarded(() => nextRound(search, outcomes));
        };
        const round = await checker.copies.run(ask, () => services.worker.idle());
        if (wanted.size === 0) search = round;
        if (wanted.size === 0 && round.next === "done") return undefined;
        if (wanted.size === 0 && round.next === "evaluate") break;
        for (const definition of wanted)
          loads.set(declarationKey(definition), await loadDefinition(context, definition));
        wanted.clear();
      }
      const typed = typedSites(search.verdicts);
      // Under `everywhere`, a file that the config leaves out is at fault only if it has something to convert.
      const first = typed.find(({ site, lenient }) => !site.place.other && lenient !== "member");
      if (!owner.covered && first) throw new ProblemError("no-project", owner.problem, first.site);
      return typed;
    },
    finish(outcomes) {
      const { verdicts, round } = search;
      logEach(log.type, context, verdicts.keys(), (site) => explainVerdict(site, verdicts.get(site)!));
      if (log.type.enabled)
        log.type(
          `${nameInLog(context)}: ${outcomes.size} of ${verdicts.size} have a type with a definition, after ${round} rounds (${elapsed()})`,
        );
      return typesOf(search, outcomes, owner.covered);
    },
  };
}

function typesOf(search: Search, outcomes: Outcomes, covered: boolean): Types {
  const { checker, context, config, adopt, file } = search.subject;
  const definitions = checker.guarded(() => checker.definitions(checker.programs.queries(config, adopt)));
  const converted = convertedIn(search, outcomes);
  const lenses = search.file.openLits.flatMap((call) => call.lenses);
  const expectedIn = (call: Span): Expected | undefined => {
    // The first may stand in the test of the conditional.
    const site = search.file.sites.findLast((each) => contains(call, each));
    const describe = (view: View): Expected | undefined => {
      const [type] = view.expectedAt([site!]);
      return type && view.describer.describeShallow(type);
    };
    return site && checker.guarded(() => View.open(search.subject, lenses, describe));
  };
  const problems = [
    ...configProblems(checker.programs.config(config)),
    ...definitions.problems,
    ...unreadableProblems(definitions.unreadable, checker.constants),
    ...siteProblems(context.services.project.root, file, search.file, search.verdicts, outcomes, expectedIn),
    ...new Map(search.problems.map((problem) => [`${problem.start} ${problem.code}`, problem])).values(),
  ];
  return {
    problems: covered ? problems : [],
    overrides: [...lenses, ...search.dropped, ...converted.map(({ override }) => override)],
    exported: exportedAmong(converted),
  };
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
  const subject = subjectAsWritten(context, checker, config, { file, adopt: covered ? undefined : file });
  const describe = (view: View): Expected => {
    const named = (view.nodes([call])[0] as CallExpression).typeArguments?.[0];
    const type = named ? view.queries.checker.getTypeFromTypeNode(named) : view.expectedAt([call])[0];
    if (type?.isErrorType())
      throw new ProblemError(
        "unresolved",
        "the type that this call should give does not resolve. Mend its import",
        call,
      );
    return view.describer.describeWhole([type ?? view.queries.checker.getUnknownType()], call.args);
  };
  return checker.guarded(() => View.open(subject, [], describe));
}

/** One of TypeScript's errors in a file of a config. If a variable was given for a defined type, it names `parse`. */
export function withParseNote(
  context: CompileContext,
  checker: Checker,
  config: string,
  error: Diagnostic,
): Diagnostic {
  const subject = subjectAsWritten(context, checker, config, { file: context.file, adopt: undefined });
  return { ...error, notes: checker.guarded(() => View.open(subject, [], (view) => variableNotes(view, error))) };
}

/** A file that is asked one question, with no conversion in it or in what it imports. */
function subjectAsWritten(
  context: CompileContext,
  checker: Checker,
  config: string,
  where: Pick<Subject, "file" | "adopt">,
): Subject {
  const nothingConverted = {
    imported: NO_OVERRIDES,
    mayExport: () => true,
    isLiteral: () => false,
    kindsOf: () => undefined,
  };
  return { checker, context, config, ...where, ...nothingConverted };
}

/** Has the checker see the text that is being compiled. Returns the file's config. */
function showFile(context: CompileContext, checker: Checker): OwningConfig {
  const { file, text, fromHost, services } = context;
  if (fromHost) services.project.files.override(file, text);
  else if (services.project.files.text(file) !== text)
    throw new ProblemError("checker", "the file changed while it was being checked");
  return (context.owner ??= checker.owningConfig(file));
}
