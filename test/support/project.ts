import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const REPO = path.resolve(import.meta.dirname, "../..");

export const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  module: "preserve",
  moduleResolution: "bundler",
  lib: ["es2022", "dom"],
  types: [],
  jsx: "react",
  jsxFactory: "h",
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
};

export const tsconfig = (compilerOptions = {}, rest = {}) =>
  JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions }, ...rest }, null, 2);

export const EVERYWHERE = { "tsconfig.json": tsconfig({}, { literals: { everywhere: true } }) };

/** `Port`, the class `Even`, and `Duration`, which turns "5s" into 5000. */
export const TYPES = { "types.ts": readFileSync(path.join(REPO, "test/samples/types.ts"), "utf8") };

/**
 * A project in a temporary folder, removed when the test ends or when `atEnd` says. It has a tsconfig.json unless
 * `files` gives one or sets it to null, this package, and the `packages` of this repository.
 */
export function project(
  files: Record<string, string | Uint8Array | null>,
  { packages = [] as string[], folder = "app", atEnd = onTestFinished as (remove: () => void) => void } = {},
) {
  const top = realpathSync(mkdtempSync(path.join(tmpdir(), "literals-test-")));
  const root = path.join(top, folder);
  const at = (name: string) => path.join(root, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(path.dirname(at(name)), { recursive: true });
    writeFileSync(at(name), content);
  };
  const link = (name: string, target: string) => {
    mkdirSync(path.dirname(at(name)), { recursive: true });
    symlinkSync(target, at(name), "junction");
  };
  for (const [name, content] of Object.entries({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": tsconfig(),
    ...files,
  })) {
    if (content !== null) write(name, content);
  }
  link("node_modules/unplugin-literals", REPO);
  for (const name of packages) link(`node_modules/${name}`, path.join(REPO, "node_modules", name));
  atEnd(() => rmSync(top, { recursive: true, force: true, maxRetries: 5 }));
  const read = (name: string) => readFileSync(at(name), "utf8");
  const edit = (name: string, from: string, to: string) => {
    if (!read(name).includes(from)) throw new Error(`${name} has no ${from}`);
    write(
      name,
      read(name).replace(from, () => to),
    );
  };
  return { root, at, write, link, read, edit, remove: (name: string) => rmSync(at(name), { recursive: true }) };
}

export type Project = ReturnType<typeof project>;

/** `line:column` of the first occurrence of `part`, or of what follows a `|` in it. */
export function positionOf(text: string, part: string) {
  const found = text.indexOf(part.replace("|", ""));
  if (found < 0) throw new Error(`the text has no ${part}`);
  const lines = text.slice(0, found + Math.max(0, part.indexOf("|"))).split("\n");
  return `${lines.length}:${lines.at(-1)!.length + 1}`;
}
