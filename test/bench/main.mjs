// Prints the tables of docs/performance.md. Name sections to run only those: npm run bench -- check editing
import { cpus, totalmem } from "node:os";
import { generated, scale } from "./builds.mjs";
import { audit, build, check, memory } from "./corpora.mjs";
import { editing } from "./editing.mjs";
import { register } from "./register.mjs";
import { runtime } from "./runtime.mjs";
import { table } from "./table.mjs";

const SECTIONS = { check, audit, memory, build, editing, generated, scale, register, runtime };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = chosen.find((name) => !(name in SECTIONS));
if (unknown) throw new Error(`there is no section ${unknown}. The sections are ${Object.keys(SECTIONS).join(", ")}`);
if (process.platform !== "linux") throw new Error("the benchmark needs Linux, as it measures processes through /proc");

console.log(`${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`);
for (const name of chosen) {
  const start = performance.now();
  const rows = [];
  try {
    for await (const row of SECTIONS[name]()) rows.push(row);
  } catch (error) {
    // The other sections are still worth their time.
    console.error(`The section ${name} failed:`, error);
    process.exitCode = 1;
  }
  const seconds = Math.round((performance.now() - start) / 1000);
  console.log(`\n## ${name} (${seconds} s)\n\n${rows.length > 0 ? table(rows) : "No figures."}`);
}
