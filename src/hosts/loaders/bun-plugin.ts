import { readFileSync } from "node:fs";
import { extensionOf, isTypeScript } from "../../model/file-types.ts";
import { slashed } from "../../model/paths.ts";
import { BlockingConnection } from "../remote/blocking-connection.ts";
import { Connection } from "../remote/connection.ts";
import type { PortableOptions } from "../remote/portable-options.ts";
import { accept, mayConcern } from "../remote/replies.ts";
import { runsWith, sessionFor } from "../remote/session.ts";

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

/** The plugin for Bun's runtime, where a file that matches cannot be passed on, and `require()` cannot wait. */
export function runtimePlugin(): BunPlugin {
  const connection = new BlockingConnection(sessionFor({ root: process.cwd(), environment: runsWith("bun", "node") }));
  const since = Date.now();
  return {
    name: NAME,
    setup(builder) {
      builder.onLoad({ filter: /^(?!.*[\\/]node_modules[\\/]).*\.(?:[cm]?[jt]s|[jt]sx)$/ }, ({ path }) => {
        const file = slashed(path);
        const text = readFileSync(file, "utf8");
        const reply = mayConcern(file, text) ? connection.ask({ file, since, warnsOnce: true }) : {};
        return loaded(file, accept(reply).code ?? text);
      });
    },
  };
}
