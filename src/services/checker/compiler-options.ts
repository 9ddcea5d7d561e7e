import { existsSync, readFileSync } from "node:fs";
import { type CompilerOptions, ModuleKind, ModuleResolutionKind, ScriptTarget } from "typescript/sync";
import { orUndefined } from "../../model/debug.ts";
import { ancestors, directoryOf, joinPath } from "../../model/paths.ts";

/** A config's options as TypeScript 7 parses them, which keeps some that it then refuses or ignores. */
export type ParsedOptions = CompilerOptions & Record<string, unknown>;

const FORGOTTEN_OPTION =
  /^Unknown compiler option '(?:charset|importsNotUsedAsValues|keyofStringsOnly|noImplicitUseStrict|noStrictGenericChecks|out|preserveValueImports|suppressExcessPropertyErrors|suppressImplicitAnyIndexErrors)'/;

/** Whether a config's error is about an option that early TypeScript 5 took and 7 does not know at all. */
export const isForgottenOption = (message: string): boolean => FORGOTTEN_OPTION.test(message);

// The values that TypeScript 7 removed, and so has no names for.
const OLD_MODULES: readonly number[] = [2, 3, 4];
const CLASSIC = 1;
const NODE10 = 2;
const ES5 = 1;

/** Options that mean to TypeScript 7 what the project's config means to the TypeScript that it was written for. */
export function modernise(configFile: string, parsed: ParsedOptions): ParsedOptions {
  const { baseUrl, downlevelIteration, outFile, ...options } = parsed;
  const resolution: number | undefined = options.moduleResolution;
  const oldResolution = resolution === CLASSIC || resolution === NODE10;
  const oldTarget = options.target !== undefined && (options.target as number) <= ES5;
  const oldModule = OLD_MODULES.includes(options.module!);
  const removed = oldResolution || oldTarget || oldModule || (baseUrl ?? downlevelIteration ?? outFile) !== undefined;
  // TypeScript 6 takes a removed option only with `ignoreDeprecations` at its own version.
  const guess = options.ignoreDeprecations === "6.0" ? 6 : removed || options.ignoreDeprecations === "5.0" ? 5 : 7;

  if ((installedMajor(configFile) ?? guess) < 6) applyDefaultsOf5(options);
  if (typeof baseUrl === "string") {
    const paths = Object.entries({ "*": [], ...options.paths } as Record<string, string[]>);
    const absolute = (pattern: string, targets: string[]): string[] =>
      (pattern === "*" ? [...targets, "*"] : targets).map((target) => joinPath(baseUrl, target));
    options.paths = Object.fromEntries(paths.map(([pattern, targets]) => [pattern, absolute(pattern, targets)]));
    options.pathsBasePath = baseUrl;
  }
  // Like those formats, it takes both `import` and `import x = require()`.
  if (oldModule) options.module = ModuleKind.Preserve;
  if (options.moduleResolution !== undefined && [CLASSIC, NODE10].includes(options.moduleResolution)) {
    options.moduleResolution = ModuleResolutionKind.Bundler;
    options.resolveJsonModule ??= false;
    // Node10 read past a package's `exports`, and many packages have types only that way.
    options.resolvePackageJsonExports = options.resolvePackageJsonImports = false;
  }
  if (oldTarget) {
    options.target = ScriptTarget.ES2015;
    options.module ??= ModuleKind.CommonJS;
  }
  for (const always of ["esModuleInterop", "allowSyntheticDefaultImports", "alwaysStrict"]) delete options[always];
  // `rootDir`, `outDir` and `composite` stay: they limit which files may be imported, and map a package's own name.
  for (const output of ["incremental", "tsBuildInfoFile"]) delete options[output];
  return { ...options, noEmit: true, plugins: undefined };
}

function applyDefaultsOf5(options: ParsedOptions): void {
  options.strict ??= false;
  options.types ??= ["*"];
  options.noUncheckedSideEffectImports ??= false;
  options.libReplacement ??= true;
  const { module } = options;
  const forNode = module !== undefined && module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
  if (!forNode && options.target === undefined) {
    // The nearest to ES5. A late target would turn `useDefineForClassFields` on, which has errors of its own.
    options.target = ScriptTarget.ES2015;
    options.module ??= ModuleKind.CommonJS;
  }
  if (options.module === ModuleKind.CommonJS) options.moduleResolution ??= NODE10 as ModuleResolutionKind;
  // TypeScript 5 infers a `rootDir` that holds every file, so where the output goes can cause no error.
  if (options.rootDir === undefined && !options.composite)
    for (const output of ["outDir", "declarationDir", "sourceRoot", "mapRoot"]) delete options[output];
}

/** The major version of the TypeScript that the project itself depends on. */
function installedMajor(configFile: string): number | undefined {
  for (const directory of ancestors(directoryOf(configFile))) {
    const file = joinPath(directory, "node_modules/typescript/package.json");
    if (!existsSync(file)) continue;
    const version = orUndefined(`reading ${file}`, (): string => JSON.parse(readFileSync(file, "utf8")).version);
    const major = Number.parseInt(version ?? "");
    // A hoisted 7 may be our own dependency, which says nothing of the project.
    return major < 7 ? major : undefined;
  }
  return undefined;
}
