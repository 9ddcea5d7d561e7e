import assert from "node:assert/strict";
import { interleaved, run, RUNS } from "./measure.mjs";
import { timeRow } from "./table.mjs";
import { workload } from "./workload.mjs";

export async function* register() {
  const [plain, bare] = ["plain", "bare"].map((variant) => workload(variant, 1));
  let expected;
  const script = (cwd, loader) => ({
    cwd,
    args: ["--import", loader, "src/main.ts"],
    verify: ({ stdout }) => assert.equal(stdout, (expected ??= stdout)),
  });
  const tsx = script(plain, "tsx");
  // This fills tsx's disk cache, as any earlier run of a user's script has.
  await run(tsx);
  const times = await interleaved(
    { tsx, bare: script(bare, "unplugin-literals/register"), plain: script(plain, "unplugin-literals/register") },
    3 * RUNS,
  );
  yield timeRow("A script with bare literals, against tsx", times.bare, times.tsx, 3);
  yield timeRow("A script with none, against tsx", times.plain, times.tsx, 3);
}
