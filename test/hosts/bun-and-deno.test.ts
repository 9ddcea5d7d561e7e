import { expect, test } from "vitest";
import {
  argumentsOf,
  BAD,
  EDITED,
  GOOD,
  REWRITER,
  BUN,
  DENO,
  expectFailure,
  expectFixture,
  fixture,
  LITERALS,
  NODE,
  recipe,
  inTurn,
  tool,
} from "./support.ts";

test("bun --preload", async () => {
  const app = fixture();
  await expectFixture(app, () => app.run(BUN, "--preload", "unplugin-literals/register", "src/main.ts"));
});

test("bunfig.toml serves bun test, and require()", async () => {
  const text = `import { test } from "bun:test"; const { summary } = require("./values"); test("values", () => console.log(summary));`;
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

test("under Bun, an import with a query is converted, and a file that was just written is read anew", async () => {
  const app = fixture({ ...recipe("bunfig.toml"), "rewrite.js": REWRITER });
  expect(await app.run(BUN, "rewrite.js")).toEqual({ status: 0, output: "1 2 3\n" });
});

test("a package's TypeScript source gets the same verdict from Bun and from literals check", async () => {
  const app = fixture({
    ...recipe("bunfig.toml"),
    "node_modules/source/package.json": '{ "type": "module", "exports": "./index.ts" }',
    "node_modules/source/index.ts": `"use literals";\nexport const day: Date = "2024-02-29";`,
    "src/main.ts": `import { day } from "source"; console.log(day.getUTCDate());`,
  });
  expect(await app.run(BUN, "src/main.ts")).toEqual({ status: 0, output: "29\n" });
  expect(await app.run(NODE, LITERALS, "check")).toEqual({ status: 0, output: "" });
  app.edit("node_modules/source/index.ts", "02-29", "02-30");
  expectFailure(await app.run(BUN, "src/main.ts"), 'source/index.ts:2:26: "2024-02-30" is not a valid Date');
  expectFailure(await app.run(NODE, LITERALS, "check"), "source/index.ts(2,26): error TS99001");
});

test.for([[["--watch", "src/main.ts"]], [["--hot", "src/main.ts"]], [["test", "--watch"]]])(
  "bun %s follows an imported file, and a definition that is imported only as a type",
  async ([args]) => {
    const app = fixture({ ...recipe("bunfig.toml"), "src/main.test.ts": `import "./main";` });
    app.edit("src/values.ts", "Even = 4", "any = { add: () => ({ value: 8 }) }");
    const host = app.start(BUN, ...args);
    await host.prints(GOOD);
    app.editDefinition();
    await host.prints(EDITED);
    app.spoil();
    await host.prints(BAD);
    app.mend();
    await host.prints(EDITED);
    await host.stop();
  },
);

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
  await expectFixture(app, () => app.run(DENO, ...argumentsOf("deno")));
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
