import { existsSync, readdirSync } from "node:fs";
import { orUndefined } from "../../../model/debug.ts";
import { ancestors, joinPath, realPath } from "../../../model/paths.ts";
import { withoutBom } from "../../../model/source.ts";
import { UsageError } from "../arguments.ts";
import { type Command, commandsIn } from "./commands.ts";
import { readText } from "./step.ts";

/** A command in one of the scripts of `package.json`. */
export interface ScriptCommand extends Command {
  readonly script: string;
}

/** The package that `init` and `doctor` work on. */
export interface PackageFolder {
  readonly root: string;
  readonly manifest: Readonly<Record<string, unknown>>;
  readonly commands: readonly ScriptCommand[];
  /** Its own files, from `root`. */
  readonly files: readonly string[];
  /** The folders inside it that are packages of their own. */
  readonly nested: readonly string[];
  /** Whether it lists a package among its dependencies of any kind. */
  dependsOn(name: string): boolean;
}

const GENERATED = /^(?:dist|out|coverage)$/;

/** Reads the package that the working directory is in. */
export function readPackageFolder(): PackageFolder {
  const root = [...ancestors(realPath(process.cwd()))].find((folder) => existsSync(`${folder}/package.json`));
  if (!root) throw new UsageError(5081, "There is no package.json here or above. Run this in your project's folder.");
  const text = withoutBom(readText(`${root}/package.json`) ?? "");
  const manifest = orUndefined("parsing package.json", () => JSON.parse(text));
  if (Object(manifest) !== manifest) throw new UsageError(5014, `${root}/package.json is not a valid JSON object.`);

  const files: string[] = [];
  const nested: string[] = [];
  const walk = (folder: string): void => {
    const entries = orUndefined(`listing ${folder}`, () =>
      readdirSync(joinPath(root, folder), { withFileTypes: true }),
    );
    for (const entry of entries ?? []) {
      const name = folder + entry.name;
      if (!entry.isDirectory()) files.push(name);
      else if (entry.name === "node_modules" || entry.name.startsWith(".") || GENERATED.test(name)) continue;
      else if (existsSync(joinPath(root, `${name}/package.json`))) nested.push(name);
      else walk(`${name}/`);
    }
  };
  walk("");
  const commands = Object.entries(Object(manifest.scripts)).flatMap(([script, line]) =>
    typeof line === "string" ? commandsIn(line).map((command) => ({ ...command, script })) : [],
  );
  const kinds = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
  const dependsOn = (name: string): boolean => kinds.some((kind) => name in Object(manifest[kind]));
  return { root, manifest, commands, files: files.sort(), nested: nested.sort(), dependsOn };
}

/** A line for the packages that a command has left alone, or nothing. */
export function nestedNote({ nested }: PackageFolder, command: string): string {
  const names = nested.slice(0, 5).join(", ") + (nested.length > 5 ? ` and ${nested.length - 5} more` : "");
  return nested.length > 0 ? `Other packages were left alone. Run literals ${command} in each: ${names}.\n` : "";
}
