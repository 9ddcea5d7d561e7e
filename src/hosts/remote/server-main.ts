// The process that runs the engine for all the processes of one host. It loads little before it has its socket.
import { fstatSync, openSync, readSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { logCaught } from "../../model/debug.ts";
import { receive, type Reply, type Request, send } from "./protocol.ts";
import type { Session } from "./session.ts";

const POLL_MS = 100;
// A server that has loaded its modules should not hold a checker for the rest of its life.
const IDLE_MS = 60_000;

const { settings, folder, address, log } = JSON.parse(process.argv[2]) as Omit<Session, "env">;
const logged = openSync(log, "r");
let passedOn = 0;
let underWay = 0;
let lastUsed = Date.now();
let service: Promise<import("./service.ts").Service> | undefined;

async function answer(request: Request): Promise<Reply> {
  try {
    service ??= import("./service.ts").then(({ Service }) => new Service(settings));
    return await (await service).answer(request);
  } catch (error) {
    logCaught(`answering for ${request.file}`, error);
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

function takePrinted(): string {
  const fresh = Buffer.alloc(Math.max(0, fstatSync(logged).size - passedOn));
  passedOn += readSync(logged, fresh, 0, fresh.length, passedOn);
  return fresh.toString();
}

function isOwnerAlive(): boolean {
  try {
    return process.kill(settings.owner, 0);
  } catch (error) {
    logCaught("looking for the host", error);
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

const server = createServer((socket) => {
  socket.on("error", (error) => logCaught("talking to a host", error));
  receive<Request>(socket, async (id, request) => {
    underWay++;
    const reply = await answer(request);
    underWay--;
    lastUsed = Date.now();
    send(socket, id, { ...reply, printed: takePrinted() });
  });
});

server.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EADDRINUSE") throw error;
});

server.listen(address, () => {
  // Exit hooks end the checker and the worker, and a signal alone would not run them.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(0));
  // After a crash, the host reads the log.
  process.on("exit", (code) => rmSync(code === 0 ? folder : address, { recursive: true, force: true }));
  setInterval(() => {
    const idle = !settings.stampIn && underWay === 0 && Date.now() - lastUsed > IDLE_MS;
    if (idle || !isOwnerAlive()) process.exit(0);
  }, POLL_MS);
  process.stdout.on("error", (error) => logCaught("telling the host", error)).write("listening\n");
});
