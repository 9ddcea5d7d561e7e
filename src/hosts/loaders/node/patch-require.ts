import { existsSync } from "node:fs";
import Module from "node:module";
import { isPlainJavaScript, SCRIPT_EXTENSIONS } from "../../../model/file-types.ts";
import type { Reply, Request } from "../../remote/protocol.ts";
import { requestFor } from "./module-hooks.ts";
import { resolveSource } from "./resolve.ts";

interface Loading {
  readonly filename: string | null;
  _compile(code: string | undefined, file: string, format?: string): unknown;
}

/** The parts of the CommonJS loader that every tool of this kind relies on. */
interface Loader {
  readonly prototype: Loading;
  readonly _extensions: Record<string, (module: Loading, file: string) => void>;
  _resolveFilename(
    specifier: string,
    parent: Loading | undefined,
    isMain: boolean,
    options?: { paths?: unknown },
  ): string;
}

/** Makes `require()` load TypeScript. `hooksApply` says that the imports of a required ES module reach our hooks. */
export function patchRequire(
  ask: (request: Request) => Reply,
  conditions: readonly string[],
  hooksApply: boolean,
): void {
  const loader = Module as unknown as Loader;
  const { _resolveFilename: resolve } = loader;
  const { _compile: compile } = loader.prototype;

  loader._resolveFilename = function (specifier, parent, isMain, options) {
    const source =
      parent?.filename && !options?.paths ? resolveSource(specifier, parent.filename, conditions) : undefined;
    return resolve.call(this, source ?? specifier, parent, isMain, options);
  };

  for (const extension of SCRIPT_EXTENSIONS.filter((each) => !isPlainJavaScript(each))) {
    // Hidden, as Node would try each for every package's `require("./x")`.
    const value = (module: Loading, file: string): void => void module._compile(undefined, file);
    if (!loader._extensions[extension])
      Object.defineProperty(loader._extensions, extension, { value, writable: true, configurable: true });
  }

  // Every other tool's text ends here, whichever was registered first. It stands unless the file has conversions.
  loader.prototype._compile = function (given, file, givenFormat) {
    const own = hooksApply || isPlainJavaScript(file);
    const request = existsSync(file) ? requestFor(file, own ? "own" : "commonjs") : undefined;
    const { code, format, converted } = request ? ask(request) : ({} as Reply);
    const isCompiled = given !== undefined && !givenFormat?.includes("typescript");
    if (code === undefined || (isCompiled && !converted)) return compile.call(this, given, file, givenFormat);
    return compile.call(this, code, file, format);
  };
}
