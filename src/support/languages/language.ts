import type { Span } from "../../model/span.ts";

/** A script inside a component. */
export interface EmbeddedScript extends Span {
  /** The component's other scripts can see what it declares. */
  readonly shared: boolean;
}

/** A kind of file that can hold literals or macro calls. */
export interface Language {
  readonly extensions: readonly string[];
  /**
   * The scripts in a file. Undefined when all of the text is one script, as when a bundler hands over a component's
   * script alone, under the component's name.
   */
  scriptsIn(text: string): readonly EmbeddedScript[] | undefined;
}
