import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const COUNTER = new URL("count-round-trips.mjs", import.meta.url).href;
const LITERALS = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** Runs `literals check`, and counts its round trips to the checker. A batch of questions is one round trip. */
export function countedCheck({ root }: { root: string }) {
  const { stdout, stderr, status, output } = spawnSync(
    process.execPath,
    ["--import", COUNTER, LITERALS, "check", "--pretty", "false"],
    { cwd: root, encoding: "utf8", stdio: ["ignore", "pipe", "pipe", "pipe"] },
  );
  const roundTrips = Number(output[3]);
  // Zero would be within any budget.
  if (!(roundTrips > 0)) throw new Error(`the counter saw no request to the checker\n${stderr}`);
  return { stdout, stderr, status, roundTrips };
}
