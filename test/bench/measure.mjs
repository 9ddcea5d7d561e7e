import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";

export const RUNS = Number(process.env.RUNS ?? 7);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The resident memory of a process and all below it, in MB. */
export function memoryOf(top) {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss=,comm="], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map((row) => row.trim().split(/\s+/))
    .filter((row) => row[3] !== "ps")
    .map((row) => row.map(Number));
  const family = new Set([top]);
  for (const member of family) for (const [pid, parent] of rows) if (parent === member) family.add(pid);
  return rows.reduce((sum, [pid, , size]) => sum + (family.has(pid) ? size : 0), 0) / 1024;
}

async function run({ args, cwd, mayFail = false }, watch) {
  const child = spawn(process.execPath, args, { cwd, stdio: ["ignore", "ignore", "inherit"] });
  const timer = watch && setInterval(() => watch(child.pid), 15);
  const [code] = await once(child, "exit");
  clearInterval(timer);
  if (code !== 0 && !mayFail) throw new Error(`${args.join(" ")} ended with ${code} in ${cwd}`);
}

/** A Node process's time from start to exit, in ms. */
export async function time(command) {
  const start = performance.now();
  await run(command);
  return performance.now() - start;
}

/** Sampling takes processor time, so memory has runs of its own. */
export async function peakMemory(command) {
  let peak = 0;
  await run(command, (pid) => (peak = Math.max(peak, memoryOf(pid))));
  return peak;
}

/** The median for each subject, over rounds in which each takes one turn. */
export async function interleaved(subjects, measure, runs = RUNS) {
  const samples = Object.fromEntries(Object.keys(subjects).map((name) => [name, []]));
  for (let round = 0; round < runs; round++)
    for (const [name, subject] of Object.entries(subjects)) samples[name].push(await measure(subject));
  return Object.fromEntries(Object.entries(samples).map(([name, values]) => [name, median(values)]));
}

const show = (value) => (value >= 100 ? Math.round(value).toLocaleString("en") : value.toPrecision(3));

/** Prints a row of the results. */
export function report(figure, ours, other, unit, target) {
  const ratio = ours / other;
  const verdict = target === undefined ? "" : `${target}${ratio > target ? " (missed)" : ""}`;
  console.log(`| ${figure} | ${show(ours)} ${unit} | ${show(other)} ${unit} | ${show(ratio)} | ${verdict} |`);
}
