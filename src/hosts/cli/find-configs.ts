import { existsSync, statSync } from "node:fs";
import { ancestors, configFileAt, joinPath, realPath } from "../../model/paths.ts";
import { type Arguments, UsageError } from "./arguments.ts";

/** Finds the projects' configs by tsc's rules, and fails in its words. */
export function findConfigs(root: string, { build, project, paths }: Arguments, command = "check"): string[] {
  if (build) {
    if (project !== undefined) throw new UsageError(5072, "Unknown build option '-p'.");
    return (paths.length > 0 ? paths : ["."]).map((path) => {
      const config = configFileAt(joinPath(root, path));
      if (!existsSync(config)) throw new UsageError(6053, `File '${config}' not found.`);
      return config;
    });
  }
  if (paths.length > 0)
    throw new UsageError(
      5042,
      `literals ${command} takes a project, not files such as '${paths[0]}'. Name one with -p.`,
    );
  if (project !== undefined) return [namedConfig(root, project)];
  const nearest = [...ancestors(root)].map((folder) => joinPath(folder, "tsconfig.json")).find(existsSync);
  if (!nearest) throw noConfigIn(root);
  return [realPath(nearest)];
}

/** The config that `-p` names. */
export function namedConfig(root: string, project: string): string {
  const path = joinPath(root, project);
  if (!existsSync(path)) throw new UsageError(5058, `The specified path does not exist: '${path}'.`);
  if (!statSync(path).isDirectory()) return realPath(path);
  if (!existsSync(`${path}/tsconfig.json`)) throw noConfigIn(path);
  return realPath(`${path}/tsconfig.json`);
}

const noConfigIn = (folder: string): UsageError =>
  new UsageError(5081, `Cannot find a tsconfig.json file at the current directory: ${folder}/tsconfig.json.`);
