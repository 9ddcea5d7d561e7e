import { JsxEmit, ModuleKind, type RawCompilerOptions, ScriptTarget } from "typescript/sync";
import { modernise, type ParsedOptions } from "./compiler-options.ts";
import type { Programs } from "./programs.ts";

/** Compiles code to a module that Node can run, with class fields and decorators as a config has them. */
export function transpile(
  programs: Programs,
  config: string | undefined,
  fileName: string,
  code: string,
): { code: string; mappings: string } {
  const options = config ? modernise(config, programs.config(config).parsed.options as ParsedOptions) : {};
  const {
    target = ScriptTarget.ESNext,
    experimentalDecorators,
    emitDecoratorMetadata,
    strict,
    strictNullChecks,
  } = options;
  const compilerOptions = {
    target: ScriptTarget.ES2022,
    module: ModuleKind.ESNext,
    jsx: JsxEmit.Preserve,
    verbatimModuleSyntax: true,
    sourceMap: true,
    useDefineForClassFields: options.useDefineForClassFields ?? target >= ScriptTarget.ES2022,
    experimentalDecorators,
    emitDecoratorMetadata,
    strict,
    strictNullChecks,
  } as RawCompilerOptions;
  // The code is an ES module, whatever the file's extension says.
  const name = fileName.replace(/\.[cm]?(ts|tsx)$/, ".$1").replace(/\.[cm]?jsx?$/, ".tsx");
  const { outputText, sourceMapText } = programs.api.transpileModule(code, { fileName: name, compilerOptions });
  return { code: outputText, mappings: (JSON.parse(sourceMapText ?? "{}") as { mappings?: string }).mappings ?? "" };
}
