import { describe, expect, onTestFinished, test } from "vitest";
import { adapter, bundle, inFolder, loadWebpack, rollupConfig, webpackConfig } from "../support/bundlers.ts";
import { children } from "../support/processes.ts";
import { type Project, project, tsconfig } from "../support/project.ts";

/** The last build's output, or its error. */
type Watcher = { state(): Promise<string> | string; close(): Promise<unknown> };

async function watchWebpack(bundler: "webpack" | "rspack", app: Project): Promise<Watcher> {
  let state = "";
  const config = { ...webpackConfig(app, bundler, [(await adapter(bundler))()]), mode: "development", devtool: false };
  const compiler = (await loadWebpack(bundler))(config);
  const watching = compiler.watch({ aggregateTimeout: 20 }, (error: Error | null, stats: any) => {
    state = error?.message ?? (stats.hasErrors() ? stats.toString("errors-only") : app.read("out/main.mjs"));
  });
  return { state: () => state, close: () => new Promise((done) => watching.close(() => compiler.close(done))) };
}

async function watchRollup(watcher: any, app: Project): Promise<Watcher> {
  let state = "";
  watcher.on("event", (event: any) => {
    if (event.code === "ERROR") state = event.error.message;
    if (event.code === "BUNDLE_END") state = app.read("out/main.mjs");
    return event.result?.close();
  });
  return { state: () => state, close: () => watcher.close() };
}

async function devServer(app: Project) {
  const { createServer } = await import("vite");
  return createServer({
    root: app.root,
    configFile: false,
    logLevel: "silent",
    server: { middlewareMode: true, ws: false },
    plugins: [(await adapter("vite"))()],
  });
}

