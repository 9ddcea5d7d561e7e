import { cpSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { descendants, expectEnded } from "../support/descendants.ts";
import { app, HEADER } from "../support/engine.ts";
import { type Project, REPO, tsconfig } from "../support/project.ts";
import { languageServer } from "./lsp-client.ts";
import type { Editor } from "./support.ts";
import { tsserver } from "./tsserver-client.ts";

const OPTIONS = { lib: ["es2022"], plugins: [{ name: "unplugin-literals" }] };
const MAIN = `${HEADER}export const port: Port = 8080;
export const wait: Duration = "5s";
declare function f(even: Even, text: string): void;
f(2, "three");
new Even(2).add(4);
`;
const INVALID = "is not a valid Port: a port is 1 to 65535 [literals/invalid]\n  Port is defined at types.ts:4:14";
const WAIT = { timeout: 20_000 };

const workspace = (files = {}) => app(MAIN, { "tsconfig.json": tsconfig(OPTIONS), ...files });

describe.for<[string, (built: Project, timeout?: number) => Editor | Promise<Editor>]>([
  ["tsserver 5", (built) => tsserver(5, built)],
  ["tsserver 6", (built) => tsserver(6, built)],
  ["literals lsp", (built, timeout) => languageServer(built, { timeout })],
])("%s", ([, start]) => {
  test("open, edit without saving, error, fix, hover, other features, exit", async () => {
    const built = workspace();
    const editor = await start(built);
    const after = (from: string, to: string) => (editor.edit("main.ts", from, to), editor.errors("main.ts"));
    editor.open("main.ts");
    expect(await editor.errors("main.ts")).toEqual([]);
    expect(await after("8080", "/* 😀 */ 70000")).toEqual([`2:36-41 literals 70000 ${INVALID}`]);
    expect(await after("70000", "0x50")).toEqual([]);
    expect(await after('"three"', "3")).toEqual([
      "5:6-7 TS2345 Argument of type 'number' is not assignable to parameter of type 'string'.",
    ]);
    expect(await after(", 3)", ', "")')).toEqual([]);
    expect(await after("0x50", "Number(80)")).toEqual([expect.stringMatching(/^2:14-18 TS2322 .*'number'.*'Port'/)]);
    // Halfway through a line, the valid literals of the others do not light up.
    expect((await after("Number(80)", "(")).join()).not.toContain("not assignable");
    expect(await after("(;", "0x50;")).toEqual([]);

    expect(await editor.hover("main.ts", "0x|50")).toMatch(/\(literal\) Port = 80\n[^]*Defined at types\.ts:4:14/);
    expect(await editor.hover("main.ts", '"|5s')).toContain("(literal) Duration = 5000");
    expect(await editor.hover("main.ts", "add(|4")).toContain("(literal) Even = evenLiteral.into(4)");
    expect(await editor.hover("main.ts", "wait")).toContain("const wait: Duration");
    expect(await editor.hover("main.ts", "wait")).not.toContain("(literal)");
    expect(await editor.completions("main.ts", ").|add")).toEqual(expect.arrayContaining(["add", "value"]));
    expect(await editor.definition("main.ts", ").|add")).toBe("types.ts:16");
    expect(await editor.warnings("main.ts")).toEqual([]);
    expect(built.read("main.ts")).toBe(MAIN);

    const started = descendants(editor.process.pid!);
    expect(await editor.exit()).toBe(0);
    await expectEnded(started);
  });

  test("shows values that differ from their spelling, and goes to a literal's definition", async () => {
    const main = `${MAIN}export const day: Date = "2024-01-02";
export const same: [Port, Port, bigint, Set<Port>, Date] = [1_000, 80 as Port, 1, [1, 2], '2024-01-02T00:00:00.000Z'];
export const bad: Date = "never", zero: Port = 0, hex: Port = 0x50;`;
    const editor = await start(workspace({ "main.ts": main }));
    editor.open("main.ts");
    expect(await editor.hints("main.ts")).toEqual(["3:35 = 5000", "7:38 = 2024-01-02T00:00:00.000Z", "9:67 = 80"]);
    expect(await editor.hover("main.ts", '"|2024')).toMatch(/\(literal\) Date = 2024-01-02T00:00:00.000Z\n(```)?$/);
    expect((await editor.errors("main.ts"))[0]).toMatch(/^9:.*"never" is not a valid Date.*\[literals\/invalid\]$/);
    expect(await editor.definition("main.ts", "80|80")).toBe("types.ts:4");
    expect(await editor.definition("main.ts", '"|5s')).toBe("types.ts:32");
    expect(await editor.definition("main.ts", "Port = |0,")).toBe("types.ts:4");
    expect(await editor.definition("main.ts", '"|2024')).toMatch(/^platform\.d\.ts:\d+$/);
  });

  test("offers the fixes that work", async () => {
    const api = `import type { U8 } from "unplugin-literals/std";
import type { Port } from "./types.ts";
export declare function listen(on: Port | U8): void;
export declare function open(port: Port): void;`;
    const plain = `#!/usr/bin/env node\nimport { open } from './api'\nopen(80)\nopen(Number(1))`;
    const main = `"use literals";
import { lit } from "unplugin-literals";
import { listen, open } from "./api.ts";
listen(80);
open(70000);
open(lit(0));`;
    const editor = await start(workspace({ "api.ts": api, "plain.ts": plain, "main.ts": main }));
    for (const file of ["main.ts", "plain.ts"]) editor.open(file);
    expect(await editor.fixes("plain.ts", "80")).toEqual({
      'Add "use literals"': plain.replace("import", "'use literals'\nimport"),
    });
    expect(await editor.fixes("plain.ts", "Number")).toEqual({});

    const importing = (name: string, from: string) => main.replace("\n", `\nimport type { ${name} } from "${from}";\n`);
    const withPort = importing("Port", "./types.ts");
    expect(await editor.fixes("main.ts", "80")).toEqual({
      "Convert to Port": withPort.replace("80", "80 as Port"),
      "Convert to U8": importing("U8", "unplugin-literals/std").replace("80", "80 as U8"),
    });
    const mark = "Mark as a bad Port on purpose";
    expect(await editor.fixes("main.ts", "70000")).toEqual({
      [mark]: withPort.replace("70000", "$& as unknown as Port"),
    });
    editor.edit("main.ts", "listen(80)", "open(lit(1))");
    editor.edit("main.ts", "\n", '\nimport type { Port } from "./types.ts"; export type P = Port;\n');
    expect((await editor.fixes("main.ts", "lit(0)"))[mark]).toMatch(
      /^(?![^]*(?:import type[^]*){2})[^]*open\(0 as unknown as Port\);$/,
    );
    expect(await editor.errors("main.ts")).toHaveLength(2);
  });

  test("follows a definition in a buffer and on disk, and files that are new, plain or marked", async () => {
    const built = workspace({ "plain.ts": `import type { Port } from "./types.ts";\nexport const p: Port = 1;` });
    const editor = await start(built);
    const refreshedBy = async (change: () => void) => {
      const before = editor.refreshes();
      change();
      await expect.poll(editor.refreshes, WAIT).toBeGreaterThan(before);
    };
    const invalid = [`2:27-31 literals 8080 ${INVALID}`];
    for (const file of ["main.ts", "types.ts", "plain.ts"]) editor.open(file);
    expect(await editor.errors("main.ts")).toEqual([]);
    editor.edit("types.ts", "65535n", "1023n");
    expect(await editor.errors("main.ts")).toEqual(invalid);
    editor.close("types.ts");
    expect(await editor.errors("main.ts")).toEqual([]);
    await refreshedBy(() => built.edit("types.ts", "65535n", "1023n"));
    expect(await editor.errors("main.ts")).toEqual(invalid);

    expect(await editor.errors("plain.ts")).toEqual([expect.stringMatching(/^2:14-15 TS2322 /)]);
    editor.edit("plain.ts", "import", '"use literals"; import');
    expect(await editor.errors("plain.ts")).toEqual([]);

    built.write(
      "new/marked.ts",
      `\uFEFF${HEADER.replace("./", "../").trim()}\r\nexport const a: Port = 1,\r\nb: Port = 0;`,
    );
    editor.open("new/marked.ts");
    expect(await editor.errors("new/marked.ts")).toEqual([`3:11-12 literals 0 ${INVALID}`]);

    // An editor that is killed says no goodbye.
    const started = descendants(editor.process.pid!);
    editor.process.stdin!.end();
    await expectEnded([{ pid: editor.process.pid! }, ...started]);
  });

  test("in a project behind references, outlives a checker that dies and a handler that hangs", async () => {
    const built = workspace({
      "tsconfig.json": `{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }`,
      "tsconfig.app.json": tsconfig({ ...OPTIONS, plugins: [{ name: "unplugin-literals", timeout: 3000 }] }),
    });
    const editor = await start(built, 3000);
    for (const file of ["main.ts", "types.ts"]) editor.open(file);
    await expect.poll(() => editor.errors("main.ts"), WAIT).toEqual([]);
    for (const { pid, command } of descendants(editor.process.pid!))
      if (command.includes("--api")) process.kill(pid, "SIGKILL");
    editor.edit("main.ts", "8080", "0");
    await expect.poll(() => editor.errors("main.ts"), WAIT).toEqual([`2:27-28 literals 0 ${INVALID}`]);

    editor.edit("types.ts", "if (value < 1n", "while (!value);if (value < 1n");
    await expect
      .poll(() => editor.errors("main.ts"), WAIT)
      .toEqual([expect.stringMatching(/^2:27-28 literals .*3000 ms.*\[literals\/timeout\]/)]);
    editor.edit("main.ts", "= 0", "= 80");
    await expect.poll(() => editor.errors("main.ts"), WAIT).toEqual([]);
  });

  test("when the engine fails it says why once, and TypeScript's features stay", async () => {
    const built = workspace({ "other.ts": MAIN });
    installWithout(built, "magic-string");
    const editor = await start(built);
    for (const file of ["main.ts", "other.ts"]) editor.open(file);
    expect(await editor.errors("main.ts")).toContainEqual(expect.stringMatching(/^2:14-18 TS2322 /));
    editor.edit("main.ts", "8080", "80");
    expect(await editor.warnings("main.ts", "other.ts")).toEqual([
      expect.stringMatching(/^unplugin-literals is not checking literals.*'magic-string'/),
    ]);
    expect(await editor.hover("main.ts", "wait")).toContain("const wait: Duration");
    expect(await editor.completions("main.ts", ").|add")).toContain("add");
  });
});

test("tsserver keeps one copy of the plugin when its config changes, and sees everywhere come on", async () => {
  const built = workspace({ "main.ts": MAIN.replace('"use literals";', "").replace("8080", "0") });
  const editor = tsserver(6, built);
  editor.open("main.ts");
  expect(await editor.errors("main.ts")).toHaveLength(4);
  built.write("tsconfig.json", tsconfig(OPTIONS, { literals: { everywhere: true } }));
  editor.send("reloadProjects");
  expect(await editor.errors("main.ts")).toEqual([`2:27-28 literals 0 ${INVALID}`]);
});

test("literals lsp counts in UTF-8 when the editor asks for that, and fails an exit without shutdown", async () => {
  const editor = await languageServer(workspace(), { encoding: "utf-8" });
  expect(editor.capabilities).toMatchObject({ positionEncoding: "utf-8", renameProvider: expect.anything() });
  editor.open("main.ts", MAIN.replace("8080", "/* é😀 */ 8080"));
  editor.edit("main.ts", "8080", "0");
  expect(await editor.errors("main.ts")).toEqual([`2:40-41 literals 0 ${INVALID}`]);
  await expect(editor.request("no/such/method", {})).rejects.toMatchObject({ code: expect.any(Number) });
  const started = descendants(editor.process.pid!);
  editor.process.kill();
  expect(await editor.ended).not.toBe(0);
  await expectEnded(started);
});

/** Replaces the link to this package with a copy that lacks one of its dependencies. */
function installWithout(built: Project, missing: string) {
  const home = "node_modules/unplugin-literals";
  rmSync(built.at(home));
  for (const name of ["dist", "package.json"])
    cpSync(path.join(REPO, name), built.at(`${home}/${name}`), { recursive: true });
  for (const name of readdirSync(path.join(REPO, "node_modules")))
    if (name !== missing && !name.startsWith("."))
      built.link(`node_modules/${name}`, path.join(REPO, "node_modules", name));
}
