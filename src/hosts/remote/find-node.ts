import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";

/** The name of the runtime, if it is one in which TypeScript's client does not work. */
export const FOREIGN_RUNTIME: string | undefined = process.versions.bun
  ? "Bun"
  : process.versions.deno
    ? "Deno"
    : undefined;

const PROBE = 'process.versions.bun || process.versions.deno ? "" : process.versions.node';

let found: string | undefined = FOREIGN_RUNTIME ? undefined : process.execPath;

/** The path of a Node that can run the engine. Throws when there is none. */
export function findNode(): string {
  const name = process.platform === "win32" ? "node.exe" : "node";
  found ??= (process.env.PATH ?? "")
    .split(path.delimiter)
    .filter(Boolean)
    .map((folder) => path.resolve(folder, name))
    .find(isSupportedNode);
  if (found) return found;
  throw new Error(
    `unplugin-literals cannot check literals inside ${FOREIGN_RUNTIME} without Node, and the PATH has no Node 20.19+ or 22.12+. Install one [literals/no-node]`,
  );
}

/** Bun puts itself on the PATH under Node's name, so each candidate is asked. */
function isSupportedNode(file: string): boolean {
  if (!existsSync(file)) return false;
  const env = { ...process.env, NODE_OPTIONS: "", BUN_OPTIONS: "", FORCE_COLOR: "0" };
  const { stdout } = spawnSync(file, ["-p", PROBE], {
    encoding: "utf8",
    env,
    cwd: path.dirname(file),
    windowsHide: true,
  });
  const [major, minor] = (stdout ?? "").split(".").map(Number);
  return major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19);
}
