import { randomUUID } from "node:crypto";
import { HostEngine } from "../../engine/index.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Output } from "../../model/output.ts";
import { BlockingConnection } from "./blocking-connection.ts";
import { Connection } from "./connection.ts";
import { FOREIGN_RUNTIME } from "./find-node.ts";
import type { Call, PlainOutput } from "./protocol.ts";
import { accept } from "./replies.ts";
import { sessionFor } from "./session.ts";

type Settings = ConstructorParameters<typeof HostEngine>[0];

/** An engine for this runtime. */
export const engineFor = (settings: Settings): HostEngine =>
  FOREIGN_RUNTIME ? new RemoteEngine(settings) : new HostEngine(settings);

/** The engine inside Bun and Deno. It reads files and configs here, and leaves to a Node process what needs the checker or the worker. */
class RemoteEngine extends HostEngine {
  readonly #which: Pick<Call, "engine" | "settings" | "asks">;
  readonly #connection: Connection;
  readonly #blocking: BlockingConnection;
  #isOpen = false;

  constructor(settings: Settings) {
    super(settings);
    const { resolve, replace, loadedBy, ...plain } = settings;
    const host = { resolve, replace, loadedBy };
    const engine = randomUUID();
    const session = sessionFor({ root: settings.root, owner: process.pid });
    this.#which = {
      engine,
      settings: plain,
      asks: (["resolve", "replace", "loadedBy"] as const).filter((name) => host[name]),
    };
    this.#connection = new Connection(session, host);
    this.#blocking = new BlockingConnection(session);
  }

  override async compile(file: string, code?: string, definitionsOnly = false): Promise<Output> {
    const plain = await this.#call<PlainOutput>("compile", file, code ?? null, definitionsOnly);
    const { rewritten, conversions, coverage, dependencies } = plain;
    // Read here too, so that this side knows which are missing, and which changes matter.
    for (const each of dependencies) this.text(each);
    return {
      ...plain,
      rewritten: rewritten && { ...rewritten, map: () => rewritten.map },
      conversions: () => conversions,
      coverage: () => coverage,
      dependencies: new Set(dependencies),
    };
  }

  override checkProject(config: string, build = false): Promise<Diagnostic[]> {
    return this.#call("checkProject", config, build);
  }

  override async confirmImports(): Promise<void> {
    await Promise.all([super.confirmImports(), this.#isOpen && this.#call("confirmImports")]);
  }

  override forgetUnsaved(file?: string): void {
    super.forgetUnsaved(file);
    this.#callNow("forgetUnsaved", file ?? null);
  }

  override invalidate(file?: string): void {
    super.invalidate(file);
    this.#callNow("invalidate", file ?? null);
  }

  override takeStale(): ReturnType<HostEngine["takeStale"]> {
    const here = super.takeStale();
    const there = this.#callNow<typeof here>("takeStale");
    return { files: [...here.files, ...(there?.files ?? [])], unforeseen: here.unforeseen || !!there?.unforeseen };
  }

  override folders(): ReadonlySet<string> {
    return new Set(this.#callNow<string[]>("folders"));
  }

  override async close(): Promise<void> {
    if (this.#isOpen) await this.#call("close");
    this.#isOpen = false;
    await super.close();
  }

  async #call<T>(method: Call["method"], ...args: unknown[]): Promise<T> {
    this.#isOpen = true;
    return accept(await this.#connection.ask({ ...this.#which, method, args })).result as T;
  }

  /** Undefined while the other side has had nothing to do. */
  #callNow<T>(method: Call["method"], ...args: unknown[]): T | undefined {
    return this.#isOpen ? (accept(this.#blocking.ask({ ...this.#which, method, args })).result as T) : undefined;
  }
}
