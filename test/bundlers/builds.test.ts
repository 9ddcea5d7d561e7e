import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { bundle, BUNDLERS, failure } from "../support/bundlers.ts";
import { app, HEADER } from "../support/engine.ts";
import { children } from "../support/processes.ts";
import { EVERYWHERE, positionOf, project, REPO, tsconfig, TYPES } from "../support/project.ts";

const FIXTURE = path.join(REPO, "test/fixtures/app");
const FILES = Object.fromEntries(
  readdirSync(FIXTURE).map((name) => [name, readFileSync(path.join(FIXTURE, name), "utf8")]),
);
const fixture = (files = {}, folder?: string) =>
  project(
    { ...TYPES, ...FILES, "tsconfig.json": tsconfig({ jsx: "react" }), ...files },
    { packages: ["decimal.js"], folder },
  );
const PRINTED =
  '[true,"Even(100)",8080,"1.23456789012345678901234567891",true,"https://a.test/","marker"]\n[5000,"Even(2)",{"size":"Even(4)"}]';
// Vite's library mode keeps a comment with each file's path.
const withoutPaths = (code: string) => code.replace(/^\/\/.*\.[cm]?[jt]sx?$/gm, "");
const withPragma = { "view.tsx": `/** @jsxRuntime classic */ /** @jsx h */ ${FILES["view.tsx"]}` };

describe.each(BUNDLERS)("%s", (bundler) => {
  test("builds the shared fixture, maps positions back, and leaves no process", async () => {
    const before = children();
    const built = await bundle(bundler, fixture(withPragma));
    expect(built.print()).toBe(PRINTED);
    expect(built.code).not.toContain("use literals");
    const [line, column] = positionOf(built.code, '|new Error("marker")').split(":").map(Number);
    const original = originalPositionFor(new TraceMap(built.map()), { line, column: column - 1 });
    const [sourceLine, sourceColumn] = positionOf(FILES["main.ts"], "new Error").split(":").map(Number);
    expect(original).toMatchObject({ source: expect.stringMatching(/main\.ts$/), line: sourceLine });
    // esbuild-loader ignores the map that it is given, so only the line holds there.
    if (bundler !== "webpack") expect(original.column).toBe(sourceColumn - 1);
    await expect.poll(children, { timeout: 5000 }).toEqual(before);
  });

  test("maps positions back in a file whose literals stay as they are spelled", async () => {
    const main = `"use literals";\nimport type { Port } from "./types.ts";\nconst p: Port = 80; console.log(p, new Error("marker"));`;
    const built = await bundle(bundler, app(main));
    const [line, column] = positionOf(built.code, 'new Error("marker")').split(":").map(Number);
    const original = originalPositionFor(new TraceMap(built.map()), { line, column: column - 1 });
    expect(original).toMatchObject({ source: expect.stringMatching(/main\.ts$/), line: 3, column: 35 });
  });

  test("fails with the file, line, column and message of each bad literal", async () => {
    const message = await failure(bundler, app(`${HEADER}const y: Even = 7;\nconst p: Port = 0;`));
    expect(message).toContain("main.ts:2:17: 7 is not a valid Even: it is odd [literals/invalid]");
    expect(message).toContain("main.ts:3:17: 0 is not a valid Port: a port is 1 to 65535 [literals/invalid]");
    expect(message).toContain("Even is defined at types.ts:23:14");
  });

  test("gives identical bytes from an awkward folder, with no absolute path", async () => {
    const awkward = fixture(withPragma, bundler === "vite" || bundler === "rolldown" ? "my café" : "my café #1");
    const [plain, other] = [
      await bundle(bundler, fixture(withPragma), { minify: true }),
      await bundle(bundler, awkward, { minify: true }),
    ];
    expect(other.print()).toBe(PRINTED);
    expect(withoutPaths(other.code)).toBe(withoutPaths(plain.code));
    expect(withoutPaths(other.code) + JSON.stringify(other.map().sourcesContent)).not.toContain(
      path.dirname(awkward.root),
    );
  });

  test("finds the project of a file behind a root of references, with paths", async () => {
    const files = {
      "tsconfig.json":
        '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }], "literals": { "everywhere": true } }',
      "tsconfig.app.json": tsconfig({ paths: { "@/*": ["./*"] } }, { include: ["*.ts"] }),
    };
    expect(await failure(bundler, app(`import type { Port } from "@/types.ts";\nconst p: Port = 0;`, files))).toContain(
      "main.ts:2:17: 0 is not a valid Port",
    );
  });

  test("reports a broken definition once", async () => {
    const files = {
      "types.ts": TYPES["types.ts"].replace("65535n", "LIMIT") + "const LIMIT = BigInt('x');",
      "other.ts": `${HEADER}console.log(2 as Port);`,
    };
    const message = await failure(bundler, app(`${HEADER}import "./other.ts"; console.log(1 as Port);`, files));
    expect(message.match(/Port could not be loaded/g)).toHaveLength(1);
  });

  test("include and exclude choose the files, and definitions stand anywhere", async () => {
    const built = app(
      `${HEADER}import { skipped } from "./skipped.ts"; const e: Even = 2; console.log(JSON.stringify([e, skipped]));`,
      {
        "skipped.ts": `${HEADER}export const skipped = 0 as Port;`,
      },
    );
    expect(
      (
        await bundle(bundler, built, { options: { include: ["main.ts", /skipped/], exclude: "**/skipped.ts" } })
      ).print(),
    ).toBe('["Even(2)",0]');
  });

  test("two instances in one build do not convert a value twice", async () => {
    const built = app(
      `import type { Duration, Even } from "./types.ts"; const d: Duration = "1s", e: Even = 2; console.log(JSON.stringify([d, e]));`,
      EVERYWHERE,
    );
    expect((await bundle(bundler, built, { plugins: (ours, make) => [ours, make()] })).print()).toBe(
      '[1000,"Even(2)"]',
    );
  });

  test("require() gives the function", () => {
    expect(createRequire(path.join(REPO, "package.json"))(`unplugin-literals/${bundler}`)).toBeTypeOf("function");
  });
});

