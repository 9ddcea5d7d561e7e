import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, lstatSync, mkdirSync, openSync, readFileSync, rmSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { logCaught, orUndefined } from "../../model/debug.ts";
import { OWN_DIST } from "../../model/paths.ts";
import { findNode } from "./find-node.ts";
import { type Call, type Host, type Question, receive, type Reply, type Request, send } from "./protocol.ts";
import type { Session } from "./session.ts";

const ATTEMPTS = 3;

/** The way to a session's engine, which it starts if no other process has. It keeps no process alive while idle. */
export class Connection {
  readonly #session: Session;
  readonly #host: Host;
  readonly #waiting = new Map<number, (reply: Reply | undefined) => void>();
  #socket: Promise<Socket> | undefined;
  #requests = 0;

  constructor(session: Session, host: Host = {}) {
    this.#host = host;
    this.#session = session;
  }

  /** Never rejects: a failure is the reply's error. */
  async ask(request: Request | Call): Promise<Reply> {
    try {
      // The engine ends when it has long been idle, and may do so just as it is asked.
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        const reply = await this.#exchange(await (this.#socket ??= this.#open()), request);
        if (reply) return reply;
      }
      return { error: this.#failure("ended before it answered") };
    } catch (error) {
      logCaught("reaching the engine", error);
      this.#socket = undefined;
      return { error: (error as Error).message };
    }
  }

  async #exchange(socket: Socket, request: Request | Call): Promise<Reply | undefined> {
    if (socket.destroyed) return void (await new Promise((resolve) => setTimeout(resolve)));
    const id = ++this.#requests;
    socket.ref();
    send(socket, id, request);
    const reply = await new Promise<Reply | undefined>((resolve) => this.#waiting.set(id, resolve));
    this.#waiting.delete(id);
    if (this.#waiting.size === 0) socket.unref();
    return reply;
  }

  async #open(): Promise<Socket> {
    let socket = await this.#connect();
    for (let attempt = 0; !socket && attempt < ATTEMPTS; attempt++) {
      await this.#start();
      socket = await this.#connect();
    }
    if (!socket) throw new Error(this.#failure("did not start"));
    receive<unknown>(socket, (id, body) =>
      id < 0 ? void this.#answer(socket, id, body as Question) : this.#waiting.get(id)?.(body as Reply),
    );
    socket.on("error", (error) => logCaught("talking to the engine", error));
    return socket.on("close", () => {
      this.#socket = undefined;
      for (const resolve of this.#waiting.values()) resolve(undefined);
    });
  }

  async #answer(socket: Socket, id: number, [name, ...args]: Question): Promise<void> {
    // If the program has this import or this code, the host reports the same error there.
    const answer = await (async () => Reflect.apply(this.#host[name]!, undefined, args) as unknown)().catch((error) =>
      logCaught(`asking the host to ${name} ${args[0]}`, error),
    );
    send(socket, id, answer);
  }

  async #connect(): Promise<Socket | undefined> {
    const { address, folder } = this.#session;
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    // Whoever answers on the socket chooses the code that runs.
    const stats = lstatSync(folder);
    if (process.getuid && (stats.uid !== process.getuid() || stats.mode & 0o022))
      throw new Error(`unplugin-literals: other users can write to ${folder}. Remove it [literals/crash]`);
    const socket = connect(address);
    try {
      await once(socket, "connect");
      return socket;
    } catch (error) {
      logCaught("looking for a running engine", error);
      // An engine that was killed leaves its socket.
      if ((error as NodeJS.ErrnoException).code === "ECONNREFUSED") rmSync(address, { force: true });
      return undefined;
    }
  }

  /** Workers may start one each at the same time. All but the first to listen end at once. */
  async #start(): Promise<void> {
    const { env, log, ...told } = this.#session;
    const node = findNode();
    const output = openSync(log, "a");
    const child = spawn(node, [`${OWN_DIST}/engine-server.js`, JSON.stringify({ ...told, log })], {
      env,
      stdio: ["ignore", "pipe", output],
      windowsHide: true,
    });
    closeSync(output);
    await new Promise((resolve, reject) => {
      child.on("error", reject);
      child.stdout!.once("data", resolve).once("close", resolve);
    });
    child.stdout!.destroy();
    child.unref();
  }

  #failure(what: string): string {
    const said = orUndefined("reading the engine's log", () => readFileSync(this.#session.log, "utf8")) ?? "";
    return `unplugin-literals: the engine's process ${what} [literals/crash]\n${said.slice(-2000)}`.trimEnd();
  }
}
