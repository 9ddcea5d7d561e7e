// The steps of Node's module hooks, which are the same whether they wait for a promise or block.
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isPlainJavaScript, isScript, isTypeScript } from "../../../model/file-types.ts";
import { isInstalled, isOwnFile, slashed } from "../../../model/paths.ts";
import { withoutBom } from "../../../model/source.ts";
import type { Reply, Request } from "../../remote/protocol.ts";
import { mayConcern } from "../../remote/replies.ts";
import { sinceFor } from "../load-time.ts";
import { resolveSource } from "./resolve.ts";

/** What Node tells a hook. */
export interface HookContext {
  readonly parentURL?: string;
  readonly conditions: Iterable<string>;
  readonly importAttributes?: { readonly type?: string };
}

/** What a `load` hook returns. */
export interface Loaded {
  readonly format: string;
  readonly source: string;
  readonly shortCircuit: true;
}

/** Set by `node --watch`, which wants to know each file that the program rests on. */
export const IS_WATCHED: boolean = !!process.env.WATCH_REPORT_DEPENDENCIES;

const BESIDE_TSX = /(?:^|[\s=/\\])tsx(?:$|[\s/\\])/.test([...process.execArgv, process.env.NODE_OPTIONS].join(" "));
const JSON_MARK = "?literals-json";

const fileAt = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") ? fileURLToPath(url) : undefined;

/** The URL that an import means by the tsconfig, if that is a project's file or, with `installed`, any file. */
export function resolveUrl(specifier: string, context: HookContext, installed = false): string | undefined {
  const importer = fileAt(context.parentURL);
  const conditions = [...context.conditions];
  if (!importer || !isScript(importer)) return undefined;
  const [, name, suffix] = /^(.[^?#]*)(.*)$/s.exec(specifier) ?? [];
  const file = name && resolveSource(name, importer, conditions, installed);
  if (!file) return undefined;
  const bareJson = file.endsWith(".json") && isTypeScript(importer) && !context.importAttributes?.type;
  return pathToFileURL(file).href + (bareJson && !conditions.includes("require") ? JSON_MARK : suffix);
}

/** For an import that Node could not resolve, such as a package's file with no extension. Throws when nothing can. */
export function resolveAfterFailure(error: unknown, specifier: string, context: HookContext): string {
  const url = isTypeScript(fileAt(context.parentURL) ?? "") ? resolveUrl(specifier, context, true) : undefined;
  if (!url) throw error;
  return url;
}

/** The request for a file, unless Node is to load it untouched. The engine reads the disk, never another hook's text. */
export function requestFor(path: string | undefined, compile: Request["compile"] = "own"): Request | undefined {
  const file = slashed(path ?? "");
  if (!isScript(file) || isOwnFile(file)) return undefined;
  if (isPlainJavaScript(file) && isInstalled(file) && !mayConcern(file, readFileSync(file, "utf8"))) return undefined;
  return { file, since: sinceFor(file), compile, warnsOnce: true, wantsDependencies: IS_WATCHED };
}

/** The request for a URL that is being imported. */
export const requestAt = (url: string, { importAttributes }: HookContext): Request | undefined =>
  importAttributes?.type ? undefined : requestFor(fileAt(url));

/** TypeScript lets a file import JSON with no attribute, and by name. */
export function loadJson(url: string): Loaded | undefined {
  if (!url.endsWith(JSON_MARK)) return undefined;
  const text = withoutBom(readFileSync(fileURLToPath(url), "utf8"));
  const value: unknown = JSON.parse(text);
  const keys = typeof value === "object" && !Array.isArray(value) ? Object.keys(value ?? {}) : [];
  const named = keys
    .filter((key) => key !== "default" && /^[\w$]+$/.test(key))
    .map((key, index) => `const _${index} = json["${key}"]; export { _${index} as "${key}" };`);
  const source = [`const json = JSON.parse(${JSON.stringify(text)}); export default json;`, ...named].join("\n");
  return { format: "module", source, shortCircuit: true };
}

/** What Node gets for a reply. Undefined when the file stands as it is. */
export function loadedFrom(url: string, { code, format }: Reply): Loaded | undefined {
  if (code === undefined || !format) return undefined;
  if (format === "module") return { format, source: code, shortCircuit: true };
  if (BESIDE_TSX) return { format: "module", source: facadeFor(fileURLToPath(url), code), shortCircuit: true };
  // A hook's CommonJS gets a `require` that lacks `cache` and `extensions`, so it is handed to the real loader. The
  // code still follows, where Node reads the names of its exports.
  const body = code.replace(/^#!.*/, "").replace(/\n\/\/# sourceMappingURL=.*$/, "");
  return { format, source: `return module._compile(undefined, __filename);\n${body}`, shortCircuit: true };
}

/** tsx turns whatever text a hook gives it into an ES module, so it gets one that requires the file. */
function facadeFor(file: string, code: string): string {
  const found = code.matchAll(/\bexports\.([\w$]+) =|\bdefineProperty\(exports, "([\w$]+)"/g);
  const names = new Set([...found].map((match) => match[1] ?? match[2]).filter((name) => name !== "default"));
  const path = JSON.stringify(file);
  return [
    'import Module from "node:module";',
    `const all = Module._load(${path}, null, process.argv[1] === ${path}); export default all;`,
    ...[...names].map((name, index) => `const _${index} = all.${name}; export { _${index} as ${name} };`),
  ].join("\n");
}