describe.each(["vite", "rollup", "rolldown", "esbuild"] as const)("a production bundle of %s", (bundler) => {
  test("holds no handler and no message, though the class is imported as a value", async () => {
    const main = `${HEADER}import { NonZeroU8, type CStr } from "unplugin-literals/std"; import { Id } from "ids";
      const e: Even = 2, n: NonZeroU8 = 3, c: CStr = "c", id: Id = 4; console.log(e instanceof Even, n.get(), c.bytes.length, id instanceof Id);`;
    const files = {
      "types.ts": `${TYPES["types.ts"]}\nconst within = (max: bigint) => ({ value }: { value: bigint }) => { if (value > max) throw new Error("too large"); return Number(value); };
        export const Small = defineLiteral<Brand<number, "Small">>({ integer: within(9n) });`,
      "node_modules/ids/package.json": '{ "name": "ids", "type": "module", "main": "index.js" }',
      "node_modules/ids/index.d.ts": `import type { LiteralType } from "unplugin-literals"; export declare class Id { n: number } export declare const id: LiteralType<Id>;`,
      "node_modules/ids/index.js": `import { defineLiteral } from "unplugin-literals"; export class Id { constructor(n) { this.n = n; } }
        export const id = defineLiteral({ integer({ value }) { if (!value) throw new Error("ids start at 1"); return Number(value); }, into: (n) => new Id(n) });`,
    };
    const built = await bundle(bundler, app(main, files), { minify: true });
    expect(built.print()).toBe("true 3 2 true");
    expect(built.code).not.toMatch(/is odd|a port is|too large|ids start|~standard|must be|RangeError/);
  });

  test("keeps them when parse is called", async () => {
    const main = `import { evenLiteral } from "./types.ts"; try { evenLiteral.parse(1); } catch (error) { console.log(String(error), JSON.stringify(evenLiteral.parse(2))); }`;
    expect((await bundle(bundler, app(main), { minify: true })).print()).toBe('RangeError: it is odd "Even(2)"');
  });

  test("a branded literal costs no byte more than the number", async () => {
    const checked = await bundle(
      bundler,
      app(`"use literals"; import type { Port } from "./types.ts"; const p: Port = 8080; console.log(p);`),
      { minify: true },
    );
    const byHand = await bundle(bundler, app("const p = 8080; console.log(p);"), { minify: true });
    expect(withoutPaths(checked.code)).toBe(withoutPaths(byHand.code));
  });

  test("a class literal costs its `into` and one call", async () => {
    const box = "export class Box { n: number; constructor(n: number) { this.n = n; } }";
    const checked = await bundle(
      bundler,
      app(`"use literals"; import type { Box } from "./box.ts"; const a: Box = 1, b: Box = 2; console.log(a.n, b.n);`, {
        "box.ts": `import { defineLiteral } from "unplugin-literals"; ${box}
          export const boxLiteral = defineLiteral<Box>({ integer: ({ value }) => Number(value), into: (n: number) => new Box(n) });`,
      }),
      { minify: true },
    );
    const byHand = await bundle(
      bundler,
      app(`import { into } from "./box.ts"; const a = into(1), b = into(2); console.log(a.n, b.n);`, {
        "box.ts": `${box} export function into(n: number) { return new Box(n); }`,
      }),
      { minify: true },
    );
    expect(checked.print()).toBe("1 2");
    // A minifier picks its letters by how often each stands in the source.
    const shape = (code: string) =>
      withoutPaths(code)
        .replace(/\b[a-z]\b/g, "x")
        .replace(/\n+/g, "\n");
    expect(shape(checked.code)).toBe(shape(byHand.code));
  });
});

test.each(["webpack", "rspack"] as const)("%s passes a binary asset through unchanged", async (bundler) => {
  const bytes = Uint8Array.from({ length: 256 }, (_, index) => 255 - index);
  const built = app(`${HEADER}import url from "./dot.png"; console.log(url, 80 as Port);`, { "dot.png": bytes });
  await bundle(bundler, built);
  expect(new Uint8Array(readFileSync(built.at("out/dot.png")))).toEqual(bytes);
});
