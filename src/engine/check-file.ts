import { isTypeScript } from "../model/file-types.ts";
import type { FileCheck, Output } from "../model/output.ts";
import { ProblemError } from "../model/problem.ts";
import type { Overrides } from "../model/type-override.ts";
import type { Services } from "../services/compile-context.ts";
import { compileAll, type CompileFile, notSaidBy, withParseNotes } from "./check-outputs.ts";
import { importedOverrides } from "./imported-overrides.ts";

/** What a file's errors rest on. */
export interface Seen {
  /** Absent for a file that does not concern the plugin. */
  readonly own: Output | undefined;
  readonly imported: Overrides;
}

/** Compiles a file, and finds the conversions that change the types which it imports. */
export async function compileWithImports(services: Services, compileFile: CompileFile, file: string): Promise<Seen> {
  const own = (await compileAll(services.project, compileFile, [file])).get(file);
  const context = { file, text: "", services, dependencies: new Set<string>(), loading: [], loads: new Map() };
  return { own, imported: await importedOverrides(context, !!own?.config) };
}

/** The errors of one file. Throws a `ProblemError` when the checker fails. */
export async function checkFile(services: Services, file: string, { own, imported }: Seen): Promise<FileCheck> {
  const { project } = services;
  const found = own ? [...own.diagnostics, ...own.warnings] : [];
  const outage = found.find(({ code }) => code === "literals/checker");
  if (outage) throw new ProblemError("checker", outage.message);
  // The editor has TypeScript's own words for it.
  if (found.some((each) => each.code === "literals/syntax" && each.file === file))
    return { conversions: [], ours: [], unparsed: project.mayHaveBareLiterals(file) };

  const overrides = new Map(imported);
  if (own?.overrides.length) overrides.set(file, own.overrides);
  const conversions = own?.conversions() ?? [];
  if ((overrides.size === 0 && found.length === 0) || !isTypeScript(file)) return { conversions, ours: found };
  const checker = await services.checker();
  const { config, covered } = checker.owningConfig(file);
  const theirs = covered ? checker.typeErrors(config!, overrides, { only: file }) : undefined;
  if (theirs?.syntax) return { conversions, ours: found, unparsed: true };
  const ours = found.filter(notSaidBy(theirs?.diagnostics ?? [], project));
  return {
    conversions,
    ours,
    typescript: overrides.size > 0 && theirs ? await withParseNotes(services, config!, theirs.diagnostics) : undefined,
  };
}
