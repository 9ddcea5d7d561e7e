/** Highlighted code. */
export interface Listing {
  /** The path from the playground's folder. */
  readonly file: string;
  readonly html: string;
  readonly lines: number;
}

/** One example, with what the engine made of it. */
export interface Chapter {
  /** The name under which examples/index.ts exports the example. */
  readonly id: string;
  readonly part: string;
  readonly title: string;
  /** Plain text, with code between backticks. */
  readonly summary: string;
  readonly source: Listing;
  readonly emitted: Listing;
  readonly definitions: readonly Listing[];
  /** The line on which each export is declared. */
  readonly exportLines: Readonly<Record<string, number>>;
}

/** A file that the engine refused. */
export interface Rejection {
  readonly title: string;
  readonly source: Listing;
  /** Each error as a bundler prints it. */
  readonly errors: readonly string[];
}
