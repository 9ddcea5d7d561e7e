import { expect, test } from "vitest";
import { app, HEADER } from "../support/engine.ts";
import { tsconfig } from "../support/project.ts";
import { literals, PASSED } from "./support.ts";

const MAIN = `${HEADER}export const port: Port = 0x50, plain = 1;
export const wait: Duration = "5s";
export const even: Even = 2 *
  3;
`;

test("lists each converted literal on one line", () => {
  const { stdout, ...rest } = literals(app(MAIN), "explain", "main.ts");
  expect(rest).toEqual({ stderr: "", status: 0 });
  expect(stdout.split("\n")).toEqual([
    "2:27  0x50  Port (types.ts:4:14)  => 80",
    `3:31  "5s"  Duration (types.ts:32:14)  => 5000`,
    expect.stringMatching(/^4:27 {2}2 \* 3 {2}Even \(types\.ts:23:14\) {2}=> .*evenLiteral.*\(6\)$/),
    "",
  ]);
});

test("--code prints the rewritten file", () => {
  const { stdout, status } = literals(app(MAIN), "explain", "--code", "main.ts");
  expect(status).toBe(0);
  expect(stdout).toContain("export const port: Port = 80, plain = 1;\nexport const wait: Duration = 5000;\n");
  expect(stdout).not.toContain("use literals");
});

test("says so when nothing is converted", () => {
  const built = app("export const a = 1;\n");
  expect(literals(built, "explain", "main.ts")).toEqual({ ...PASSED, stderr: "Nothing is converted in main.ts.\n" });
  expect(literals(built, "explain", "main.ts", "--code")).toEqual({ ...PASSED, stdout: "export const a = 1;\n" });
});

test("reports a bad literal, and still lists the good ones", () => {
  const built = app(MAIN.replace("0x50", "0"));
  const { stdout, stderr, status } = literals(built, "explain", "main.ts");
  expect(stderr).toContain("main.ts:2:27: 0 is not a valid Port: a port is 1 to 65535 [literals/invalid]");
  expect(stdout).toContain("=> 5000");
  expect(status).toBe(2);
  expect(literals(built, "explain", "main.ts", "--code")).toEqual({ stdout: "", stderr, status });
});

test("-p names the project", () => {
  const built = app(MAIN, { "tsconfig.json": null, "other.json": tsconfig() });
  expect(literals(built, "explain", "main.ts", "-p", "other.json").stdout).toContain("=> 80");
});

test.for([
  [[], "literals explain takes one file."],
  [["gone.ts"], "Cannot read the file 'gone.ts'."],
] as const)("refuses %j", ([words, message]) => {
  expect(literals(app(""), "explain", ...words)).toEqual({ stdout: "", stderr: `error: ${message}\n`, status: 1 });
});
