import { createRequire, isBuiltin } from "node:module";
import type { NapiResolveOptions, ResolverFactory } from "oxc-resolver";
import { memo } from "../memo.ts";
import { directoryOf, OWN_DIST, slashed } from "../paths.ts";

/** A bundler's aliases: from a name, or the start of an import, to a path or another name. */
export type Aliases = Readonly<Record<string, string>>;

const OPTIONS: NapiResolveOptions = {
  conditionNames: ["node", "import", "default"],
  extensions: [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs", ".json"],
  extensionAlias: {
    ".js": [".js", ".ts", ".tsx"],
    ".jsx": [".jsx", ".tsx"],
    ".mjs": [".mjs", ".mts"],
    ".cjs": [".cjs", ".cts"],
  },
  mainFields: ["main", "module"],
};

const OWN_ENTRY = /^unplugin-literals(?:\/(std|std-runtime|macros))?$/;

/** Finds the file that an import names, as the application's bundler would. */
export class Specifiers {
  readonly #tsconfig: string | undefined;
  readonly #aliases: Aliases;
  readonly #cache = new Map<string, string | undefined>();
  #resolvers: ResolverFactory[] = [];

  constructor(tsconfig: string | undefined, aliases: Aliases) {
    this.#tsconfig = tsconfig;
    this.#aliases = aliases;
  }

  clear(): void {
    this.#cache.clear();
    this.#resolvers = [];
  }

  /** The file that runs for an import. Undefined for Node's own modules, and for what cannot be found. */
  resolve(importer: string, specifier: string): string | undefined {
    return memo(this.#cache, `${directoryOf(importer)}\0${specifier}`, () => {
      if (isBuiltin(specifier)) return undefined;
      // The later ones serve when a tsconfig.json cannot be read, and for packages with no `import` condition.
      for (let attempt = 0; attempt < 3; attempt++) {
        const { path } = this.#resolver(attempt).resolveFileSync(importer, specifier);
        if (path) return slashed(path);
      }
      const own = OWN_ENTRY.exec(specifier);
      return own ? `${OWN_DIST}/${own[1] ?? "index"}.js` : undefined;
    });
  }

  /** The declaration file for an import. */
  resolveTypes(importer: string, specifier: string): string | undefined {
    return memo(this.#cache, `${directoryOf(importer)}\0${specifier}\0types`, () => {
      const path = isBuiltin(specifier) ? undefined : this.#resolver(0).resolveDtsSync(importer, specifier).path;
      return path ? slashed(path) : undefined;
    });
  }

  #resolver(attempt: number): ResolverFactory {
    if (this.#resolvers[attempt]) return this.#resolvers[attempt];
    const { ResolverFactory } = createRequire(import.meta.url)("oxc-resolver") as typeof import("oxc-resolver");
    const alias = Object.fromEntries(Object.entries(this.#aliases).map(([name, target]) => [name, [target]]));
    const variants: NapiResolveOptions[] = [
      { tsconfig: this.#tsconfig ? { configFile: this.#tsconfig, references: "auto" } : "auto" },
      { alias },
      { conditionNames: ["require", "module", "browser", "default"] },
    ];
    return (this.#resolvers[attempt] = new ResolverFactory({ ...OPTIONS, ...variants[attempt] }));
  }
}
