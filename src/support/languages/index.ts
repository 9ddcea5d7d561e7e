import { extensionOf, isScript } from "../../model/file-types.ts";
import type { Source } from "../../model/source.ts";
import { astro } from "./astro.ts";
import { html } from "./html.ts";
import type { ComponentLanguage, Language } from "./language.ts";
import { svelte } from "./svelte.ts";
import { typescript } from "./typescript.ts";
import { vue } from "./vue.ts";

/** Each kind of component. */
export const COMPONENT_LANGUAGES: readonly ComponentLanguage[] = [vue, svelte, astro];

const LANGUAGES: readonly Language[] = [typescript, ...COMPONENT_LANGUAGES];

/** The extension of every module that the engine can read. */
export const SOURCE_EXTENSIONS: readonly string[] = LANGUAGES.flatMap(({ extensions }) => extensions);

/** Undefined for a file that the engine cannot read. */
export function languageOf(file: string): Language | undefined {
  return [...LANGUAGES, html].find(({ extensions }) => extensions.includes(extensionOf(file)));
}

/** Whether a file is markup with scripts in it. */
export const isComponent = (file: string): boolean => !isScript(file) && !!languageOf(file);

/** Undefined for a file that is no component. */
export const componentLanguageOf = (file: string): ComponentLanguage | undefined =>
  COMPONENT_LANGUAGES.find(({ extensions }) => extensions.includes(extensionOf(file)));

/** Whether a file is a component whose types come from its framework's tool. */
export const hasLanguageTool = (file: string): boolean => !!componentLanguageOf(file);

/** Where the first line of a file's code starts. */
export function topOfCode({ file, text }: Source): number {
  const start = languageOf(file)?.scriptsIn(text)?.[0]?.start;
  return start === undefined ? 0 : start + /^(?:\r?\n)?/.exec(text.slice(start, start + 2))![0].length;
}
