import { Refusal } from "./diagnostics.ts";
import type { Module } from "./discover/module.ts";
import type { Workspace } from "./filter/index.ts";
import type { Span } from "./model.ts";
import { directoryOf, isTypeScript, relativePath } from "./paths.ts";
import type { Programs } from "./resolve/programs.ts";

/** The project whose types a file is checked with. */
export interface Home {
  /** Absent when there is none to check it with. */
  readonly config?: string;
  /** The project lists or imports the file. */
  readonly covered: boolean;
  readonly everywhere: boolean;
  /** The error's message for a file that is not covered. */
  readonly complaint: string;
}

export function homeOf(workspace: Workspace, programs: Programs, file: string): Home {
  const { configs, everywhere } = workspace.tsconfigs.around(file);
  const owner = programs.ownerOf(file, configs)?.file;
  if (owner)
    return {
      config: owner,
      covered: true,
      everywhere: everywhere.has(owner) || !!workspace.tsconfigs.read(owner)?.everywhere,
      complaint: "",
    };
  const projects = configs.filter(({ solution }) => !solution).map((config) => config.file);
  const near = projects.find((config) => everywhere.has(config) && file.startsWith(`${directoryOf(config)}/`));
  const shown = (config: string): string => relativePath(workspace.root, config);
  const cure =
    projects.length > 0
      ? `Add it to "include" in ${shown(near ?? projects[0])}`
      : workspace.tsconfig
        ? `The tsconfig option names ${shown(workspace.tsconfig)}, which is missing or lists no files`
        : "Add a tsconfig.json, or name one with the tsconfig option";
  return {
    config: near,
    covered: false,
    everywhere: !!near,
    complaint: `no tsconfig.json covers this file, so its literals have no types. ${cure}`,
  };
}

/** Throws for a directive or a `lit()` where it could have no effect. */
export function refuseUnsupported({ file, strays, directives }: Module, lits: ReadonlySet<Span>): void {
  if (strays.length > 0) {
    throw new Refusal(
      "skipped",
      '"use literals" has no effect here. Make it the first statement of its file or function, above any import',
      strays[0],
    );
  }
  if (directives.length + lits.size === 0 || isTypeScript(file)) return;
  const [first] = [...directives, ...lits];
  const what = directives.length > 0 ? '"use literals"' : "lit()";
  const extension = file.slice(file.lastIndexOf("."));
  const message = `${what} does not work in a ${extension} file: only .ts, .tsx, .mts and .cts files are checked. Move these literals to one and import them`;
  throw new Refusal("unsupported-file", message, first);
}
