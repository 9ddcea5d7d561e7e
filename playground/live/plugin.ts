import type { IncomingMessage } from "node:http";
import type { Plugin } from "vite";
import { isFromOwnPage, isLoopbackHost } from "./guard.ts";
import { type Draft, RUN_PATH } from "./model.ts";
import { Runner } from "./runner.ts";
import { editableFiles } from "./scratch.ts";

const MOST_BYTES = 200_000;

/** Lets the dev server's page run what is typed into it. A definition runs in Node, with the user's rights. */
export function live(): Plugin {
  let root: string;
  let runner: Runner | undefined;

  // Vite closes its plugins on SIGTERM, but not on Ctrl+C or when its terminal goes.
  function interrupted(signal: NodeJS.Signals): void {
    runner?.removeFiles();
    process.kill(process.pid, signal);
  }

  function start(): Runner {
    process.once("SIGINT", interrupted).once("SIGHUP", interrupted);
    return new Runner(root);
  }

  async function answer(request: IncomingMessage): Promise<[status: number, body: string]> {
    if (!isFromOwnPage(request)) return [403, "This server runs code only for its own page."];
    if (request.method !== "POST") return [405, "Post a draft."];
    const body = await bodyOf(request);
    if (body === undefined) return [413, "This is too much text for the playground."];
    const draft = draftOf(body, editableFiles(root));
    if (!draft) return [400, "This is no draft of the playground's files."];
    return [200, JSON.stringify(await (runner ??= start()).run(draft))];
  }

  return {
    name: "live",
    apply: (_, { command, isPreview }) => command === "serve" && !isPreview,
    config: () => ({ server: { cors: false, headers: { "Content-Security-Policy": "frame-ancestors 'none'" } } }),
    configResolved(config) {
      root = config.root;
      if (!isLoopbackHost(config.server.host))
        throw new Error("The playground runs the code that is typed into it, so it listens on loopback only.");
    },
    configureServer({ middlewares }) {
      middlewares.use(RUN_PATH, async (request, response) => {
        const [status, body] = await answer(request).catch((error) => [500, String(error)] as const);
        const type = status === 200 ? "application/json" : "text/plain";
        response.writeHead(status, { "Content-Type": `${type}; charset=utf-8` }).end(body);
      });
    },
    async closeBundle() {
      const closing = runner;
      runner = undefined;
      process.off("SIGINT", interrupted).off("SIGHUP", interrupted);
      await closing?.close();
    },
  };
}

/** Undefined when it is too long. The rest is read all the same, or the browser would not show the answer. */
async function bodyOf(request: IncomingMessage): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) if ((size += chunk.length) <= MOST_BYTES) chunks.push(chunk);
  return size <= MOST_BYTES ? Buffer.concat(chunks).toString() : undefined;
}

/** Only known names pass, since each becomes a path. */
function draftOf(body: string, names: readonly string[]): Draft | undefined {
  let parsed: Partial<Draft> | null;
  try {
    parsed = JSON.parse(body);
  } catch {
    return undefined;
  }
  const entries = Object.entries(parsed?.files ?? {});
  const areKnown = entries.every(([name, text]) => names.includes(name) && typeof text === "string");
  return areKnown && entries.some(([name]) => name === parsed?.main) ? (parsed as Draft) : undefined;
}
