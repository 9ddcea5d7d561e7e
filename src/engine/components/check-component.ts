import { toDiagnostics } from "../../model/diagnostic.ts";
import type { FileCheck } from "../../model/output.ts";
import type { Services } from "../../services/compile-context.ts";
import { optIn, problemsOf } from "../../services/components/problems.ts";

/** What an editor shows for a component: what `checkScript` gives for each of its scripts. */
export async function checkComponent(
  services: Services,
  file: string,
  checkScript: (file: string) => Promise<FileCheck>,
): Promise<FileCheck> {
  const { project } = services;
  const { components } = project;
  if (components.mappingConfigs(file).length > 0) await services.checker();
  const component = components.get(file);
  const { text, missing, errors, scripts } = component;
  if (missing || (component.unread && optIn(project, component)))
    return { conversions: [], ours: toDiagnostics(file, problemsOf(project, component), () => text) };
  if (errors.length > 0) return { conversions: [], ours: [], unparsed: true };
  const checks: FileCheck[] = [];
  for (const script of scripts) checks.push(await checkScript(script.file));
  return {
    conversions: [],
    ours: checks.flatMap(({ ours }) => ours),
    typescript: checks.some(({ typescript }) => typescript)
      ? checks.flatMap(({ typescript = [] }) => typescript)
      : undefined,
    unparsed: checks.some(({ unparsed }) => unparsed),
  };
}
