// The process that runs the engine for all the processes of one host. It loads little before it has its socket.
import { fstatSync, openSync, readSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { logCaught } from "../../model/debug.ts";
import { type Call, type Question, receive, type Reply, type Request, send } from "./protocol.ts";
import type { Session } from "./session.ts";

const POLL_MS = 100;
// A server that has loaded its modules should not hold a checker for the rest of its life.
const IDLE_MS = 60_000;

const { settings, folder, address, log } = JSON.parse(process.argv[2]) as Omit<Session, "env">;
const logged = openSync(log, "r");
let passedOn = 0;
let underWay = 0;
/** The host relies on this process to tell what a change outdates. */
let mustStay = !!settings.stampIn;
let lastUsed = Date.now();
let service: Promise<import("./service.ts").Service> | undefined;

async function answer(request: Request | Call, ask: (question: Question) => Promise<unknown>): Promise<Reply> {
  try {
    if ("method" in request) {
      mustStay = true;
      return { result: await (await import("./served-engines.ts")).runCall(request, ask) };
    }
    service ??= import("./service.ts").then(({ Service }) => new Service(settings));
    return await (await service).answer(request);
  } catch (error) {
    logCaught("answering", error);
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
  const questions = new Map<number, (answer: unknown) => void>();
  const ask = (question: Question): Promise<unknown> =>
    new Promise((done) => send(socket, -questions.set(-questions.size - 1, done).size, question));
  receive<unknown>(socket, async (id, body) => {
    if (id < 0) return questions.get(id)!(body ?? undefined);
    underWay++;
    const reply = await answer(body as Request | Call, ask);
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
    const idle = !mustStay && underWay === 0 && Date.now() - lastUsed > IDLE_MS;
    if (idle || !isOwnerAlive()) process.exit(0);
  }, POLL_MS);
  process.stdout.on("error", (error) => logCaught("telling the host", error)).write("listening\n");
});
