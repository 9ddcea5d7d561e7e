import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { app, HEADER } from "../support/engine.ts";
import { LITERALS } from "./support.ts";

const MAIN = `${HEADER}import { concat } from "unplugin-literals/macros";
export const wait: Duration = "5s";
export const bad: Port = 70000;
export const either: Port | number = 1;
export const map: Record<string, string> = { a: "100%s" };
export const loose = 2;
export const joined = concat("a", 1);`;

function logOf(DEBUG: string) {
  const { root } = app(MAIN, { "idle.ts": "export const idle = 1;" });
  const run = spawnSync(process.execPath, [LITERALS, "check"], {
    cwd: root,
    encoding: "utf8",
    env: { ...process.env, DEBUG },
  });
  expect(run.stdout).toMatch(/^main\.ts\(4,26\): error TS99001: 70000 is not a valid Port[^\n]+\n[^\n]+\n$/);
  return run.stderr.split("\n").map((line) => line.replace(/^\S+Z /, "").replace(/\(\d+\.\d ms\)$/, "(TIME)"));
}

test("the log has each phase with its time, each literal's verdict with its reason, and each caught error", () => {
  expect(logOf("literals:*")).toEqual(
    expect.arrayContaining([
      "literals:skip idle.ts: it does not opt in, and imports no macro and no lit()",
      "literals:find main.ts:7:22 2: stays, as its place expects no type",
      "literals:find main.ts: 5 literals in typed places, 1 macro calls, 0 to run (TIME)",
      'literals:type main.ts:3:31 "5s": expects Duration',
      "literals:type main.ts:5:38 1: stays, as number | Port takes it as written",
      'literals:type main.ts:6:49 "100%s": stays, as string takes it as written',
      "literals:type main.ts: 2 of 5 have a type with a definition, after 2 rounds (TIME)",
      "literals:load Port at types.ts:4:14: loaded (TIME)",
      "literals:caught while running Port: a port is 1 to 65535",
      'literals:evaluate main.ts:3:31 "5s": becomes 5000, by Duration',
      "literals:evaluate main.ts:4:26 70000: refused: 70000 is not a valid Port: a port is 1 to 65535",
      'literals:evaluate main.ts:8:23 concat("a", 1): becomes "a1", by concat',
      "literals:evaluate main.ts: 2 literals (TIME)",
      "literals:emit main.ts: 2 replacements, 0 imports and 0 functions added (TIME)",
    ]),
  );
});

test("one part can be had alone, and none by default", () => {
  expect(new Set(logOf("literals:emit").map((line) => line.split(" ")[0]))).toEqual(new Set(["literals:emit", ""]));
  expect(logOf("")).toEqual([""]);
});
