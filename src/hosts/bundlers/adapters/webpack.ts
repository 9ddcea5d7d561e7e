import { normalize } from "node:path";
import type { UnpluginContextMeta } from "unplugin";
import type { Compiler, LoaderContext } from "webpack";
import { firstOfItsCause } from "../../../model/diagnostic.ts";
import type { PluginState } from "../plugin-state.ts";
import { type Adapter, type Context, NAME, toError } from "../plugin.ts";
import { dropThreadLoader, shareWithThreadLoader } from "./thread-loader.ts";
import { environmentOf, factoryResolver, plainResolver } from "./webpack-environment.ts";

const instances = new WeakMap<object, number>();

/** What webpack and Rspack need. */
export function webpackAdapter(state: PluginState, meta: UnpluginContextMeta): Adapter {
  const { compiler } = (meta.framework === "webpack" ? meta.webpack : (meta as { rspack?: unknown }).rspack) as {
    compiler: Compiler;
  };
  const count = (instances.get(compiler) ?? 0) + 1;
  instances.set(compiler, count);
  // The name is also the loader's identity, which two instances must not share.
  const name = count > 1 ? `${NAME}-${count}` : NAME;

  function start(): void {
    const { context, cache } = compiler.options;
    state.bundler.root = context ?? process.cwd();
    state.bundler.watch = compiler.watchMode || !!cache;
    state.startBuild();
    state.refresh();
    // Rspack rebuilds the modules whose files are named here.
    for (const file of state.stale) (compiler.modifiedFiles as Set<string> | undefined)?.add(file);
  }

  compiler.hooks.run.tap(NAME, start);
  compiler.hooks.watchRun.tap(NAME, start);
  compiler.hooks.done.tapPromise(NAME, () => state.endBuild(compiler.watchMode));
  compiler.hooks.failed.tap(NAME, () => void state.endBuild(compiler.watchMode));
  compiler.hooks.watchClose.tap(NAME, () => void state.close());
  compiler.hooks.shutdown.tapPromise(NAME, () => state.close());
  compiler.hooks.make.tap({ name: NAME, stage: -100 }, (compilation) => {
    state.bundler.environment = environmentOf(compiler, compilation);
    state.bundler.resolve =
      meta.framework === "webpack"
        ? factoryResolver(compiler, compilation.params.normalModuleFactory)
        : plainResolver(compiler);
  });
  if (meta.framework !== "webpack") dropThreadLoader(compiler.options.module.rules);
  else {
    shareWithThreadLoader(compiler, state, name);
    compiler.hooks.compilation.tap(NAME, (compilation) => {
      compiler.webpack.NormalModule.getCompilationHooks(compilation).needBuild.tap(NAME, ({ resource }) =>
        state.stale.size > 0 && state.stale.has(state.fileOf(resource.replaceAll("\0", "")))
          ? true
          : (undefined as never),
      );
    });
  }

  const loaderOf = (context: Context): LoaderContext<unknown> =>
    (context.getNativeBuildContext!() as { loaderContext: unknown }).loaderContext as LoaderContext<unknown>;
  return {
    hooks: { name },
    keepsModules() {
      const { cache, experiments } = compiler.options;
      return [cache, (experiments as { cache?: unknown }).cache].some((each) =>
        /^(?:filesystem|persistent)$/.test(Object(each).type),
      );
    },
    watch(context, files) {
      const loader = loaderOf(context);
      for (const file of files) {
        if (state.engine.isMissing(file)) loader.addMissingDependency(normalize(file));
        else loader.addDependency(normalize(file));
      }
    },
    fail(context, diagnostics) {
      const fresh = diagnostics.filter(firstOfItsCause(state.reported));
      // `this.error` would go on to bundle the unchecked text.
      if (fresh.length > 0) throw toError(fresh, state.engine.root);
      // Another module has reported the cause. This one must neither run nor be kept.
      loaderOf(context).cacheable(false);
      return `throw new Error(${JSON.stringify(diagnostics[0].message)});`;
    },
    map: (output) => output.map(),
  };
}
