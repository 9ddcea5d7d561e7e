import pLimit from "p-limit";
import type { FileAudit } from "../model/audit.ts";
import { type Diagnostic, distinct, toDiagnostics } from "../model/diagnostic.ts";
import { isTypeScript } from "../model/file-types.ts";
import { looksLikeVideo } from "../model/source.ts";
import { outlineOf } from "../phases/audit/outline.ts";
import type { Services } from "../services/compile-context.ts";
import { auditFile } from "./audit-file.ts";
import { configKeyProblems } from "./compile-to-output.ts";

/** What the audit made of some projects. */
export interface ProjectsAudit extends FileAudit {
  readonly files: readonly string[];
}

/** Told after each file. The total grows as imports lead to more. */
export type AuditProgress = (done: number, total: number) => void;

// Enough to keep the worker busy while this thread reads on.
const FILES_AT_ONCE = 16;

/**
 * Audits the files that some configs list, and the TypeScript files that those import, each once. With `build`, and
 * for a config that holds only references, the referenced projects count too.
 */
export async function auditProjects(
  services: Services,
  named: readonly string[],
  build: boolean,
  onProgress?: AuditProgress,
): Promise<ProjectsAudit> {
  const { project } = services;
  const { tsconfigs, resolver } = project;
  const checker = await services.checker();
  const rootsOf = (config: string): string[] =>
    tsconfigs.read(config) ? [...checker.guarded(() => checker.programs.config(config).roots)] : [];
  const configs = new Set(named);
  const others = new Set<string>();
  for (const config of configs) {
    const { references = [], solution } = tsconfigs.read(config) ?? {};
    for (const reference of references) (build || solution ? configs : others).add(reference);
  }
  const foreign = new Set([...others].flatMap(rootsOf));

  const limit = pLimit(FILES_AT_ONCE);
  const audits = new Map<string, Promise<FileAudit>>();
  let done = 0;
  const audit = async (file: string): Promise<FileAudit> => {
    for (const source of outlineOf(project, file).sources) {
      const target = resolver.resolve(file, source);
      if (target && isTypeScript(target) && !foreign.has(target)) add(target);
    }
    const result = await auditFile(services, file, new Set());
    onProgress?.(++done, audits.size);
    return result;
  };
  const add = (file: string): void => {
    if (!audits.has(file) && project.mayAudit(file) && !looksLikeVideo(project.files.text(file) ?? ""))
      audits.set(file, limit(audit, file));
  };
  for (const config of configs) rootsOf(config).forEach(add);
  for (let size = 0; size < audits.size; await Promise.all(audits.values())) size = audits.size;

  const files = [...audits.keys()].sort();
  const all = await Promise.all(files.map((file) => audits.get(file)!));
  return {
    files,
    checked: all.reduce((sum, each) => sum + each.checked, 0),
    findings: distinct([...configErrors(services, [...configs]), ...all.flatMap((each) => each.findings)]),
    unchecked: all.flatMap((each) => each.unchecked),
  };
}

/** A misspelled setting would change what is audited. */
function configErrors({ project }: Services, configs: readonly string[]): Diagnostic[] {
  const problems = configKeyProblems(
    project,
    configs.flatMap((config) => project.tsconfigs.read(config) ?? []),
  );
  return toDiagnostics("", problems, (file) => project.files.text(file!) ?? "");
}
