import { orUndefined } from "../model/debug.ts";
import { isTypeScript } from "../model/file-types.ts";
import { componentOf } from "../model/generated-names.ts";
import type { Output } from "../model/output.ts";
import { isOwnFile } from "../model/paths.ts";
import { hasLanguageTool } from "../support/languages/index.ts";
import type { OwnedServices } from "./services.ts";

/** Some files and all that they import. With a config, that covers where TypeScript takes their types from. */
export function importedBy(services: OwnedServices, files: readonly string[], config: string | undefined): Set<string> {
  const { project, startedChecker: checker } = services;
  const found = new Set(files);
  for (const file of found) {
    const types =
      config && orUndefined(`resolving the imports of ${file}`, () => checker?.typeImports.targets(config, file));
    for (const target of project.graph.targets(file)) found.add(target);
    for (const target of types || []) found.add(target);
  }
  return found;
}

/** Adds to the files that the phases noted all others whose change could outdate an output. */
export function completeDependencies(
  services: OwnedServices,
  file: string,
  output: Output,
  dependencies: Set<string>,
): void {
  const { tsconfigs, files } = services.project;
  const checker = services.startedChecker;
  const { config, diagnostics } = output;
  // If the checker fails, that is among the diagnostics.
  const ambient =
    config &&
    orUndefined(`listing the global types of ${config}`, () => checker?.guarded(() => checker.ambientFiles(config)));
  const sources = [file, ...diagnostics.map((diagnostic) => diagnostic.file), ...(ambient || [])];
  for (const each of importedBy(services, sources, config)) dependencies.add(each);
  if (isTypeScript(file) || hasLanguageTool(file))
    for (const each of tsconfigs.around(file).consulted) dependencies.add(each);
  for (const each of dependencies) {
    const component = componentOf(each);
    // No host can watch a generated script.
    if (component) dependencies.add(component);
    if (isOwnFile(each) || component) dependencies.delete(each);
    // Read now, so that a later edit shows as a change.
    else files.text(each);
  }
}
