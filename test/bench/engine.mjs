import assert from "node:assert/strict";
import path from "node:path";
import { createJiti } from "jiti";
import { createEngine } from "unplugin-literals/api";
import { interleaved, report, time } from "./measure.mjs";
import { DEFINITION, REPO, writeProject } from "./workload.mjs";

const SHAPES = {
  "one array": (values) => `export const all: Id[] = [\n${values.join(",\n")}];`,
  statements: (values) => values.map((value) => `export const id${value}: Id = ${value};`).join("\n"),
};

/** The time for one file, in an engine that has started already: its start-up would flatter the ratio. */
async function convert({ count, shape }) {
  const head = '"use literals";\nimport type { Id } from "./id.ts";\n';
  const root = writeProject({
    "src/id.ts": DEFINITION,
    "src/first.ts": `${head}export const id: Id = 1;`,
    "src/many.ts": head + shape(Array.from({ length: count }, (_, index) => index + 2)),
  });
  const engine = createEngine({ root });
  await engine.transform("src/first.ts");
  const start = performance.now();
  const { conversions } = await engine.transform("src/many.ts");
  const elapsed = performance.now() - start;
  await engine.close();
  assert.equal(conversions.length, count);
  return elapsed;
}

export async function literals() {
  for (const [name, shape] of Object.entries(SHAPES)) {
    const times = await interleaved({ few: { count: 10_000, shape }, many: { count: 100_000, shape } }, convert, 5);
    report(`100,000 literals in ${name}, against 10,000`, times.many, times.few, "ms", 12);
  }
}

export async function check() {
  const { zodSource } = await createJiti(import.meta.url, { fsCache: false }).import("../support/zod-source.ts");
  for (const tests of [false, true]) {
    const { root: cwd, remove } = zodSource({ tests });
    // Zod's tests import packages that are not installed, which both report.
    const run = (...args) => ({ cwd, args: [...args, "--noEmit"], mayFail: true });
    const times = await interleaved(
      {
        ours: run(path.join(REPO, "dist/cli.js"), "check"),
        tsc: run(path.join(REPO, "node_modules/typescript/bin/tsc")),
      },
      time,
    );
    remove();
    report(
      `\`literals check\` on Zod's source${tests ? " and tests" : ""}, against tsc`,
      times.ours,
      times.tsc,
      "ms",
      2,
    );
  }
}
