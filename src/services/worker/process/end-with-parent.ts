import { Worker } from "node:worker_threads";
import { logCaught } from "../../../model/debug.ts";
import { LIFELINE } from "../protocol.ts";

const WATCHER = `
  const end = () => process.kill(process.pid, "SIGKILL");
  new (require("node:net").Socket)({ fd: ${LIFELINE}, readable: true }).on("close", end).on("error", end).resume();
`;

/**
 * Ends this process when its parent ends, however that comes about. A handler may hold the main thread in a loop, so
 * another thread waits for the pipe that only the parent holds. On Windows, Node ends its children by itself.
 */
export function endWithParent(mayStartThreads: boolean): void {
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  if (process.platform === "win32" || !mayStartThreads) return;
  new Worker(WATCHER, { eval: true, execArgv: [], env: {} })
    .on("error", (error) => logCaught("watching the parent", error))
    .unref();
}
