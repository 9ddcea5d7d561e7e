import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { build, transform } from "esbuild";
import { rolldown } from "rolldown";
import { rollup } from "rollup";
import { afterAll, describe, expect, test } from "vitest";
import * as std from "../../src/lib/std/index.ts";
import * as runtime from "../../src/lib/std/runtime.ts";

const directory = mkdtempSync(join(tmpdir(), "literals-shake-"));
afterAll(() => rmSync(directory, { recursive: true }));

const bundlers: Record<string, (input: string) => Promise<string>> = {
  rollup: async (input) => (await (await rollup({ input, logLevel: "silent" })).generate({})).output[0].code,
  rolldown: async (input) => (await (await rolldown({ input })).generate({})).output[0].code,
  esbuild: async (input) =>
    (await build({ entryPoints: [input], bundle: true, format: "esm", write: false })).outputFiles[0].text,
};

const from = (entry: string) => JSON.stringify(fileURLToPath(new URL(`../../dist/${entry}.js`, import.meta.url)));

describe.each(Object.keys(bundlers))("%s", { timeout: 30_000 }, (bundler) => {
  // Comments and spaces go, but nothing is shaken a second time.
  async function bundle(source: string): Promise<string> {
    const input = join(directory, "entry.js");
    writeFileSync(input, source);
    return (await transform(await bundlers[bundler](input), { minifyWhitespace: true, treeShaking: false })).code;
  }
  const declared = (code: string, names: string[]) => names.filter((name) => new RegExp(`\\b${name}=`).test(code));

  test("one type brings no other", async () => {
    for (const name of Object.keys(std)) {
      const code = await bundle(`export { ${name} } from ${from("std")};`);
      expect(declared(code, Object.keys(std))).toEqual([name]);
      expect(declared(code, Object.keys(runtime))).toEqual(`${name}Value` in runtime ? [`${name}Value`] : []);
      expect(/\bclass\b/.test(code), name).toBe(`${name}Value` in runtime);
    }
  });

  test("one class brings no other, and no handler or message", async () => {
    for (const name of Object.keys(runtime)) {
      const code = await bundle(`export { ${name} } from ${from("std-runtime")};`);
      expect(declared(code, Object.keys(runtime))).toEqual([name]);
      expect(code).not.toMatch(/throw|Error|defineLiteral/);
      const families = [/saturatingAdd/, /saturatingNeg/, /\bxor\b/, /TextDecoder/];
      expect(families.filter((method) => method.test(code))).toHaveLength(1);
    }
  });

  test.each(["index", "std", "std-runtime", "platform", "macros"])(
    "an unused import of %s is nothing",
    async (entry) => {
      expect(await bundle(`import * as unused from ${from(entry)};`)).toBe("");
    },
  );

  test("a class keeps its name when minified", async () => {
    const code = await bundle(`import * as r from ${from("std-runtime")};
      report([new r.NonZeroU8Value(3), new r.WrappingValue(3, "U8"), new r.CStrValue(new Uint8Array(1))]);`);
    const minified = await transform(code, { minify: true, format: "iife" });
    let printed: string[] = [];
    new Function("report", minified.code)((values: unknown[]) => (printed = values.map((value) => inspect(value))));
    expect(printed.map((text) => text.split(" {")[0])).toEqual(["NonZeroU8", "Wrapping", "CStr"]);
  });
});
