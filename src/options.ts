import { Workspace } from "./engine/filter/index.ts";
import type { Aliases } from "./engine/filter/specifiers.ts";
import { configFileAt } from "./engine/filter/tsconfigs.ts";
import { joinPath, realPath } from "./engine/paths.ts";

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
  const complaint =
    (unknown && `there is no option "${unknown}". The options are ${known.join(", ")}`) ||
    (tsconfig !== undefined && typeof tsconfig !== "string" && "the tsconfig option must be a path") ||
    (timeout !== undefined &&
      !(typeof timeout === "number" && timeout > 0) &&
      "the timeout option must be a positive number of milliseconds");
  if (complaint) throw new TypeError(`unplugin-literals: ${complaint}`);
}

export function createWorkspace(root: string, { tsconfig }: SharedOptions, aliases: Aliases = {}): Workspace {
  const real = realPath(joinPath(process.cwd(), root));
  const chosen = tsconfig === undefined ? undefined : configFileAt(joinPath(real, tsconfig));
  const workspace = new Workspace(real, chosen, aliases);
  if (chosen && !workspace.tsconfigs.read(chosen)) {
    throw new Error(`unplugin-literals: the tsconfig option names ${chosen}, which does not exist [literals/config]`);
  }
  return workspace;
}
