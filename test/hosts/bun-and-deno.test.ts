import { expect, test } from "vitest";
import { BUN, DENO, expectFailure, expectFixture, fixture, LITERALS, NODE, recipe, inTurn, tool } from "./support.ts";

test("bun --preload", async () => {
  const app = fixture();
  await expectFixture(app, () => app.run(BUN, "--preload", "unplugin-literals/register", "src/main.ts"));
});

test("bunfig.toml serves bun test, and require()", async () => {
  const text = `import { test } from "bun:test"; test("values", () => console.log(require("./values").summary));`;
  const app = fixture({ ...recipe("bunfig.toml"), "src/values.test.ts": text });
  await expectFixture(app, () => app.run(BUN, "test"));
});

test("under Bun, JavaScript gets macros and CommonJS stays as it is", async () => {
  const app = fixture({
    ...recipe("bunfig.toml"),
    "src/old.cjs": `module.exports = { name: "cjs" };`,
    "src/older/package.json": "{}",
    "src/older/index.js": `exports.name = "js";`,
    "src/old.cts": `const name: string = "cts"; module.exports = { name };`,
    "src/macro.js": `import { concat } from "unplugin-literals/macros"; export default concat("v", 0xff);`,
    "src/main.ts": `import a from "./old.cjs"; import b from "./older"; import c from "./old.cts"; import d from "./macro.js";
console.log(a.name, b.name, c.name, d);`,
  });
  expect(await app.run(BUN, "src/main.ts")).toEqual({ status: 0, output: "cjs js cts v0xff\n" });
});

test("Bun.build", async () => {
  const app = fixture(recipe("bun-build.mjs"));
  await expectFixture(
    app,
    inTurn(
      () => app.run(BUN, "bun-build.mjs"),
      () => app.run(NODE, "dist/main.js"),
    ),
  );
});

test("bun --bun vite build", async () => {
  const config = `import literals from "unplugin-literals/vite"; export default { plugins: [literals()] };`;
  const app = fixture({ "vite.config.js": config });
  const build = () => app.run(BUN, "--bun", tool("vite/bin/vite.js"), "build", "--ssr", "src/main.ts");
  await expectFixture(
    app,
    inTurn(build, () => app.run(NODE, "dist/main.js")),
  );
});

test.for([
  ["Bun", [BUN, "--bun"]],
  ["Deno", [DENO, "run", "-A"]],
] as const)("literals check under %s", async ([, [program, ...flags]]) => {
  const app = fixture();
  expect(await app.run(program, ...flags, LITERALS, "check")).toEqual({ status: 0, output: "" });
  app.spoil();
  expect(await app.run(program, ...flags, LITERALS, "check")).toEqual({
    status: 2,
    output: expect.stringContaining("src/values.ts(6,22): error TS99001"),
  });
});

test.for([[["--preload", "unplugin-literals/register", "src/main.ts"]], [["--bun", LITERALS, "check"]]])(
  "with no Node, bun %s says so",
  async ([args]) => {
    const app = fixture({}, { PATH: "" });
    expectFailure(await app.run(BUN, ...args), /inside Bun without Node.*\[literals\/no-node\]/);
  },
);

test("Deno's recipe", async () => {
  const app = fixture(recipe("start.mjs"));
  await expectFixture(app, () => app.run(DENO, "run", "-A", "start.mjs"));
});

test("without the plugin, the guard names Bun's cure", async () => {
  expectFailure(await fixture().run(BUN, "src/main.ts"), /ran without the unplugin-literals plugin.*bunfig\.toml/);
});

test("createEngine inside Bun", async () => {
  const script = `import { createEngine } from "unplugin-literals/api";
const engine = createEngine();
const { conversions } = await engine.transform("src/values.ts");
console.log(conversions[1].code, (await engine.check()).length);
await engine.close();`;
  expect(await fixture({ "tool.mjs": script }).run(BUN, "tool.mjs")).toEqual({ status: 0, output: "5000 0\n" });
});
