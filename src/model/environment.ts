/** Where a host says that an import leads. Undefined when it does not know, which leaves the engine's own answer. */
export type Resolution =
  | { readonly file: string }
  /** The import stays in the bundle, for Node to resolve. */
  | "external"
  /** A plugin makes the module, so no file holds its code. */
  | "virtual"
  | undefined;

/** A host's own resolver. It is called only while the host waits for the engine, and once for each folder and specifier. */
export type HostResolver = (specifier: string, importer: string) => Resolution | Promise<Resolution>;

/** Code as a host's plugins have left it, and the source text of the names in it that they replace. */
export interface Replaced {
  readonly code: string;
  readonly define: Readonly<Record<string, string>>;
}

/** Puts some code of a file through the plugins that replace constants. `globals` are the names that it does not declare. */
export type HostReplacer = (file: string, code: string, globals: readonly string[]) => Promise<Replaced>;

/** A bundler's aliases: from a name, or the start of an import, to a path or another name. */
export type Aliases = Readonly<Record<string, string>>;

/** What a host knows of the program's surroundings. What it leaves out comes from TypeScript and from `.env` files. */
export interface Environment {
  /** Has the last word on each import. The engine works on a guess, and starts over where the answer differs. */
  readonly resolve?: HostResolver;
  /** They come before `paths`. With `resolve` they only improve the guess. */
  readonly aliases?: Aliases;
  /** The conditions of `exports` and `imports`, beside `import` and `default`. With `resolve` they only improve the guess. */
  readonly conditions?: readonly string[];
  /** The source text that replaces each name, such as `__DEV__` or `process.env.NODE_ENV`. Even empty, it says that the host knows all constants. */
  readonly define?: Readonly<Record<string, string>>;
  /** For the constants that only a plugin knows. It comes before `define`. */
  readonly replace?: HostReplacer;
  /** The name of the plugin that loads a file with other text than the disk has, if one does. */
  readonly loadedBy?: (file: string) => Promise<string | undefined>;
  /** The value of `import.meta.env`. */
  readonly env?: Readonly<Record<string, unknown>>;
  /** The extensions of the files that an import gives as text. */
  readonly textExtensions?: readonly string[];
  /** The host builds nothing, so its own `process.env` may lack what the build has. */
  readonly checksOnly?: boolean;
}

/** Whether a host has said what the program's constants are. */
export const knowsConstants = ({ define, env }: Environment): boolean => !!(define ?? env);
