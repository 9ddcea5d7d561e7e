import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { OWN_DIST } from "../../model/paths.ts";
import { VSIX } from "../editor/vscode/manifest.ts";

/** The commands of VS Code and of the editors built on it. */
const EDITORS = ["code", "code-insiders", "codium", "cursor", "windsurf", "code-server"];
/** On macOS the command is on the PATH only once the user has asked for that. */
const MAC_FOLDER = "/Applications/Visual Studio Code.app/Contents/Resources/app/bin";

/** `literals vscode`. Its first word may name the editor's command, and the others go to that. Returns the exit code. */
export function installExtension(words: readonly string[]): number {
  const named = words[0]?.startsWith("-") === false ? words[0] : undefined;
  const vsix = path.resolve(OWN_DIST, VSIX);
  const editor = named ? findCommand(named) : findEditor();
  if (!editor) {
    const what = named ? `The command '${named}' was not found.` : `None of ${EDITORS.join(", ")} is on the PATH.`;
    console.error(`${what}\nIn the editor, run "Extensions: Install from VSIX..." and choose ${vsix}`);
    return 1;
  }
  const all = [editor, ...words.slice(named ? 1 : 0), "--install-extension", vsix, "--force"];
  // Only a shell can run the `.cmd` file that stands for the editor on Windows.
  const { status, error } = editor.endsWith(".cmd")
    ? spawnSync(all.map((word) => `"${word}"`).join(" "), { stdio: "inherit", shell: true })
    : spawnSync(editor, all.slice(1), { stdio: "inherit" });
  if (status === 0) return 0;
  console.error(`${editor} could not install ${vsix}${error ? `: ${error.message}` : ""}`);
  return 1;
}

/** The first command on the PATH that is VS Code's, or that of an editor built on it. */
export const findEditor = (): string | undefined => EDITORS.map(findCommand).find(Boolean);

function findCommand(name: string): string | undefined {
  const folders =
    name === path.basename(name) ? [...(process.env.PATH ?? "").split(path.delimiter), MAC_FOLDER] : ["."];
  const endings = process.platform === "win32" ? [".cmd", ".exe", ""] : [""];
  return folders
    .filter(Boolean)
    .flatMap((folder) => endings.map((ending) => path.resolve(folder, name + ending)))
    .find((file) => existsSync(file));
}
