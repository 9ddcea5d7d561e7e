// What a program needs so that its components are checked, and so that imports of them have types.
import path from "node:path";
import type { API } from "typescript/sync";
import { isScriptOrJson, isTypeScript, javaScriptFor } from "../../model/file-types.ts";
import { declarationOf } from "../../model/generated-names.ts";
import { directoryOf, isInstalled, OWN_DIST, realPath } from "../../model/paths.ts";
import { COMPONENT_LANGUAGES, hasLanguageTool } from "../../support/languages/index.ts";
import type { Project } from "../project.ts";

const EXTENSIONS = COMPONENT_LANGUAGES.flatMap(({ extensions }) => extensions);
const IMPORTS_COMPONENT = new RegExp(`\\.(?:${EXTENSIONS.map((each) => each.slice(1)).join("|")})["']`);

/** The parts of a program that come from its components. */
export interface ComponentParts {
  readonly roots: readonly string[];
  /** The files that are not on disk, or not with this text. */
  readonly texts: readonly (readonly [file: string, text: string])[];
  readonly compilerOptions: Readonly<Record<string, unknown>>;
}

/** The components that a config's `files` and `include` name. `listed` is what TypeScript gave for the config. */
export function listComponents(api: API, config: string, listed: readonly string[]): string[] {
  // TypeScript lists a file type only for a content mapper, and this package holds one that is never run.
  const contentMappers = [{ package: `${OWN_DIST}/component-lister`, extensions: EXTENSIONS }];
  const { fileNames } = api.parseJsonConfigFileContent(
    { extends: config, contentMappers },
    { configDirectory: directoryOf(config) },
  );
  return [...new Set([...listed, ...fileNames])].filter((file) => !isScriptOrJson(file)).map(realPath);
}

/** Those and the components that the project's files import, as its framework's checker would take them. */
export function componentsOf(project: Project, roots: Iterable<string>, listed: readonly string[]): string[] {
  const own = [...roots].filter((file) => !isInstalled(file));
  if (listed.length === 0 && !own.some((file) => IMPORTS_COMPONENT.test(project.files.text(file) ?? ""))) return [];
  const files = new Set([...listed, ...own]);
  for (const file of files) for (const target of project.graph.targets(file)) files.add(target);
  return [...files].filter((file) => (hasLanguageTool(file) || listed.includes(file)) && !isInstalled(file));
}

/** Generates the scripts of some components. */
export function componentParts(project: Project, files: readonly string[], allowJs: boolean): ComponentParts {
  const components = files.map((file) => project.components.get(file)).filter(({ scripts }) => scripts.length > 0);
  if (components.length === 0) return { roots: [], texts: [], compilerOptions: {} };
  const compilerOptions = Object.assign(
    { allowArbitraryExtensions: true },
    ...components.map((each) => each.compilerOptions),
  );
  const scripts = components.flatMap((each) => each.scripts.map(({ file }) => file));
  const typeFiles = [...new Set(components.flatMap((each) => each.typeFiles ?? []))];
  const declarations = components
    .filter(({ file }) => project.files.text(declarationOf(file)) === undefined)
    .map(({ file, scripts: [main] }) => {
      const from = JSON.stringify(`./${path.basename(javaScriptFor(main.file))}`);
      return [declarationOf(file), `export * from ${from};\nexport { default } from ${from};\n`] as const;
    });
  return {
    roots: [
      ...scripts.filter((file) => allowJs || compilerOptions.allowJs || isTypeScript(file)),
      ...declarations.map(([file]) => file),
      ...new Set(typeFiles.map(({ file }) => file)),
    ],
    texts: [
      ...scripts.map((file) => [file, project.files.text(file)!] as const),
      ...declarations,
      ...typeFiles.flatMap(({ file, text }) => (text === undefined ? [] : [[file, text] as const])),
    ],
    compilerOptions,
  };
}
