import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import { build, type BuildFailure } from "esbuild";
import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../../dist/api.js";
import literals from "../../dist/esbuild.js";
import { engineFor, lineOf } from "../support/engine.ts";
import { type Project, project, REPO, tsconfig } from "../support/project.ts";
import { blocksOf, type Example, examplesOf, isPackaged, PAGES, resultsOf } from "./pages.ts";

const PACKAGES = ["@types/node", "arktype", "decimal.js", "effect", "valibot", "zod"];

const node = (cwd: string, ...args: string[]) =>
  promisify(execFile)(process.execPath, args, { cwd, env: { ...process.env, FORCE_COLOR: "0" } });

/** A project of some examples, with the page's named examples that they import and the packages that they use. */
async function projectOf(page: string, examples: readonly Example[]) {
  const named = examplesOf(page).filter(({ text, errors }) => text.startsWith("// ") && errors.length === 0);
  const files = new Map(examples.map(({ file, text }) => [file, text]));
  const mentions = (part: string) => [...files.values()].some((text) => text.includes(part));
  for (const { file, text } of named.toReversed()) if (mentions(`/${path.parse(file).name}`)) files.set(file, text);
  const config =
    examples[0].tsconfig ??
    tsconfig({ types: mentions('"node:') ? ["node"] : [], verbatimModuleSyntax: true }, { exclude: ["node_modules"] });
  const app = project({ ...Object.fromEntries(files), "tsconfig.json": config }, { packages: PACKAGES });

  const packaged = blocksOf(page).filter(isPackaged);
  for (const name of new Set(packaged.map((block) => block.name!.split("/")[1]))) {
    if (!mentions(`from "${name}"`)) continue;
    for (const block of packaged)
      app.write(block.name!.replace("packages", "node_modules"), block.text.replace(/.*/, ""));
    const tsc = path.join(REPO, "node_modules/typescript/bin/tsc");
    const flags = "src/index.ts --ignoreConfig --declaration --module nodenext --outDir dist";
    await node(app.at(`node_modules/${name}`), tsc, ...flags.split(" "));
    app.remove(`node_modules/${name}/src`);
  }
  return app;
}

const bundle = (app: Project, examples: readonly Example[]) =>
  build({
    absWorkingDir: app.root,
    entryPoints: examples.map(({ file, line }) => ({ in: file, out: String(line) })),
    outdir: "out",
    bundle: true,
    format: "esm",
    platform: "node",
    external: ["unplugin-literals/api"],
    plugins: [literals()],
    logLevel: "silent",
  });

async function expectResults(page: string, examples: readonly Example[]) {
  const app = await projectOf(page, examples);
  const engine = engineFor(app);
  expect((await engine.check()).map(lineOf(app))).toEqual([]);
  await bundle(app, examples);
  for (const { file, text, line, output, emitted } of examples) {
    const where = `${page}:${line}`;
    if (emitted) {
      const { code } = await engine.transform(file);
      expect.soft(code.split("\n"), where).toEqual(expect.arrayContaining([...emitted]));
    }
    if (output.length === 0 && !text.includes("console.log")) continue;
    const { stdout } = await node(app.root, `out/${line}.js`);
    expect.soft(stdout.trimEnd().split("\n"), where).toEqual(output);
  }
}

async function expectErrors(page: string, example: Example) {
  const { file, errors, report } = example;
  const app = await projectOf(page, [example]);
  // A bundler reports none of TypeScript's own errors.
  const found = errors.some(({ text }) => /\bTS\d+/.test(text))
    ? (await engineFor(app).check()).map((diagnostic) => formatDiagnostic(diagnostic, app.root))
    : await bundle(app, [example]).then(
        () => [],
        (failure: BuildFailure) => failure.errors.map(({ text }) => text),
      );
  const headlines = found.map((text) => text.split("\n")[0]);
  const seen = headlines
    .map((text) => ({ at: /^[^:]+:\d+/.exec(text)?.[0] ?? text, text }))
    .toSorted((a, b) => a.at.localeCompare(b.at, "en", { numeric: true }));
  expect(seen).toEqual(
    errors.map(({ line, text }) => ({ at: `${file}:${line}`, text: expect.stringContaining(text) })),
  );
  if (report) expect(found.join("\n\n")).toContain(report);
}

describe.each(PAGES.filter((page) => examplesOf(page).length + resultsOf(page).length > 0))("%s", (page) => {
  const examples = examplesOf(page);
  const passing = examples.filter(({ errors }) => errors.length === 0);

  for (const config of new Set(passing.map((example) => example.tsconfig))) {
    const group = passing.filter((example) => example.tsconfig === config);
    test(`the examples at lines ${group.map(({ line }) => line).join(", ")} give what they state`, () =>
      expectResults(page, group));
  }

  for (const example of examples.filter(({ errors }) => errors.length > 0)) {
    test(`the example at line ${example.line} fails as it states`, () => expectErrors(page, example));
  }

  if (resultsOf(page).length > 0) {
    test("each shown result follows its example", () => {
      expect(examples.filter(({ emitted, report }) => emitted ?? report)).toHaveLength(resultsOf(page).length);
    });
  }
});
