import { execFileSync, spawn, spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import commonjs from "@rollup/plugin-commonjs";
import { build as esbuild } from "esbuild";
import { build, createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { adapter, bundle, loadWebpack, webpackConfig } from "../support/bundlers.ts";
import { descendants, expectEnded } from "../support/descendants.ts";
import { project, REPO } from "../support/project.ts";
import { BOTH, definition, macro } from "./support.ts";

const SIDES = {
  "package.json": '{ "type": "module", "imports": { "#side": { "node": "./server.ts", "default": "./browser.ts" } } }',
  "server.ts": 'export const side = "server";',
  "browser.ts": 'export const side = "browser";',
  "main.ts": BOTH,
};

test("each of Vite's environments has its own resolver and constants", async () => {
  const before = `import { side } from "#side"; import { side as other } from "./none.ts";`;
  const def = definition("[side, other, __X__, import.meta.env.VITE_A, import.meta.env.SSR].join()", before);
  const app = project({ ...SIDES, ".env": "VITE_A=a", "def.ts": def });
  const server = await createServer({
    root: app.root,
    logLevel: "silent",
    plugins: [(await adapter("vite"))()],
    define: { __X__: '"x"' },
    resolve: { alias: [{ find: /^.*none/, replacement: "/server" }] },
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  const { client, ssr } = server.environments;
  expect((await client.transformRequest("/main.ts"))!.code).toContain("browser,server,x,a,false");
  expect((await ssr.transformRequest("/main.ts"))!.code).toContain("server,server,x,a,true");
});

test("a macro in a page's inline script is expanded", async () => {
  const page = `<script type="module">import { m } from "./m.ts"; console.log(m());</script>`;
  const app = project({ "index.html": page, "m.ts": macro('"ex" + "panded"') });
  const { output }: any = await build({ root: app.root, logLevel: "silent", plugins: [(await adapter("vite"))()] });
  expect(output[0].code).toMatch(/console.log\(.expanded.\)/);
});

test("an error in an inline script has its place in the page", async () => {
  const page = `<title>a</title>\n<script type="module">console.log(1);</script>\n<script type="module">\n  import { m } from "./m.ts";\n  m(name);\n</script>`;
  const app = project({ "index.html": page, "m.ts": macro("1") });
  await expect(build({ root: app.root, logLevel: "silent", plugins: [(await adapter("vite"))()] })).rejects.toThrow(
    /index.html:5:5: name is not a constant.*\n +5 \| +m\(name\);/,
  );
});

test("the bundling dev server follows an edit of a definition", async () => {
  const main = `"use literals"; import type { T } from "./def.ts"; console.log("a" as T);`;
  const app = project({
    "index.html": '<script type="module" src="/main.ts"></script>',
    "main.ts": main,
    "def.ts": definition('"one"'),
  });
  let last = "";
  const spy = { name: "spy", transform: (code: string, id: string) => void (id.endsWith("main.ts") && (last = code)) };
  const plugins = [(await adapter("vite"))(), spy];
  const server = await createServer({
    root: app.root,
    logLevel: "silent",
    plugins,
    experimental: { bundledDev: true },
    server: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  await expect.poll(() => last, { timeout: 15_000 }).toContain("one");
  // The watcher may not be ready for the first write.
  await expect
    .poll(() => (app.write("def.ts", definition('"two"')), last), { timeout: 15_000, interval: 1000 })
    .toContain("two");
});

async function pack(
  bundler: "webpack" | "rspack",
  app: ReturnType<typeof project>,
  amend: (config: any, webpack: any) => void,
) {
  const webpack = await loadWebpack(bundler);
  const config = webpackConfig(app, bundler, [(await adapter(bundler))()]);
  amend(config, webpack);
  const stats: any = await new Promise((done, fail) =>
    webpack(config, (error: Error, result: unknown) => (error ? fail(error) : done(result))),
  );
  expect(stats.toJson({ all: false, errors: true }).errors).toEqual([]);
  return execFileSync(process.execPath, [app.at("out/main.mjs")], { encoding: "utf8" }).trim();
}

test.for(["webpack", "rspack"] as const)(
  "%s gives its resolver and constants, beside thread-loader",
  async (bundler) => {
    const app = project({
      ...SIDES,
      "def.ts": definition("side + X.y + process.env.NODE_ENV", 'import { side } from "./server.ts";'),
    });
    const printed = await pack(bundler, app, (config, webpack) => {
      config.resolve.alias = { [app.at("server.ts")]: app.at("browser.ts") };
      config.plugins.push(new webpack.DefinePlugin({ X: { y: '"y"' } }));
      const { test: pattern, type, ...use } = config.module.rules[0];
      const thread = { loader: createRequire(import.meta.url).resolve("thread-loader"), options: { workers: 1 } };
      config.module.rules[0] = { test: pattern, type, use: [thread, use] };
    });
    expect(printed).toBe("browseryproduction browseryproduction");
  },
);

test.for(["webpack", "rspack"] as const)("%s's module replacements hold for a definition", async (bundler) => {
  const names = ["a", "b", "c"];
  const app = project({
    ...Object.fromEntries(names.map((name) => [`${name}.ts`, `export const ${name} = "old";`])),
    ...Object.fromEntries(names.map((name) => [`${name}.prod.ts`, `export const ${name} = "${name}";`])),
    "def.ts": definition("a + b + c", names.map((name) => `import { ${name} } from "./${name}";`).join("")),
    "main.ts": BOTH,
  });
  const printed = await pack(bundler, app, ({ plugins }, { NormalModuleReplacementPlugin: Replace }) =>
    plugins.push(
      new Replace(/^\.\/a$/, "./a.prod"),
      new Replace(/\/b\.ts$/, "./b.prod.ts"),
      new Replace(/^\.\/c$/, (data: any) => (data.request += ".prod")),
    ),
  );
  expect(printed).toBe("abc abc");
});

test.for(["webpack", "rspack"] as const)("%s's disk cache sees a function become a macro", async (bundler) => {
  const app = project({
    "main.ts": 'import { m } from "./m.ts"; console.log(m());',
    "m.ts": 'export const m = () => "plain";',
  });
  const cached = (config: any) =>
    (config.cache =
      bundler === "webpack"
        ? { type: "filesystem", cacheDirectory: app.at(".cache") }
        : { type: "persistent", storage: { type: "filesystem", directory: app.at(".cache") } });
  expect(await pack(bundler, app, cached)).toBe("plain");
  app.write("m.ts", macro('"macro"'));
  expect(await pack(bundler, app, cached)).toBe("macro");
});

test("Rollup's CommonJS plugin does not hang on a cycle", async () => {
  const app = project({
    "main.ts": 'import { a } from "./a.js"; console.log(a());',
    "a.js": 'import { b } from "./b.js"; export const a = () => b;',
    "b.js": 'import { a } from "./a.js"; export const b = "b", c = () => a;',
  });
  expect((await bundle("rollup", app, { plugins: (ours) => [ours, (commonjs as any)()] })).print()).toBe("b");
});

test("esbuild keeps text as text, and names a plugin that is passed over", async () => {
  const bad = '"use literals"; export const a: URL = "a";';
  const main = `"use literals"; import a from "./a.ts" with { type: "text" }; import b from "./b.text.ts"; console.log(a, b);`;
  const app = project({ "main.ts": main, "a.ts": bad, "b.text.ts": bad });
  const later = { name: "later", setup: (each: any) => each.onLoad({ filter: /main/ }, () => ({ contents: "" })) };
  const options = {
    absWorkingDir: app.root,
    bundle: true,
    write: false,
    logLevel: "silent",
    loader: { ".text.ts": "text" },
  } as const;
  const run = async (entry: string) =>
    esbuild({ ...options, entryPoints: [entry], plugins: [(await adapter("esbuild"))(), later] });
  const { outputFiles, warnings } = await run("main.ts");
  expect(outputFiles![0].text.split(bad)).toHaveLength(3);
  expect(warnings.map(({ text }) => text)).toEqual([expect.stringMatching(/^main.ts:1:1: the esbuild plugin "later"/)]);
  await expect(run("a.ts")).rejects.toMatchObject({ errors: [{ location: { lineText: bad, column: 38, length: 3 } }] });
});

test.for(["error", "silent"])("with esbuild's log level at %s, an error has one frame", (logLevel) => {
  const script = `import { build } from "esbuild"; import literals from "unplugin-literals/esbuild";
await build({ entryPoints: ["main.ts"], write: false, logLevel: "${logLevel}", plugins: [literals()] }).catch((error) => console.log(error.message));`;
  const main = '"use literals";\nexport const home: URL = "a";';
  const app = project({ "main.ts": main, "build.js": script }, { packages: ["esbuild"] });
  const { stdout, stderr } = spawnSync(process.execPath, ["build.js"], { cwd: app.root, encoding: "utf8" });
  expect(stdout).toContain('main.ts:2:26: "a" is not a valid URL');
  expect((stdout + stderr).split("export const home")).toHaveLength(2);
});

test.for([["dist/cli.js", "check"], ["dist/webpack.js"]])(
  "without the optional binaries, %s gives the cure",
  (args) => {
    const app = project({});
    cpSync(`${REPO}/dist`, app.at("dist"), { recursive: true });
    for (const name of readdirSync(`${REPO}/node_modules`)) {
      const [from, to] = [`${REPO}/node_modules/${name}`, `node_modules/${name}`];
      if (name.startsWith("oxc-")) cpSync(from, app.at(to), { recursive: true });
      else if (!/^@oxc-|^\.|^unplugin-literals$/.test(name)) app.link(to, from);
    }
    const { stderr, status } = spawnSync(process.execPath, args, { cwd: app.root, encoding: "utf8" });
    expect(stderr).toContain("Reinstall without --omit=optional");
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(status).toBe(1);
  },
);

const SCRIPT = `import { createEngine } from "unplugin-literals/api";
console.log((await createEngine({ timeout: 60000 }).transform("main.ts")).conversions[0].code);`;

test("the engine works under node --watch", async () => {
  const app = project({ "main.ts": BOTH, "def.ts": definition('"made"'), "run.js": SCRIPT });
  const child = spawn(process.execPath, ["--watch", "run.js"], { cwd: app.root });
  onTestFinished(() => void child.kill());
  let printed = "";
  child.stdout.on("data", (chunk) => (printed += chunk));
  await expect.poll(() => printed, { timeout: 30_000 }).toContain('"made"');
});

test("no child outlives a parent that is killed", async () => {
  const loop = definition(
    '(() => { writeFileSync("looping", ""); for (;;); })()',
    'import { writeFileSync } from "node:fs";',
  );
  const app = project({ "main.ts": BOTH, "def.ts": loop, "run.js": SCRIPT });
  const child = spawn(process.execPath, ["run.js"], { cwd: app.root, stdio: "ignore" });
  onTestFinished(() => void child.kill());
  await expect.poll(() => existsSync(app.at("looping")), { timeout: 30_000 }).toBe(true);
  const started = descendants(child.pid!);
  expect(started).toHaveLength(2);
  child.kill("SIGKILL");
  await expectEnded(started);
});
