import path from "node:path";
import type { BuildOptions, Loader, PartialMessage, PluginBuild } from "esbuild";
import { firstOfItsCause, formatDiagnostic, toDiagnostics } from "../engine/diagnostics.ts";
import { DIRECTIVE } from "../engine/filter/index.ts";
import { memo } from "../engine/memo.ts";
import { isInstalled, joinPath } from "../engine/paths.ts";
import { type Adapter, plainAliases } from "./core.ts";
import type { Session } from "./session.ts";

/** The instances of the plugin in each build. */
const instances = new WeakMap<BuildOptions, Session[]>();

export function esbuildHost(session: Session): Adapter {
  let shared = false;
  let loaders: Record<string, Loader> = {};
  /** Each file is named once in a build, as esbuild watches for the whole build and not for a module. */
  const watched = new Set<string>();

  /** esbuild gives a file to the first plugin that loads it, and standard input to none. */
  async function findSkipped(build: PluginBuild, inputs: readonly string[]): Promise<PartialMessage[]> {
    const { workspace } = session;
    const skipped = (file: string, text: string, start: number, message: string): PartialMessage[] =>
      toDiagnostics(file, [{ start, end: start + 1, code: "skipped", message }], () => text).map((diagnostic) => ({
        text: formatDiagnostic(diagnostic, workspace.root),
      }));
    const errors: PartialMessage[] = [];
    const { stdin } = build.initialOptions;
    const piped = typeof stdin?.contents === "string" ? stdin.contents : new TextDecoder().decode(stdin?.contents);
    const mark = piped.search(/^\s*(["'])use literals\1/m);
    if (mark >= 0)
      errors.push(
        ...skipped(
          joinPath(workspace.root, stdin!.sourcefile ?? "<stdin>"),
          piped,
          mark,
          "esbuild gives no plugin its stdin, so these literals cannot be checked. Put them in a file",
        ),
      );
    for (const input of inputs) {
      const file = session.fileOf(joinPath(session.host.root, input));
      if (
        instances.get(build.initialOptions)!.some((each) => each.seen.has(file) && each.includes(file)) ||
        isInstalled(file) ||
        !session.includes(file) ||
        !/^(?:[jt]sx?)?$/.test(loaders[path.extname(file)] ?? "")
      )
        continue;
      const text = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/.test(file) ? workspace.files.text(file) : undefined;
      const result = text === undefined ? undefined : await session.transform(file, text, (whole) => whole);
      session.seen.delete(file);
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
    Object.assign(session.host, {
      root: options.absWorkingDir ?? process.cwd(),
      aliases: plainAliases(Object.entries(options.alias ?? {})),
      watch: true,
    });
    memo(instances, options, () => []).push(session);
    shared = (options.plugins?.length ?? 0) > 1;
    if (shared) options.metafile = true;
    session.startBuild();
    build.onStart(() => {
      session.startBuild();
      session.refresh();
      session.seen.clear();
      watched.clear();
    });
    build.onEnd(async ({ metafile, errors }) => {
      const inputs = shared && errors.length === 0 ? Object.keys(metafile?.inputs ?? {}) : [];
      const skipped = await findSkipped(build, inputs);
      await session.endBuild(true);
      return { errors: skipped };
    });
    build.onDispose(() => void session.endBuild(false));
  }

  return {
    hooks: {
      esbuild: {
        setup,
        onLoadFilter: /\.(?:[cm]?[jt]s|[jt]sx)$/,
        loader: (_, id) =>
          loaders[path.extname(id)] ??
          (/\.[cm]?ts$/.test(id) ? "ts" : id.endsWith("x") ? (id.slice(-3) as Loader) : "js"),
      },
    },
    // Naming a file to watch takes the module from every later plugin. esbuild watches the nearest config itself.
    leavesOthersAlone: () => shared,
    watch(context, files) {
      for (const file of files) if (!watched.has(file) && watched.add(file)) context.addWatchFile(file);
    },
    // Thrown, an error would lose the watched files.
    fail(context, diagnostics) {
      for (const diagnostic of diagnostics.filter(firstOfItsCause(session.reported))) {
        const { file, line, column } = diagnostic;
        context.error({
          message: formatDiagnostic(diagnostic, session.workspace.root),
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
