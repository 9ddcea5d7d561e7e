import { existsSync } from "node:fs";
import { configFileAt, joinPath, realPath } from "../model/paths.ts";
import type { EngineSettings } from "./services.ts";

/** The options that the plugin and the engine share. */
export interface SharedOptions {
  /**
   * The `tsconfig.json` to take types from, with the projects that it references. By default each file has the
   * nearest one that covers it.
   */
  readonly tsconfig?: string;
  /** Milliseconds that one handler or macro may take. The default is 5000. */
  readonly timeout?: number;
}

/** Throws for an option that is unknown or unusable, since a typo could turn checking off in silence. */
export function validateOptions(options: SharedOptions, others: readonly string[]): void {
  const known = [...others, "tsconfig", "timeout"];
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  const { tsconfig, timeout } = options;
  const problem =
    (unknown && `there is no option "${unknown}". The options are ${known.join(", ")}`) ||
    (tsconfig !== undefined && typeof tsconfig !== "string" && "the tsconfig option must be a path") ||
    (timeout !== undefined &&
      !(typeof timeout === "number" && timeout > 0) &&
      "the timeout option must be a positive number of milliseconds");
  if (problem) throw new TypeError(`unplugin-literals: ${problem}`);
}

/** The settings for a user's options. Throws when the `tsconfig` option names no file. */
export function settingsFor(root: string, { tsconfig, timeout }: SharedOptions): EngineSettings {
  const real = realPath(joinPath(process.cwd(), root));
  const chosen = tsconfig === undefined ? undefined : configFileAt(joinPath(real, tsconfig));
  if (chosen && !existsSync(chosen))
    throw new Error(`unplugin-literals: the tsconfig option names ${chosen}, which does not exist [literals/config]`);
  return { root: real, tsconfig: chosen, timeout };
}
