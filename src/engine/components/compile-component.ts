import { isTypeScript } from "../../model/file-types.ts";
import { componentOf, withComponentNames } from "../../model/generated-names.ts";
import type { ModuleInfo } from "../../model/module-info.ts";
import { isInstalled } from "../../model/paths.ts";
import type { Placed } from "../../model/placed.ts";
import { abbreviate, caughtProblem, type Problem, ProblemError } from "../../model/problem.ts";
import { DIRECTIVE } from "../../model/source.ts";
import { EVERYTHING, heldBy, type Span, spanOf } from "../../model/span.ts";
import { describeModule } from "../../phases/1-find/describe-module.ts";
import { callsIn, startFolding } from "../../phases/1-find/fold-constant.ts";
import { emitComponent, type ScriptEdits } from "../../phases/4-emit/emit-component.ts";
import { importEdits } from "../../phases/4-emit/unused-imports.ts";
import type { CompileContext } from "../../services/compile-context.ts";
import type { Component, Script } from "../../services/components/index.ts";
import { optIn, problemsOf, syntaxProblems } from "../../services/components/problems.ts";
import { componentLanguageOf } from "../../support/languages/index.ts";
import { compile, type Compiled } from "../compile.ts";
import { copiedFrom, lastCopied, placeError, placeReplacement } from "./place.ts";

/** These are about a whole file, so they count wherever they stand. */
const ALWAYS = new Set(["syntax", "limit", "checker", "config", "no-project", "unsupported-file"]);

/** The components that a host has handed over whole. A bundler may run several engines, one for each of its targets. */
const seenWhole = new Set<string>();

/** `compile` for a component, or for one of its generated scripts. Undefined for any other file. */
export async function compileComponent(context: CompileContext): Promise<Partial<Compiled> | undefined> {
  const { file, text, fromHost, services } = context;
  const { components, files } = services.project;
  const own = components.script(file);
  if (own) {
    const { edits: _, ...result } = await compileScript(context, components.get(componentOf(file)!), own);
    return { ...result, problems: result.problems.map((each) => ({ ...each, file: each.file ?? componentOf(file) })) };
  }
  const language = componentLanguageOf(file);
  if (!language || isInstalled(file)) return undefined;
  if (components.mappingConfigs(file).length > 0) await services.checker();
  if (text !== files.diskText(file) && !language.scriptsIn(text)) return compilePart(context);
  if (fromHost) seenWhole.add(file);
  if (fromHost) files.override(file, text);

  const component = components.get(file);
  if (component.missing) return compileWithoutTool(context, component.missing);
  if (component.errors.length > 0) return { problems: syntaxProblems(component) };
  if (component.unread && optIn(services.project, context))
    return { problems: problemsOf(services.project, component) };
  const results: ScriptResult[] = [];
  for (const script of component.scripts) results.push(await compileScript(context, component, script));
  const problems = results.flatMap((result) => result.problems);
  const outcomes = results.flatMap((result) => result.outcomes);
  return {
    problems,
    outcomes,
    emitted: emitComponent(
      context,
      results.map((result) => result.edits),
    ),
  };
}

/** The macros of a component's scripts need no tool. */
async function compileWithoutTool(context: CompileContext, { code, message }: ProblemError): Promise<Compiled> {
  const at = optIn(context.services.project, context);
  if (at) throw new ProblemError(code, message, at);
  return compile(context).catch((error: unknown) => {
    const { code: was, span } = caughtProblem(`compiling ${context.file} without its tool`, error);
    throw was === "unsupported-file" ? new ProblemError(code, message, span) : error;
  });
}

/** A bundler hands over a script alone once the framework's plugin has taken the component apart. */
async function compilePart(context: CompileContext): Promise<Partial<Compiled>> {
  const { file, services } = context;
  const text = services.project.files.diskText(file);
  if (text === undefined || (seenWhole.has(file) && !DIRECTIVE.test(context.text))) return compile(context);
  const whole = { ...context, text, fromHost: false };
  const { outcomes = [], problems = [] } = optIn(services.project, whole) ? (await compileComponent(whole))! : {};
  const at = problems[0] ?? outcomes.find((outcome) => outcome.is !== "replace" || !outcome.by.macro);
  if (!at) return compile(context);
  const message =
    "this component reached unplugin-literals already compiled, so its literals cannot be checked. List the plugin before the framework's";
  return { problems: [{ ...spanOf(at), code: "stripped", message, file }] };
}

interface ScriptResult extends Omit<Compiled, "emitted"> {
  readonly edits: ScriptEdits;
}

