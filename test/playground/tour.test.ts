import { readdirSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createEngine, formatDiagnostic } from "../../dist/api.js";
import { OUTLINE } from "../../playground/tour/outline.ts";
import { LITERALS } from "../cli/support.ts";
import { positionOf } from "../support/project.ts";
import { copyOfPlayground, node, PLAYGROUND, VITE } from "./support.ts";

async function check(tsconfig?: string) {
  const engine = createEngine({ root: PLAYGROUND });
  onTestFinished(() => engine.close());
  return (await engine.check(tsconfig)).map((error) => formatDiagnostic(error, PLAYGROUND).split("\n")[0]);
}

test("the playground has no errors once its literals are converted", async () => {
  expect(await check()).toEqual([]);
});

test("each rejected file fails at its literal, and for nothing else", async () => {
  expect(await check("rejected")).toEqual([
    "rejected/01-port.ts:5:27: 70000 is not a valid Port: a port is 1 to 65535 [literals/invalid]",
    "rejected/02-even.ts:5:31: 7 is not a valid EvenI32: it is odd [literals/invalid]",
    'rejected/03-duration.ts:5:39: "5m30sec" is not a valid Duration: the units are ms, s, m and h [literals/invalid]',
    expect.stringMatching(/^rejected\/04-email.ts:5:29: "ada.example.com" is not a valid .*Email.*: Invalid email/),
    expect.stringMatching(/^rejected\/05-date.ts:4:26: "2023-02-30" is not a valid Date: a day in 2023-02 is 01 to 28/),
    "rejected/06-fraction.ts:5:27: 80.5 is not a valid Port: it takes an integer, not a float [literals/no-handler]",
    expect.stringMatching(/^rejected\/07-zero.ts:6:39: 0 is not a valid NonZeroI8: .* not 0/),
    expect.stringMatching(/^rejected\/08-graph.ts:4:34: .* the graph is undirected, so an edge is --/),
    expect.stringMatching(/^rejected\/09-variable.ts:4:42: Date.now\(\) is not a constant.*\[literals\/not-constant]/),
    "rejected/10-bytes.ts:5:30: 256 is not a valid U8: a U8 is 0 to 255 [literals/invalid]",
    "rejected/10-bytes.ts:5:40: -1 is not a valid U8: a U8 is 0 to 255 [literals/invalid]",
  ]);
});

test("the audit example has the command's findings, and tsc accepts it", async () => {
  const found = await check("audited");
  expect(found).toEqual([
    expect.stringMatching(/^audited\/01-calls.ts:2:44: "us" is not a valid locale/),
    expect.stringMatching(/^audited\/01-calls.ts:3:32: "3255803954000" .*a timestamp must be a number/),
    expect.stringMatching(/^audited\/01-calls.ts:4:28: "localhost:3000" .*host/),
    expect.stringMatching(/^audited\/02-schema.ts:7:35: .*Too small/),
    expect.stringMatching(/^audited\/02-schema.ts:12:9: Server rejects 80800: Too big/),
  ]);
  const { stdout } = node([LITERALS, "audit", "-p", "audited"], PLAYGROUND);
  expect(stdout.match(/^audited.*/gm)!.map((line) => line.replace(/\((\d+),(\d+)\): error TS\d+/, ":$1:$2"))).toEqual(
    found,
  );
  expect(node(["node_modules/typescript/bin/tsc", "-p", "playground/audited"])).toMatchObject({
    status: 0,
    output: "",
  });
});

test("the tour shows every example and every definition", () => {
  const filesIn = (folder: string) => readdirSync(path.join(PLAYGROUND, folder)).sort();
  expect([...OUTLINE.map(({ example }) => example), "index.ts"].sort()).toEqual(filesIn("examples"));
  expect(OUTLINE.flatMap(({ definitions = [] }) => definitions).sort()).toEqual(filesIn("definitions"));
});

test("the page builds in the checkout, as npm start builds it", () => {
  const { status, output } = node([VITE, "build", "playground"]);
  expect(status, output).toBe(0);
});

test.each([
  ["is accepted", "70000", "7000", "rejected/01-port.ts is not rejected"],
  ["fails by accident", "port.ts", "prot.ts", "rejected/01-port.ts fails for another reason than its literal"],
])("the build fails when a rejected example %s", (_, from, to, message) => {
  const copy = copyOfPlayground();
  copy.edit("rejected/01-port.ts", from, to);
  expect(node([VITE, "build"], copy.root)).toMatchObject({ status: 1, output: expect.stringContaining(message) });
});

test("the build fails at a bad literal in an example", () => {
  const copy = copyOfPlayground();
  copy.edit("examples/even.ts", "100", "101");
  const message = `examples/even.ts:${positionOf(copy.read("examples/even.ts"), "101")}: 101 is not a valid EvenI32`;
  expect(node([VITE, "build"], copy.root)).toMatchObject({ status: 1, output: expect.stringContaining(message) });
});
