import { existsSync } from "node:fs";
import path from "node:path";
import { type Command, optionOf } from "./commands.ts";
import type { PackageFolder } from "./package-folder.ts";

/** Vite and Next.js take a folder after these, or in their place. */
const SUBCOMMAND = /^(?:dev|serve|build|preview|start)$/;

/** The folders of a package, from its root, in which a script has a host look for its config. */
export function foldersOf({ root, commands, nested }: PackageFolder, host: string): string[] {
  const folders = commands
    .filter(({ program }) => program.text === host || (host === "nuxt" && program.text === "nuxi"))
    .filter((command) => !optionOf(command, "-c", "--config"))
    .map((command) => path.posix.join(command.folder, folderNamedBy(command), ".").replace(/\/$/, ""));
  const isOwn = (folder: string): boolean =>
    !folder.startsWith("..") && !nested.some((each) => `${folder}/`.startsWith(`${each}/`));
  return [...new Set(folders)].filter((folder) => isOwn(folder) && existsSync(`${root}/${folder}`));
}

function folderNamedBy({ program, args }: Command): string {
  if (!/^(?:vite|next)$/.test(program.text)) return ".";
  const first = args[SUBCOMMAND.test(args[0]?.text ?? "") ? 1 : 0]?.text;
  return first === undefined || first.startsWith("-") ? "." : first;
}
