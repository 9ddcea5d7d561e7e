import { existsSync } from "node:fs";
import path from "node:path";

/** A program in the folder that `EDITORS` names, or else on the PATH. */
export function findEditor(name: string) {
  const folders = [process.env.EDITORS, ...(process.env.PATH ?? "").split(path.delimiter)];
  return folders.flatMap((folder) => (folder ? path.join(folder, name) : [])).find((file) => existsSync(file));
}

/** An environment in which an editor reads and writes its settings under `home` alone. */
export function homeAt(home: string, editor: string) {
  const folders = ["CONFIG", "DATA", "STATE", "CACHE"].map((kind) => [`XDG_${kind}_HOME`, path.join(home, kind)]);
  const PATH = [path.dirname(editor), process.env.PATH].join(path.delimiter);
  return { ...process.env, ...Object.fromEntries(folders), PATH };
}
