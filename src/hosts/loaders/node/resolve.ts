import { isBuiltin } from "node:module";
// Not on first use: Deno cannot load a native module inside a hook.
import { ResolverFactory } from "oxc-resolver";
import { SCRIPT_EXTENSIONS } from "../../../model/file-types.ts";
import { memo } from "../../../model/memo.ts";
import { isInstalled, isOwnFile, slashed } from "../../../model/paths.ts";

// As in TypeScript, a source comes before the JavaScript that it may once have been compiled to.
const SOURCES = {
  ".js": [".ts", ".tsx", ".js", ".jsx"],
  ".jsx": [".tsx", ".jsx"],
  ".mjs": [".mts", ".mjs"],
  ".cjs": [".cts", ".cjs"],
};

const resolvers = new Map<string, ResolverFactory>();

/**
 * The project's file that an import means by the tsconfig: through `paths`, with no extension, or with that of the
 * compiled file. Undefined leaves the import to Node. With `installed`, a package's file counts too.
 */
export function resolveSource(
  specifier: string,
  importer: string,
  conditions: readonly string[],
  installed = false,
): string | undefined {
  const from = slashed(importer);
  if (isBuiltin(specifier) || /^[a-z][\w+.-]+:/i.test(specifier) || isOwnFile(from)) return undefined;
  if (isInstalled(from) && !/\.[cm]?tsx?$/.test(from)) return undefined;
  const resolver = memo(
    resolvers,
    conditions.join(),
    () =>
      new ResolverFactory({
        tsconfig: "auto",
        conditionNames: [...conditions],
        extensions: [...SCRIPT_EXTENSIONS, ".json"],
        extensionAlias: SOURCES,
      }),
  );
  const { path } = resolver.resolveFileSync(importer, specifier);
  return path && (installed || !isInstalled(slashed(path))) ? path : undefined;
}
