import { logCaught } from "../../model/debug.ts";
import { isError, unplaced } from "../../model/diagnostic.ts";
import { CIRCULAR_REFERENCES } from "../../model/error-codes.ts";
import { realPath } from "../../model/paths.ts";
import { type Arguments, parseArguments, UsageError } from "./arguments.ts";
import { BuildRun } from "./build-run.ts";
import { findConfigs } from "./find-configs.ts";
import { Printer } from "./printer.ts";
import { watch } from "./watch.ts";

const OPTIONS = ["project", "build", "watch", "preserveWatchOutput", "pretty", "timeout"] as const;

/** `literals build`. Returns the exit code that tsc would: 2 after errors, or 1 if they kept files from being written. */
export async function build(words: readonly string[]): Promise<number> {
  const root = realPath(process.cwd());
  let options: Arguments;
  let configs: string[];
  try {
    options = parseArguments("build", words, OPTIONS);
    configs = findConfigs(root, options, "build");
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    logCaught("reading the command line", error);
    process.stdout.write(new Printer(root, { paths: [] }).errors([unplaced(error.code, error.message)], () => ""));
    return 1;
  }

  const printer = new Printer(root, options);
  const start = (): BuildRun => new BuildRun(root, configs, options);
  if (options.watch) return watch(start, printer, (run, found) => printer.reportRun(run, found));
  const run = start();
  const found = await run.check().finally(() => run.close());
  printer.report(found, (file) => run.textOf(file));
  const [first] = found.filter(isError);
  return !first ? 0 : first.code === CIRCULAR_REFERENCES ? 4 : run.skipped ? 1 : 2;
}
