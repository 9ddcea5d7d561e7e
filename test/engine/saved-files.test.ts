import path from "node:path";
import { describe, expect, test } from "vitest";
import { relativePath, relativeSpecifier, slashed } from "../../src/model/paths.ts";
import { bundle, BUNDLERS, failure } from "../support/bundlers.ts";
import { app, errorsOf, HEADER } from "../support/engine.ts";
import { project, TYPES } from "../support/project.ts";

const source = (port: number) => `"use literals";
import type { Even, Port } from "./types.ts"
const note = "ab", port: Port = ${port}
const even: Even = 2
;[4 as Even].forEach((each) => console.log(JSON.stringify([note.length, port, even, each])))
`;
const PRINTED = '[2,80,"Even(2)","Even(4)"]';

const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");

/** Each way to save a file, and the lines that it adds above. */
const SAVED: Record<string, [save: (text: string) => string | Uint8Array, added: number]> = {
  "a byte-order mark": [(text) => `\uFEFF${text}`, 0],
  CRLF: [(text) => text.replaceAll("\n", "\r\n"), 0],
  "emoji before the literal": [(text) => text.replace('"ab"', '"😀"'), 0],
  "a shebang": [(text) => `#!/usr/bin/env node\n${text}`, 1],
  "other directives": [(text) => `'use strict'\n"use client"\n${text}`, 2],
  "no semicolon after the directive": [(text) => text.replace('"use literals";', "'use literals'"), 0],
  "no final line break": [(text) => `${text.trimEnd()} // end`, 0],
  "a mark, CRLF and emoji at once": [(text) => `\uFEFF${text.replace('"ab"', '"😀"').replaceAll("\n", "\r\n")}`, 0],
};

describe.each(BUNDLERS)("%s", (bundler) => {
  const each = (port: number) => {
    const entries = Object.values(SAVED).map(([save], index) => [`m${index}.ts`, save(source(port))]);
    const main = entries.map(([name]) => `import "./${name}";`).join("\n");
    return app(main, {
      ...Object.fromEntries(entries),
      "types.ts": `\uFEFF${TYPES["types.ts"].replaceAll("\n", "\r\n")}`,
    });
  };

  test("builds a file however it was saved", async () => {
    expect((await bundle(bundler, each(80))).print().split("\n")).toEqual(Object.keys(SAVED).map(() => PRINTED));
  });

  test("converts a UTF-16 file, or the build names the encoding", async () => {
    const built = app('import "./wide.ts";', { "wide.ts": utf16(source(80)), "types.ts": utf16(TYPES["types.ts"]) });
    if (bundler === "vite" || bundler === "rolldown")
      expect(await failure(bundler, built)).toContain("wide.ts is saved as UTF-16, which this bundler cannot read");
    else expect((await bundle(bundler, built)).print()).toBe(PRINTED);
  });

  test("follows pnpm's links to a package's definition", async () => {
    const store = "node_modules/.pnpm/ids@1.0.0/node_modules/ids";
    const built = app(
      `"use literals"; import { Id } from "ids"; const id: Id = 4; console.log(id instanceof Id, id.n);`,
      {
        [`${store}/package.json`]: '{ "name": "ids", "type": "module", "exports": "./index.js" }',
        [`${store}/index.d.ts`]: `import type { LiteralType } from "unplugin-literals"; export declare class Id { n: number } export declare const id: LiteralType<Id>;`,
        [`${store}/index.js`]: `import { defineLiteral } from "unplugin-literals"; export class Id { constructor(n) { this.n = n; } }
        export const id = defineLiteral({ integer: ({ value }) => Number(value) * 2, into: (n) => new Id(n) });`,
      },
    );
    built.link("node_modules/ids", built.at(store));
    expect((await bundle(bundler, built)).print()).toBe("true 8");
  });

  test("checks a project that is reached through a link", async () => {
    const real = app(`${HEADER}const p: Port = 0;`);
    real.link("../link", real.root);
    const root = real.at("../link");
    const linked = { ...real, root, at: (name: string) => path.join(root, name) };
    expect(await failure(bundler, linked)).toContain("main.ts:2:17: 0 is not a valid Port");
  });

  test("checks a file with # in its path", async () => {
    const built = app('import "./c#/a b.ts";', { "c#/a b.ts": `${HEADER.replace("./", "../")}const p: Port = 0;` });
    expect(await failure(bundler, built)).toContain("c#/a b.ts:2:17: 0 is not a valid Port");
  });
});

test.each(Object.entries({ ...SAVED, "UTF-16": [utf16, 0] as const }))(
  "with %s an error keeps its position",
  async (_, [save, added]) => {
    expect(await errorsOf("", { "main.ts": save(source(0)) })).toEqual([
      `main.ts:${3 + added}:33: 0 is not a valid Port: a port is 1 to 65535 [literals/invalid]`,
    ]);
  },
);

test("a tsconfig.json may have a mark, comments, trailing commas, extends and removed options", async () => {
  const files = {
    "tsconfig.json": `\uFEFF{\r\n  // ours\r\n  "extends": "./configs/base", /* "literals": 1 */ "include": ["**/*.ts",],\r\n}`,
    "configs/base.json": `{ "literals": { "everywhere": true, }, "compilerOptions": { "baseUrl": "../lib", "moduleResolution": "node", "module": "esnext", "target": "es5", "lib": ["es2022"], "importsNotUsedAsValues": "remove" } }`,
    "lib/net/types.ts": TYPES["types.ts"],
    "types.ts": null,
  };
  expect(await errorsOf(`import type { Port } from "net/types";\nconst p: Port = 0;`, files)).toEqual([
    "main.ts:2:17: 0 is not a valid Port: a port is 1 to 65535 [literals/invalid]",
  ]);
});

test("a folder may have spaces, accents and # in its name", async () => {
  const built = project({ ...TYPES, "main.ts": source(80) }, { folder: "C# für 100% (alt)" });
  expect((await bundle("esbuild", built)).print()).toBe(PRINTED);
});

test("Windows paths get one spelling, and imports between them are valid specifiers", () => {
  expect(slashed("c:\\app\\src\\a.ts", "\\")).toBe("C:/app/src/a.ts");
  expect(slashed("\\\\host\\share\\a.ts", "\\")).toBe("//host/share/a.ts");
  expect(relativePath("C:/app", "C:/app/src/a.ts", path.win32)).toBe("src/a.ts");
  expect(relativeSpecifier("C:/app/src/a.ts", "C:/app/lib/b.ts", path.win32)).toBe("../lib/b.ts");
  expect(relativeSpecifier("C:/app/a.ts", "C:/app/lib/b.ts", path.win32)).toBe("./lib/b.ts");
  expect(relativeSpecifier("C:/app/a.ts", "D:/lib/b.ts", path.win32)).toBe("D:/lib/b.ts");
});
