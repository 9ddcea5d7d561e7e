import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { project, tsconfig, TYPES } from "../support/project.ts";
import { LITERALS } from "./support.ts";

const STRICT = { verbatimModuleSyntax: true, moduleDetection: "force", noUnusedLocals: true, erasableSyntaxOnly: true };
const browser = tsconfig({ ...STRICT, module: "esnext", types: ["vite/client"] }, { include: ["src"] });
const FILES = {
  "index.html": `<script type="module" src="/src/main.ts"></script>`,
  "vite.config.ts": `import literals from "unplugin-literals/vite";\nexport default { plugins: [literals()] };`,
  "src/style.css": "body { margin: 0 }",
  "src/types.ts": TYPES["types.ts"],
  "src/main.ts": `"use literals";
import "./style.css";
import type { Duration } from "./types.ts";
const wait: Duration = "7m";
document.title = String(wait);`,
};

// The two shapes that Vite's TypeScript templates have.
test.for([
  { words: "", configs: { "tsconfig.json": browser } },
  {
    words: "-b",
    configs: {
      "tsconfig.json": `{ "files": [], "references": [{ "path": "./tsconfig.app.json" }, { "path": "./tsconfig.node.json" }] }`,
      "tsconfig.app.json": browser,
      "tsconfig.node.json": tsconfig(
        { ...STRICT, module: "nodenext", moduleResolution: undefined, tsBuildInfoFile: "node_modules/.tmp/node" },
        { include: ["vite.config.ts"] },
      ),
    },
  },
])("literals check $words && vite build", ({ words, configs }) => {
  const app = project({ ...FILES, ...configs } as Record<string, string>, { packages: ["vite"] });
  const script = `node "${LITERALS}" check ${words} && node node_modules/vite/bin/vite.js build`;
  const build = () => spawnSync(script, { cwd: app.root, shell: true, encoding: "utf8" });
  expect(build()).toMatchObject({ status: 0 });
  const bundle = readdirSync(app.at("dist/assets")).find((name) => name.endsWith(".js"));
  expect(app.read(`dist/assets/${bundle}`)).toMatch(/42e4|420000/);

  app.edit("src/main.ts", "7m", "soon");
  const { stdout, status } = build();
  expect(stdout).toMatch(/src\/main\.ts.*4.*24.*"soon" is not a valid Duration: write a duration as 5s or 2m/);
  expect(status).toBe(2);
});
