import type { API } from "typescript/sync";

/** The parts of the client that its types leave out. TypeScript's version is pinned, and tests run every one. */
interface Client {
  transport: Pick<Pipe, "requestSync" | "requestBinarySync" | "close">;
  readonly channel: Pipe;
}

interface Pipe {
  requestSync(method: string, payload: string): string;
  requestBinarySync(method: string, payload: Uint8Array): Uint8Array;
  writeTuple(type: number, method: Buffer, payload: string): void;
  readTuple(): void;
  close(): void;
  readonly child: { readonly stdout: { readonly _handle: { readStop(): void } | null } | null };
  readonly _msgType: number;
  readonly _msgPayload: Buffer;
}

/** The checker's reply to one request. */
export interface Reply {
  readonly result?: unknown;
  readonly error?: string;
}

const REQUEST = 1;
const RESPONSE = 4;

/**
 * Sends the checker a question and fetches the answer later, so that it works while this thread does. The synchronous
 * client alone leaves one of the two idle, and the asynchronous one is several times slower for each question.
 */
export class Channel {
  readonly #pipe: Pipe;
  /** Reads the answer that is still out. One question is out at a time, or both ends could wait on a full pipe. */
  #collect: (() => void) | undefined;

  constructor(api: API) {
    const { client } = api as unknown as { client: Client };
    const channel = (this.#pipe = client.channel);
    client.transport = {
      requestSync: (method, payload) => (this.#collect?.(), channel.requestSync(method, payload)),
      requestBinarySync: (method, payload) => (this.#collect?.(), channel.requestBinarySync(method, payload)),
      close: () => this.hangUp(),
    };
  }

  /** Ends the process at once. The client's own `close` first waits for it to release each snapshot. */
  hangUp(): void {
    this.#collect = undefined;
    this.#pipe.close();
  }

  /** Sends requests as the client's generators yield them. The function that is returned waits for the answers. */
  send(requests: readonly unknown[]): () => Reply[] {
    const channel = this.#pipe;
    this.#collect?.();
    // Node reads from a paused pipe too, and would swallow an answer that comes while its event loop runs.
    channel.child.stdout?._handle?.readStop();
    channel.writeTuple(REQUEST, Buffer.from("batchRequests"), JSON.stringify({ requests }));
    let answer = { ok: false, text: "it ended before it answered" };
    const collect = (this.#collect = (): void => {
      this.#collect = undefined;
      channel.readTuple();
      answer = { ok: channel._msgType === RESPONSE, text: channel._msgPayload.toString() };
    });
    return () => {
      if (this.#collect === collect) collect();
      if (!answer.ok) throw new Error(answer.text);
      return (JSON.parse(answer.text) as { responses: Reply[] }).responses;
    };
  }
}
