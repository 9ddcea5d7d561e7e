import { mkdirSync } from "node:fs";
import { createFilter } from "unplugin-utils";
import { hasLanguageTool, HostEngine, settingsFor } from "../../engine/index.ts";
import { type Diagnostic, formatDiagnostic } from "../../model/diagnostic.ts";
import { isPlainJavaScript, isTypeScript } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import type { Output } from "../../model/output.ts";
import { isInstalled, realPath } from "../../model/paths.ts";
import { StampFile } from "../bundlers/stamp-file.ts";
import { patternsOf } from "./portable-options.ts";
import type { Reply, Request, ServerSettings } from "./protocol.ts";
import type { Transpiler } from "./transpiler.ts";

/** Answers requests from one engine. */
export class Service {
  readonly #engine: HostEngine;
  readonly #includes: (file: string) => boolean;
  readonly #stamp: StampFile | undefined;
  /** Workers ask for the same file at the same time. */
  readonly #underWay = new Map<string, Promise<Output>>();
  readonly #warned = new WeakSet<Output>();
  #transpiler: Promise<Transpiler> | undefined;
  #refreshedAt = Date.now();
  #unforeseen = false;

  constructor(settings: ServerSettings) {
    const { root, include, exclude, stampIn, environment } = settings;
    this.#engine = new HostEngine({ ...settingsFor(root, settings), ...environment, watch: true });
    this.#includes = createFilter(patternsOf(include), patternsOf(exclude), { resolve: this.#engine.root });
    if (!stampIn) return;
    mkdirSync(stampIn, { recursive: true });
    this.#stamp = new StampFile(() => {
      this.#refresh();
      const outdated = this.#unforeseen;
      this.#unforeseen = false;
      return outdated;
    }, stampIn);
  }

  async answer(request: Request): Promise<Reply> {
    const engine = this.#engine;
    const { code, compile } = request;
    const file = realPath(request.file);
    if (request.since >= this.#refreshedAt) this.#refresh();
    const text = code ?? engine.text(file);
    if (text === undefined) return { error: `unplugin-literals: cannot read ${file}` };
    const output = engine.concerns(file, text) ? await this.#convert(file, code) : undefined;
    const format = (diagnostic: Diagnostic): string => formatDiagnostic(diagnostic, engine.root);
    const warned = !output || (request.warnsOnce && this.#warned.has(output));
    if (output) this.#warned.add(output);
    const reply: Reply = {
      ...(request.wantsDependencies && this.#dependenciesOf(file, output)),
      warnings: warned ? [] : output.warnings.map(format),
      converted: !!output?.rewritten,
    };
    if (output?.diagnostics.length) return { ...reply, error: output.diagnostics.map(format).join("\n\n") };
    const rewritten = output?.rewritten;
    if (!compile) return { ...reply, code: rewritten?.code, map: rewritten?.map() };
    if (!rewritten && isPlainJavaScript(file)) return reply;
    this.#transpiler ??= import("./transpiler.ts").then(({ Transpiler }) => new Transpiler(engine));
    return { ...reply, ...(await (await this.#transpiler).transpile(file, text, rewritten, compile)) };
  }

  #convert(file: string, code: string | undefined): Promise<Output> {
    const key = `${file}\0${this.#engine.version}\0${code}`;
    return memo(this.#underWay, key, () =>
      this.#engine.compile(file, code, !this.#includes(file)).finally(() => this.#underWay.delete(key)),
    );
  }

  #refresh(): void {
    this.#refreshedAt = Date.now();
    this.#engine.invalidate();
    this.#unforeseen = this.#engine.takeStale().unforeseen || this.#unforeseen;
  }

  #dependenciesOf(file: string, output: Output | undefined): Reply {
    const engine = this.#engine;
    const own = !isInstalled(file);
    const all = [
      ...(output?.dependencies ??
        (own && (isTypeScript(file) || hasLanguageTool(file)) ? engine.configsAround(file).consulted : [])),
    ];
    const dependencies = all.filter((each) => !engine.isMissing(each));
    // Also for a file with nothing to do, since one of its imports may become a macro.
    if (this.#stamp && (own || output)) dependencies.push(this.#stamp.file);
    this.#stamp?.watch([...engine.folders(), ...(own ? [file.slice(0, file.lastIndexOf("/"))] : [])]);
    return { dependencies, missing: all.filter((each) => engine.isMissing(each)) };
  }
}
