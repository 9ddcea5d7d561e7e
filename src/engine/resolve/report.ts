import { DiagnosticCategory, type Diagnostic as CheckerDiagnostic } from "typescript/sync";
import { type Diagnostic, Lines } from "../diagnostics.ts";
import type { Workspace } from "../filter/index.ts";
import { memo } from "../memo.ts";
import type { Wrap } from "../model.ts";
import { FORGOTTEN_OPTIONS } from "./options.ts";
import { PLATFORM, type Programs, type Project } from "./programs.ts";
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
        message: flatten(found, 0),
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

  return programs.withTexts(project, shadows.texts, ({ program }) => {
    const config = only ? [] : errors(project.parsed.errors.filter(({ text }) => !FORGOTTEN_OPTIONS.test(text)));
    const syntactic = errors(program.getSyntacticDiagnostics(only));
    if (syntactic.length > 0) return { diagnostics: [...config, ...syntactic], syntax: true };
    let found = only ? [] : errors([...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()]);
    if (found.length === 0) found = errors(program.getSemanticDiagnostics(only));
    if (found.length === 0 && program.getCompilerOptions().declaration)
      found = errors(program.getDeclarationDiagnostics(only));
    return { diagnostics: [...config, ...found], syntax: false };
  });
}

function flatten({ text, messageChain = [] }: CheckerDiagnostic, depth: number): string {
  return [`${"  ".repeat(depth)}${text}`, ...messageChain.map((next) => flatten(next, depth + 1))].join("\n");
}
