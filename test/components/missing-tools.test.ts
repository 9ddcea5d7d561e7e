import { expect, test } from "vitest";
import { check } from "../cli/support.ts";
import { engineFor, lineOf } from "../support/engine.ts";
import { EVERYWHERE, project, tsconfig, TYPES } from "../support/project.ts";

const script = (body: string, lang = ' lang="ts"') => `<script${lang}>\n${body}\n</script>\n`;
const LIT = `import { lit } from "unplugin-literals"; const u: URL = lit("a");`;

test("the build names the package to install, where a component asks for types", async () => {
  const app = project({
    ...EVERYWHERE,
    "A.vue": script("const a = 1;"),
    "B.vue": script("const a = 1;", ""),
    "C.astro": '---\n"use literals";\n---\n',
    "D.svelte": `<p>a</p>\n${script(LIT, "")}`,
  });
  const engine = engineFor(app);
  const errors = async (file: string) => (await engine.transform(file)).diagnostics.map(lineOf(app)).join();
  expect(await errors("A.vue")).toMatch(/^A\.vue:1:1: .*npm install -D @vue\/language-core \[literals\/missing-tool]$/);
  expect(await errors("B.vue")).toBe("");
  expect(await errors("C.astro")).toMatch(/^C\.astro:2:1: .*npm install -D @astrojs\/astro2tsx/);
  expect(await errors("D.svelte")).toMatch(/^D\.svelte:3:57: .*npm install -D svelte2tsx/);
});

test("literals check passes over no component in silence", () => {
  const app = project({
    "tsconfig.json": tsconfig({}, { include: ["src"] }),
    "src/main.ts": `import "../lib/Imported.vue";`,
    "src/shim.d.ts": `declare module "*.vue";`,
    "src/Listed.svelte": script(""),
    "src/Plain.vue": script("", ""),
    "lib/Imported.vue": script(""),
    "lib/Unused.vue": script(""),
  });
  const { stdout, status } = check(app);
  expect(stdout.trim().split("\n")).toEqual([
    expect.stringMatching(
      /^lib\/Imported\.vue\(1,1\): error TS99060: this component is not checked.*@vue\/language-core/,
    ),
    expect.stringMatching(/^src\/Listed\.svelte\(1,1\): error TS99060: .*svelte2tsx/),
    expect.stringMatching(/^src\/Plain\.vue\(1,1\): warning TS99140: /),
  ]);
  expect(status).toBe(2);
});

/** A content mapper whose generated text is the component's script, after a line of its own. */
const MAPPER = `const { createMessageConnection } = require("vscode-languageserver-protocol/node");
const connection = createMessageConnection(process.stdin, process.stdout);
connection.onRequest("initialize", () => ({ positionEncoding: "utf-16", diagnosticSource: "mapper" }));
connection.onRequest("openProject", () => ({}));
connection.onRequest("closeProject", () => null);
connection.onRequest("transform", ({ content }) => {
  const [head, start, end, bad] = ["export default 1;\\n", content.indexOf(">") + 1, content.indexOf("</"), content.indexOf("BAD")];
  const diagnostics = bad < 0 ? [] : [{ messageText: "that is bad", start: bad, length: 3, code: 1 }];
  return { text: head + content.slice(start, end), extension: ".ts", mappings: [[head.length, end - start, start, end - start, 0]], diagnostics };
});
connection.listen();`;

test("a config's content mappers give the types, for any extension", async () => {
  const app = project(
    {
      ...TYPES,
      "tsconfig.json": tsconfig({}, { contentMappers: [{ package: "mapper", extensions: [".vue", ".page"] }] }),
      "node_modules/mapper/package.json": JSON.stringify({
        name: "mapper",
        version: "1.0.0",
        typescript: { contentMapper: { exec: ["node", "main.cjs"] } },
      }),
      "node_modules/mapper/main.cjs": MAPPER,
      "A.vue": script(
        `"use literals"; import type { Duration } from "./types.ts";\nexport const wait: Duration = "5s";`,
      ),
      "b.page": script("export const name: string = 1;"),
      "c.page": `${script("")}BAD`,
      "main.ts": `import { wait } from "./A.vue"; import { name } from "./b.page";\nexport const all: string[] = [name, wait];`,
    },
    { packages: ["vscode-languageserver-protocol"] },
  );
  const { stdout } = check(app, "--runExternalCode");
  expect(stdout.match(/^\S.*/gm)).toEqual([
    "b.page(2,14): error TS2322: Type 'number' is not assignable to type 'string'.",
    "c.page(4,1): error TS99020: that is bad [literals/syntax]",
    "main.ts(2,37): error TS2322: Type 'Duration' is not assignable to type 'string'.",
  ]);
  const engine = engineFor(app);
  expect((await engine.transform("A.vue")).code).toContain("wait: Duration = 5000;");
  const { diagnostics } = await engine.transform("A.vue", app.read("A.vue").replace("5s", "soon"));
  expect(diagnostics.map(lineOf(app))).toEqual([expect.stringMatching(/^A\.vue:3:31: "soon" is not a valid Duration/)]);
});
