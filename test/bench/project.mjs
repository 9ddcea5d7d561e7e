import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

export const REPO = path.resolve(import.meta.dirname, "../..");
export const CLI = path.join(REPO, "dist/cli.js");

const PACKAGES = ["vite", "esbuild", "webpack", "esbuild-loader", "unplugin-macros", "zod", "valibot", "cbor-x", "tsx"];

const TSCONFIG = JSON.stringify({
  compilerOptions: {
    strict: true,
    target: "es2022",
    module: "preserve",
    lib: ["es2022", "dom"],
    types: [],
    jsx: "react",
    jsxFactory: "h",
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    noEmit: true,
  },
  include: ["src"],
});

const roots = [];
process.on("exit", () => {
  if (!process.env.KEEP) for (const root of roots) rmSync(root, { recursive: true, force: true });
});

/** Has a folder removed when the process ends, unless KEEP is set. */
export const removeAtExit = (root) => void roots.push(root);

/** Writes a project into a temporary folder. */
export function writeProject(files) {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), "literals-bench-")));
  removeAtExit(root);
  const all = { "package.json": '{ "type": "module" }', "tsconfig.json": TSCONFIG, ...files };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), text);
  }
  mkdirSync(path.join(root, "node_modules"), { recursive: true });
  const link = (name, target) => symlinkSync(target, path.join(root, "node_modules", name), "junction");
  link("unplugin-literals", REPO);
  for (const name of PACKAGES) link(name, path.join(REPO, "node_modules", name));
  return root;
}
