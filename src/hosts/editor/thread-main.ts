import { parentPort, workerData } from "node:worker_threads";
import { logCaught } from "../../model/debug.ts";
import type { Answer, ThreadRequest, WorkerData } from "./protocol.ts";
import type { EditorService } from "./service.ts";

const { port, answered, ...settings } = workerData as WorkerData;
let service: EditorService | undefined;
let closing = false;
let queue = Promise.resolve();

function send(answer: Answer): void {
  port.postMessage(answer);
  Atomics.add(answered, 0, 1);
  Atomics.notify(answered, 0);
}

async function respond({ question, buffers }: ThreadRequest): Promise<Answer> {
  // Loaded here, so that a broken installation is an answer and not a thread that never speaks.
  service ??= new (await import("./service.ts")).EditorService(settings, () => parentPort!.postMessage("outdated"));
  for (const [file, text] of buffers) service.setBuffer(file, text);
  return service.answer(question);
}

function failed(error: unknown): Answer {
  logCaught("answering the editor", error);
  return { outage: error instanceof Error ? error.message : String(error), fatal: true };
}

port.on("message", (request: ThreadRequest) => {
  queue = queue.then(async () => {
    const answer = closing ? undefined : await respond(request).catch(failed);
    if (answer && !closing) send(answer);
  });
});

// It overtakes the queue, which may be waiting for a handler that never returns.
parentPort!.once("message", async () => {
  closing = true;
  await service?.close();
  process.exit();
});

process.on("exit", () => send({ outage: "the engine's thread ended", fatal: true }));

// A caller that is blocked hears no `error` event.
process.on("uncaughtException", (error) => send(failed(error)));
