// The hooks for a Node that has no `registerHooks`. They run in a thread of Node's.
import type { MessagePort } from "node:worker_threads";
import { Connection } from "../../remote/connection.ts";
import { accept } from "../../remote/replies.ts";
import type { Session } from "../../remote/session.ts";
import { type HookContext, loadedFrom, loadJson, requestAt, resolveAfterFailure, resolveUrl } from "./module-hooks.ts";

type Next = (target: string, context: HookContext) => Promise<object>;

let connection: Connection;
let watcher: MessagePort;

/** `port` takes the files that `node --watch` must know of. */
export function initialize({ session, port }: { session: Session; port: MessagePort }): void {
  connection = new Connection(session);
  watcher = port;
}

/** Node's `resolve` hook. */
export function resolve(specifier: string, context: HookContext, next: Next): Promise<object> {
  return next(resolveUrl(specifier, context) ?? specifier, context).catch((error) =>
    next(resolveAfterFailure(error, specifier, context), context),
  );
}

/** Node's `load` hook. */
export async function load(url: string, context: HookContext, next: Next): Promise<object> {
  const request = requestAt(url, context);
  if (!request) return loadJson(url) ?? next(url, context);
  const reply = await connection.ask(request);
  if (reply.dependencies) watcher.postMessage([request.file, ...reply.dependencies]);
  return loadedFrom(url, accept(reply)) ?? next(url, context);
}
