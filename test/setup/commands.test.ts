import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { LITERALS, literals } from "../cli/support.ts";
import { project, tsconfig } from "../support/project.ts";

const manifest = (scripts: object) =>
  JSON.stringify({ type: "module", scripts, devDependencies: { "unplugin-literals": "*" } }, null, 2);
const FILES = {
  "package.json": manifest({ build: "tsc && vite build" }),
  "tsconfig.json": tsconfig({}, { include: ["src"] }),
  "vite.config.ts": "export default { plugins: [] };\n",
};
const BARE = '"use literals";\nexport const day: Date = "2024-02-29";\n';

test("init shows a diff, and writes only when it is told to", () => {
  const app = project({ ...FILES, "rollup.config.js": "export default make();" });
  const answer = (input: string) =>
    spawnSync(process.execPath, [LITERALS, "init"], { cwd: app.root, input, encoding: "utf8" });
  const { stdout, status } = literals(app, "init", "--dry-run");
  expect(status).toBe(0);
  expect(stdout).toContain("-export default { plugins: [] };\n");
  expect(stdout).toContain('+    "build": "literals check && vite build"');
  expect(stdout).toContain(
    'rollup.config.js: edit this by hand, as its config is computed\n  Add:\n    import literals from "unplugin-literals/rollup";',
  );
  expect(answer("")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("Change 3 files? (y/n)\nNo file was changed."),
  });
  for (const [file, text] of Object.entries(FILES)) expect(app.read(file)).toBe(text);

  expect(answer("y\n")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Changed 3 files. The edits by hand"),
  });
  app.remove("rollup.config.js");
  expect(literals(app, "init", "--yes")).toEqual({ stdout: "Nothing to change.\n", stderr: "", status: 0 });
});

test("doctor names each config, script and file, until they are cured", () => {
  const app = project({
    ...FILES,
    "src/main.ts": BARE,
    "tools/seed.ts": BARE,
    "tools/new.ts": '"use literals";\n',
    "tools/plain.ts": "export {};",
  });
  const uncovered =
    ': no tsconfig.json covers this file, so its literals have no types\n  Add it to "include" in tsconfig.json.\n';
  expect(literals(app, "doctor")).toEqual({
    status: 2,
    stderr: "",
    stdout: `vite.config.ts: it lacks the plugin, so literals run unchecked
  Add:
    import literals from "unplugin-literals/vite";
    plugins: [literals(), /* the others */]

package.json: the script "build" runs tsc, which rejects bare literals, as in src/main.ts
  In place of tsc, run:
    literals check

tools/new.ts${uncovered}
tools/seed.ts${uncovered}
Found 4 problems. literals init makes the edits to configs and scripts.
`,
  });
  literals(app, "init", "-y");
  app.edit("tsconfig.json", '"src"', '"src", "tools"');
  expect(literals(app, "doctor")).toEqual({ stdout: "No problems found.\n", stderr: "", status: 0 });
});

test("doctor lets tsc check casts and lit(), but not write them", () => {
  const app = project({
    "package.json": manifest({ check: "tsc", other: "tsc -p other", build: "tsc -p tsconfig.build.json" }),
    "tsconfig.json": tsconfig({}, { include: ["src"] }),
    "tsconfig.build.json": tsconfig({ noEmit: false, allowImportingTsExtensions: false }, { include: ["src"] }),
    "other/tsconfig.json": tsconfig(),
    "other/plain.ts": "export {};",
    "src/main.ts": `"use literals"; import { lit } from "unplugin-literals"; import type { U8 } from "unplugin-literals/std";
      export const day: Date = lit("2024-02-29"), byte = 1 as U8;`,
  });
  expect(literals(app, "doctor").stdout.match(/^package.json.*/gm)).toEqual([
    'package.json: the script "build" runs tsc, which leaves literals unconverted, as in src/main.ts',
  ]);
});

test("a broken package.json is an error", () => {
  const app = project({ "package.json": "{" });
  expect(literals(app, "init", "--yes")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("package.json is not a valid JSON object"),
  });
});
