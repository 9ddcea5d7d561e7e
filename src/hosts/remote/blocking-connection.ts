import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { OWN_DIST } from "../../model/paths.ts";
import type { Call, Reply, Request } from "./protocol.ts";
import type { Session } from "./session.ts";

/** What the thread that holds the socket is started with. */
export interface ThreadData {
  readonly session: Session;
  readonly port: MessagePort;
  /** Counts its messages. The first says that it runs. */
  readonly sent: Int32Array;
}

const START_MS = 60_000;

/** A `Connection` for hosts that cannot wait for a promise. A thread holds the socket while this one sleeps. */
export class BlockingConnection {
  readonly #session: Session;
  readonly #sent = new Int32Array(new SharedArrayBuffer(4));
  #port: MessagePort | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  ask(request: Request | Call): Reply {
    const port = (this.#port ??= this.#start());
    const before = Atomics.load(this.#sent, 0);
    port.postMessage(request);
    while (Atomics.load(this.#sent, 0) === before) Atomics.wait(this.#sent, 0, before);
    return receiveMessageOnPort(port)!.message as Reply;
  }

  #start(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    const session = this.#session;
    const workerData: ThreadData = { session, port: port2, sent: this.#sent };
    // With the host's flags, the thread would load `register` and wait for itself.
    const options = { workerData, transferList: [port2], execArgv: [], env: { ...session.env } };
    new Worker(`${OWN_DIST}/engine-thread.js`, options).unref();
    if (Atomics.wait(this.#sent, 0, 0, START_MS) === "timed-out")
      throw new Error("unplugin-literals: the thread that talks to the engine did not start [literals/crash]");
    port1.unref();
    return port1;
  }
}
