import type { Diagnostic } from "../model/diagnostic.ts";
import { isUnknownName, isUnresolvedImport } from "../model/error-codes.ts";
import { isDeclarationFile, isTypeScript } from "../model/file-types.ts";
import type { Output } from "../model/output.ts";
import { isInstalled } from "../model/paths.ts";
import { DIRECTIVE } from "../model/source.ts";
import type { Services } from "../services/compile-context.ts";
import type { Project } from "../services/project.ts";
import { typePhase } from "./settle-literals.ts";

/** Compiles one file, through the engine's cache. */
export type CompileFile = (file: string) => Promise<Output>;

/** Compiles those of some files that concern the plugin. TypeScript checks a package's source too, if it has no declarations. */
export async function compileAll(
  project: Project,
  compileFile: CompileFile,
  files: readonly string[],
): Promise<Map<string, Output>> {
  const concerned = files.filter(
    (file) => (!isInstalled(file) || isTypeScript(file)) && !isDeclarationFile(file) && project.concerns(file),
  );
  return new Map(await Promise.all(concerned.map(async (file) => [file, await compileFile(file)] as const)));
}

/** A filter for our errors that drops those which TypeScript has reported in its own words. */
export function notSaidBy(theirs: readonly Diagnostic[], project: Project): (ours: Diagnostic) => boolean {
  const unresolved = theirs.some(({ code }) => isUnresolvedImport(code) || isUnknownName(code));
  return ({ code, file, line, message }) => {
    if (code === "literals/syntax") return !theirs.some((other) => other.file === file && other.line === line);
    if (code === "literals/config") return !theirs.some((other) => message.includes(other.message));
    // Under `everywhere`, one missing package would bring an error for each literal that is passed to it.
    if (code === "literals/unresolved") return !unresolved || DIRECTIVE.test(project.files.text(file) ?? "");
    return true;
  };
}

/** TypeScript's errors, with a note on each that is about a variable where a defined type is expected. */
export async function withParseNotes(
  services: Services,
  config: string,
  errors: readonly Diagnostic[],
): Promise<Diagnostic[]> {
  const { project } = services;
  const mayNeed = ({ code, file }: Diagnostic): boolean =>
    /^TS(?:2322|2345|2375|2379|2412)$/.test(code) && !!file && project.mayConvert(file);
  if (!errors.some(mayNeed)) return [...errors];
  const [{ withParseNote }, checker] = await Promise.all([typePhase(), services.checker()]);
  return errors.map((error) => {
    const { file } = error;
    const context = { file, text: "", services, dependencies: new Set<string>(), loading: [], loads: new Map() };
    return mayNeed(error) ? withParseNote(context, checker, config, error) : error;
  });
}
