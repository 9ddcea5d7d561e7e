// Prints the figures of docs/hosts.md. Run it with: MEASURE=1 npm run test:hosts -- memory
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { fixture, NODE, passing, recipe, tool } from "./support.ts";

const KINDS = { checker: /--api/, engine: /engine-server/, handlers: /worker\.cjs/, jest: /jest/ };

const moduleOf = (index: number) => `"use literals";
import type { Duration, Port } from "./types";
export const ports: Port[] = [${Array.from({ length: 19 }, (_, each) => index + each + 1)}], wait: Duration = "${index}s";`;

function testOf(group: number) {
  const imports = Array.from({ length: 125 }, (_, index) => `import "./m${group * 125 + index}";`);
  return `${imports.join("\n")}\ndeclare const test: any;\ntest("loads", () => {});`;
}

function megabytesOf(pid: number) {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) / 1024;
  } catch {
    // It has ended.
    return 0;
  }
}

test.runIf(process.env.MEASURE).for([1, 4])("Jest with %s workers on 1,000 modules", async (workers) => {
  const app = fixture({
    ...recipe("jest.config.mjs"),
    "package.json": "{}",
    ...Object.fromEntries(Array.from({ length: 1000 }, (_, index) => [`src/m${index}.ts`, moduleOf(index)])),
    ...Object.fromEntries(Array.from({ length: 8 }, (_, group) => [`src/${group}.test.ts`, testOf(group)])),
  });
  const peaks = new Map<number, { kind?: string; megabytes: number }>();
  const timer = setInterval(() => {
    for (const { pid, command } of app.processes()) {
      const kind = Object.keys(KINDS).find((name) => KINDS[name].test(command));
      peaks.set(pid, { kind, megabytes: Math.max(megabytesOf(pid), peaks.get(pid)?.megabytes ?? 0) });
    }
  }, 200);
  onTestFinished(() => clearInterval(timer));
  const flags = ["--no-cache", "--no-watchman", "--maxWorkers", String(workers)];
  expect(await app.run(NODE, tool("jest/bin/jest.js"), ...flags)).toEqual(passing("8 passed"));
  const sizes = (kind: string) =>
    [...peaks.values()].filter((each) => each.kind === kind).map((each) => Math.round(each.megabytes));
  console.log(
    Object.keys(KINDS)
      .map((kind) => `${kind}: ${sizes(kind).join(" + ")} MB`)
      .join("\n"),
  );
  expect(sizes("checker")).toHaveLength(1);
});
