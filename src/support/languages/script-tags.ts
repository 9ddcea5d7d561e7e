import type { EmbeddedScript } from "./language.ts";

const SCRIPT = /<!--[^]*?-->|(<script\b((?:"[^"]*"|'[^']*'|[^"'>])*)>)([^]*?)<\/script\s*>/g;

/** The `<script>` elements of a component that hold code. Undefined for text that is not markup. */
export function scriptTags(text: string, isShared: (attributes: string) => boolean): EmbeddedScript[] | undefined {
  if (!/^\s*<|<\/script\s*>/m.test(text) || /^\s*(?:import|export|const|\/[/*])/.test(text)) return undefined;
  return [...text.matchAll(SCRIPT)]
    .filter(({ 1: tag, 2: attributes }) => tag && !/\btype=["'][^"']*json|\/$/.test(attributes))
    .map(({ index, 1: tag, 2: attributes, 3: body }) => ({
      start: index + tag.length,
      end: index + tag.length + body.length,
      shared: isShared(attributes),
    }));
}

/** The `lang` of a component's scripts, if one is TypeScript. */
export function typeScriptLang(text: string): string | undefined {
  const langs = [...text.matchAll(SCRIPT)].map(({ 2: attributes }) =>
    /\blang=["']?(tsx?|typescript)\b/.exec(attributes ?? ""),
  );
  return langs.find(Boolean)?.[1];
}
