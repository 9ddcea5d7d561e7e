import { existsSync } from "node:fs";
import type { API, RawCompilerOptions } from "typescript/sync";
import { isDeclarationFile } from "../../model/file-types.ts";
import { ancestors, directoryOf, joinPath } from "../../model/paths.ts";

/**
 * The `types` option with a path in place of each entry that is not under `@types`. tsc looks for those from the
 * config's folder, but a program that is made from options does so from the working directory.
 */
export function locateGlobalTypes(api: API, config: string, options: RawCompilerOptions): RawCompilerOptions["types"] {
  const folder = directoryOf(config);
  const isUnderAtTypes = (name: string): boolean =>
    !name.startsWith(".") &&
    [...ancestors(folder)].some((each) =>
      existsSync(joinPath(each, `node_modules/@types/${name.replace(/^@([^/]+)\//, "$1__")}`)),
    );
  const others = options.types?.filter((name) => name !== "*" && !isUnderAtTypes(name)) ?? [];
  // With `typeRoots`, TypeScript looks nowhere else.
  if (others.length === 0 || options.typeRoots) return options.types;
  const resolver = api.createModuleResolver({ ...options, paths: undefined });
  return options.types!.map((name) => {
    const file = others.includes(name) && resolver.resolveModuleName(name, folder).resolvedModule?.resolvedFileName;
    return file && isDeclarationFile(file) ? file : name;
  });
}
