import { statSync } from "node:fs";
import { type Diagnostic, isError, toDiagnostics } from "../model/diagnostic.ts";
import type { Output, Rewritten } from "../model/output.ts";
import { ancestors, directoryOf, isInstalled, joinPath, relativePath, relativeSpecifier } from "../model/paths.ts";
import { USE_ENTRY } from "../model/source.ts";
import type { EmitLayout } from "../services/checker/emit-layout.ts";
import type { Services } from "../services/compile-context.ts";
import { checkProject } from "./check-project.ts";

/** What `literals build` made of one project. */
export interface Built {
  readonly diagnostics: readonly Diagnostic[];
  /** The text of each file to write, by its path. Absent when errors keep the project from being written. */
  readonly files?: ReadonlyMap<string, string>;
}

// The imports that the engine adds have names of this kind, and lead to source files.
const ADDED_IMPORT =
  /(\b(?:import|const) (?:\* as |\{ (?:\S+(?: as|:) )?)?__[\w$]+(?: \})? (?:from |= require\())("\.[^"]*")/g;

/** Checks a project, and compiles it as tsc would with its literals converted. Its references must be built. */
export async function buildProject(
  services: Services,
  compileFile: (file: string) => Promise<Output>,
  config: string,
): Promise<Built> {
  const { project } = services;
  const all = new Map<string, Output>();
  const compileAndKeep = async (file: string): Promise<Output> => all.set(file, await compileFile(file)).get(file)!;
  const diagnostics = await checkProject(services, compileAndKeep, config, false);
  const checker = await services.checker();
  const [{ emitLayout }, { emitFiles }] = await Promise.all([
    import("../services/checker/emit-layout.ts"),
    import("../services/checker/emit-files.ts"),
  ]);
  return checker.guarded(() => {
    const { programs } = checker;
    if (programs.config(config).roots.size === 0) return { diagnostics };
    const layout = emitLayout(programs, config);
    const { noEmit, noEmitOnError, composite } = layout.options;
    const own = [...all].filter(([file]) => layout.compiles(file));
    const errors = diagnostics.filter(isError);
    const unchecked =
      own.some(([, output]) => output.diagnostics.length > 0) ||
      errors.some(({ code }) => code.startsWith("literals/"));
    if (unchecked || (errors.length > 0 && (noEmit || noEmitOnError))) return { diagnostics };
    if (noEmit) return { diagnostics, files: new Map() };

    // Another project's converted code may import what is added beside a definition.
    const isNeeded = ({ source, conversions, rewritten }: Output): boolean =>
      conversions().length > 0 ||
      source.includes(USE_ENTRY) ||
      (!!composite && !!rewritten?.code.includes("function __into_"));
    const layouts = project.tsconfigs
      .from([config])
      .configs.filter(({ solution }) => !solution)
      .map(({ file }) => (file === config ? layout : emitLayout(programs, file)));
    const rewritten = new Map<string, Rewritten>();
    const warnings: Diagnostic[] = [];
    for (const [file, output] of own.some(([, each]) => isNeeded(each)) ? own : []) {
      if (!output.rewritten) continue;
      const { code, targets } = relink(file, output.rewritten.code, layouts);
      rewritten.set(file, { ...output.rewritten, code });
      warnings.push(...reachesOutside(services, file, output, targets));
    }
    const files = emitFiles({ project, programs, config, layout, rewritten, outputs: all });
    return { diagnostics: [...diagnostics, ...warnings], files: warnings.some(isError) ? undefined : files };
  });
}

/** Makes the added imports lead from a file's output to the output of what they name. The first layout is the file's. */
function relink(file: string, text: string, layouts: readonly EmitLayout[]): { code: string; targets: string[] } {
  const targets: string[] = [];
  const code = text.replace(ADDED_IMPORT, (whole, head: string, quoted: string) => {
    const target = joinPath(directoryOf(file), JSON.parse(quoted));
    const layout = layouts.find(({ compiles }) => compiles(target));
    if (!layout && !isInstalled(target) && !isFile(target)) return whole;
    targets.push(target);
    return head + JSON.stringify(relativeSpecifier(layouts[0].outputOf(file), layout?.outputOf(target) ?? target));
  });
  return { code, targets };
}

const isFile = (path: string): boolean => !!statSync(path, { throwIfNoEntry: false })?.isFile();

function reachesOutside({ project }: Services, file: string, output: Output, targets: readonly string[]): Diagnostic[] {
  const packageOf = (each: string): string | undefined =>
    [...ancestors(directoryOf(each))].find((folder) => project.files.text(`${folder}/package.json`) !== undefined);
  const outside = targets.find((target) => packageOf(target) !== packageOf(file));
  const severity = project.tsconfigs.literalsFor(file, output.config).severity?.["path-import"] ?? "warning";
  if (!outside || severity === "off") return [];
  const { start = 0, end = 0 } =
    output.conversions().find(({ definedAt }) => definedAt?.startsWith(`${relativePath(project.root, outside)}:`)) ??
    {};
  const message = `the output imports ${relativePath(project.root, outside)} of another package by its path, so it runs only where that stays in place`;
  const found = toDiagnostics(file, [{ start, end, code: "path-import", message }], () => output.source);
  return found.map((each) => (severity === "error" ? each : { ...each, warning: true }));
}
