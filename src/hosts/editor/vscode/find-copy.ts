import { existsSync, realpathSync } from "node:fs";
import path from "node:path";

/** A built file of the copy of this package that a folder would import. Undefined while there is none. */
export function findInCopy(folder: string, name: string): string | undefined {
  // Node's resolver remembers that a package was missing, and it may be installed while the editor runs.
  const file = path.join(folder, "node_modules/unplugin-literals/dist", name);
  if (existsSync(file)) return realpathSync(file);
  return path.dirname(folder) === folder ? undefined : findInCopy(path.dirname(folder), name);
}
