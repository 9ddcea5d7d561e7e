import { normalize } from "node:path";
import type { UnpluginContextMeta } from "unplugin";
import type { Compiler, LoaderContext } from "webpack";
import { firstOfItsCause } from "../engine/diagnostics.ts";
import { type Adapter, type Context, NAME, plainAliases, toError } from "./core.ts";
import type { Session } from "./session.ts";

const instances = new WeakMap<object, number>();

export function webpackLike(session: Session, meta: UnpluginContextMeta): Adapter {
  const { compiler } = (meta.framework === "webpack" ? meta.webpack : (meta as { rspack?: unknown }).rspack) as {
    compiler: Compiler;
  };
  const count = (instances.get(compiler) ?? 0) + 1;
  instances.set(compiler, count);

  function start(): void {
    const { context, resolve, cache } = compiler.options;
    session.host.root = context ?? process.cwd();
    session.host.aliases = plainAliases(Object.entries(resolve.alias || {}));
    session.host.watch = compiler.watchMode || !!cache;
    session.startBuild();
    session.refresh();
    // Rspack rebuilds the modules whose files are named here.
    for (const file of session.stale) (compiler.modifiedFiles as Set<string> | undefined)?.add(file);
  }

  compiler.hooks.run.tap(NAME, start);
  compiler.hooks.watchRun.tap(NAME, start);
  compiler.hooks.done.tapPromise(NAME, () => session.endBuild(compiler.watchMode));
  compiler.hooks.failed.tap(NAME, () => void session.endBuild(compiler.watchMode));
  compiler.hooks.watchClose.tap(NAME, () => void session.close());
  compiler.hooks.shutdown.tapPromise(NAME, () => session.close());
  if (meta.framework === "webpack") {
    compiler.hooks.compilation.tap(NAME, (compilation) => {
      compiler.webpack.NormalModule.getCompilationHooks(compilation).needBuild.tap(NAME, ({ resource }) =>
        session.stale.size > 0 && session.stale.has(session.fileOf(resource.replaceAll("\0", "")))
          ? true
          : (undefined as never),
      );
    });
  }

  const loaderOf = (context: Context): LoaderContext<unknown> =>
    (context.getNativeBuildContext!() as { loaderContext: unknown }).loaderContext as LoaderContext<unknown>;
  return {
    // The name is also the loader's identity, which two instances must not share.
    hooks: { name: count > 1 ? `${NAME}-${count}` : NAME },
    watch(context, files) {
      const loader = loaderOf(context);
      for (const file of files) {
        const missing = session.workspace.files.has(file) && session.workspace.files.diskText(file) === undefined;
        if (missing) loader.addMissingDependency(normalize(file));
        else loader.addDependency(normalize(file));
      }
    },
    fail(context, diagnostics) {
      const fresh = diagnostics.filter(firstOfItsCause(session.reported));
      // `this.error` would go on to bundle the unchecked text.
      if (fresh.length > 0) throw toError(fresh, session.workspace.root);
      // Another module has reported the cause. This one must neither run nor be kept.
      loaderOf(context).cacheable(false);
      return `throw new Error(${JSON.stringify(diagnostics[0].message)});`;
    },
    map: (output) => output.map(),
  };
}
