import { JsxEmit } from "typescript/sync";
import { isDeclarationFile, javaScriptFor } from "../../model/file-types.ts";
import { componentOf } from "../../model/generated-names.ts";
import { ancestors, directoryOf, isInstalled, joinPath, relativePath } from "../../model/paths.ts";
import { modernise, type ParsedOptions } from "./compiler-options.ts";
import type { Programs } from "./programs.ts";

/** How a project is compiled, and where its files go. */
export interface EmitLayout {
  readonly options: ParsedOptions;
  /** Whether a file is one that this project compiles. */
  compiles(file: string): boolean;
  /** The JavaScript file that a source becomes. */
  outputOf(file: string): string;
}

/** The options that the checker has for a config, with those for its output put back. */
export function emitLayout(programs: Programs, config: string): EmitLayout {
  const { parsed, roots } = programs.config(config);
  const written = parsed.options as ParsedOptions;
  const checked = modernise(config, written);
  const { outDir, declarationDir, sourceRoot, mapRoot } = written;
  const foreign = (parsed.projectReferences ?? []).map(({ path }) =>
    path.endsWith(".json") ? path : `${path}/tsconfig.json`,
  );
  const isSource = (file: string): boolean => !isInstalled(file) && !isDeclarationFile(file) && !componentOf(file);
  const compiles = (file: string): boolean =>
    isSource(file) &&
    (roots.has(file) ||
      (programs.queries(config).files.has(file) && !foreign.some((other) => programs.config(other).roots.has(file))));
  // TypeScript 5 takes the folder that holds every source, and later ones that of the config.
  const infers = (outDir ?? declarationDir) !== undefined && (checked.outDir ?? checked.declarationDir) === undefined;
  const rootDir =
    written.rootDir ??
    (infers ? commonFolder([...programs.queries(config).files].filter(compiles)) : directoryOf(config));
  const options = {
    ...checked,
    outDir,
    declarationDir,
    sourceRoot,
    mapRoot,
    rootDir,
    noEmit: written.noEmit,
  } as ParsedOptions;
  return {
    options,
    compiles,
    outputOf(file) {
      const keepsJsx = file.endsWith("x") && options.jsx === JsxEmit.Preserve;
      const name = javaScriptFor(file).replace(/\.jsx?$/, keepsJsx ? ".jsx" : ".js");
      return outDir ? joinPath(outDir, relativePath(rootDir, name)) : name;
    },
  };
}

function commonFolder(files: readonly string[]): string {
  const holdsAll = (folder: string): boolean => files.every((file) => file.startsWith(`${folder}/`));
  return [...ancestors(directoryOf(files[0] ?? "/"))].find(holdsAll) ?? "/";
}
