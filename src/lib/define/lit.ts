/** What can be written as a literal. */
export type LiteralInput =
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined
  | Uint8Array
  | readonly LiteralInput[]
  | { readonly [key: string]: LiteralInput };

/**
 * Gives a literal the type that its place expects, or `T`, checked during the build. It needs no directive, and
 * stock `tsc` accepts it.
 *
 * @example
 * const home: URL = lit("https://example.com");
 * const port = lit<Port>(8080);
 */
export function lit<T = never>(literal: LiteralInput): T;
export function lit(): never {
  throw notCompiled("lit()");
}

/** The error for build-time code that reached run time. */
export function notCompiled(what: string): Error {
  return new Error(
    `${what} ran without the unplugin-literals plugin, which replaces it during the build. ` +
      "Add the plugin to your bundler or test runner, and check that its include and exclude options cover this file.",
  );
}
