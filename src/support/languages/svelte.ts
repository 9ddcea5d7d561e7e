import { existsSync, readFileSync } from "node:fs";
import type ts from "typescript5";
import { logCaught, orUndefined } from "../../model/debug.ts";
import { componentOf } from "../../model/generated-names.ts";
import { LineTable } from "../../model/line-table.ts";
import { memo } from "../../model/memo.ts";
import { directoryOf, joinPath } from "../../model/paths.ts";
import type { Source } from "../../model/source.ts";
import type { Span } from "../../model/span.ts";
import { bindInBraces } from "./braces.ts";
import type { ComponentLanguage, Generated } from "./language.ts";
import { findTool, loadOldTypeScript, loadTool, loadToolWith, missingTool } from "./load-tool.ts";
import { fromSourceMap, type Mapping } from "./mappings.ts";
import { scriptTags, typeScriptLang } from "./script-tags.ts";

/** The part of `svelte2tsx` that is used here. */
interface Svelte2Tsx {
  svelte2tsx(
    text: string,
    options: object,
  ): { code: string; map: unknown; exportedNames: { has(name: string): boolean } };
  internalHelpers: {
    upsertKitFile(
      api: typeof ts,
      file: string,
      paths: object,
      parse: () => ts.SourceFile,
    ): { addedCode: { originalPos: number; inserted: string }[] } | undefined;
  };
}

const KIT_PATHS = {
  serverHooksPath: "src/hooks.server",
  clientHooksPath: "src/hooks.client",
  universalHooksPath: "src/hooks",
  paramsPath: "src/params",
};
const [IGNORE_START, IGNORE_END] = ["/*Ωignore_startΩ*/", "/*Ωignore_endΩ*/"];

const scriptsIn: ComponentLanguage["scriptsIn"] = (text) =>
  scriptTags(text, (attributes) => /\bmodule\b/.test(attributes));

/** Svelte components. The instance's script sees what `<script module>` declares. */
export const svelte: ComponentLanguage = {
  extensions: [".svelte"],
  scriptsIn,
  isTyped: (text) => !!typeScriptLang(text),
  generate,
  bindAttribute: bindInBraces,

  // SvelteKit's `load`, hooks and the like get their types from the name of their file.
  insertionsIn(file, read) {
    const tool =
      !componentOf(file) &&
      /\/\+[^/]+$|\/src\/(?:hooks|params\/)/.test(file) &&
      findTool(file, ["@sveltejs/kit/package.json"]) &&
      findSvelte2Tsx(file);
    if (!tool) return [];
    const api = loadOldTypeScript(file, tool);
    const parse = (): ts.SourceFile => api.createSourceFile(file, read(), api.ScriptTarget.Latest, true);
    const added =
      loadSvelte2Tsx(file, tool).internalHelpers.upsertKitFile(api, file, KIT_PATHS, parse)?.addedCode ?? [];
    return added.map(({ originalPos, inserted }) => ({ at: originalPos, code: inserted }));
  },

  addDeclarations(text, imports, functions) {
    const scripts = scriptsIn(text)!;
    const { end } = scripts.find(({ shared }) => shared) ?? scripts[0];
    return { start: end, end, code: `\n;${[...imports, ...functions].join("\n")}\n` };
  },
};

/** Svelte's templates install only `svelte-check`, which has the tool in a file of its own. */
const IN_SVELTE_CHECK = "svelte-check/dist/src/svelte2tsx-common.js";
const findSvelte2Tsx = (from: string): string | undefined => findTool(from, ["svelte2tsx"], [IN_SVELTE_CHECK]);

const tools = new Map<string, Svelte2Tsx>();

function loadSvelte2Tsx(component: string, tool: string): Svelte2Tsx {
  if (!tool.endsWith(IN_SVELTE_CHECK)) return loadTool(tool);
  // That file takes one helper from svelte-check's main module, which runs the command when it is loaded.
  const main = { getDefaultExportFromCjs: (module: { default?: unknown }) => module.default ?? module };
  return memo(tools, tool, () => {
    const loaded = orUndefined(`loading ${tool}`, () => loadToolWith<Svelte2Tsx>(tool, { "./index.js": main }));
    if (!loaded?.svelte2tsx) throw missingTool(component, "svelte2tsx");
    return loaded;
  });
}

