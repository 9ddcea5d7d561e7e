import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { interleaved, peakMemory, report, RUNS, time } from "./measure.mjs";
import { REPO, workload } from "./workload.mjs";

export const OURS = "unplugin-literals";
const PEER = "unplugin-macros";

const viteConfig = (plugin) => `${plugin ? `import plugin from "${plugin}/vite";` : ""}
export default {
  logLevel: "error",
  plugins: [${plugin ? "plugin()" : ""}],
  build: { sourcemap: true, rolldownOptions: { input: "src/main.ts", output: { entryFileNames: "main.js" } } },
};`;

/** The command for a cold build. Vite's is `vite build`. */
export function build(cwd, bundler, plugin) {
  if (bundler !== "vite")
    return { cwd, args: [path.join(import.meta.dirname, "build.mjs"), bundler, ...(plugin ? [plugin] : [])] };
  writeFileSync(path.join(cwd, "vite.config.js"), viteConfig(plugin));
  return { cwd, args: [path.join(REPO, "node_modules/vite/bin/vite.js"), "build"] };
}

const printed = ({ cwd }) =>
  execFileSync(process.execPath, ["dist/main.js"], { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });

/** A fast build proves nothing unless it did the work: each variant must print what the plain one does. */
function verify({ plain, bare, peer, macro }) {
  const expected = printed(plain);
  assert.equal(printed(bare), expected);
  assert.equal(printed(peer), expected);
  assert.equal(printed(macro).replace(/"id-(\d+)"/g, "$1"), expected);
}

function variants(name) {
  return {
    plain: build(workload("plain"), name),
    peer: build(workload("peer"), name, PEER),
    bare: build(workload("bare"), name, OURS),
    macro: build(workload("macro"), name, OURS),
  };
}

export async function vite() {
  const subjects = variants("vite");
  const unused = build(workload("plain"), "vite", OURS);
  const ten = build(workload("bare", 1000, 10), "vite", OURS);
  const times = await interleaved(subjects, time, 2 * RUNS + 1);
  verify(subjects);
  report("Vite: bare literals, against the peer", times.bare, times.peer, "ms", 0.5);
  report("Vite: a built-in macro, against the peer", times.macro, times.peer, "ms", 0.4);
  // These differences are small and these runs are short, so there are more of them.
  const light = await interleaved({ plain: subjects.plain, unused, ten }, time, 9 * RUNS);
  report("Vite: installed but unused, against plain Vite", light.unused, light.plain, "ms", 1.1);
  report("Vite: 10 modules opted in, against plain Vite", light.ten, light.plain, "ms", 2);
  const memory = await interleaved({ bare: subjects.bare, peer: subjects.peer }, peakMemory, 3);
  report("Vite: peak memory, against the peer", memory.bare, memory.peer, "MB", 2);
}

export async function scale() {
  const subjects = {
    small: build(workload("bare"), "vite", OURS),
    large: build(workload("bare", 10_000), "vite", OURS),
  };
  const times = await interleaved(subjects, time, 3);
  report("Vite: time for 10,000 modules, against 1,000", times.large, times.small, "ms", 11);
  const memory = await interleaved(subjects, peakMemory, 1);
  report("Vite: memory for 10,000 modules, against 1,000", memory.large, memory.small, "MB", 11);
}

export async function bundlers() {
  for (const name of ["esbuild", "webpack"]) {
    const subjects = variants(name);
    const times = await interleaved(subjects, time, 3);
    verify(subjects);
    report(`${name}: bare literals, against the peer`, times.bare, times.peer, "ms");
    report(`${name}: a built-in macro, against the peer`, times.macro, times.peer, "ms");
    report(`${name}: bare literals, against no plugin`, times.bare, times.plain, "ms");
  }
}
