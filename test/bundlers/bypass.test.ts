import { writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "vite";
import { expect, test } from "vitest";
import { adapter, bundle, failure } from "../support/bundlers.ts";
import { app, HEADER } from "../support/engine.ts";
import { EVERYWHERE, positionOf, type Project } from "../support/project.ts";

/** Our plugin, with a note of each file that its hook is called for. */
function spied(ours: any, project: Project, calls: string[]) {
  const { handler } = ours.transform;
  ours.transform.handler = function (code: string, id: string) {
    if (id.startsWith(project.root)) calls.push(path.relative(project.root, id));
    return handler.call(this, code, id);
  };
  return ours;
}

const CHECKED = `${HEADER}export const even: Even = 2;`;
const MACRO = `import { defineMacro } from "unplugin-literals/macros";
export const shout = defineMacro({ expand: ([text]: any) => text.value.toUpperCase() });`;
const USES_MACRO = `import { shout } from "./barrel.ts"; export const text = shout("hi");`;
const FILES = {
  "plain.ts": "export const plain = 1;",
  "(odd) [name]+/ü$.ts": "export const odd = 2;",
  "checked.ts": CHECKED,
  "macro.ts": MACRO,
  "barrel.ts": `export * from "./macro.ts";`,
  "uses.ts": USES_MACRO,
  "lazy.ts": "export const lazy = 3;",
};
const MAIN = `import { plain } from "./plain.ts"; import { odd } from "./(odd) [name]+/ü$.ts";
import { even } from "./checked.ts"; import { text } from "./uses.ts";
console.log(JSON.stringify([plain, odd, even, text, (await import("./lazy.ts")).lazy]));`;

test("a Vite build passes over the files with nothing to do, and gives the same bundle as when it does not", async () => {
  const project = app(MAIN, FILES);
  const run = async (...others: object[]) => {
    const calls: string[] = [];
    const built = await bundle("vite", project, { plugins: (ours) => [spied(ours, project, calls), ...others] });
    return { calls: calls.toSorted(), code: built.code, printed: built.print() };
  };
  const quick = await run({ name: "virtual", load: { filter: { id: /^\0virtual$/ }, handler: () => "" } });
  const plain = await run({ name: "starts", buildStart() {} });
  expect(quick.printed).toBe('[1,2,"Even(2)","HI",3]');
  expect(quick.code).toBe(plain.code);
  expect(quick.calls).toEqual(["checked.ts", "lazy.ts", "types.ts", "uses.ts"]);
  expect(plain.calls).toEqual([...quick.calls, "(odd) [name]+/ü$.ts", "main.ts", "plain.ts"].toSorted());
});

test("a macro is found behind quiet files, and beside a quiet file of the same name", async () => {
  const main = `import { first } from "./quiet/first"; import { a } from "./twins/a.ts"; import { b } from "./twins/b.js";
const [late, later] = await Promise.all([import("./twins/a.js"), import("./twins/b.ts")]);
console.log(first, a, b, late.text, later.text);`;
  const project = app(main, {
    ...FILES,
    "quiet/first.ts": `import { second } from "./second"; export const first = second;`,
    "quiet/second/index.ts": `import { text } from "../../uses.ts"; export const second = text;`,
    "twins/a.ts": "export const a = 1;",
    "twins/b.js": "export const b = 2;",
    "twins/a.js": USES_MACRO.replace("./", "../"),
    "twins/b.ts": USES_MACRO.replace("./", "../"),
  });
  const calls: string[] = [];
  const built = await bundle("vite", project, { plugins: (ours) => [spied(ours, project, calls)] });
  expect(built.print()).toBe("HI 1 2 HI HI");
  expect(calls.toSorted()).toEqual(["twins/a.js", "twins/b.ts", "uses.ts"]);
});

test("the scripts of a page are entries too", async () => {
  const page = `<script type="module" src="/main.ts"></script><script type=module src='./plain.ts'></script>`;
  const project = app(`import { even } from "./checked.ts"; console.log(even);`, { ...FILES, "index.html": page });
  const calls: string[] = [];
  const plugins = [spied((await adapter("vite"))(), project, calls)];
  await build({ root: project.root, configFile: false, logLevel: "silent", plugins, build: { write: false } });
  expect(calls.toSorted()).toEqual(["checked.ts", "types.ts"]);
});

const swap = (_: string, id: string) => (id.endsWith("plain.ts") ? USES_MACRO : undefined);
const load = (id: string) => swap("", id);

test.each<[string, (project: Project) => object]>([
  ["loads it", () => ({ load })],
  ["loads it by a pattern", () => ({ load: { filter: { id: /plain/ }, handler: load } })],
  ["loads it by a glob", () => ({ load: { filter: { id: "**/plain.ts" }, handler: load } })],
  ["transforms it first", () => ({ transform: { order: "pre", handler: swap } })],
  ["writes it at the start", (project) => ({ buildStart: () => project.write("plain.ts", USES_MACRO) })],
])("a macro is expanded in a file that had none until another plugin %s", async (_, hooks) => {
  const project = app(`import { text } from "./plain.ts"; console.log(text);`, {
    ...FILES,
    "plain.ts": `export const text = "";`,
  });
  const other = { name: "vite:other", enforce: "pre", ...hooks(project) };
  expect((await bundle("vite", project, { plugins: (ours) => [other, ours] })).print()).toBe("HI");
});

test("a file that opts in while the build runs is checked", async () => {
  const bad = CHECKED.replace("= 2", "= 3");
  const project = app(`export * from "./plain.ts";`, FILES);
  const resolveId = (id: string) => void (id === "./plain.ts" && writeFileSync(project.at("plain.ts"), bad));
  const plugins = (ours: object) => [{ name: "saves", enforce: "pre", resolveId }, ours];
  const message = await failure("vite", project, { plugins });
  expect(message).toContain(`plain.ts:${positionOf(bad, "3")}`);
  expect(message).toContain("it is odd");
});

test("under everywhere no TypeScript file is passed over", async () => {
  const bad = `import type { Port } from "./types.ts"; export const port: Port = 0;`;
  const message = await failure("vite", app(`export * from "./bad.ts";`, { ...EVERYWHERE, "bad.ts": bad }));
  expect(message).toContain(`bad.ts:${positionOf(bad, "0")}`);
  expect(message).toContain("a port is 1 to 65535");
});

test("where Vite ignores the hook's filter, a file's raw text is still left alone", async () => {
  const project = app(`import text from "./checked.ts?raw"; console.log(text);`, FILES);
  const plugins = (ours: any) => [{ ...ours, options: undefined, transform: ours.transform.handler }];
  expect((await bundle("vite", project, { plugins })).print()).toBe(CHECKED);
});
