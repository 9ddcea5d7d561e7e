import { readFileSync } from "node:fs";
import { logCaught } from "../../model/debug.ts";
import { extensionOf, isTypeScript } from "../../model/file-types.ts";
import { isInstalled, slashed } from "../../model/paths.ts";
import { BlockingConnection } from "../remote/blocking-connection.ts";
import { Connection } from "../remote/connection.ts";
import type { PortableOptions } from "../remote/portable-options.ts";
import { accept, mayConcern } from "../remote/replies.ts";
import { runsWith, sessionFor } from "../remote/session.ts";
import { sinceFor } from "./load-time.ts";

interface Loaded {
  readonly contents: string;
  readonly loader: "ts" | "tsx" | "js" | "jsx";
}

/** The part of Bun's `PluginBuilder` that is used here. */
export interface BunBuilder {
  readonly config?: {
    readonly target?: string;
    readonly conditions?: string | string[];
    readonly define?: Record<string, string>;
  };
  onLoad(constraints: { filter: RegExp; namespace?: string }, load: (file: { path: string }) => any): unknown;
}

/** A plugin for `Bun.build` or `Bun.plugin`. */
export interface BunPlugin {
  readonly name: string;
  setup(builder: BunBuilder): void;
}

const NAME = "unplugin-literals";

function loaded(file: string, contents: string): Loaded {
  const jsx = extensionOf(file).endsWith("x");
  return { contents, loader: isTypeScript(file) ? (jsx ? "tsx" : "ts") : "jsx" };
}

/** The plugin for Bun's bundler. */
export function bundlerPlugin(options: PortableOptions): BunPlugin {
  return {
    name: NAME,
    setup(builder) {
      const { target = "browser", conditions = [], define = {} } = builder.config ?? {};
      const environment = { conditions: [target, ...(target === "bun" ? ["node"] : []), conditions].flat(), define };
      const connection = new Connection(sessionFor({ ...options, root: process.cwd(), environment }));
      builder.onLoad({ filter: /\.(?:[cm]?[jt]s|[jt]sx)$/, namespace: "file" }, async ({ path }) => {
        const file = slashed(path);
        // Bun's dev server sets a plugin up once, for all its builds.
        const since = Date.now();
        if (!mayConcern(file, readFileSync(file, "utf8"))) return undefined;
        const { code } = accept(await connection.ask({ file, since }));
        return code === undefined ? undefined : loaded(file, code);
      });
    },
  };
}

// A path comes with its import's query. Installed JavaScript has no literals to convert, and is most of what runs.
const RUNTIME_FILES = /(?:\.(?:[cm]?ts|tsx)|^(?!.*[\\/]node_modules[\\/]).*\.(?:[cm]?js|jsx))(?:\?(?!raw$)[^\\/]*)?$/;

/** The plugin for Bun's runtime, where a file that matches cannot be passed on, and `require()` cannot wait. */
export function runtimePlugin(): BunPlugin {
  const connection = new BlockingConnection(sessionFor({ root: process.cwd(), environment: runsWith("bun", "node") }));
  const seen = new Set<string>();
  const watched = new Set<string>();
  let reloadedAt = 0;

  function load(path: string): Loaded {
    // Under `--hot`, one process loads the program again after each edit.
    if (seen.has(path)) {
      reloadedAt = Date.now();
      seen.clear();
      watched.clear();
    }
    seen.add(path);
    const file = slashed(path.replace(/\?[^\\/]*$/, ""));
    const text = readFileSync(file, "utf8");
    if (!mayConcern(file, text)) return loaded(file, text);
    const since = Math.max(reloadedAt, sinceFor(file));
    const reply = connection.ask({ file, since, warnsOnce: true, wantsDependencies: true });
    for (const each of [file, ...(reply.dependencies ?? [])]) watch(each);
    return loaded(file, accept(reply).code ?? text);
  }

  /** `--watch` and `--hot` follow only the files that Bun reads itself, and `bun test` does not tell if they are on. */
  function watch(file: string): void {
    if (isInstalled(file) || watched.has(file)) return;
    watched.add(file);
    import(`${file}?raw`, { with: { type: "text" } }).catch((error) => logCaught(`having Bun watch ${file}`, error));
  }

  return { name: NAME, setup: (builder) => void builder.onLoad({ filter: RUNTIME_FILES }, ({ path }) => load(path)) };
}
