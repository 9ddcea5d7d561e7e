// The thread of a `BlockingConnection`.
import { workerData } from "node:worker_threads";
import type { ThreadData } from "./blocking-connection.ts";
import { Connection } from "./connection.ts";
import type { Request } from "./protocol.ts";

const { session, port, sent } = workerData as ThreadData;
const connection = new Connection(session);

function wake(): void {
  Atomics.add(sent, 0, 1);
  Atomics.notify(sent, 0);
}

port.on("message", async (request: Request) => {
  port.postMessage(await connection.ask(request));
  wake();
});
wake();
