import type { Compiler, RuleSetRule } from "webpack";
import type { PluginState } from "../plugin-state.ts";
import { NAME } from "../plugin.ts";

// thread-loader runs the loaders after it in another process, where there is neither this plugin nor its engine.

const isThreadLoader = (loader: unknown): boolean => /(?:^|[\\/])thread-loader(?:$|[\\/?])/.test(String(loader));

/** Keeps the files that concern the plugin in webpack's own process, and takes the plugin's loader off all others. */
export function shareWithThreadLoader(compiler: Compiler, state: PluginState, ident: string): void {
  compiler.hooks.normalModuleFactory.tap(NAME, (factory) => {
    factory.hooks.afterResolve.tapPromise(NAME, async ({ createData, dependencies }) => {
      const { loaders = [], resource = "" } = createData;
      const ours = loaders.findIndex((each) => each.ident === ident);
      const thread = loaders.findIndex(({ loader }) => isThreadLoader(loader));
      // The engine's own questions pass through here too, and must not wait for it.
      if (thread < 0 || ours < thread || dependencies[0]?.type === "unknown") return;
      const file = state.fileOf(resource.replaceAll("\0", ""));
      const concerns = await state.engine.concernsByHost(file);
      loaders.splice(concerns ? thread : ours, 1);
      // What a cache holds for it may have been built without the plugin.
      if (concerns && !state.seen.has(file)) state.stale.add(file);
      if (!concerns) state.seen.delete(file);
    });
  });
}

/** Rspack cannot choose loaders file by file, and runs its own in parallel anyway. */
export function dropThreadLoader(rules: readonly unknown[] = []): void {
  for (const rule of rules.filter((each) => typeof each === "object" && each) as RuleSetRule[]) {
    if (Array.isArray(rule.use))
      rule.use = rule.use.filter((each) => !isThreadLoader((each as { loader?: string } | null)?.loader ?? each));
    dropThreadLoader(rule.oneOf);
    dropThreadLoader(rule.rules);
  }
}
