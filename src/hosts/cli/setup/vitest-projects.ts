// A project that is written out in Vitest's config has plugins of its own, unless it extends that config.
import type { Node, ObjectExpression } from "oxc-parser";
import { ancestors } from "../../../model/paths.ts";
import { CannotEdit, ConfigFile, keyOf, nodesIn, propertyOf } from "./config-file.ts";
import { addToList, valueOf } from "./config-objects.ts";
import { attempt, readText, type Step } from "./step.ts";

const ENTRY = "unplugin-literals/vite";

/** A step for a config whose inline projects run without the plugin. */
export function vitestProjectSteps(root: string, file: string): Step[] {
  const lacking = (config: ConfigFile): ObjectExpression[] =>
    inlineProjects(config).filter((project) => !hasPlugin(config, project, root));
  const found = attempt(file, () => lacking(new ConfigFile(file, readText(`${root}/${file}`) ?? "")));
  if (found instanceof CannotEdit || found.length === 0) return [];
  const edit = (text: string): string => {
    const config = new ConfigFile(file, text);
    addToList(config, lacking(config), "plugins", `${config.namesOf(ENTRY)[0] ?? config.addImport(ENTRY)}()`);
    return config.toString();
  };
  const problem = "a project in it lacks the plugin, so literals run unchecked";
  return [{ file, problem, cure: "Add to each project that does not extend it:\nplugins: [literals()]", edit }];
}

function inlineProjects(config: ConfigFile): ObjectExpression[] {
  return config.nodes.flatMap((node) => {
    const test = node.type === "Property" && keyOf(node) === "test" ? valueOf(config, node.value) : undefined;
    const setting =
      test?.type === "ObjectExpression" && (propertyOf(test, "projects") ?? propertyOf(test, "workspace"));
    const list = setting ? valueOf(config, setting.value) : undefined;
    return (list?.type === "ArrayExpression" ? list.elements : []).flatMap((element) => {
      const value = element && valueOf(config, element);
      const project = value?.type === "CallExpression" && value.arguments.length === 1 ? value.arguments[0] : value;
      return project?.type === "ObjectExpression" ? project : [];
    });
  });
}

function hasPlugin(config: ConfigFile, project: ObjectExpression, root: string): boolean {
  const names = config.namesOf(ENTRY);
  const seen = new Set<Node>();
  const mentionsIt = (start: Node): boolean =>
    [...nodesIn(start)].some((node) => {
      if (node.type !== "Identifier" || seen.has(node)) return false;
      seen.add(node);
      return names.includes(node.name) || mentionsIt(valueOf(config, node));
    });
  if (mentionsIt(project)) return true;
  const base = propertyOf(project, "extends")?.value;
  return base ? !(base.type === "Literal" && base.value === false) : extendsByDefault(root);
}

/** Vitest does so from version 5. */
function extendsByDefault(root: string): boolean {
  const manifest = [...ancestors(root)]
    .map((folder) => readText(`${folder}/node_modules/vitest/package.json`))
    .find(Boolean);
  return Number(/"version":\s*"(\d+)/.exec(manifest ?? "")?.[1]) >= 5;
}
