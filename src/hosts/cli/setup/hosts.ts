import type { Expression, Node } from "oxc-parser";
import { CannotEdit, type ConfigFile } from "./config-file.ts";
import { addToList, exportedBy, objectsOf } from "./config-objects.ts";
import { addJestTransform } from "./jest.ts";

/** A tool that compiles TypeScript by a config file. */
export interface Host {
  /** Its command, and the first word of its config's name. */
  readonly name: string;
  /** The entry of this package that it needs. */
  readonly entry: string;
  /** The lines to add by hand. */
  readonly lines: string;
  /** Throws `CannotEdit`. */
  add(file: ConfigFile): void;
  /** For a tool that also runs with no config: the text of a new one, unless a host in `unless` has one. */
  readonly fresh?: { readonly text: string; readonly unless: readonly string[] };
}

const importOf = (entry: string): string => `import literals from "unplugin-literals/${entry}";`;

/** A host that takes `literals()` in a list. */
function listing(
  name: string,
  entry: string,
  key = "plugins",
  configsIn = (file: ConfigFile): Node[] => [exportedBy(file)],
): Host {
  return {
    name,
    entry,
    lines: `${importOf(entry)}\n${key}: [literals(), /* the others */]`,
    add(file) {
      const objects = configsIn(file).flatMap((config) => objectsOf(file, config));
      addToList(file, objects, key, `${file.addImport(`unplugin-literals/${entry}`)}()`);
    },
  };
}

const freshList = (entry: string, key: string, ...unless: string[]): Host["fresh"] => ({
  text: `${importOf(entry)}\n\nexport default { ${key}: [literals()] };\n`,
  unless,
});

/** The options of each call of `build` or `context` in a script. */
function esbuildOptions({ nodes, text }: ConfigFile): Node[] {
  const calls = nodes.filter((node) => node.type === "CallExpression");
  const calling = (name: RegExp): typeof calls =>
    calls.filter(({ callee }) => name.test(text.slice(callee.start, callee.end)));
  if (calling(/\bbuildSync$/).length > 0) throw new CannotEdit("buildSync takes no plugins, so it must become build");
  const found = calling(/(?:^|esbuild\W*\.)(?:build|context)$/).flatMap((call) => call.arguments.slice(0, 1));
  if (found.length === 0) throw new CannotEdit("its call of esbuild was not found");
  return found;
}

/** esbuild has no config file, so this is for each script that imports it. */
export const ESBUILD: Host = listing("esbuild", "esbuild", "plugins", esbuildOptions);

/** Jest's config may also stand in `package.json`. */
export const JEST: Host = {
  name: "jest",
  entry: "jest",
  lines: String.raw`transform: { "\\.tsx?$": ["unplugin-literals/jest", { transformer: "ts-jest" /* or yours */ }] }`,
  add: (file) => objectsOf(file, exportedBy(file)).forEach((config) => addJestTransform(file, config)),
};

/** Every host with a config file. */
export const HOSTS: readonly Host[] = [
  { ...listing("vite", "vite"), fresh: freshList("vite", "plugins") },
  { ...listing("vitest", "vite"), fresh: freshList("vite", "plugins", "vite") },
  listing("rollup", "rollup"),
  listing("rolldown", "rolldown"),
  listing("tsdown", "rolldown"),
  listing("tsup", "esbuild", "esbuildPlugins"),
  listing("webpack", "webpack"),
  listing("rspack", "rspack"),
  { ...listing("astro", "astro", "integrations"), fresh: freshList("astro", "integrations") },
  {
    name: "nuxt",
    entry: "nuxt",
    lines: 'modules: ["unplugin-literals/nuxt"]',
    add: (file) => addToList(file, objectsOf(file, exportedBy(file)), "modules", file.string("unplugin-literals/nuxt")),
    fresh: { text: 'export default defineNuxtConfig({ modules: ["unplugin-literals/nuxt"] });\n', unless: [] },
  },
  {
    name: "next",
    entry: "next",
    lines: `${importOf("next")}\nexport default literals()(yourConfig);`,
    add(file) {
      const config = exportedBy(file);
      if (config.type.endsWith("Declaration")) throw new CannotEdit("it exports a declaration");
      file.wrap(config as Expression, `${file.addImport("unplugin-literals/next")}()(`, ")");
    },
    fresh: { text: `${importOf("next")}\n\nexport default literals()({});\n`, unless: [] },
  },
  JEST,
];
