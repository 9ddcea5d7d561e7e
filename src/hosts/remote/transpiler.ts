import { pathToFileURL } from "node:url";
import { createFilesMatcher, parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import { parseSync, Visitor } from "oxc-parser";
import { type JsxOptions, transformSync } from "oxc-transform";
import type { API } from "typescript/sync";
import type { HostEngine } from "../../engine/index.ts";
import { orUndefined } from "../../model/debug.ts";
import { formatDiagnostic, toDiagnostics } from "../../model/diagnostic.ts";
import { isPlainJavaScript } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import type { Rewritten, SourceMap } from "../../model/output.ts";
import { ancestors, directoryOf, isInstalled } from "../../model/paths.ts";
import { composeMaps, withInlineMap } from "../../model/source-maps.ts";
import type { Format, Reply } from "./protocol.ts";

type CompilerOptions = NonNullable<TsConfigJsonResolved["compilerOptions"]>;

interface Config {
  readonly options: CompilerOptions;
  readonly covers: (file: string) => unknown;
}

// Of a config's options, those that change what one file compiles to.
const PASSED_ON = [
  "experimentalDecorators",
  "emitDecoratorMetadata",
  "strict",
  "strictNullChecks",
  "jsxFactory",
  "jsxFragmentFactory",
  "jsxImportSource",
] as const;

/**
 * Compiles a file to JavaScript that every supported Node runs. oxc does that where it can, as it needs no process.
 * TypeScript does the rest: CommonJS, decorators, `accessor` and `using`.
 */
export class Transpiler {
  readonly #engine: HostEngine;
  readonly #configs = new Map<string, Config | undefined>();
  #version = 0;
  #api: Promise<API> | undefined;

  constructor(engine: HostEngine) {
    this.#engine = engine;
  }

  async transpile(
    file: string,
    text: string,
    rewritten: Rewritten | undefined,
    wanted: Format | "own",
  ): Promise<Reply> {
    const code = rewritten?.code ?? text;
    const parsed = parseSync(file, code);
    const options = this.#optionsFor(file);
    const format = wanted === "own" ? this.#formatOf(file, code, parsed.module.hasModuleSyntax, options) : wanted;
    const finish = (js: string, map: SourceMap): Reply => {
      const whole = { ...map, sources: [pathToFileURL(file).href], sourcesContent: [text], sourceRoot: undefined };
      return { format, code: withInlineMap(js, whole) };
    };
    if (rewritten && isPlainJavaScript(file)) return finish(code, rewritten.map());
    const failure = (errors: readonly { message: string; labels: { start: number; end: number }[] }[]): Reply => {
      const problems = errors.map(({ message, labels: [at] }) => ({
        code: "syntax" as const,
        message,
        start: at?.start ?? 0,
        end: at?.end ?? 0,
      }));
      const diagnostics = toDiagnostics(file, problems, () => code);
      return { error: diagnostics.map((each) => formatDiagnostic(each, this.#engine.root)).join("\n\n") };
    };
    if (parsed.errors.length > 0) return failure(parsed.errors);

    let lowers =
      (format === "commonjs" && parsed.module.hasModuleSyntax) || /\b(?:accessor|using) +[#\w$]+ *[=:;!?]/.test(code);
    if (!lowers && code.includes("@")) new Visitor({ Decorator: () => void (lowers = true) }).visit(parsed.program);
    const target = options.target?.toLowerCase() ?? "";
    const defines = options.useDefineForClassFields ?? !/^es(?:[356]|201\d|202[01])$/.test(target);
    let compiled: { code: string; map?: unknown };
    if (lowers)
      compiled = await this.#byTypeScript(file, code, format, { ...options, useDefineForClassFields: defines });
    else {
      const result = transformSync(file, code, {
        sourceType: format,
        sourcemap: true,
        jsx: jsxOptions(options),
        assumptions: { setPublicClassFields: !defines },
        typescript: {
          onlyRemoveTypeImports: options.verbatimModuleSyntax,
          removeClassFieldsWithoutInitializer: !defines,
        },
      });
      const errors = result.errors.filter(({ severity }) => (severity as string) === "Error");
      if (errors.length > 0) return failure(errors);
      const needsHelpers = Object.keys(result.helpersUsed).length > 0 || (format === "commonjs" && file.endsWith("x"));
      compiled = needsHelpers
        ? await this.#byTypeScript(file, code, format, { ...options, useDefineForClassFields: defines })
        : result;
    }
    const map = compiled.map as SourceMap;
    return finish(compiled.code, rewritten ? composeMaps(map, rewritten.map()) : map);
  }

  async #byTypeScript(
    file: string,
    code: string,
    format: Format,
    options: CompilerOptions,
  ): Promise<{ code: string; map: unknown }> {
    const { API, JsxEmit, ModuleKind, ScriptTarget } = await import("typescript/sync");
    const api = await (this.#api ??= Promise.resolve(new API({ cwd: this.#engine.root })));
    const { runtime, development } = jsxOptions(options);
    const compilerOptions = {
      ...Object.fromEntries(PASSED_ON.map((name) => [name, options[name]])),
      useDefineForClassFields: options.useDefineForClassFields,
      verbatimModuleSyntax: format === "module" && options.verbatimModuleSyntax,
      module: format === "module" ? ModuleKind.ESNext : ModuleKind.CommonJS,
      target: ScriptTarget.ES2022,
      jsx: runtime === "classic" ? JsxEmit.React : development ? JsxEmit.ReactJSXDev : JsxEmit.ReactJSX,
      sourceMap: true,
    };
    // The extension would overrule the format.
    const fileName = file.replace(/\.[cm]ts$/, ".ts");
    const { outputText, sourceMapText } = api.transpileModule(code, { fileName, compilerOptions });
    return { code: outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, ""), map: JSON.parse(sourceMapText!) };
  }

  /** As tsc would emit the file. Where the config leaves that to a bundler, as Node tells it by the syntax. */
  #formatOf(
    file: string,
    code: string,
    hasModuleSyntax: boolean,
    { module = "" as string }: { module?: string },
  ): Format {
    if (/\.m[jt]s$/.test(file)) return "module";
    if (/\.c[jt]s$/.test(file)) return "commonjs";
    const manifest = [...ancestors(directoryOf(file))]
      .map((folder) => this.#engine.text(`${folder}/package.json`))
      .find((each) => each !== undefined);
    if (orUndefined(`reading the package of ${file}`, () => JSON.parse(manifest ?? "{}").type) === "module")
      return "module";
    if (!isPlainJavaScript(file) && /^(?:commonjs|node)/i.test(module)) return "commonjs";
    return hasModuleSyntax && !/^(?:export *=|import \w+ *= *require\b)/m.test(code) ? "module" : "commonjs";
  }

  /** Read without the checker, which a run with nothing to convert must not start. */
  #optionsFor(file: string): CompilerOptions {
    if (isInstalled(file)) return {};
    if (this.#version !== this.#engine.version) this.#configs.clear();
    this.#version = this.#engine.version;
    const configs = this.#engine
      .configsAround(file)
      .configs.filter(({ solution }) => !solution)
      .map(({ file: path }) =>
        memo(this.#configs, path, () => {
          const config = parseTsconfig(path);
          return { options: config.compilerOptions ?? {}, covers: createFilesMatcher({ path, config }) };
        }),
      );
    return (configs.find((config) => config?.covers(file)) ?? configs[0])?.options ?? {};
  }
}

/** Node cannot run JSX that a config preserves, so that gets the automatic runtime. */
function jsxOptions({ jsx, jsxFactory, jsxFragmentFactory, jsxImportSource }: CompilerOptions): JsxOptions {
  if (jsx === "react" || (jsxFactory && !jsx?.startsWith("react-jsx")))
    return { runtime: "classic", pragma: jsxFactory, pragmaFrag: jsxFragmentFactory };
  return { runtime: "automatic", importSource: jsxImportSource, development: jsx === "react-jsxdev" };
}
