import { existsSync } from "node:fs";
import { LineTable } from "../../model/line-table.ts";
import { directoryOf } from "../../model/paths.ts";
import type { Source } from "../../model/source.ts";
import type { Span } from "../../model/span.ts";
import { bindInBraces } from "./braces.ts";
import type { ComponentLanguage, Generated, GeneratedScript } from "./language.ts";
import { findTool, loadTool, missingTool } from "./load-tool.ts";
import { fromSegments, fromSourceMap, type Mapping } from "./mappings.ts";

interface ClientScript {
  readonly position: Span;
  readonly content: string;
  readonly type: string;
}

interface Converted extends Pick<Generated, "errors"> {
  readonly code: string;
  readonly mapping: Mapping;
  readonly scripts: readonly ClientScript[];
}

/** The part of `@astrojs/compiler` that is used here. */
interface Compiler {
  convertToTSX(
    text: string,
    options: object,
  ): {
    code: string;
    map: unknown;
    metaRanges: { scripts?: ClientScript[] | null };
    diagnostics: { text: string; severity: number; location: { line: number; column: number; length: number } }[];
  };
}

/** The part of `@astrojs/astro2tsx` that is used here. */
interface Astro2Tsx {
  convertToTsx(
    text: string,
    options: { filename: string },
  ): {
    code: string;
    mappings: [generated: number, length: number, source: number, sourceLength: number][];
    scripts: ClientScript[];
    diagnostics: { message: string; severity: number; position: Span }[];
  };
}

/** A `return` in the front matter, and an attribute that is given twice. */
const ALLOWED = new Set([1108, 17001]);
/** What `astro check` sets. The numbers are those of `esnext` and `preserve`. */
const OPTIONS = { module: 99, target: 99, jsx: 1, resolveJsonModule: true, allowJs: true, isolatedModules: true };

/** Astro components, whose script is the front matter. Each `<script>` that Astro bundles is a module by itself. */
export const astro: ComponentLanguage = {
  extensions: [".astro"],
  scriptsIn(text) {
    const front = /^(\s*---)([^]*?\n)---/.exec(text);
    if (front) return [{ start: front[1].length, end: front[1].length + front[2].length, shared: true }];
    return /^\s*</.test(text) ? [] : undefined;
  },
  isTyped: () => true,
  generate,
  bindAttribute: bindInBraces,

  // Astro moves what is exported out of the component's function, and so `getStaticPaths` can see it too.
  addDeclarations(text, imports, functions) {
    const code = `\n${[...imports, ...functions.map((each) => `export ${each}`)].join("\n")}`;
    const start = astro.scriptsIn(text)?.[0]?.start;
    return start ? { start, end: start, code } : { start: 0, end: 0, code: `---${code}\n---\n` };
  },
};

function generate({ file, text }: Source): Generated {
  const { code, mapping, scripts, errors } = convert(file, text);
  const clients = scripts
    .filter(({ type }) => type === "processed-module")
    .map(({ position, content }) => ({
      ...scriptOf(
        `${content}\nexport {};`,
        ".ts",
        fromSegments([{ generated: 0, source: position.start, length: content.length }]),
      ),
      apart: position,
    }));
  const manifest = findTool(file, ["astro/package.json"]);
  const types = manifest ? ["env.d.ts", "astro-jsx.d.ts"].map((each) => `${directoryOf(manifest)}/${each}`) : [];
  return {
    scripts: [scriptOf(code, ".tsx", mapping), ...clients],
    errors,
    typeFiles: types.filter((each) => existsSync(each)).map((each) => ({ file: each })),
    compilerOptions: OPTIONS,
  };
}

/** Astro 7 has a package for this. Before it, the compiler that Astro itself depends on did it. */
function convert(file: string, text: string): Converted {
  const name = "@astrojs/astro2tsx";
  const tool = findTool(file, [name], ["@astrojs/check/package.json", "@astrojs/language-server", name]);
  if (tool) {
    const { code, mappings, scripts, diagnostics } = loadTool<Astro2Tsx>(tool).convertToTsx(text, { filename: file });
    const segments = mappings.map(([generated, length, source, own]) => ({
      generated,
      source,
      length: Math.min(length, own),
    }));
    const errors = diagnostics.filter(isError).map(({ position, message }) => ({ ...position, message }));
    return { code, scripts, errors, mapping: fromSegments(segments) };
  }
  const compiler = findTool(file, ["@astrojs/compiler/sync"], ["astro/package.json", "@astrojs/compiler/sync"]);
  if (!compiler) throw missingTool(file, name);
  const options = { filename: file, includeScripts: false, includeStyles: false };
  const { code, map, metaRanges, diagnostics } = loadTool<Compiler>(compiler).convertToTSX(text, options);
  const errors = diagnostics.filter(isError).map(({ location: { line, column, length }, text: message }) => {
    const start = new LineTable(text).startOf(line) + column - 1;
    return { start, end: start + length, message };
  });
  return { code, scripts: metaRanges.scripts ?? [], errors, mapping: fromSourceMap(map, code, text) };
}

const isError = ({ severity }: { severity: number }): boolean => severity === 1;

function scriptOf(text: string, extension: string, { origin, spanOf }: Mapping): GeneratedScript {
  return {
    text,
    extension,
    origin,
    errorSpans: (span, number) => (ALLOWED.has(number) ? [] : [spanOf(span) ?? []].flat()),
  };
}
