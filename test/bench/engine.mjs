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
    report(`100,000 literals in ${name}, against 10,000`, times.many, times.few, "ms");
  }
}

export async function check() {
  const jiti = createJiti(import.meta.url, { fsCache: false });
  const { corpus } = await jiti.import("../support/corpora.ts");
  const { countedCheck } = await jiti.import("../support/round-trips.ts");
  const { PLANTS } = await jiti.import("../corpora/plants.ts");
  for (const [title, name, tests] of [
    ["Zod's source", "zod", false],
    ["Zod's source and tests", "zod", true],
    ["RxJS's source", "rxjs", false],
    ["TanStack Query's core", "@tanstack/query-core", false],
  ]) {
    const project = corpus(name, { tests });
    try {
      // With a definition and some literals to convert, as in a project that uses the plugin.
      project.plant(PLANTS[name].good);
      // tsc rejects those literals, and some corpora have errors of their own.
      const run = (...args) => ({ cwd: project.root, args: [...args, "--noEmit"], mayFail: true });
      const times = await interleaved(
        {
          ours: run(path.join(REPO, "dist/cli.js"), "check"),
          tsc: run(path.join(REPO, "node_modules/typescript/bin/tsc")),
        },
        time,
      );
      report(`\`literals check\` on ${title}, against tsc`, times.ours, times.tsc, "ms");
      const { roundTrips } = countedCheck(project);
      report(`Round trips to the checker for ${title}, against its files`, roundTrips, project.files().length, "");
    } finally {
      project.remove();
    }
  }
}
