// Each error code with its number, which problem matchers and editors show. Neither may change.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { check } from "../cli/support.ts";
import { app, engineFor, HEADER } from "../support/engine.ts";
import { REPO, tsconfig } from "../support/project.ts";

const LIT = `import { lit } from "unplugin-literals";\n`;

/** A module that defines the brand `name`, and gives it a literal. */
const defining = (name, handler, before = "") => `"use literals";
import { type Brand, defineLiteral } from "unplugin-literals";
${before}
export type ${name} = Brand<number, "${name}">;
export const ${name} = defineLiteral<${name}>({ integer(): any { ${handler} } });
export const one: ${name} = 1;
`;

const ERRORS = {
  invalid: { number: 99001, main: `${HEADER}export const a: Port = 0;` },
  "no-handler": { number: 99002, main: `${HEADER}export const a: Port = "80";` },
  ambiguous: { number: 99003, main: `${HEADER}export const a: Port | Even = 80;` },
  "duplicate-definition": {
    number: 99004,
    main: defining("A", "return 1;", "export const again = defineLiteral<A>({ integer: () => 2 });"),
  },
  "bad-definition": { number: 99005, main: defining("A", "return broken;", `const broken = JSON.parse("{");`) },
  "bad-result": { number: 99006, main: defining("A", "return () => 1;") },
  timeout: { number: 99007, main: defining("A", "for (;;);"), flags: ["--timeout", "500"] },
  crash: { number: 99008, main: defining("A", "(globalThis as any).process.exit(1);") },
  cycle: {
    number: 99009,
    main: defining("A", "return b;", `import type { B } from "./b.ts"; const b: B = 1;`),
    files: { "b.ts": defining("B", "return a;", `import type { A } from "./main.ts"; const a: A = 1;`) },
  },
  "not-constant": { number: 99010, main: `${HEADER}export const a = (port: Port): Set<Port> => [80, port];` },
  "macro-as-value": { number: 99011, main: `${LIT}export const a = lit;` },
  "no-type": { number: 99012, main: `${LIT}export const a = lit(1);` },
  "no-default": {
    number: 99013,
    main: `${HEADER}import { strOrDefault } from "unplugin-literals/macros"; export const a: Port = strOrDefault("a");`,
  },
  unresolved: {
    number: 99014,
    main: `"use literals"; import type { Gone } from "./gone.ts"; export const a: Gone = 1;`,
  },
  config: {
    number: 99016,
    main: `${HEADER}export const a: Port = 80;`,
    files: { "tsconfig.json": tsconfig({}, { literals: { everywere: true } }) },
  },
  skipped: {
    number: 99018,
    main: `import type { Port } from "./types.ts";\n"use literals";\nexport const a: Port = 80;`,
  },
  "unsupported-file": {
    number: 99019,
    main: "export {};",
    files: { "a.js": `"use literals"; export const a = 1;`, "tsconfig.json": tsconfig({ allowJs: true }) },
  },
  limit: { number: 99021, main: `${HEADER}export const a: Port = 2 ** 70000;` },
  "unstable-result": {
    number: 99030,
    main: `"use literals";
type Id = number & { readonly __brand: "Id" };
const types = undefined as { input: number; output: Id } | undefined;
export const Id = { "~standard": { version: 1, vendor: "own", types, validate: () => ({ value: Math.random() }) } };
export const a: Id = 1;`,
  },
};

// `literals check` does not meet the first four, or leaves them to TypeScript. The last takes a failing checker.
const UNPROVOKED = {
  "no-node": 99050,
  "unknown-value": 99040,
  "no-project": 99015,
  stripped: 99017,
  syntax: 99020,
  checker: 99022,
};

// The tests of components and of the audit provoke these.
const ELSEWHERE = {
  "missing-tool": 99060,
  unplaceable: 99061,
  "unchecked-component": 99140,
  "bad-constant": 99070,
  "bad-test-constant": 99150,
  "unchecked-constant": 99151,
};

// Samples and test/cli/warnings.test.ts provoke these.
const WARNINGS = {
  "path-import": 99130,
  comparison: 99101,
  "needless-suppression": 99102,
  "unconverted-member": 99103,
  "left-to-build": 99120,
  "skipped-setup": 99121,
  "passed-over": 99122,
  "other-code": 99123,
  "cast-converts": 99110,
  "unchecked-cast": 99111,
  "machine-dependent": 99112,
  "lost-brand": 99113,
};

test.for(Object.entries(ERRORS))("%s", ([name, { number, main, files, flags = [] }]) => {
  const { stdout, status } = check(app(main, files), "--format", "json", ...flags);
  const ours = JSON.parse(stdout).filter(({ code }) => code.startsWith("literals/"));
  expect([...new Set(ours.map(({ code, number }) => `${code} ${number}`))]).toEqual([`literals/${name} ${number}`]);
  expect(status).toBe(2);
});

test.for([
  ["no-project", `${HEADER}export const a: Port = 80;`, { "tsconfig.json": tsconfig({}, { files: ["types.ts"] }) }],
  ["syntax", `${HEADER}export const a: Port = ;`, {}],
])("%s, from the engine", async ([name, main, files]) => {
  const { diagnostics } = await engineFor(app(main, files)).transform("main.ts");
  expect(diagnostics.map(({ code }) => code)).toEqual([`literals/${name}`]);
});

test("the built code holds these numbers and no others", () => {
  const dist = path.join(REPO, "dist");
  const found = readdirSync(dist, { recursive: true })
    .filter((file) => /\.c?js$/.test(file))
    .flatMap((file) => [...readFileSync(path.join(dist, file), "utf8").matchAll(/([\w-]+)"?: (99\d{3})\b/g)])
    .map(([, name, number]) => [name, Number(number)]);
  const provoked = Object.entries(ERRORS).map(([name, { number }]) => [name, number]);
  expect(Object.fromEntries(found)).toEqual({
    ...Object.fromEntries(provoked),
    ...UNPROVOKED,
    ...ELSEWHERE,
    ...WARNINGS,
  });
});
