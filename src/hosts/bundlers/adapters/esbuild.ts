import path from "node:path";
import type { BuildOptions, Loader, PartialMessage, PluginBuild } from "esbuild";
import { SOURCE_EXTENSIONS } from "../../../engine/index.ts";
import { firstOfItsCause, formatDiagnostic, toDiagnostics } from "../../../model/diagnostic.ts";
import { anyExtension, extensionOf, isTypeScript, SCRIPT_EXTENSIONS } from "../../../model/file-types.ts";
import { memo } from "../../../model/memo.ts";
import { isInstalled, joinPath } from "../../../model/paths.ts";
import { DIRECTIVE } from "../../../model/source.ts";
import type { PluginState } from "../plugin-state.ts";
import { type Adapter, plainAliases } from "../plugin.ts";

/** The instances of the plugin in each build. */
const instances = new WeakMap<BuildOptions, PluginState[]>();

/** What esbuild needs. */
export function esbuildAdapter(state: PluginState): Adapter {
  let shared = false;
  let loaders: Record<string, Loader> = {};
  /** Each file is named once in a build, as esbuild watches for the whole build and not for a module. */
  const watched = new Set<string>();

  /** esbuild gives a file to the first plugin that loads it, and standard input to none. */
  async function findSkipped(build: PluginBuild, inputs: readonly string[]): Promise<PartialMessage[]> {
    const { engine } = state;
    const skipped = (file: string, text: string, start: number, message: string): PartialMessage[] =>
      toDiagnostics(file, [{ start, end: start + 1, code: "skipped", message }], () => text).map((diagnostic) => ({
        text: formatDiagnostic(diagnostic, engine.root),
      }));
    const errors: PartialMessage[] = [];
    const { stdin } = build.initialOptions;
    const piped = typeof stdin?.contents === "string" ? stdin.contents : new TextDecoder().decode(stdin?.contents);
    const mark = piped.search(/^\s*(["'])use literals\1/m);
    if (mark >= 0)
      errors.push(
        ...skipped(
          joinPath(engine.root, stdin!.sourcefile ?? "<stdin>"),
          piped,
          mark,
          "esbuild gives no plugin its stdin, so these literals cannot be checked. Put them in a file",
        ),
      );
    for (const input of inputs) {
      const file = state.fileOf(joinPath(state.bundler.root, input));
      if (
        instances.get(build.initialOptions)!.some((each) => each.seen.has(file) && each.includes(file)) ||
        isInstalled(file) ||
        !state.includes(file) ||
        !/^(?:[jt]sx?)?$/.test(loaders[path.extname(file)] ?? "")
      )
        continue;
      const text = SOURCE_EXTENSIONS.includes(extensionOf(file)) ? engine.text(file) : undefined;
      const result = text === undefined ? undefined : await state.transform(file, text);
      state.seen.delete(file);
      if (!result || (result.diagnostics.length === 0 && result.conversions().length === 0)) continue;
      const start =
        (result.conversions()[0] ?? result.diagnostics.find((each) => each.file === file))?.start ??
        Math.max(0, text!.search(DIRECTIVE));
      const message =
        "another esbuild plugin loaded this file, so its literals and macros were not converted. List unplugin-literals first, and keep them out of components";
      errors.push(...skipped(file, text!, start, message));
    }
    return errors;
  }

  function setup(build: PluginBuild): void {
    const options = build.initialOptions;
    loaders = options.loader ?? {};
    // esbuild does not say whether it will watch or rebuild.
    Object.assign(state.bundler, {
      root: options.absWorkingDir ?? process.cwd(),
      aliases: plainAliases(Object.entries(options.alias ?? {})),
      watch: true,
    });
    memo(instances, options, () => []).push(state);
    shared = (options.plugins?.length ?? 0) > 1;
    if (shared) options.metafile = true;
    state.startBuild();
    build.onStart(() => {
      state.startBuild();
      state.refresh();
      state.seen.clear();
      watched.clear();
    });
    build.onEnd(async ({ metafile, errors }) => {
      const inputs = shared && errors.length === 0 ? Object.keys(metafile?.inputs ?? {}) : [];
      const skipped = await findSkipped(build, inputs);
      await state.endBuild(true);
      return { errors: skipped };
    });
    build.onDispose(() => void state.endBuild(false));
  }

  return {
    hooks: {
      esbuild: {
        setup,
        onLoadFilter: new RegExp(`${anyExtension(SCRIPT_EXTENSIONS)}$`),
        loader: (_, id) =>
          loaders[path.extname(id)] ?? (id.endsWith("x") ? (id.slice(-3) as Loader) : isTypeScript(id) ? "ts" : "js"),
      },
    },
    // Naming a file to watch takes the module from every later plugin. esbuild watches the nearest config itself.
    leavesOthersAlone: () => shared,
    watch(context, files) {
      for (const file of files) if (!watched.has(file) && watched.add(file)) context.addWatchFile(file);
    },
    // Thrown, an error would lose the watched files.
    fail(context, diagnostics) {
      for (const diagnostic of diagnostics.filter(firstOfItsCause(state.reported))) {
        const { file, line, column } = diagnostic;
        context.error({
          message: formatDiagnostic(diagnostic, state.engine.root),
          loc: { file, line, column: column - 1 },
        });
      }
      return "";
    },
    map(output) {
      const map = output.map();
      return { ...map, sources: [encodeURIComponent(path.basename(map.sources[0]))] };
    },
  };
}
