import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { LITERALS, literals, placesIn, watching } from "../cli/support.ts";
import { blocksOf } from "../docs/pages.ts";
import { project, tsconfig } from "../support/project.ts";

const BAD = `export const home = new URL("/a");\n`;
const audit = (app: { root: string }, ...words: string[]) => literals(app, "audit", ...words);

test("the manual's examples print what it shows", () => {
  const blocks = blocksOf("docs/audit.md");
  const examples = blocks.flatMap((block, index) => (block.language === "text" ? [[blocks[index - 1], block]] : []));
  expect(examples).toHaveLength(2);
  for (const [{ name, text }, shown] of examples) {
    const app = project({ [name!]: text }, { packages: ["zod"] });
    expect(audit(app)).toEqual({ stdout: shown.text, stderr: "", status: 2 });
    expect(app.read(name!)).toBe(text);
  }
});

// `script` gives the command a terminal. Its options differ on other systems.
test.runIf(process.platform === "linux")("a terminal shows progress, which is cleared before the findings", () => {
  const app = project({ "a.ts": BAD });
  const command = `"${process.execPath}" "${LITERALS}" audit --format text`;
  const { stdout, status } = spawnSync("script", ["-qec", command, "/dev/null"], { cwd: app.root, encoding: "utf8" });
  expect(stdout).toMatch(/Auditing: 1 of 1 files\r\x1b\[\d?K[^]*a\.ts/);
  expect(status).toBe(2);
});

test("a warning fails nothing, unless severity says so", () => {
  const app = project({ "a.test.ts": BAD });
  expect(audit(app)).toMatchObject({ stdout: expect.stringMatching(/^a.test.ts\(1,29\): warning TS99150/), status: 0 });
  app.write("tsconfig.json", tsconfig({}, { literals: { severity: { "bad-test-constant": "error" } } }));
  expect(audit(app)).toMatchObject({ stdout: expect.stringMatching(/^a.test.ts\(1,29\): error TS99150/), status: 2 });
});

test("a bad command line exits with 1, and a bad setting with 2", () => {
  const app = project({ "a.ts": "", "tsconfig.json": '{ "literals": { "audit": "yes" } }' });
  const message = "error TS6046: Argument for '--format' option must be 'text', 'json', 'github' or 'sarif'.\n";
  expect(audit(app, "--format", "xml")).toEqual({ stdout: message, stderr: "", status: 1 });
  expect(audit(app)).toMatchObject({
    stdout: expect.stringMatching(/^tsconfig.json\(1,3\).*true or false/),
    status: 2,
  });
});

describe("formats", () => {
  const name = "a, 100%.ts";
  const app = () => project({ [name]: `BigInt("%0A\\n::error::{0}[a](b)\\x1b");` });
  const message = String.raw`"%0A\n::error::{0}[a](b)\u001b" is not a valid bigint`;
  const counts = "1 checked, 1 finding, 0 unchecked\n";

  test("--pretty underlines", () => {
    const plain = audit(project({ "a.ts": BAD }), "--pretty").stdout.replace(/\x1b\[\d+m/g, "");
    expect(plain).toMatch(/^a.ts:1:29 - error TS99070: "\/a" is not a valid URL.*\n\n1 export.*\n {30}~{4}\n/);
  });

  test("json", () => {
    const { stdout, stderr } = audit(app(), "--format", "json");
    expect(JSON.parse(stdout)).toMatchObject([{ line: 1, column: 8, number: 99070, severity: "error", message }]);
    expect(stderr).toBe(counts);
  });

  test("github", () => {
    const { stdout } = audit(app(), "--format", "github");
    const properties = "a%2C 100%25.ts,line=1,endLine=1,col=8,endColumn=37,title=literals/bad-constant";
    expect(stdout.replace(/^::error file=.*?(?=a%2C)/, "")).toBe(
      `${properties}::${message.replace("%", "%25")}\n${counts}`,
    );
  });

  test("sarif", () => {
    const { version, runs } = JSON.parse(audit(app(), "--format", "sarif").stdout);
    const physicalLocation = {
      artifactLocation: { uri: "a%2C%20100%25.ts" },
      region: { startLine: 1, startColumn: 8 },
    };
    const text = message.replace("{0}[a]", "{{0}}\\[a\\]");
    expect(version).toBe("2.1.0");
    expect(runs[0].results).toMatchObject([
      { ruleId: "literals/bad-constant", level: "error", message: { text }, locations: [{ physicalLocation }] },
    ]);
  });
});

test("it finds a monorepo's projects, and -p and -b name some", () => {
  const app = project({
    "tsconfig.json": null,
    "apps/web/tsconfig.json": tsconfig({}, { references: [{ path: "../../packages/core" }] }),
    "apps/web/a.ts": `${BAD}import "../../shared/c.ts"; import "../../packages/core/b.ts";`,
    "packages/core/tsconfig.json": tsconfig({ composite: true }),
    "packages/core/b.ts": `${BAD}import "../../shared/c.ts";`,
    "packages/other/tsconfig.json": '{ "extends": "missing/tsconfig.json" }',
    "packages/other/d.ts": BAD,
    "shared/c.ts": BAD,
  });
  const filesOf = (...words: string[]) => placesIn(audit(app, ...words).stdout).map((at) => /(\w)\.ts/.exec(at)![1]);
  expect(filesOf()).toEqual(["a", "b", "d", "c"]);
  expect(filesOf("-p", "apps/web")).toEqual(["a", "c"]);
  expect(filesOf("-b", "apps/web")).toEqual(["a", "b", "c"]);
});

test("it ends for 40 projects that each reference all before them", () => {
  const config = (count: number) =>
    tsconfig(
      { composite: true },
      { references: Array.from({ length: count }, (_, each) => ({ path: `../p${each}` })) },
    );
  const configs = Array.from({ length: 40 }, (_, index) => [`p${index}/tsconfig.json`, config(index)]);
  const app = project({ ...Object.fromEntries(configs), "tsconfig.json": null, "p39/a.ts": BAD });
  expect(placesIn(audit(app).stdout)).toEqual(["p39/a.ts:1:29 TS99070"]);
});

test("-w follows a change to a validator, and a new file", async () => {
  const app = project({
    "port.ts": `/** @literal */\nexport function port(n: number) { if (n > 90) throw new Error("too high"); }`,
    "main.ts": `import { port } from "./port.ts";\nport(80);`,
  });
  const { next } = watching(app, LITERALS, "audit", "-w");
  expect(await next()).toContain("1 checked, 0 findings");
  app.edit("port.ts", "90", "70");
  expect(await next()).toContain("main.ts(2,6): error TS99070: port rejects 80: too high");
  app.write("new.ts", BAD);
  expect(await next()).toContain("2 checked, 2 findings");
});
