import type { Socket } from "node:net";
import { createInterface } from "node:readline";
import type { Environment } from "../../model/environment.ts";
import type { Conversion, Coverage, Output, SourceMap } from "../../model/output.ts";
import type { PortableOptions } from "./portable-options.ts";

/** What an engine in another process is started with. */
export interface ServerSettings extends PortableOptions {
  readonly root: string;
  /** The host's process, with which the engine's ends. */
  readonly owner: number;
  /** Where to keep a stamp file, for a host that watches or caches by dependencies. */
  readonly stampIn?: string;
  readonly environment?: Omit<Environment, "resolve">;
}

/** How Node is to load a module. */
export type Format = "module" | "commonjs";

/** Asks for one file. */
export interface Request {
  readonly file: string;
  /** The host's text. Without it, the file is read. */
  readonly code?: string;
  /** The answer must reflect every edit made before this time, in milliseconds since the epoch. */
  readonly since: number;
  /** Compile to JavaScript too, as this format or as the file's own. The map is then inline. */
  readonly compile?: Format | "own";
  readonly wantsDependencies?: boolean;
  /** Leave out the warnings that some process has been given. */
  readonly warnsOnce?: boolean;
}

/** The functions of a host, which stay in its process. */
export type Host = Pick<Environment, "resolve" | "replace" | "loadedBy">;

/** A call of one of them. It is sent as a message with a negative id. */
export type Question = readonly [name: keyof Host, ...args: unknown[]];

/** Calls a method of an engine that one `RemoteEngine` has to itself. */
export interface Call {
  readonly engine: string;
  readonly settings: { readonly root: string };
  /** What the host can be asked. */
  readonly asks: readonly (keyof Host)[];
  readonly method:
    | "compile"
    | "checkProject"
    | "confirmImports"
    | "forgetUnsaved"
    | "invalidate"
    | "takeStale"
    | "folders"
    | "close";
  readonly args: readonly unknown[];
}

/** An `Output` as JSON. */
export interface PlainOutput extends Omit<Output, "rewritten" | "conversions" | "coverage" | "dependencies"> {
  readonly rewritten?: { readonly code: string; readonly moved: boolean; readonly map: SourceMap };
  readonly conversions: readonly Conversion[];
  readonly coverage: Coverage;
  readonly dependencies: readonly string[];
}

/** What became of a file. Errors and warnings are formatted. */
export interface Reply {
  /** Absent when the host's text stands. */
  readonly code?: string;
  readonly map?: SourceMap;
  readonly format?: Format;
  /** The engine changed the text, whether or not it was then compiled. */
  readonly converted?: boolean;
  /** What a `Call` returned. */
  readonly result?: unknown;
  readonly error?: string;
  readonly warnings?: readonly string[];
  readonly dependencies?: readonly string[];
  /** Dependencies that do not exist yet. */
  readonly missing?: readonly string[];
  /** What handlers printed, for the host's standard error. */
  readonly printed?: string;
}

/** Sends one message, as a line of JSON. */
export function send<T>(socket: Socket, id: number, body: T): void {
  socket.write(
    `${JSON.stringify([id, body]).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`)}\n`,
  );
}

/** Calls back for each message. */
export function receive<T>(socket: Socket, handle: (id: number, body: T) => void): void {
  createInterface({ input: socket })
    .on("line", (line) => handle(...(JSON.parse(line) as [number, T])))
    // It repeats the socket's errors, which the socket's owner handles.
    .on("error", () => socket.destroy());
}
