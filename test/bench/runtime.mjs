import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import literals from "unplugin-literals/esbuild";
import { interleaved, RUNS } from "./measure.mjs";
import { writeProject } from "./project.mjs";
import { row } from "./table.mjs";

const DEFINITION = `import { type Brand, defineLiteral } from "unplugin-literals";
export type Id = Brand<number, "Id">;
export const Id = defineLiteral<Id>({
  integer({ value }) {
    if (value < 1 || value > 4294967295) throw new RangeError("an ID is 1 to 4294967295");
    return Number(value);
  },
});
`;

const IDS = Array.from({ length: 100 }, (_, index) => 1000 + index);
const MESSAGE = JSON.stringify({
  op: "subscribe",
  id: 4711,
  topics: ["orders", "prices"],
  qos: 1,
  rate: 0.1,
  on: true,
});
const parsed = (parse) => `export default [${IDS.map(parse)}];`;

const SOURCES = {
  ours: `"use literals"; import type { Id } from "./id.ts"; const ids: Id[] = [${IDS}]; export default ids;`,
  Zod: `import * as z from "zod"; const Id = z.int().min(1).max(4294967295).brand(); ${parsed((id) => `Id.parse(${id})`)}`,
  Valibot: `import * as v from "valibot";
    const Id = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(4294967295), v.brand("Id"));
    ${parsed((id) => `v.parse(Id, ${id})`)}`,
  cbor: `import { cbor } from "unplugin-literals/macros"; export default () => cbor(${MESSAGE});`,
  "cbor-x": `import { Encoder } from "cbor-x/encode";
    const encoder = new Encoder({ useRecords: false, variableMapSize: true });
    export default () => encoder.encode(${MESSAGE});`,
};

// The time to compile and run a bundle, in a new process.
const START = `const code = require("fs").readFileSync(process.argv[1], "utf8"), start = performance.now();
new Function(code)(); console.log(performance.now() - start);`;

export async function* runtime() {
  const root = writeProject({ "src/id.ts": DEFINITION });
  const bundles = {};
  for (const [name, source] of Object.entries(SOURCES)) {
    writeFileSync(path.join(root, `src/${name}.ts`), source);
    const file = path.join(root, `dist/${name}.js`);
    const options = { bundle: true, minify: true, globalName: "bundle", plugins: [literals()] };
    await build({ absWorkingDir: root, entryPoints: [`src/${name}.ts`], outfile: file, ...options });
    const code = readFileSync(file, "utf8");
    bundles[name] = { file, bytes: Buffer.byteLength(code), value: new Function(`${code}; return bundle.default`)() };
  }
  const startUp = ({ file }) => ({ ms: Number(execFileSync(process.execPath, ["-e", START, file])) });
  const starts = await interleaved(bundles, 7 * RUNS, startUp);
  for (const name of ["Zod", "Valibot"]) {
    assert.deepEqual(bundles.ours.value, bundles[name].value);
    yield row(`100 constants: bundle, against ${name}`, bundles.ours.bytes, bundles[name].bytes, "B");
    yield row(`100 constants: start-up, against ${name}`, starts.ours.ms, starts[name].ms, "ms");
  }

  const { cbor: ours, "cbor-x": theirs } = bundles;
  assert.deepEqual([...ours.value()], [...theirs.value()]);
  const encode = ({ value }) => {
    const kept = [];
    const start = performance.now();
    for (let count = 0; count < 200_000; count++) kept[count & 63] = value();
    return { ns: ((performance.now() - start) * 1e6) / 200_000 };
  };
  const { length } = ours.value();
  const empty = { value: () => new Uint8Array(length) };
  const each = await interleaved({ ours, theirs, empty }, 5 * RUNS, encode);
  yield row("`cbor()`: bundle, against cbor-x", ours.bytes, theirs.bytes, "B");
  yield row("`cbor()`: start-up, against cbor-x", starts.cbor.ms, starts["cbor-x"].ms, "ms");
  yield row("`cbor()`: one message, against cbor-x", each.ours.ns, each.theirs.ns, "ns");
  yield row("An empty `Uint8Array` of that size, against cbor-x's message", each.empty.ns, each.theirs.ns, "ns");
}
