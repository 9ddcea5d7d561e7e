import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { REPO } from "../project.ts";

export const SAMPLES = path.join(REPO, "test/samples");

/** Its paths start from test/samples. */
export interface Sample {
  /** `topic/case`. */
  folder: string;
  /** The sample's own tsconfig.json, or else its topic's. */
  tsconfig?: string;
}

const foldersIn = (parent: string) =>
  readdirSync(path.join(SAMPLES, parent), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== "node_modules")
    .map(({ name }) => path.posix.join(parent, name));

/** Every folder of every topic. */
export const samples: Sample[] = foldersIn("")
  .flatMap(foldersIn)
  .map((folder) => ({
    folder,
    tsconfig: [folder, path.posix.dirname(folder)]
      .map((each) => `${each}/tsconfig.json`)
      .find((file) => existsSync(path.join(SAMPLES, file))),
  }));

/** A sample's input: main.ts, or a main with another extension. */
export function mainOf({ folder }: Sample) {
  const name = readdirSync(path.join(SAMPLES, folder)).find((file) => /^main\.\w+$/.test(file));
  if (!name) throw new Error(`${folder} has no main.ts`);
  return `${folder}/${name}`;
}
