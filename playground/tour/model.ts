/** A span of a listing to mark, in UTF-16 offsets. */
export interface Mark {
  readonly start: number;
  readonly end: number;
  readonly title: string;
}

/** Highlighted code. */
export interface Listing {
  /** The path from the playground's folder. */
  readonly file: string;
  readonly text: string;
  readonly marks: readonly Mark[];
  readonly html: string;
  readonly lines: number;
}

/** What the engine made of a file. */
export interface Emitted {
  /** The converted literals, in the source. */
  readonly marks: readonly Mark[];
  readonly emitted: Listing;
  /** The line on which each export is declared. */
  readonly exportLines: Readonly<Record<string, number>>;
}

/** An error or a warning. */
export interface Problem {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly message: string;
  readonly warning?: boolean;
  /** As a bundler prints it. */
  readonly text: string;
}

/** One example, with what the engine made of it. */
export interface Chapter extends Omit<Emitted, "marks"> {
  /** The name under which examples/index.ts exports the example. */
  readonly id: string;
  readonly part: string;
  readonly title: string;
  /** Plain text, with code between backticks. */
  readonly summary: string;
  readonly source: Listing;
  readonly definitions: readonly Listing[];
}

/** A file that the engine refused. */
export interface Rejection {
  readonly title: string;
  readonly source: Listing;
  readonly problems: readonly Problem[];
}
