// Prints the table of docs/performance.md. Name sections to run only those: npm run bench -- vite editing
import { cpus, totalmem } from "node:os";
import { bundlers, scale, vite } from "./builds.mjs";
import { editing } from "./editing.mjs";
import { check, literals } from "./engine.mjs";
import { runtime } from "./runtime.mjs";

const SECTIONS = { vite, scale, bundlers, editing, literals, check, runtime };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = chosen.find((name) => !(name in SECTIONS));
if (unknown) throw new Error(`there is no section ${unknown}. The sections are ${Object.keys(SECTIONS).join(", ")}`);

const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus().length} × ${cpus()[0].model}, ${memory} GiB, Node ${process.version}\n`);
console.log("| Figure | Ours | Other | Ratio | Target |\n|---|--:|--:|--:|--:|");
for (const name of chosen) await SECTIONS[name]();
