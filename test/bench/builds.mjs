import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { interleaved, run, RUNS } from "./measure.mjs";
import { REPO } from "./project.mjs";
import { memoryRow, timeRow } from "./table.mjs";
import { MODULES, workload } from "./workload.mjs";

export const OURS = "unplugin-literals";
const PEER = "unplugin-macros";

/** The command for a cold `vite build` of src/main.ts, with the plugin of a package or with none. */
export function viteBuild(cwd, plugin, options) {
  const rolldownOptions = { input: "src/main.ts", output: { entryFileNames: "main.js" }, ...options };
  const config = `${plugin ?? "plain"}.config.js`;
  writeFileSync(
    path.join(cwd, config),
    `${plugin ? `import plugin from "${plugin}/vite";` : ""}
export default {
  logLevel: "error",
  plugins: [${plugin ? "plugin()" : ""}],
  build: ${JSON.stringify({ sourcemap: true, rolldownOptions })},
};`,
  );
  return { cwd, args: [path.join(REPO, "node_modules/vite/bin/vite.js"), "build", "--config", config] };
}

const otherBuild = (cwd, bundler, plugin) => ({
  cwd,
  args: [path.join(import.meta.dirname, "build.mjs"), bundler, plugin],
});

/** What the last bundle of a project prints. */
export const printed = ({ cwd }) =>
  execFileSync(process.execPath, ["dist/main.js"], { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });

/**
 * A fast build proves nothing unless it did the work. Gives a function that makes a build verify that its bundle prints
 * what the plain one does, and that it started just the given `helpers`.
 */
async function verifier(plain) {
  await run(plain);
  const expected = printed(plain);
  return (build, helpers) => ({
    ...build,
    verify({ commands }) {
      assert.ok(printed(build).replace(/"id-(\d+)"/g, "$1") === expected, `the bundle in ${build.cwd} is wrong`);
      const started = Object.entries({ checker: "--api", worker: "worker.cjs" })
        .filter(([, mark]) => commands.some((command) => command?.includes(mark)))
        .map(([name]) => name);
      if (helpers) assert.deepEqual(started, helpers);
    },
  });
}

export async function* generated() {
  const [plain, peer, bare, macro] = ["plain", "peer", "bare", "macro"].map((variant) => workload(variant));
  const verified = await verifier(viteBuild(plain));

  const vite = await interleaved({
    peer: verified(viteBuild(peer, PEER)),
    // This also shows that a checker or a worker would be seen in the unused plugin's build.
    bare: verified(viteBuild(bare, OURS), ["checker", "worker"]),
    macro: verified(viteBuild(macro, OURS)),
  });
  yield timeRow("Vite: bare literals, against unplugin-macros", vite.bare, vite.peer, 0.6);
  yield timeRow("Vite: a built-in macro, against unplugin-macros", vite.macro, vite.peer, 0.4);
  yield memoryRow("Vite: peak memory with bare literals, against unplugin-macros", vite.bare, vite.peer);

  // This difference is small and these runs are short, so there are more of them.
  const light = await interleaved({ plain: viteBuild(plain), unused: verified(viteBuild(plain, OURS), []) }, 5 * RUNS);
  yield timeRow("Vite: installed but unused, against plain Vite", light.unused, light.plain, 1.2);

  for (const name of ["esbuild", "webpack"]) {
    const times = await interleaved({
      peer: verified(otherBuild(peer, name, PEER)),
      bare: verified(otherBuild(bare, name, OURS)),
    });
    yield timeRow(`${name}: bare literals, against unplugin-macros`, times.bare, times.peer);
  }
}

export async function* scale() {
  const few = Math.round(MODULES * 0.3);
  const sized = async (size) => {
    const verified = await verifier(viteBuild(workload("plain", size)));
    return verified(viteBuild(workload("bare", size), OURS));
  };
  const { small, large } = await interleaved({ small: await sized(few), large: await sized(10 * few) });
  const sizes = `${(10 * few).toLocaleString("en")} modules, against ${few.toLocaleString("en")}`;
  yield timeRow(`Time for ${sizes}`, large, small, 11);
  yield memoryRow(`Peak memory for ${sizes}`, large, small, 11);
}
