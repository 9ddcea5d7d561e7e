import { type Diagnostic, isError, toDiagnostics } from "../model/diagnostic.ts";
import { isWarning } from "../model/error-codes.ts";
import { isTypeScript } from "../model/file-types.ts";
import { componentOf } from "../model/generated-names.ts";
import { LineTable } from "../model/line-table.ts";
import type { Outcome } from "../model/outcome.ts";
import type { Conversion, Output } from "../model/output.ts";
import { isInstalled } from "../model/paths.ts";
import { caughtProblem, type Problem } from "../model/problem.ts";
import { spanOf } from "../model/span.ts";
import { describeModule } from "../phases/1-find/describe-module.ts";
import { emit } from "../phases/4-emit/index.ts";
import type { CompileContext } from "../services/compile-context.ts";
import type { Tsconfig } from "../services/files/tsconfigs.ts";
import type { Project } from "../services/project.ts";
import { hasLanguageTool } from "../support/languages/index.ts";
import { compile, type Compiled } from "./compile.ts";
import { compileComponent } from "./components/compile-component.ts";
import { coverageOf, isUnchecked } from "./coverage.ts";
import { findStripped } from "./stripped.ts";

/**
 * `compile` as a host needs it: every problem is a diagnostic, and none is thrown. `given` is the host's text as it
 * came, if it gave one. With `definitionsOnly`, the file's literals and macros are left alone.
 */
export async function compileToOutput(
  context: CompileContext,
  given: string | undefined,
  definitionsOnly: boolean,
): Promise<Output> {
  const { file, text: source, fromHost } = context;
  const { project } = context.services;
  let compiled: Partial<Compiled>;
  try {
    compiled = definitionsOnly ? emitDefinitions(context) : await compileIfUsable(context);
  } catch (thrown) {
    const { code, message, span = { start: 0, end: 0 } } = caughtProblem(`compiling ${file}`, thrown);
    const cause = code === "syntax" ? `syntax ${file}` : undefined;
    // An installed file that only mentions this package is not ours to judge.
    const foreign = code === "syntax" && (definitionsOnly || isInstalled(file));
    compiled = { problems: foreign ? [] : [{ ...spanOf(span), code, message, cause }] };
  }
  const loads = await Promise.all(context.loads.values());
  const problems = [...(compiled.problems ?? []), ...loads.flatMap((load) => load.warnings)].map((problem) =>
    problem.file && componentOf(problem.file)
      ? { ...problem, ...project.components.place(problem.file, problem) }
      : problem,
  );
  const { outcomes = [], overrides = [], infers = false, emitted } = compiled;
  const textOf = (other?: string): string => (other ? (project.files.text(other) ?? "") : source);
  const severityOf = (problem: Problem): string =>
    isWarning(problem)
      ? (project.tsconfigs.literalsFor(file, context.owner?.config).severity?.[problem.code] ??
        (isUnchecked(problem) ? "off" : "warning"))
      : "error";
  const [diagnostics, warnings] = ["error", "warning"].map((severity) =>
    toDiagnostics(
      file,
      problems.filter((problem) => severityOf(problem) === severity),
      textOf,
    ),
  );
  for (const finding of !definitionsOnly && project.isAudited(file) ? await findingsIn(context, outcomes) : [])
    (isError(finding) ? diagnostics : warnings).push(finding);
  // A host that garbled a UTF-16 file needs the decoded text, changed or not.
  const changed =
    emitted && diagnostics.length === 0 && (emitted.code !== source || (given !== undefined && !fromHost));
  // The host counts a byte-order mark, which the output has lost.
  const moved = !!emitted?.moved || (given !== undefined && given !== source);
  return {
    source,
    rewritten: changed ? { code: emitted.code, map: emitted.map, moved } : undefined,
    diagnostics,
    warnings: warnings.map((each) => ({ ...each, warning: true })),
    conversions: conversionsOf(textOf(componentOf(file)), outcomes, emitted?.written ?? []),
    coverage: () => coverageOf(textOf(componentOf(file)), outcomes, problems),
    dependencies: context.dependencies,
    config: context.owner?.config,
    overrides,
    infers,
  };
}

async function compileIfUsable(context: CompileContext): Promise<Partial<Compiled>> {
  const {
    file,
    text,
    services: { project },
  } = context;
  if (project.isAudited(file) && !project.mayConvert(file, text)) return {};
  const configs =
    (isTypeScript(file) || hasLanguageTool(file)) && !isInstalled(file) ? project.tsconfigs.around(file).configs : [];
  const problems = [...configKeyProblems(project, configs), ...(context.fromHost ? await findStripped(context) : [])];
  return problems.length > 0 ? { problems } : ((await compileComponent(context)) ?? compile(context));
}

async function findingsIn(context: CompileContext, outcomes: readonly Outcome[]): Promise<readonly Diagnostic[]> {
  const { file, text, services, dependencies } = context;
  const { auditFile } = await import("./audit-file.ts");
  // The audit reads the file as it was written, though another plugin may have changed the host's text.
  const converted = text === services.project.files.text(file) ? outcomes : undefined;
  return (await auditFile(services, file, dependencies, converted)).findings;
}

/** Other files import the `into` functions of a file that the options leave out. */
function emitDefinitions(context: CompileContext): Partial<Compiled> {
  const { linker, modules } = context.services.project;
  return { emitted: emit(context, { ...describeModule(linker, modules.inHand(context)), directives: [] }, []) };
}

/** What is wrong with the `literals` keys of some configs. */
export function configKeyProblems(project: Project, configs: readonly Tsconfig[]): Problem[] {
  return configs.flatMap(({ file: config, problem }) => {
    if (!problem) return [];
    const start = Math.max(0, project.files.text(config)!.indexOf('"literals"'));
    const message = `this config cannot be used: ${problem}`;
    return { start, end: start + 10, file: config, code: "config", message, cause: config };
  });
}

function conversionsOf(source: string, outcomes: readonly Outcome[], written: readonly string[]): () => Conversion[] {
  return () => {
    const lines = new LineTable(source);
    return outcomes
      .filter((outcome) => outcome.is === "replace")
      .map((outcome, index) => ({ ...outcome, code: written[index] }))
      .filter(({ grammar }) => grammar !== "punctuation")
      .map(({ start, end, by, code }) => ({
        start,
        end,
        type: by.name,
        definedAt: by.position,
        ...lines.at(start),
        raw: source.slice(start, end),
        code,
      }));
  };
}
