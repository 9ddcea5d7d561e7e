import type { Node, ObjectExpression } from "oxc-parser";
import { orUndefined } from "../../../model/debug.ts";
import { CannotEdit, type ConfigFile, keyOf, propertyOf, stringOf } from "./config-file.ts";
import { settingOf, valueOf } from "./config-objects.ts";

const TYPESCRIPT = String.raw`\.tsx?$`;
const KNOWN = /^(?:ts-jest|@swc\/jest|babel-jest)$/;

/** Whether a node is ts-jest's plain preset or a part of it, as `ts-jest config:init` writes. */
const isDefaultPreset = (file: ConfigFile, node: Node): boolean => {
  const { start, end } = valueOf(file, node);
  return /^createDefaultPreset\(\)(?:\.transform)?$/.test(file.text.slice(start, end));
};

/** Puts our transformer around the one that a Jest config has for TypeScript. Throws `CannotEdit`. */
export function addJestTransform(file: ConfigFile, config: ObjectExpression): void {
  const before = `[${file.string("unplugin-literals/jest")}, { ${file.key("transformer")}: `;
  const entry = (pattern: string, transformer: string): string => `${file.string(pattern)}: ${before}${transformer} }]`;
  const withTsJest = entry(TYPESCRIPT, file.string("ts-jest"));
  if (propertyOf(config, "projects")) throw new CannotEdit("each of its projects has a transform of its own");
  const spreads = config.properties.filter((each) => each.type === "SpreadElement");
  if (!propertyOf(config, "transform") && spreads.length === 1 && isDefaultPreset(file, spreads[0].argument))
    return file.insert(config, `transform: { ${withTsJest} }`, "last");

  const setting = settingOf(file, config, "transform");
  const transform = setting && valueOf(file, setting);
  if (transform && transform.type !== "ObjectExpression") throw new CannotEdit("its transform is computed");
  // Jest takes the first pattern that matches.
  const open = new Set(["/src/a.ts", "/src/a.tsx"]);
  for (const each of transform?.properties ?? []) {
    if (open.size === 0) break;
    if (each.type === "SpreadElement" && isDefaultPreset(file, each.argument) && open.size === 2)
      return file.insert(transform!, withTsJest);
    const key = each.type === "Property" ? keyOf(each) : undefined;
    const pattern = key && orUndefined(`reading the pattern ${key}`, () => new RegExp(key));
    if (!pattern || each.type !== "Property") throw new CannotEdit("its transform is computed");
    if ([...open].filter((name) => pattern.test(name) && open.delete(name)).length === 0) continue;
    const value = valueOf(file, each.value);
    const name = stringOf(value.type === "ArrayExpression" ? value.elements[0] : value);
    if (!KNOWN.test(name ?? "")) throw new CannotEdit("its transformer is not ts-jest, @swc/jest or babel-jest");
    file.wrap(each.value, before, " }]");
  }
  if (!open.has("/src/a.ts")) return;

  const preset = settingOf(file, config, "preset");
  const name = preset && (stringOf(valueOf(file, preset)) ?? "");
  let added: string;
  // With any transform of its own, a config loses Jest's default for JavaScript.
  if (name === undefined) added = entry(String.raw`\.[jt]sx?$`, file.string("babel-jest"));
  else if (/^ts-jest(?:\/presets\/(?:default|js-with-ts|js-with-babel))?$/.test(name)) added = withTsJest;
  else if (/^ts-jest\/presets\/[\w-]+-esm$/.test(name))
    added = entry(TYPESCRIPT, `[${file.string("ts-jest")}, { ${file.key("useESM")}: true }]`);
  else throw new CannotEdit("its preset chooses the transformer");
  if (transform) file.insert(transform, added, "last");
  else file.insert(config, `${file.key("transform")}: { ${added} }`, "last");
}
