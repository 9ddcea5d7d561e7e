import { build, type BuildFailure, type Plugin } from "esbuild";
import { createEngine, type Engine, formatDiagnostic } from "unplugin-literals/api";
import { emittedOf, problemOf } from "../tour/results.ts";
import type { Draft, Result } from "./model.ts";
import { Scratch } from "./scratch.ts";

type Bundle = NonNullable<Result["output"]>["bundle"];

/** Checks, converts and bundles drafts, one after another. */
export class Runner {
  readonly #scratch: Scratch;
  readonly #engine: Engine;
  #last: Promise<unknown> = Promise.resolve();

  constructor(playground: string) {
    this.#scratch = new Scratch(playground);
    this.#engine = createEngine({ root: this.#scratch.root });
  }

  run(draft: Draft): Promise<Result> {
    const run = (): Promise<Result> => this.#run(draft);
    return (this.#last = this.#last.then(run, run));
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.#last]);
    await this.#engine.close();
    this.removeFiles();
  }

  /** For a process that ends at once. The engine's processes end with it. */
  removeFiles(): void {
    this.#scratch.remove();
  }

  async #run(draft: Draft): Promise<Result> {
    const engine = this.#engine;
    const { root } = this.#scratch;
    for (const file of this.#scratch.hold(draft)) engine.invalidate(file);
    const checked = await engine.check(".", { warnings: true });
    const converted = await engine.transform(draft.main);
    // A check leaves a few errors to the build.
    const found = checked.every(({ warning }) => warning) ? [...checked, ...converted.diagnostics] : checked;
    const problems = found.map((each) => problemOf(each, root));
    if (converted.diagnostics.length > 0) return { problems };
    const emitted = await emittedOf(draft.main, draft.files[draft.main], converted);
    return { problems, output: { ...emitted, bundle: await this.#bundle(draft.main) } };
  }

  async #bundle(main: string): Promise<Bundle> {
    const engine = this.#engine;
    const { root } = this.#scratch;
    const converting: Plugin = {
      name: "literals",
      setup({ onLoad }) {
        onLoad({ filter: /\.ts$/ }, async ({ path }) => {
          const { code, diagnostics } = await engine.transform(path);
          const errors = diagnostics.map((each) => ({ text: formatDiagnostic(each, root).split("\n")[0] }));
          return { contents: code, loader: "ts", errors };
        });
      },
    };
    try {
      const { outputFiles } = await build({
        absWorkingDir: root,
        entryPoints: [main],
        bundle: true,
        format: "esm",
        write: false,
        logLevel: "silent",
        plugins: [converting],
      });
      return { code: outputFiles[0].text };
    } catch (error) {
      const { errors } = error as Partial<BuildFailure>;
      if (!errors) throw error;
      return { failure: errors.map(({ text }) => text).join("\n") };
    }
  }
}
