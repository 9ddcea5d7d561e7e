import { expect, onTestFinished, test } from "vitest";
import { Core } from "../../src/engine/index.ts";
import { createWorkspace } from "../../src/options.ts";
import { EVERYWHERE, positionOf, type Project, project, tsconfig, TYPES } from "../support/project.ts";

const CROWD = Object.fromEntries(
  Array.from({ length: 120 }, (_, n) => [
    `crowd/m${n}.ts`,
    `// One of many.\nimport type { Port } from "../types.ts";\nexport const m${n} = [${n}] as unknown as Port[];`,
  ]),
);

/** What became of each file's literals, and how many of the project's files the checker had left out in the end. */
async function run(app: Project, files: string[], brief: boolean) {
  const workspace = createWorkspace(app.root, {});
  workspace.brief = brief;
  const core = new Core(workspace, {});
  onTestFinished(() => core.close());
  const lines: string[] = [];
  for (const file of files) {
    const { conversions, diagnostics } = await core.transform(app.at(file));
    lines.push(...conversions().map(({ raw, type }) => `${raw} → ${type}`));
    lines.push(...diagnostics.map(({ line, column, message }) => `${line}:${column} ${message}`));
  }
  const { programs } = core.pipeline.resolver!;
  const project = programs.project(app.at("tsconfig.json"));
  const view = programs.view(project);
  return { lines, leftOut: [...project.roots].filter((file) => !view.has(file)).length };
}

const CODE = `export type Code = number & { readonly kind: "code" };`;
const HANDLER = `{ integer({ value }) { if (value > 9n) throw new Error("one digit"); return Number(value); } }`;
const DEFINES = `import { defineLiteral } from "unplugin-literals"; import type { Code } from "./code.ts";
export const code = defineLiteral<Code>(${HANDLER});`;
const USES_CODE = `"use literals"; import type { Code } from "./code.ts"; export const a: Code = 10;`;
const USES_GLOBAL = `"use literals"; export const a: Settings = { port: 0 };`;
const SETTINGS = `interface Settings { port: import("./types.ts").Port }`;
const PACKAGE = {
  "node_modules/settings/package.json": `{ "name": "settings", "type": "module", "types": "index.d.ts" }`,
  "node_modules/settings/index.d.ts": `export const x: 1; declare global { ${SETTINGS.replace("./", "../../")} }`,
};

const port = { main: USES_GLOBAL, at: "0", message: "a port is 1 to 65535" };
const digit = { main: USES_CODE, at: "10", message: "one digit" };

test.each<[string, typeof port, Record<string, string>, boolean]>([
  ["a definition that nothing imports", digit, { "far.ts": DEFINES }, true],
  ["a file that is no module", port, { "far.ts": SETTINGS }, true],
  [
    "such a file with an import in a comment",
    port,
    { "far.ts": `/*\nimport a from "./code.ts";\n*/${SETTINGS}` },
    true,
  ],
  ["such a file that starts with import()", port, { "far.ts": `import ("./code.ts");\n${SETTINGS}` }, true],
  ["a declaration file", port, { "far.d.ts": SETTINGS }, true],
  ["declare global", port, { "far.ts": `export {}; declare /* all */ global { ${SETTINGS} }` }, true],
  [
    "a module's augmentation",
    { ...port, main: `"use literals"; import type { Settings } from "./open.ts"; const a: Settings = { port: 0 };` },
    { "open.ts": "export interface Settings {}", "far.ts": `export {}; declare module "./open.ts" { ${SETTINGS} }` },
    true,
  ],
  ...[
    `import "settings";`,
    `import type { x } from "settings";`,
    `export * from /* why */ "settings";`,
    "export const later = () => import(`settings`);",
    `export type X = typeof import("settings");`,
    `/// <reference types="settings" />\nexport {};`,
  ].map((text): [string, typeof port, Record<string, string>, boolean] => [
    `a package's globals, through ${text}`,
    port,
    { ...PACKAGE, "far.ts": text, "near.ts": text },
    true,
  ]),
  [
    "a package's globals, through JSX",
    port,
    {
      ...PACKAGE,
      "node_modules/settings/jsx-runtime.d.ts": `import "./index.js";`,
      "tsconfig.json": tsconfig({ jsx: "react-jsx", jsxImportSource: "settings", jsxFactory: undefined }),
      "far.tsx": "export const a = <p />;",
    },
    true,
  ],
  [
    "a definition outside the project's list",
    digit,
    { "tsconfig.json": tsconfig({}, { exclude: ["out.ts"] }), "out.ts": DEFINES, "far.ts": `import "./out.js";` },
    true,
  ],
  [
    "a factory's call",
    digit,
    {
      "make.ts": `import { defineLiteral } from "unplugin-literals";
        export const digit = <T extends number>() => defineLiteral<T>(${HANDLER} as never);`,
      "far.ts": `import { digit } from "./make.ts"; import type { Code } from "./code.ts"; export const c = digit<Code>();`,
    },
    false,
  ],
  [
    "a schema",
    digit,
    {
      "far.ts": `import type { Code } from "./code.ts";
        const validate = (value: unknown) => (Number(value) > 9 ? { issues: [{ message: "one digit" }] } : { value });
        export const schema = {
          "~standard": { version: 1, vendor: "own", validate, types: undefined as { output: Code } | undefined },
        };`,
    },
    false,
  ],
  [
    "everywhere",
    { ...digit, main: USES_CODE.replace('"use literals";', "") },
    { ...EVERYWHERE, "far.ts": DEFINES },
    false,
  ],
])("one build gives the whole program's answer for %s", async (_, { main, at, message }, files, narrow) => {
  const app = project({ ...TYPES, ...CROWD, "code.ts": CODE, "main.ts": main, ...files });
  const [whole, brief] = [await run(app, ["main.ts"], false), await run(app, ["main.ts"], true)];
  expect(whole).toEqual({ lines: [expect.stringMatching(`^${positionOf(main, at)} .*${message}`)], leftOut: 0 });
  expect(brief.lines).toEqual(whole.lines);
  expect(brief.leftOut >= 120).toBe(narrow);
});

test("a file that was left out and then turns out to have literals brings the whole program back", async () => {
  const late = `import { lit } from "./barrel.ts"; import type { Port } from "./types.ts"; export const p: Port = lit(0);`;
  const app = project({
    ...TYPES,
    ...CROWD,
    "barrel.ts": `export { lit } from "unplugin-literals";`,
    "main.ts": `"use literals"; import type { Port } from "./types.ts"; export const a: Port = 80;`,
    "late.ts": late,
  });
  expect((await run(app, ["main.ts"], true)).leftOut).toBe(121);
  expect(await run(app, ["main.ts", "late.ts"], true)).toEqual({
    lines: ["80 → Port", expect.stringMatching(`^${positionOf(late, "0")} .*a port is 1 to 65535`)],
    leftOut: 0,
  });
});
