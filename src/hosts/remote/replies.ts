import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { orUndefined } from "../../model/debug.ts";
import { isInstalled, isOwnFile } from "../../model/paths.ts";
import type { Reply } from "./protocol.ts";

/** False for a file of this package, and for an installed one that does not name it. That spares most a request. */
export function mayConcern(file: string, text: string): boolean {
  return !isOwnFile(file) && (!isInstalled(file) || /unplugin-literals|use literals|defineMacro/.test(text));
}

/** Writes to standard error. Another thread's stream waits for the main one, which may end first. */
export function print(text: string): void {
  if (isMainThread) process.stderr.write(text);
  else orUndefined("printing", () => writeSync(2, text));
}

/** Shows a reply's warnings, and throws its error. */
export function accept(reply: Reply, warn = (text: string): void => print(`warning: ${text}\n`)): Reply {
  if (reply.printed) print(reply.printed);
  for (const warning of reply.warnings ?? []) warn(warning);
  if (reply.error !== undefined) throw withoutStack(reply.error);
  return reply;
}

/** An error about the user's code. A stack would show ours, where the fault is not. */
export function withoutStack(message: string): Error {
  const error = new Error(message);
  error.stack = `Error: ${message}`;
  return Object.defineProperty(error, "hideStack", { value: true });
}
