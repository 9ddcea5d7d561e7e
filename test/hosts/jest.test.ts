import { expect, test } from "vitest";
import { tsconfig } from "../support/project.ts";
import {
  EDITED,
  expectFailure,
  expectFixture,
  fixture,
  GOOD,
  NEWER_NODE,
  NODE,
  passing,
  recipe,
  tool,
} from "./support.ts";

const JEST = tool("jest/bin/jest.js");
const TEST = `import { summary } from "./values";\ndeclare const test: any;\ntest("values", () => console.log(summary));\n`;
const BABEL = { presets: ["@babel/preset-typescript"], plugins: ["@babel/plugin-transform-modules-commonjs"] };
const TRANSFORMERS = {
  "@swc/jest": "@swc/jest",
  "ts-jest": [
    "ts-jest",
    { tsconfig: { module: "commonjs", moduleResolution: "node10", allowImportingTsExtensions: false } },
  ],
  "babel-jest": ["babel-jest", BABEL],
};

const jestProject = (files = {}, transformer?: unknown, config = {}) =>
  fixture({
    "package.json": "{}",
    "src/values.test.ts": TEST,
    ...(transformer
      ? {
          "jest.config.json": JSON.stringify({
            transform: { "\\.tsx?$": ["unplugin-literals/jest", { transformer }] },
            ...config,
          }),
        }
      : recipe("jest.config.mjs")),
    ...files,
  });

const CACHE = ["--cacheDirectory", "node_modules/.cache/jest", "--no-watchman"];

test.for([
  ["this Node", NODE],
  ["a newer Node", NEWER_NODE],
])("the recipe, on %s", async ([, node]) => {
  const app = jestProject();
  await expectFixture(app, () => app.run(node, JEST, ...CACHE));
});

test.for(["ts-jest", "babel-jest"])("around %s", async (name) => {
  const app = jestProject({}, TRANSFORMERS[name]);
  await expectFixture(app, () => app.run(NODE, JEST, ...CACHE));
});

test("with ES modules", async () => {
  const app = jestProject({ "package.json": '{ "type": "module" }' }, "@swc/jest", { extensionsToTreatAsEsm: [".ts"] });
  expect(await app.run(NODE, "--experimental-vm-modules", JEST, ...CACHE)).toEqual(passing(GOOD));
});

test.for(Object.keys(TRANSFORMERS))("coverage around %s has the source's places", async (name) => {
  const source = `"use literals";
export const days: Set<Date> = [
  "2024-01-01",
];
export const first: Date = "2024-01-01"; export function never() {
  return 1;
}
`;
  const app = jestProject(
    { "src/days.ts": source, "src/values.test.ts": `import "./days";\n${TEST}` },
    TRANSFORMERS[name],
  );
  expect(await app.run(NODE, JEST, ...CACHE, "--coverage", "--coverageReporters", "json")).toEqual(passing(GOOD));
  const { statementMap, s, fnMap } = JSON.parse(app.read("coverage/coverage-final.json"))[app.at("src/days.ts")];
  const lines = (ran: boolean) => [
    ...new Set(
      Object.keys(s)
        .filter((id) => s[id] > 0 === ran)
        .map((id) => statementMap[id].start.line),
    ),
  ];
  // SWC maps the getter of each export to its name, and none is called.
  expect(lines(false).filter((line) => !lines(true).includes(line))).toEqual([6]);
  expect(lines(true).toSorted()).toEqual([2, 5]);
  expect(Object.values<any>(fnMap).map(({ decl }) => decl.start)).toContainEqual({
    line: 5,
    column: source.split("\n")[4].indexOf("never"),
  });
});

test("four workers share one checker", async () => {
  const app = jestProject(Object.fromEntries([1, 2, 3, 4].map((index) => [`src/${index}.test.ts`, TEST])));
  const [checkers, workers] = [app.count(/--api/), app.count(/processChild/)];
  expect(await app.run(NODE, JEST, ...CACHE, "--maxWorkers", "4")).toEqual(passing("5 passed"));
  expect(workers()).toBeGreaterThanOrEqual(4);
  expect(checkers()).toBe(1);
});

test("a run with nothing to convert starts no checker", async () => {
  const app = jestProject({ "src/values.ts": `export const summary: string = "plain";` });
  const checkers = app.count(/--api/);
  expect(await app.run(NODE, JEST, ...CACHE)).toEqual(passing("plain"));
  expect(checkers()).toBe(0);
});

test.for([[[]], [["--runInBand"]]])("--watchAll %s sees an edited definition", async ([flags]) => {
  const app = jestProject();
  const host = app.start(NODE, JEST, ...CACHE, "--watchAll", ...flags);
  await host.prints(/29 5000 8[^]*Ran all/);
  app.editDefinition();
  await host.prints(EDITED);
  await host.stop();
});

test("the run-time entries load, and an emitted value has the class that require() gives", async () => {
  const app = jestProject({
    "tsconfig.json": tsconfig({ types: ["node"] }),
    "src/values.test.ts": `"use literals";
import { NonZeroU8 } from "unplugin-literals/std";
declare const test: any, expect: any;
const three: NonZeroU8 = 3;
test("classes", () => {
  expect(three).toBeInstanceOf(require("unplugin-literals/std-runtime").NonZeroU8Value);
  expect(NonZeroU8.parse(3)).toStrictEqual(three);
  expect(require("unplugin-literals/macros").defineMacro).toBeInstanceOf(Function);
});`,
  });
  expect(await app.run(NODE, JEST, ...CACHE)).toEqual(passing("1 passed"));
});

test("without the transformer, the guard names the cure", async () => {
  const app = jestProject({}, "@swc/jest", { transform: { "\\.ts$": "@swc/jest" } });
  expectFailure(
    await app.run(NODE, JEST, ...CACHE),
    /ran without the unplugin-literals plugin.*unplugin-literals\/jest/,
  );
});
