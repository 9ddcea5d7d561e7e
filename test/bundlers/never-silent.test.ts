import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { transformSync } from "oxc-transform";
import { describe, expect, test } from "vitest";
import { adapter, bundle, failure, inFolder, loadWebpack, webpackConfig } from "../support/bundlers.ts";
import { app, conversionsOf, errorsOf, expectErrors, HEADER } from "../support/engine.ts";
import { EVERYWHERE, REPO, tsconfig } from "../support/project.ts";

const require = createRequire(import.meta.url);
const BAD = `${HEADER}const p: Port = 0; console.log(p);`;
const UNMARKED = BAD.replace('"use literals"; ', "");

describe("a lost type", () => {
  test.each([
    [
      "an import that does not resolve",
      `import type { Gone } from "./gone.ts"; const a: Gone = 1;`,
      'cannot resolve the import "./gone.ts"',
    ],
    [
      "an alias that only the bundler knows",
      `import type { Port } from "@/types"; const a: Port | undefined = 1;`,
      'add the alias to "paths"',
    ],
    [
      "a missing export",
      `import type { Prot } from "./types.ts"; const a: Prot[] = [1];`,
      '"./types.ts" has no export Prot',
    ],
    ["a type name", "const a = 1 as Gone;", "cannot resolve the type Gone"],
    ["a function", `import { listen } from "./gone.ts"; listen({ port: 1 });`, '"./gone.ts"'],
    ["a method of its result", `import { open } from "gone"; const server = open(); server.listen(1);`, '"gone"'],
    [
      "a field in another file",
      `import type { Config } from "./config.ts"; const a: Config = { name: "n", port: 1 };`,
      '"./gone.ts" in config.ts',
    ],
    ["a parameter in another file", `import { listen } from "./config.ts"; listen(1);`, '"./gone.ts" in config.ts'],
    [
      "a base",
      `import type { Child } from "./config.ts"; const a: Child = { inherited: 1 };`,
      '"./gone.ts" in config.ts',
    ],
    ["a return type", "function f(): Gone { return 1; }", "cannot resolve the type Gone"],
  ])("through %s is an error that names the cause", (_, code, message) => {
    const config = `import type { Gone } from "./gone.ts"; export interface Config { name: string; port: Gone } export interface Child extends Gone {} export function listen(port: Gone) {}`;
    return expectErrors(`"use literals"; ${code}`, [["1", "unresolved", message]], { "config.ts": config });
  });

  test("a module that merely has no types is not that, and nor is a plain type error", async () => {
    const main = `"use literals"; import untyped, { type Options } from "untyped"; import { readFileSync } from "node:fs"; import App from "./App.vue"; import { f } from "virtual:x"; import type { Unused } from "./gone.ts";
      untyped.run(1); const o: Options = { a: 1 }; readFileSync("a"); App.mount("#a"); f(1); process.exit(1); "a".typo(1);`;
    expect(await conversionsOf(main, { "node_modules/untyped/index.js": "", "App.vue": "" })).toEqual([]);
  });
});

describe("a file that no tsconfig.json covers", () => {
  test("is an error with the directive", async () => {
    await expectErrors(BAD, [['"use', "no-project", "Add a tsconfig.json"]], { "tsconfig.json": null });
    await expectErrors(BAD, [['"use', "no-project", 'Add it to "include" in tsconfig.json']], {
      "tsconfig.json": tsconfig({}, { include: ["types.ts"] }),
    });
  });

  test("is an error under everywhere, if it has something to convert", async () => {
    const files = { "tsconfig.json": tsconfig({}, { include: ["types.ts"], literals: { everywhere: true } }) };
    await expectErrors(UNMARKED, [["0;", "no-project", "no tsconfig.json covers this file"]], files);
    expect(await errorsOf("console.log(1);", files)).toEqual([]);
  });

  test("is covered when a listed file imports it, or when the option names its config", async () => {
    await expectErrors(BAD, [["0;", "invalid", "Port"]], {
      "tsconfig.json": tsconfig({}, { files: ["entry.ts"] }),
      "entry.ts": 'import "./main.ts";',
    });
    await expectErrors(BAD, [["0;", "invalid", "Port"]], { "tsconfig.json": null, "other.json": tsconfig() }, [], {
      tsconfig: "other.json",
    });
  });
});

