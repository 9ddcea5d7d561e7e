// Vitest's global set-up. The tests run dist, so it is rebuilt whenever it is not what the sources give.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { TestProject } from "vitest/node";

const REPO = path.resolve(import.meta.dirname, "../..");

/** The files and folders that dist is built from. */
export const BUILD_INPUTS = [
  "src",
  "scripts",
  "tsdown.config.ts",
  "tsconfig.json",
  "package.json",
  "package-lock.json",
];

// Outside dist, which is published whole.
const RECORD = path.join(REPO, "node_modules/.cache/unplugin-literals/last-build");

function filesAt(name: string): string[] {
  const stats = statSync(path.join(REPO, name), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [name] : [];
  return readdirSync(path.join(REPO, name)).flatMap((child) => filesAt(`${name}/${child}`));
}

function digest(names: string[]) {
  const hash = createHash("sha256");
  for (const file of names.flatMap(filesAt).sort())
    hash.update(`\0${file}\0`).update(readFileSync(path.join(REPO, file)));
  return hash.digest("hex");
}

export function buildIfStale() {
  // Taken before the build, so that an edit made during it counts as a change next time.
  const inputs = digest(BUILD_INPUTS);
  // dist is part of the record because `npm run build` can replace it from other sources.
  const record = () => `${inputs} ${digest(["dist"])}`;
  if (existsSync(RECORD) && readFileSync(RECORD, "utf8") === record()) return;
  execSync("npm run --silent build", { cwd: REPO, stdio: ["ignore", "inherit", "inherit"] });
  mkdirSync(path.dirname(RECORD), { recursive: true });
  writeFileSync(RECORD, record());
}

export function setup(project: TestProject) {
  buildIfStale();
  project.onTestsRerun(() => {
    try {
      buildIfStale();
    } catch {
      // The build has printed its error. To throw would end watch mode, so the tests fail for want of dist instead.
      rmSync(path.join(REPO, "dist"), { recursive: true, force: true });
    }
  });
}
