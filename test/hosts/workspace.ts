// Vitest's global set-up for the hosts: a folder outside the checkout, with the tools and the packed tarball installed.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";
import { buildIfStale } from "../support/fresh-build.ts";

const REPO = path.resolve(import.meta.dirname, "../..");
const TOOLS = path.join(import.meta.dirname, "tools");

export function setup(project: TestProject) {
  if (!existsSync(path.join(TOOLS, "node_modules"))) throw new Error("Run these tests with: npm run test:hosts");
  buildIfStale();
  const top = realpathSync(mkdtempSync(path.join(tmpdir(), "literals-test-hosts-")));
  const at = (name: string) => path.join(top, name);
  // Turbopack follows no link out of its root, which is where the lock file is.
  try {
    execFileSync("cp", ["-al", path.join(TOOLS, "node_modules"), top], { stdio: "ignore" });
  } catch {
    // Hard links need one file system.
    rmSync(at("node_modules"), { recursive: true, force: true });
    cpSync(path.join(TOOLS, "node_modules"), at("node_modules"), { recursive: true, verbatimSymlinks: true });
  }
  for (const name of ["package.json", "package-lock.json"]) cpSync(path.join(TOOLS, name), at(name));

  // Packed from a copy with no scripts, as `prepare` would rebuild dist under the other tests.
  const manifest = JSON.parse(readFileSync(path.join(REPO, "package.json"), "utf8"));
  for (const name of manifest.files) cpSync(path.join(REPO, name), at(`package/${name}`), { recursive: true });
  writeFileSync(at("package/package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const npm = (folder: string, ...args: string[]) => execFileSync("npm", args, { cwd: at(folder), encoding: "utf8" });
  const tarball = npm("package", "pack", "--silent").trim();
  mkdirSync(at("projects"));
  writeFileSync(at("projects/package.json"), "{}");
  const flags = ["--prefer-offline", "--no-audit", "--no-fund", "--no-package-lock", "--ignore-scripts"];
  npm("projects", "install", ...flags, `../package/${tarball}`, "typescript@5.9");

  project.provide("workspace" as never, top as never);
  return () => rmSync(top, { recursive: true, force: true, maxRetries: 5 });
}
