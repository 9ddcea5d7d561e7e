import { type Diagnostic as CheckerDiagnostic, DiagnosticCategory } from "typescript/sync";
import { type Diagnostic, locate, NOWHERE } from "../../model/diagnostic.ts";
import { LineTable } from "../../model/line-table.ts";
import { memo } from "../../model/memo.ts";
import { isOwnFile } from "../../model/paths.ts";
import type { Overrides } from "../../model/type-override.ts";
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

/** What is to be checked, and what is known of its overrides. */
export interface Scope {
  /** One file, in place of the whole project. */
  readonly only?: string;
  /** No override changes a type that another file can see. */
  readonly isolated?: boolean;
}

/**
 * TypeScript's errors for the program in which each overridden literal has its type, at their places in the user's
 * text. For a whole project the kinds of error come in tsc's order, where each hides the later ones.
 */
export function typeErrors(
  project: Project,
  programs: Programs,
  config: string,
  overrides: Overrides,
  { only, isolated }: Scope,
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

  const place = (
    found: CheckerDiagnostic,
    state: VirtualFiles,
  ): Omit<Diagnostic, "code" | "message" | "notes"> | undefined => {
    const file = found.fileName;
    if (!file) return NOWHERE;
    const start = state.back(file, found.pos);
    if (start === undefined) return undefined;
    const end = state.back(file, found.end) ?? start;
    return locate(
      memo(lines, file, () => new LineTable(textOf(file))),
      file,
      { start, end },
    );
  };
  const convert = (found: CheckerDiagnostic, state: VirtualFiles): Diagnostic[] => {
    const at = place(found, state);
    if (!at) return [];
    const related = found.relatedInformation?.flatMap((each) => convert(each, state));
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
  const errors = (found: readonly CheckerDiagnostic[], state = virtual): Diagnostic[] =>
    found
      .filter(({ category, fileName }) => category === DiagnosticCategory.Error && !(fileName && isForeign(fileName)))
      .flatMap((each) => convert(each, state));

  const inConfig = only ? [] : errors(parsed.errors.filter(({ text }) => !isForgottenOption(text)));
  if (!only && roots.size === 0) return { diagnostics: inConfig, syntax: false };
  const original = programs.queries(config);
  const hasInsertions = [...all.values()].some((list) => list.some((each) => !("definitions" in each)));
  const changed = [...virtual.texts.keys()];
  const length = (files: Iterable<string>): number => [...files].reduce((sum, file) => sum + textOf(file).length, 0);
  // The checker keeps each file's errors. Those of a file with no override serve again if no other file can change them.
  const reuses = isolated && !hasInsertions && changed.length > 0 && length(original.checked) > length(changed);
  return programs.withTexts(config, virtual.texts, ({ program }) => {
    const inFiles = (kind: "getSemanticDiagnostics" | "getDeclarationDiagnostics"): Diagnostic[] => {
      if (!reuses) return errors(program[kind](only));
      const others = original.program[kind]().filter(({ fileName }) => !virtual.texts.has(fileName ?? ""));
      return [...errors(others, VirtualFiles.NONE), ...errors(program[kind](changed))];
    };
    const syntactic = errors(program.getSyntacticDiagnostics(only));
    if (syntactic.length > 0) return { diagnostics: [...inConfig, ...syntactic], syntax: true };
    // The global errors are known only once every file is checked.
    const whole = reuses ? original.program : program;
    const general = only ? [] : [...program.getProgramDiagnostics(), ...whole.getGlobalDiagnostics()];
    let found = errors(asConfigured(programs, config, general));
    if (found.length === 0) found = inFiles("getSemanticDiagnostics");
    const { declaration, composite } = program.getCompilerOptions();
    if (found.length === 0 && (declaration || composite)) found = inFiles("getDeclarationDiagnostics");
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
