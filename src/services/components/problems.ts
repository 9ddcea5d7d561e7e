import { type Diagnostic, locate, toDiagnostics } from "../../model/diagnostic.ts";
import { numberOf } from "../../model/error-codes.ts";
import { componentOf, declarationOf, withComponentNames } from "../../model/generated-names.ts";
import { LineTable } from "../../model/line-table.ts";
import type { Problem } from "../../model/problem.ts";
import { DIRECTIVE, type Source } from "../../model/source.ts";
import type { Span } from "../../model/span.ts";
import { componentLanguageOf } from "../../support/languages/index.ts";
import type { Project } from "../project.ts";
import type { Component } from "./index.ts";

/** What a component's tool objects to. */
export const syntaxProblems = ({ errors }: Component): Problem[] =>
  errors.map((error) => ({ ...error, code: "syntax" }));

/** The errors and warnings for those of a project's components that could not be checked in full. */
export function componentErrors(project: Project, config: string, files: readonly string[]): Diagnostic[] {
  return files.flatMap((file) => {
    const component = project.components.get(file);
    const problems = problemsOf(project, component);
    const warns = problems[0]?.code === "unchecked-component";
    const severity = warns
      ? (project.tsconfigs.literalsFor(file, config).severity?.["unchecked-component"] ?? "warning")
      : "error";
    const found = severity === "off" ? [] : toDiagnostics(file, problems, () => component.text);
    return severity === "warning" ? found.map((each) => ({ ...each, warning: true as const })) : found;
  });
}

/** Where a component asks for types. Undefined when it does not, or only by a `lit()`. */
export function optIn({ tsconfigs }: Project, { file, text }: Source): Span | undefined {
  const directive = DIRECTIVE.exec(text);
  if (directive) return { start: directive.index, end: directive.index + directive[0].length };
  const everywhere = tsconfigs.isEverywhere(file) && componentLanguageOf(file)!.isTyped(text);
  return everywhere ? { start: 0, end: 0 } : undefined;
}

/** Why a component cannot be checked in full. */
export function problemsOf(project: Project, component: Component): Problem[] {
  const { file, text, missing, unread } = component;
  if (unread) return [{ ...unread, code: optIn(project, component) ? "missing-tool" : "unchecked-component" }];
  const language = componentLanguageOf(file);
  if (missing) {
    const code = language!.isTyped(text) ? missing.code : "unchecked-component";
    return [{ start: 0, end: 0, code, message: `this component is not checked: ${missing.message}` }];
  }
  // A content mapper can bring any kind of file, and the build converts only those that it knows.
  const directive = language ? null : DIRECTIVE.exec(text);
  if (!directive) return syntaxProblems(component);
  const message =
    '"use literals" does not work in this kind of file. Move these literals to a .ts file and import them';
  return [{ start: directive.index, end: directive.index + directive[0].length, code: "unsupported-file", message }];
}

/** TypeScript's errors, with those in generated scripts where the frameworks' own checkers show them. */
export function inComponents(
  project: Project,
  components: readonly string[],
  errors: readonly Diagnostic[],
): Diagnostic[] {
  const madeUp = new Set(components.map(declarationOf).filter((file) => project.files.text(file) === undefined));
  const place = (error: Diagnostic): Diagnostic[] => {
    if (madeUp.has(error.file)) return [];
    const named = { ...error, message: withComponentNames(error.message), related: error.related?.flatMap(place) };
    const script = project.components.script(error.file);
    if (!script) return [named];
    const { file, text } = project.components.get(componentOf(error.file)!);
    return script
      .errorSpans(error, numberOf(error.code))
      .map((span) => ({ ...named, ...locate(new LineTable(text), file, span) }));
  };
  return errors.flatMap(place);
}
