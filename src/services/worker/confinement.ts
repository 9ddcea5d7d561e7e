import { type ChildProcess, type ForkOptions, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { logCaught } from "../../model/debug.ts";

/** The argument that tells a worker that it is confined. */
export const CONFINED = "--confined";

/** What Node and `debug` need. Any other variable may be a secret. */
const HARMLESS = /^(?:PATH|HOME|TZ|LANG|LC_\w+|TMPDIR|TEMP|TMP|SystemRoot|NODE_ICU_DATA|ELECTRON_RUN_AS_NODE|DEBUG)$/i;

/** Whether a validator may read an environment variable and still give the same verdict on each machine. */
export const isHarmlessVariable = (name: string): boolean =>
  HARMLESS.test(name) || /^(?:NODE_|JITI_|WATCH_REPORT_DEPENDENCIES$)/.test(name);

/** The options for a worker that may read files and do nothing else. Node 22.13 renamed the flag. */
export function confinedOptions(flags: readonly string[]): Pick<ForkOptions, "execArgv" | "env"> {
  const permission = process.allowedNodeEnvironmentFlags.has("--permission") ? "" : "experimental-";
  return {
    execArgv: [...flags, `--${permission}permission`, "--allow-fs-read=*"],
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => HARMLESS.test(name))),
  };
}

/**
 * Ends a confined worker when this process ends, however that comes about. It may start no thread to see to that, so a
 * shell waits for a pipe that only this process holds. On Windows, Node ends its children by itself.
 */
export function endWithThisProcess(worker: ChildProcess): void {
  if (process.platform === "win32" || worker.pid === undefined) return;
  const shell = spawn("/bin/sh", ["-c", `read line; kill -9 ${worker.pid}`], { stdio: ["pipe", "ignore", "ignore"] });
  shell.on("error", (error) => logCaught("watching over the confined worker", error)).unref();
  (shell.stdin as Socket).unref();
  worker.on("exit", () => shell.kill("SIGKILL"));
}
