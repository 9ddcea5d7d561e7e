import { memo } from "../../../model/memo.ts";
import { isOwnFile } from "../../../model/paths.ts";
import { SCHEMA_PACKAGES } from "../../../support/schemas/index.ts";
import type { ConstantIndex } from "../constant-index.ts";

/** The folder of the installed package that a file is in. */
export const packageOf = (file: string): string | undefined =>
  /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+(?=\/)/.exec(file)?.[0];

/** Whether a file belongs to one of the libraries that schemas are made with, under whichever name it is installed. */
export function isOfSchemaLibrary(constants: ConstantIndex, file: string): boolean {
  const folder = packageOf(file);
  return !!folder && SCHEMA_PACKAGES.has(constants.packageName(folder));
}

/**
 * The files that may declare a schema: all of the project's, and those of each package that could name a schema's
 * type. To do that it must declare `~standard` itself, or import a schema library or a package that could.
 */
export function schemaFiles(constants: ConstantIndex, sources: readonly string[]): string[] {
  const packages = new Map<string | undefined, string[]>();
  for (const file of sources)
    if (!isOwnFile(file) && !isOfSchemaLibrary(constants, file)) memo(packages, packageOf(file), () => []).push(file);
  const files = packages.get(undefined) ?? [];
  packages.delete(undefined);
  const names = new Set(["~standard", ...SCHEMA_PACKAGES]);
  for (let known = 0; known < files.length + names.size;) {
    known = files.length + names.size;
    for (const [folder, own] of packages) {
      if (!own.some((file) => constants.quotedNames(file).some((name) => names.has(name)))) continue;
      packages.delete(folder);
      names.add(constants.packageName(folder!));
      own.forEach((file) => files.push(file));
    }
  }
  return files;
}
