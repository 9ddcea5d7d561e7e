import createDebug from "debug";

/** A part of the debug log. Build a costly message only when it is `enabled`. */
export interface Log {
  (message: string): void;
  readonly enabled: boolean;
}

function logFor(name: string): Log {
  const write = createDebug(`literals:${name}`);
  // A message is the user's text, in which `%` is no placeholder.
  const log = (message: string): void => write("%s", message);
  return Object.defineProperty(log, "enabled", { get: () => write.enabled }) as Log;
}

type Name = "skip" | "find" | "type" | "evaluate" | "emit" | "load" | "cache" | "caught";

/** What `DEBUG=literals:*` prints to standard error. docs/errors.md says what each part holds. */
export const log: Readonly<Record<Name, Log>> = {
  skip: logFor("skip"),
  find: logFor("find"),
  type: logFor("type"),
  evaluate: logFor("evaluate"),
  emit: logFor("emit"),
  load: logFor("load"),
  cache: logFor("cache"),
  caught: logFor("caught"),
};

/** Starts a clock. The function that it returns gives the time since, as the log shows it. */
export function stopwatch(): () => string {
  const start = performance.now();
  return () => `${(performance.now() - start).toFixed(1)} ms`;
}

/** Logs an error that was caught. Every `catch` that does not throw again calls this. */
export function logCaught(doing: string, error: unknown): void {
  if (log.caught.enabled) log.caught(`while ${doing}: ${error instanceof Error ? error.message : String(error)}`);
}

/** The result of some work, or undefined if it throws. The error is logged. */
export function orUndefined<T>(doing: string, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    logCaught(doing, error);
    return undefined;
  }
}
