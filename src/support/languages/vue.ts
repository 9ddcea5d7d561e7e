import type ts from "typescript5";
import { directoryOf } from "../../model/paths.ts";
import type { Source } from "../../model/source.ts";
import type { Span } from "../../model/span.ts";
import type { ComponentLanguage, Generated } from "./language.ts";
import { findTool, loadOldTypeScript, loadTool, missingTool } from "./load-tool.ts";
import { fromSegments } from "./mappings.ts";
import { scriptTags, typeScriptLang } from "./script-tags.ts";

interface VolarMapping {
  readonly sourceOffsets: number[];
  readonly generatedOffsets: number[];
  readonly lengths: number[];
  readonly generatedLengths?: number[];
}

/** The part of `@vue/language-core` that is used here. */
interface LanguageCore {
  createParsedCommandLine(api: typeof ts, host: ts.System, config: string): { options: object; vueOptions: object };
  createParsedCommandLineByJson(
    api: typeof ts,
    host: ts.System,
    folder: string,
    json: object,
  ): { options: object; vueOptions: object };
  createVueLanguagePlugin(api: typeof ts, options: object, vueOptions: object, name: (id: string) => string): Plugin;
  shouldReportDiagnostics(data: unknown, source: string, code: string): boolean;
  SourceMap: new (mappings: readonly VolarMapping[]) => {
    toSourceRange(
      start: number,
      end: number,
      anyMatch: boolean,
      filter: (data: unknown) => boolean,
    ): Iterable<[number, number]>;
  };
}

interface Plugin {
  createVirtualCode(file: string, language: string, snapshot: ts.IScriptSnapshot): object;
  disposeVirtualCode?(file: string): void;
  typescript: {
    getServiceScript(root: object): {
      extension: string;
      code: { snapshot: ts.IScriptSnapshot; mappings: VolarMapping[] };
    };
  };
}

