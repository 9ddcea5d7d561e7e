import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { SAMPLES, samples } from "./find.ts";

/** The packages of this repository that a sample may import. */
export const PACKAGES = ["@types/node", "arktype", "decimal.js", "valibot", "zod"];

/** A file with a type error, added to each topic to show that its check got as far as the types. */
export const CANARY = "canary.ts";

const NO_INPUT = /(?:^|\/)(?:expected\.js|emitted\.txt|samples\.test\.ts)$/;

/** The files of the temporary folder in which all samples run. */
export function inputs() {
  const files: Record<string, Buffer | string> = {};
  for (const entry of readdirSync(SAMPLES, { recursive: true, withFileTypes: true })) {
    const file = path.join(entry.parentPath, entry.name);
    const name = path.relative(SAMPLES, file).replaceAll("\\", "/");
    if (entry.isFile() && !NO_INPUT.test(name)) files[name] = readFileSync(file);
  }
  for (const topic of new Set(samples.map(({ folder }) => path.posix.dirname(folder)))) {
    const tsconfig = `${topic}/tsconfig.json`;
    if (!files[tsconfig]) continue;
    // Definitions and globals hold for a whole project, so a topic must leave out each sample that has its own.
    const apart = samples.filter((each) => each.folder.startsWith(`${topic}/`) && each.tsconfig !== tsconfig);
    const { exclude = [], ...config } = JSON.parse(String(files[tsconfig]));
    exclude.push(...apart.map(({ folder }) => path.posix.basename(folder)));
    files[tsconfig] = JSON.stringify({ ...config, exclude });
    files[`${topic}/${CANARY}`] = 'export const wrong: number = "";';
  }
  return { ...files, "tsconfig.json": null };
}
