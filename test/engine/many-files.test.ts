import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { check, LITERALS, placesIn } from "../cli/support.ts";
import { app, evaluate, HEADER } from "../support/engine.ts";
import { positionOf } from "../support/project.ts";

const indexes = (count) => Array.from({ length: count }, (_, index) => index);

/** Files that each need a copy of the program for a fallback, and more copies for a masked literal. */
function manyFiles(count) {
  const moduleAt = (index) => `${HEADER}import { saved } from "./saved.ts";
export const wait = saved ?? "${index + 1}s";
export const later: Promise<Duration> = Promise.resolve("${index + 1}m");`;
  return {
    "saved.ts": 'export const saved = undefined as import("./types.ts").Duration | undefined;',
    ...Object.fromEntries(indexes(count).map((index) => [`m${index}.ts`, moduleAt(index)])),
    "main.ts": `${HEADER}${indexes(count)
      .map((index) => `import * as m${index} from "./m${index}.ts";`)
      .join("\n")}
const all = [${indexes(count).map((index) => `m${index}`)}];
export const values = await Promise.all(all.map(async ({ wait, later }) => [wait, await later]));
export const found = [m0.wait].includes("1s");`,
  };
}

describe("files that share a copy of the program", () => {
  test("each get their own types", async () => {
    const { values, found } = await evaluate("", manyFiles(12));
    expect(values).toEqual(indexes(12).map((index) => [(index + 1) * 1000, (index + 1) * 60_000]));
    expect(found).toBe(true);
  });

  test("need far fewer copies than there are files", () => {
    const env = { ...process.env, DEBUG: "literals:type" };
    const run = spawnSync(process.execPath, [LITERALS, "check"], { cwd: app("", manyFiles(60)).root, env });
    expect(String(run.stdout)).toBe("");
    const copies = String(run.stderr).match(/a copy of the program for/g);
    expect(copies.length).toBeLessThan(30);
  });

  test("see each other's conversions in a cycle of imports", async () => {
    const link = (index) => `${HEADER}import { step${index - 1} } from "./m${index - 1}.ts";
import "./main.ts";
export const step${index} = () => [step${index - 1}()].find((each) => each > 1e9) ?? "${index + 1}s";`;
    const files = {
      "m0.ts": `${HEADER}import "./main.ts";\nexport const step0 = (saved?: Duration) => saved ?? "1s";`,
      ...Object.fromEntries([1, 2, 3].map((index) => [`m${index}.ts`, link(index)])),
    };
    const main = `${HEADER}import { step3 } from "./m3.ts";\nexport const last: Duration = step3();`;
    expect((await evaluate(main, files)).last).toBe(4000);
  });
});

describe("the check of a project in which few files are converted", () => {
  // The generic call makes the engine ask for this file's errors, which the check can then use again.
  const other = (line) => `"use literals";
import { type Options, wait } from "./main.ts";
export const total = [1, 2].reduce((sum, each) => sum + each, 0);
${line}
// ${"-".repeat(2000)}`;

  test("reports the errors of the others, and where their notes point in a converted file", () => {
    const main = `${HEADER}export const wait: Duration = "5s"; export interface Options { retries: number }
export const wrong: string = wait;`;
    const text = other("export const options: Options = {};");
    const project = app(main, { "other.ts": text });
    expect(placesIn(check(project).stdout)).toEqual([
      `main.ts:${positionOf(main, "wrong")} TS2322`,
      `other.ts:${positionOf(text, "options")} TS2741`,
    ]);
    const pretty = check(project, "--pretty").stdout.replace(/\x1b\[\d+m/g, "");
    expect(pretty).toContain(`main.ts:${positionOf(main, "retries")}`);
  });

  test("sees a type that a parameter takes from its converted default", () => {
    const main = `${HEADER}export interface Options {}
declare const saved: Duration | undefined;
export function wait(time = saved ?? "5s"): void {}`;
    const text = other("declare const label: string;\nwait(label);");
    expect(placesIn(check(app(main, { "other.ts": text })).stdout)).toEqual([
      `other.ts:${positionOf(text, "wait(|label")} TS2345`,
    ]);
  });
});
