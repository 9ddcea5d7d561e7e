import { describe, expect, test } from "vitest";
import { check, literals, PASSED, placesIn } from "../cli/support.ts";
import { languageServer } from "../editor/lsp-client.ts";
import { tsserver } from "../editor/tsserver-client.ts";
import { bundle, failure } from "../support/bundlers.ts";
import { app, engineFor, HEADER, lineOf } from "../support/engine.ts";
import { tsconfig } from "../support/project.ts";

const MAIN = `import { Port } from "./types.ts";
export const day = new Date("2023-02-30");
export const port = () => Port.parse(70000);
`;
const ON = { "tsconfig.json": tsconfig({ plugins: [{ name: "unplugin-literals" }] }, { literals: { audit: true } }) };

describe('with "audit": true', () => {
  test("literals check reports what the audit does", () => {
    const built = app(MAIN, ON);
    const { stdout, status } = check(built);
    expect(placesIn(stdout)).toEqual(["main.ts:2:29 TS99070", "main.ts:3:38 TS99070"]);
    expect(literals(built, "audit").stdout).toBe(`${stdout}2 checked, 2 findings, 0 unchecked\n`);
    expect(status).toBe(2);
  });

  test.for(["vite", "webpack", "esbuild"] as const)("%s fails on the findings", async (bundler) => {
    const message = await failure(bundler, app(MAIN, ON));
    expect(message).toContain('main.ts:2:29: "2023-02-30" is not a valid date');
    expect(message).toContain("main.ts:3:38: Port rejects 70000");
  });

  test("a sound file is not rewritten", async () => {
    const main = MAIN.replace("02-30", "02-28").replace("70000", "80");
    expect(await engineFor(app(main, ON)).transform("main.ts")).toMatchObject({ code: main, diagnostics: [] });
  });

  test("a converted literal has one error", async () => {
    const built = app(`${HEADER}export const port = 70000 as Port;`, ON);
    const { diagnostics } = await engineFor(built).transform("main.ts");
    expect(diagnostics.map(lineOf(built))).toEqual([expect.stringMatching(/^main.ts:2:21: .*literals\/invalid/)]);
  });

  test("a literal that is converted under a cast is no finding in the call around it", async () => {
    const main = `${HEADER}export const dates = [new Date("5s" as Duration), new Date("2024-13-45")];`;
    const built = app(main, ON);
    const { diagnostics } = await engineFor(built).transform("main.ts");
    expect(diagnostics.map(lineOf(built))).toEqual([
      expect.stringMatching(/^main.ts:2:60: .*2024-13-45.*bad-constant/),
    ]);
  });

  test.for(["tsserver", "lsp"])("%s shows a finding until the buffer is mended", async (server) => {
    const built = app(MAIN.replace("02-30", "02-28"), ON);
    const editor = await (server === "lsp" ? languageServer(built, {}) : tsserver(6, built));
    editor.open("main.ts");
    const shown = [expect.stringMatching(/^3:38-43 literals Port rejects 70000/)];
    await expect.poll(() => editor.errors("main.ts"), { timeout: 50_000 }).toEqual(shown);
    editor.edit("main.ts", "70000", "80");
    await expect.poll(() => editor.errors("main.ts"), { timeout: 50_000 }).toEqual([]);
  });
});

test("without it, a build and a check pass as before", async () => {
  const built = app(MAIN);
  expect(check(built)).toEqual(PASSED);
  expect((await bundle("esbuild", built)).code).toContain("2023-02-30");
});
