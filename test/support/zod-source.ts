import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const REPO = fileURLToPath(new URL("../..", import.meta.url));

/**
 * The source that the zod package ships, as a project under `everywhere` in a temporary folder. Its tests and
 * benchmarks import some packages that are not installed, so tsc reports errors there.
 */
export function zodSource({ tests = true } = {}) {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), "literals-zod-")));
  const installed = (name: string) => path.join(REPO, "node_modules", name);
  cpSync(installed("zod/src"), path.join(root, "src"), { recursive: true });
  mkdirSync(path.join(root, "node_modules/@types"), { recursive: true });
  for (const name of ["vitest", "@types/node"])
    symlinkSync(installed(name), path.join(root, "node_modules", name), "junction");
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    lib: ["esnext", "dom"],
    types: ["node"],
    skipLibCheck: true,
    noEmit: true,
    paths: { zod: ["./src/index.ts"], "zod/*": ["./src/*/index.ts"] },
  };
  const exclude = tests ? [] : ["**/tests", "**/benchmarks"];
  const config = { compilerOptions, include: ["src"], exclude, literals: { everywhere: true } };
  writeFileSync(path.join(root, "tsconfig.json"), JSON.stringify(config, null, 2));
  writeFileSync(path.join(root, "package.json"), '{ "type": "module" }');
  return { root, remove: () => rmSync(root, { recursive: true, force: true, maxRetries: 5 }) };
}
