// The commands, flags, exit codes and JSON that scripts and editors rely on.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { check, LITERALS, literals, PASSED, watching } from "../cli/support.ts";
import { app, HEADER } from "../support/engine.ts";
import { project, REPO, tsconfig } from "../support/project.ts";

const GOOD = `${HEADER}export const wait: Duration = "5s";\n`;
const BAD = `${HEADER}export const port: Port = 70000;\n`;
const PLAIN = { "main.ts": "export {};" };

test.for([["--help"], ["-h"], ["help"], ["check", "--help"], ["explain", "-h"], ["lsp", "-h"]])(
  "%s prints the help",
  async (words) => {
    const { stdout, ...rest } = literals({ root: REPO }, ...words);
    expect(rest).toEqual({ stderr: "", status: 0 });
    await expect(stdout).toMatchFileSnapshot("snapshots/help.txt");
  },
);

test.for(["--version", "-v"])("%s prints the version", (flag) => {
  const { version } = JSON.parse(readFileSync(path.join(REPO, "package.json"), "utf8"));
  expect(literals({ root: REPO }, flag)).toEqual({ ...PASSED, stdout: `${version}\n` });
});

describe("check takes", () => {
  test.for([
    "-p . --noEmit --pretty --timeout 1000",
    "--project tsconfig.json --pretty false --format text",
    "--PROJECT=. --noemit true --format=text",
    "-b",
    "--build . tsconfig.json",
  ])("%s", (line) => {
    expect(check(project(PLAIN), ...line.split(" "))).toEqual(PASSED);
  });

  test.for([
    ["-w", true],
    ["--watch --preserveWatchOutput", false],
  ])("%s", async ([line, clears]) => {
    const output = await watching(project(PLAIN), LITERALS, "check", ...line.split(" ")).next();
    expect(output).toContain("Found 0 errors.");
    expect(output.startsWith("\x1b[2J")).toBe(clears);
  });
});

test.for([
  ["-p . --timeout 10000", `2:31  "5s"  Duration (types.ts:32:14)  => 5000\n`],
  ["--code --project tsconfig.json", GOOD.replace('"use literals";', "").replace('"5s"', "5000")],
])("explain takes %s", ([line, stdout]) => {
  expect(literals(app(GOOD), "explain", "main.ts", ...line.split(" "))).toEqual({ ...PASSED, stdout });
});

test("lsp takes --stdio, --timeout, and the --clientProcessId that VS Code adds", async () => {
  const flags = ["--stdio", "--timeout", "1000", `--clientProcessId=${process.pid}`];
  const server = spawn(process.execPath, [LITERALS, "lsp", ...flags], { cwd: project(PLAIN).root });
  const ended = once(server, "exit");
  onTestFinished(async () => {
    server.stdin.end();
    await ended;
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  const answer = connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
  expect(await Promise.race([answer, ended])).toHaveProperty("capabilities.hoverProvider");
});

describe("the exit code is", () => {
  test.for([
    ["", "Usage: literals"],
    ["bundle", "literals has no command 'bundle'."],
    ["check --code", "error TS5023: literals check has no option '--code'."],
    ["check --noEmit false", "error TS5023: literals check never writes files"],
    ["check main.ts", "error TS5042: literals check takes a project"],
    ["check -p gone", "error TS5058: The specified path does not exist"],
    ["check -b -p .", "error TS5072: Unknown build option '-p'."],
    ["check --timeout", "error TS6044: Compiler option 'timeout' expects an argument."],
    ["check --timeout 0", "error TS6046: Argument for '--timeout' option must be a positive number"],
    ["check --format xml", "error TS6046: Argument for '--format' option must be 'text' or 'json'."],
    ["explain", "error: literals explain takes one file."],
    ["explain gone.ts", "error: Cannot read the file 'gone.ts'."],
    ["explain main.ts --watch", "error: literals explain has no option '--watch'."],
    ["lsp", "error: Run the language server as: literals lsp --stdio"],
    ["lsp --stdio --code", "error: literals lsp has no option '--code'."],
  ])("1 for `literals %s`", ([line, message]) => {
    const { stdout, stderr, status } = literals(project(PLAIN), ...line.split(" ").filter(Boolean));
    expect(status).toBe(1);
    // `check` reports on standard output, as tsc does.
    expect(line.startsWith("check") ? stdout : stderr).toContain(message);
  });

  test("1 without a project", () => {
    expect(check(project({ "tsconfig.json": null }))).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("error TS5081"),
    });
  });

  test("2 for errors", () => {
    const bad = app(BAD);
    const error = expect.stringContaining("[literals/invalid]");
    expect(check(bad)).toEqual({ status: 2, stdout: error, stderr: "" });
    expect(literals(bad, "explain", "main.ts")).toEqual({ status: 2, stdout: "", stderr: error });
  });

  test("4 for circular references", () => {
    const referring = (path) => tsconfig({}, { files: [], references: [{ path }] });
    const circular = project({ "tsconfig.json": referring("./a"), "a/tsconfig.json": referring("..") });
    expect(check(circular, "-b")).toMatchObject({ status: 4, stdout: expect.stringContaining("error TS6202") });
  });
});

describe("--format json prints", () => {
  test("an empty array for no errors", () => {
    expect(check(app(GOOD), "--format", "json")).toEqual({ ...PASSED, stdout: "[]\n" });
  });

  test("one line with our errors and TypeScript's", () => {
    const bad = app(`${BAD}export const box: { size: number } = { size: "" };\n`);
    const { stdout } = check(bad, "--format", "json");
    const span = (line, column, endColumn) => ({ file: bad.at("main.ts"), line, column, endLine: line, endColumn });
    expect(stdout).toMatch(/^.+\n$/);
    expect(JSON.parse(stdout)).toEqual([
      {
        ...span(2, 27, 32),
        code: "literals/invalid",
        number: 99001,
        message: "70000 is not a valid Port: a port is 1 to 65535",
        notes: ["Port is defined at types.ts:4:14"],
        related: [],
      },
      {
        ...span(3, 40, 44),
        code: "TS2322",
        number: 2322,
        message: "Type 'string' is not assignable to type 'number'.",
        notes: [],
        related: [
          {
            ...span(3, 21, 25),
            code: "TS6500",
            number: 6500,
            message: expect.stringContaining("The expected type comes from property 'size'"),
            notes: [],
            related: [],
          },
        ],
      },
    ]);
  });

  test("no position for an error that has no file", () => {
    expect(JSON.parse(check(project(PLAIN), "--format", "json", "--strict").stdout)).toEqual([
      { code: "TS5023", number: 5023, message: expect.stringContaining("'--strict'"), notes: [], related: [] },
    ]);
  });
});
