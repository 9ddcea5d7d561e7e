import type { API, APIRequestGenerator } from "typescript/sync";

/** The parts of the client that its types leave out. TypeScript's version is pinned, and tests run every one. */
interface Client {
  transport: Pick<Channel, "requestSync" | "requestBinarySync" | "close">;
  readonly channel: Channel;
}

interface Channel {
  requestSync(method: string, payload: string): string;
  requestBinarySync(method: string, payload: Uint8Array): Uint8Array;
  writeTuple(type: number, method: Buffer, payload: string): void;
  readTuple(): void;
  close(): void;
  readonly child: { readonly stdout: { readonly _handle: { readStop(): void } | null } | null };
  readonly _msgType: number;
  readonly _msgPayload: Buffer;
}

export interface Answer {
  readonly result?: unknown;
  readonly error?: string;
}

const REQUEST = 1;
const RESPONSE = 4;

/**
 * Sends the checker a question and fetches the answer later, so that it works while this thread does. The synchronous
 * client alone leaves one of the two idle, and the asynchronous one is several times slower for each question.
 */
export class Errands {
  readonly #channel: Channel;
  /** Reads the answer that is still out. One question is out at a time, or both ends could wait on a full pipe. */
  #collect: (() => void) | undefined;

  constructor(api: API) {
    const { client } = api as unknown as { client: Client };
    const channel = (this.#channel = client.channel);
    client.transport = {
      requestSync: (method, payload) => (this.#collect?.(), channel.requestSync(method, payload)),
      requestBinarySync: (method, payload) => (this.#collect?.(), channel.requestBinarySync(method, payload)),
      close: () => this.hangUp(),
    };
  }

  /** Ends the process at once. The client's own `close` first waits for it to release each snapshot. */
  hangUp(): void {
    this.#collect = undefined;
    this.#channel.close();
  }

  /** Sends a question that takes exactly one request. The function that is returned waits for the answer. */
  ask<R>(question: APIRequestGenerator<R>): () => R {
    const receive = this.send([question.next().value]);
    return () => {
      const [{ result, error }] = receive();
      if (error) throw new Error(error);
      return question.next(result).value as R;
    };
  }

  /** The same for requests as the client's generators yield them. */
  send(requests: readonly unknown[]): () => Answer[] {
    const channel = this.#channel;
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
      return (JSON.parse(answer.text) as { responses: Answer[] }).responses;
    };
  }
}
