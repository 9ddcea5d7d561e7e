import { expect, test } from "vitest";
import { app, HEADER } from "../support/engine.ts";
import { EVERYWHERE, project, tsconfig } from "../support/project.ts";
import { descendants, expectEnded } from "../support/descendants.ts";
import { LITERALS, placesIn, TSC, watching } from "./support.ts";

test.for([[], ["--pretty"], ["--preserveWatchOutput"], ["-b"]])(
  "prints what tsc does with --watch %s",
  async (words) => {
    const outputs = [[TSC], [LITERALS, "check"]].map(async ([script, ...command]) => {
      const built = project({ "a.ts": "export const a: string = 1;\n" });
      const { next } = watching(built, script, ...command, ...words, "--watch");
      const first = await next();
      // tsc starts to watch only after it has said that it does.
      if (script === TSC) await new Promise((resolve) => setTimeout(resolve, 500));
      built.edit("a.ts", "1", '""');
      return [first, await next()];
    });
    const [theirs, ours] = await Promise.all(outputs);
    expect(ours).toEqual(theirs);
  },
);

test("--format json prints a line for each check, and a project with no definitions is followed too", async () => {
  const built = project({ ...EVERYWHERE, "a.ts": `export const url: string = "nowhere";` });
  const { next } = watching(built, LITERALS, "check", "-w", "--format", "json");
  expect(await next(/\n/)).toBe("[]\n");
  built.edit("a.ts", "string", "URL");
  expect(JSON.parse(await next(/\n/))).toMatchObject([{ line: 1, column: 25, code: "literals/invalid" }]);
});

test("follows literals, definitions, new files, packages and the config, and ends with its processes", async () => {
  const built = app(`${HEADER}export const port: Port = 8080;\n`);
  const { next, child, ended } = watching(built, LITERALS, "check", "-w");
  const after = async (change: () => void, expected: string[]) => {
    change();
    // One change can be seen in two steps.
    await expect.poll(async () => placesIn(await next()), { timeout: 40_000 }).toEqual(expected);
  };
  expect(await next()).toContain("Found 0 errors.");
  await after(() => built.edit("main.ts", "8080", "70000"), ["main.ts:2:27 TS99001"]);
  await after(() => built.edit("types.ts", "65535n", "99999n"), []);
  const plain = `import type { Port } from "../types.ts";\nexport const p: Port = 1;`;
  await after(() => built.write("new/plain.ts", plain), ["new/plain.ts:2:14 TS2322"]);
  await after(() => built.write("tsconfig.json", tsconfig({}, { literals: { everywhere: true } })), []);
  await after(() => built.write("user.ts", `export { a } from "later";`), ["user.ts:1:19 TS2307"]);
  await after(() => built.write("node_modules/later/index.d.ts", "export const a: 1;"), []);
  await after(
    () => built.remove("types.ts"),
    ["main.ts:1:64 TS2307", "main.ts:2:27 TS99014", "new/plain.ts:1:27 TS2307"],
  );

  const started = descendants(child.pid!);
  child.kill();
  await ended;
  await expectEnded(started);
});
