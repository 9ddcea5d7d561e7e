import { isBuiltin } from "node:module";
import { type NapiResolveOptions, ResolverFactory } from "oxc-resolver";
import type { Environment } from "../../model/environment.ts";
import { EXTENSION_ALIASES, SCRIPT_EXTENSIONS } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import { directoryOf, isInstalled, joinPath, OWN_DIST, realPath } from "../../model/paths.ts";
import type { ResolutionOptions, Tsconfigs } from "./tsconfigs.ts";

const EXTENSIONS = [...SCRIPT_EXTENSIONS, ".json"];
const OWN_ENTRY = /^unplugin-literals(?:\/(std|std-runtime|macros))?$/;

/** Where names ignore case, a resolver gives a file's name as the import spelled it. */
const spelled = (file: string): string => (process.platform === "linux" ? file : realPath(file));

/** Whose rules an import is resolved by. `modules` is Node's, but with a bundler's liking for ES modules. The last two are for a `require`. */
export type Rules = "program" | "node" | "modules" | "programRequire" | "nodeRequire";

/** Resolves imports without the host: by its aliases and conditions where it gave some, and else as TypeScript does. */
export class ImportGuesser {
  readonly #settings: Environment & { readonly root: string; readonly tsconfig?: string };
  readonly #tsconfigs: Tsconfigs;
  readonly #resolvers = new Map<string, ResolverFactory>();

  constructor(settings: Environment & { readonly root: string; readonly tsconfig?: string }, tsconfigs: Tsconfigs) {
    this.#settings = settings;
    this.#tsconfigs = tsconfigs;
  }

  invalidate(): void {
    this.#resolvers.clear();
  }

  /** The file that runs for an import. Undefined for Node's own modules, and for what cannot be found. */
  code(importer: string, specifier: string, rules: Rules = "program"): string | undefined {
    if (specifier.startsWith("node:")) return undefined;
    const { aliases = {}, conditions, root } = this.#settings;
    const options = this.#tsconfigs.resolutionFor(isInstalled(importer) ? `${root}/package.json` : importer);
    const own = conditions ?? [...(options.forNode ? ["node"] : []), ...(options.customConditions ?? [])];
    const mainFields = rules === "modules" ? ["module", "jsnext:main", "jsnext", "main"] : ["main", "module"];
    const platform = rules.startsWith("program") ? own : rules === "modules" ? ["node", "module"] : ["node"];
    const isRequired = rules.endsWith("Require");
    const forBrowser = isRequired && platform.includes("browser");
    const common: NapiResolveOptions = {
      conditionNames: isRequired
        ? [...platform.filter((each) => each !== "module"), "require", "default"]
        : [...platform, "import", "default"],
      extensions: EXTENSIONS.flatMap((extension) => (options.moduleSuffixes ?? [""]).map((each) => each + extension)),
      mainFields,
      ...(forBrowser && { mainFields: ["browser", ...mainFields], aliasFields: ["browser"] }),
    };
    const by = (variant: NapiResolveOptions, request = specifier): string | undefined =>
      this.#resolver({ ...common, ...variant }).resolveFileSync(importer, request).path;
    const isAliased = Object.keys(aliases).some((name) => `${specifier}/`.startsWith(`${name.replace(/\$$/, "")}/`));
    const alias = isAliased && Object.fromEntries(Object.entries(aliases).map(([name, target]) => [name, [target]]));
    const found =
      (alias && by({ alias, roots: [root] })) ||
      by({ tsconfig: this.#tsconfigOption() }) ||
      // The rest serve when oxc cannot read a tsconfig.json, and for packages with no condition that fits.
      mapped(importer, specifier, options).reduce<string | undefined>(
        (path, each) => path ?? by({}, each),
        undefined,
      ) ||
      by({}) ||
      by({ conditionNames: ["node", "import", "default"] }) ||
      by({ conditionNames: ["require", "module", "browser", "default"] });
    const file = found ? spelled(found) : undefined;
    // A package named like one of Node's modules stands in for it in a browser, and the build is not one.
    if (isBuiltin(specifier)) return file && !isInstalled(file) ? file : undefined;
    const entry = file ? undefined : OWN_ENTRY.exec(specifier);
    return entry ? `${OWN_DIST}/${entry[1] ?? "index"}.js` : file;
  }

  /** The declaration file for an import. */
  types(importer: string, specifier: string): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    const resolver = this.#resolver({
      conditionNames: ["node", "import", "default"],
      extensions: EXTENSIONS,
      mainFields: ["main", "module"],
      tsconfig: this.#tsconfigOption(),
    });
    const { path } = resolver.resolveDtsSync(importer, specifier);
    return path ? spelled(path) : undefined;
  }

  #tsconfigOption(): NapiResolveOptions["tsconfig"] {
    const { tsconfig } = this.#settings;
    return tsconfig ? { configFile: tsconfig, references: "auto" } : "auto";
  }

  #resolver(options: NapiResolveOptions): ResolverFactory {
    const create = (): ResolverFactory => new ResolverFactory({ ...options, extensionAlias: EXTENSION_ALIASES });
    return memo(this.#resolvers, JSON.stringify(options), create);
  }
}

/** The paths that `rootDirs` and `paths` make of an import, likeliest first. */
function mapped(importer: string, specifier: string, { rootDirs = [], paths = {} }: ResolutionOptions): string[] {
  if (specifier.startsWith(".")) {
    const target = joinPath(directoryOf(importer), specifier);
    const [own] = rootDirs.filter((each) => target.startsWith(`${each}/`)).sort((a, b) => b.length - a.length);
    return own ? [target, ...rootDirs.map((each) => each + target.slice(own.length))] : [];
  }
  if (isInstalled(importer)) return [];
  const patterns = Object.keys(paths).sort((a, b) => b.split("*")[0].length - a.split("*")[0].length);
  for (const pattern of patterns) {
    const [before, after] = pattern.split("*");
    if (after === undefined ? specifier !== before : !specifier.startsWith(before) || !specifier.endsWith(after))
      continue;
    const middle = specifier.slice(before.length, specifier.length - (after?.length ?? 0));
    return paths[pattern].map((target) => target.replace("*", () => middle));
  }
  return [];
}