const WATCHERS: Record<string, (app: Project) => Promise<Watcher>> = {
  async "vite dev"(app) {
    const server = await devServer(app);
    const text = (environment: string) =>
      server.environments[environment].transformRequest("/main.ts").then(
        (result) => result!.code.replace(/\/\/# source.*/g, ""),
        (error) => error.message as string,
      );
    // The client's and the server's module must agree.
    return {
      state: async () =>
        (await text("client")).includes("[literals/") === (await text("ssr")).includes("[literals/")
          ? text("client")
          : "",
      close: () => server.close(),
    };
  },
  async rollup(app) {
    const literals = await adapter("rollup");
    return watchRollup((await import("rollup")).watch(await rollupConfig(app, [inFolder(app.root, literals)])), app);
  },
  async rolldown(app) {
    const config = {
      cwd: app.root,
      input: "main.ts",
      plugins: [(await adapter("rolldown"))()],
      output: { file: app.at("out/main.mjs") },
    };
    return watchRollup((await import("rolldown")).watch(config), app);
  },
  webpack: (app) => watchWebpack("webpack", app),
  rspack: (app) => watchWebpack("rspack", app),
  async esbuild(app) {
    let state = "";
    const report = {
      name: "report",
      setup: (build: any) =>
        build.onEnd(({ errors }: any) => void (state = errors[0]?.text ?? app.read("out/main.mjs"))),
    };
    const plugins = [(await adapter("esbuild"))(), report];
    const context = await (
      await import("esbuild")
    ).context({
      absWorkingDir: app.root,
      entryPoints: ["main.ts"],
      bundle: true,
      outfile: "out/main.mjs",
      logLevel: "silent",
      plugins,
    });
    await context.watch();
    return { state: () => state, close: () => context.dispose() };
  },
};

const DEFINITION = `import { appendFileSync } from "node:fs"; import { type Brand, defineLiteral } from "unplugin-literals"; import { scale } from "./helper.ts";
export type Scaled = Brand<number, "Scaled">;
export const Scaled = defineLiteral<Scaled>({ integer({ value }) { appendFileSync(new URL("../calls.log", import.meta.url), "."); return scale(Number(value)) + 0; } });`;

const FILES = {
  "tsconfig.json": tsconfig({}, { literals: { everywhere: true } }),
  "main.ts": `import type { Api, Later } from "./api.ts"; import { BASE } from "./base.ts"; import "./unrelated.ts";
declare const api: Api; api.take(BASE); api.take(7); console.log(13 as Later);`,
  "api.ts": `import type { Brand } from "unplugin-literals"; import type { Scaled } from "./scaled.ts"; export interface Api { take(n: Scaled): void } export type Later = Brand<number, "Later">;`,
  "scaled.ts": DEFINITION,
  "helper.ts": `import data from "./data.json"; export const scale = (n: number) => n * data.factor;`,
  "data.json": '{ "factor": 11 }',
  "base.ts": "export const BASE = 3;",
  "unrelated.ts": `console.log("first");`,
};

const LATER = `import { defineLiteral } from "unplugin-literals"; import type { Later } from "PATH/api.ts";
export const later = defineLiteral<Later>({ integer() { throw new Error("not any more"); } });`;

describe.each(Object.entries(WATCHERS))("%s", (name, start) => {
  test("follows all that a result rests on, and recovers from each error", { timeout: 180_000 }, async () => {
    const before = children();
    const app = project(FILES);
    const watcher = await start(app);
    onTestFinished(async () => void (await watcher.close()));
    const step = async (what: string, change: () => void, expected: string) => {
      // A watcher arms itself only some time after its build has ended.
      await new Promise((done) => setTimeout(done, 300));
      change();
      await expect.poll(() => watcher.state(), { timeout: 15_000, message: what }).toContain(expected);
    };

    await step("the first build", () => {}, "take(77)");
    await step("the definition", () => app.edit("scaled.ts", "+ 0", "+ 1"), "take(78)");
    await step("its helper", () => app.edit("helper.ts", "n * data", "2 * n * data"), "take(155)");
    await step("its JSON", () => app.edit("data.json", "11", "10"), "take(141)");
    await step("a constant", () => app.edit("base.ts", "3", "4"), "take(81)");
    await step("a type behind import type", () => app.edit("api.ts", "n: Scaled", "n: number"), "take(7)");
    await step("and back", () => app.edit("api.ts", "n: number", "n: Scaled"), "take(141)");

    const calls = app.read("../calls.log");
    await step(
      "an unrelated edit",
      () => app.edit("unrelated.ts", "first", "second"),
      name === "vite dev" ? "take(141)" : "second",
    );
    expect(app.read("../calls.log")).toBe(calls);

    await step("a syntax error in the helper", () => app.edit("helper.ts", "2 *", "2 * *"), "helper.ts:1:");
    await step("its cure", () => app.edit("helper.ts", "2 * *", "3 *"), "take(211)");
    await step(
      "a new definition",
      () => app.write("new/later.ts", LATER.replace("PATH", "..")),
      "13 is not a valid Later: not any more",
    );
    await step("its deletion", () => app.remove("new/later.ts"), "take(211)");
    await step(
      "a definition added to a file",
      () => app.write("unrelated.ts", LATER.replace("PATH", ".")),
      "not any more",
    );
    await step("and taken out", () => app.write("unrelated.ts", "export {};"), "take(211)");
    await step(
      "an import of a missing file",
      () => app.edit("api.ts", "./scaled.ts", "./moved.ts"),
      "[literals/unresolved]",
    );
    await step("its creation", () => app.write("moved.ts", `export type { Scaled } from "./scaled.ts";`), "take(211)");
    await step(
      "tsconfig.json",
      () => app.edit("tsconfig.json", '"everywhere": true', '"everywhere": false'),
      "take(7)",
    );
    await step("and back", () => app.edit("tsconfig.json", '"everywhere": false', '"everywhere": true'), "take(211)");

    for (const { pid } of children().filter(({ pid }) => !before.some((old) => old.pid === pid)))
      process.kill(pid, "SIGKILL");
    await step(
      "an edit after the checker and the worker died",
      () => app.edit("main.ts", "take(7)", "take(8)"),
      "take(241)",
    );
    await watcher.close();
    watcher.close = async () => {};
    await expect.poll(children, { timeout: 5000 }).toEqual(before);
  });
});

test.for([
  ["empty", ""],
  ["half written", "export const scale = (n: number) => n *"],
  ["not yet formatted", "export const scale = (n: number) => n * 2"],
])("Vite's dev server ends with the last text of a save, though its watcher saw the file %s", async ([, first]) => {
  const app = project(FILES);
  const server = await devServer(app);
  onTestFinished(() => server.close());
  const main = () => server.transformRequest("/main.ts").then((result) => result!.code, String);
  expect(await main()).toContain("take(77)");
  await expect.poll(() => server.watcher.getWatched()[app.root]).toContain("helper.ts");

  // The second write comes while the watcher drops events.
  const saved = new Promise<void>((done) =>
    server.watcher.once("change", () =>
      setTimeout(() => done(app.write("helper.ts", "export const scale = (n: number) => n * 100;")), 1),
    ),
  );
  app.write("helper.ts", first);
  await saved;
  await expect.poll(main, { timeout: 15_000 }).toContain("take(700)");
});

test.each(["webpack", "rspack"] as const)(
  "a warm disk cache of %s never hides a changed or a new definition",
  async (bundler) => {
    const app = project(FILES);
    const build = async () => {
      const cache =
        bundler === "webpack"
          ? { type: "filesystem", cacheDirectory: app.at("../cache") }
          : { type: "persistent", storage: { type: "filesystem", directory: app.at("../cache") } };
      const compiler = (await loadWebpack(bundler))({
        ...webpackConfig(app, bundler, [(await adapter(bundler))()]),
        cache,
      });
      const stats: any = await new Promise((done) =>
        compiler.run((_: unknown, result: unknown) => compiler.close(() => done(result))),
      );
      return stats.hasErrors() ? stats.toString("errors-only") : app.read("out/main.mjs");
    };
    expect(await build()).toContain("take(77)");
    app.edit("helper.ts", "n * data", "2 * n * data");
    expect(await build()).toContain("take(154)");
    app.write("later.ts", LATER.replace("PATH", "."));
    expect(await build()).toContain("not any more");
  },
);

test("Rollup's cache from an earlier build hides nothing", async () => {
  const app = project(FILES);
  const { rollup } = await import("rollup");
  const literals = await adapter("rollup");
  const { cache } = await rollup(await rollupConfig(app, [literals()]));
  app.edit("data.json", "11", "10");
  const second = await rollup({ ...(await rollupConfig(app, [literals()])), cache });
  expect((await second.generate({})).output[0].code).toContain("take(70)");
});

test("builds that run at once in one process do not disturb each other", async () => {
  const [a, b] = [project(FILES), project({ ...FILES, "data.json": '{ "factor": 2 }' })];
  const [first, second] = await Promise.all([bundle("vite", a), bundle("vite", b)]);
  expect([first.code, second.code]).toEqual([expect.stringContaining("take(77)"), expect.stringContaining("take(14)")]);
});

test("one instance serves a client build and an SSR build at once", async () => {
  const app = project(FILES);
  const { build } = await import("vite");
  const plugins = [(await adapter("vite"))()];
  const run = (options: object) =>
    build({
      root: app.root,
      configFile: false,
      logLevel: "silent",
      plugins,
      build: { write: false, minify: false, ...options },
    }) as Promise<any>;
  const outputs = await Promise.all([run({ rolldownOptions: { input: app.at("main.ts") } }), run({ ssr: "main.ts" })]);
  for (const { output } of outputs) expect(output[0].code).toContain("take(77)");
});
