import { logCaught } from "../../model/debug.ts";
import { isError, unplaced } from "../../model/diagnostic.ts";
import { CIRCULAR_REFERENCES } from "../../model/error-codes.ts";
import { realPath } from "../../model/paths.ts";
import { type Arguments, parseArguments, UsageError } from "./arguments.ts";
import { CheckRun } from "./check-run.ts";
import { findConfigs } from "./find-configs.ts";
import { Printer } from "./printer.ts";
import { watch } from "./watch.ts";

const OPTIONS = [
  "project",
  "build",
  "noEmit",
  "runExternalCode",
  "watch",
  "preserveWatchOutput",
  "pretty",
  "format",
  "timeout",
  "summary",
] as const;

/** `literals check`. Returns the exit code that tsc would. */
export async function check(words: readonly string[]): Promise<number> {
  const root = realPath(process.cwd());
  // A tool that asked for JSON gets it for a bad command line too.
  let options: Arguments = { paths: [], format: /(?:^| )--format[ =]json\b/i.test(words.join(" ")) ? "json" : "text" };
  let configs: string[];
  try {
    options = parseArguments("check", words, OPTIONS);
    if (options.noEmit === false)
      throw new UsageError(5023, "literals check never writes files, so '--noEmit' cannot be false.");
    configs = findConfigs(root, options);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    logCaught("reading the command line", error);
    process.stdout.write(new Printer(root, options).errors([unplaced(error.code, error.message)], () => ""));
    return 1;
  }

  const printer = new Printer(root, options);
  const start = (): CheckRun => new CheckRun(root, configs, options);
  if (options.watch) return watch(start, printer, (run, found) => printer.reportRun(run, found));
  const run = start();
  try {
    const found = await run.check();
    printer.reportRun(run, found);
    const errors = found.filter(isError);
    return errors.length === 0 ? 0 : errors[0].code === CIRCULAR_REFERENCES ? 4 : 2;
  } finally {
    await run.close();
  }
}
