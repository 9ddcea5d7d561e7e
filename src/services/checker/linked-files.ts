import type { API, ModuleResolver, RawCompilerOptions } from "typescript/sync";
import { directoryOf, isInstalled, realPath } from "../../model/paths.ts";

/**
 * For a project that lists files through symbolic links. tsc knows such a file by its link, and a bundler by its real
 * path. With this resolver a program has each file once, by its real path, and its imports start from the link as
 * under tsc. Undefined when `listed` has no link.
 */
export function resolverForLinks(
  api: API,
  options: RawCompilerOptions,
  listed: readonly string[],
): ModuleResolver | undefined {
  const linkFolders = new Map<string, string[]>();
  for (const name of listed) {
    const real = isInstalled(name) ? name : realPath(name);
    const folder = directoryOf(real);
    if (real !== name) linkFolders.set(folder, [...new Set([...(linkFolders.get(folder) ?? []), directoryOf(name)])]);
  }
  if (linkFolders.size === 0) return undefined;
  const plain = api.createModuleResolver(options);
  return api.createModuleResolver(options, {
    resolveModuleName(name, folder, mode) {
      for (const from of [...(linkFolders.get(folder) ?? []), folder]) {
        const found = plain.resolveModuleName(name, from, mode).resolvedModule;
        if (!found) continue;
        const { resolvedFileName, originalPath, packageId } = found;
        return { resolvedFileName: realPath(resolvedFileName), originalPath, packageId };
      }
      return undefined;
    },
  });
}
