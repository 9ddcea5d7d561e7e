import { DiagnosticCategory, type Diagnostic as CheckerDiagnostic } from "typescript/sync";
import { type Diagnostic, Lines } from "../diagnostics.ts";
import type { Workspace } from "../filter/index.ts";
import { memo } from "../memo.ts";
import type { Wrap } from "../model.ts";
import { PLATFORM } from "../paths.ts";
import { isForgottenOption } from "./options.ts";
import type { Programs, Project } from "./programs.ts";
import { Shadows } from "./shadow.ts";

export interface Report {
  readonly diagnostics: readonly Diagnostic[];
  /** They are syntax errors, and nothing else was checked. */
  readonly syntax: boolean;
}

/**
 * TypeScript's errors for the program in which each wrapped literal has its type, at their places in the user's
 * text. For a whole project the kinds of error come in tsc's order, where each hides the later ones.
 */
export function report(
  workspace: Workspace,
  programs: Programs,
  project: Project,
  wraps: ReadonlyMap<string, readonly Wrap[]>,
  only?: string,
): Report {
  const textOf = (file: string): string => workspace.files.text(file) ?? "";
  const shadows = new Shadows(wraps, textOf);
  const lines = new Map<string, Lines>();
  // A referenced project's files are read as source here, but that project answers for them.
  const references = workspace.tsconfigs.from([project.file]).configs.slice(1);
  const isForeign = (file: string): boolean =>
    file === PLATFORM ||
    (!project.roots.has(file) && references.some((config) => programs.project(config.file).roots.has(file)));

  const place = (found: CheckerDiagnostic): Omit<Diagnostic, "code" | "message" | "notes"> | undefined => {
    const file = found.fileName;
    if (!file) return { file: "", start: 0, end: 0, line: 0, column: 0, endLine: 0, endColumn: 0, frame: "" };
    const start = shadows.back(file, found.pos);
    if (start === undefined) return undefined;
    const end = shadows.back(file, found.end) ?? start;
    return memo(lines, file, () => new Lines(textOf(file))).locate(file, { start, end });
  };
  const convert = (found: CheckerDiagnostic): Diagnostic[] => {
    const at = place(found);
    if (!at) return [];
    const related = found.relatedInformation?.flatMap(convert);
    return [
      {
        ...at,
        code: `TS${found.code}`,
        // The checker's program has no config file to name.
        message: flatten(found, 0).replace(/(?<=file list of project ')(?=')/, () => project.file),
        notes: [],
        related,
        unused: found.reportsUnnecessary,
      },
    ];
  };
  const errors = (found: readonly CheckerDiagnostic[]): Diagnostic[] =>
    found
      .filter(({ category, fileName }) => category === DiagnosticCategory.Error && !(fileName && isForeign(fileName)))
      .flatMap(convert);

  const config = only ? [] : errors(project.parsed.errors.filter(({ text }) => !isForgottenOption(text)));
  if (!only && project.roots.size === 0) return { diagnostics: config, syntax: false };
  return programs.withTexts(project, shadows.texts, ({ program }) => {
    const syntactic = errors(program.getSyntacticDiagnostics(only));
    if (syntactic.length > 0) return { diagnostics: [...config, ...syntactic], syntax: true };
    const general = only ? [] : [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()];
    let found = errors(asConfigured(programs, project, general));
    if (found.length === 0) found = errors(program.getSemanticDiagnostics(only));
    const { declaration, composite } = program.getCompilerOptions();
    if (found.length === 0 && (declaration || composite)) found = errors(program.getDeclarationDiagnostics(only));
    return { diagnostics: [...config, ...found], syntax: false };
  });
}

/**
 * Our program is made from options and not from their file, so its errors cannot point into that file. The project
 * as tsc opens it can, but also objects to all that `modernise` mends, so it only lends its wording.
 */
function asConfigured(
  programs: Programs,
  { file }: Project,
  found: readonly CheckerDiagnostic[],
): readonly CheckerDiagnostic[] {
  if (found.length === 0) return found;
  const snapshot = programs.api.createSnapshot({ openProjects: [file] });
  try {
    const configured = snapshot.getProjects()[0]?.program.getProgramDiagnostics() ?? [];
    return found.flatMap((each) => {
      const same = configured.filter(({ code, text }) => code === each.code && text === each.text);
      return same.length > 0 ? same : [each];
    });
  } finally {
    snapshot.dispose();
  }
}

function flatten({ text, messageChain = [] }: CheckerDiagnostic, depth: number): string {
  return [`${"  ".repeat(depth)}${text}`, ...messageChain.map((next) => flatten(next, depth + 1))].join("\n");
}
