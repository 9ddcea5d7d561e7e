import type { Problem } from "./diagnostics.ts";
import { DIRECTIVE } from "./filter/index.ts";
import type { Source } from "./model.ts";
import { isTypeScript } from "./paths.ts";
import type { Pipeline } from "./pipeline.ts";

const MESSAGE =
  "this file reached unplugin-literals with its types already stripped, so its literals cannot be checked. " +
  "List the plugin before the one that compiles TypeScript. A plugin that compiles files straight from disk, " +
  "such as @rollup/plugin-typescript, cannot be used with it: use rollup-plugin-esbuild or @rollup/plugin-swc";

/** An error when another plugin has taken out the types, or the directive, that the file on disk relies on. */
export async function findStripped(
  pipeline: Pipeline,
  { file, text }: Source,
  dependencies: Set<string>,
): Promise<Problem[]> {
  const { files } = pipeline.workspace;
  const { modules } = pipeline.linker;
  const onDisk = isTypeScript(file) ? files.diskText(file) : undefined;
  if (onDisk === undefined) return [];
  const module = modules.passing(file, text);
  if (module.hasTypes && (DIRECTIVE.test(text) || !DIRECTIVE.test(onDisk))) return [];
  files.override(file, undefined);
  const original = modules.tryGet(file);
  if (!original || (!original.hasTypes && original.directives.length === module.directives.length)) return [];
  // Macros need no types, and under `everywhere` most files have nothing to convert.
  const analysis =
    original.directives.length > 0 ? undefined : await pipeline.analyse(original, { stack: [], dependencies });
  const at =
    original.directives[0] ??
    analysis!.results.find(
      ({ start, end, by }) => !by?.macro || /\bas\b|</.test(onDisk.slice(start, end)) || analysis!.home,
    );
  return at ? [{ start: at.start, end: at.end, code: "stripped", message: MESSAGE, file }] : [];
}
