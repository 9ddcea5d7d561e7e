import { availableParallelism, totalmem } from "node:os";
import { API } from "typescript/sync";

/**
 * Starts the checker's process. One for a `singleBuild` ends with it, and nearly all that it allocates is in use until
 * then, so its collector runs seldom. Past a quarter of the machine's memory it runs as often as it must.
 */
export function startChecker(cwd: string, singleBuild: boolean): API {
  const { env } = process;
  if (!singleBuild || env.GOGC !== undefined || env.GOMEMLIMIT !== undefined) return new API({ cwd });
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  // The client takes no environment for its process.
  Object.assign(env, { GOGC: "400", GOMEMLIMIT: String(Math.floor(memory / 4)) });
  try {
    return new API({ cwd });
  } finally {
    delete env.GOGC;
    delete env.GOMEMLIMIT;
  }
}

/** A build keeps two cores busy by itself, and there the checker's threads would only add their cost. */
export function threadingOptions(singleBuild: boolean): { singleThreaded?: true } {
  return singleBuild && availableParallelism() <= 2 ? { singleThreaded: true } : {};
}