/** Takes one generated script through the phases. All but the overrides comes back at its place in the component. */
async function compileScript(context: CompileContext, component: Component, script: Script): Promise<ScriptResult> {
  const { file, text } = script;
  const inner: CompileContext = { ...context, file, text, fromHost: false, owner: undefined, within: [EVERYTHING] };
  const compiled: Partial<Compiled> = await compile(inner).catch((error: unknown) => {
    const { code, message, span = { start: 0, end: 0 } } = caughtProblem(`compiling ${file}`, error);
    const inJavaScript: Partial<Record<Problem["code"], string>> = {
      "unsupported-file": 'literals take types only in TypeScript. Add lang="ts" to this script',
      syntax: `${message}. If this is TypeScript, add lang="ts" to the script`,
    };
    const said = (!isTypeScript(file) && inJavaScript[code]) || message;
    return { problems: [{ ...spanOf(span), code, message: said }] };
  });
  context.owner ??= inner.owner;
  for (const each of [component.file, ...context.services.project.graph.closure(file)]) context.dependencies.add(each);

  const { outcomes = [], overrides = [], infers = false } = compiled;
  const module = compiled.outcomes && describeScript(inner);
  const problems = (compiled.problems ?? []).flatMap((problem) => placeProblem(component, script, problem) ?? []);
  const replaced = outcomes.filter((outcome) => outcome.is === "replace");
  const placed = new Map<number, Placed>();
  for (const outcome of replaced) {
    const found = placeReplacement(component, script, outcome);
    const twin = found && placed.get(found.start);
    // A tool may copy an expression more than once.
    if (found && (!twin || twin.replacement.code === found.replacement.code)) placed.set(found.start, found);
    else {
      const at = found ?? placeError(component, script, outcome);
      if (at) problems.push(unplaceable(component, at, outcome.by.name));
    }
  }
  const language = componentLanguageOf(component.file);
  for (const each of placed.values()) {
    const code = each.replacement.code.replace(/\0\d+\0/g, "into").replaceAll("\0", "");
    const fits =
      each.stands === "in a script" || !language?.inTemplate || language.inTemplate(component.text, code, String);
    if (!fits) problems.push(unplaceable(component, each, each.by.name));
  }

  const isUsed = (use: Span): boolean => script.origin(use.start) !== undefined && !!placeError(component, script, use);
  const imports = (module?.imports ?? []).map((each) => ({ ...each, uses: each.uses.filter(isUsed) }));
  const { removed, kept } = importEdits(
    imports.filter((each) => each.statement || each.uses.length > 0),
    heldBy(replaced),
  );
  const removals = [...removed, ...(module?.directives ?? []).map((each) => ({ ...spanOf(each), code: "" }))].flatMap(
    (edit) => {
      const at = copiedFrom(component, script, edit);
      return at ? { ...at, code: edit.code } : [];
    },
  );
  const edits: ScriptEdits = {
    file,
    apart: script.apart,
    names: module?.names ?? new Set(),
    placed: problems.some(({ code }) => code === "unplaceable")
      ? []
      : [...placed.values()].sort((a, b) => a.start - b.start),
    removed: [...removals, ...script.directives.map((each) => ({ ...each, code: "" }))],
    kept,
  };
  const distinct = new Map(problems.map((each) => [`${each.file} ${each.start} ${each.code} ${each.message}`, each]));
  const refused = new Map(
    outcomes.flatMap((outcome) => {
      const at = outcome.is === "problem" && placeError(component, script, outcome);
      return at ? [[at.start, { ...outcome, ...at }] as const] : [];
    }),
  );
  const all = [...edits.placed, ...refused.values()].sort((a, b) => a.start - b.start);
  return { outcomes: all, problems: [...distinct.values()], overrides, infers, edits };
}

function describeScript(context: CompileContext): ModuleInfo {
  const { project } = context.services;
  const module = project.modules.inHand(context);
  return describeModule(project.linker, module, callsIn(startFolding(project, new Map()), module).called);
}

function placeProblem(component: Component, script: Script, problem: Problem): Problem | undefined {
  const message = withComponentNames(problem.message);
  if (problem.file && problem.file !== script.file) return { ...problem, message };
  const whole = problem.literal && placeError(component, script, problem.literal);
  // Where a tool has spelled a string anew, only the whole of it has a place.
  const at =
    placeError(component, script, problem) ??
    whole ??
    (ALWAYS.has(problem.code) ? lastCopied(script, problem) : undefined);
  // Vue's tool writes each character of an attribute as an escape, once one of them needs it.
  const said = whole
    ? message.replace(/^["'](?:\\u[\da-f]{4}){2}\S*/, () =>
        abbreviate(JSON.stringify(component.text.slice(whole.start, whole.end))),
      )
    : message;
  return (
    at && { ...problem, ...at, message: said, file: undefined, literal: whole && { ...problem.literal!, ...whole } }
  );
}

function unplaceable({ text }: Component, { start, end }: Span, type: string): Problem {
  const raw = abbreviate(text.slice(start, end));
  const message = `${raw} has to become ${type}, but the template cannot hold that value here. Give it a name in the script, and use that`;
  return { start, end, code: "unplaceable", message };
}
