import { readdirSync } from "node:fs";
import { logCaught } from "../../model/debug.ts";
import { type Diagnostic, isError } from "../../model/diagnostic.ts";
import { isUnresolvedImport } from "../../model/error-codes.ts";
import { directoryOf, joinPath } from "../../model/paths.ts";
import { FolderWatcher } from "../folder-watcher.ts";
import type { CheckRun } from "./check-run.ts";
import { InstallWatcher } from "./install-watcher.ts";
import type { Printer } from "./printer.ts";

/** Checks after each change, until the process is told to end. `report` prints what one check found. */
export async function watch<Run extends Pick<CheckRun, "engines" | "check" | "folders" | "close">>(
  start: () => Run,
  printer: Printer,
  report: (run: Run, found: readonly Diagnostic[]) => void,
): Promise<never> {
  let run = start();
  let noticed = false;
  let installed = false;
  let wake = (): void => {};
  const watcher = new FolderWatcher(() => {
    noticed = true;
    wake();
  });
  // This also keeps the process alive, which the folder watcher does not.
  const installs = new InstallWatcher(() => {
    installed = true;
    wake();
  });
  // Exit hooks end the checker and the worker, and a signal alone would not run them.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(0));

  const version = (): number => run.engines.reduce((sum, { engine }) => sum + engine.version, 0);
  const afresh = async (): Promise<Diagnostic[]> => {
    await run.close();
    run = start();
    return run.check();
  };
  const walked = new Set<string>();
  let errors: Diagnostic[] = [];
  let checked = 0;
  const follow = (): void => {
    checked = version();
    watcher.watch(run.folders());
    for (const { engine, config } of run.engines) {
      const { configs, consulted } = engine.configsFrom(config);
      watcher.watch([...consulted.map(directoryOf), ...engine.folders()]);
      // A folder that holds no source yet is in no program.
      for (const { file } of configs) watcher.watch(foldersUnder(directoryOf(file), walked));
      for (const { file } of configs) installs.watch(directoryOf(file));
    }
  };
  const finish = (found: Diagnostic[]): void => {
    errors = found;
    follow();
    report(run, found);
    process.stdout.write(printer.watching(found.filter(isError).length));
  };

  process.stdout.write(printer.starting(true));
  finish(await run.check());
  for (;;) {
    // This also finds an edit that came before its folder was watched.
    const woken = noticed;
    noticed = false;
    for (const { engine } of run.engines) engine.invalidate();
    if (version() !== checked) {
      process.stdout.write(printer.starting(false));
      const found = errors.some(mayBeCuredUnseen) ? undefined : await run.check();
      finish(found && !found.some(mayBeCuredUnseen) ? found : await afresh());
    } else if (installed || (woken && errors.some(mayBeCuredUnseen))) {
      installed = false;
      const found = await afresh();
      follow();
      if (JSON.stringify(found) === JSON.stringify(errors)) continue;
      process.stdout.write(printer.starting(false));
      finish(found);
    } else await new Promise<void>((resolve) => (wake = resolve));
  }
}

/** The engine sees changes to the files that it has read, and the cure for these may be one that it has not. */
const mayBeCuredUnseen = (error: Diagnostic): boolean =>
  !error.file || isUnresolvedImport(error.code) || error.code === "literals/unresolved";

function* foldersUnder(folder: string, walked: Set<string>): Generator<string> {
  if (walked.has(folder)) return;
  walked.add(folder);
  yield folder;
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory() && !entry.name.startsWith(".") && entry.name !== "node_modules")
        yield* foldersUnder(joinPath(folder, entry.name), walked);
    }
  } catch (error) {
    // It is gone, or not ours to read.
    logCaught(`listing ${folder}`, error);
  }
}