test.each([
  ['{ "literals": { "everyWhere": true } }', '"literals" must be'],
  ['{ "compilerOptions": { "literals": { "everywhere": true } } }', "belongs at the top level"],
  ['{ "literals": { "everywhere": true } ', "not valid JSON"],
  ['{ "extends": "./gone.json", "literals": { "everywhere": true } }', "gone.json"],
])("the config %s is an error", async (config, message) => {
  const [error] = await errorsOf(UNMARKED, { "tsconfig.json": config });
  expect(error).toMatch(/^tsconfig.json:1:\d+: .*\[literals\/config]$/);
  expect(error).toContain(message);
});

test("an unknown option is refused", async () => {
  const literals = await adapter("vite");
  expect(() => literals({ everywhere: true })).toThrow('there is no option "everywhere"');
  expect(() => literals({ timeout: 0 })).toThrow("positive number");
});

describe("after a plugin that strips types", () => {
  const handler = (code: string, id: string) => (id.endsWith(".ts") ? transformSync(id, code).code : null);

  test.each(["vite", "rollup", "rolldown"] as const)("%s runs ours first all the same", async (bundler) => {
    const message = await failure(bundler, app(BAD), {
      plugins: (ours) => [{ name: "strip", enforce: "pre", transform: handler }, ours],
    });
    expect(message).toContain("main.ts:2:17: 0 is not a valid Port");
  });

  test.each([
    ["the directive", BAD, {}, "1:1"],
    ["everywhere", UNMARKED, EVERYWHERE, "2:17"],
  ])("one that insists on running first is an error, with %s", async (_, main, files, position) => {
    const plugins = (ours: unknown) => [{ name: "strip", transform: { order: "pre", handler } }, ours];
    expect(await failure("rollup", app(main, files), { plugins })).toMatch(
      new RegExp(`main.ts:${position}: .*types already stripped.*\\[literals/stripped]`),
    );
  });

  test("@rollup/plugin-typescript, which reads from disk, is an error", async () => {
    const built = app(BAD, {
      "tsconfig.json": tsconfig({ module: "esnext", noEmit: false, allowImportingTsExtensions: false, outDir: "out" }),
    });
    // It needs the compiler API of TypeScript 5, and finds that from where it is installed.
    const copy = built.at("node_modules/@rollup/plugin-typescript");
    cpSync(`${REPO}/node_modules/@rollup/plugin-typescript`, copy, { recursive: true });
    built.link("node_modules/typescript", `${REPO}/node_modules/typescript5`);
    for (const name of ["@rollup/pluginutils", "resolve", "tslib"])
      built.link(`node_modules/${name}`, `${REPO}/node_modules/${name}`);
    const typescript = createRequire(built.at("main.ts"))("@rollup/plugin-typescript");
    const compiler = inFolder(built.root, () => typescript({ filterRoot: built.root }));
    expect(await failure("rollup", built, { plugins: (ours) => [ours, compiler] })).toMatch(
      /main.ts:1:1: .*@rollup\/plugin-typescript.*\[literals\/stripped]/,
    );
  });

  test("an esbuild plugin that takes the file first is an error", async () => {
    const first = {
      name: "first",
      setup: (build: any) => build.onLoad({ filter: /main\.ts$/ }, () => ({ contents: BAD, loader: "ts" })),
    };
    expect(await failure("esbuild", app(BAD), { plugins: (ours) => [first, ours] })).toMatch(
      /main.ts:2:17: another esbuild plugin.*\[literals\/skipped]/,
    );
  });

  test("a later esbuild plugin still gets the files that do not concern ours", async () => {
    const later = {
      name: "later",
      setup: (build: any) => build.onLoad({ filter: /main\.ts$/ }, () => ({ contents: 'console.log("later");' })),
    };
    const built = await bundle("esbuild", app("console.log(1);"), { plugins: (ours) => [ours, later] });
    expect(built.print()).toBe("later");
  });

  test("text that another plugin changed, with its types, is what is checked", async () => {
    const edit = {
      name: "edit",
      transform: { order: "pre", handler: (code: string) => code.replace("= 0;", "=\n\n80, q: Port = 99999;") },
    };
    expect(await failure("rollup", app(BAD), { plugins: (ours) => [edit, ours] })).toContain(
      "main.ts:4:15: 99999 is not a valid Port",
    );
  });

  test("ts-loader compiles our output", async () => {
    const built = app(`${HEADER.replace(".ts", "")}const e: Even = 2; console.log(JSON.stringify(e));`, {
      "tsconfig.json": tsconfig({ noEmit: false, module: "esnext", allowImportingTsExtensions: false }),
    });
    const config = webpackConfig(built, "webpack", [(await adapter("webpack"))()]);
    config.module.rules = [
      {
        test: /\.ts$/,
        loader: require.resolve("ts-loader"),
        options: { compiler: `${REPO}/node_modules/typescript5`, transpileOnly: true },
      },
    ];
    const webpack = await loadWebpack("webpack");
    const stats: any = await new Promise((resolve) =>
      webpack(config, (_: unknown, result: unknown) => resolve(result)),
    );
    expect(stats.toJson().errors).toEqual([]);
    expect(built.read("out/main.mjs")).toMatch(/__into_evenLiteral_\w+\(2\)/);
  });
});

