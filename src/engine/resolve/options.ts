import { readFileSync } from "node:fs";
import { type CompilerOptions, ModuleKind, ModuleResolutionKind, ScriptTarget } from "typescript/sync";
import { ancestors, directoryOf, joinPath } from "../paths.ts";

/** A config's options as TypeScript 7 parses them, which keeps some that it then refuses or ignores. */
export type ParsedOptions = CompilerOptions & Record<string, unknown>;

/** Options that TypeScript 7 does not know at all, and that change no type. */
export const FORGOTTEN_OPTIONS: RegExp =
  /'(?:charset|importsNotUsedAsValues|keyofStringsOnly|noImplicitUseStrict|noStrictGenericChecks|out|preserveValueImports|suppressExcessPropertyErrors|suppressImplicitAnyIndexErrors)'/;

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
  const major = installedMajor(configFile);
  const removed = oldResolution || oldTarget || oldModule || (baseUrl ?? downlevelIteration ?? outFile) !== undefined;

  if (major === undefined ? removed : major < 6) {
    options.strict ??= false;
    options.types ??= ["*"];
    options.noUncheckedSideEffectImports ??= false;
  }
  if (typeof baseUrl === "string") {
    const paths = Object.entries({ "*": [], ...options.paths } as Record<string, string[]>);
    const absolute = (pattern: string, targets: string[]): string[] =>
      (pattern === "*" ? [...targets, "*"] : targets).map((target) => joinPath(baseUrl, target));
    options.paths = Object.fromEntries(paths.map(([pattern, targets]) => [pattern, absolute(pattern, targets)]));
    options.pathsBasePath = baseUrl;
  }
  if (oldModule) options.module = ModuleKind.ESNext;
  if (oldResolution) {
    // Node10 read past a package's `exports`, but a build by any bundler does not.
    options.moduleResolution = ModuleResolutionKind.Bundler;
    options.module ??= ModuleKind.CommonJS;
  }
  if (oldTarget) options.target = ScriptTarget.ES2015;
  for (const always of ["esModuleInterop", "allowSyntheticDefaultImports", "alwaysStrict"]) delete options[always];
  // Nothing is emitted, so the rules for where output goes would only trip over our own declaration file.
  if (options.composite) options.declaration = true;
  for (const output of ["composite", "incremental", "tsBuildInfoFile", "rootDir", "outDir", "declarationDir"])
    delete options[output];
  return { ...options, noEmit: true, emitDeclarationOnly: undefined, plugins: undefined };
}

/** The major version of the TypeScript that the project itself depends on. */
function installedMajor(configFile: string): number | undefined {
  for (const directory of ancestors(directoryOf(configFile))) {
    try {
      const manifest = readFileSync(joinPath(directory, "node_modules/typescript/package.json"), "utf8");
      const major = Number.parseInt((JSON.parse(manifest) as { version: string }).version);
      // A hoisted 7 may be our own dependency, which says nothing of the project.
      return major < 7 ? major : undefined;
    } catch {
      // Not installed at this level.
    }
  }
  return undefined;
}
