import { createRequire } from "node:module";
import { parseEnv } from "node:util";
import type { FileStore } from "./file-store.ts";

const NAMES = [".env", ".env.local", ".env.production", ".env.production.local"];

/**
 * What `vite build` would put in `import.meta.env` by default, from the first of some folders that has `.env` files.
 * `consulted` gains each file that was looked for.
 */
export function readEnvFiles(
  files: FileStore,
  folders: readonly string[],
  consulted: Set<string>,
): Record<string, string> {
  let parsed: Record<string, string> = {};
  for (const folder of folders) {
    const paths = NAMES.map((name) => `${folder}/${name}`);
    for (const path of paths) consulted.add(path);
    const texts = paths.flatMap((path) => files.text(path) ?? []);
    if (texts.length === 0) continue;
    const { expand } = createRequire(import.meta.url)("dotenv-expand") as typeof import("dotenv-expand");
    parsed = Object.assign({}, ...texts.map((text) => parseEnv(text)));
    expand({ parsed, processEnv: { ...process.env } as Record<string, string> });
    break;
  }
  const all = Object.entries({ ...parsed, ...process.env });
  return Object.fromEntries(all.filter(([name]) => name.startsWith("VITE_"))) as Record<string, string>;
}