describe("components", () => {
  const script = (code: string) => `<script lang="ts">\n${code}\n</script>\n`;
  const LIT = `import { lit } from "unplugin-literals"; const u: URL = lit("a");`;

  test.each([
    ["A.vue", script('"use literals";'), "2:1", "npm install -D @vue/language-core"],
    ["A.svelte", `<p>a</p>\n${script(LIT)}`, "3:57", "npm install -D svelte2tsx"],
    ["A.astro", '---\n"use literals";\n---\n<p>a</p>', "2:1", "npm install -D @astrojs/astro2tsx"],
    ["a.js", '"use literals";', "1:1", "does not work in a .js file"],
  ])("%s gets an error that names the limit", async (name, text, position, message) => {
    const error = await failure("vite", app(`import "./${name}";`, { [name]: text }));
    expect(error).toContain(`${name}:${position}: `);
    expect(error).toContain(message);
  });

  const USE = `import { concat } from "unplugin-literals/macros"; import { link } from "./link.ts";\nconst text: string = concat("a", 0x1) + link("https://b.test").host;`;
  const LINK = `import { defineMacro } from "unplugin-literals/macros"; export const link = defineMacro({ expand: ([a]) => String(a.value), into: (href: string) => new URL(href) });`;

  test("macros work in a Vue script", async () => {
    const { default: vue } = await import("@vitejs/plugin-vue");
    const main = `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer"; import A from "./A.vue"; console.log(await renderToString(createSSRApp(A)));`;
    const built = app(
      main,
      {
        "link.ts": LINK,
        "A.vue": `<template><p>{{ text }}</p></template>\n<script setup lang="ts">\n${USE}\n</script>`,
      },
      ["vue"],
    );
    expect((await bundle("vite", built, { plugins: (ours) => [vue(), ours] })).print()).toBe("<p>a0x1b.test</p>");
  });

  test("macros work in a Svelte script", async () => {
    const { svelte } = await import("@sveltejs/vite-plugin-svelte");
    const built = app(
      `export { default } from "./A.svelte";`,
      { "link.ts": LINK, "A.svelte": `${script(USE)}<p>{text}</p>` },
      ["svelte"],
    );
    const { code } = await bundle("vite", built, { plugins: (ours) => [svelte({ configFile: false }), ours] });
    expect(code).toMatch(/"a0x1" \+ __into_link_\w+\("https:\/\/b.test"\)/);
  });
});

test("a worker, which Vite bundles apart, is checked too", async () => {
  const built = app(`new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });`, { "worker.ts": BAD });
  expect(await failure("vite", built)).toContain("worker.ts:2:17: 0 is not a valid Port");
});

test("lit and macros throw a clear error without the plugin", async () => {
  const { lit } = await import("../../dist/index.js");
  const { concat } = await import("../../dist/macros.js");
  expect(() => lit(1)).toThrow("lit() ran without the unplugin-literals plugin");
  expect(() => concat("a")).toThrow("ran without the unplugin-literals plugin");
});
