import { logCaught } from "../../../model/debug.ts";
import { isError, unplaced } from "../../../model/diagnostic.ts";
import { realPath } from "../../../model/paths.ts";
import { type Arguments, type Format, parseArguments, UsageError } from "../arguments.ts";
import { findConfigs } from "../find-configs.ts";
import { watch } from "../watch.ts";
import { AuditPrinter } from "./audit-printer.ts";
import { AuditRun } from "./audit-run.ts";
import { findProjects } from "./find-projects.ts";

const OPTIONS = [
  "project",
  "build",
  "watch",
  "preserveWatchOutput",
  "pretty",
  "format",
  "timeout",
  "unchecked",
] as const;

/** `literals audit`. Returns 2 if a finding is an error, and 1 for a bad command line. */
export async function audit(words: readonly string[]): Promise<number> {
  const root = realPath(process.cwd());
  // A tool that asked for a format gets it for a bad command line too.
  const format = /(?:^| )--format[ =](json|github|sarif)\b/.exec(words.join(" "))?.[1] as Format | undefined;
  let options: Arguments = { paths: [], format };
  let configs: string[];
  try {
    options = parseArguments("audit", words, OPTIONS);
    const below = options.project === undefined && options.paths.length === 0 ? findProjects(root) : [];
    configs = below.length > 0 ? below : findConfigs(root, options, "audit");
    // A project that is found is not named, so nothing says to leave its references out.
    if (below.length > 0) options.build = true;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    logCaught("reading the command line", error);
    new AuditPrinter(root, options).print([unplaced(error.code, error.message)], () => "");
    return 1;
  }

  const printer = new AuditPrinter(root, options);
  const start = (): AuditRun => new AuditRun(root, configs, options, printer.progress);
  if (options.watch) return watch(start, printer.plain, (run, found) => printer.report(run, found));
  const run = start();
  try {
    const found = await run.check();
    printer.report(run, found);
    return found.some(isError) ? 2 : 0;
  } finally {
    await run.close();
  }
}
