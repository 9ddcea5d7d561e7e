import type { MessagePort } from "node:worker_threads";

// Here files have the editor's names for them, and offsets count UTF-16 units of the editor's text.

export interface Place {
  readonly file: string;
  readonly start: number;
  readonly end: number;
}

/** An error in the file that was asked about. */
export interface Finding {
  readonly start: number;
  readonly end: number;
  /** `literals/invalid` and its kin, or TypeScript's own, such as `TS2322`. */
  readonly code: string;
  readonly number: number;
  readonly message: string;
  readonly unused: boolean;
  readonly related: readonly (Place & { readonly message: string })[];
}

/** A `FileCheck`, as an editor needs it. */
export interface Findings {
  readonly ours: readonly Finding[];
  readonly typescript?: readonly Finding[];
  readonly unparsed?: boolean;
}

export interface Hover {
  readonly start: number;
  readonly end: number;
  /** The type and the value, as one line of code. */
  readonly signature: string;
  readonly note: string;
}

export type Question =
  /** `failing` says that TypeScript has errors in the file, which a conversion in another file may cure. */
  | { readonly ask: "diagnostics"; readonly file: string; readonly failing: boolean }
  | { readonly ask: "hover"; readonly file: string; readonly offset: number }
  | { readonly ask: "nothing"; readonly file?: undefined };

export interface Request {
  readonly question: Question;
  /** The buffers that changed since the last request. Undefined text is for one that was closed. */
  readonly buffers: readonly (readonly [file: string, text: string | undefined])[];
}

export interface Answer {
  readonly findings?: Findings;
  readonly hover?: Hover;
  /** The file does not concern the plugin. */
  readonly plain?: boolean;
  /** Why the engine has no answer. */
  readonly failure?: string;
  /** The failure may have left the thread in a state that only a new one cures. */
  readonly fatal?: boolean;
}

export interface Settings {
  readonly root: string;
  readonly timeout?: number;
}

export interface WorkerData extends Settings {
  /** Takes requests and gives one answer to each, in order. The thread's own port only says "outdated" and hears "close". */
  readonly port: MessagePort;
  /** Counts the answers, for a caller that must block. */
  readonly answered: Int32Array;
}
