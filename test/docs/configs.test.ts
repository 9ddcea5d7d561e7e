import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { blocksOf, examplesOf, isConfig, PAGES } from "./pages.ts";

/** The command lines of webpack and Rspack are packages of their own, so this stands in for them. */
const compile = (from: string, name: string, config: string) => [
  "--input-type=module",
  "--eval",
  `import bundler from "${from}"; import config from "./${config}";
  (bundler.${name} ?? bundler)(config, (error, stats) => {
    console.log(error ?? stats.toString("errors-only"));
    process.exitCode = error || stats.hasErrors() ? 1 : 0;
  });`,
];

/** For each config, the packages that its page has the reader install, and Node's arguments to run it. */
const TOOLS: Record<string, { packages: string[]; args: string[] }> = {
  "vite.config.ts": {
    packages: ["vite"],
    args: ["node_modules/vite/bin/vite.js", "build", "--ssr", "src/main.ts"],
  },
  "vitest.config.ts": { packages: ["vitest"], args: ["node_modules/vitest/vitest.mjs", "run"] },
  "rollup.config.mjs": {
    packages: ["rollup", "@rollup/plugin-node-resolve", "rollup-plugin-esbuild", "esbuild"],
    args: ["node_modules/rollup/dist/bin/rollup", "-c"],
  },
  "rolldown.config.mjs": { packages: ["rolldown"], args: ["node_modules/rolldown/bin/cli.mjs", "-c"] },
  "webpack.config.cjs": {
    packages: ["webpack", "esbuild-loader"],
    args: compile("webpack", "webpack", "webpack.config.cjs"),
  },
  "rspack.config.mjs": { packages: ["@rspack/core"], args: compile("@rspack/core", "rspack", "rspack.config.mjs") },
  "build.mjs": { packages: ["esbuild"], args: ["build.mjs"] },
};

const [port, main] = ["src/port.ts", "src/main.ts"].map((name) =>
  examplesOf("README.md").find(({ file }) => file === name)!,
);
const tsconfig = blocksOf("docs/bundlers.md").find(({ name }) => name === "tsconfig.json")!;
// test/hosts runs the configs of its own page.
const configs = new Map(
  PAGES.filter((page) => page !== "docs/hosts.md")
    .flatMap(blocksOf)
    .flatMap((block) => (isConfig(block) ? [[block.text, block]] : [])),
);

test("every tool has a config in the manual", () => {
  expect(new Set([...configs.values()].map(({ name }) => name))).toEqual(new Set(Object.keys(TOOLS)));
});

test.each([...configs.values()])("$name builds the README's program, and stops at a bad port", ({ name, text }) => {
  const { packages, args } = TOOLS[name!];
  const app = project(
    {
      [name!]: text,
      [port.file]: port.text,
      [main.file]: main.text,
      "tsconfig.json": tsconfig.text,
      "src/main.test.ts": `import { test } from "vitest"; test("main", () => import("./main"));`,
    },
    { packages },
  );
  const node = (...all: string[]) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, all, { cwd: app.root, encoding: "utf8" });
    return { status, printed: stdout + stderr };
  };

  const built = node(...args);
  expect(built).toMatchObject({ status: 0 });
  if (name === "vitest.config.ts") expect(built.printed).toContain(main.output[0]);
  else {
    const bundle = `dist/${readdirSync(app.at("dist"))[0]}`;
    expect(node(bundle).printed.trim()).toBe(main.output[0]);
    expect(app.read(bundle)).not.toContain("65535");
  }

  app.edit(main.file, "8080", "70000");
  expect(node(...args)).toEqual({
    status: 1,
    printed: expect.stringMatching(/src\/main\.ts:6:21: 70000 is not a valid Port/),
  });
});
