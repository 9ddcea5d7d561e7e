import { isBuiltin } from "node:module";
import { type NapiResolveOptions, ResolverFactory } from "oxc-resolver";
import { EXTENSION_ALIASES, SCRIPT_EXTENSIONS } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import { directoryOf, OWN_DIST, slashed } from "../../model/paths.ts";

/** A bundler's aliases: from a name, or the start of an import, to a path or another name. */
export type Aliases = Readonly<Record<string, string>>;

const OPTIONS: NapiResolveOptions = {
  conditionNames: ["node", "import", "default"],
  extensions: [...SCRIPT_EXTENSIONS, ".json"],
  extensionAlias: EXTENSION_ALIASES,
  mainFields: ["main", "module"],
};

const CONFIGS: NapiResolveOptions = {
  conditionNames: ["node", "require", "types", "default"],
  extensions: [".json"],
  mainFields: ["tsconfig"],
  mainFiles: ["tsconfig"],
};

const OWN_ENTRY = /^unplugin-literals(?:\/(std|std-runtime|macros))?$/;

/** Finds the file that an import names, as the application's bundler would. */
export class ImportResolver {
  readonly #tsconfig: string | undefined;
  readonly #aliases: Aliases;
  readonly #cache = new Map<string, string | undefined>();
  #resolvers: ResolverFactory[] = [];

  constructor(tsconfig: string | undefined, aliases: Aliases) {
    this.#tsconfig = tsconfig;
    this.#aliases = aliases;
  }

  invalidate(): void {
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

  /** The file that a `tsconfig.json` extends from a package. */
  resolveConfig(config: string, specifier: string): string | undefined {
    const resolver = this.#resolver(3);
    const found = [specifier, `${specifier}.json`, `${specifier}/tsconfig.json`]
      .map((request) => resolver.sync(directoryOf(config), request).path)
      .find((path) => path?.endsWith(".json"));
    return found && slashed(found);
  }

  #resolver(attempt: number): ResolverFactory {
    if (this.#resolvers[attempt]) return this.#resolvers[attempt];
    const alias = Object.fromEntries(Object.entries(this.#aliases).map(([name, target]) => [name, [target]]));
    const variants: NapiResolveOptions[] = [
      { tsconfig: this.#tsconfig ? { configFile: this.#tsconfig, references: "auto" } : "auto" },
      { alias },
      { conditionNames: ["require", "module", "browser", "default"] },
      CONFIGS,
    ];
    return (this.#resolvers[attempt] = new ResolverFactory({ ...OPTIONS, ...variants[attempt] }));
  }
}
