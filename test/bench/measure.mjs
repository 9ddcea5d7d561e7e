import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { followTree } from "./process-tree.mjs";

export const RUNS = Number(process.env.RUNS ?? 3);

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median of each figure in some samples. */
export const medians = (samples) =>
  Object.fromEntries(Object.keys(samples[0]).map((key) => [key, median(samples.map((sample) => sample[key]))]));

/**
 * Runs Node with `args`, and gives the wall time until it exits, and the CPU time and peak memory of its process tree.
 * It must exit with one of `codes`. `verify` gets its output and the command line of each process.
 */
export async function run({ args, cwd, codes = [0], verify }) {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, stdio: ["ignore", "pipe", "pipe"] });
  const tree = followTree(child.pid);
  const streams = Promise.all([text(child.stdout), text(child.stderr)]);
  const [code] = await once(child, "exit");
  const wall = performance.now() - start;
  const { cpu, peak, commands } = await tree.ended();
  const [stdout, stderr] = await streams;
  if (!codes.includes(code))
    throw new Error(`${args.join(" ")} ended with ${code} in ${cwd}\n${(stdout + stderr).slice(0, 4000)}`);
  verify?.({ stdout, stderr, commands });
  return { wall, cpu, memory: peak };
}

/** The medians for each subject, over rounds in which each takes one turn. */
export async function interleaved(subjects, runs = RUNS, measure = run) {
  const samples = Object.fromEntries(Object.keys(subjects).map((name) => [name, []]));
  for (let round = 0; round < runs; round++)
    for (const [name, subject] of Object.entries(subjects)) samples[name].push(await measure(subject));
  return Object.fromEntries(Object.entries(samples).map(([name, all]) => [name, medians(all)]));
}
