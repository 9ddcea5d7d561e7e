import { directoryOf, relativePath } from "../../model/paths.ts";
import type { Project } from "../project.ts";
import type { Programs } from "./programs.ts";

/** The `tsconfig.json` whose types a file is checked with. */
export interface OwningConfig {
  /** Absent when there is none to check it with. */
  readonly config?: string;
  /** The config lists or imports the file. */
  readonly covered: boolean;
  readonly everywhere: boolean;
  /** The error's message for a file that is not covered. */
  readonly problem: string;
}

/** Asks the checker which config lists or imports a file. */
export function findOwningConfig(project: Project, programs: Programs, file: string): OwningConfig {
  const { tsconfigs } = project;
  const { configs } = tsconfigs.around(file);
  const owner = programs.ownerOf(file, configs);
  if (owner)
    return {
      config: owner,
      covered: true,
      everywhere: tsconfigs.isEverywhere(file, owner),
      problem: "",
    };
  const projects = configs.filter(({ solution }) => !solution).map((config) => config.file);
  const near = projects.find(
    (config) => tsconfigs.isEverywhere(file, config) && file.startsWith(`${directoryOf(config)}/`),
  );
  const shown = (config: string): string => relativePath(project.root, config);
  const cure =
    projects.length > 0
      ? `Add it to "include" in ${shown(near ?? projects[0])}`
      : project.tsconfig
        ? `The tsconfig option names ${shown(project.tsconfig)}, which is missing or lists no files`
        : "Add a tsconfig.json, or name one with the tsconfig option";
  return {
    config: near,
    covered: false,
    everywhere: !!near,
    problem: `no tsconfig.json covers this file, so its literals have no types. ${cure}`,
  };
}
