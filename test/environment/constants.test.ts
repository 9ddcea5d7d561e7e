import { execFileSync } from "node:child_process";
import replacePlugin from "@rollup/plugin-replace";
import { build as esbuild } from "esbuild";
import { build as rolldown } from "rolldown";
import { replacePlugin as nativeReplace } from "rolldown/plugins";
import { rollup } from "rollup";
import compile from "rollup-plugin-esbuild";
import { build as vite, createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { adapter, bundle, nodeResolve } from "../support/bundlers.ts";
import { engineFor } from "../support/engine.ts";
import { type Project, project, tsconfig } from "../support/project.ts";
import { BOTH, definition } from "./support.ts";

const replace = (values: object, more = {}) => (replacePlugin as any)({ preventAssignment: true, values, ...more });

const withResult = (result: string, before = "", files = {}) =>
  project({ "main.ts": BOTH, "def.ts": definition(result, before), ...files });

/** The converted literal and what `parse` gives, from a process that has none of the build's variables. */
const printed = (app: Project) =>
  execFileSync(process.execPath, [app.at("out/main.mjs")], { encoding: "utf8", env: {} }).trim();

const MODE = {
  "node_modules/mode/package.json": '{ "type": "module", "exports": "./index.js" }',
  "node_modules/mode/index.js": "export const mode = process.env.NODE_ENV;",
};

const DEFINE = {
  __X__: '"x"',
  CONFIG: '{ "list": ["y"] }',
  "process.env.Z": '"z"',
  "process.env.NODE_ENV": '"staging"',
};

const BUILDS: Record<string, (app: Project, file: string) => Promise<unknown>> = {
  esbuild: async ({ root }, outfile) =>
    esbuild({
      absWorkingDir: root,
      entryPoints: ["main.ts"],
      outfile,
      bundle: true,
      format: "esm",
      define: DEFINE,
      plugins: [(await adapter("esbuild"))()],
    }),
  Rolldown: async ({ root }, file) =>
    rolldown({
      cwd: root,
      input: "main.ts",
      transform: { define: DEFINE },
      logLevel: "silent",
      plugins: [(await adapter("rolldown"))()],
      output: { file },
    }),
  async "rollup-plugin-esbuild"(app, file) {
    const compiler = compile({ target: "es2022", exclude: [], define: DEFINE, tsconfig: false });
    const built = await rollup({
      input: app.at("main.ts"),
      plugins: [(await adapter("rollup"))(), nodeResolve(), compiler],
    });
    await built.write({ file }).finally(() => built.close());
  },
};

test.for(Object.keys(BUILDS))("define under %s reaches a definition and its packages", async (name) => {
  const result = `[typeof __X__ === "string" && __X__, CONFIG.list.join(), process.env["Z"], mode].join()`;
  const app = withResult(result, 'import { mode } from "mode";', MODE);
  await BUILDS[name](app, app.at("out/main.mjs"));
  expect(printed(app)).toBe("x,y,z,staging x,y,z,staging");
});

test.for([
  [undefined, "development"],
  [true, "production"],
] as const)("Rolldown with minify %s implies NODE_ENV", async ([minify, mode]) => {
  const app = withResult("process.env.NODE_ENV!");
  const output = { file: app.at("out/main.mjs"), minify };
  await rolldown({
    cwd: app.root,
    input: "main.ts",
    logLevel: "silent",
    plugins: [(await adapter("rolldown"))()],
    output,
  });
  expect(printed(app)).toBe(`${mode} ${mode}`);
});

const REPLACED = `(typeof __X__ === "undefined" ? "none" : __X__) + "__VERSION__"`;
const VALUES = { __X__: '"x"', __VERSION__: "1" };

test.for([
  ["rollup", "@rollup/plugin-replace"],
  ["vite", "@rollup/plugin-replace"],
  ["rolldown", "@rollup/plugin-replace"],
  ["rolldown", "its own plugin"],
] as const)("under %s, what %s replaces is replaced in a definition", async ([bundler, which]) => {
  const plugin = which === "its own plugin" ? nativeReplace(VALUES) : replace(VALUES);
  expect((await bundle(bundler, withResult(REPLACED), { plugins: (ours) => [ours, plugin] })).print()).toBe("x1 x1");
});

test.for([
  [{ include: /node_modules/ }, "none__VERSION__staging"],
  // It replaces in the finished chunk too.
  [{ exclude: /def\.ts/ }, "x1staging"],
] as const)("the replacing plugin's filter %o holds, and a package gets its NODE_ENV", async ([filter, value]) => {
  const app = withResult(`${REPLACED} + mode`, 'import { mode } from "mode";', MODE);
  const plugin = replace({ ...VALUES, "process.env.NODE_ENV": '"staging"' }, filter);
  await bundle("rollup", app, { plugins: (ours) => [ours, plugin] });
  expect(printed(app)).toBe(`${value} ${value}`);
});

test("Vite's dev server asks the replacing plugin too", async () => {
  const server = await createServer({
    root: withResult(REPLACED).root,
    logLevel: "silent",
    plugins: [(await adapter("vite"))(), replace(VALUES)],
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  expect((await server.transformRequest("/main.ts"))!.code).toContain('"x1"');
});

test("a Vite build gives import.meta.env for its mode", async () => {
  const env = { ".env": "VITE_A=a\nVITE_B=b\nSECRET=s", ".env.staging": "VITE_A=${VITE_B}2" };
  const app = withResult(
    "[VITE_A, import.meta.env.MODE, SSR, BASE_URL, SECRET].join()",
    "const { VITE_A, SSR, BASE_URL, SECRET } = import.meta.env;",
    env,
  );
  const lib = { entry: "main.ts", formats: ["es" as const], fileName: () => "main.mjs" };
  const plugins = [(await adapter("vite"))()];
  await vite({
    root: app.root,
    mode: "staging",
    base: "/app/",
    logLevel: "silent",
    plugins,
    build: { lib, outDir: "out" },
  });
  expect(printed(app)).toBe("b2,staging,false,/app/, b2,staging,false,/app/,");
});

test("with no bundler, an import through rootDirs is followed and watched", async () => {
  const app = project({
    "tsconfig.json": tsconfig({ rootDirs: ["src", "generated"] }),
    "src/main.ts": BOTH,
    "src/def.ts": definition("value + made", 'import { made } from "./made";'),
    "generated/made.ts": 'export const made = "1";',
  });
  const engine = engineFor(app);
  expect((await engine.transform("src/main.ts")).conversions).toMatchObject([{ code: '"a1"' }]);
  app.edit("generated/made.ts", "1", "2");
  expect(engine.invalidate("generated/made.ts")).toContain(app.at("src/main.ts"));
  expect((await engine.transform("src/main.ts")).conversions).toMatchObject([{ code: '"a2"' }]);
});

test("a project's module with the name of one of Node's is the project's", async () => {
  const app = withResult("value + EOL", 'import { EOL } from "os";', {
    "tsconfig.json": tsconfig({ paths: { os: ["./own-os.ts"] } }),
    "own-os.ts": 'export const EOL = "!";',
  });
  expect((await engineFor(app).transform("main.ts")).conversions).toMatchObject([{ code: '"a!"' }]);
  expect((await bundle("esbuild", app)).print()).toBe("a! a!");
});
