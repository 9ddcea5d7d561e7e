import type { Declaration } from "../../model/definition.ts";
import { isOwnFile, relativePath } from "../../model/paths.ts";
import type { Problem } from "../../model/problem.ts";
import type { Project } from "../project.ts";
import type { Code, Redirect } from "./protocol.ts";

// The warnings for a definition that runs other code in the build than in the program.

/** Some code, and that of its `import()` calls. */
export const partsOf = (code: Code): Code[] => [
  code,
  ...[...code.dynamic.values()].flatMap((each) => (typeof each === "object" && "modules" in each ? partsOf(each) : [])),
];

/** Where a definition is, for a warning. */
export type Place = Declaration & { readonly start: number };

function warning({ file, name, start }: Place, reason: string): Problem {
  const message = `${name} runs other code in the build than in the program: ${reason}`;
  return { file, start, end: start + name.length, code: "other-code", message, cause: `${file} ${message}` };
}

/** For an import inside a package that the worker could not lead where the program does. */
export function missedRedirect({ root }: Project, place: Place, { importer, specifier, file }: Redirect): Problem {
  const target = file ? relativePath(root, file) : "a module of the bundler's";
  const what = `"${specifier}" in ${relativePath(root, importer)}`;
  return warning(place, `${what} leads to ${target}, which the build cannot load there. It uses Node's file`);
}

/** One for each of the files of some code that a plugin of the host loads with other text. */
export async function replacedFiles({ root, environment }: Project, place: Place, code: Code): Promise<Problem[]> {
  const all = partsOf(code).flatMap(({ modules, whole }) => [...modules.keys(), ...whole]);
  const files = [...new Set(all)].filter((file) => /\.\w+$/.test(file) && !isOwnFile(file));
  const plugins = await Promise.all(files.map((file) => environment.loadedBy?.(file)));
  return files.flatMap((file, index) =>
    plugins[index]
      ? warning(
          place,
          `the plugin "${plugins[index]}" replaces ${relativePath(root, file)}. The build uses the file on disk`,
        )
      : [],
  );
}
