import type { Node } from "oxc-parser";
import type { FileAudit, Given, Verdict } from "../model/audit.ts";
import { log, logCaught } from "../model/debug.ts";
import { type Diagnostic, toDiagnostics } from "../model/diagnostic.ts";
import { isWarning } from "../model/error-codes.ts";
import { memo } from "../model/memo.ts";
import type { Problem, ProblemError } from "../model/problem.ts";
import { contains, countWhile, EVERYTHING, heldBy, outermost, type Span, spanOf } from "../model/span.ts";
import type { Value } from "../model/value.ts";
import { foldConstant, startFolding } from "../phases/1-find/fold-constant.ts";
import { findAuditSites } from "../phases/audit/find-sites.ts";
import { givenOf, without } from "../phases/audit/given.ts";
import { judgeSites } from "../phases/audit/judge-sites.ts";
import { Meanings } from "../phases/audit/meaning.ts";
import type { AuditSite } from "../phases/audit/site.ts";
import { isTestFile } from "../phases/audit/spared.ts";
import { type CompileContext, logEach, type Services } from "../services/compile-context.ts";
import type { Project } from "../services/project.ts";
import { compile } from "./compile.ts";

const meanings = new WeakMap<Project, Meanings>();

/**
 * Judges the constants in the project's text of a file. Every validator runs in the confined worker. `converted` has
 * the literals that the plugin has dealt with, if the caller knows them.
 */
export async function auditFile(
  { confined: services }: Services,
  file: string,
  dependencies: Set<string>,
  converted?: readonly Span[],
): Promise<FileAudit> {
  const { project } = services;
  const text = project.files.text(file) ?? "";
  const context: CompileContext = { file, text, services, dependencies, loading: [], loads: new Map() };
  const problems: Problem[] = [];
  let checked = 0;
  try {
    const isTest = isTestFile(project, file);
    let sites = findSites(context, isTest, converted ?? []);
    let verdicts = await judgeSites(context, sites);
    // To leave out a converted literal can only take a complaint away, and finding them costs a compile of the imports.
    if (!converted && project.mayConvert(file) && verdicts.some(isComplaint)) {
      sites = findSites(context, isTest, await convertedIn(context));
      verdicts = await judgeSites(context, sites);
    }
    logEach(log.evaluate, context, sites, (site) => `audited: ${verdicts[sites.indexOf(site)]?.is ?? "no validator"}`);
    for (const [index, verdict] of verdicts.entries()) {
      if (verdict?.is === "unchecked")
        problems.push({ ...spanOf(sites[index]), code: "unchecked-constant", message: verdict.reason });
      else if (verdict) checked++;
      for (const fault of verdict?.is === "bad" ? verdict.faults : [])
        problems.push({ ...fault, code: isTest ? "bad-test-constant" : "bad-constant" });
    }
  } catch (error) {
    logCaught(`auditing ${file}`, error);
    const { message, span = { start: 0, end: 0 } } = error as ProblemError;
    problems.push({ ...spanOf(span), code: "unchecked-constant", message: `this file is not audited: ${message}` });
  }
  return { checked, ...bySeverity(context, problems) };
}

const isComplaint = (verdict?: Verdict): boolean => verdict?.is === "bad" || verdict?.is === "unchecked";

/** A converted literal is its type's input and has been checked as that, so the audit leaves it alone. */
async function convertedIn(context: CompileContext): Promise<readonly Span[]> {
  return (await compile({ ...context, within: [EVERYTHING] })).outcomes;
}

/** It never waits, so that the syntax tree is soon gone. */
function findSites(
  { file, services: { project } }: CompileContext,
  isTest: boolean,
  converted: readonly Span[],
): AuditSite[] {
  const module = project.modules.get(file);
  const folding = { ...startFolding(project, new Map()), skipsCalls: true };
  const spans = outermost(converted);
  const isHeld = heldBy(spans);
  const holdsOne = (part: Span): boolean => {
    const next = spans[countWhile(spans, ({ start }) => start < part.start)];
    return !!next && contains(part, next);
  };
  // The span of a primitive takes in a cast around it.
  const isConverted = (part: Given): boolean => isHeld(part) || (part.is === "primitive" && holdsOne(part));
  const fold = (node: Node): Value => foldConstant(folding, module, node);
  const given = (node: Node, ownCasts?: boolean): Given => {
    const written = givenOf(fold(node), ownCasts);
    return converted.length > 0 ? without(written, isConverted) : written;
  };
  const packages = project.tsconfigs.literalsFor(file).auditPackages ?? [];
  const known = memo(meanings, project, () => new Meanings(project));
  return findAuditSites({ project, module, meanings: known, fold, given, packages }, isTest);
}

function bySeverity({ file, text, services }: CompileContext, problems: Problem[]): Omit<FileAudit, "checked"> {
  const { severity = {} } = services.project.tsconfigs.literalsFor(file);
  const levelOf = (problem: Problem): string =>
    isWarning(problem)
      ? (severity[problem.code] ?? (problem.code === "unchecked-constant" ? "off" : "warning"))
      : "error";
  const placed = (keeps: (problem: Problem) => boolean): Diagnostic[] =>
    toDiagnostics(file, problems.filter(keeps), () => text);
  const asWarning = (each: Diagnostic): Diagnostic => ({ ...each, warning: true });
  const findings = [
    ...placed((each) => levelOf(each) === "error"),
    ...placed((each) => levelOf(each) === "warning").map(asWarning),
  ];
  return {
    findings: findings.sort((a, b) => a.start - b.start),
    unchecked: placed(({ code }) => code === "unchecked-constant").map(asWarning),
  };
}
