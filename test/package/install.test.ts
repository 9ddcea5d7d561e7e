import { execSync, spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { app, HEADER } from "../support/engine.ts";
import { REPO } from "../support/project.ts";

const BUILD = `import { build } from "esbuild"; import literals from "unplugin-literals/esbuild";
await build({ entryPoints: ["main.ts"], bundle: true, outfile: "out.js", plugins: [literals()] });`;

test("the tarball does the main job in a project that has TypeScript 5 as its own", { timeout: 240_000 }, () => {
  const main = `${HEADER}import type { NonZeroU8 } from "unplugin-literals/std";
const e: Even = 100, n: NonZeroU8 = 3; console.log(e instanceof Even, n.get());`;
  const project = app(main, { "build.js": BUILD });
  project.remove("node_modules");

  // Packed from a copy with no scripts, as `prepare` would rebuild dist under the other tests.
  const copy = project.at("../package");
  const manifest = JSON.parse(readFileSync(path.join(REPO, "package.json"), "utf8"));
  for (const name of manifest.files) cpSync(path.join(REPO, name), path.join(copy, name), { recursive: true });
  writeFileSync(path.join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = execSync("npm pack --silent", { cwd: copy, encoding: "utf8" }).trim();
  const install = `npm install --prefer-offline --no-audit --no-fund ../package/${tarball} typescript@5 esbuild`;
  execSync(install, { cwd: project.root, stdio: "pipe" });
  expect(JSON.parse(project.read("node_modules/typescript/package.json")).version).toMatch(/^5\./);

  const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: project.root, encoding: "utf8" });
  const check = () => node("node_modules/unplugin-literals/dist/cli.js", "check");
  expect(node("build.js")).toMatchObject({ status: 0, stderr: "" });
  expect(node("out.js").stdout).toBe("true 3\n");
  expect(check()).toMatchObject({ status: 0, stdout: "" });

  project.edit("main.ts", "100", "7");
  expect(node("build.js")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("main.ts:3:17: 7 is not a valid Even: it is odd [literals/invalid]"),
  });
  expect(check().stdout).toMatch(/^main\.ts\(3,17\): error TS\d+: 7 is not a valid Even/);
});
