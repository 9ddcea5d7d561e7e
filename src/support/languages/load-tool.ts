import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import type ts from "typescript5";
import { orUndefined } from "../../model/debug.ts";
import { extensionOf } from "../../model/file-types.ts";
import { slashed } from "../../model/paths.ts";
import { ProblemError } from "../../model/problem.ts";

/**
 * The file of a package that a component would import, by the first route that leads to it. In a route, each package is
 * a dependency of the one before, which a strict package manager hides from the project.
 */
export function findTool(from: string, ...routes: readonly (readonly string[])[]): string | undefined {
  for (const route of routes) {
    const follow = (): string => route.reduce((file, name) => createRequire(file).resolve(name), from);
    const found = orUndefined(`looking for ${route.join(" > ")}`, follow);
    if (found) return slashed(found);
  }
  return undefined;
}

/** Runs a file that `findTool` gave. */
export const loadTool = <T>(file: string): T => createRequire(file)(file) as T;

/** Runs a CommonJS file by itself, with stand-ins for some of what it requires. */
export function loadToolWith<T>(file: string, standIns: Readonly<Record<string, unknown>>): T {
  const [exports, load] = [{}, createRequire(file)];
  const run = compileFunction(readFileSync(file, "utf8"), ["exports", "require"], { filename: file });
  run(exports, (name: string) => standIns[name] ?? load(name));
  return exports as T;
}

/** The error that names a package to install. */
export function missingTool(component: string, name: string, why = ""): ProblemError {
  const message = `the types of a ${extensionOf(component)} file come from ${name}${why}, which is not installed. Run: npm install -D ${name}`;
  return new ProblemError("missing-tool", message);
}

/** The API of TypeScript 5 or 6, with which the tools of Vue and Svelte read scripts. TypeScript 7 has another. */
export function loadOldTypeScript(component: string, tool: string): typeof ts {
  for (const from of [component, tool]) {
    for (const name of ["typescript", "@typescript/typescript6"]) {
      const file = findTool(from, [name]);
      const api = file && loadTool<Partial<typeof ts>>(file);
      if (api && api.createSourceFile) return api as typeof ts;
    }
  }
  throw missingTool(component, "@typescript/typescript6", ", as the framework's tool cannot run on TypeScript 7");
}
