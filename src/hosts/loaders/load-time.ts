import { statSync } from "node:fs";

const STARTED = Date.now();
// A file system's clock runs behind by up to one tick.
const CLOCK_TICK_MS = 20;

/**
 * A request's `since` for a file that a running program loads, maybe long after it began or just after it wrote the
 * file. Other files are looked at once a second, as a look for each would take quadratic time.
 */
export function sinceFor(file: string): number {
  const changed = statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0;
  return Math.max(STARTED, Math.floor(Date.now() / 1000) * 1000, changed + CLOCK_TICK_MS);
}
