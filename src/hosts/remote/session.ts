import { createHash } from "node:crypto";
import { tmpdir } from "node:os";
import path from "node:path";
import { OWN_DIST } from "../../model/paths.ts";
import type { ServerSettings } from "./protocol.ts";

/** Where the processes of one run meet their engine, and how the first of them starts it. */
export interface Session {
  readonly settings: ServerSettings;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** A private folder, which holds the socket and the log. */
  readonly folder: string;
  readonly address: string;
  /** The standard output and error of the engine's process. It may outlive the worker that started it. */
  readonly log: string;
}

/** Set in the engine's process and in those that it starts, where `register` must do nothing. */
export const INSIDE_ENGINE = "UNPLUGIN_LITERALS_ENGINE";

// These tell one worker from the next, or would make the engine's process take part in the host's protocols.
const NOT_INHERITED =
  /^(?:JEST_WORKER_ID|NODE_TEST_\w+|NODE_CHANNEL_\w+|NODE_V8_COVERAGE|WATCH_REPORT_DEPENDENCIES|FORCE_COLOR|_)$/;
// A socket's path has about 100 bytes.
const LONGEST_TEMPORARY_FOLDER = 55;

/** Processes get the same session when they have one owner, the same settings and the same environment. */
export function sessionFor(given: Omit<ServerSettings, "owner"> & { readonly owner?: number }): Session {
  const settings = { ...given, owner: given.owner ?? (isPoolWorker() ? process.ppid : process.pid) };
  const inherited = Object.entries(process.env)
    // Only under Yarn's Plug'n'Play does the engine need what the host preloads.
    .filter(([name]) => !NOT_INHERITED.test(name) && (name !== "NODE_OPTIONS" || process.versions.pnp))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const env = { ...Object.fromEntries(inherited), [INSIDE_ENGINE]: "1" };
  const key = JSON.stringify([OWN_DIST, process.getuid?.(), settings, env]);
  const name = `unplugin-literals-${createHash("sha256").update(key).digest("hex").slice(0, 16)}`;
  const windows = process.platform === "win32";
  const folder = path.join(windows || tmpdir().length <= LONGEST_TEMPORARY_FOLDER ? tmpdir() : "/tmp", name);
  const address = windows ? `\\\\.\\pipe\\${name}` : path.join(folder, "socket");
  return { settings, env, folder, address, log: path.join(folder, "log") };
}

function isPoolWorker(): boolean {
  const { env, argv, send } = process;
  return !!env.NODE_TEST_CONTEXT || (!!env.JEST_WORKER_ID && !!send) || /[\\/]thread-loader[\\/]/.test(argv[1] ?? "");
}

/** The surroundings of a program that runs with no bundler, where nothing replaces a constant. */
export const runsWith = (...conditions: string[]): ServerSettings["environment"] => ({ conditions, define: {} });
