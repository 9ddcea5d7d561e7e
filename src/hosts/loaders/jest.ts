import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { memo } from "../../model/memo.ts";
import type { SourceMap } from "../../model/output.ts";
import { slashed } from "../../model/paths.ts";
import type { Options as PluginOptions } from "../bundlers/plugin-state.ts";
import { BlockingConnection } from "../remote/blocking-connection.ts";
import { portable } from "../remote/portable-options.ts";
import type { Reply } from "../remote/protocol.ts";
import { accept, mayConcern } from "../remote/replies.ts";
import { runsWith, sessionFor } from "../remote/session.ts";
import { composeMaps, splitInlineMap } from "../../model/source-maps.ts";

/** The options of the Jest transformer. */
export interface Options extends PluginOptions {
  /** What compiles the converted TypeScript, such as `"@swc/jest"`, or that with its options: `["ts-jest", {…}]`. */
  readonly transformer: string | readonly [name: string, options: object];
}

/** The part of Jest's `TransformOptions` that is used here. */
interface Call {
  readonly config: { readonly rootDir: string; readonly testEnvironment: string };
  readonly configString: string;
  /** New for each test file. */
  readonly cacheFS: Map<string, string>;
  readonly instrument: boolean;
}

interface Transformed {
  readonly code: string;
  readonly map?: unknown;
}

type Hook<Result> = (text: string, file: string, call: Call) => Result;

interface Transformer {
  readonly process?: Hook<Transformed>;
  readonly processAsync?: Hook<Transformed | Promise<Transformed>>;
  readonly getCacheKey?: Hook<string>;
  readonly getCacheKeyAsync?: Hook<string | Promise<string>>;
}

const connections = new Map<string, BlockingConnection>();
const testFiles = new WeakMap<object, { readonly since: number; readonly replies: Map<string, Reply> }>();
const WATCHES = process.argv.some((word) => /^--watch(?:-?all)?(?:=true)?$/i.test(word));
const RUN = "~run";

/** Jest calls this with the options of a `transform` entry. */
async function createTransformer(given: Options): Promise<Transformer> {
  const { [RUN]: _, ...options } = { [RUN]: 0, ...given };
  const settings = portable(options, ["transformer"]);
  const [name, own = {}] = [options.transformer].flat() as [unknown, object?];
  if (typeof name !== "string")
    throw new TypeError(
      'unplugin-literals: name what compiles TypeScript for Jest, as in { transformer: "@swc/jest" }',
    );
  // Its type check would reject converted literals.
  const transformerConfig = /(?:^|[\\/])ts-jest(?:$|[\\/])/.test(name) ? { ...own, diagnostics: false } : own;
  const inner = await load(name, transformerConfig);
  if (WATCHES) renewForEachRun(given);

  function convert(text: string, file: string, { cacheFS, config }: Call): Reply {
    if (!mayConcern(slashed(file), text)) return {};
    const all = {
      ...settings,
      root: config.rootDir,
      environment: runsWith(/jsdom/.test(config.testEnvironment) ? "browser" : "node"),
    };
    const connection = memo(connections, JSON.stringify(all), () => new BlockingConnection(sessionFor(all)));
    if (!testFiles.has(cacheFS)) testFiles.set(cacheFS, { since: Date.now(), replies: new Map() });
    const { since, replies } = testFiles.get(cacheFS)!;
    return memo(replies, `${file}\0${text}`, () =>
      accept(connection.ask({ file, code: text, since, warnsOnce: true })),
    );
  }

  /** Jest instruments the result itself, by the map to the user's text. */
  function forInner(text: string, file: string, call: Call): Parameters<Hook<unknown>> {
    const configString = call.configString.replaceAll(new RegExp(`,"${RUN}":\\d+`, "g"), "");
    return [
      convert(text, file, call).code ?? text,
      file,
      { ...call, configString, transformerConfig, instrument: false } as Call,
    ];
  }

  function finish(result: Transformed, { map: converted }: Reply): Transformed {
    if (!converted) return result;
    const { code, map = result.map } = splitInlineMap(result.code);
    return { code, map: map && composeMaps((typeof map === "string" ? JSON.parse(map) : map) as SourceMap, converted) };
  }

  /** The converted text is in the key, so a file is checked in every run, and compiled again when its values change. */
  function keyOf(innerKey: string | undefined, text: string, file: string, call: Call): string {
    const [code, , { configString }] = forInner(text, file, call);
    const { config: _config, cacheFS: _files, ...flags } = call;
    const parts = [innerKey, text, code, file, { ...flags, configString, transformerConfig }];
    return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
  }

  const { process: now, getCacheKey: key } = inner;
  const later: Transformer["processAsync"] = inner.processAsync ?? now;
  const keyLater: Transformer["getCacheKeyAsync"] = inner.getCacheKeyAsync ?? key;
  return {
    getCacheKey: (...args) => keyOf(key?.apply(inner, forInner(...args)), ...args),
    getCacheKeyAsync: async (...args) => keyOf(await keyLater?.call(inner, ...forInner(...args)), ...args),
    process: now && ((...args) => finish(now.apply(inner, forInner(...args)), convert(...args))),
    processAsync: async (...args) => finish(await later!.call(inner, ...forInner(...args)), convert(...args)),
  };
}

/** Jest does not say where the project is until it has a file. */
async function load(name: string, options: object): Promise<Transformer> {
  const paths = [process.cwd(), path.dirname(process.argv[1] ?? "."), import.meta.dirname];
  const file = createRequire(import.meta.url).resolve(name, { paths });
  const { default: exported } = await import(pathToFileURL(file).href);
  const module = exported.default ?? exported;
  return module.createTransformer ? module.createTransformer(options) : module;
}

/**
 * Under `--watch --runInBand` one process serves every run, and keeps each result for as long as its file and the
 * config stay the same. No transformer is asked, so an edited definition would go unseen unless the config changes.
 */
function renewForEachRun(options: object): void {
  let run = 0;
  if (!(RUN in options)) Object.defineProperty(options, RUN, { enumerable: true, get: () => ++run });
}

/**
 * The Jest transformer.
 *
 * @example
 * transform: { "\\.tsx?$": ["unplugin-literals/jest", { transformer: "@swc/jest" }] }
 */
const literals: { createTransformer(options: Options): Promise<object> } = { createTransformer };

// The second name makes `require()` return the object itself.
export { literals as default, literals as "module.exports" };
