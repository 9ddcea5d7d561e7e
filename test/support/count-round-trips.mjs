// For `node --import`: counts the requests that TypeScript's client sends to its checker processes, and writes the
// number to file descriptor 3 on exit. Every request passes `writeTuple`, whichever layer makes it.
import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

const REQUEST = 1;

// A forked process inherits `--import`, and has its IPC channel on that descriptor.
if (isMainThread && !process.send) {
  // The package does not export this module.
  const channel = new URL("dist/api/syncChannel.js", import.meta.resolve("typescript/package.json"));
  const { prototype } = (await import(channel)).SyncRpcChannel;
  const { writeTuple } = prototype;
  let count = 0;
  prototype.writeTuple = function (type, ...rest) {
    if (type === REQUEST) count++;
    return writeTuple.call(this, type, ...rest);
  };
  process.on("exit", () => writeSync(3, String(count)));
}
