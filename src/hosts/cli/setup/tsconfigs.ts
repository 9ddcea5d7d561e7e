import { parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import { orUndefined } from "../../../model/debug.ts";
import { configFileAt, directoryOf, joinPath, relativePath } from "../../../model/paths.ts";
import { ConfigFile } from "./config-file.ts";
import { addToList, exportedBy, objectsOf, settingOf } from "./config-objects.ts";
import type { PackageFolder } from "./package-folder.ts";
import type { Step } from "./step.ts";

const PLUGIN = '{ "name": "unplugin-literals" }';
const FRESH = `{
  "compilerOptions": {
    "strict": true,
    "target": "es2022",
    "module": "preserve",
    "noEmit": true,
    "skipLibCheck": true,
    "plugins": [${PLUGIN}]
  }
}
`;

/** Some configs, with what they inherit. One that holds only references gives way to those, and `follow` adds them to any. */
export function projectsFrom(files: readonly string[], follow: boolean): Map<string, TsConfigJsonResolved | undefined> {
  const found = new Map<string, TsConfigJsonResolved | undefined>();
  const all = new Set(files);
  for (const file of all) {
    const config = orUndefined(`reading ${file}`, () => parseTsconfig(file));
    const isSolution = config?.files?.length === 0 && !config.include?.length;
    if (!isSolution) found.set(file, config);
    if (follow || isSolution)
      for (const { path } of config?.references ?? []) all.add(configFileAt(joinPath(directoryOf(file), path)));
  }
  return found;
}

/** A step for each tsconfig that does not load the editor plugin, or one that makes a tsconfig. */
export function editorSteps({ root, files }: PackageFolder, hasConfigAbove: boolean): Step[] {
  if (!files.includes("tsconfig.json")) {
    const step = { file: "tsconfig.json", problem: "literals have no types without it", cure: `Write:\n${FRESH}` };
    return hasConfigAbove ? [] : [{ ...step, edit: () => FRESH }];
  }
  return [...projectsFrom([`${root}/tsconfig.json`], true)].flatMap(([path, config]) => {
    const file = relativePath(root, path);
    const plugins = config?.compilerOptions?.plugins ?? [];
    const hasOnlyConfigs = config?.include?.every((name) => /\.config\.[^/]+$/.test(name));
    if (!files.includes(file) || hasOnlyConfigs || plugins.some(({ name }) => name === "unplugin-literals")) return [];
    const edit = (text: string): string => {
      const json = new ConfigFile(file, text);
      // What it extends may not have been generated yet, which leaves only its own text to go by.
      if (json.nodes.some((node) => node.type === "Literal" && node.value === "unplugin-literals")) return text;
      const [whole] = objectsOf(json, exportedBy(json));
      const options = settingOf(json, whole, "compilerOptions");
      const [object] = options ? objectsOf(json, options) : [];
      // A list of its own hides the one that it inherits.
      const all = `"plugins": [${[PLUGIN, ...plugins.map((each) => JSON.stringify(each))].join(", ")}]`;
      if (!object) json.insert(whole, `"compilerOptions": { ${all} }`, "last");
      else if (settingOf(json, object, "plugins")) addToList(json, [object], "plugins", PLUGIN);
      else json.insert(object, all);
      return json.toString();
    };
    const cure = `Add to "compilerOptions":\n"plugins": [${PLUGIN}]`;
    return { file, problem: "editors mark valid literals as errors", cure, edit };
  });
}
