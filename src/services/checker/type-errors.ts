import { type Diagnostic as CheckerDiagnostic, DiagnosticCategory } from "typescript/sync";
import { type Diagnostic, locate, NOWHERE } from "../../model/diagnostic.ts";
import { LineTable } from "../../model/line-table.ts";
import { memo } from "../../model/memo.ts";
import { isOwnFile } from "../../model/paths.ts";
import type { TypeOverride } from "../../model/type-override.ts";
import type { Project } from "../project.ts";
import { isForgottenOption } from "./compiler-options.ts";
import type { Programs } from "./programs.ts";
import { VirtualFiles } from "./virtual-files.ts";

/** What TypeScript objects to. */
export interface TypeErrors {
  readonly diagnostics: readonly Diagnostic[];
  /** They are syntax errors, and nothing else was checked. */
  readonly syntax: boolean;
}

/**
 * TypeScript's errors for the program in which each overridden literal has its type, at their places in the user's
 * text. For a whole project the kinds of error come in tsc's order, where each hides the later ones.
 */
export function typeErrors(
  project: Project,
  programs: Programs,
  config: string,
  overrides: ReadonlyMap<string, readonly TypeOverride[]>,
  only?: string,
): TypeErrors {
  const { parsed, roots } = programs.config(config);
  const textOf = (file: string): string => project.files.text(file) ?? "";
  const all = new Map(overrides);
  for (const file of roots) {
    const inserted = project.components.insertionsIn(file);
    if (inserted.length > 0) all.set(file, [...inserted, ...(overrides.get(file) ?? [])]);
  }
  const virtual = new VirtualFiles(all, textOf);
  const lines = new Map<string, LineTable>();
  // A referenced project's files are read as source here, but that project answers for them.
  const references = project.tsconfigs.from([config]).configs.slice(1);
  const isForeign = (file: string): boolean =>
    isOwnFile(file) || (!roots.has(file) && references.some((other) => programs.config(other.file).roots.has(file)));

  const place = (found: CheckerDiagnostic): Omit<Diagnostic, "code" | "message" | "notes"> | undefined => {
    const file = found.fileName;
    if (!file) return NOWHERE;
    const start = virtual.back(file, found.pos);
    if (start === undefined) return undefined;
    const end = virtual.back(file, found.end) ?? start;
    return locate(
      memo(lines, file, () => new LineTable(textOf(file))),
      file,
      { start, end },
    );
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
        message: flatten(found, 0).replace(/(?<=file list of project ')(?=')/, () => config),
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

  const inConfig = only ? [] : errors(parsed.errors.filter(({ text }) => !isForgottenOption(text)));
  if (!only && roots.size === 0) return { diagnostics: inConfig, syntax: false };
  return programs.withTexts(config, virtual.texts, ({ program }) => {
    const syntactic = errors(program.getSyntacticDiagnostics(only));
    if (syntactic.length > 0) return { diagnostics: [...inConfig, ...syntactic], syntax: true };
    const general = only ? [] : [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()];
    let found = errors(asConfigured(programs, config, general));
    if (found.length === 0) found = errors(program.getSemanticDiagnostics(only));
    const { declaration, composite } = program.getCompilerOptions();
    if (found.length === 0 && (declaration || composite)) found = errors(program.getDeclarationDiagnostics(only));
    return { diagnostics: [...inConfig, ...found], syntax: false };
  });
}

/**
 * Our program is made from options and not from their file, so its errors cannot point into that file. The project
 * as tsc opens it can, but also objects to all that `modernise` mends, so it only lends its wording.
 */
function asConfigured(
  programs: Programs,
  file: string,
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
