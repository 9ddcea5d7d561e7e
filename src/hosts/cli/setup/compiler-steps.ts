import { CannotEdit, ConfigFile, stringOf } from "./config-file.ts";
import { attempt, byHand, readText, type Step } from "./step.ts";

/** Plugins and loaders that read the project with stock TypeScript. An option in `unless` turns that off. */
const COMPILERS = [
  {
    name: "ts-loader",
    unless: /\b(?:transpileOnly|happyPackMode)\b|fork-ts-checker/,
    harm: "checks types, and so rejects bare literals",
    cure: "Give it this, and check types with literals check:\noptions: { transpileOnly: true }",
  },
  {
    name: "@rollup/plugin-typescript",
    harm: "compiles files from disk, where no literal is converted",
    cure: "Use rollup-plugin-esbuild in its place.",
  },
];

/** A step for each compiler in a config that cannot work beside the plugin. */
export function compilerSteps(root: string, file: string): Step[] {
  const config = attempt(file, () => new ConfigFile(file, readText(`${root}/${file}`) ?? ""));
  if (config instanceof CannotEdit) return [];
  return COMPILERS.filter(
    ({ name, unless }) => config.nodes.some((node) => stringOf(node) === name) && !unless?.test(config.text),
  ).map(({ name, harm, cure }) => ({ file, problem: `its ${name} ${harm}`, cure, edit: byHand(`${name} ${harm}`) }));
}