function generate({ file, text }: Source): Generated {
  const tool = findSvelte2Tsx(file);
  const compiler = findTool(file, ["svelte/compiler"]);
  if (!tool || !compiler) throw missingTool(file, tool ? "svelte" : "svelte2tsx");
  const typescript = loadOldTypeScript(file, tool);
  const { parse, VERSION: version } = loadTool<{ parse: unknown; VERSION: string }>(compiler);
  const { svelte2tsx } = loadSvelte2Tsx(file, tool);
  const isTsFile = svelte.isTyped(text);
  const common = { typeFiles: typeFilesOf(file, tool), compilerOptions: { allowJs: true } };
  const extension = isTsFile ? ".ts" : ".js";
  try {
    const options = { filename: file, isTsFile, mode: "ts", parse, version, typescript, emitJsDoc: true };
    const { code, map, exportedNames } = svelte2tsx(text, options);
    const mapping = fromSourceMap(map, code, text);
    const errorSpans = (span: Span, number: number): Span[] =>
      isFalseAlarm(code, span, number, exportedNames) ? [] : placeError(code, text, mapping, span, number);
    return { ...common, scripts: [{ text: code, extension, origin: mapping.origin, errorSpans }], errors: [] };
  } catch (error) {
    logCaught(`reading ${file}`, error);
    const { message, start: at } = error as Error & { start?: { line: number; column: number } };
    const start = at ? new LineTable(text).startOf(at.line) + at.column : 0;
    const standIn = {
      text: "export default 0 as any;",
      extension: ".ts",
      origin: () => undefined,
      errorSpans: () => [],
    };
    return { ...common, scripts: [standIn], errors: [{ start, end: start + 1, message: message.split("\n")[0] }] };
  }
}

const typeFiles = new Map<string, Generated["typeFiles"]>();

function typeFilesOf(component: string, tool: string): Generated["typeFiles"] {
  const home = directoryOf(findTool(component, ["svelte/package.json"])!);
  return memo(typeFiles, `${home} ${tool}`, () => {
    const shims = ["svelte-shims-v4.d.ts", "svelte-native-jsx.d.ts"].map((name) => joinPath(directoryOf(tool), name));
    const html = [`${home}/svelte-html.d.ts`, joinPath(directoryOf(tool), "svelte-jsx-v4.d.ts")].find(existsSync)!;
    // With that declaration, the import of a component that does not exist would pass.
    const file = `${home}/types/index.d.ts`;
    const text = readFileSync(file, "utf8").replace(/^declare module '\*\.svelte' \{[^]*?^\}/m, (all) =>
      all.replace(/./g, " "),
    );
    return [...[...shims, html].map((each) => ({ file: each })), { file, text }];
  });
}

const isIgnored = (code: string, at: number): boolean =>
  code.lastIndexOf(IGNORE_START, at) > code.lastIndexOf(IGNORE_END, at);

/** The errors that `svelte-check` leaves out, as they object to what Svelte allows. */
function isFalseAlarm(
  code: string,
  { start, end }: Span,
  number: number,
  props: { has(name: string): boolean },
): boolean {
  const marked = code.slice(start, end);
  const since = (text: string): number => code.lastIndexOf(text, start);
  switch (number) {
    case 7028:
      return marked === "$";
    case 2695:
      return /\$:[^;]*$/.test(code.slice(Math.max(0, start - 500), start));
    case 2454:
      return props.has(marked);
    case 2554:
      return code.endsWith("__sveltets_2_ensureTransition(", start);
    case 1117:
    case 2300:
      return marked[0] === '"' && since("svelteHTML.createElement(") > since("__sveltets_2_ensureComponent(");
    default:
      return false;
  }
}

function placeError(code: string, text: string, mapping: Mapping, span: Span, number: number): Span[] {
  if (isIgnored(code, span.start)) {
    if (!code.endsWith("__sveltets_2_store_get(", span.start) || (number !== 2345 && number !== 2769)) return [];
    // What is no store is at fault wherever it is read as one.
    const name = `$${code.slice(span.start, span.end)}`;
    return [...code.matchAll(new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])`, "g"))]
      .filter(({ index }) => !isIgnored(code, index))
      .flatMap(({ index }) => mapping.spanOf({ start: index, end: index + name.length }) ?? []);
  }
  const placed = mapping.spanOf(span);
  if (!placed) return [];
  const bound = code.endsWith(".$$bindings", span.end) && /'([^']+)'/.exec(code.slice(span.end, span.end + 100))?.[1];
  const start = bound ? text.indexOf(`bind:${bound}`, text.lastIndexOf("<", placed.start)) : -1;
  if (start >= 0) return [{ start, end: start + `bind:${bound}`.length }];
  if (placed.start < placed.end || (number !== 2739 && number !== 2741)) return [placed];
  const tag = text.lastIndexOf("<", placed.start) + 1;
  return [{ start: tag, end: tag + /^[^\s/>]*/.exec(text.slice(tag))![0].length }];
}
