import { isTypeScript } from "../model/file-types.ts";
import type { FileCheck, Output } from "../model/output.ts";
import { ProblemError } from "../model/problem.ts";
import type { TypeOverride } from "../model/type-override.ts";
import type { Services } from "../services/compile-context.ts";
import { compileAll, type CompileFile, notSaidBy, withParseNotes } from "./check-outputs.ts";

/** Compiles a file, and those that it imports whose conversions may change its types. */
export function compileWithImports(
  { project }: Services,
  compileFile: CompileFile,
  file: string,
): Promise<Map<string, Output>> {
  const files = [...project.graph.closure(file)].filter((each) => each === file || project.mayHaveBareLiterals(each));
  return compileAll(project, compileFile, files);
}

/** The errors of one file, given what `compileWithImports` made. Throws a `ProblemError` when the checker fails. */
export async function checkFile(
  services: Services,
  file: string,
  outputs: ReadonlyMap<string, Output>,
): Promise<FileCheck> {
  const { project } = services;
  const own = outputs.get(file);
  const found = own ? [...own.diagnostics, ...own.warnings] : [];
  const outage = found.find(({ code }) => code === "literals/checker");
  if (outage) throw new ProblemError("checker", outage.message);
  // The editor has TypeScript's own words for it.
  if (found.some((each) => each.code === "literals/syntax" && each.file === file))
    return { conversions: [], ours: [], unparsed: project.mayHaveBareLiterals(file) };

  const overrides = new Map<string, readonly TypeOverride[]>();
  for (const [each, output] of outputs)
    if ((each === file || output.infers) && output.overrides.length > 0) overrides.set(each, output.overrides);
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
