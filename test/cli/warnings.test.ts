// Warnings fail nothing, and every tool obeys `severity` and `exclude`. test/editor/warnings.test.ts has the editors.
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { bundle, BUNDLERS, failure } from "../support/bundlers.ts";
import { app, engineFor, HEADER, lineOf } from "../support/engine.ts";
import { type Project, tsconfig } from "../support/project.ts";
import { NEEDLESS, PRINTED, severity, warnedProject } from "../support/warned-project.ts";
import { check, literals, PASSED, placesIn, run } from "./support.ts";

const LINE = `TS99102: ${NEEDLESS} [literals/needless-suppression]\n`;
const NOTHING_EXCLUDED = { exclude: [] };

describe("literals check", () => {
  test("prints a warning, and passes", () => {
    expect(check(warnedProject())).toEqual({ ...PASSED, stdout: `main.ts(4,4): warning ${LINE}` });
  });

  test("keeps it out of the JSON array", () => {
    const { stdout, stderr, status } = check(warnedProject(), "--format", "json");
    expect([JSON.parse(stdout), stderr, status]).toEqual([[], `main.ts(4,4): warning ${LINE}`, 0]);
  });

  test("does not count it among the errors", () => {
    const { stdout, status } = check(warnedProject(NOTHING_EXCLUDED), "--pretty");
    expect(stripVTControlCharacters(stdout)).toMatch(
      /main\.ts:4:4 - warning TS99102[^]*Found 1 error in legacy.old\.ts:2/,
    );
    expect(status).toBe(2);
  });

  test("fails on one whose severity is error", () => {
    const built = warnedProject(severity("error"));
    expect(check(built)).toEqual({ stdout: `main.ts(4,4): error ${LINE}`, stderr: "", status: 2 });
    expect(JSON.parse(check(built, "--format", "json").stdout)).toMatchObject([
      { line: 4, column: 4, code: "literals/needless-suppression" },
    ]);
  });

  test("says nothing of one that is off", () => expect(check(warnedProject(severity("off")))).toEqual(PASSED));

  test("checks a folder once it is not excluded", () => {
    expect(placesIn(check(warnedProject(NOTHING_EXCLUDED)).stdout)).toEqual(["legacy/old.ts:2:20 TS99001"]);
  });

  test.each(["!legacy/old.ts", "${configDir}/legacy"])("refuses the glob %s, which would match nothing", (glob) => {
    const { stdout, status } = check(warnedProject({ exclude: [glob] }));
    expect(stdout).toContain(`"exclude" in "literals" has "${glob}"`);
    expect(stdout).toMatch(/^tsconfig\.json\(.*\[literals\/config\]$/m);
    expect(status).toBe(2);
  });

  test("warns of a comparison, and merges the severities of an extended config", () => {
    const main = `"use literals";
import { type Brand, defineLiteral } from "unplugin-literals";
type Cents = Brand<number, "Cents">;
const Cents = defineLiteral<Cents>({ float: ({ value }) => value * 100 });
export const isCheap = (price: Cents) => price === 1.5;
// @ts-expect-error
export const price: Cents = 2;`;
    const built = app(main, { "base.json": tsconfig({}, { literals: severity("off") }) });
    built.write("tsconfig.json", JSON.stringify({ extends: "./base.json" }));
    expect(check(built)).toEqual({
      ...PASSED,
      stdout: expect.stringMatching(/^main\.ts\(5,52\): warning TS99101: .*150.*\[literals\/comparison\]\n$/),
    });
    built.write(
      "tsconfig.json",
      JSON.stringify({ extends: "./base.json", literals: { severity: { comparison: "error" } } }),
    );
    const { stdout, status } = check(built);
    expect([placesIn(stdout), stdout.includes("warning"), status]).toEqual([["main.ts:5:52 TS99101"], false, 2]);
  });

  test.for([
    [{ severity: { invalid: "off" } }, '"severity" names "invalid", which is no warning'],
    [severity("loud"), 'the severity of "needless-suppression" must be "error", "warning" or "off"'],
    [{ exclude: "legacy" }, '"exclude"'],
  ] as const)("refuses the settings %j", ([settings, message]) => {
    const { stdout, status } = check(warnedProject(settings));
    expect(stdout).toMatch(/^tsconfig\.json\(\d+,\d+\): error TS99016: /m);
    expect(stdout).toContain(message);
    expect(status).not.toBe(0);
  });
});

test("the error for a variable names `parse`", () => {
  const built = app(`${HEADER}export const listen = (input: number): Port => input;`);
  expect(check(built).stdout).toMatch(/^main\.ts\(2,48\): error TS2322: [^]*call Port\.parse\(…\)/);
});

test("the engine keeps warnings out of `diagnostics` and of `check`", async () => {
  const built = warnedProject();
  const engine = engineFor(built);
  const warning = `main.ts:4:4: ${NEEDLESS} [literals/needless-suppression]`;
  const { diagnostics, warnings } = await engine.transform("main.ts");
  expect([diagnostics, warnings.map(lineOf(built))]).toEqual([[], [warning]]);
  expect(await engine.check()).toEqual([]);
  expect((await engine.check(".", { warnings: true })).map(lineOf(built))).toEqual([warning]);

  built.edit("tsconfig.json", '"everywhere"', '"severity": { "needless-suppression": "error" }, "everywhere"');
  await engine.invalidate("tsconfig.json");
  const after = await engine.transform("main.ts");
  expect([after.diagnostics.map(lineOf(built)), after.warnings]).toEqual([[warning], []]);
});

test("literals explain shows a warning, and leaves an excluded file alone", () => {
  const built = warnedProject();
  const { stderr, status } = literals(built, "explain", "main.ts");
  expect([stderr, status]).toEqual([expect.stringContaining(`warning: main.ts:4:4: ${NEEDLESS}`), 0]);
  expect(literals(built, "explain", "legacy/old.ts").status).toBe(0);
  expect(literals(warnedProject(NOTHING_EXCLUDED), "explain", "legacy/old.ts").stderr).toContain(
    "old.ts:2:20: 0 is not",
  );
});

const EMITTING = { noEmit: false, outDir: "out", rootDir: ".", rewriteRelativeImportExtensions: true };

test.for<[string, (built: Project) => ReturnType<typeof run>]>([
  ["literals build", (built) => literals(built, "build")],
  ["Node", (built) => run(built, "--import", "unplugin-literals/register", "main.ts")],
])("%s shows a warning, and obeys the settings", ([, tool]) => {
  const outcome = (settings: object) => {
    const { stdout, stderr, status } = tool(warnedProject(settings, EMITTING));
    const all = stdout + stderr;
    return { passes: status === 0, shown: all.includes(NEEDLESS), refused: all.includes("0 is not a valid Port") };
  };
  expect(outcome({})).toEqual({ passes: true, shown: true, refused: false });
  expect(outcome(severity("error"))).toEqual({ passes: false, shown: true, refused: false });
  expect(outcome({ ...severity("off"), ...NOTHING_EXCLUDED })).toEqual({ passes: false, shown: false, refused: true });
});

test.for(BUNDLERS)("%s shows a warning, and obeys the settings", async (bundler) => {
  const shown: string[] = [];
  const onWarning = (text: string) => void shown.push(stripVTControlCharacters(text));
  const message = expect.stringContaining(`main.ts:4:4: ${NEEDLESS}`);
  expect((await bundle(bundler, warnedProject(), { onWarning })).print()).toBe(PRINTED);
  expect(shown.splice(0)).toEqual([message]);

  expect(await failure(bundler, warnedProject(severity("error")), { onWarning })).toEqual(message);
  const included = warnedProject({ ...severity("off"), ...NOTHING_EXCLUDED });
  expect(await failure(bundler, included, { onWarning })).toContain("old.ts:2:20: 0 is not a valid Port");
  expect(shown).toEqual([]);
});
