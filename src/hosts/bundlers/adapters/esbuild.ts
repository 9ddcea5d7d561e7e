import path from "node:path";
import type { BuildOptions, PartialMessage, PluginBuild } from "esbuild";
import { SOURCE_EXTENSIONS } from "../../../engine/index.ts";
import { firstOfItsCause, formatDiagnostic, toDiagnostics } from "../../../model/diagnostic.ts";
import type { Environment, HostResolver } from "../../../model/environment.ts";
import { anyExtension, extensionOf, isScript, SCRIPT_EXTENSIONS } from "../../../model/file-types.ts";
import { memo } from "../../../model/memo.ts";
import { isInstalled, joinPath } from "../../../model/paths.ts";
import { DIRECTIVE } from "../../../model/source.ts";
import type { PluginState } from "../plugin-state.ts";
import { type Adapter, type Context, plainAliases, type Transform } from "../plugin.ts";
import { type Collected, loaderFor, messageOf, scriptLoaderOf } from "./esbuild-load.ts";

/** The instances of the plugin in each build. */
const instances = new WeakMap<BuildOptions, PluginState[]>();

/** What the code of a build sees. */
function environmentOf(options: BuildOptions): Environment {
  const { platform = "browser", alias = {}, conditions = ["module"], define, loader = {} } = options;
  const minifies = options.minify ?? (options.minifySyntax && options.minifyWhitespace && options.minifyIdentifiers);
  const definesEnv = platform !== "browser" || !options.bundle || define?.process || define?.["process.env"];
  return {
    aliases: plainAliases(Object.entries(alias)),
    conditions: [platform, ...conditions],
    define: { ...(!definesEnv && { "process.env.NODE_ENV": minifies ? '"production"' : '"development"' }), ...define },
    textExtensions: Object.entries({ ".txt": "text", ...loader }).flatMap(([key, value]) =>
      value === "text" ? key : [],
    ),
  };
}

const resolverOf =
  (build: PluginBuild): HostResolver =>
  async (specifier, importer) => {
    const from = { importer, resolveDir: path.dirname(importer), namespace: "file", kind: "import-statement" } as const;
    const found = await build.resolve(specifier, from);
    if (found.errors.length > 0) return undefined;
    return found.external ? "external" : found.namespace === "file" ? { file: found.path } : "virtual";
  };

/** The hook's `this` is ours under esbuild. */
const collected = (context: Context): Collected => context as unknown as Collected;

/** What esbuild needs. */
export function esbuildAdapter(state: PluginState, _: unknown, transform: Transform): Adapter {
  let shared = false;
  let options: BuildOptions = {};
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
    const { stdin, loader: loaders } = build.initialOptions;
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
        (isScript(file) ? !scriptLoaderOf(file, loaders) : !!loaders?.[path.extname(file)])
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
    options = build.initialOptions;
    // esbuild does not say whether it will watch or rebuild.
    Object.assign(state.bundler, {
      root: options.absWorkingDir ?? process.cwd(),
      resolve: resolverOf(build),
      watch: true,
    });
    memo(instances, options, () => []).push(state);
    shared = (options.plugins?.length ?? 0) > 1;
    if (shared) options.metafile = true;
    state.startBuild();
    const filter = new RegExp(`${anyExtension(SCRIPT_EXTENSIONS)}$`);
    build.onLoad({ filter, namespace: "file" }, loaderFor(build, state, transform));
    build.onStart(() => {
      // A later plugin may have changed the options.
      state.bundler.environment = environmentOf(build.initialOptions);
      state.startBuild();
      state.refresh();
      state.seen.clear();
      watched.clear();
    });
    build.onEnd(async ({ metafile, errors }) => {
      const inputs =
        shared && errors.length === 0
          ? Object.entries(metafile?.inputs ?? {}).flatMap(([name, input]) => (input.with?.type ? [] : name))
          : [];
      const skipped = await findSkipped(build, inputs);
      await state.endBuild(true);
      return { errors: skipped };
    });
    build.onDispose(() => void state.endBuild(false));
  }

  return {
    // unplugin's own hook is not told of an import's attributes.
    hooks: { transform: undefined, esbuild: { setup } },
    // Naming a file to watch takes the module from a later plugin that we could not see. esbuild watches the nearest config itself.
    leavesOthersAlone: () => shared,
    watch(context, files) {
      for (const file of files) if (!watched.has(file) && watched.add(file)) collected(context).watchFiles.push(file);
    },
    warn: (context, warning) => void collected(context).warnings.push(messageOf(state, options, warning)),
    // Thrown, an error would lose the watched files.
    fail(context, diagnostics) {
      const fresh = diagnostics.filter(firstOfItsCause(state.reported));
      collected(context).errors.push(...fresh.map((diagnostic) => messageOf(state, options, diagnostic)));
      return "";
    },
    map(output) {
      const map = output.map();
      return { ...map, sources: [encodeURIComponent(path.basename(map.sources[0]))] };
    },
  };
}
