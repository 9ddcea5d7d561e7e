import Module from "node:module";
import { pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { logCaught } from "../../../model/debug.ts";
import { OWN_DIST } from "../../../model/paths.ts";
import { BlockingConnection } from "../../remote/blocking-connection.ts";
import type { Reply, Request } from "../../remote/protocol.ts";
import { accept } from "../../remote/replies.ts";
import { runsWith, type Session, sessionFor } from "../../remote/session.ts";
import {
  type HookContext,
  IS_WATCHED,
  loadedFrom,
  loadJson,
  requestAt,
  resolveAfterFailure,
  resolveUrl,
} from "./module-hooks.ts";
import { patchRequire } from "./patch-require.ts";

type Next = (target: string, context: HookContext) => object;
type Hook = (target: string, context: HookContext, next: Next) => object;

const { registerHooks } = Module as { registerHooks?: (hooks: { resolve: Hook; load: Hook }) => void };

/** Has this thread convert and compile each TypeScript file that it imports or requires. */
export function installHooks(): void {
  const session = sessionFor({ root: process.cwd(), environment: runsWith(...ownConditions()) });
  const connection = new BlockingConnection(session);
  const ask = (request: Request): Reply => {
    const reply = connection.ask(request);
    if (reply.dependencies) tellWatcher([request.file, ...reply.dependencies]);
    return accept(reply);
  };
  process.setSourceMapsEnabled(true);
  patchRequire(ask, [...ownConditions(), "require"], !!registerHooks);
  if (!registerHooks) return registerInThread(session);
  const isRequire = ({ conditions }: HookContext): boolean => [...(conditions ?? [])].includes("require");
  registerHooks({
    resolve(specifier, context, next) {
      if (isRequire(context)) return next(specifier, context);
      try {
        return next(resolveUrl(specifier, context) ?? specifier, context);
      } catch (error) {
        logCaught(`resolving ${specifier}`, error);
        return next(resolveAfterFailure(error, specifier, context), context);
      }
    },
    load(url, context, next) {
      const request = isRequire(context) ? undefined : requestAt(url, context);
      return (request ? loadedFrom(url, ask(request)) : loadJson(url)) ?? next(url, context);
    },
  });
}

/** The conditions of `exports` under which this process imports, `--conditions` among them. */
function ownConditions(): string[] {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS].join(" ");
  const given = [...flags.matchAll(/(?:^| )(?:-C|--conditions)[ =]"?([^\s"]+)/g)].map(([, name]) => name);
  return [...(process.versions.deno ? ["deno"] : []), "node", "module-sync", ...given];
}

function registerInThread(session: Session): void {
  const { port1, port2 } = new MessageChannel();
  Module.register(pathToFileURL(`${OWN_DIST}/node-hooks.js`), {
    data: { session, port: port2 },
    transferList: [port2],
  });
  if (!IS_WATCHED) return;
  port1.on("message", tellWatcher).unref();
  // A bad literal ends the process before the message arrives, and the watcher must still see its cure.
  process.on("exit", () => {
    for (let received; (received = receiveMessageOnPort(port1));) tellWatcher(received.message);
  });
}

/** A definition that is imported only as a type is never loaded, so Node cannot know of it. */
function tellWatcher(files: readonly string[]): void {
  if (process.connected) process.send?.({ "watch:require": files });
}
