import type { ForkOptions } from "node:child_process";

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
