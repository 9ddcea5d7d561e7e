import { orUndefined } from "../model/debug.ts";
import { isTypeScript } from "../model/file-types.ts";
import type { Output } from "../model/output.ts";
import { isOwnFile } from "../model/paths.ts";
import type { OwnedServices } from "./services.ts";

/** Adds to the files that the phases noted all others whose change could outdate an output. */
export function completeDependencies(
  services: OwnedServices,
  file: string,
  output: Output,
  dependencies: Set<string>,
): void {
  const { graph, tsconfigs, files } = services.project;
  const checker = services.startedChecker;
  const { config, diagnostics } = output;
  // If the checker fails, that is among the diagnostics.
  const ambient =
    config &&
    orUndefined(`listing the global types of ${config}`, () => checker?.guarded(() => checker.ambientFiles(config)));
  for (const source of [file, ...diagnostics.map((diagnostic) => diagnostic.file), ...(ambient || [])])
    for (const each of graph.closure(source)) dependencies.add(each);
  if (isTypeScript(file)) for (const each of tsconfigs.around(file).consulted) dependencies.add(each);
  for (const each of dependencies) {
    if (isOwnFile(each)) dependencies.delete(each);
    // Read now, so that a later edit shows as a change.
    else files.text(each);
  }
}