const STRING = /"(?:[^"\\]|\\.)*"(:)?/g;
/** What a template may name. Any other name is looked up on the component. */
const IN_TEMPLATES = /^(?:new|void|true|false|null|NaN|Infinity|Date|Map|Set|RegExp|Object)$/;
const REF = String.raw`, (?:\{\} as import\('[^']+'\)\.Ref<unknown>|/\*\* @type \{[^}]*\} \*/ \(\{\}\))\)`;
/** What the versions of the tool put before and after a name of the script, to look through a ref that it may hold. */
const WRAPPINGS = [
  [String.raw`__VLS_ctx\.`, ""],
  [String.raw`__VLS_unwrap\(`, String.raw`${REF}(?:\[0\])?`],
  [String.raw`__VLS_withDotValue\(`, REF],
  [String.raw`(?<![\w$.])`, String.raw`\.value\b`],
].map(([before, after]) => new RegExp(String.raw`(${before})([\w$]+)(${after})`, "g"));
const REDECLARED = /(?<=const \{)[\w$,\s]+(?=\} = __VLS_dotValueBindings\()/;

const blank = (text: string): string => " ".repeat(text.length);

const scriptsIn: ComponentLanguage["scriptsIn"] = (text) =>
  scriptTags(text, (attributes) => !/\bsetup\b/.test(attributes));

/** Without `<script setup>`, a template sees only the component's instance. One with no script can be given that. */
function seesScript(text: string): boolean {
  const scripts = scriptsIn(text) ?? [];
  return scripts.length === 0 || scripts.some(({ shared }) => !shared);
}

/** Vue's single-file components. `<script setup>` sees what a plain `<script>` declares. */
export const vue: ComponentLanguage = {
  extensions: [".vue"],
  scriptsIn,
  isTyped: (text) => !!typeScriptLang(text) || scriptsIn(text)?.length === 0,
  generate,

  unwrapNames({ text: generated, origin }, text, isPlain) {
    if (!seesScript(text)) return generated;
    const unwrap = (whole: string, before: string, name: string, after: string, at: number): string => {
      const isMadeUp = after !== ".value" || origin(at + name.length + 1) === undefined;
      return isMadeUp && isPlain(name) ? blank(before) + name + blank(after) : whole;
    };
    return WRAPPINGS.reduce((code, pattern) => code.replace(pattern, unwrap), generated).replace(REDECLARED, (names) =>
      names.replace(/([\w$]+),?/g, (whole, name: string) => (isPlain(name) ? blank(whole) : whole)),
    );
  },

  inTemplate(text, code, declare) {
    const names = code.replace(STRING, "").match(/(?<![\w$.])[a-z_$][\w$]*(?![\w$:])/gi) ?? [];
    if (!names.every((name) => IN_TEMPLATES.test(name))) return seesScript(text) ? declare(code) : undefined;
    // Either quote may close the attribute, `&` starts an entity, and `}}` closes an interpolation.
    return code.replace(STRING, (string, key?: string) => {
      const escape = (part: string): string =>
        part.length > 1 && part !== '\\"' ? part : `\\x${part.at(-1)!.charCodeAt(0).toString(16)}`;
      const body = string.slice(1, key ? -2 : -1).replace(/\\.|['`$&<>{}]/g, escape);
      return key ? `[\`${body}\`]:` : `\`${body}\``;
    });
  },

  bindAttribute(text, { start, end, shorthand }, code) {
    if (shorthand) return { start, end, code: `${text.slice(start, end)}="${code}"` };
    const [before, name] = /([^\s"'<>/=]+)\s*=\s*$/.exec(text.slice(Math.max(0, start - 200), start))!;
    return { start: start - before.length, end, code: `:${name}="${code}"` };
  },

  // What `defineProps` takes is moved out of `<script setup>`, so it can see only a plain script's functions.
  addDeclarations(text, imports, functions) {
    const code = `\n${[...imports, ...functions].join("\n")}\n`;
    const scripts = scriptsIn(text) ?? [];
    const plain = scripts.find(({ shared }) => shared);
    if (plain) return { start: plain.end, end: plain.end, code: `\n;${code}` };
    const lang = /<script\b[^]*?(\slang=["']?\w+["']?)/.exec(
      text.slice(text.lastIndexOf("<script", scripts[0]?.start), scripts[0]?.start),
    );
    const attributes = scripts.length === 0 ? ' setup lang="ts"' : (lang?.[1] ?? "");
    return { start: text.length, end: text.length, code: `\n<script${attributes}>${code}</script>\n` };
  },
};

let last: { key: string; plugin: Plugin } | undefined;

function generate({ file, text }: Source, tsconfig: string | undefined): Generated {
  const tool = findTool(file, ["vue-tsc", "@vue/language-core"], ["@vue/language-core"]);
  if (!tool) throw missingTool(file, "@vue/language-core");
  const api = loadOldTypeScript(file, tool);
  const core = loadTool<LanguageCore>(tool);
  const key = `${tool} ${tsconfig} ${tsconfig && api.sys.readFile(tsconfig)}`;
  if (last?.key !== key) {
    const { options, vueOptions } = tsconfig
      ? core.createParsedCommandLine(api, api.sys, tsconfig)
      : core.createParsedCommandLineByJson(api, api.sys, directoryOf(file), {});
    last = { key, plugin: core.createVueLanguagePlugin(api, options, vueOptions, (id) => id) };
  }
  const { plugin } = last;
  const root = plugin.createVirtualCode(file, "vue", api.ScriptSnapshot.fromString(text));
  const { code, extension } = plugin.typescript.getServiceScript(root);
  const { snapshot, mappings } = code;
  const generated = snapshot.getText(0, snapshot.getLength());
  plugin.disposeVirtualCode?.(file);

  const { origin } = fromSegments(
    mappings.flatMap(({ sourceOffsets, generatedOffsets, lengths, generatedLengths = lengths }) =>
      sourceOffsets.map((source, index) => ({
        source,
        generated: generatedOffsets[index],
        length: Math.min(lengths[index], generatedLengths[index]),
      })),
    ),
  );
  const map = new core.SourceMap(mappings);
  const errorSpans = (span: Span, number: number): Span[] => {
    const reports = (data: unknown): boolean => core.shouldReportDiagnostics(data, "undefined", String(number));
    for (const [start, end] of map.toSourceRange(span.start, span.end, true, reports)) return [{ start, end }];
    return [];
  };
  const unread = unreadTemplate(
    text,
    mappings.flatMap(({ sourceOffsets }) => sourceOffsets),
  );
  return { scripts: [{ text: generated, extension, origin, errorSpans }], errors: [], unread };
}

/** The tool reads a template in another language only with a plugin, and none from another file. */
function unreadTemplate(text: string, mapped: readonly number[]): Generated["unread"] {
  const found = /(?<=^|[\n>])<template\s[^>]*?\b(?:src=|lang=["']?(?!html\b)(\w+))[^>]*>/.exec(text);
  if (!found) return undefined;
  const { 0: tag, 1: lang, index: start } = found;
  const [end, close] = [start + tag.length, text.indexOf("</template>", start)];
  if (lang && mapped.some((offset) => end <= offset && offset < close)) return undefined;
  const cure = lang
    ? `Install a plugin for ${lang}, such as @vue/language-plugin-pug, and list it in "vueCompilerOptions.plugins"`
    : "Move the template into the component";
  return { start, end, message: `Vue's tool has not read this template, so nothing in it is checked. ${cure}` };
}
