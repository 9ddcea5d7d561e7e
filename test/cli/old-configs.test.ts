import path from "node:path";
import { expect, test } from "vitest";
import { project, REPO } from "../support/project.ts";
import { check, placesIn, run } from "./support.ts";

const LITERAL = `"use literals";\nimport type { U8 } from "unplugin-literals/std";\nexport const good: U8 = 1, bad: U8 = 256;`;
const FILES = {
  "package.json": "{}",
  "src/loose.ts": "export function loose(value) { const text: string = null; return [value, text]; }",
  "src/global.ts": "export const fromTypes: string = AMBIENT;",
  "src/effect.ts": `import "./style.css";`,
  "node_modules/@types/ambient/index.d.ts": "declare const AMBIENT: number;",
};
const ALIASED = {
  "src/lib/size.ts": `export type { U8 as Size } from "unplugin-literals/std";`,
  "src/literal.ts": LITERAL.replace(`{ U8 } from "unplugin-literals/std"`, `{ Size as U8 } from "lib/size"`),
  "src/alias.ts": `import type { Size } from "@/size";\nexport const size: Size = null as unknown as string;`,
};
const HIDDEN_TYPES = {
  "node_modules/old/package.json": `{ "types": "types.d.ts", "exports": "./main.js" }`,
  "node_modules/old/types.d.ts": "export const old: number;",
  "src/old.ts": `import { old } from "old";\nexport const text: string = old;`,
};
const BASE_URL = { baseUrl: "src", paths: { "@/*": ["lib/*"] } };

test.for<[version: number, name: string, options: object, files?: object]>([
  [5, "its defaults", { target: "es2020", module: "commonjs", outDir: "out" }, HIDDEN_TYPES],
  [5, "baseUrl and node", { target: "es2020", moduleResolution: "node", strict: true, ...BASE_URL }, ALIASED],
  [
    5,
    "ES5 and UMD",
    { target: "es5", lib: ["es2020"], module: "umd", moduleResolution: "node", downlevelIteration: true },
  ],
  [5, "no interop", { target: "es2020", module: "nodenext", esModuleInterop: false, incremental: true }],
  [6, "its defaults", {}],
  [
    6,
    "deprecated options",
    { ignoreDeprecations: "6.0", moduleResolution: "node10", ...BASE_URL },
    { ...ALIASED, ...HIDDEN_TYPES },
  ],
])("TypeScript %i, %s: its errors remain, and literals are checked", ([version, , options, files]) => {
  const compilerOptions = { lib: ["es2020"], skipLibCheck: true, ...options };
  const config = JSON.stringify({ compilerOptions, include: ["src"] });
  const app = project({ ...FILES, "src/literal.ts": LITERAL, ...files, "tsconfig.json": config });
  const typescript = path.join(REPO, `node_modules/typescript${version}`);
  app.link("node_modules/typescript", typescript);
  const theirs = placesIn(run(app, path.join(typescript, "bin/tsc"), "--noEmit").stdout);
  const { stdout } = check(app);
  const isLiteral = (place: string) => place.startsWith("src/literal.ts");
  expect(theirs.filter(isLiteral)).toEqual(["src/literal.ts:3:14 TS2322", "src/literal.ts:3:28 TS2322"]);
  expect(placesIn(stdout).filter(isLiteral)).toEqual(["src/literal.ts:3:38 TS99001"]);
  expect(placesIn(stdout).filter((place) => !isLiteral(place))).toEqual(theirs.filter((place) => !isLiteral(place)));
  expect(stdout).not.toMatch(/^error/m);
});
