import type { MessagePort } from "node:worker_threads";

// Here files have the editor's names for them, and offsets count UTF-16 units of the editor's text.

/** A span of any file. */
export interface FileSpan {
  readonly file: string;
  readonly start: number;
  readonly end: number;
}

/** An error or a warning in the file that was asked about. */
export interface EditorDiagnostic {
  readonly start: number;
  readonly end: number;
  /** `literals/invalid` and the like, or TypeScript's own, such as `TS2322`. */
  readonly code: string;
  readonly number: number;
  readonly message: string;
  readonly unused: boolean;
  readonly warning: boolean;
  readonly related: readonly (FileSpan & { readonly message: string })[];
}

/** A `FileCheck`, as an editor needs it. */
export interface EditorDiagnostics {
  readonly ours: readonly EditorDiagnostic[];
  readonly typescript?: readonly EditorDiagnostic[];
  readonly unparsed?: boolean;
}

/** What to show for a converted literal. */
export interface LiteralHover {
  readonly start: number;
  readonly end: number;
  /** The type and the value, as one line of code. */
  readonly signature: string;
  readonly note: string;
}

/** The definitions or schemas of the literal at a span. */
export interface LiteralDefinitions {
  readonly start: number;
  readonly end: number;
  readonly targets: readonly (FileSpan & { readonly name: string })[];
}

/** A value to show after a literal. */
export interface ValueHint {
  readonly offset: number;
  readonly label: string;
}

/** New text for a span of the file that was asked about. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A quick fix. Its edits are in source order, and do not overlap. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** An error that the editor shows, and wants fixes for. */
export interface ShownError {
  readonly start: number;
  readonly end: number;
  readonly number: number;
}

/** What an editor wants to know. */
export type Question =
  /** `failing` says that TypeScript has errors in the file, which a conversion in another file may cure. */
  | { readonly ask: "diagnostics"; readonly file: string; readonly failing: boolean }
  | { readonly ask: "hover" | "definition"; readonly file: string; readonly offset: number }
  | { readonly ask: "hints"; readonly file: string }
  | { readonly ask: "fixes"; readonly file: string; readonly error: ShownError }
  | { readonly ask: "nothing"; readonly file?: undefined };

/** A message to the engine's thread. */
export interface ThreadRequest {
  readonly question: Question;
  /** The buffers that changed since the last request. Undefined text is for one that was closed. */
  readonly buffers: readonly (readonly [file: string, text: string | undefined])[];
}

/** The thread's reply. */
export interface Answer {
  readonly diagnostics?: EditorDiagnostics;
  readonly hover?: LiteralHover;
  readonly definitions?: LiteralDefinitions;
  readonly hints?: readonly ValueHint[];
  readonly fixes?: readonly Fix[];
  /** The file does not concern the plugin. */
  readonly plain?: boolean;
  /** Why the engine has no answer. */
  readonly outage?: string;
  /** The outage may have left the thread in a state that only a new one cures. */
  readonly fatal?: boolean;
}

/** What the thread's engine is made with. */
export interface ThreadSettings {
  readonly root: string;
  readonly timeout?: number;
}

/** What the thread starts with. */
export interface WorkerData extends ThreadSettings {
  /** Takes requests and gives one answer to each, in order. The thread's own port only says "outdated" and hears "close". */
  readonly port: MessagePort;
  /** Counts the answers, for a caller that must block. */
  readonly answered: Int32Array;
}
