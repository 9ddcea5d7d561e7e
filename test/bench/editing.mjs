import { execFileSync } from "node:child_process";
import path from "node:path";
import { build, OURS } from "./builds.mjs";
import { interleaved, report, time } from "./measure.mjs";
import { workload } from "./workload.mjs";

export async function editing() {
  const cwd = workload("bare");
  const { cold } = await interleaved({ cold: build(cwd, "vite", OURS) }, time, 3);
  const script = path.join(import.meta.dirname, "dev-server.mjs");
  const { edit, memory } = JSON.parse(execFileSync(process.execPath, [script], { cwd, encoding: "utf8" }));
  report("Dev server: one edit, against the cold build", edit, cold, "ms", 0.03);
  report("Dev server: memory after 500 edits, against 10", memory[500], memory[10], "MB", 1.5);
}
