import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { adapter } from "../support/bundlers.ts";
import { app, HEADER } from "../support/engine.ts";
import { type Project, REPO, TYPES } from "../support/project.ts";

/** Runs Node in a project, apart from this test run. It must end by itself. */
function node(project: Project, ...args: string[]) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^VITEST|^NODE_ENV$/.test(name)));
  const options = { cwd: project.root, encoding: "utf8", timeout: 50_000, env: { ...env, NO_COLOR: "1" } } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  return { status, output: stdout + stderr };
}

test("Vitest converts the literals of tests, and fails on a bad one", () => {
  const head = `${HEADER}import { expect, test } from "vitest"; import type { NonZeroU8 } from "unplugin-literals/std";\n`;
  const project = app(
    "",
    {
      "vitest.config.js": `import literals from "unplugin-literals/vite"; export default { plugins: [literals()] };`,
      "good.test.ts": `${head}test("adds", () => { const e: Even = 2, n: NonZeroU8 = 3; expect([e.add(4), n.get()]).toEqual([new Even(6), 3]); });`,
      "bad.test.ts": `${head}test("never runs", () => { const e: Even = 3; });`,
    },
    ["vitest"],
  );
  const { status, output } = node(project, path.join(REPO, "node_modules/vitest/vitest.mjs"), "run");
  expect(output).toContain("bad.test.ts:3:44: 3 is not a valid Even: it is odd [literals/invalid]");
  expect(output).toMatch(/Test Files +1 failed \| 1 passed/);
  expect(status).toBe(1);
});

test("Vite's SSR loader runs converted modules", async () => {
  const project = app(`${HEADER}import type { CStr } from "unplugin-literals/std";
    const e: Even = 2, c: CStr = "a"; export const seen = [e instanceof Even, [...c.bytes]];`);
  const { createServer } = await import("vite");
  const server = await createServer({
    root: project.root,
    configFile: false,
    logLevel: "silent",
    server: { middlewareMode: true, ws: false },
    plugins: [(await adapter("vite"))()],
  });
  onTestFinished(() => server.close());
  expect((await server.ssrLoadModule("/main.ts")).seen).toEqual([true, [97, 0]]);
});

// Prints the native modules that the plugin loaded, and the processes that it started.
const BUILD = `import cp from "node:child_process"; import { syncBuiltinESMExports } from "node:module";
const seen = new Set(), { dlopen } = process, { spawn, fork } = cp;
process.dlopen = (module, file, ...rest) => (seen.add(/(parser|transform)\\.[^/]*node$/.exec(file)?.[1]), dlopen(module, file, ...rest));
cp.spawn = (file, args, ...rest) => (args?.includes?.("--api") && seen.add("checker"), spawn(file, args, ...rest));
cp.fork = (...args) => (seen.add("worker"), fork(...args));
syncBuiltinESMExports();
const [{ build }, { default: literals }] = await Promise.all([import("vite"), import("unplugin-literals/vite")]);
await build({ logLevel: "error", plugins: [literals()], build: { lib: { entry: "main.ts", formats: ["es"], fileName: "main" } } });
console.log([...seen].filter(Boolean).sort().join(" "));`;

test.each([
  ["nothing that concerns the plugin", `import { one } from "./one.ts"; console.log(one);`, "parser"],
  ["only macros", `import { concat } from "unplugin-literals/macros"; console.log(concat(1, 2));`, "parser"],
  ["a literal", `${HEADER}console.log(1 as Port);`, "checker parser transform worker"],
])("a build with %s loads no more than it needs, and its process ends", (_, main, loaded) => {
  const project = app(main, { "build.mjs": BUILD, "one.ts": "export const one = 1;" }, ["vite"]);
  expect(node(project, "build.mjs")).toEqual({ status: 0, output: `${loaded}\n` });
});

test("a timer that a handler leaves running does not hold the build", () => {
  const types = TYPES["types.ts"].replace("if (value < 1n", "setInterval(() => {}, 10);\n    if (value < 1n");
  expect(types).toContain("setInterval");
  const project = app(`${HEADER}console.log(1 as Port);`, { "build.mjs": BUILD, "types.ts": types }, ["vite"]);
  expect(node(project, "build.mjs").status).toBe(0);
});
