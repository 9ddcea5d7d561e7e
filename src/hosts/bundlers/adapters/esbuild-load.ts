import { readFile } from "node:fs/promises";
import path from "node:path";
import type { BuildOptions, Loader, OnLoadArgs, OnLoadResult, PartialMessage, Plugin, PluginBuild } from "esbuild";
import { type Diagnostic, formatDiagnostic, toDiagnostics } from "../../../model/diagnostic.ts";
import { extensionOf, isTypeScript } from "../../../model/file-types.ts";
import { LineTable } from "../../../model/line-table.ts";
import { relativePath } from "../../../model/paths.ts";
import { DIRECTIVE } from "../../../model/source.ts";
import type { PluginState } from "../plugin-state.ts";
import { type Context, NAME, type Transform } from "../plugin.ts";

/** What one call of the hook collects for esbuild. */
export type Collected = Required<Pick<OnLoadResult, "errors" | "warnings" | "watchFiles">>;

interface LaterLoader {
  readonly plugin: string;
  readonly filter: RegExp;
  readonly load: Parameters<PluginBuild["onLoad"]>[1];
}

/** The loader that esbuild would give a script. Undefined when it takes the file as something else, such as text. */
export function scriptLoaderOf(file: string, loaders: Record<string, Loader> = {}): Loader | undefined {
  const [longest] = Object.keys(loaders)
    .filter((extension) => file.endsWith(extension))
    .sort((a, b) => b.length - a.length);
  const own = file.endsWith("x") ? (extensionOf(file).slice(1) as Loader) : isTypeScript(file) ? "ts" : "js";
  const loader = longest === undefined || loaders[longest] === "default" ? own : loaders[longest];
  return /^[jt]sx?$/.test(loader) ? loader : undefined;
}

/**
 * A diagnostic as esbuild's message. Where esbuild prints it, it draws the frame. Otherwise the text has one, as that
 * is all that a tool may show. esbuild counts columns in bytes.
 */
export function messageOf({ engine }: PluginState, { logLevel }: BuildOptions, diagnostic: Diagnostic): PartialMessage {
  const { file, line, column, start, end } = diagnostic;
  const text = engine.text(file);
  if (text === undefined) return { text: formatDiagnostic(diagnostic, engine.root) };
  const lines = new LineTable(text);
  const lineText = text.slice(lines.startOf(line), lines.startOf(line + 1)).replace(/\r?\n$/, "");
  const bytes = (from: number, to: number): number => Buffer.byteLength(lineText.slice(from, to));
  const [offset, length] = [bytes(0, column - 1), bytes(column - 1, column - 1 + end - start)];
  const isPrinted = logLevel !== "silent" && !(logLevel === "error" && diagnostic.warning);
  return {
    text: formatDiagnostic(isPrinted ? { ...diagnostic, frame: "" } : diagnostic, engine.root),
    location: { file: relativePath(engine.root, file), line, column: offset, length, lineText },
  };
}

/** Notes the `onLoad` hooks of the plugins that are set up after this one. */
function watchLaterPlugins(plugins: readonly Plugin[]): LaterLoader[] {
  const later: LaterLoader[] = [];
  for (const plugin of plugins.slice(plugins.findLastIndex(({ name }) => name === NAME) + 1)) {
    const { setup, name } = plugin;
    const spy: Plugin["setup"] = (build) => {
      plugin.setup = setup;
      const onLoad: PluginBuild["onLoad"] = (options, load) => {
        if ((options.namespace || "file") === "file") later.push({ plugin: name, filter: options.filter, load });
        build.onLoad(options, load);
      };
      return setup({ ...build, onLoad });
    };
    // A frozen plugin stays as it is.
    Reflect.set(plugin, "setup", spy);
  }
  return later;
}

/** The plugin's `onLoad` hook. esbuild gives a file to the first plugin that answers, so this one answers for later ones too. */
export function loaderFor(build: PluginBuild, state: PluginState, transform: Transform): LaterLoader["load"] {
  const { plugins = [], loader: loaders } = build.initialOptions;
  const later = watchLaterPlugins(plugins);

  async function askLater(args: OnLoadArgs, skip: (plugin: string) => boolean): Promise<[string, OnLoadResult] | []> {
    for (const { plugin, filter, load } of later) {
      const result = args.path.search(filter) >= 0 && !skip(plugin) ? await load(args) : undefined;
      if (result) return [plugin, result];
    }
    return [];
  }

  state.bundler.load = async (file) => {
    const args = { path: path.normalize(file), namespace: "file", suffix: "", pluginData: undefined, with: {} };
    const [plugin, result] = await askLater(args, () => false);
    return plugin && result?.contents !== undefined
      ? { plugin, code: Buffer.from(result.contents).toString() }
      : undefined;
  };

  return async (args) => {
    const loader = scriptLoaderOf(args.path, loaders);
    if (!loader || args.with?.type) return undefined;
    const own: Collected = { errors: [], warnings: [], watchFiles: [] };
    const code = await readFile(args.path, "utf8");
    const result = await transform.call(own as unknown as Context, code, args.path + args.suffix);
    if (result?.code === undefined) {
      if (own.warnings.length + own.watchFiles.length === 0) return undefined;
      const [pluginName, theirs] = await askLater(args, () => false);
      const join = <T>(ours: T[], others: T[] = []): T[] => [...ours, ...others];
      const [warnings, watchFiles] = [join(own.warnings, theirs?.warnings), join(own.watchFiles, theirs?.watchFiles)];
      return { pluginName, ...theirs, warnings, watchFiles };
    }
    const cause = (plugin: string): string => `passed over ${plugin}`;
    const [plugin, theirs] = await askLater(args, (name) => own.errors.length > 0 || state.reported.has(cause(name)));
    if (theirs?.contents !== undefined && !state.reported.has(cause(plugin!))) {
      state.reported.add(cause(plugin!));
      const start = Math.max(0, code.search(DIRECTIVE));
      const message = `the esbuild plugin "${plugin}" would load this file, but only one plugin can, and it has literals or macros to convert. The same goes for any other such file`;
      const problem = { start, end: start + 1, code: "passed-over", message } as const;
      const [diagnostic] = toDiagnostics(state.fileOf(args.path), [problem], () => code);
      const severity = state.engine.severityOf(diagnostic.file, problem.code);
      if (severity !== "off")
        own[severity === "error" ? "errors" : "warnings"].push(messageOf(state, build.initialOptions, diagnostic));
    }
    const map = result.map && Buffer.from(JSON.stringify(result.map)).toString("base64");
    const comment = map ? `\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${map}` : "";
    return { ...own, contents: result.code + comment, loader, resolveDir: path.dirname(args.path) };
  };
}
