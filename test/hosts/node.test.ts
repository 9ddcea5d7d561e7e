import { describe, expect, test } from "vitest";
import { tsconfig } from "../support/project.ts";
import {
  argumentsOf,
  BAD,
  EDITED,
  expectFailure,
  expectFixture,
  fixture,
  GOOD,
  NEWER_NODE,
  NODE,
  passing,
  REWRITER,
} from "./support.ts";

const REGISTER = argumentsOf("node").slice(0, -1);
const TSX = ["--import", "tsx"];
const COMMONJS = {
  "package.json": "{}",
  "tsconfig.json": tsconfig({ module: "nodenext", moduleResolution: "nodenext" }),
};

describe.for([
  ["this Node", NODE],
  ["a newer Node", NEWER_NODE],
])("%s", ([, node]) => {
  describe.for([
    ["ES modules", {}],
    ["CommonJS", COMMONJS],
  ] as const)("%s", ([, files]) => {
    test("alone", async () => {
      const app = fixture(files);
      await expectFixture(app, () => app.run(node, ...REGISTER, "src/main.ts"));
    });

    // The macro gives `v255` from tsx's text, and the edit is one that tsx's cache cannot see.
    test("before and after tsx", async () => {
      const app = fixture(files);
      expect(await app.run(node, ...REGISTER, ...TSX, "src/main.ts")).toEqual(passing(GOOD));
      app.editDefinition();
      expect(await app.run(node, ...TSX, ...REGISTER, "src/main.ts")).toEqual(passing(EDITED));
      app.spoil();
      expectFailure(await app.run(node, ...REGISTER, ...TSX, "src/main.ts"));
    });

    test("imports are the tsconfig's, and a stack trace is the source's", async () => {
      const config = JSON.parse(files["tsconfig.json"] ?? tsconfig());
      Object.assign(config.compilerOptions, {
        paths: { "@/*": ["./src/*"] },
        resolveJsonModule: true,
        types: ["node"],
      });
      const app = fixture({
        ...files,
        "tsconfig.json": JSON.stringify(config),
        "src/data.json": '{ "size": 2 }',
        "src/values.js": "throw new Error('stale');",
        "src/folder/index.tsx": `const h = (tag: string) => tag; export const view = <b />; export enum Kind { A = 7 }`,
        "src/old.cts": `export const old: string = typeof require.cache;`,
        "src/new.mts": `export { summary as again } from "./values.js";`,
        "src/decorated.ts": `const twice = (get: () => number, _: unknown) => () => get() * 2;
export class Box { accessor size = 1; @twice get area() { return 3; } constructor(readonly name: string) {} }`,
        "src/main.ts": `"use literals";
import { summary } from "@/values";
import data from "./data.json";
import { Box } from "./decorated.js";
import { Kind, view } from "./folder";
import { old } from "./old.cjs";
interface Gone {}
console.log(summary, data.size, view, Kind.A, old, new Box("").area);
const day: Date = "2024-01-01", error = new Error(day.toJSON());
import("./new.mjs").then(({ again }) => console.log(again === summary, error.stack));`,
      });
      const { status, output } = await app.run(node, ...REGISTER, "src/main.ts");
      expect(output).toContain(`${GOOD} 2 b 7 object 6\ntrue Error: 2024-01-01`);
      expect(output).toContain("src/main.ts:9:41");
      expect(status).toBe(0);
    });

    test("--watch follows a definition that is imported only as a type, and outlives a bad literal", async () => {
      const app = fixture({
        ...files,
        "src/values.ts": fixture().read("src/values.ts").replace("Even = 4", "any = { add: () => ({ value: 8 }) }"),
      });
      const host = app.start(node, ...REGISTER, "--watch", "src/main.ts");
      await host.prints(/29 5000 8[^]*Completed/);
      app.editDefinition();
      await host.prints(/29 35 8[^]*Completed/);
      app.spoil();
      await host.prints(new RegExp(`${BAD.source}[^]*Failed`));
      app.mend();
      await host.prints(EDITED);
      await host.stop();
    });
  });

  test("--test has one checker for all its processes", async () => {
    const text = `import { test } from "node:test"; import { summary } from "./values"; test(summary, () => {});`;
    const names = ["a", "b", "c"].map((name) => `src/${name}.test.ts`);
    const app = fixture(Object.fromEntries(names.map((name) => [name, text])));
    const checkers = app.count(/--api/);
    await expectFixture(app, () => app.run(node, ...REGISTER, "--test", ...names));
    expect(checkers()).toBe(3);
  });

  test("a run with nothing to convert starts no checker", async () => {
    const app = fixture({
      "src/main.ts": `const one: number = 1; setTimeout(() => console.log(one), 300); export {};`,
    });
    const checkers = app.count(/--api/);
    expect(await app.run(node, ...REGISTER, "src/main.ts")).toEqual({ status: 0, output: "1\n" });
    expect(checkers()).toBe(0);
  });

  test("JavaScript gets macros, and what a handler prints is shown", async () => {
    const app = fixture({
      "src/main.js": `import { concat } from "unplugin-literals/macros"; import "./old.cjs"; import "./values.ts"; console.log(concat("v", 0xff));`,
      "src/old.cjs": `const { concat } = require("unplugin-literals/macros"); console.log(concat("w", 0x10));`,
    });
    app.edit("src/types.ts", "const match", `console.log("handled"); const match`);
    const { output } = await app.run(node, ...REGISTER, "src/main.js");
    expect(output.trim().split("\n").toSorted()).toEqual(["handled", "v0xff", "w0x10"]);
  });

  test("a file that the program has just written is read anew", async () => {
    const app = fixture({ "rewrite.js": REWRITER });
    expect(await app.run(node, ...REGISTER, "rewrite.js")).toEqual({ status: 0, output: "1 2 3\n" });
  });

  test("--require serves as well", async () => {
    const result = await fixture().run(node, "--require", "unplugin-literals/register", "src/main.ts");
    expect(result).toEqual({ status: 0, output: `${GOOD}\n` });
  });

  test("the engine ends with a host that is killed", async () => {
    const app = fixture({ "src/stay.ts": `import "./main"; setInterval(() => {}, 1000);` });
    const host = app.start(node, ...REGISTER, "src/stay.ts");
    await host.prints(GOOD);
    host.child.kill("SIGKILL");
    await app.expectAllEnded();
  });
});

test("a syntax error has its place", async () => {
  const app = fixture({ "src/main.ts": "export {};\nconst a: = 1;" });
  expectFailure(await app.run(NODE, ...REGISTER, "src/main.ts"), /src\/main\.ts:2:10: .* \[literals\/syntax\]/);
});

test("a killed engine is started again", async () => {
  const app = fixture({
    "src/late.ts": `console.log("ready"); process.stdin.once("data", () => import("./main")); export {};`,
  });
  const host = app.start(NODE, ...REGISTER, "src/late.ts");
  await host.prints("ready");
  process.kill(app.processes().find(({ command }) => command.includes("engine-server"))!.pid, "SIGKILL");
  host.child.stdin.end("go");
  await host.prints(GOOD);
  await app.expectAllEnded();
});

test("under tsx alone, the guard names the cure", async () => {
  expectFailure(
    await fixture().run(NODE, ...TSX, "src/main.ts"),
    /ran without the unplugin-literals plugin.*--import unplugin-literals\/register/,
  );
});
